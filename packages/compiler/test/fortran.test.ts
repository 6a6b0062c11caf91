import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { evaluate, languages } from "../src/index.js";
import { evaluated, exercises, forgiving, moduleOf, programs } from "./printed.js";
import { lowered } from "./step-machine.js";

const parse = (text: string) => languages.fortran.parse({ name: "test.f", text });
/** Statements, each with any number first, laid out as cards. */
const deck = (...statements: string[]) =>
  statements.map((each) => each.replace(/^(\d*) ?/, (_, label) => `${label.padStart(5)} `)).join("\n");

describe("the evaluator", () => {
  it.each(programs)("prints exactly what IBM's compiler does for $name", ({ text, cards, printed }) => {
    expect(evaluated(text, cards).printed).toBe(printed);
  });

  it.each(exercises)("prints what IBM's compiler does for $name, but for last digits", ({ text, cards, printed }) => {
    expect(forgiving(evaluated(text, cards).printed, printed)).toBe(printed);
  });

  it("reads the sense switches", () => {
    const module = moduleOf(deck("IF (SENSE SWITCH 2) 1,2", "1 STOP 1", "2 STOP 2"));
    expect([[2], [1]].map((switches) => evaluate(module, { switches }).stop.message)).toEqual(["STOP 1", "STOP 2"]);
  });

  it("stops an endless program at its limit", () => {
    expect(evaluate(moduleOf(deck("1 GO TO 1")), { limit: 100 }).stop.reason).toBe("limit");
  });

  it("passes Hollerith arguments to A fields", () => {
    const main = ["CALL SAY(9HA, (B)= C)", "END"];
    const text = deck(...main, "SUBROUTINE SAY(W)", "DIMENSION W(2)", "PRINT 1,W", "1 FORMAT(1H ,2A6)");
    expect(evaluated(text).printed).toBe(" A, (B)= C\n");
  });

  it("takes a transfer to a shared CONTINUE as the end of the DO that it is made from", () => {
    const text = deck(
      "DO 1 I=1,3",
      "IF (I-1) 2,1,2",
      "2 DO 1 J=1,4",
      "N=N+1",
      "1 CONTINUE",
      "PRINT 3,N",
      "3 FORMAT(I3)",
    );
    expect(evaluated(text).printed).toBe("  8\n");
  });

  it.each([
    [["READ 1,I", "1 FORMAT(I4)"], "1O", 'card 1, columns 1-4: "1O  " is not an integer'],
    [["READ 1,X", "1 FORMAT(E12.0)"], "1.E5", "is not a number"],
    [["PRINT 1,X", "1 FORMAT(I4)"], "", "an I field to a floating-point variable"],
    [["PRINT 1,X", "1 FORMAT(2HAB)"], "", "no field for them"],
    [["PRINT 1", "1 FORMAT(200X)"], "", "more than 132 characters"],
    [["READ INPUT TAPE 3,1,I", "1 FORMAT(I4)"], "", "tape 3 has no more records"],
    [["REWIND N"], "", "there is no tape 0"],
  ])("faults on %j", (statements, cards, message) => {
    const { stop } = evaluated(deck(...statements), cards);
    expect(stop).toMatchObject({ reason: "fault", line: 1, message: expect.stringContaining(message) });
  });
});

describe("cards", () => {
  const clean = ["      N=4", "   10 PRINT 20,", "     1 N", "   20 FORMAT(3H N=,I2)", "      END"];
  it.each([
    ["lower case", clean.map((card) => card.toLowerCase())],
    ["sequence numbers", clean.map((card, at) => `${card.padEnd(72)}TEST00${at}0`)],
    ["tabs", ["\tN=4", "10\tPRINT 20,", "\t1N", "20\tFORMAT(3H N=,I2)", "\tEND"]],
    ["blank lines, comments and monitor cards", ["*     XEQ", ...clean.flatMap((card) => [card, "", "C café"])]],
    ["blanks anywhere, and a zero in column 6", ["     0N = 0 4", " 1 0  P R I N T 2 0 , N", ...clean.slice(3)]],
  ])("may have %s", (_, cards) => {
    const { module, diagnostics } = parse(cards.join("\r\n"));
    expect(diagnostics).toEqual([]);
    expect(module && evaluate(module).printed).toBe(" N= 4\n");
  });

  it("warn when a statement runs past column 72", () => {
    const { diagnostics } = parse(`      X=${"1.+".repeat(21)}A+B`);
    expect(diagnostics).toMatchObject([{ severity: "warning", column: 73 }]);
  });

  it("place a fault by its card and column", () => {
    expect(parse("      X = A +\n     1    B * I\n").diagnostics).toMatchObject([{ line: 2, column: 13 }]);
  });
});

describe("what is refused", () => {
  it.each([
    ["READ TAPE 3,X", "READ TAPE is not supported"],
    ["WRITE TAPE 3,X", "WRITE TAPE is not supported"],
    ["READ DRUM 1,2,X", "READ DRUM is not supported"],
    ["WRITE DRUM 1,2,X", "WRITE DRUM is not supported"],
    ["PUNCH 1,X", "PUNCH is not supported"],
    ["CALL DUMP", "CALL DUMP"],
    ["1 FORMAT(O12)", "O conversion"],
    ["1 FORMAT(5HAB)I3", "are the Hollerith counts right?"],
    ["1 FORMAT('AB')", "no quoted text"],
    ["REAL K", "REAL is not part of FORTRAN II"],
    ["DATA X/1./", "DATA is not part"],
    ["WRITE (6,1) X", "WRITE (unit, format)"],
    ["IF (X.GT.1.) STOP", "relational and logical operators"],
    ["IF (X) Y=1.", "logical IF"],
    ["COMMON /B/ X", "labelled COMMON"],
    ["X=2*Y", "mixed expression"],
    ["I=J**X", "mixed expression"],
    ["X=A**B**C", "ambiguous"],
    ["X=A*-B", "two operators"],
    ["X=SQRT(Y)", "did you mean SQRTF?"],
    ["X=SQRTF(I)", "takes floating-point arguments"],
    ["X=MAX1F(Y)", "two or more"],
    ["I=131072", "from 0 to 131071"],
    ["LONGNAME=1", "longer than six"],
    ["A(1)=2.", "in no DIMENSION"],
    ["GO TO 5", "no executable statement 5"],
    ["DO 5 I=1,2", "no executable statement 5"],
    ["DO 5 I=1,N-1", "indexing parameter"],
    ["PRINT 5", "no FORMAT statement 5"],
    ["RETURN", "main program"],
    ["CALL NONE", "no SUBROUTINE NONE"],
    ["EQUIVALENCE (A,B),(A,B(2))", "two places"],
    ["STOP 9", "octal"],
    ["X=π", "U+03C0"],
    [`X=${"(".repeat(60)}`, "expected"],
  ])("%s, with its line", (statement, message) => {
    const { module, diagnostics } = parse(deck("CONTINUE", statement, "END"));
    expect(module).toBeNull();
    expect(diagnostics).toMatchObject([{ severity: "error", line: 2, message: expect.stringContaining(message) }]);
  });

  it.each([
    ["D     X=Y", 1, "double-precision"],
    ["X=1.", 1, "columns 7-72"],
    ["", 1, "no main program"],
    [deck("STOP", "END", "STOP", "END"), 3, "second main program"],
    [deck("1 X=1.", "1 Y=1."), 2, "already used on line 1"],
    [deck("DO 1 I=1,2", "DO 2 J=1,2", "1 CONTINUE", "2 CONTINUE"), 3, "must end before"],
    [deck("CALL A", "END", "SUBROUTINE A", "CALL B", "END", "SUBROUTINE B", "CALL A"), 7, "A calls B calls A"],
    [deck("CALL A(1)", "END", "SUBROUTINE A(X)"), 1, "fixed-point, but X of A is floating-point"],
    [deck("CALL A", "END", "SUBROUTINE A(X)"), 1, "takes 1 argument, not 0"],
  ])("%j", (text, line, message) => {
    expect(parse(text).diagnostics).toMatchObject([{ line, message: expect.stringContaining(message) }]);
  });
});

it("gives any damaged program a diagnostic, or lowers and runs it", { timeout: 600_000 }, () => {
  const piece = fc.constantFrom(..."()=,*/+-.019HIXEF \n\t", "", "", "\n      END\n", "DO 10 ", "**", "99999");
  const edits = fc.array(fc.tuple(fc.nat(3000), fc.nat(2), piece), { minLength: 1, maxLength: 2 });
  const property = fc.property(fc.constantFrom(...programs), edits, ({ text, cards }, changes) => {
    let damaged = text;
    for (const [where, length, insert] of changes) {
      const at = where % damaged.length;
      damaged = damaged.slice(0, at) + insert + damaged.slice(at + length);
    }
    const { module, diagnostics } = parse(damaged);
    expect(module === null).toBe(diagnostics.some(({ severity }) => severity === "error"));
    if (!module) return;
    expect(lowered(module, { indexRegisters: 2, tests: ["zero", "plus"], loops: "limit" }).steps).not.toEqual([]);
    expect(evaluate(module, { cards: cards?.split("\n"), limit: 3000 }).stop.message).not.toBe("");
  });
  fc.assert(property, { numRuns: Number(process.env.FUZZ_RUNS ?? 300) });
});
