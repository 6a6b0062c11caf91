import { readBits, WordMemory, writeBits } from "@bigiron/memory";
import fc from "fast-check";
import { expect, it } from "vitest";

it("behaves as one long string of bits at every word width", () => {
  const write = fc.tuple(fc.nat(100), fc.integer({ min: 1, max: 70 }), fc.bigInt(0n, 2n ** 70n - 1n));
  fc.assert(
    fc.property(fc.constantFrom(36, 48, 54, 64), fc.array(write), (wordBits, writes) => {
      const memory = new WordMemory({ words: 5, wordBits });
      let model = "0".repeat(5 * wordBits);
      for (const [at, bits, value] of writes) {
        writeBits(memory, wordBits, at, bits, value);
        model = model.slice(0, at) + value.toString(2).padStart(70, "0").slice(-bits) + model.slice(at + bits);
      }
      expect(readBits(memory, wordBits, 3, 170)).toBe(BigInt(`0b${model.slice(3, 173)}`));
      expect(memory.read(1)).toBe(BigInt(`0b${model.slice(wordBits, 2 * wordBits)}`));
    }),
  );
});

it("keeps tags apart, and tells the watcher only of a running machine's references", () => {
  const memory = new WordMemory({ words: 4, wordBits: 54, tagBits: 2 });
  const seen = [];
  memory.watcher = { read: (word) => seen.push(`read ${word}`), write: (word) => seen.push(`write ${word}`) };
  memory.writeTag(1, 3);
  memory.write(1, 7n);
  memory.store(2, memory.load(1));
  expect([memory.read(2), memory.readTag(1), memory.readTag(2), seen]).toEqual([7n, 3, 0, ["read 1", "write 2"]]);
});
