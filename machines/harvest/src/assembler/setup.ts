/** SETUP and its clauses, which assemble a copy of the set-up words for LSU to load. */
import type { Statement, StatementKind } from "@bigiron/ibm7030/internal";
import { putInitials } from "../encoding.js";
import { get, put } from "../fields.js";
import { LEVELS, levelPlace, OUTPUT_FILE, PLACES, SETUP, SETUP_WORDS, TABLE_ACTIONS } from "../layout.js";
import { Blocks, type Clause } from "./blocks.js";
import { fieldValue, only, piecesOf, putKeywords, type Target } from "./keywords.js";

type PatternName = keyof typeof PLACES.pattern;

class Setup {
  readonly cells = new Int32Array(2 * SETUP_WORDS);
  /** How many levels each pattern has been given. */
  readonly levels: Record<PatternName, number> = { P: 0, Q: 0, R: 0, T: 0, E: 0 };
  adjustments = 0;
  readonly #described = new Set<string>();

  constructor() {
    putInitials(this.cells, PLACES.adjuster, SETUP.adjuster);
    for (const place of Object.values(PLACES.pattern)) {
      putInitials(this.cells, place, SETUP.pattern);
      put(this.cells, levelPlace(place, 0), SETUP.level.top, 1);
    }
  }

  claim({ syntax }: Statement, unit: string): void {
    if (this.#described.has(unit)) syntax.mnemonic.fail(`this SETUP has already described ${unit}`);
    this.#described.add(unit);
  }
}

const LEVEL = only(SETUP.level, "step", "count", "reset", "change", "stay", "indicate");
const FIRST_LEVEL = only(SETUP.level, "step", "count", "reset", "change");
const BYTES = only(SETUP.pattern, "size", "mask");

/** The unit in parentheses after the mnemonic. */
function unitOf<Name extends string>({ syntax }: Statement, names: readonly Name[]): Name {
  const [modifier, extra] = syntax.modifiers;
  const forms = names.map((name) => `${syntax.mnemonic.text}(${name})`).join(", ");
  return (
    (!extra && names.find((name) => name === modifier?.text)) ||
    (extra ?? modifier ?? syntax.mnemonic).fail(`write one of ${forms}`)
  );
}

/** An address and then keywords, among them those of the first level. A source or sink steps a byte unless told. */
function pattern(statement: Statement, setup: Setup, unit: PatternName, targets: readonly Target[]): Set<string> {
  const { cells } = setup;
  const { mnemonic } = statement.syntax;
  const place = PLACES.pattern[unit];
  const [address, ...parts] = statement.fields();
  setup.claim(statement, unit);
  setup.levels[unit] = 1;
  if (!address?.text || address.text.includes("="))
    (address ?? mnemonic).fail(`${mnemonic.text} needs an address first`);
  put(cells, place, SETUP.pattern.address, fieldValue(statement, address, SETUP.pattern.address, "an address"));
  const given = putKeywords(statement, parts, cells, targets);
  if (!given.has("step") && "PQR".includes(unit))
    put(cells, levelPlace(place, 0), SETUP.level.step, get(cells, place, SETUP.pattern.size));
  return given;
}

function indexing(unit: PatternName, ...own: (keyof typeof SETUP.pattern)[]): Target[] {
  const place = PLACES.pattern[unit];
  return [
    [place, only(SETUP.pattern, ...own)],
    [levelPlace(place, 0), FIRST_LEVEL],
  ];
}

const source: Clause<Setup> = (statement, setup) => {
  const unit = unitOf(statement, ["P", "Q"]);
  pattern(statement, setup, unit, indexing(unit, "size", "mask", "cycle"));
};

const sink: Clause<Setup> = (statement, setup) => {
  pattern(statement, setup, "R", indexing("R", "size", "mask", "cycle", "replace"));
};

/** A count falls on the last bit of its counter, unless a displacement is given. */
const lookUp: Clause<Setup> = (statement, setup) => {
  const { cells } = setup;
  const own = only(SETUP.table, "shift1", "shift2", "long", "roll", "md", "action", "counter", "displacement");
  const given = pattern(statement, setup, "T", [[PLACES.table, own], ...indexing("T")]);
  if (TABLE_ACTIONS[get(cells, PLACES.table, SETUP.table.action)] !== "COUNT" || given.has("displacement")) return;
  put(cells, PLACES.table, SETUP.table.displacement, 8 * get(cells, PLACES.table, SETUP.table.counter) + 7);
};

const extract: Clause<Setup> = (statement, setup) => {
  pattern(statement, setup, "E", [[PLACES.table, only(SETUP.table, "length", "signed")], ...indexing("E")]);
  const length = get(setup.cells, PLACES.table, SETUP.table.length);
  if (length < 1 || length > 64) statement.syntax.mnemonic.fail("EXTRACT needs a LENGTH from 1 to 64");
};

const file: Clause<Setup> = (statement, setup) => {
  const unit = unitOf(statement, ["P", "Q", "R"]);
  const fields = {
    P: only(SETUP.file, "records", "length", "key", "width"),
    Q: only(SETUP.file, "records", "length", "key", "control"),
    R: OUTPUT_FILE,
  }[unit];
  const given = pattern(statement, setup, unit, [
    [PLACES.file[unit], fields],
    [PLACES.pattern[unit], unit === "P" ? BYTES : {}],
  ]);
  if (unit !== "R" && !given.has("length"))
    statement.syntax.mnemonic.fail("FILE needs the LENGTH of a record, in bytes");
  if (unit !== "P") return;
  const [length, key, width] = (["length", "key", "width"] as const).map((name) =>
    get(setup.cells, PLACES.file.P, SETUP.file[name]),
  );
  if (key + (width || 1) > length)
    statement.warn("A", statement.syntax.mnemonic, "the key runs past the end of its record");
};

const level: Clause<Setup> = (statement, setup) => {
  const unit = unitOf(statement, ["P", "Q", "R", "T", "E"]);
  const { mnemonic } = statement.syntax;
  const at = setup.levels[unit]++;
  if (at === 0) mnemonic.fail(`a LEVEL must follow the statement that gives ${unit} its address`);
  if (at >= LEVELS) mnemonic.fail(`a pattern has at most ${LEVELS} levels`);
  const place = levelPlace(PLACES.pattern[unit], at);
  put(setup.cells, levelPlace(PLACES.pattern[unit], at - 1), SETUP.level.top, 0);
  put(setup.cells, place, SETUP.level.top, 1);
  putKeywords(statement, statement.fields(), setup.cells, [[place, LEVEL]]);
};

const match: Clause<Setup> = (statement, setup) => {
  const unit = unitOf(statement, ["W", "X", "Y", "Z"]);
  setup.claim(statement, unit);
  const given = putKeywords(statement, statement.fields(), setup.cells, [[PLACES.match[unit], SETUP.match]]);
  if (!given.has("at")) statement.syntax.mnemonic.fail("MATCH needs a place to watch, as in AT=P");
};

const adjust: Clause<Setup> = (statement, setup) => {
  const { mnemonic } = statement.syntax;
  const place =
    PLACES.adjustments[setup.adjustments++] ??
    mnemonic.fail(`a SETUP has at most ${PLACES.adjustments.length} adjustments`);
  const given = putKeywords(statement, statement.fields(), setup.cells, [[place, SETUP.adjustment]]);
  if (!given.has("when") || !given.has("do"))
    mnemonic.fail("ADJUST needs a stimulus and a reaction, as in WHEN=W, DO=STOP");
};

function plain(target: Target): Clause<Setup> {
  return (statement, setup) => {
    setup.claim(statement, statement.syntax.mnemonic.text);
    putKeywords(statement, statement.fields(), setup.cells, [target]);
  };
}

export function setupKinds(): Record<string, StatementKind> {
  const blocks = new Blocks<Setup>("SETUP");
  const forUnit = { modifiers: true };
  return {
    SETUP: {
      read: (statement) => blocks.open(statement),
      plan: (statement) => {
        statement.align(64);
        statement.fields(0);
        const emit = (): ReturnType<typeof piecesOf> => {
          const setup = new Setup();
          blocks.fill(statement, setup);
          return piecesOf(setup.cells);
        };
        return { bits: 64 * SETUP_WORDS, kind: "data", emit };
      },
    },
    SOURCE: blocks.clause(source, forUnit),
    SINK: blocks.clause(sink),
    LOOKUP: blocks.clause(lookUp),
    EXTRACT: blocks.clause(extract),
    LEVEL: blocks.clause(level, forUnit),
    FILE: blocks.clause(file, forUnit),
    MATCH: blocks.clause(match, forUnit),
    ADJUST: blocks.clause(adjust),
    ADJUSTER: blocks.clause(plain([PLACES.adjuster, SETUP.adjuster])),
    SACC: blocks.clause(plain([PLACES.sacc, SETUP.sacc])),
    SCTR: blocks.clause(plain([PLACES.sctr, SETUP.sctr])),
  };
}
