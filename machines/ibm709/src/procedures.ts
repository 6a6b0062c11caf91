/** The operator's work for the 709's surviving software. None of that software is in this project. */
import type { OperatorStep, Procedure, SoftwareFile } from "@bigiron/plugin";
import { DIAGNOSTICS } from "./software/diagnostics.js";
import { blank, haltAt } from "./software/steps.js";

const PITTS = "github.com/pittsdave/IBM7000, s709";

const LISP_TAPE: SoftwareFile = {
  name: "LISPTAPE.BIN",
  sha256: "690446d38433dcf422b1fe841ac2c5b777bd3e1779f5d3a6834e2d287e33ecff",
  origin: PITTS,
};
const IBSYS_TAPE_1: SoftwareFile = {
  name: "ASYS1.BIN",
  sha256: "6b89a77dcf3279b4d7752c8d63dddd6ff3d0ad4552651f2742ba3f8124a4b815",
  origin: PITTS,
};
const IBSYS_TAPE_2: SoftwareFile = {
  name: "ASYS8.BIN",
  sha256: "0bc52c3cb2fce19884b3617e02448fe823b737ea4155e6714ac1d427545f3199",
  origin: PITTS,
};
const ASSEMBLER_TAPE: SoftwareFile = {
  name: "9ap.bcd",
  sha256: "ac4c8dcad462a59ab847c8de9b827d1ec1cc94c6a7fc5194222a467b37ea8549",
  origin: "github.com/rcornwell/ibm709diags",
};

function systemTape(unit: string, { name }: SoftwareFile): OperatorStep {
  return { attach: unit, from: [{ file: name }], readOnly: true };
}

const lisp: Procedure = {
  name: "lisp",
  title: "LISP 1.5, from MIT",
  provenance: "The system tape that comes with Dave Pitts's simulator. Its banner is dated 1 March 1961.",
  files: [LISP_TAPE],
  job: "pairs of a function and its arguments for EVALQUOTE, in columns 1-72; missing control cards are added",
  limit: 2_000_000_000,
  steps: [
    systemTape("tapeA4", LISP_TAPE),
    {
      attach: "tapeA1",
      from: [
        {
          text: ["SYSTMP,B3", "SYSTAP,A4", "SYSPOT,A3", "SYSPPT,A2"].map((use) => `       TAPE    ${use}`).join("\n"),
          unless: "^ {7}TAPE ",
        },
        { text: "       TEST", unless: "^ {7}(TEST|TST|SET|SETSET)( |$)" },
        { job: {} },
        { text: "STOP)))   )))   )))   )))", unless: "^ *STOP *\\)" },
        { text: "       FIN      END OF LISP RUN", unless: "^ {7}FIN( |$)" },
      ],
    },
    // The loader reads correction cards until it meets an end of file.
    ...blank("reader", "tapeA2", "tapeA3", "tapeB3"),
    { boot: "tapeA4" },
    haltAt(0o10523),
    { list: "tapeA3", carriageControl: true },
  ],
};

const HAS_JOB_CARD = "^\\$JOB";
const DATA_CARD = "^\\* +DATA";

/** Everything up to the end of the DATA card, or the whole job if it has none. */
const BEFORE_DATA = String.raw`(?<![^])[^]*?(^\* +DATA.*\n?|$(?![^]))`;

/** A statement with an optional number after it, and perhaps a sequence field. */
function statement(word: string): string {
  return String.raw`^([\d ]{5}[ 0]|\d*\t) *${word}[ 0-7]*((?<=^.{72}).*)?$`;
}

/** Under the monitor these statements halt the machine with the listing still in its buffers. */
const WITHOUT_HALTS = [
  { pattern: statement("STOP"), by: "$1CALL EXIT", before: DATA_CARD },
  { pattern: statement("PAUSE"), by: "$1CONTINUE", before: DATA_CARD },
];

const fortran2: Procedure = {
  name: "fortran2",
  title: "IBM FORTRAN II, under the IBSYS monitor",
  provenance: "IBM's system for the 7090, on the tapes that come with Dave Pitts's simulator. We found no 709 edition.",
  files: [IBSYS_TAPE_1, IBSYS_TAPE_2],
  job: "FORTRAN II source, then any data after a card `*     DATA`; STOP becomes CALL EXIT, and PAUSE becomes CONTINUE",
  limit: 2_000_000_000,
  failure: "^ *EXECUTION (DELETED|TERMINATED)",
  steps: [
    systemTape("tapeA1", IBSYS_TAPE_1),
    systemTape("tapeA2", IBSYS_TAPE_2),
    {
      attach: "tapeA3",
      from: [
        { text: "$DATE          010161" },
        { text: "$JOB           FORTRAN II\n$EXECUTE       FORTRAN\n$ID    JOB", unless: HAS_JOB_CARD },
        { text: "*      XEQ", unless: `${HAS_JOB_CARD}|^\\* +XEQ` },
        { job: { replace: WITHOUT_HALTS } },
        { text: "~\n$IBSYS\n$STOP" },
      ],
    },
    // The data can be read either from tape 5 or by READ.
    { attach: "reader", from: [{ job: { replace: [{ pattern: BEFORE_DATA, by: "" }] } }] },
    ...blank("tapeA4", "tapeA5", "tapeA6", "tapeA7", "tapeA8", "tapeA9", "tapeA10"),
    { boot: "tapeA1" },
    haltAt(0o7464),
    { list: "tapeA4", carriageControl: true },
  ],
};

const assembler: Procedure = {
  name: "9ap",
  title: "9AP, the 709 assembly program of October 1958",
  provenance: "The system tape that Richard Cornwell publishes beside the program's source.",
  files: [ASSEMBLER_TAPE],
  job: "9AP source cards, each program ending with END; the binary deck is in the unit `punch`",
  limit: 2_000_000_000,
  steps: [
    systemTape("tapeB1", ASSEMBLER_TAPE),
    { attach: "tapeA1", from: [{ job: {} }, { text: "~" }] },
    ...blank("tapeB2", "tapeB3", "punch"),
    { boot: "tapeB1" },
    haltAt(0o3175),
    { list: "tapeB3", carriageControl: true },
  ],
};

export const procedures: readonly Procedure[] = [lisp, fortran2, assembler, ...DIAGNOSTICS];
