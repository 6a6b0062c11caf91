import { CONTRACT, InputError, type MachinePlugin, type Manifest } from "@bigiron/plugin";
import { configurationSchema, defaultConfiguration } from "./configuration.js";
import { list, record, type Validator } from "./validation.js";

const text = { type: "string", minLength: 1 };
const flag = { type: "boolean" };
const count = { type: "integer", minimum: 1 };
const width = { ...count, maximum: 1024 };
const radix = { enum: [2, 8, 10, 16] };
const evidence = record({ grade: { enum: ["documented", "derived", "reconstructed"] }, source: text });
const fields = list(record({ name: text, from: { type: "integer", minimum: 0 }, bits: count }));
const register = record(
  {
    name: { type: "string", pattern: "^[^a-z\\s=/]+$" },
    bits: width,
    help: text,
    role: { enum: ["register", "counter", "switch", "light"] },
    radix,
    readOnly: flag,
    group: text,
    fields,
  },
  ["role", "radix", "readOnly", "group", "fields"],
);
const kinds = "card-reader card-punch printer typewriter keyboard tape paper-reader paper-punch drum disk".split(" ");
const unit = record({ name: text, kind: { enum: kinds }, help: text, evidence, boot: flag, aliases: list(text) }, [
  "boot",
  "aliases",
]);
const optional = {
  introduction: text,
  designStudy: flag,
  addressBits: width,
  wordRadix: radix,
  keys: list(record({ name: text, help: text })),
  units: list(unit),
  instructions: list(record({ mnemonic: text, code: text, summary: text, group: text, evidence }, ["group"])),
  formats: list(record({ name: text, kind: { enum: ["instruction", "number", "other"] }, bits: count, fields })),
  configuration: { type: "object", additionalProperties: { type: "object" } },
  sources: list(text),
  stateVersion: count,
};
const optionalOfMemory = {
  tagBits: { type: "integer", minimum: 0, maximum: 8 },
  addressing: text,
  registerWords: count,
  topRegisterWords: count,
};
const MANIFEST = record(
  {
    contract: count,
    id: { type: "string", pattern: "^[a-z][a-z0-9-]*$" },
    name: text,
    year: { type: "integer" },
    summary: text,
    wordBits: width,
    radix,
    memory: record({ words: count, ...optionalOfMemory }, Object.keys(optionalOfMemory)),
    registers: list(register),
    ...optional,
  },
  Object.keys(optional),
);

function checkConsistency(subject: string, manifest: Manifest): void {
  for (const kind of ["registers", "units", "keys"] as const) {
    const seen = new Set<string>();
    for (const [index, { name }] of (manifest[kind] ?? []).entries()) {
      if (seen.has(name.toUpperCase())) throw new InputError(`${subject}: ${kind}.${index}.name repeats ${name}`);
      seen.add(name.toUpperCase());
    }
  }
  for (const kind of ["registers", "formats"] as const) {
    for (const [index, whole] of (manifest[kind] ?? []).entries()) {
      const wide = whole.fields?.findIndex(({ from, bits }): boolean => from + bits > whole.bits) ?? -1;
      if (wide >= 0)
        throw new InputError(`${subject}: ${kind}.${index}.fields.${wide} runs past bit ${whole.bits - 1}`);
    }
  }
  if (manifest.wordBits % (manifest.addressBits ?? 1) !== 0) {
    throw new InputError(`${subject}: addressBits must divide wordBits`);
  }
}

/** Refuses anything that is not a plugin of this contract, naming the field. */
export async function checkPluginShape(
  origin: string,
  candidate: unknown,
  validator: Validator,
): Promise<MachinePlugin> {
  const { manifest, create } = (candidate ?? {}) as Partial<MachinePlugin>;
  if (typeof manifest !== "object" || manifest === null) {
    throw new InputError(`${origin}: manifest is missing; a plugin module's default export is { manifest, create }`);
  }
  const subject = `${origin}: manifest`;
  if (manifest.contract !== CONTRACT) {
    throw new InputError(`${subject}: contract is ${manifest.contract}, but this bigiron takes contract ${CONTRACT}`);
  }
  await validator.check(subject, manifest, MANIFEST);
  checkConsistency(subject, manifest);
  if (manifest.configuration) {
    const schema = configurationSchema(manifest);
    await validator.check(`${subject}: configuration defaults`, defaultConfiguration(manifest), manifest, schema);
  }
  if (typeof create !== "function") throw new InputError(`${origin}: create must be a function`);
  return candidate as MachinePlugin;
}
