import { PassThrough } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { expect, it } from "vitest";
import { clockThatWaitsFor } from "../src/clock.js";

it.each(["resume", "destroy"])("a pause lasts while the reader is behind, until %s", async (release) => {
  const output = new PassThrough({ highWaterMark: 16 });
  const clock = clockThatWaitsFor(output);
  await clock.pause();
  output.write("x".repeat(100));
  let ended = false;
  const pause = clock.pause().then(() => (ended = true));
  for (let turn = 0; turn < 5; turn++) await setImmediate();
  expect(ended).toBe(false);
  output[release]();
  await pause;
  expect(output.listenerCount("drain")).toBe(0);
});
