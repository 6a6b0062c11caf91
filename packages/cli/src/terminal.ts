import type { Progress, RunOptions, RunStop } from "@bigiron/host";
import { type Diagnostic, formatDiagnostic } from "@bigiron/plugin";

export const BAD_INPUT = 2;
export const EXIT_STATUS: Readonly<Record<RunStop["reason"], number>> = {
  halt: 0,
  limit: 0,
  breakpoint: 0,
  device: 1,
  fault: 1,
  aborted: 130,
};

const QUIET_MILLISECONDS = 1000;
const WRITE_SIZE = 2 ** 13;

/** Shows control characters from a user's file as escapes, so that they cannot drive the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, (control: string): string => `\\x${control.charCodeAt(0).toString(16)}`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value)}\n`);
}

export function printWarnings(diagnostics: readonly Diagnostic[]): void {
  for (const diagnostic of diagnostics) console.error(printable(formatDiagnostic(diagnostic)));
}

/** Columns padded to their widest cell. */
export function table(rows: readonly (readonly string[])[], indent: string = ""): string {
  const widths: number[] = [];
  for (const row of rows) for (const [at, cell] of row.entries()) widths[at] = Math.max(widths[at] ?? 0, cell.length);
  const line = (row: readonly string[]): string => row.map((cell, at) => cell.padEnd(widths[at])).join("  ");
  return rows.map((row): string => `${indent}${line(row)}`.trimEnd()).join("\n");
}

export function describeProgress({ instructions, microseconds }: Progress): string {
  const [size, unit] = microseconds < 1e3 ? [1, "µs"] : microseconds < 1e6 ? [1e3, "ms"] : [1e6, "s"];
  const count = String(instructions).replace(/\B(?=(\d{3})+$)/g, ",");
  return `${count} instruction${instructions === 1 ? "" : "s"}, ${+(microseconds / size).toFixed(2)} ${unit} emulated`;
}

/** Long work at a terminal: a progress line on standard error, and Ctrl-C as an abort signal. */
export class Attendant {
  readonly #interrupt = new AbortController();
  readonly #began = Date.now();
  #showing = false;
  /** Lines go out in batches, since each write that waits for a slow reader holds far more memory than its text. */
  #unwritten = "";

  /** For `Computer.run`. */
  readonly options: Required<Omit<RunOptions, "limit">> = {
    signal: this.#interrupt.signal,
    onProgress: (progress: Progress): void => this.show(describeProgress(progress)),
  };

  /** Does the work with an attendant, and tidies the terminal however it ends. */
  static async during<T>(work: (attendant: Attendant) => Promise<T>): Promise<T> {
    const attendant = new Attendant();
    const abort = (): void => attendant.abort();
    process.once("SIGINT", abort).once("SIGTERM", abort);
    process.stdout.once("error", abort);
    try {
      return await work(attendant);
    } finally {
      process.off("SIGINT", abort).off("SIGTERM", abort);
      process.stdout.off("error", abort);
      attendant.#write();
      attendant.#clear();
    }
  }

  abort(): void {
    this.#interrupt.abort();
  }

  show(progress: string): void {
    this.#write();
    if (!process.stderr.isTTY || Date.now() - this.#began < QUIET_MILLISECONDS) return;
    process.stderr.write(`\r${`${progress} (Ctrl-C stops)`.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
    this.#showing = true;
  }

  print(line: string): void {
    if (this.#unwritten === "") queueMicrotask((): void => this.#write());
    this.#unwritten += `${line}\n`;
    if (this.#unwritten.length >= WRITE_SIZE) this.#write();
  }

  #write(): void {
    if (this.#unwritten === "") return;
    this.#clear();
    process.stdout.write(Buffer.from(this.#unwritten));
    this.#unwritten = "";
  }

  #clear(): void {
    if (this.#showing) process.stderr.write("\r\x1b[K");
    this.#showing = false;
  }
}
