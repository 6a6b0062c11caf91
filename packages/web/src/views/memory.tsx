import type { RegisterDeclaration } from "@bigiron/plugin";
import type { JSX } from "preact";
import { MEMORY_ROWS } from "../protocol.js";
import { Inspector } from "./inspector.js";
import { type BenchProps, Button, Form } from "./parts.js";

export function MemoryView({ bench }: BenchProps): JSX.Element {
  const { manifest, forms } = bench.description;
  const { wordBits } = manifest;
  const { memoryFrom, memoryForm, selected } = bench.look.value;
  const { rows = [], words = 0 } = bench.frame.value?.memory ?? {};
  const inspecting = selected?.kind === "memory";
  const first = rows[0]?.word ?? 0;
  const select = (word: number, from: number): void =>
    bench.setLook({ memoryFrom: from, selected: { kind: "memory", location: word * wordBits, bits: wordBits } });
  const goTo = async ({ place: text }: Record<string, string>): Promise<void> => {
    const place = await bench.attempt((machine) => machine.call("find", text));
    if (place?.kind === "register") bench.setLook({ view: "registers", selected: place });
    else if (place) select(Math.floor(place.location / wordBits), Math.floor(place.location / wordBits));
  };
  return (
    <>
      <div class="bar head">
        <Form class="grow" submit={goTo}>
          <input name="place" class="grow" aria-label="Address or symbol" placeholder="Address or symbol" required />
          <button type="submit" class="button">
            Go
          </button>
        </Form>
        <Button
          label="Lower addresses"
          disabled={first === 0}
          onClick={() => bench.setLook({ memoryFrom: first - MEMORY_ROWS })}
        >
          ‹
        </Button>
        <Button
          label="Higher addresses"
          disabled={first + MEMORY_ROWS >= words}
          onClick={() => bench.setLook({ memoryFrom: first + MEMORY_ROWS })}
        >
          ›
        </Button>
        <Button
          title="Keep the next instruction in view"
          pressed={memoryFrom === null}
          onClick={() => bench.setLook({ memoryFrom: memoryFrom === null ? first : null })}
        >
          Follow
        </Button>
        <select
          aria-label="Show words as"
          value={memoryForm}
          onChange={(event) => bench.setLook({ memoryForm: event.currentTarget.value })}
        >
          <option value="">as the program</option>
          {forms.slice(1).map((form) => (
            <option key={form} value={form}>
              as {form}
            </option>
          ))}
        </select>
      </div>
      <div class="split">
        <div class="scroll">
          <table class="list words" aria-label="Memory">
            <tbody>
              {rows.map(({ word, address, label, value, meaning, next }) => (
                <tr key={word} class={next ? "current" : ""}>
                  <th scope="row">
                    <Button
                      class="whole"
                      pressed={selected?.kind === "memory" && selected.location === word * wordBits}
                      onClick={() => select(word, first)}
                    >
                      {address}
                    </Button>
                  </th>
                  <td class="label" title={label}>
                    {label}
                  </td>
                  {!inspecting && <td>{value}</td>}
                  <td class="meaning">{meaning || (inspecting && <span class="plain">{value}</span>)}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
        <Inspector bench={bench} kind="memory" />
      </div>
    </>
  );
}

export function RegistersView({ bench }: BenchProps): JSX.Element {
  const { registers } = bench.description.manifest;
  const { selected } = bench.look.value;
  const values = bench.frame.value?.registers;
  const groups = [...new Set(registers.map(({ group }) => group))];
  const row = (register: RegisterDeclaration): JSX.Element => (
    <tr key={register.name}>
      <th scope="row">
        <Button
          class="whole"
          pressed={selected?.kind === "register" && selected.register.name === register.name}
          onClick={() => bench.setLook({ selected: { kind: "register", register, from: 0, bits: register.bits } })}
        >
          {register.name}
        </Button>
      </th>
      <td>{values?.[register.name]?.text}</td>
      <td class="help">{register.help}</td>
    </tr>
  );
  return (
    <div class="split">
      <div class="scroll">
        <table class="list words" aria-label="Registers">
          {groups.map((group) => (
            <tbody key={group}>
              {group && (
                <tr class="heading">
                  <th colSpan={3}>{group}</th>
                </tr>
              )}
              {registers.filter((register) => register.group === group).map(row)}
            </tbody>
          ))}
        </table>
      </div>
      <Inspector bench={bench} kind="register" />
    </div>
  );
}
