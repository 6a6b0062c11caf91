import { createHash } from "node:crypto";
import { createHost, InputError } from "@bigiron/host";
import fc from "fast-check";
import { expect, it } from "vitest";
import { damaged, startToy } from "../../../test/support/start.js";
import { COUNTDOWN, toy } from "../../../test/support/toy.js";
import { decodeState, encodeState } from "../src/snapshot/encoding.js";

/** A snapshot whose body is changed and whose checksum is made right again. */
function forge(snapshot, change) {
  const file = JSON.parse(snapshot);
  change(file.body, file);
  return JSON.stringify({ ...file, sha256: createHash("sha256").update(JSON.stringify(file.body)).digest("hex") });
}

it("holds the configuration, media, symbols and a half-typed line", async () => {
  const { host } = await startToy();
  const first = await host.create("toy", { cycle: 7 });
  first.load(first.assemble(COUNTDOWN));
  first.attach("reader", "ONE\nTWO\n", { name: "deck.txt" });
  await first.run({ limit: 13 });
  const second = await host.restore(await first.save());
  const lines = [];
  second.onOutput(({ line }) => lines.push(line));
  expect(await second.run()).toMatchObject({ instructions: 37, microseconds: 259 });
  expect(lines).toEqual(["7", "9", "10"]);
  expect(second.examine("SUM")).toBe(10n);
  expect(second.unit("reader").mounted().name).toBe("deck.txt");
  expect(new TextDecoder().decode(second.unit("reader").contents())).toBe("ONE\nTWO\n");
});

it("survives being reformatted and saved by an editor", async () => {
  const { host, computer } = await startToy();
  const pretty = JSON.stringify(JSON.parse(await computer.save()), null, 2).replaceAll("\n", "\r\n");
  expect((await host.restore(new Uint8Array(Buffer.from(`\uFEFF${pretty}`, "utf16le")))).examine("N")).toBe(4n);
});

it.each([
  [(text) => text.slice(0, -40), /damaged or cut short/],
  [(text) => text.replace('"ac":0', '"ac":1'), /checksum does not match/],
  [() => "hello", /not a bigiron snapshot/],
  [(text) => forge(text, (_, file) => Object.assign(file, { version: 9 })), /version 9/],
  [(text) => forge(text, (body) => Object.assign(body, { machine: "rice" })), /snapshot of rice, not of toy/],
  [(text) => forge(text, (body) => Object.assign(body, { stateVersion: 2 })), /state is of version 2/],
  [(text) => forge(text, (body) => Object.assign(body.configuration, { cycle: -1 })), /cycle must be >= 1/],
  [
    (text) => forge(text, (body) => Object.assign(body.state, { stalls: "x" })),
    /state\.stalls should be of type number/,
  ],
  [(text) => forge(text, (body) => Object.assign(body.state, { link: undefined })), /state\.link is missing/],
  [(text) => forge(text, (body) => Object.assign(body.state.memory.cells, { inflated: 64 })), /cells should hold 8192/],
  [(text) => forge(text, (body) => Object.assign(body.state.memory.cells, { inflated: 2 ** 40 })), /more than 512 MiB/],
  [(text) => forge(text, (body) => Object.assign(body.units, { drum: {} })), /units\.drum/],
])("changes nothing when a restore fails (%#)", async (spoil, message) => {
  const { computer } = await startToy();
  const snapshot = await computer.save();
  await computer.run({ limit: 5 });
  const before = await computer.save();
  await expect(computer.restore(spoil(snapshot), "old.json")).rejects.toThrow(
    new RegExp(`^old.json: .*${message.source}`),
  );
  expect(await computer.save()).toBe(before);
});

it("lets a plugin migrate an older state", async () => {
  const host = createHost();
  const migrate = (state, from) => ({ ...state, ac: 100 + from });
  await host.use({ ...toy, manifest: { ...toy.manifest, stateVersion: 2 }, migrate });
  expect((await host.restore(await (await startToy()).computer.save())).examine("AC")).toBe(101n);
});

it("refuses any damage that matters, with an InputError", async () => {
  const { host, computer } = await startToy();
  const snapshot = await computer.save();
  await fc.assert(
    fc.asyncProperty(damaged(fc, snapshot, ["{", "}", '"', "null", "1"]), async (text) => {
      const outcome = await host.restore(text).then(
        (copy) => copy.save(),
        (error) => error,
      );
      expect(outcome === snapshot || outcome instanceof InputError).toBe(true);
    }),
  );
});

it("encodes every kind of value that a state may hold", () => {
  const values = { withBigInt: true, withTypedArray: true, key: fc.constantFrom("a", "$", "value", "kind") };
  fc.assert(
    fc.property(
      fc.anything(values).filter((value) => !JSON.stringify(encodeState(value)).includes("Clamped")),
      (value) => {
        expect(decodeState(JSON.parse(JSON.stringify(encodeState(value))))).toEqual(value);
      },
    ),
  );
  expect(Object.isFrozen(decodeState(encodeState(Object.freeze({ $: 1 }))))).toBe(true);
});
