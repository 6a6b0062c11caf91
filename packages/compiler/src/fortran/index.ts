// The FORTRAN II front end: a source of one or more units becomes a module.
import { type Diagnostics, Fragment, runAssembly } from "@bigiron/asm";
import { actionsIn } from "@bigiron/codegen/internal";
import { formatDiagnostic, type Module, type Routine, type SourceText, type Variable } from "@bigiron/plugin";
import type { Parsed } from "../language.js";
import { INPUT_TAPE, OUTPUT_TAPE } from "../requests.js";
import { Builder, type Whole } from "./builder.js";
import { readStatements, type Statement } from "./cards.js";
import { Scope } from "./scope.js";
import { DIVIDE_CHECK, OVERFLOW, Statements } from "./statements.js";

export interface LibraryRoutine {
  readonly routine: Routine;
  readonly result: Variable;
}

const MOST_UNITS = 500;

/** The last END may be left out, as it could be when a program was compiled alone. */
function splitUnits(statements: readonly Statement[]): Statement[][] {
  const units: Statement[][] = [[]];
  for (const statement of statements) {
    const { text, label } = statement;
    const unit = units[units.length - 1];
    if (!/^END(\([\d,]*\))?$/.test(text.text)) unit.push(statement);
    else {
      if (label !== null) unit.push({ ...statement, text: Fragment.at("CONTINUE", text.place()) });
      if (units.push([]) > MOST_UNITS + 1) text.fail(`a source is limited to ${MOST_UNITS} units`);
    }
  }
  return units.filter((unit) => unit.length > 0);
}

function refuseRecursion({ calls, diagnostics }: Whole): void {
  const finished = new Set<string>();
  const visit = (path: readonly string[]): void => {
    const unit = path[path.length - 1];
    for (const callee of finished.has(unit) ? [] : (calls.get(unit) ?? [])) {
      if (!path.includes(callee.text)) visit([...path, callee.text]);
      else {
        const circle = [...path.slice(path.indexOf(callee.text)), callee.text].join(" calls ");
        diagnostics.error(callee.place(), `FORTRAN II has no recursion, but ${circle}`);
      }
    }
    finished.add(unit);
  };
  for (const unit of calls.keys()) visit([unit]);
}

function warnOfUnreadTapes({ routines, diagnostics }: Whole, file: string): void {
  const requests = routines.flatMap(({ body }) => actionsIn(body)).filter((action) => action.kind === "host");
  const tapeOf = ({ value }: (typeof requests)[number]): number | null =>
    value?.kind === "constant" ? value.value : null;
  const read = new Set(
    requests.filter(({ request }) => request.kind === "read" && request.unit === "tape").map(tapeOf),
  );
  for (const action of requests) {
    const tape = tapeOf(action);
    if (action.request.kind !== "write" || tape === null || read.has(tape) || read.has(null)) continue;
    if (tape === OUTPUT_TAPE || tape === INPUT_TAPE) continue;
    const message = `nothing reads tape ${tape}, and it is not kept; only tape ${OUTPUT_TAPE} is printed`;
    diagnostics.warning({ file, line: action.line, column: 7 }, message);
  }
}

function translate(
  source: SourceText,
  diagnostics: Diagnostics,
  isLibrary: boolean,
): { whole: Whole; lines: string[] } {
  const { statements, lines } = readStatements(source, diagnostics);
  const whole: Whole = {
    diagnostics,
    isLibrary,
    subprograms: new Map(),
    routines: [],
    formats: [],
    texts: [],
    indicators: new Map(),
    calls: new Map(),
  };
  // After a card that cannot be read, the statements around it would only draw false complaints.
  if (diagnostics.failed) return { whole, lines };
  const scopes = splitUnits(statements).map((unit) => new Scope(unit, diagnostics));
  const routineName = ({ name }: Scope): string => (isLibrary ? `${name} of the library` : name);
  for (const scope of scopes) {
    const { kind, name, parameters } = scope;
    const isMain = kind === "main program";
    if (whole.calls.has(name)) {
      const message = isMain
        ? "a second main program begins here; is a SUBROUTINE or FUNCTION statement missing?"
        : `${name} is defined twice`;
      diagnostics.error(scope.statements[0].text.place(), message);
    }
    whole.calls.set(name, []);
    const result = kind === "FUNCTION" ? scope.variable(name) : undefined;
    if (!isMain) whole.subprograms.set(name, { routine: routineName(scope), parameters, result });
  }
  for (const scope of scopes) {
    const body = new Statements(new Builder(scope, whole)).translate();
    const routine = { name: routineName(scope), parameters: scope.parameters, body };
    if (scope.kind === "main program") whole.routines.unshift(routine);
    else whole.routines.push(routine);
  }
  if (!isLibrary && !scopes.some(({ kind }) => kind === "main program")) {
    diagnostics.error({ file: source.name, line: 1, column: 1 }, "the source has no main program");
  }
  refuseRecursion(whole);
  warnOfUnreadTapes(whole, source.name);
  return { whole, lines };
}

export function parseFortran(source: SourceText): Parsed {
  let module: Module | null = null;
  const { diagnostics } = runAssembly((found) => {
    const { whole, lines } = translate(source, found, false);
    const { routines, formats, texts, indicators } = whole;
    const checks = { divide: indicators.get(DIVIDE_CHECK), overflow: indicators.get(OVERFLOW) };
    if (!found.failed) module = { routines, formats, texts, checks, signedZeros: true, source: lines };
    return null;
  });
  return { module, diagnostics };
}

/** Functions by name, from a source that holds nothing else. */
export function parseLibrary(text: string): Map<string, LibraryRoutine> {
  const library = new Map<string, LibraryRoutine>();
  const { diagnostics } = runAssembly((found) => {
    const { routines, subprograms } = translate({ name: "library", text }, found, true).whole;
    for (const [name, { routine, result }] of subprograms) {
      library.set(name, {
        routine: routines.find((each) => each.name === routine) as Routine,
        result: result as Variable,
      });
    }
    return null;
  });
  if (diagnostics.length > 0) throw new Error(diagnostics.map(formatDiagnostic).join("\n"));
  return library;
}
