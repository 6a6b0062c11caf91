import { CONTRACT, type Evidence, type Field, type InstructionDeclaration, type Manifest } from "@bigiron/plugin";
import { KEYS, REGISTERS } from "./console.js";
import { ERM, FAMILIES, type Family, type Order, TESTS, type Test } from "./instructions.js";
import { NUMBER_FIELDS } from "./numbers.js";
import { FIRST_SPECIAL, FIRST_STORAGE, octal, WORD_BITS, WORDS } from "./word.js";

export const INSTRUCTION_FIELDS: readonly Field[] = [
  { name: "IF", from: 0, bits: 3 },
  { name: "F", from: 3, bits: 3 },
  { name: "class", from: 6, bits: 3 },
  { name: "Op1-Op4", from: 9, bits: 12 },
  { name: "ISt", from: 21, bits: 3 },
  { name: "St", from: 24, bits: 3 },
  { name: "IM", from: 27, bits: 3 },
  { name: "IA", from: 30, bits: 1 },
  { name: "BM", from: 31, bits: 8 },
  { name: "M", from: 39, bits: 15 },
];

function manual(section: string): Evidence {
  return { grade: "documented", source: `1958 manual, section ${section}` };
}

function orderRows({ group, orders }: Family): InstructionDeclaration[] {
  return orders.map(({ mnemonic, ap1, summary, evidence }: Order) => ({
    mnemonic,
    code: octal(ap1),
    summary,
    group,
    evidence,
  }));
}

function testRow({ mnemonic, code, summary }: Test): InstructionDeclaration {
  const evidence: Evidence = /^[PN]SN$/.test(mnemonic)
    ? { grade: "reconstructed", source: "The test is in the 1958 manual, section V.3; the name is ours" }
    : { grade: "documented", source: "AP1-AP2 Programming, section II.1" };
  return {
    mnemonic: `IF(${mnemonic})`,
    code: `+${octal(code)}`,
    summary: `Only if ${summary}`,
    group: "Tests",
    evidence,
  };
}

export const manifest: Manifest = {
  contract: CONTRACT,
  id: "rice",
  name: "Rice Institute Computer (R1)",
  year: 1961,
  summary: "A university's own machine, with tagged 54-bit words and four actions in every order",
  introduction: [
    "The Rice Institute built this computer for itself in Houston. Its manual is dated 1958, before it ran; it was in full service from 1961 to 1971.",
    "One order does four things: it brings a fast register to U, forms an address from any number of index registers, operates, and then files the result or steps an index. Numbers are in ones' complement, and the exponent of a floating-point number counts powers of 256.",
    "Every word in memory has two tag bits beside its 54. A program can mark the last number of a list and let the machine notice, by a test or by a trap.",
  ].join("\n\n"),
  wordBits: WORD_BITS,
  radix: 8,
  memory: {
    words: WORDS,
    tagBits: 2,
    registerWords: FIRST_STORAGE,
    topRegisterWords: WORDS - FIRST_SPECIAL,
    addressing: "15-bit word addresses, plus any of eight B registers; immediate, or indirect to any depth",
  },
  registers: REGISTERS,
  keys: KEYS,
  units: [
    { name: "reader", kind: "paper-reader", help: "Seven-hole paper tape reader", boot: true, evidence: manual("XIV") },
    { name: "punch", kind: "paper-punch", help: "Seven-hole paper tape punch", evidence: manual("V.3") },
    { name: "printer", kind: "printer", help: "Line printer: 108 columns, 64 characters", evidence: manual("XIII") },
    { name: "typewriter", kind: "typewriter", help: "Console typewriter: words in octal", evidence: manual("V.3") },
  ],
  instructions: [
    ...FAMILIES.flatMap(orderRows),
    {
      mnemonic: "ERM",
      code: `+${octal(ERM)}`,
      summary: "With an order that sets or adds to a B register: repeat the next order until a test or trap ends it",
      group: "Index, lights and shifts",
      evidence: { grade: "reconstructed", source: "AP1-AP2 Programming, section II.4; how a repeat ends is ours" },
    },
    ...TESTS.map(testRow),
  ],
  formats: [
    { name: "Order", kind: "instruction", bits: WORD_BITS, fields: INSTRUCTION_FIELDS },
    { name: "Number (exponent 00 for fixed point)", kind: "number", bits: WORD_BITS, fields: NUMBER_FIELDS },
  ],
  configuration: {
    orderCode: {
      description: "The order code: that of the working machine as AP1 lists it, or that of the 1958 manual",
      enum: ["ap1", "1958"],
      default: "ap1",
    },
    notation: {
      description: "Numbers in source: octal unless marked d (ap1), or decimal unless marked + (ap2)",
      enum: ["ap1", "ap2"],
      default: "ap1",
    },
  },
  sources: [
    "A Manual for the Rice Institute Computer, 1 September 1958, with handwritten corrections",
    "AP1-AP2 Programming, Rice Computer Project, undated",
  ],
};
