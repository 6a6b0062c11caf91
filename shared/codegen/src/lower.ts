import type { Action, Expression, GeneratedCode, HostCall, Module, Routine } from "@bigiron/plugin";
import { planBranch } from "./branches.js";
import { Coder } from "./coder.js";
import { formValue } from "./forms.js";
import { planLoop, type Resident } from "./loops.js";
import type { Names } from "./names.js";
import { removeParameters } from "./parameters.js";
import { signedBlocks } from "./signs.js";
import type { Index, IndexLoop, LoweredProgram, Step } from "./steps.js";
import { Storage, Writes } from "./storage.js";
import type { Target } from "./target.js";
import { EXIT, forwardTemporaries, tidy } from "./tidy.js";
import {
  type ActionOf,
  actionsIn,
  binary,
  calleesFirst,
  constantOf,
  destinationsOf,
  integer,
  place,
  placesOf,
  tally,
  targetOf,
  typeOf,
} from "./tree.js";

/** What a caller must know of a routine. */
interface Summary {
  readonly label: string;
  readonly writes: Writes;
  readonly registers: ReadonlySet<number>;
}

type Labels = readonly (string | undefined)[];

class Lowering {
  readonly coder: Coder;
  private readonly summaries = new Map<string, Summary>();
  private readonly mentions: Map<string, number>;
  private readonly subscripted: Set<number>;
  private labels = new Map<string, string>();
  private labelUses = new Map<string, number>();

  constructor(
    routines: readonly Routine[],
    private readonly source: readonly string[],
    private readonly signed: ReadonlySet<number>,
    private readonly target: Target,
    private readonly storage: Storage,
    private readonly names: Names,
  ) {
    this.coder = new Coder(target, storage, names);
    const places = routines.flatMap((routine) => actionsIn(routine.body).flatMap(placesOf));
    this.mentions = tally(places.filter((use) => !use.index).map((use) => storage.key(use)));
    this.subscripted = new Set(places.filter((use) => use.index).map((use) => storage.cell(use).block.id));
  }

  /** Its callees must have been done. */
  routine({ name, body }: Routine, start: string | null): Step[] {
    const { coder } = this;
    const label = start ?? this.names.like(name);
    coder.steps = [];
    coder.touched = new Set(this.target.linkRegisters);
    coder.endResidence();
    coder.line = -1;
    this.labels = new Map();
    this.labelUses = tally(actionsIn(body).flatMap(destinationsOf));
    if (!start) coder.emit({ op: "remark", line: body[0]?.line ?? 0, text: `routine ${name}` });
    coder.emit({ op: start ? "label" : "enter", label });
    for (const action of body) this.action(action);
    if (!start) coder.emit({ op: "leave", label });
    this.summaries.set(name, { label, writes: this.writesOf(body), registers: coder.touched });
    return coder.steps;
  }

  private callee(call: ActionOf<"call">): Summary {
    const summary = this.summaries.get(call.routine);
    if (!summary) throw new Error(`the routine ${call.routine} is missing, or calls itself`);
    return summary;
  }

  private calleesIn(body: readonly Action[]): Set<Summary> {
    return new Set(actionsIn(body).flatMap((action) => (action.kind === "call" ? [this.callee(action)] : [])));
  }

  private writesOf(body: readonly Action[]): Writes {
    const writes = new Writes(this.storage);
    for (const target of actionsIn(body).map(targetOf)) if (target) writes.add(target);
    for (const callee of this.calleesIn(body)) writes.addAll(callee.writes);
    return writes;
  }

  private symbol(label: string): string {
    const symbol =
      this.labels.get(label) ?? (/^\d+$/.test(label) ? this.names.like(`S${label}`) : this.names.numbered("L"));
    this.labels.set(label, symbol);
    return symbol;
  }

  private remark(line: number, text: string = this.source[line - 1] ?? ""): void {
    if (line !== this.coder.line) this.coder.steps.push({ op: "remark", line, text });
    this.coder.line = line;
  }

  private label(label: string): void {
    this.coder.emit({ op: "label", label });
    this.coder.forget(() => true);
  }

  private action(action: Action): void {
    const { coder } = this;
    coder.release();
    if (action.kind !== "label") this.remark(action.line);
    const bySign = action.kind === "branch" && action.bySign === true && this.target.minusZero !== undefined;
    coder.keepSigns(bySign || (action.kind === "assign" && this.signed.has(this.storage.cell(action.target).block.id)));
    if (action.kind === "assign") coder.assign(action.target, action.value);
    else if (action.kind === "label") this.label(this.symbol(action.label));
    else if (action.kind === "jump") coder.emit({ op: "jump", label: this.symbol(action.label) });
    else if (action.kind === "loop") this.loop(action);
    else if (action.kind === "host") this.host(action);
    else if (action.kind === "branch") {
      const labels = [action.negative, action.zero, action.positive];
      this.branch(
        action.value,
        labels.map((label) => (label === undefined ? undefined : this.symbol(label))),
        bySign,
      );
    } else if (action.kind === "call") {
      const { label, writes, registers } = this.callee(action);
      coder.emit({ op: "call", label });
      coder.changed(writes);
      coder.forget((_, register) => registers.has(register));
      for (const register of registers) coder.touched.add(register);
    }
  }

  private branch(value: Expression, [negative, zero, positive]: Labels, bySign: boolean = false): void {
    const { coder } = this;
    const type = typeOf(value);
    coder.evaluate(value);
    let next: string | undefined;
    for (const jump of planBranch(this.target.tests, negative, zero, positive, bySign)) {
      if (jump.label === undefined) next ??= this.names.numbered("L");
      const label = (jump.label ?? next) as string;
      if (jump.test === "always") coder.emit({ op: "jump", label });
      else coder.steps.push({ op: "test", type, test: jump.test, label });
    }
    // Only this branch comes here, so the index registers are as they were.
    if (next) coder.emit({ op: "label", label: next });
  }

  private host({ request, value, target, line }: ActionOf<"host">): void {
    const { coder, storage } = this;
    let call: HostCall = { request, line };
    const subject = value ?? target;
    const direct = subject?.kind === "place" && !subject.index ? subject : undefined;
    const word = subject && (direct ?? place(storage.everything(typeOf(subject))));
    if (value?.kind === "constant" && value.type === "integer") call = { ...call, constant: value.value };
    else if (word) {
      if (value && !direct) coder.assign(word, value);
      const { label, offset } = coder.operand(word);
      call = { ...call, cell: { symbol: label, offset, type: word.variable.type } };
    }
    // One halt serves all the requests of a line that have no code between them.
    const last = coder.steps.at(-1);
    if (last?.op === "halt") coder.steps[coder.steps.length - 1] = { ...last, calls: [...last.calls, call] };
    else coder.emit({ op: "halt", label: this.names.numbered("H"), calls: [call] });
    if (target && word && !direct) coder.assign(target, word);
    else if (target) coder.changed(new Writes(storage).add(target));
  }

  private loop(loop: ActionOf<"loop">): void {
    const { coder, storage, target, labelUses, mentions, subscripted } = this;
    const { counter, body } = loop;
    const writes = this.writesOf(body);
    const spoiledRegisters = new Set([...this.calleesIn(body)].flatMap((callee) => [...callee.registers]));
    const around = { target, storage, writes, spoiledRegisters, labelUses, mentions, subscripted };
    const { residents, control } = planLoop(loop, around);
    const top = this.names.numbered("L");

    if (!control) coder.assign(counter, loop.first);
    const first = control ? coder.count(loop.first) : loop.first.kind === "constant" ? loop.first : counter;
    const startOf = (resident: Resident): Expression => formValue(resident.form, storage.key(counter), first);
    let end = control && this.passes(loop, first);
    if (control && end && target.loops === "limit") {
      end = binary("add", binary("multiply", end, integer(control.by)), startOf(control));
    }
    const from = end && coder.count(end);
    const indexes = new Map<Resident, Index>(
      residents.map((each) => [each, coder.hold(each.register, each.form, startOf(each), true)]),
    );
    const indexLoop: IndexLoop | undefined = control && { ...(indexes.get(control) as Index), top, by: control.by };
    if (indexLoop && from) coder.emit({ op: "beginLoop", loop: indexLoop, from: coder.operand(from) });

    this.label(top);
    for (const action of body) this.action(action);
    coder.release();
    coder.keepSigns(false);
    coder.line = -1;
    this.remark(loop.line, loop.line > 0 ? `end of the loop of line ${loop.line}` : "");
    for (const [resident, index] of indexes) {
      if (resident.by > 0 && resident !== control) coder.emit({ op: "stepIndex", index, by: resident.by });
    }
    if (indexLoop) coder.emit({ op: "endLoop", loop: indexLoop });
    else {
      coder.assignSmall(counter, binary("add", counter, loop.step));
      this.branch(binary("subtract", counter, loop.last), [top, top, undefined]);
    }
    coder.endResidence();
  }

  /** How many times a loop with a constant step runs: once at least. */
  private passes(loop: ActionOf<"loop">, first: Expression): Expression {
    const step = constantOf(loop.step) as number;
    const [from, to] = [constantOf(first), constantOf(loop.last)];
    if (from !== undefined && to !== undefined) return integer(Math.max(1, Math.floor((to - from) / step) + 1));
    const span =
      from === undefined
        ? binary("add", binary("subtract", loop.last, first), loop.step)
        : binary("add", loop.last, integer(step - from));
    const passes = this.coder.scratch("integer");
    const enough = this.names.numbered("L");
    const count = binary("divide", span, loop.step);
    // By way of the accumulator, where the test needs it.
    if (count.kind === "place" && !count.index) this.coder.evaluate(count);
    this.coder.assignSmall(passes, count);
    this.branch(passes, [undefined, undefined, enough]);
    this.coder.assign(passes, integer(1));
    this.label(enough);
    return passes;
  }
}

/** Turns a module, with no functions but the target's own, into steps. Routines that are never called are dropped. */
export function lower(module: Module, target: Target, names: Names): LoweredProgram & Pick<GeneratedCode, "errors"> {
  const start = names.like("START");
  const stop: Action = { kind: "host", request: { kind: "stop", message: "end of the program" }, line: 0 };
  const tidied = module.routines.map((routine, at) => {
    const exit: Action = { kind: "label", label: EXIT, line: 0 };
    return { ...routine, body: tidy(at === 0 ? [...routine.body, exit, stop] : [...routine.body, exit]) };
  });
  const reached = calleesFirst(tidied);
  const storage = new Storage(reached.toReversed(), names);
  const routines = removeParameters(reached, storage).map((routine) => {
    const body = forwardTemporaries(routine.body);
    storage.shareTemporaries(routine.name, body);
    return { ...routine, body };
  });
  const keepsSigns = module.signedZeros && target.minusZero !== undefined;
  const signed = keepsSigns ? signedBlocks(routines, storage) : new Set<number>();
  const lowering = new Lowering(routines, module.source, signed, target, storage, names);
  const parts = routines.map((routine, at) => lowering.routine(routine, at === routines.length - 1 ? start : null));
  const { constants, errors } = lowering.coder;
  return { steps: parts.reverse().flat(), start, data: storage.data, constants: [...constants.values()], errors };
}
