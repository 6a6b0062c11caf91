import type { Json } from "@bigiron/plugin";
import type { JSX } from "preact";
import { type BenchProps, Button } from "./parts.js";

type Schema = { readonly [keyword: string]: Json };

function shown(value: Json | undefined): string {
  return typeof value === "string" ? value : (JSON.stringify(value) ?? "");
}

/** As typed: JSON, unless the setting is text or the text is not JSON. */
function settingValue({ type }: Schema, text: string): Json {
  try {
    return type === "string" ? text : JSON.parse(text);
  } catch {
    return text;
  }
}

function Setting({ bench, name, schema }: BenchProps & { name: string; schema: Schema }): JSX.Element {
  const { [name]: given, ...others } = bench.work.value.configuration;
  const text = shown(given ?? schema.default);
  const choices = schema.type === "boolean" ? [false, true] : Array.isArray(schema.enum) ? schema.enum : null;
  const change = ({ currentTarget: { value } }: { currentTarget: { value: string } }): Promise<void> => {
    if (value === "" || value === shown(schema.default)) return bench.configure(others);
    const chosen = choices?.find((choice: Json): boolean => shown(choice) === value);
    return bench.configure({ ...others, [name]: chosen ?? settingValue(schema, value) });
  };
  return (
    <div class="setting">
      <code>{name}</code>
      {choices ? (
        <select aria-label={name} value={text} onChange={change}>
          {schema.default === undefined && <option value="" />}
          {[...new Set<string>(choices.map(shown))].map((choice) => (
            <option key={choice}>{choice}</option>
          ))}
        </select>
      ) : (
        <input key={text} aria-label={name} defaultValue={text} onChange={change} />
      )}
      <span class="quiet">{shown(schema.description)}</span>
    </div>
  );
}

export function SettingsView({ bench }: BenchProps): JSX.Element {
  return (
    <div class="scroll padded">
      <p class="quiet">Settings belong to the program in the editor. Changing one loads it afresh.</p>
      {Object.entries(bench.description.manifest.configuration ?? {}).map(([name, schema]) => (
        <Setting key={name} bench={bench} name={name} schema={schema} />
      ))}
      <Button onClick={() => bench.configure({})}>Use the defaults</Button>
    </div>
  );
}
