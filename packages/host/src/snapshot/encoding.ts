import type { Json } from "@bigiron/plugin";
import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";
import { bytesOf, isTypedArray } from "../state.js";

const ARRAYS = new Map(
  [
    Int8Array,
    Uint8Array,
    Int16Array,
    Uint16Array,
    Int32Array,
    Uint32Array,
    Float32Array,
    Float64Array,
    BigInt64Array,
    BigUint64Array,
  ].map((kind) => [kind.name, kind]),
);
const LEAST_DEFLATED = 1024;
const MOST_BYTES = 2 ** 29;
const MOST_DEPTH = 64;

function encodeFields(value: object): Json {
  if (Array.isArray(value)) return value.map(encodeState);
  const fields = Object.fromEntries(Object.entries(value).map(([key, item]) => [key, encodeState(item)]));
  return "$" in fields ? { $: "object", value: fields } : fields;
}

/** A state as JSON. What JSON lacks is an object whose field `$` names its kind. */
export function encodeState(value: unknown): Json {
  if (value === undefined) return { $: "undefined" };
  if (typeof value === "bigint") return { $: "bigint", value: value.toString() };
  if (Object.is(value, -0)) return { $: "number", value: "-0" };
  if (typeof value === "number" && !Number.isFinite(value)) return { $: "number", value: String(value) };
  if (typeof value !== "object" || value === null) return value as Json;
  if (isTypedArray(value)) {
    const bytes = bytesOf(value);
    const kind = value instanceof Uint8Array ? "Uint8Array" : value.constructor.name;
    if (bytes.length < LEAST_DEFLATED) return { $: kind, value: btoa(strFromU8(bytes, true)) };
    return { $: kind, inflated: bytes.length, value: btoa(strFromU8(deflateSync(bytes, { level: 3 }), true)) };
  }
  return Object.isFrozen(value) ? { $: "frozen", value: encodeFields(value) } : encodeFields(value);
}

/** The inverse of `encodeState`. Throws if the JSON is no such encoding, or is past the limits. */
export function decodeState(whole: Json): unknown {
  let room = MOST_BYTES;

  function decodeArray(kind: string, text: string, inflated: unknown): unknown {
    const Kind = ARRAYS.get(kind);
    if (!Kind) throw new Error(`it holds a value of the unknown kind ${kind}`);
    const stored = strToU8(atob(text), true);
    if (typeof inflated !== "number") return new Kind(stored.buffer as ArrayBuffer);
    room -= Math.abs(inflated);
    if (room < 0) throw new Error(`it unpacks to more than ${MOST_BYTES / 2 ** 20} MiB`);
    const out = new Uint8Array(inflated);
    inflateSync(stored, { out });
    return new Kind(out.buffer);
  }

  function decode(json: Json, depth: number, marked: boolean = true): unknown {
    if (typeof json !== "object" || json === null) return json;
    if (depth > MOST_DEPTH) throw new Error(`it is nested more than ${MOST_DEPTH} deep`);
    if (Array.isArray(json)) return json.map((item: Json) => decode(item, depth + 1));
    const { $: kind, value, inflated } = json as Record<string, Json>;
    if (kind === undefined || !marked) {
      return Object.fromEntries(Object.entries(json).map(([key, item]) => [key, decode(item, depth + 1)]));
    }
    if (kind === "undefined") return undefined;
    if (kind === "bigint") return BigInt(String(value));
    if (kind === "number") return Number(value);
    if (kind === "object") return decode(value, depth + 1, false);
    if (kind === "frozen") return Object.freeze(decode(value, depth + 1));
    return decodeArray(String(kind), String(value), inflated);
  }

  return decode(whole, 0);
}
