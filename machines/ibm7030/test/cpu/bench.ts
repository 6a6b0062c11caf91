import { formatDiagnostic } from "@bigiron/plugin";
import { expect, it } from "vitest";
import { assembler } from "../../src/assembler/index.js";
import { indicatorNames } from "../../src/instructions.js";
import { Stretch } from "../../src/machine.js";
import { processorRegisters } from "../../src/registers.js";

export const WORDS = 16384;

export function newMachine(attachments = {}) {
  return new Stretch({ memoryWords: WORDS }, { print() {} }, attachments);
}

/** Assembles statements, separated by semicolons, from word 100. */
export function assemble(statements) {
  const text = ["SLC, 100.0", ...statements.split(";"), "END, 100.0"].map((line) => `         ${line}\n`).join("");
  const { program, diagnostics } = assembler.assemble({ name: "test", text }, { configuration: {} });
  if (!program) throw new Error(diagnostics.map(formatDiagnostic).join("\n"));
  return program;
}

/** The word that holds one instruction, or two of half length. */
export const code = (statements) => assemble(statements).words[0].value;

export function indicators(names) {
  return names
    .split(" ")
    .filter(Boolean)
    .reduce((bits, name) => {
      if (!indicatorNames.includes(name)) throw new Error(`no indicator ${name}`);
      return bits | (1n << BigInt(63 - indicatorNames.indexOf(name)));
    }, 0n);
}

const namesOf = (bits) => indicatorNames.filter((_, n) => (bits >> BigInt(63 - n)) & 1n).join(" ");

/** Keys are registers or word numbers. IND and MASK are lists of names, and IC is in words. */
export function set(machine, values) {
  for (const [key, value] of Object.entries(values)) {
    if (/^\d/.test(key)) machine.memory.write(Number(key), BigInt(value));
    else if (key === "IC") machine.jump(value * 64);
    else machine.registers[key].set(typeof value === "string" ? indicators(value) : BigInt(value));
  }
  return machine;
}

export function loaded(statements, given = {}, attachments = {}) {
  const machine = newMachine(attachments);
  for (const { word, value } of assemble(statements).words) machine.memory.write(word, value);
  return set(machine, { IC: 100, ...given });
}

function picture(machine) {
  const shown = { IND: namesOf(machine.registers.IND.get()), IC: machine.location / 64 };
  for (const { name } of processorRegisters) shown[name] ??= machine.registers[name].get().toString(16);
  const { cells } = machine.memory;
  for (let word = 0; word < WORDS; word = word === 0 ? 32 : word + 1)
    if (cells[2 * word] | cells[2 * word + 1]) shown[word] = machine.memory.read(word).toString(16);
  return shown;
}

/**
 * Each row is [what it shows, statements, values before, every value that changes, steps = 1]. Whatever is not listed
 * must stay as it was, and the counter must come to the end of the statements.
 */
export function checkRows(rows) {
  for (const [title, statements, given, changes, steps = 1] of rows) {
    it(`${statements}: ${title}`, () => {
      const machine = loaded(statements, given);
      const last = assemble(statements).sourceMap.at(-1);
      const expected = loaded(statements, { ...given, IC: (last.location + last.bits) / 64, ...changes });
      machine.run(steps);
      expect(picture(machine)).toEqual(picture(expected));
    });
  }
}

/** An index word. The value is in bits, and may be -0. */
export function index(value, count = 0, refill = 0, flag = 0) {
  const sign = value < 0 || Object.is(value, -0) ? 1n : 0n;
  return (
    (BigInt(Math.abs(value)) << 40n) | (sign << 39n) | (BigInt(flag) << 38n) | (BigInt(count) << 18n) | BigInt(refill)
  );
}

/** A floating-point word, from a fraction below 1 in magnitude. Either number may be -0. */
export function float(fraction, exponent, flags = 0) {
  const minus = (number) => (number < 0 || Object.is(number, -0) ? 1n : 0n);
  const bits = BigInt(Math.abs(fraction) * 2 ** 48);
  return (
    (BigInt(Math.abs(exponent)) << 53n) |
    (minus(exponent) << 52n) |
    (bits << 4n) |
    (minus(fraction) << 3n) |
    BigInt(flags)
  );
}

/** The accumulator with a floating-point magnitude, and `low` as the second 48 bits of its fraction. */
export const acc = (fraction, exponent, low = 0) => (float(fraction, exponent) << 64n) | (BigInt(low) << 20n);
