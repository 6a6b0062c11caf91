// Serves the halts by which a compiled program asks for input and output.
import type {
  CodeGenerator,
  GeneratedCode,
  HostRequest,
  Machine,
  Module,
  Program,
  Ratio,
  ServiceCall,
  ServiceRequest,
  Stop,
  ValueType,
} from "@bigiron/plugin";
import { ratio } from "@bigiron/word";
import { TransferStop } from "./format/transfer.js";
import { type InputOutput, type Port, perform, startInputOutput } from "./requests.js";

/** Snapshots hold the service's state under this name, whose number is that state's version. */
export const SERVICE = "format-1";

interface Call {
  readonly request: HostRequest;
  readonly line: number;
  readonly type: ValueType;
  /** The word that it concerns, or else a constant. */
  readonly word: number | null;
  readonly constant: number;
}

interface ServiceState {
  readonly file: string;
  /** By the location of each halt. */
  readonly halts: Readonly<Record<number, readonly Call[]>>;
  readonly inputOutput: InputOutput;
  /** The calls of the present halt that were done before it had to wait for the reader. */
  done: number;
}

export function serviceFor(
  file: string,
  module: Module,
  code: GeneratedCode,
  program: Program,
  wordBits: number,
): ServiceRequest {
  const locate = (symbol: string): number => {
    const location = program.symbols[symbol]?.location;
    if (location === undefined) throw new Error(`the generated code does not define ${symbol}`);
    return location;
  };
  const halts = code.halts.map(({ symbol, calls }): [number, Call[]] => [
    locate(symbol),
    calls.map(({ request, line, cell, constant = 0 }) => ({
      request,
      line,
      constant,
      type: cell?.type ?? "integer",
      word: cell ? Math.floor(locate(cell.symbol) / wordBits) + cell.offset : null,
    })),
  ]);
  const inputOutput = startInputOutput(module);
  const state: ServiceState = { file, halts: Object.freeze(Object.fromEntries(halts)), inputOutput, done: 0 };
  return { name: SERVICE, state };
}

function nextCard(machine: Machine): string | null | undefined {
  const line = machine.units?.reader?.readLine?.();
  return typeof line === "string" ? line.toUpperCase() : line;
}

function portFor(
  { word, type, constant }: Call,
  { machine, environment }: ServiceCall,
  generator: CodeGenerator,
): Port {
  const { memory } = machine;
  const { minusZero = 0n } = generator;
  const get = (): Ratio | null => {
    if (word === null) return ratio(BigInt(constant));
    return word >= 0 && word < memory.words ? generator[type].decode(memory.read(word)) : null;
  };
  return {
    type,
    get,
    isMinusZero: (): boolean => word !== null && get()?.numerator === 0n && (memory.read(word) & minusZero) !== 0n,
    set: (value: Ratio, isMinusZero?: boolean): boolean => {
      const bits = generator[type].encode(value);
      if (bits === null || word === null || word < 0 || word >= memory.words) return false;
      memory.write(word, isMinusZero ? bits | minusZero : bits);
      memory.watcher?.write(word, "the FORMAT service");
      return true;
    },
    print: (line: string): void => {
      const printer = machine.units?.printer;
      if (printer?.printLine) printer.printLine(line);
      else environment.print("printer", `${line}\n`);
    },
    card: (): string | null | undefined => nextCard(machine),
    isDown: (number: number): boolean => Boolean(machine.registers[`SW${number}`]?.get()),
  };
}

export function serve(call: ServiceCall): Stop | null {
  const { stop, machine } = call;
  const { generator } = call.plugin;
  const state = call.state as ServiceState;
  const calls = stop.reason === "halt" ? state.halts[stop.location] : undefined;
  if (!generator) return stop;
  if (!calls) {
    if (generator.resumes?.(stop, machine)) return null;
    // A compiled program halts only for the host, so any other halt is an error stop.
    const cause = generator.explain?.(stop, machine);
    const message = `${state.file}: ${cause ? `${cause} (${stop.message})` : stop.message}`;
    return { ...stop, reason: stop.reason === "halt" ? "fault" : stop.reason, message };
  }
  const first = state.done;
  state.done = 0;
  for (let at = first; at < calls.length; at++) {
    try {
      perform(state.inputOutput, calls[at].request, portFor(calls[at], call, generator));
    } catch (error) {
      if (!(error instanceof TransferStop)) throw error;
      const { line, request } = calls[at];
      const { reason } = error;
      const message = line > 0 ? `${state.file}:${line}: ${error.message}` : `${state.file}: ${error.message}`;
      if (reason === "device") state.done = at;
      // START then tries again, rather than going on with a list that was never filled.
      if (request.kind !== "pause" && request.kind !== "stop") machine.jump(stop.location);
      return { reason, location: stop.location, message, ...(reason === "device" && { unit: "reader" }) };
    }
  }
  return null;
}
