// Defining equations and the three kinds of control equation.
import type { Diagnostics } from "@bigiron/asm";
import { binary, constant, unary } from "@bigiron/codegen/internal";
import type { Expression, Module, Place } from "@bigiron/plugin";
import { Sequence } from "../sequence.js";
import { Algebra, asType, combine, natural } from "./algebra.js";
import { type Claim, Control, labelOf, type Reference } from "./control.js";
import { Information, Quantities } from "./quantities.js";
import type { Cursor } from "./tokens.js";
import { Transfers } from "./transfers.js";

type Sign = "negative" | "zero" | "positive";
const SIGNS: readonly Sign[] = ["negative", "zero", "positive"];

/** The signs of left minus right for which each relation holds. */
const RELATIONS: Readonly<Record<string, readonly Sign[]>> = {
  "=": ["zero"],
  ">": ["positive"],
  "<": ["negative"],
  "≥": ["zero", "positive"],
  "≤": ["zero", "negative"],
  "≠": ["negative", "positive"],
};

/** A floating index may pass its limit by this part of a step, so that rounding does not cost it the last pass. */
const SLACK = 2 ** -10;

/** The words that show "j = 1(1)J" to be a loop, though it has no "for". */
const LOOP_WORDS = ["do", "let", "till", "inf"];

export class Statements {
  private readonly out = new Sequence("madcap");
  private readonly quantities = new Quantities();
  private readonly control = new Control(this.out);
  private readonly information: Information;
  private readonly algebra: Algebra;
  private readonly transfers: Transfers;
  private labels = 0;
  /** Where each "sense" goes to pass over the next statement. */
  private skips: string[] = [];

  constructor(
    private readonly cursor: Cursor,
    private readonly diagnostics: Diagnostics,
  ) {
    this.information = new Information(cursor, this.quantities, diagnostics);
    this.algebra = new Algebra(cursor, this.quantities, this.out);
    this.transfers = new Transfers(cursor, this.algebra, this.out);
  }

  program(): Omit<Module, "source"> {
    const { cursor, diagnostics, control } = this;
    this.information.read(this.out);
    cursor.repeat(
      diagnostics,
      () => cursor.next.text !== "end",
      () => this.statement(),
    );
    this.out.line = cursor.next.where.place().line;
    if (!diagnostics.failed) {
      this.checkNoSkip();
      if (!cursor.take("end")) cursor.expected('the word "end"');
      if (cursor.next.kind !== "finish") cursor.expected('nothing after "end"');
      this.quantities.checkDefined(diagnostics);
    }
    control.finish();
    this.stop("end");
    const body = diagnostics.failed ? [] : [...this.transfers.prologue(), ...control.resolve(diagnostics)];
    return { routines: [{ name: "MAIN", parameters: [], body }], formats: this.transfers.formats };
  }

  private fresh(): string {
    return `madcap ${++this.labels}`;
  }

  private checkNoSkip(): void {
    if (this.skips.splice(0).length > 0) this.cursor.expected('the statement that "sense" is to govern');
  }

  private statement(): void {
    const { cursor, control } = this;
    if (cursor.take(",") || cursor.take(".")) return;
    if (cursor.next.text === "#") {
      this.checkNoSkip();
      const { group, where } = this.groupNumber();
      control.begin(group, where);
      this.out.line = where.place().line;
      if (cursor.take("for") || this.seesLoop()) this.loop();
      return;
    }
    const { where } = cursor.next;
    const skips = this.skips.splice(0);
    this.out.line = where.place().line;
    if (cursor.next.text === "for" || this.seesLoop()) where.fail("a loop must begin a group of its own, such as #7");
    if (/^(start|fixed|range)$/.test(this.information.kind() ?? "")) {
      where.fail("information statements must come before the equations");
    }
    if (cursor.take("go")) this.go();
    else if (cursor.take("if")) this.conditional();
    else if (cursor.take("sense")) {
      this.skips.push(this.fresh());
      this.transfers.sense(this.skips[0]);
    } else this.simple();
    for (const skip of skips) control.label(skip);
  }

  /** A defining equation, or a word that stands in place of one. */
  private simple(): void {
    const { cursor, algebra, transfers } = this;
    const { where } = cursor.next;
    if (cursor.take("print")) transfers.print();
    else if (cursor.take("read")) transfers.read();
    else if (cursor.take("setsenseto")) transfers.setSense();
    else if (cursor.take("stop")) this.stop("stop");
    else if (algebra.seesDefinition()) {
      const target = algebra.target();
      cursor.need("=");
      this.out.assign(asType(algebra.expression("equation"), target.variable.type), target);
    } else {
      const value = algebra.expression();
      if (cursor.next.text === "=") where.fail("only a single quantity can be defined");
      if (!cursor.take("→")) cursor.expected('"=" or an arrow');
      const target = algebra.target();
      this.out.assign(asType(value, target.variable.type), target);
    }
  }

  private stop(message: string): void {
    this.out.emit({ kind: "host", request: { kind: "stop", message } });
  }

  private groupNumber(): Reference {
    this.cursor.need("#");
    const { text, where } = this.cursor.needKind("number", "a group number");
    if (text.length > 3) where.fail("a group number has at most three digits");
    return { group: Number(text), where, stepping: false };
  }

  private destination(): Reference {
    const reference = this.groupNumber();
    const stepping = !this.cursor.next.startsLine && this.cursor.take("+") !== undefined;
    return this.control.refer({ ...reference, stepping });
  }

  private go(): void {
    const { cursor, control } = this;
    const first = this.destination();
    if (!cursor.take("thru")) {
      control.jump(labelOf(first));
      return;
    }
    const claim = control.claim(first, control.refer(this.groupNumber()));
    cursor.take(",");
    cursor.need("then");
    const then = this.destination();
    control.hold(claim);
    control.jump(labelOf(first));
    control.label(claim.label);
    control.release(claim);
    control.jump(labelOf(then));
  }

  /** Reads a condition, and goes to the label if its truth is `wanted`. */
  private branch(wanted: boolean, label: string): void {
    const left = this.algebra.expression();
    const signs = RELATIONS[this.cursor.next.text] ?? this.cursor.expected('a relation such as "=" or ">"');
    this.cursor.advance();
    const value = natural(combine("subtract", left, this.algebra.expression()));
    const taken = SIGNS.filter((sign) => signs.includes(sign) === wanted);
    this.out.emit({ kind: "branch", value, ...Object.fromEntries(taken.map((sign) => [sign, label])) });
  }

  /** Takes the word, and any comma before it, if it belongs to the same statement. */
  private continues(word: string): boolean {
    const { cursor } = this;
    if (cursor.next.text === "," && cursor.peek(1).text === word) cursor.advance();
    else if (cursor.next.startsLine) return false;
    return cursor.take(word) !== undefined;
  }

  /** The equations after "let", which run to the end of the line unless that ends with a comma. */
  private equations(): void {
    const { cursor } = this;
    for (;;) {
      this.simple();
      const comma = cursor.next.text === ",";
      const { text, kind, startsLine } = cursor.peek(comma ? 1 : 0);
      if ((startsLine && !comma) || kind === "finish" || /^(go|if|sense|end|#)$/.test(text)) return;
      cursor.take(",");
    }
  }

  private conditional(): void {
    const { cursor } = this;
    const skip = this.fresh();
    this.branch(false, skip);
    cursor.take(",");
    if (cursor.take("let")) {
      this.equations();
      if (this.continues("go")) this.go();
    } else if (cursor.take("go")) this.go();
    else cursor.expected('"go to" or "let"');
    this.control.label(skip);
  }

  private seesLoop(): boolean {
    const { cursor } = this;
    if (cursor.next.kind !== "name" || cursor.peek(1).text !== "=") return false;
    for (let ahead = 2; ; ahead++) {
      const { text, startsLine } = cursor.peek(ahead);
      if (LOOP_WORDS.includes(text)) return true;
      if (startsLine || /^(if|=|#)$/.test(text)) return false;
    }
  }

  /** The index is stepped and then compared with its limit; a "till" condition is tried before every pass. */
  private loop(): void {
    const { cursor, algebra, control, out } = this;
    const index = algebra.target();
    const { type } = index.variable;
    const [top, done, stepping] = [this.fresh(), this.fresh(), control.markLoop()];
    cursor.need("=");
    out.assign(asType(algebra.expression("step"), type), index);
    cursor.need("(");
    let step = constant(type, 0);
    const advance = out.collect(() => {
      const { where } = cursor.next;
      step = out.keep(asType(algebra.expression(), type));
      if (step.kind === "constant" && step.value === 0) where.fail("the step is zero");
      out.assign(binary("add", index, step), index);
      cursor.need(")");
    });
    const open = cursor.take("inf") ?? cursor.take("till");
    const test = out.collect(() => {
      if (open?.text === "till") this.branch(true, done);
      else if (!open) this.compare(index, step, asType(algebra.expression(), type), done);
    });

    let claim: Claim | undefined;
    let first: Reference | undefined;
    const comma = cursor.next.text === "," && /^(do|let)$/.test(cursor.peek(1).text);
    if (comma) cursor.advance();
    if (cursor.take("do")) {
      first = control.refer(this.groupNumber());
      claim = control.claim(first, cursor.take("thru") ? control.refer(this.groupNumber()) : first, stepping);
      if (claim.last === claim.owner || claim.first === claim.owner) first.where.fail("a loop cannot do itself");
    } else if (cursor.next.text !== "let" && open?.text !== "till") cursor.expected('"do" or "let"');

    control.label(top);
    if (open) out.actions.push(...test);
    if (claim && first) {
      control.hold(claim);
      control.jump(labelOf(first));
    } else if (cursor.take("let")) this.equations();
    control.label(stepping);
    out.actions.push(...advance, ...(open ? [] : test));
    control.jump(top);
    control.label(done);
    if (claim) control.release(claim);
    if (this.continues("go")) this.go();
    else if (claim) control.leave(claim);
    cursor.take(",");
    if (!/^(#|end|)$/.test(cursor.next.text)) cursor.expected("a new group, since a loop is a group by itself,");
  }

  /** Goes to `done` once the index has passed the limit, in the direction of the step. */
  private compare(index: Place, step: Expression, limit: Expression, done: string): void {
    const { out } = this;
    const past = binary("subtract", index, limit);
    const slack = binary("multiply", step, constant("real", SLACK));
    const value = index.variable.type === "real" ? binary("subtract", past, slack) : past;
    if (step.kind === "constant") {
      out.emit({ kind: "branch", value, [step.value > 0 ? "positive" : "negative"]: done });
      return;
    }
    const directed = out.assign(value);
    out.unless(step, ["zero", "positive"], () => out.assign(unary("negate", directed), directed));
    out.emit({ kind: "branch", value: directed, positive: done });
  }
}
