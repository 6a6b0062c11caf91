// One program unit's names and storage (709 FORTRAN manual, pages 30-32 and 48-53).
import { type Diagnostics, type Fragment, Scanner } from "@bigiron/asm";
import type { Variable } from "@bigiron/plugin";
import type { Statement } from "./cards.js";
import {
  endsLikeFunction,
  finish,
  isFormula,
  need,
  parenthesized,
  separated,
  takeName,
  takeNumber,
  variableType,
} from "./syntax.js";

interface Member {
  readonly name: Fragment;
  readonly offset: number;
}

type Overlay = NonNullable<Variable["overlay"]>;

const MOST_ELEMENTS = 2 ** 24;

export class Scope {
  kind: "main program" | "FUNCTION" | "SUBROUTINE" = "main program";
  name = "main program";
  parameters: Variable[] = [];
  /** The statements that are not declarations. */
  readonly body: Statement[] = [];
  readonly dimensions = new Map<string, readonly number[]>();
  private dummies: string[] = [];
  private readonly variables = new Map<string, Variable>();
  private readonly overlays = new Map<string, Overlay>();
  private readonly common = new Set<string>();
  private readonly equivalences: Member[][] = [];

  constructor(
    readonly statements: readonly Statement[],
    diagnostics: Diagnostics,
  ) {
    for (const [at, statement] of statements.entries()) {
      diagnostics.attempt(() => {
        if (isFormula(statement) || !this.declare(new Scanner(statement.text), at === 0)) this.body.push(statement);
      });
    }
    diagnostics.attempt(() => this.layOut());
    this.parameters = this.dummies.map((name) => this.variable(name));
  }

  variable(name: string): Variable {
    let variable = this.variables.get(name);
    if (!variable) {
      const length = this.dimensions.has(name) ? this.size(name) : undefined;
      variable = { name, type: variableType(name), length, overlay: this.overlays.get(name) };
      this.variables.set(name, variable);
    }
    return variable;
  }

  private size(name: string): number {
    return (this.dimensions.get(name) ?? []).reduce((product, extent) => product * extent, 1);
  }

  private declare(scanner: Scanner, isFirst: boolean): boolean {
    const keyword = scanner.take(/^(FUNCTION|SUBROUTINE|DIMENSION|COMMON|EQUIVALENCE|FREQUENCY)/);
    if (!keyword) return false;
    if (keyword.text === "FUNCTION" || keyword.text === "SUBROUTINE") {
      if (!isFirst) keyword.fail(`${keyword.text} must be the first statement of its subprogram; is an END missing?`);
      this.heading(keyword.text, scanner);
    } else if (keyword.text === "DIMENSION") separated(scanner, () => this.dimension(scanner));
    else if (keyword.text === "COMMON") separated(scanner, () => this.addToCommon(scanner));
    else if (keyword.text === "EQUIVALENCE") {
      separated(scanner, () => this.equivalences.push(parenthesized(scanner, () => this.member(scanner))));
    } else {
      // FREQUENCY only advised IBM's register allocator.
      do {
        takeNumber(scanner, "a statement number");
        parenthesized(scanner, () => takeNumber(scanner, "a frequency"));
      } while (scanner.take(",") || !scanner.done);
    }
    finish(scanner);
    return true;
  }

  private heading(kind: "FUNCTION" | "SUBROUTINE", scanner: Scanner): void {
    this.kind = kind;
    const name = takeName(scanner);
    this.name = name.text;
    if (kind === "FUNCTION" && endsLikeFunction(name.text)) {
      name.fail("the name of a FUNCTION of four or more characters may not end in F");
    }
    if (scanner.done && kind === "SUBROUTINE") return;
    parenthesized(scanner, () => {
      const dummy = takeName(scanner);
      if ([this.name, ...this.dummies].includes(dummy.text)) dummy.fail(`${dummy.text} is named twice`);
      this.dummies.push(dummy.text);
    });
  }

  private dimension(scanner: Scanner): void {
    const name = takeName(scanner);
    const extents = parenthesized(scanner, () => {
      if (scanner.sees(/^[A-Z]/)) scanner.rest.fail("FORTRAN II has no adjustable dimensions; each is a constant");
      return takeNumber(scanner, "a dimension", 1);
    });
    if (extents.length > 3) name.fail(`${name.text} has ${extents.length} dimensions; the most is three`);
    if (this.dimensions.has(name.text)) name.fail(`${name.text} already has dimensions`);
    if (name.text === this.name) name.fail(`${name.text} is the name of this ${this.kind}, and cannot be an array`);
    this.dimensions.set(name.text, extents);
    if (this.size(name.text) > MOST_ELEMENTS) name.fail(`an array is limited to ${MOST_ELEMENTS} elements`);
  }

  private sharedName(scanner: Scanner): Fragment {
    const name = takeName(scanner);
    if (this.dummies.includes(name.text)) name.fail(`${name.text} is a dummy argument, and cannot share storage`);
    return name;
  }

  private addToCommon(scanner: Scanner): void {
    if (scanner.sees("/")) scanner.rest.fail("labelled COMMON is not part of FORTRAN II");
    const name = this.sharedName(scanner);
    if (scanner.sees("(")) name.fail(`in FORTRAN II the dimensions of ${name.text} go in a DIMENSION statement`);
    if (this.common.has(name.text)) name.fail(`${name.text} is already in COMMON`);
    this.common.add(name.text);
  }

  private member(scanner: Scanner): Member {
    const name = this.sharedName(scanner);
    if (!scanner.take("(")) return { name, offset: 0 };
    const offset = takeNumber(scanner, "a position in the array", 1) - 1;
    if (scanner.sees(",")) scanner.rest.fail("EQUIVALENCE takes one subscript, the position in the whole array");
    need(scanner, ")");
    return { name, offset };
  }

  /** The sets of variables that EQUIVALENCE joins, in order of first mention, each with its members' positions. */
  private groups(): Set<Map<string, number>> {
    const groupOf = new Map<string, Map<string, number>>();
    const find = ({ name }: Member): Map<string, number> => {
      const group = groupOf.get(name.text) ?? new Map([[name.text, 0]]);
      groupOf.set(name.text, group);
      return group;
    };
    const position = (member: Member): number => (find(member).get(member.name.text) ?? 0) + member.offset;
    for (const [first, ...others] of this.equivalences) {
      for (const other of others) {
        const shift = position(first) - position(other);
        const [into, from] = [find(first), find(other)];
        if (into === from && shift !== 0) other.name.fail(`this would put ${other.name.text} in two places`);
        if (into === from) continue;
        const [larger, smaller, by] = into.size >= from.size ? [into, from, shift] : [from, into, -shift];
        for (const [name, at] of smaller) groupOf.set(name, larger.set(name, at + by));
      }
    }
    return new Set(groupOf.values());
  }

  /** In COMMON, variables that EQUIVALENCE names come first, in the order of its groups (page 53). */
  private layOut(): void {
    let commonWords = 0;
    const lone = (): Map<string, number>[] =>
      [...this.common].filter((name) => !this.overlays.has(name)).map((name) => new Map([[name, 0]]));
    const lay = (group: ReadonlyMap<string, number>): void => {
      const names = [...group.keys()];
      const inCommon = names.some((name) => this.common.has(name));
      const start = (inCommon ? commonWords : 0) - [...group.values()].reduce((a, b) => Math.min(a, b));
      for (const [name, at] of group) {
        this.overlays.set(name, { area: inCommon ? "COMMON" : `${names[0]} in ${this.name}`, offset: start + at });
        if (inCommon) commonWords = Math.max(commonWords, start + at + this.size(name));
      }
    };
    for (const group of this.groups()) lay(group);
    for (const group of lone()) lay(group);
  }
}
