import { createHost } from "@bigiron/host";
import { expect, it } from "vitest";

const host = createHost();

it.each(["ibm7030", "harvest", "stretch1957", "ibm709", "ibm701", "maniac2", "rice"])(
  "%s refuses a source with nothing in it",
  async (id) => {
    const computer = await host.create(id);
    for (const text of ["", "\uFEFF \r\n\t\n"]) {
      expect(() => computer.assemble(text)).toThrow(/:1:1: error: there is no statement to assemble/);
    }
  },
);
