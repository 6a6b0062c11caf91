import { decodeText, normalizeText } from "@bigiron/io/internal";
import { type Configuration, InputError, type Json } from "@bigiron/plugin";
import { sha256 } from "../checksum.js";
import type { Checkpoint } from "../installation.js";
import type { Names } from "../places.js";
import { list, record, type Validator } from "../validation.js";
import { decodeState, encodeState } from "./encoding.js";

const FORMAT = "bigiron-snapshot";
const VERSION = 1;

export interface Snapshot extends Checkpoint {
  readonly machine: string;
  readonly stateVersion: number;
  readonly configuration: Configuration;
  readonly names: Names;
}

const object = { type: "object" };
const text = { type: "string" };
const natural = { type: "integer", minimum: 0 };
const symbol = record({ text, location: { type: "number" }, bits: natural }, ["location", "bits"]);
const BODY = record({
  machine: text,
  stateVersion: natural,
  configuration: object,
  names: record({ symbols: { ...object, additionalProperties: symbol }, sourceMap: list(object) }),
  state: object,
  units: { ...object, additionalProperties: object },
  service: { ...record({ name: text, state: object }), nullable: true },
  unfinishedLines: { ...object, additionalProperties: text },
});

function checksum(body: Json): string {
  return sha256(new TextEncoder().encode(JSON.stringify(body)));
}

export function writeSnapshot(snapshot: Snapshot): string {
  const body = encodeState(snapshot);
  return `${JSON.stringify({ format: FORMAT, version: VERSION, sha256: checksum(body), body })}\n`;
}

export async function readSnapshot(name: string, file: string | Uint8Array, validator: Validator): Promise<Snapshot> {
  const source = typeof file === "string" ? normalizeText(file) : decodeText(name, file);
  if (!source.includes(`"${FORMAT}"`)) throw new InputError(`${name}: this is not a bigiron snapshot`);
  let snapshot: unknown;
  try {
    const { version, sha256, body } = JSON.parse(source);
    if (version !== VERSION) {
      throw new InputError(`${name}: the snapshot is of version ${version}, and this bigiron reads version ${VERSION}`);
    }
    if (checksum(body ?? null) !== sha256) throw new Error("its checksum does not match");
    snapshot = decodeState(body);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${name}: the snapshot is damaged or cut short: ${(error as Error).message}`);
  }
  await validator.check(`${name}: the snapshot is damaged`, snapshot, BODY);
  return snapshot as Snapshot;
}
