// The front panel, drawn from the manifest alone.
import type { Manifest, RegisterDeclaration } from "@bigiron/plugin";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { arrange, type Bay, KEYS, widest } from "./bays.js";
import { type BenchProps, Button, Form, Lamp, moveFocus, Tabs } from "./parts.js";

type RegisterProps = BenchProps & { readonly register: RegisterDeclaration };

const MOST_LOAD_KEYS = 4;
/** A longer row of lamps leaves no space for its value in figures. */
const MOST_BITS_READ_OFF = 48;
/** A longer row of switches is cut in two. */
const MOST_SWITCHES = 40;

/** The bits of each digit, so that a row can be read off in the machine's radix. */
function digitsOf({ radix, wordRadix = radix }: Manifest, register: RegisterDeclaration): number[][] {
  const size = (register.radix ?? wordRadix) === 8 ? 3 : 4;
  const short = (size - (register.bits % size)) % size;
  return Array.from({ length: (register.bits + short) / size }, (_: unknown, digit: number): number[] =>
    Array.from({ length: size }, (_: unknown, bit: number): number => digit * size + bit - short).filter(
      (bit) => bit >= 0,
    ),
  );
}

function bitName({ name, fields = [] }: RegisterDeclaration, bit: number): string {
  const field = fields.find(({ from, bits }): boolean => bit >= from && bit < from + bits);
  return `${name} bit ${bit}${field ? ` (${field.name})` : ""}`;
}

function LampRow({ bench, register }: RegisterProps): JSX.Element {
  const { name, bits, help, role } = register;
  const { glow = "", text = "" } = bench.frame.value?.registers[name] ?? {};
  const lamps = useMemo(
    () =>
      digitsOf(bench.description.manifest, register).map((digit) => (
        <span key={digit[0]} class="digit">
          {digit.map((bit) => (
            <Lamp
              key={bit}
              glow={Number.parseInt(glow[bit] ?? "0", 16) / 15}
              title={bits > 1 ? bitName(register, bit) : undefined}
            />
          ))}
        </span>
      )),
    [glow],
  );
  return (
    <div class={`${bits > 1 ? "row" : "single"} ${role ?? ""}`} data-register={name}>
      <span class="legend" title={help}>
        {name}
      </span>
      <span class="bits" role="img" aria-label={`${name}: ${text}`} title={help}>
        {lamps}
      </span>
      {bits > 1 && bits <= MOST_BITS_READ_OFF && <span class="reading">{text}</span>}
    </div>
  );
}

function SwitchRow({ bench, register }: RegisterProps): JSX.Element {
  const { name, bits, help } = register;
  const glow = bench.frame.value?.registers[name]?.glow ?? "";
  const switches = useMemo(
    () =>
      digitsOf(bench.description.manifest, register).map((digit) => (
        <span key={digit[0]} class="digit">
          {digit.map((bit) => (
            <button
              key={bit}
              type="button"
              role="switch"
              class="toggle"
              aria-checked={glow[bit] === "f"}
              aria-label={bits > 1 ? bitName(register, bit) : name}
              title={bits > 1 ? `${bitName(register, bit)}: ${help}` : help}
              tabIndex={bit === 0 ? 0 : -1}
              onClick={() => bench.attempt((machine) => machine.call("flip", name, bit))}
            />
          ))}
        </span>
      )),
    [glow],
  );
  return (
    <div class={bits > 2 ? "row switch" : "single switch"} data-register={name}>
      <span class="legend" title={help}>
        {name}
      </span>
      <span class="bits" role="toolbar" aria-label={help} onKeyDown={moveFocus}>
        {switches}
      </span>
    </div>
  );
}

/** Rows first; then single lamps and switches, side by side. */
function Registers({ bench, registers }: BenchProps & Pick<Bay, "registers">): JSX.Element {
  const isRow = ({ bits, role }: RegisterDeclaration): boolean => bits > (role === "switch" ? 2 : 1);
  const draw = (register: RegisterDeclaration): JSX.Element => {
    const Row = register.role === "switch" ? SwitchRow : LampRow;
    return <Row key={register.name} bench={bench} register={register} />;
  };
  const singles = registers.filter((register) => !isRow(register));
  const across = widest(registers);
  const sizes = {
    "--lamps": across,
    "--reading": across <= MOST_BITS_READ_OFF ? 1 : 0,
    "--toggles": across > MOST_SWITCHES ? Math.ceil(across / 2) : across,
  };
  return (
    <div class="registers" style={sizes}>
      {registers.filter(isRow).map(draw)}
      {singles.length > 0 && <div class="singles">{singles.map(draw)}</div>}
    </div>
  );
}

function Keys({ bench }: BenchProps): JSX.Element {
  const { keys = [], units = [] } = bench.description.manifest;
  const bootable = units.filter(({ boot }) => boot);
  return (
    <div class="keys">
      {bootable.length > MOST_LOAD_KEYS ? (
        <Form submit={({ unit }) => bench.boot(unit)}>
          <button type="submit" class="key load">
            Load from
          </button>
          <select name="unit" aria-label="Unit to load from">
            {bootable.map(({ name }) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        </Form>
      ) : (
        bootable.map(({ name }) => (
          <Button key={name} class="key load" title={`Read a program from ${name}`} onClick={() => bench.boot(name)}>
            Load from {name}
          </Button>
        ))
      )}
      {keys.map(({ name, help }) => (
        <Button
          key={name}
          class="key"
          title={help}
          onClick={() => bench.attempt((machine) => machine.call("press", name))}
        >
          {name}
        </Button>
      ))}
    </div>
  );
}

export function Panel({ bench }: BenchProps): JSX.Element {
  const { main, bays } = useMemo(() => arrange(bench.description.manifest), [bench]);
  const [chosen, choose] = useState(bays[0]?.id);
  const bay = bays.find(({ id }): boolean => id === chosen);
  return (
    <section class="panel" aria-label="Front panel">
      <div class="bay main">
        <Registers bench={bench} registers={main} />
      </div>
      {bay && (
        <div class="bay side">
          <Tabs label="Parts of the panel" tabs={bays} chosen={bay.id} choose={choose} />
          <div role="tabpanel" aria-label={bay.name}>
            {bay.id === KEYS ? <Keys bench={bench} /> : <Registers bench={bench} registers={bay.registers} />}
          </div>
        </div>
      )}
    </section>
  );
}
