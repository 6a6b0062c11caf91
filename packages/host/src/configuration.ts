import { type Configuration, InputError, type Manifest } from "@bigiron/plugin";
import { record, type Validator } from "./validation.js";

const DEEPEST = 32;

function isDeeper(value: unknown, depth: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return depth === 0 || Object.values(value).some((item: unknown): boolean => isDeeper(item, depth - 1));
}

export function configurationSchema({ configuration = {} }: Manifest): object {
  return record(configuration, Object.keys(configuration));
}

export function defaultConfiguration({ configuration = {} }: Manifest): Configuration {
  const settings = Object.entries(configuration).filter(([, schema]): boolean => schema.default !== undefined);
  return Object.fromEntries(settings.map(([name, schema]) => [name, structuredClone(schema.default)]));
}

/** The given settings over the defaults. Throws InputError naming any wrong one. */
export async function completeConfiguration(
  manifest: Manifest,
  given: Configuration,
  validator: Validator,
  subject: string = `${manifest.id} configuration`,
): Promise<Configuration> {
  const defaults = defaultConfiguration(manifest);
  if (isDeeper(given, DEEPEST)) throw new InputError(`${subject}: it is nested more than ${DEEPEST} deep`);
  if (JSON.stringify(given) === "{}") return defaults;
  await validator.check(subject, given, manifest, configurationSchema(manifest));
  const stated = Object.entries(structuredClone(given)).filter(([, value]): boolean => value !== undefined);
  return { ...defaults, ...Object.fromEntries(stated) };
}
