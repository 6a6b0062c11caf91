import type { JSX } from "preact";
import type { Point } from "../protocol.js";
import { type BenchProps, Button, duration, Form, Origin } from "./parts.js";

const ACCESSES: Readonly<Record<Point["access"], string>> = {
  write: "is written",
  read: "is read",
  access: "is read or written",
  execute: "is reached",
};

function Points({ bench }: BenchProps): JSX.Element {
  const points = bench.frame.value?.points ?? [];
  const lines = bench.work.value.breakpoints;
  const add = async ({ place, access, condition }: Record<string, string>, form: HTMLFormElement): Promise<void> => {
    if (await bench.addPoint({ access: access as Point["access"], place: place.trim(), condition })) form.reset();
  };
  const remove = (point: Point): Promise<unknown> =>
    bench.attempt((machine) =>
      machine.call(
        "setPoints",
        points.filter((other) => other !== point),
      ),
    );
  return (
    <>
      <h3>Stop when</h3>
      <ul class="points">
        {lines.map((line) => (
          <li key={line}>
            <span>line {line} is reached</span>
            <Button
              class="link"
              onClick={() =>
                bench.edit(
                  bench.work.value.source,
                  lines.filter((other) => other !== line),
                )
              }
            >
              Remove
            </Button>
          </li>
        ))}
        {points.map((point) => (
          <li key={JSON.stringify(point)}>
            <span>
              <code>{point.place}</code> {ACCESSES[point.access]} {point.condition && "and "}
              <code>{point.condition}</code>
            </span>
            <Button class="link" onClick={() => remove(point)}>
              Remove
            </Button>
          </li>
        ))}
      </ul>
      <Form class="bar" submit={add}>
        <input name="place" class="grow" aria-label="Place" placeholder="Symbol, address or register" required />
        <select name="access" aria-label="Access">
          {Object.entries(ACCESSES).map(([access, words]) => (
            <option key={access} value={access}>
              {words}
            </option>
          ))}
        </select>
        <input name="condition" class="grow" aria-label="Condition" placeholder="and, if you like: N>5" />
        <button type="submit" class="button">
          Add
        </button>
      </Form>
      <p class="quiet">Click beside a line of the program to stop there. Run back stops at all of these too.</p>
    </>
  );
}

export function DebugView({ bench }: BenchProps): JSX.Element {
  const history = bench.frame.value?.history;
  return (
    <div class="scroll padded">
      <Points bench={bench} />
      <h3>The last instructions, latest first</h3>
      {!history?.length && (
        <p class="quiet">{history ? "None has run yet." : "They are shown when the machine stops."}</p>
      )}
      <table class="list" aria-label="History">
        <tbody>
          {history?.toReversed().map((instruction) => (
            <tr key={instruction.step}>
              <th scope="row">{instruction.address}</th>
              <td class="label">{instruction.label}</td>
              <td class="meaning">{instruction.text}</td>
              <td>
                <Origin bench={bench} instruction={instruction} />
              </td>
              <td>
                <Button class="link" onClick={() => bench.seek(instruction.step)}>
                  Go back
                </Button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function ProfileView({ bench }: BenchProps): JSX.Element {
  const { profiling, profile } = bench.frame.value ?? {};
  const lines = bench.edited.value ? [] : bench.work.value.source.split("\n");
  const set = (on: boolean): Promise<unknown> => bench.attempt((machine) => machine.call("setProfiling", on));
  const share = (microseconds: number): number => (100 * microseconds) / (profile?.microseconds || 1);
  return (
    <>
      <div class="bar head">
        <Button class="button primary" onClick={() => set(true).then(() => bench.run())}>
          Profile a run
        </Button>
        {profiling && <Button onClick={() => set(false)}>Stop profiling</Button>}
        <span class="quiet">Where the machine's time goes, line by line.</span>
      </div>
      <div class="scroll">
        {profile && profile.costs.length > 0 && (
          <table class="list profile" aria-label="Profile">
            <thead>
              <tr>
                <th>Share</th>
                <th class="number">Time</th>
                <th class="number">Instructions</th>
                <th colSpan={2}>Where</th>
              </tr>
            </thead>
            <tbody>
              {profile.costs.map(({ where, line, instructions, microseconds }) => (
                <tr key={where}>
                  <td class="share" style={{ "--share": `${share(microseconds)}%` }}>
                    {share(microseconds).toFixed(1)}%
                  </td>
                  <td class="number">{duration(microseconds)}</td>
                  <td class="number">{instructions.toLocaleString("en-US")}</td>
                  <td>
                    {line === null ? (
                      <span class="quiet">{where}</span>
                    ) : (
                      <Button class="link" onClick={() => bench.reveal(line)}>
                        line {line}
                      </Button>
                    )}
                  </td>
                  <td class="meaning">{line !== null && lines[line - 1]?.replace(/\s+/g, " ")}</td>
                </tr>
              ))}
            </tbody>
          </table>
        )}
      </div>
    </>
  );
}
