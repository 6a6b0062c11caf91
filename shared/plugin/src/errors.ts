/** One fault in a user's text. Lines and columns count from 1. */
export interface Diagnostic {
  readonly severity: "error" | "warning";
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

/** As compilers write one: `file:line:column: severity: message`. */
export function formatDiagnostic({ file, line, column, severity, message }: Diagnostic): string {
  return `${file}:${line}:${column}: ${severity}: ${message}`;
}

const BRAND = Symbol.for("bigiron.InputError");

/** Bad input from a user. Its message names the file, the place and the cause, and is shown without a stack trace. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly diagnostics: readonly Diagnostic[];

  constructor(cause: string | readonly Diagnostic[]) {
    super(typeof cause === "string" ? cause : cause.map(formatDiagnostic).join("\n"));
    this.diagnostics = typeof cause === "string" ? [] : cause;
    Object.defineProperty(this, BRAND, { value: true });
  }

  // An outside plugin may bring its own copy of this class.
  static override [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === "object" && value !== null && BRAND in value;
  }
}
