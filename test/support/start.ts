import { createHost } from "@bigiron/host";
import { COUNTDOWN, toy } from "./toy.js";

/** A toy machine with a program loaded, its host, and the lines that it prints. */
export async function startToy(source = COUNTDOWN, options = {}) {
  const host = createHost(options);
  await host.use(toy);
  const computer = await host.create("toy");
  computer.load(computer.assemble({ name: "test.toy", text: source }));
  const lines = [];
  computer.onOutput(({ line }) => lines.push(line));
  return { host, computer, lines };
}

export function memoryStore(texts = {}) {
  const files = new Map(Object.entries(texts).map(([name, text]) => [name, new TextEncoder().encode(text)]));
  return { files, read: (name) => files.get(name), write: (name, bytes) => void files.set(name, bytes) };
}

/** A text with a few pieces put in or taken out, for fuzzing readers. */
export function damaged(fc, text, pieces) {
  const edit = fc.tuple(
    fc.nat(text.length),
    fc.nat(6),
    fc.oneof(fc.constantFrom("", ...pieces), fc.string({ unit: "binary" })),
  );
  return fc
    .array(edit, { minLength: 1, maxLength: 4 })
    .map((edits) => edits.reduce((now, [at, cut, piece]) => now.slice(0, at) + piece + now.slice(at + cut), text));
}
