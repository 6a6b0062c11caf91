import { readFileSync } from "node:fs";
import { deflateRawSync } from "node:zlib";
import { InputError } from "@bigiron/plugin";
import fc from "fast-check";
import { expect, it } from "vitest";
import { damaged } from "../../../test/support/start.js";
import { readRoute } from "../src/page/route.js";
import { readLink, readWork, textMedium, workOf, writeLink, writeWork } from "../src/work.js";

const sample = (name) => readFileSync(new URL(`samples/${name}`, import.meta.url), "utf8").trim();
const LINK = readRoute(sample("link-1.txt")).link;

it("reads the samples of version 1", () => {
  const expected = {
    machine: "ibm709",
    name: "square.f",
    source: expect.stringMatching(/^ {6}READ 1,N\n[\s\S]*END\n$/),
    configuration: {},
    media: { reader: textMedium("reader", "   12\n") },
    breakpoints: [3],
  };
  expect(readWork("It", sample("work-1.json"))).toEqual(expected);
  expect(readLink(LINK)).toEqual(expected);
});

it("carries any text and bytes through a link of plain characters", () => {
  fc.assert(
    fc.property(fc.string({ unit: "binary" }), fc.uint8Array(), (source, bytes) => {
      const work = { ...workOf("m", { name: "a.f", source }), media: { tape: { name: "t", bytes, readOnly: true } } };
      expect(writeLink(work)).toMatch(/^1\/[\w-]+$/);
      expect(readLink(writeLink(work))).toEqual(work);
    }),
  );
});

it("leaves out a large medium", () => {
  const work = workOf("m", { name: "a.f", source: "", media: { large: "x".repeat(2 ** 18 + 1), small: "x" } });
  expect(Object.keys(readWork("It", writeWork(work)).media)).toEqual(["small"]);
});

it("refuses later versions, and links that unpack to too much", () => {
  expect(() => readLink(LINK.replace("1/", "2/"))).toThrow("of version 2");
  expect(() => readWork("It", sample("work-1.json").replace('"version":1', '"version":2'))).toThrow("of version 2");
  expect(() => readLink(`1/${deflateRawSync(Buffer.alloc(2 ** 25)).toString("base64url")}`)).toThrow("4 MiB");
});

it("meets damage with a program or a complaint", () => {
  const survives = (read) => (text) => {
    try {
      expect(read(text).source).toBeTypeOf("string");
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  };
  const pieces = ["null", "[]", "{}", '"', "/", "7"];
  fc.assert(fc.property(damaged(fc, LINK, pieces), survives(readLink)));
  fc.assert(
    fc.property(
      damaged(fc, sample("work-1.json"), pieces),
      survives((text) => readWork("It", text)),
    ),
  );
});
