import { describe, expect, it } from "vitest";
import { loaded, program, streamed } from "./support.js";

const COUNTING = Array.from({ length: 16 }, (_, n) => n + 1);
const COPY = "SBBB, R=P, EXIT";
const FOUR = "SOURCE(P), A, COUNT=4\nSOURCE(Q), B\nSINK, C";

/** The instructions, the set-up, the bytes at A and B, and what C must begin with. */
const ROWS = {
  "a triangle": [
    COPY,
    "SOURCE(P), A, COUNT=1, CHANGE=1, RESET\nLEVEL(P), STEP=32, COUNT=3\nSINK, C",
    COUNTING,
    [],
    [1, 5, 6, 9, 10, 11],
  ],
  "staying on a level": [
    COPY,
    "SOURCE(P), A, COUNT=2\nLEVEL(P), STEP=24, COUNT=3, STAY\nSINK, C",
    COUNTING,
    [],
    [1, 2, 5, 8],
  ],
  "a reset that undoes lower levels too": [
    COPY,
    "SOURCE(P), A, COUNT=2\nLEVEL(P), STEP=16, COUNT=2, RESET\nLEVEL(P), STEP=64, COUNT=2\nSINK, C",
    COUNTING,
    [],
    [1, 2, 4, 5, 9, 10, 12, 13],
  ],
  "going backward": [COPY, "SOURCE(P), A+16, STEP=-8, COUNT=3\nSINK, C", COUNTING, [], [3, 2, 1]],
  "a masked byte across two words": [
    COPY,
    "SOURCE(P), A+60, COUNT=1, MASK=(2)10100101\nSINK, C",
    [0, 0, 0, 0, 0, 0, 0, 15, 0x30],
    [],
    [0xa1],
  ],
  "a sink that merges": [COPY, "SOURCE(P), A, COUNT=1\nSINK, C, MASK=15", [0xff], [], [0x0f]],
  "a connective": ["SBBB, P, Q, LU=C0010, R=LU, EXIT", FOUR, [12, 255, 0, 1], [10, 1, 9, 0], [4, 254, 0, 1]],
  "the larger": ["SBBB, P, Q, LU=MAX, R=LU, EXIT", FOUR, [1, 9, 5, 0], [2, 3, 5, 7], [2, 9, 5, 7]],
  "the smaller": ["SBBB, P, Q, LU=MIN, R=LU, EXIT", FOUR, [1, 9, 5, 4], [2, 3, 5, 7], [1, 3, 5, 4]],
  "selecting by a relation": ["SBBB, P, Q, LU=QIFGE, R=LU, EXIT", FOUR, [1, 9, 5, 0], [2, 3, 5, 7], [3, 5]],
  "modular addition": [
    "SBBB, P, Q, LU=ADD, MODULUS=26, R=LU, EXIT",
    FOUR,
    [25, 3, 200, 1],
    [2, 3, 100, 1],
    [1, 6, 14, 2],
  ],
  "addition that drops the carry": [
    "SBBB, P, Q, LU=ADDBYTE, MODULUS=26, R=LU, EXIT",
    FOUR,
    [25, 3, 200, 1],
    [2, 3, 100, 1],
    [1, 6, 18, 2],
  ],
  "subtraction from a constant": [
    "SBBB, P, LU=RSUB, CONSTANT=2, MODULUS=10, R=LU, EXIT",
    FOUR,
    [1, 3, 255, 0],
    [],
    [1, 9, 7, 2],
  ],
  "a group's parity": [
    "SBBB, P, LU=PARITY0011, GROUP=P1, R=G, EXIT",
    "SOURCE(P), A, COUNT=2\nLEVEL(P), STEP=8, COUNT=3\nSINK, C",
    [7, 3, 0, 0, 1, 4],
    [],
    [0x71, 0x9c, 0xc7],
  ],
  "a group's zeros": [
    "SBBB, P, LU=C0011, GROUP=P1, R=G, EXIT",
    "SOURCE(P), A, COUNT=2\nLEVEL(P), STEP=8, COUNT=3\nSINK, C",
    [255, 255, 0, 0, 255, 0],
    [],
    [0x71, 0x9c, 0xc7],
  ],
  "F toggled by W": [
    "SBBB, P, F=TOGGLE, FROMW, R=F, EXIT",
    "SOURCE(P), A, COUNT=5\nSINK, C\nMATCH(W), AT=P, BYTE=9",
    [9, 1, 9, 1, 9],
    [],
    [1, 1, 0, 0, 1],
  ],
  "F held to the end of its group": [
    "SBBB, P, LU=P, CONSTANT=5, U=K, F=HOLD, GROUP=P1, R=F, EXIT",
    "SOURCE(P), A, COUNT=3\nLEVEL(P), STEP=8, COUNT=2\nSINK, C",
    [1, 9, 1, 1, 1, 9],
    [],
    [0, 1, 1, 0, 0, 1],
  ],
  "a dropped byte, while the other source waits": [
    "SBBB, P, Q, LU=ADD, R=LU, EXIT",
    `${FOUR}\nMATCH(Y), AT=P, BYTE=0, ACTION=DROP`,
    [1, 0, 2, 3],
    [10, 20, 30],
    [11, 22, 33],
  ],
  "a match that ends a level": [
    COPY,
    "SOURCE(P), A, RESET\nLEVEL(P), STEP=32, COUNT=2\nSINK, C\nMATCH(Z), AT=P, BYTE=9, ACTION=DROPEND",
    [1, 9, 2, 2, 3, 4, 9],
    [],
    [1, 3, 4],
  ],
  "coincidence and exception": [
    "SBBB, Q, R=P, EXIT",
    `${FOUR}\nMATCH(W), AT=P, BYTE=1\nMATCH(X), AT=Q, BYTE=1\nADJUSTER, INSERT=7\nADJUST, WHEN=W, AND=X, DO=DROP, ALSO=INSERT\nADJUST, WHEN=X, UNLESS=W, DO=SKIPP`,
    [1, 1, 2, 3],
    [1, 0, 1],
    [7, 1, 2],
  ],
  "holding the source that lost": [
    "SBBB, P, Q, LU=MIN, R=LU, WHEN=K, DO=HOLDP, EXIT",
    `${FOUR}\nADJUST, WHEN=M, DO=HOLDQ`,
    [1, 4, 5, 8],
    [2, 4, 6, 9],
    [1, 2, 4, 5, 6, 8],
  ],
  "sums read out for each group": [
    "SBBB, SACC=P, WHEN=P1, DO=READSACC, EXIT",
    "SOURCE(P), A, COUNT=2\nLEVEL(P), STEP=8, COUNT=2\nSINK, C\nSACC, RESET=P1",
    [200, 100, 3, 4],
    [],
    [0, 1, 44, 0, 0, 7],
  ],
  "stopping at the threshold": [
    "SBBB, R=P, SACC=P, WHEN=THRESHOLD, DO=STOP, EXIT",
    `${FOUR}\nSACC, THRESHOLD=6`,
    COUNTING,
    [],
    [1, 2, 3],
  ],
  "stopping at the limit": [
    "SBBB, R=P, WHEN=LIMIT, DO=STOP, EXIT",
    `${FOUR}\nSCTR, STEP=BYTE, LIMIT=2`,
    COUNTING,
    [],
    [1, 2],
  ],
  "a table whose base is indexed": [
    "SBBB, T1=P, R=TEU, EXIT",
    "SOURCE(P), A, COUNT=3\nLOOKUP, B, SHIFT1=3, STEP=32, COUNT=2, RESET\nEXTRACT, 0, LENGTH=8\nSINK, C",
    [1, 1, 2],
    COUNTING,
    [2, 6, 3],
  ],
  "a long argument and a whole word": [
    "SBBB, T1=P, R=TEU, EXIT",
    "SOURCE(P), A, COUNT=2\nLOOKUP, B, SHIFT1=2, LONG, ROLL=2\nEXTRACT, 8, LENGTH=64\nSINK, C",
    [1, 2],
    COUNTING,
    [5, 6, 7, 8, 9, 10, 11, 12],
  ],
  "a counter that overflows": [
    "SBBB, T1=P, WHEN=OVERFLOW, DO=READSCTR, EXIT",
    "SOURCE(P), A, STEP=0, COUNT=600\nLOOKUP, $FAST, ACTION=COUNT, COUNTER=8\nSCTR, STEP=BYTE\nSINK, C",
    [],
    [],
    [1, 0, 2, 0],
  ],
  "indirect load": [
    "SILS, EXIT",
    "SOURCE(P), A, COUNT=3\nSOURCE(Q), 0, COUNT=2\nLOOKUP, B, SHIFT1=4\nSINK, C",
    [2, 0, 1],
    COUNTING,
    [5, 6, 1, 2, 3, 4],
  ],
  "indirect store": [
    "SILS, STORE, EXIT",
    "SOURCE(P), A, COUNT=3\nSOURCE(Q), B, COUNT=2\nLOOKUP, C, SHIFT1=4\nSINK, 0",
    [2, 0, 1],
    COUNTING,
    [3, 4, 5, 6, 1, 2],
  ],
  "an indirect load whose argument a match ends": [
    "SILS, EXIT",
    "SOURCE(P), A, RESET\nLEVEL(P), STEP=32, COUNT=2\nSOURCE(Q), 0, COUNT=1\nLOOKUP, B, SHIFT1=3, LONG\nSINK, C\nMATCH(W), AT=P, BYTE=0, ACTION=END",
    [1, 2, 0, 9, 5, 0],
    COUNTING,
    [4, 6],
  ],
  "an indirect load that skips an argument and drops a byte": [
    "SILS, WHEN=X, DO=DROP, EXIT",
    "SOURCE(P), A, COUNT=3\nSOURCE(Q), 0, COUNT=2\nLOOKUP, B, SHIFT1=4\nSINK, C\nMATCH(W), AT=P, BYTE=2, DO=SKIPP\nMATCH(X), AT=Q, BYTE=3",
    [2, 0, 1],
    COUNTING,
    [5, 6, 4],
  ],
  "an indirect load whose fields are cut short": [
    "SILS, EXIT",
    "SOURCE(P), A, COUNT=3\nSOURCE(Q), 0, COUNT=4\nLOOKUP, B, SHIFT1=5\nSINK, C\nMATCH(W), AT=Q, BYTE=2, DO=ENDQ\nMATCH(X), AT=Q, BYTE=5, DO=SKIPQ\nMATCH(Y), AT=Q, BYTE=11, DO=SKIPQ",
    [0, 1, 2],
    COUNTING,
    [1, 2, 5, 7, 8, 9, 10, 11],
  ],
  "a conditional adjustment": [
    "SCA, A+7, DO=SKIPP, ALSO=INSERT\nSCA, A+6, DO=SKIPP\nSBBB, R=P, EXIT",
    `${FOUR}\nADJUSTER, INSERT=9`,
    COUNTING,
    [],
    [9, 2, 3, 4],
  ],
  "a branch on a bit that it resets": [
    "SBBB, R=P\nSBB, B, TO=GO, CHANGE=RESET\nSBR, DONE, EXIT",
    "SOURCE(P), A, COUNT=2\nSINK, C",
    COUNTING,
    [128],
    [1, 2, 3, 4],
  ],
};

describe("the units", () => {
  it.each(Object.entries(ROWS))("%s", async (_, [instructions, setup, a, b, expected]) => {
    const bench = await streamed(instructions, setup, a, b);
    expect(bench.get("C", expected.length + 2)).toEqual([...expected, 0, 0]);
  });

  it("clear each word that a replacing sink enters", async () => {
    const bench = await streamed(COPY, "SOURCE(P), A, COUNT=2\nSINK, B+8, REPLACE", [7, 8], COUNTING);
    expect(bench.get("B", 9)).toEqual([0, 7, 8, 0, 0, 0, 0, 0, 9]);
  });

  it("deal fields into buckets through pointers that count", async () => {
    const setup =
      "SOURCE(P), A, COUNT=4\nSOURCE(Q), B, COUNT=1\nSINK, 0\nLOOKUP, $FAST, SHIFT1=6, ACTION=COUNT, COUNTER=16, DISPLACEMENT=52";
    const bench = await streamed(
      "SILS, STORE, USE=RIGHT, EXIT",
      setup,
      [1, 0, 1, 0],
      COUNTING,
      "SLC, $FAST\nVF, 0; VF, C; VF, 0; VF, C+16",
    );
    expect(bench.get("C", 5)).toEqual([2, 4, 1, 3, 0]);
  });

  it("count no faster than a unit of the fast memory cycles", async () => {
    const time = async (bytes) => {
      const setup =
        "SOURCE(P), A, COUNT=2, RESET\nLEVEL(P), COUNT=20000\nLOOKUP, $FAST, SHIFT1=6, ACTION=COUNT, COUNTER=24";
      return (await streamed("SBBB, T1=P, EXIT", setup, bytes)).machine.microseconds / 40000;
    };
    expect(await time([0, 0])).toBeCloseTo(0.7, 1);
    expect(await time([0, 1])).toBeCloseTo(0.35, 1);
  });
});

describe("sequential look-up", () => {
  const TABLE = `T: TABLE(64), 8
    ENTRY(0, STOP)
    ENTRY(1, NEXT=T), 11
    ENTRY(2, NEXT=T), 21, 22
    ENTRY(3, NEXT=T, SKIPR)
    ENTRY(4, NEXT=T, BACKR)
    ENTRY(5, NEXT=T, ADVANCE=2), 51
    ENTRY(6, NEXT=U, ADVANCE=BACK)
    U: TABLE(64), 8
    ENTRY(1, NEXT=T, ADVANCE=2), 61`;

  it.each([
    ["moves the sink as an entry says", "", [1, 3, 2, 4, 1], [11, 0, 21, 11]],
    ["goes back a byte", "", [1, 6, 2], [11, 61, 21, 22]],
    ["drops an entry's bytes", "MATCH(W), AT=P, BYTE=2, DO=DROP", [1, 2, 1], [11, 11]],
    ["drops an argument", "MATCH(W), AT=P, BYTE=7, ACTION=DROP", [1, 7, 1], [11, 11]],
    ["adds a skip to the advance", "MATCH(W), AT=P, BYTE=5, DO=SKIPP", [5, 7, 7, 1], [51, 11]],
    ["holds a byte", "SCTR, STEP=LOOKUP, LIMIT=1\nADJUST, WHEN=LIMIT, DO=HOLDP", [1, 2], [11, 11, 21, 22]],
    ["ends a level on a match", "MATCH(W), AT=P, BYTE=2, ACTION=END", [2, 7, 7, 7, 7, 7, 7, 7, 1], [21, 22, 11]],
    ["ends a level by a reaction", "MATCH(W), AT=P, BYTE=5, DO=ENDP", [5, 7, 7, 7, 7, 7, 7, 7, 1], [51, 11]],
    ["ends at a word that is no entry", "", [1, 7, 1], [11]],
  ])("%s", async (_, more, bytes, expected) => {
    const setup = `SOURCE(P), A, RESET\nLEVEL(P), STEP=64\nLOOKUP, T\nSINK, C\n${more}`;
    const bench = await streamed("SSTL, EXIT", setup, bytes, [], TABLE);
    expect(bench.get("C", expected.length + 2)).toEqual([...expected, 0, 0]);
  });
});

describe("faults", () => {
  it.each([
    [
      "SBBB, T1=P, EXIT",
      "SOURCE(P), A\nLOOKUP, B, ACTION=COUNT",
      /SBBB at 38.0 tried to count outside the fast memory/,
    ],
    [COPY, "SOURCE(P), A\nSINK, $SETUP-8", /reached a register, a set-up word/],
    ["SCLEAR, 0.0, EXIT", "", /SCLEAR at 38.0 reached a register/],
    ["SBBB, P", "SOURCE(P), A, COUNT=1", /no stream instruction at 41.0; EXIT/],
  ])("stop a disabled machine: %s", async (instruction, setup, message) => {
    const { computer } = await loaded(program(instruction, setup));
    expect(computer.advance(1000)).toMatchObject({ reason: "fault", message: expect.stringMatching(message) });
  });
});
