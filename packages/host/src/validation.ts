import { InputError } from "@bigiron/plugin";
import type { ErrorObject, ValidateFunction } from "ajv";

function describe({ instancePath, keyword, params, message, parentSchema }: ErrorObject): string {
  const path = instancePath.slice(1).replaceAll("/", ".");
  const inside = (field: string): string => (path ? `${path}.${field}` : field);
  if (keyword === "required") return `${inside(params.missingProperty)} is missing`;
  if (keyword === "additionalProperties") {
    const known = Object.keys(parentSchema?.properties ?? {}).join(", ");
    return `${inside(params.additionalProperty)} is unknown (known: ${known || "none"})`;
  }
  if (keyword === "enum")
    return `${path} must be one of ${params.allowedValues.map((value: unknown): string => JSON.stringify(value)).join(", ")}`;
  return `${path || "it"} ${message}`;
}

/** Checks data against JSON Schemas. Ajv is slow to load and compile, so each happens once and only on demand. */
export class Validator {
  readonly #compiled = new WeakMap<object, ValidateFunction>();

  /** `key` identifies the schema. Throws InputError, beginning with `subject` and naming each wrong field. */
  async check(subject: string, data: unknown, key: object, schema: object = key): Promise<void> {
    const validate = this.#compiled.get(key) ?? (await this.#compile(subject, schema));
    this.#compiled.set(key, validate);
    if (validate(data)) return;
    throw new InputError(`${subject}: ${(validate.errors ?? []).slice(0, 10).map(describe).join("; ")}`);
  }

  async #compile(subject: string, schema: object): Promise<ValidateFunction> {
    const { Ajv } = (await import("ajv")).default;
    try {
      return new Ajv({ allErrors: true, verbose: true, allowUnionTypes: true, strictTypes: false }).compile(schema);
    } catch (error) {
      throw new InputError(`${subject}: its schema is wrong: ${(error as Error).message}`);
    }
  }
}

/** The schema of an object that has these fields and no others; those named in `optional` may be absent. */
export function record(properties: Readonly<Record<string, object>>, optional: readonly string[] = []): object {
  const required = Object.keys(properties).filter((name: string): boolean => !optional.includes(name));
  return { type: "object", properties, required, additionalProperties: false };
}

export function list(items: object): object {
  return { type: "array", items };
}
