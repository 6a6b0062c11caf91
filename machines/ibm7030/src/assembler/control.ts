import { type Fragment, inRange, Scanner } from "@bigiron/asm";
import type { Settings, Statement, StatementKind } from "./context.js";
import { described } from "./description.js";
import { fixedBits, instructionPlan } from "./encode.js";
import { numberIn } from "./expression.js";
import { takeParenthesis } from "./syntax.js";
import { HALF_WORD, WORD } from "./value.js";

const TAIL_LEVELS = 10;
const ALL_MARKS = [..."ABCDEFGHILMNOPQRSTUVWXYZ*+"];

function setting(change: (statement: Statement, now: Settings) => Partial<Settings>): StatementKind {
  return {
    read: (statement) => {
      const { job } = statement;
      job.settings = { ...job.settings, ...change(statement, job.settings) };
    },
  };
}

/** `(level)SYMBOL`, where either may be left out. */
function tailField(statement: Statement): [level: number | undefined, tail: Fragment] {
  const scanner = new Scanner(statement.fields(1)[0] ?? statement.syntax.rest.slice(0, 0));
  const level = takeParenthesis(scanner);
  const tail = scanner.take(/^[A-Z0-9]{0,128}/) as Fragment;
  if (!scanner.done) scanner.expected("a letter or digit in the tail");
  return [level && Number(inRange(numberIn(level, 10), 1, TAIL_LEVELS, level, "a level of tailing")), tail];
}

function withTails(tails: readonly string[], change: (tail: string, level: number) => string): Partial<Settings> {
  const changed = Array.from({ length: TAIL_LEVELS }, (_, index) => change(tails[index] ?? "", index + 1));
  return { tails: changed.some(Boolean) ? changed : [] };
}

function marks(statement: Statement): string[] {
  const named = statement.fields().map(({ text }) => text);
  return named.length > 0 ? named : ALL_MARKS;
}

function setCounter(relative: boolean): StatementKind {
  return {
    plan: (statement) => {
      const { job, syntax } = statement;
      statement.align(1);
      job.counter = statement.origin(statement.fields(1)[0] ?? syntax.mnemonic.fail("the address is missing"));
      job.relative = relative;
      if (!relative && job.counter < 32 * WORD && !job.diagnostics.failed)
        statement.warn("L", syntax.mnemonic, "words 0 to 31 are the registers");
      return undefined;
    },
  };
}

/** The first TLB or END that has an address gives the start. */
const branchCard: StatementKind = {
  plan: (statement) => {
    const emit = (): [] => {
      const [field] = statement.fields(1);
      if (!field) return [];
      const start = statement.origin(field);
      if (start % HALF_WORD !== 0) field.fail("a program must start on a half-word boundary");
      if (start < 32 * WORD) statement.warn("G", field, "instructions cannot be fetched from words 0 to 31");
      statement.job.start ??= start;
      return [];
    };
    return { bits: 0, kind: "data", emit };
  },
};

const halfWord = (): ReturnType<typeof described> => described("BU", HALF_WORD);

/** The pseudo-operations that direct the assembler (STRAP-1 manual, pp. 32-37; STRAP II manual, pp. 36-40). */
export const controlKinds: Readonly<Record<string, StatementKind>> = {
  SLC: setCounter(false),
  SLCR: setCounter(true),
  TLB: branchCard,
  END: {
    ...branchCard,
    read: ({ job }) => {
      job.ended = true;
    },
  },
  CNOP: {
    describe: halfWord,
    plan: (statement) => {
      statement.fields(0);
      return statement.align(HALF_WORD) % WORD === 0 ? undefined : instructionPlan(HALF_WORD, () => fixedBits("NOP"));
    },
  },
  // LVI, $15, $+1.0: the way back from the branch that follows.
  LINK: {
    describe: halfWord,
    plan: (statement) => {
      statement.fields(0);
      const back = BigInt.asUintN(24, BigInt(statement.align(HALF_WORD) + WORD));
      return instructionPlan(HALF_WORD, () => fixedBits("LVI") | (back << 8n) | (15n << 9n));
    },
  },
  TAIL: setting((statement, { tails }) => {
    const [chosen = 1, { text }] = tailField(statement);
    return withTails(tails, (tail, level) => (level === chosen ? text : tail));
  }),
  UNTAIL: setting((statement, { tails }) => {
    const [last = TAIL_LEVELS] = tailField(statement);
    return withTails(tails, (tail, level) => (level <= last ? "" : tail));
  }),
  SEM: setting((statement, { suppressed }) => {
    const added = marks(statement);
    return { suppressed: ALL_MARKS.filter((mark) => suppressed.includes(mark) || added.includes(mark)) };
  }),
  REM: setting((statement, { suppressed }) => {
    const resumed = marks(statement);
    return { suppressed: suppressed.filter((mark) => !resumed.includes(mark)) };
  }),
  PRNS: setting(() => ({ printing: "single" })),
  PRND: setting(() => ({ printing: "double" })),
  NOPRNT: setting(() => ({ printing: "off" })),
  NOPUN: setting(() => ({ punching: false })),
  PUNNOR: setting(() => ({ punching: true })),
  PUNFUL: setting(() => ({ punching: true })),
  // The listing acts on the first three. The rest shape cards and lists that this assembler does not make.
  ...Object.fromEntries("PRNID PRINID SKIP PUNID PUNORG PUNSYM PUNALL SPNUS".split(" ").map((name) => [name, {}])),
};
