// Arithmetic formulas, control statements and calls (709 FORTRAN manual, pages 19-34).
import { type Fragment, quote, Scanner } from "@bigiron/asm";
import { actionsIn, binary, integer, place, placesOf, temporary } from "@bigiron/codegen/internal";
import type { Action, Place, Variable } from "@bigiron/plugin";
import { parseFormat } from "../format/specification.js";
import type { Builder } from "./builder.js";
import { convert } from "./builtins.js";
import { LARGEST_LABEL, type Statement } from "./cards.js";
import { Expressions } from "./expressions.js";
import { readInputOutput } from "./input-output.js";
import { DEEPEST_NEST, type Indexing, readIndexing, separateIndexes } from "./loops.js";
import { refusal } from "./refusals.js";
import {
  endsLikeFunction,
  finish,
  isFormat,
  isFormula,
  NAME,
  need,
  parenthesized,
  takeName,
  takeNumber,
  variableType,
} from "./syntax.js";

export const DIVIDE_CHECK = "DVCHK";
export const OVERFLOW = "OVFLOW";
const MOST_ROUTINES = 500;

interface OpenLoop {
  readonly end: number;
  readonly place: Fragment;
  readonly line: number;
  readonly indexing: Indexing;
  readonly outer: Action[];
}

/** Turns the statements of one unit into actions. */
export class Statements {
  private readonly labelled = new Map<number, Statement>();
  private readonly formats = new Map<number, number>();
  private readonly loops: OpenLoop[] = [];
  private scanner!: Scanner;
  private expressions!: Expressions;

  constructor(private readonly builder: Builder) {}

  translate(): Action[] {
    const { builder } = this;
    const { diagnostics } = builder.whole;
    const { actions } = builder;
    for (const statement of builder.scope.body) diagnostics.attempt(() => this.define(statement));
    for (const statement of builder.scope.body) {
      if (isFormat(statement)) continue;
      builder.line = builder.whole.isLibrary ? 0 : statement.line;
      if (statement.label !== null) builder.emit({ kind: "label", label: String(statement.label) });
      this.scanner = new Scanner(statement.text);
      this.expressions = new Expressions(this.scanner, builder);
      diagnostics.attempt(() => {
        if (isFormula(statement)) this.formula();
        else this.keywordStatement(statement);
        finish(this.scanner);
      });
      this.closeLoops(statement);
    }
    for (const { end, place: where } of this.loops) {
      diagnostics.error(where.place(), `no executable statement ${end} follows to end this DO`);
    }
    return separateIndexes(actions, builder);
  }

  private define(statement: Statement): void {
    const { label, raw, text } = statement;
    const earlier = label !== null && this.labelled.get(label);
    if (earlier) text.fail(`the statement number ${label} is already used on line ${earlier.line}`);
    if (label !== null) this.labelled.set(label, statement);
    if (!isFormat(statement)) return;
    const number = label ?? text.fail("a FORMAT statement needs a statement number");
    const specification = raw.slice(raw.text.indexOf("("));
    this.formats.set(number, this.builder.whole.formats.push(specification.text.trimEnd()) - 1);
    parseFormat(specification, this.builder.whole.diagnostics);
  }

  private closeLoops({ label, text }: Statement): void {
    const { builder, loops } = this;
    while (loops.some((loop) => loop.end === label)) {
      const { end, indexing, line, outer } = loops.pop() as OpenLoop;
      if (end !== label) {
        builder.whole.diagnostics.error(text.place(), `the DO of line ${line} must end before the one that this ends`);
      }
      builder.emit({ kind: "label", label: `${end} at depth ${loops.length}` });
      outer.push({ kind: "loop", ...indexing, body: builder.actions, line: builder.whole.isLibrary ? 0 : line });
      builder.actions = outer;
    }
  }

  private statementNumber(): number {
    const start = this.scanner.rest;
    const number = takeNumber(this.scanner, "a statement number", 1, LARGEST_LABEL);
    const statement = this.labelled.get(number);
    if (!statement) start.fail(`there is no executable statement ${number} in this ${this.builder.scope.kind}`);
    else if (isFormat(statement)) start.fail(`statement ${number} is a FORMAT, which cannot be executed`);
    return number;
  }

  /** Where several DOs end on one CONTINUE, a transfer to it goes on with the DO that it is made from. */
  private labelOf(number: number): string {
    const depth = this.loops.findLastIndex((loop) => loop.end === number);
    return depth >= 0 && this.labelled.get(number)?.text.text === "CONTINUE"
      ? `${number} at depth ${depth}`
      : String(number);
  }

  private destinations(count: number): string[] {
    return Array.from({ length: count }, (_, at) => {
      if (at > 0) need(this.scanner, ",");
      return this.labelOf(this.statementNumber());
    });
  }

  private formula(): void {
    const { scanner, builder, expressions } = this;
    const name = scanner.take(NAME) ?? scanner.expected("a variable");
    if (scanner.sees("(") && endsLikeFunction(name.text) && !builder.scope.dimensions.has(name.text)) {
      this.statementFunction(name);
      return;
    }
    const target = expressions.place(name);
    need(scanner, "=");
    builder.assign(convert(expressions.expression(), target.variable.type), target);
    const loop = this.loops.find(({ indexing }) => indexing.counter.variable === target.variable);
    if (loop) {
      builder.whole.diagnostics.warning(
        name.place(),
        `${name.text} is the index of the DO of line ${loop.line}, and should not be changed`,
      );
    }
  }

  private statementFunction(name: Fragment): void {
    const { scanner, builder } = this;
    if (name.text.length > 7) name.fail(`the name ${name.text} is longer than seven characters`);
    if (builder.whole.routines.length >= MOST_ROUTINES) {
      name.fail(`a source is limited to ${MOST_ROUTINES} statement functions and subprograms`);
    }
    if (builder.statementFunctions.has(name.text)) name.fail(`${name.text} is already defined`);
    if (builder.actions.length > 0 || this.loops.length > 0) {
      name.fail(
        `${name.text} is in no DIMENSION statement, and a function must be defined before any executable statement`,
      );
    }
    const dummies = new Map<string, Variable>();
    parenthesized(scanner, () => {
      const dummy = takeName(scanner);
      if (dummies.has(dummy.text)) dummy.fail(`${dummy.text} is named twice`);
      dummies.set(dummy.text, { name: dummy.text, type: variableType(dummy.text) });
    });
    need(scanner, "=");
    const result: Variable = { name: name.text, type: name.text.startsWith("X") ? "integer" : "real" };
    const routine = `${name.text} in ${builder.scope.name}`;
    const parameters = [...dummies.values()];
    builder.dummies = dummies;
    try {
      const body = builder.collect(() =>
        builder.assign(convert(this.expressions.expression(), result.type), place(result)),
      );
      for (const { variable } of actionsIn(body).flatMap(placesOf)) builder.usedByFunctions.add(variable);
      builder.whole.routines.push({ name: routine, parameters, body });
    } finally {
      builder.dummies = new Map();
      builder.statementFunctions.set(name.text, { routine, parameters, result });
    }
  }

  private keywordStatement({ text, line }: Statement): void {
    const { scanner, builder } = this;
    const refused = refusal(text.text);
    if (refused) text.fail(refused);
    if (scanner.take("GOTO")) this.goTo();
    else if (scanner.take("IF")) this.test();
    else if (scanner.take(/^DO(?=\d)/)) this.openLoop(text, line);
    else if (scanner.take("CALL")) this.call();
    else if (scanner.take("ASSIGN")) {
      const number = this.statementNumber();
      need(scanner, "TO");
      builder.assign(integer(number), this.expressions.integerVariable("the variable of an ASSIGN"));
    } else if (scanner.take("SENSELIGHT")) {
      const light = takeNumber(scanner, "a sense light", 0, 4);
      for (const each of light ? [light] : [1, 2, 3, 4])
        builder.assign(integer(light && 1), builder.indicator(`LIGHT${each}`));
    } else if (scanner.take("RETURN")) {
      if (builder.scope.kind === "main program")
        text.fail("RETURN has no place in a main program; use STOP or CALL EXIT");
      builder.emit({ kind: "return" });
    } else if (scanner.sees(/^(STOP|PAUSE)/)) {
      const kind = scanner.take(/^(STOP|PAUSE)/)?.text === "STOP" ? "stop" : "pause";
      const code = scanner.take(/^[0-7]{1,5}/)?.text ?? "";
      if (!scanner.done) scanner.expected("up to five octal digits");
      builder.emit({ kind: "host", request: { kind, message: `${kind.toUpperCase()} ${code}`.trim() } });
    } else if (!scanner.take("CONTINUE") && !readInputOutput(scanner, builder, this.formats)) {
      text.fail(
        text.text ? `${quote(text.text)} is not a FORTRAN II statement` : "a statement number has no statement",
      );
    }
  }

  private openLoop(text: Fragment, line: number): void {
    const { scanner, builder, loops } = this;
    const end = takeNumber(scanner, "a statement number", 1, LARGEST_LABEL);
    scanner.take(",");
    const indexing = readIndexing(scanner, this.expressions);
    const outer = loops.find((loop) => loop.indexing.counter.variable === indexing.counter.variable);
    if (outer) text.fail(`${indexing.counter.variable.name} is already the index of the DO of line ${outer.line}`);
    if (loops.length >= DEEPEST_NEST) text.fail(`DOs are nested more than ${DEEPEST_NEST} deep`);
    if ((this.labelled.get(end)?.line ?? 0) <= line) text.fail(`no executable statement ${end} follows to end this DO`);
    loops.push({ end, place: text, line, indexing, outer: builder.actions });
    builder.actions = [];
  }

  private call(): void {
    const { builder } = this;
    const name = takeName(this.scanner);
    const callable = builder.whole.subprograms.get(name.text);
    if (callable?.result) name.fail(`${name.text} is a FUNCTION, which only an expression can use`);
    else if (callable) this.expressions.call(name, callable);
    else if (name.text === "EXIT") builder.emit({ kind: "host", request: { kind: "stop", message: "CALL EXIT" } });
    else if (/^(P?DUMP|CHAIN)$/.test(name.text))
      name.fail(`CALL ${name.text}, a service of IBM's monitor, is not supported`);
    else name.fail(`there is no SUBROUTINE ${name.text} in this source`);
  }

  private goTo(): void {
    const { scanner, builder, expressions } = this;
    const numbers = (): number[] => parenthesized(scanner, () => this.statementNumber());
    let choices: (readonly [value: number, statement: number])[];
    let chooser: Place;
    if (scanner.sees("(")) {
      choices = numbers().map((number, at) => [at + 1, number]);
      scanner.take(",");
      chooser = expressions.integerVariable("the variable of a computed GO TO");
    } else if (scanner.sees(NAME)) {
      chooser = expressions.integerVariable("the variable of an assigned GO TO");
      scanner.take(",");
      choices = [...new Set(numbers())].sort((a, b) => a - b).map((number) => [number, number]);
    } else {
      builder.emit({ kind: "jump", label: this.labelOf(this.statementNumber()) });
      return;
    }
    // One three-way branch settles two choices, and the last needs no test.
    const labels = choices.map(([, number]) => this.labelOf(number));
    for (let at = 1; at < choices.length; at += 2) {
      const value = binary("subtract", chooser, integer(choices[at][0]));
      builder.emit({
        kind: "branch",
        value,
        negative: labels[at - 1],
        zero: labels[at],
        positive: at + 2 >= choices.length ? labels.at(-1) : undefined,
      });
    }
    if (choices.length === 1) builder.emit({ kind: "jump", label: labels[0] });
  }

  private test(): void {
    const { scanner, builder } = this;
    const numbered = (what: string, most: number): number => {
      const number = takeNumber(scanner, what, 1, most);
      need(scanner, ")");
      return number;
    };
    let indicator: Place | undefined;
    if (scanner.take("(SENSESWITCH")) {
      const target = temporary("integer");
      builder.emit({ kind: "host", request: { kind: "switch", number: numbered("a sense switch", 6) }, target });
      const [positive, zero] = this.destinations(2);
      builder.emit({ kind: "branch", value: target, negative: positive, zero, positive });
      return;
    }
    if (scanner.take("(SENSELIGHT")) indicator = builder.indicator(`LIGHT${numbered("a sense light", 4)}`);
    else if (scanner.take(/^(ACCUMULATOR|QUOTIENT)OVERFLOW/)) indicator = builder.indicator(OVERFLOW);
    else if (scanner.take("DIVIDECHECK")) indicator = builder.indicator(DIVIDE_CHECK);
    if (indicator) {
      const [on, off] = this.destinations(2);
      builder.emit({ kind: "branch", value: indicator, zero: off });
      builder.assign(integer(0), indicator);
      builder.emit({ kind: "jump", label: on });
      return;
    }
    need(scanner, "(");
    const value = this.expressions.expression();
    need(scanner, ")");
    if (scanner.sees(NAME))
      scanner.rest.fail("the logical IF is not part of FORTRAN II; IF takes three statement numbers");
    const [negative, zero, positive] = this.destinations(3);
    builder.emit({ kind: "branch", value, negative, zero, positive });
  }
}
