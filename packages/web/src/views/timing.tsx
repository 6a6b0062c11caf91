import type { JSX } from "preact";
import { type BenchProps, Button, Chart, DataTable, download } from "./parts.js";

export function TimingView({ bench }: BenchProps): JSX.Element | null {
  const { timing, instructions } = bench.frame.value ?? {};
  const turnOn = async (): Promise<void> => {
    await bench.configure({ ...bench.work.value.configuration, ...bench.description.timingSettings });
    bench.setSpeed("slow");
    await bench.run();
  };
  if (timing === undefined) return null;
  if (timing === null) {
    return (
      <div class="padded">
        <p>
          This machine's units work on several instructions at once. Detailed timing follows each of them through the
          machine, and shows what it had to wait for.
        </p>
        <Button class="button primary" onClick={turnOn}>
          Run slowly with detailed timing
        </Button>
      </div>
    );
  }
  if (!instructions)
    return <p class="padded quiet">Step or run the program, and its latest instructions are charted here.</p>;
  return (
    <div class="scroll padded">
      <Chart svg={timing.chart} label="The latest instructions in each unit of the machine" />
      <div class="bar">
        <span class="quiet grow">{timing.model}</span>
        <Button onClick={() => download("pipeline.svg", timing.chart)}>Download the chart</Button>
      </div>
      {timing.tables.map((table, at) => (
        <DataTable key={at} table={table} />
      ))}
    </div>
  );
}
