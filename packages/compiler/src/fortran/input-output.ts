// The decimal input-output statements and their lists (709 FORTRAN manual, pages 35-47).
import type { Scanner } from "@bigiron/asm";
import { integer, place } from "@bigiron/codegen/internal";
import type { Place } from "@bigiron/plugin";
import { LAST_TAPE } from "../requests.js";
import type { Builder } from "./builder.js";
import { Expressions } from "./expressions.js";
import { DEEPEST_NEST, type Indexing, readIndexing } from "./loops.js";
import { NAME, need, takeName, takeNumber } from "./syntax.js";

const INDEXING = /^[A-Z][A-Z0-9]*=/;

class List {
  private readonly expressions: Expressions;

  constructor(
    private readonly scanner: Scanner,
    private readonly builder: Builder,
    private readonly reading: boolean,
  ) {
    this.expressions = new Expressions(scanner, builder);
  }

  /** Items up to the end, a right parenthesis or the indexing before one, which it returns. */
  items(depth: number): Indexing | null {
    const { scanner, builder } = this;
    if (depth > DEEPEST_NEST) scanner.rest.fail(`a list is nested more than ${DEEPEST_NEST} deep`);
    do {
      if (depth > 0 && scanner.sees(INDEXING)) return readIndexing(scanner, this.expressions);
      if (scanner.take("(")) {
        let indexing = null as Indexing | null;
        const body = builder.collect(() => {
          indexing = this.items(depth + 1);
        });
        need(scanner, ")");
        if (indexing) builder.emit({ kind: "loop", ...indexing, body });
        else builder.actions.push(...body);
      } else this.variable();
    } while (scanner.take(","));
    return null;
  }

  private variable(): void {
    const { scanner, builder } = this;
    if (!scanner.sees(NAME)) scanner.expected("a variable (a list holds no constants)");
    const name = takeName(scanner);
    const isWhole = !scanner.sees("(");
    const where = this.expressions.place(name);
    if (scanner.sees(/^[-+*/]/)) scanner.rest.fail("a list holds only variables, not expressions");
    const { length = 1 } = where.variable;
    if (isWhole && length > 1) {
      const counter = place({ name: "I", type: "integer" });
      const body = builder.collect(() => this.item(place(where.variable, -1, counter)));
      builder.emit({ kind: "loop", counter, first: integer(1), last: integer(length), step: integer(1), body });
    } else this.item(where);
  }

  private item(where: Place): void {
    this.builder.emit({
      kind: "host",
      request: { kind: "item" },
      ...(this.reading ? { target: where } : { value: where }),
    });
  }
}

/** Reads the statement and returns true, if it is one of these. `formats` is by statement number. */
export function readInputOutput(scanner: Scanner, builder: Builder, formats: ReadonlyMap<number, number>): boolean {
  const keyword = scanner.take(/^(READINPUTTAPE|WRITEOUTPUTTAPE|READ|PRINT|REWIND|BACKSPACE|ENDFILE)/)?.text;
  if (!keyword) return false;
  const onTape = keyword !== "READ" && keyword !== "PRINT";
  const value = onTape ? new Expressions(scanner, builder).simpleInteger("a tape number", 1, LAST_TAPE) : undefined;
  if (keyword === "REWIND" || keyword === "BACKSPACE" || keyword === "ENDFILE") {
    const kind = ({ REWIND: "rewind", BACKSPACE: "backspace", ENDFILE: "endFile" } as const)[keyword];
    builder.emit({ kind: "host", request: { kind }, value });
    return true;
  }
  if (onTape) need(scanner, ",");
  const start = scanner.rest;
  if (scanner.sees(NAME)) start.fail("a FORMAT held in an array is not supported");
  const label = takeNumber(scanner, "the number of a FORMAT statement");
  const format =
    formats.get(label) ?? start.fail(`there is no FORMAT statement ${label} in this ${builder.scope.kind}`);
  const reading = keyword.startsWith("READ");
  builder.emit({
    kind: "host",
    request: reading
      ? { kind: "read", format, unit: onTape ? "tape" : "reader" }
      : { kind: "write", format, unit: onTape ? "tape" : "printer" },
    value,
  });
  if (scanner.take(",") && !scanner.done) new List(scanner, builder, reading).items(0);
  builder.emit({ kind: "host", request: { kind: "end" } });
  return true;
}
