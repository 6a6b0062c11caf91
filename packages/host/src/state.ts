export type TypedArray =
  | Int8Array
  | Uint8Array
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | Float32Array
  | Float64Array
  | BigInt64Array
  | BigUint64Array;

type Branch = Record<string, unknown>;

export function isTypedArray(value: unknown): value is TypedArray {
  return ArrayBuffer.isView(value);
}

export function bytesOf({ buffer, byteOffset, byteLength }: TypedArray): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** Neither a leaf nor a frozen value. An empty typed array can pass for frozen. */
function isMutable(value: unknown): value is Branch {
  return typeof value === "object" && value !== null && (isTypedArray(value) || !Object.isFrozen(value));
}

function sameShape(a: object, b: unknown): b is Branch {
  if (!isMutable(b)) return false;
  if (isTypedArray(a) || isTypedArray(b)) {
    return a.constructor === b.constructor && (a as TypedArray).length === b.length;
  }
  if (Array.isArray(a) || Array.isArray(b)) return Array.isArray(a) && Array.isArray(b);
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key: string): boolean => Object.hasOwn(b, key));
}

function sameContents(a: TypedArray, b: TypedArray): boolean {
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

/** A deep copy. It shares each typed array of an earlier copy that has not changed since. */
export function copyState<T>(value: T, earlier?: unknown): T {
  if (!isMutable(value)) return value;
  const before = earlier !== undefined && sameShape(value, earlier) ? earlier : undefined;
  if (isTypedArray(value)) return (isTypedArray(before) && sameContents(value, before) ? before : value.slice()) as T;
  if (Array.isArray(value)) return value.map((item: unknown, index: number) => copyState(item, before?.[index])) as T;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copyState(item, before?.[key])])) as T;
}

/** The objects of a state, to which a machine may be holding references. */
export function fixedParts(value: unknown, parts: WeakSet<object> = new WeakSet()): WeakSet<object> {
  if (!isMutable(value) || parts.has(value)) return parts;
  parts.add(value);
  if (!isTypedArray(value)) for (const item of Object.values(value)) fixedParts(item, parts);
  return parts;
}

/** Makes `target` equal to `saved`, in place wherever it is among the fixed parts; returns what its parent should hold. */
export function restoreState(target: unknown, saved: unknown, fixed: WeakSet<object>): unknown {
  if (!isMutable(target) || !fixed.has(target) || !sameShape(target, saved)) return copyState(saved);
  if (isTypedArray(target) && isTypedArray(saved)) {
    bytesOf(target).set(bytesOf(saved));
  } else if (Array.isArray(target) && Array.isArray(saved)) {
    for (const [index, item] of saved.entries()) target[index] = restoreState(target[index], item, fixed);
    target.length = saved.length;
  } else {
    for (const key of Object.keys(target)) target[key] = restoreState(target[key], saved[key], fixed);
  }
  return target;
}

/** Why `saved` cannot be a state of the machine whose power-on state is `fresh`; null if it can. */
export function misfit(fresh: unknown, saved: unknown, path: string): string | null {
  if (fresh === null || fresh === undefined || saved === null) return null;
  if (typeof fresh !== typeof saved) return `${path} should be of type ${typeof fresh}`;
  if (!isMutable(fresh)) return null;
  if (Array.isArray(fresh)) return Array.isArray(saved) ? null : `${path} should be a list`;
  if (isTypedArray(fresh)) {
    return fresh.length === 0 || sameShape(fresh, saved) ? null : `${path} should hold ${fresh.length} numbers`;
  }
  const fields = saved as Branch;
  const unknown = Object.keys(fields).find((key: string): boolean => !Object.hasOwn(fresh, key));
  if (unknown !== undefined) return `${path}.${unknown} is unknown`;
  for (const [key, item] of Object.entries(fresh)) {
    const found = Object.hasOwn(fields, key)
      ? misfit(item, fields[key], `${path}.${key}`)
      : `${path}.${key} is missing`;
    if (found) return found;
  }
  return null;
}
