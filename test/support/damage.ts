import fc from "fast-check";

const AWKWARD = [
  ..."()[]{},.;:'\"*/+-=$#%&|^~\\<>@_ \t\n\0\u2192\u20ac\u{1f600}\ud800",
  ...[
    "0",
    "-1",
    "32768",
    "262143",
    "4294967296",
    "9007199254740993",
    "9".repeat(400),
    "1E999999999",
    "1.0E-99999",
    "0x",
  ],
  ...["constructor", "__proto__", "toString", "NaN"],
];
const TOKEN = /\w+|[^\w]/gu;

/** One of the texts, with some tokens replaced, dropped or repeated: by awkward ones, or by others from the texts. */
export function damaged(texts) {
  const tokens = texts.map((text) => text.replace(/^[;'*].*\n/gm, "").match(TOKEN));
  const piece = fc.oneof(fc.constantFrom(...AWKWARD), fc.constantFrom(...new Set(tokens.flat())));
  const edit = fc.record({
    at: fc.noBias(fc.nat()),
    dropped: fc.constantFrom(0, 1, 1, 1, 2, 5),
    pieces: fc.array(piece, { maxLength: 2 }),
    times: fc.constantFrom(1, 1, 1, 1, 1, 2, 40, 600),
  });
  return fc.tuple(fc.constantFrom(...tokens), fc.array(edit, { minLength: 1, maxLength: 3 })).map(([clean, edits]) => {
    const parts = [...clean];
    for (const { at, dropped, pieces, times } of edits) {
      const solid = parts.flatMap((part, index) => (part === " " ? [] : [index]));
      parts.splice(solid[at % solid.length], dropped, pieces.join("").repeat(times));
    }
    return parts.join("");
  });
}

/** One of the files with some bytes changed, and perhaps cut short; or any bytes at all. */
export function damagedBytes(files) {
  const changes = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.nat(255)), { maxLength: 3 });
  const changed = fc.tuple(fc.constantFrom(...files), changes, fc.nat(9)).map(([clean, edits, cut]) => {
    const bytes = clean.slice(0, cut < 6 ? undefined : -cut);
    for (const [at, byte] of edits) bytes[at % bytes.length] = byte;
    return bytes;
  });
  return fc.oneof({ arbitrary: changed, weight: 4 }, { arbitrary: fc.uint8Array({ maxLength: 400 }), weight: 1 });
}
