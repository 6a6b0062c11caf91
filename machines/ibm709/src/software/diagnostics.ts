/** How to run IBM's customer engineering tests. Addresses and key settings are those of their write-ups. */
import type { OperatorStep, Procedure, Stack } from "@bigiron/plugin";
import { blank, haltAt } from "./steps.js";

const CHECKSUMS = {
  "9m01b": "504d3f67254686bf57dd2b127d6ce488526b1fc5b0c3358bd8035f8f6449b09c",
  "9m02a": "b4867299a6043058c45140ab2003dbdc3df12aec9451f9a5257d91cdd036c285",
  "9m03a": "97d69017e10cc1fc2c2ca58b1251dc726a644001ba6ce208d42d904e114a934d",
  "9m04a": "ca53b3bebd280eeb6711f81be0e1b609281860777092204980a4a7715c96cb94",
  "9m05b": "ed25c298edbd714304fb497aac7c79355f2262d457c33f3352cfd47fd34e2fca",
  "9m21a": "f110237c2740a9d3105d3087407b7deed52969208ea2fd1b2298cc306ca65870",
  "9comb": "513fa9b173cfad62819c367274d7d7cbc0c5f200afd5d97db041ff423f91f708",
  "9c01a": "43144d44bc361e87870958f6a5139ef29680f1617be0ea1c0781ff275dc20c02",
  "9b01a": "ece4dc416308d9d3e27a40a988dc5c567723db0795610fa324d3706dd2278009",
  "9p01c": "6ae1289c765cc1739e940e6a5225e2559643c009c60a83095f3e2ea254999ac2",
  "9r01a": "f7e6c4bb33d5324dc81f878c8aed399d8ec5089c47496eea5f46d3aaf1227bec",
  "9t01a": "7f2db2b617409bbe3fade0a0273d414b8b89fbe9afed293ac0b011eb07106595",
  "9t02b": "db3986c71787e6f5764e6396caeb42b8dbea04bc1b9772ad63c3d3665f91a979",
  "9t03a": "e1cefa4ee8cca71eb668a1269deacd6c01a984975d832ddc25b1b4e6501fca0c",
  "9d01a": "997dcd4312fff5c54ef8c4f15044f65f37d53e36d8a6d80a17f50d686ac89e5a",
  "9sy1a": "f08b9c467dd33e7ec6e24473464b2a73ad2565f11fdd174a60013e86791f0ecd",
  "9iota": "a2ae27bb09edc9f86a7149e3d635d097013049418f024fa18cf491fd31ce9c3a",
} as const;

type Deck = keyof typeof CHECKSUMS;

/** How the tests' print routines begin an error report. */
const ERROR_PRINT = "TEST LOC|PRGM EXIT|PROGRAM EXIT|ERROR";

/** Each test ends by loading the next one. It finds a blank card, and so halts at 1. */
const FINISH = haltAt(1);
const BLANK_CARDS: Stack = { text: "\n\n" };

/** Entry keys. S says that the test came from cards, and 20 picks channels A and B. */
const FROM_CARDS = 0o400000100000;
const [READER, PRINTER, PUNCH] = [1, 2, 4];
const CARD_MACHINES = 0o100000 + READER + PRINTER + PUNCH;
const TAPES = FROM_CARDS + 0o5110 + READER + PRINTER + PUNCH;
const DISPLAY = 0o1000000;
/** Drums 1 to 15. The tests keep a list of 16 places that must end in a zero, and given all 16 they never finish. */
const DRUMS = 0o377774000000;

/** Where the routine that most of the input-output tests share stops for the keys. */
const KEYS_HALT = 0o5517;
const SCRATCH_TAPES = blank("tapeA1", "tapeA2", "tapeA3", "tapeA4", "tapeB1", "tapeB2", "tapeB3", "tapeB4");

function whole(deck: Deck): Stack {
  return { file: `${deck}.dck` };
}

function load(...from: Stack[]): OperatorStep[] {
  return [{ attach: "reader", from }, { press: "clear" }, { boot: "reader" }];
}

function setKeys(halt: number, value: number): OperatorStep[] {
  return [haltAt(halt), { deposit: "KEYS", value }];
}

function diagnostic(deck: Deck, subject: string, steps: readonly OperatorStep[], note: string = ""): Procedure {
  const name = deck.slice(0, 4);
  return {
    name,
    title: `IBM diagnostic ${name.toUpperCase()}: ${subject}`,
    provenance: `A modern assembly of a transcription of IBM's listing.${note && ` ${note}`}`,
    files: [{ name: `${deck}.dck`, sha256: CHECKSUMS[deck], origin: "github.com/rcornwell/sims, I7000/tests/i7090" }],
    limit: 100_000_000,
    failure: ERROR_PRINT,
    steps,
  };
}

/** A test that needs only its own deck, and then these steps before its last halt. */
function plain(deck: Deck, subject: string, ...steps: OperatorStep[]): Procedure {
  return diagnostic(deck, subject, [...load(whole(deck)), ...steps, FINISH]);
}

const SYSTEM_KEYS = TAPES + DRUMS + DISPLAY;

export const DIAGNOSTICS: readonly Procedure[] = [
  plain("9m01b", "main frame, first part"),
  plain("9m02a", "main frame, second part"),
  plain("9m03a", "indexing", haltAt(0)),
  plain("9m04a", "indirect addressing"),
  diagnostic(
    "9m05b",
    "floating point",
    [...load({ file: "9m05b.dck", cards: [1, 188] }, { file: "9m05b.dck", cards: [190, 190] }, BLANK_CARDS), FINISH],
    "Card 189, which has no word count, and the cards after the transfer card are left out.",
  ),
  plain("9m21a", "the whole main frame"),
  plain("9comb", "704 compatibility and XEC", ...blank("tapeA1"), haltAt(0o17)),
  plain("9c01a", "card reader", ...setKeys(KEYS_HALT, CARD_MACHINES)),
  diagnostic(
    "9b01a",
    "channel commands on the card machines",
    [
      ...blank("punch"),
      ...load(whole("9b01a"), BLANK_CARDS),
      ...setKeys(KEYS_HALT, CARD_MACHINES - READER - PRINTER),
      FINISH,
      ...load(whole("9b01a"), { unit: "punch" }, BLANK_CARDS),
      ...setKeys(KEYS_HALT, CARD_MACHINES),
      FINISH,
    ],
    "A first pass punches the cards that the second reads.",
  ),
  diagnostic(
    "9p01c",
    "printer",
    [
      ...blank("tapeA1"),
      ...load(whole("9p01c")),
      ...setKeys(0o7561, CARD_MACHINES),
      { run: { until: "PASS COMPLETE ON ALL CHANNELS" } },
    ],
    "With key S down this transcription loops at 07756, so part two is loaded by way of an empty tape.",
  ),
  plain(
    "9r01a",
    "card punch",
    ...blank("punch"),
    ...setKeys(KEYS_HALT, CARD_MACHINES),
    haltAt(0o620),
    { attach: "reader", from: [{ unit: "punch" }, BLANK_CARDS] },
    haltAt(0o1407),
  ),
  plain("9t01a", "tape drives", ...SCRATCH_TAPES, ...setKeys(KEYS_HALT, TAPES)),
  plain("9t02b", "channel commands on tape", ...SCRATCH_TAPES, ...setKeys(KEYS_HALT, TAPES)),
  plain("9t03a", "tapes on several channels at once", ...SCRATCH_TAPES, ...setKeys(KEYS_HALT, TAPES)),
  plain("9d01a", "drums", ...setKeys(0o34, DRUMS), haltAt(0o422), { boot: "drum1" }),
  diagnostic(
    "9sy1a",
    "the whole system at once",
    [
      ...SCRATCH_TAPES,
      ...blank("punch"),
      ...load(whole("9sy1a")),
      ...setKeys(0o5553, SYSTEM_KEYS - READER),
      FINISH,
      ...SCRATCH_TAPES,
      ...load({ file: "9sy1a.dck", cards: [1, 356] }, { unit: "punch", cards: [1, 3] }, BLANK_CARDS),
      ...setKeys(0o5553, SYSTEM_KEYS),
      FINISH,
    ],
    "A first pass punches the three cards that the second reads.",
  ),
  plain(
    "9iota",
    "channel traps",
    ...SCRATCH_TAPES,
    ...setKeys(KEYS_HALT, TAPES),
    ...[0o160, 0o174, 0o210, 0o223].map(haltAt),
    { press: "reset" },
    ...[0o250, 0o254].map(haltAt),
  ),
];
