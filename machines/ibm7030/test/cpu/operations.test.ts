import { describe, expect, it } from "vitest";
import { decode } from "../../src/cpu/decode.js";
import { operationOf, operations } from "../../src/instructions.js";
import { checkRows, code } from "./bench.js";
import { branchRows, indexRows, systemRows } from "./rows-control.js";
import { fieldRows } from "./rows-field.js";
import { floatingRows } from "./rows-floating.js";

describe("floating point", () => checkRows(floatingRows));
describe("variable fields", () => checkRows(fieldRows));
describe("index arithmetic and transmission", () => checkRows(indexRows));
describe("branching", () => checkRows(branchRows));
describe("registers, protection, interrupts and execution", () => checkRows(systemRows));

it("has a row for each of the 112 operations", () => {
  const tested = new Set();
  for (const [, statements] of [...floatingRows, ...fieldRows, ...indexRows, ...branchRows, ...systemRows]) {
    const word = code(statements);
    tested.add(decode(Number(BigInt.asIntN(32, word >> 32n)), Number(BigInt.asIntN(32, word))));
    if (statements.startsWith("SIC")) tested.add(operationOf("storeCounter", 0));
  }
  expect(operations).toHaveLength(112);
  expect(operations.filter((operation) => !tested.has(operation))).toEqual([]);
});
