import { createHost } from "@bigiron/host";

export const host = createHost();

/** Statements are given without their leading blanks, and a label ends in a colon. */
export function strap(lines) {
  return lines.map((line) => line.replace(/^(?:(\w+): )?/, (_, label = "") => label.padEnd(9))).join("\n");
}

export async function loaded(source, settings = {}) {
  const computer = await host.create("ibm7030", { memoryWords: 49152, ...settings });
  computer.load(computer.assemble(Array.isArray(source) ? strap(source) : source));
  return computer;
}

export async function finished(source, settings) {
  const computer = await loaded(source, settings);
  const { stop } = await computer.run({ limit: 5_000_000 });
  if (stop.reason !== "halt") throw new Error(stop.message);
  return computer;
}

export const cause = (computer, name) =>
  computer.machine.timing.report().causes.find((c) => c.name === name).microseconds;

/**
 * Runs 1,000 copies of a statement, in which # is the copy's number, as IBM did. Returns the computer and the
 * microseconds for each copy. Index 1 counts down from 100,000, index 2 refills itself, and DATA holds ones.
 */
export async function repeated(statement, settings = { timing: "built" }) {
  const copies = Array.from({ length: 1000 }, (_, at) => statement.replaceAll("#", at));
  const computer = await loaded(
    [
      "START: LX,$1,MANY; LX,$2,AGAIN; LX,$3,FILL; L(N),ONE",
      "NEXT: ST(N),DATA($3); CB+,$3,NEXT",
      "K(N),ONE; KVI,$1,5.0",
      "CNOP",
      ...copies,
      "BEW,$",
      "SLC,32768.0",
      "DATA: DR(N),1024",
      "ONE: DD(N),1",
      "MANY: XW,0,100000",
      "AGAIN: XW,0,1,$",
      "FILL: XW,0,1024",
      "END,START",
    ],
    settings,
  );
  await computer.run({ limit: 4 + 2048 + 2 + 100 });
  const before = computer.machine.timing.report();
  await computer.run({ limit: 800 });
  const after = computer.machine.timing.report();
  const arithmetic = (after.units[1].microseconds - before.units[1].microseconds) / 800;
  return { each: (after.microseconds - before.microseconds) / 800, arithmetic };
}

/** IBM 7030 Performance Characteristics, volume 2: microseconds for each of a long run of one instruction. */
export const MEASURED = [
  ["LVI,$4,1.0", 3.31],
  ["V+I,$4,1.0", 3.31],
  ["V+IC,$1,1.0", 3.92],
  ["V+ICR,$2,1.0", 8.13],
  ["LV,$4,DATA+#.0", 5.42],
  ["V+,$4,DATA+#.0", 5.27],
  ["LX,$4,DATA+#.0", 5.73],
  ["SX,$4,DATA", 3.46],
  ["SV,$4,DATA", 7.81],
  ["LVS,$4,$5", 6.48],
  ["LVS,$0,$1,$2,$3,$4,$5,$6,$7,$8,$9,$10,$11,$12,$13,$14,$15", 31.78],
  ["CB,$1,$+0.32", 4.82],
  ["CBZ,$1,$+0.32", 4.52],
  ["CBRZ,$2,$+0.32", 11.14],
  ["BXL,$+0.32", 4.52],
  ["BZXL,$+0.32", 2.26],
  ["BZAL,$+0.32", 19.78],
  ["BAL,$+0.32", 7.2],
  ["TI,1,DATA,DATA+16.0", 14],
  ["TI,15,DATA,DATA+16.0", 56],
  ["M+(BU,8),DATA", 6.63],
  ["M+(BU,8),DATA+0.60", 15.96],
  ["+(N),ONE", 2.41],
];
