import { createHost } from "@bigiron/host";
import { parseHTML } from "linkedom";
import { beforeAll, describe, expect, it } from "vitest";
import { ENDLESS, toy } from "../../../test/support/toy.js";
import { compare, present, render } from "../src/index.js";

const HOSTILE = '</pre></text><script>alert(1)</script><img src=x onerror="alert(1)"> [a](b) | ``` \x1b[2J\x9b';
const variant = (plugin, id, changes = {}, manifest = {}) => ({
  ...plugin,
  manifest: { ...plugin.manifest, id, ...manifest },
  ...changes,
});
const sieve = (source) => ({ workloads: [{ task: "sieve", method: "A stand-in", source }] });
const answer = (value) => sieve(`LOAD N\nSTORE RESULT\nHALT\nN: DATA ${value}\nRESULT: DATA 0`);
const EVERYTHING = {
  specifications: true,
  numbers: "2+3",
  workloads: { tasks: ["dot", "sieve"] },
  program: { name: "a.f", text: "      PRINT 1\n    1 FORMAT(3H OK)\n      END\n" },
};

describe("outside plugins", () => {
  let result;
  const entry = (part, machine, task?) =>
    result[part].entries.find((one) => one.machine === machine && (!task || one.task === task));

  beforeAll(async () => {
    const host = createHost();
    const rice = await host.plugin("rice");
    const fails = () => {
      throw new Error("the valves are cold");
    };
    const plugins = [
      variant(rice, "broken", { create: fails }),
      variant(toy, "endless", sieve(`${ENDLESS}\nRESULT: DATA 0`)),
      variant(toy, "wrong", answer(167)),
      variant(toy, "right", answer(168)),
      variant(toy, "bare", { numbers: undefined, assembler: undefined, disassembler: undefined, examples: undefined }),
      variant(rice, "copy"),
    ];
    for (const plugin of plugins) await host.use(plugin);
    const machines = [...plugins.map(({ manifest }) => manifest.id), "rice"];
    result = await compare(host, EVERYTHING, { machines, limit: 100_000 });
  });

  it("take part in everything that they are able to", () => {
    for (const part of Object.keys(EVERYTHING)) {
      expect(entry(part, "copy")).toEqual({ ...entry(part, "rice"), machine: "copy" });
      expect(entry(part, "copy").problem).toBeNull();
    }
    expect(entry("specifications", "bare").specification).toMatchObject({ wordBits: 16, reals: null });
    expect(entry("workloads", "right", "sieve").measures).toMatchObject({
      instructions: 3,
      microseconds: 6,
      codeBits: 48,
    });
  });

  it("are named with the cause when they fail, hang, are wrong or lack an ability", async () => {
    expect(entry("workloads", "endless", "sieve").problem).toMatch(/^Limit reached/);
    expect(entry("workloads", "wrong", "sieve")).toMatchObject({
      problem: "wrong answer: RESULT is 167, not 168",
      measures: null,
    });
    expect(entry("program", "bare").problem).toBe("it has no code generator");
    expect(entry("numbers", "right").problem).toBe("it has no program to add");
    for (const part of ["numbers", "workloads", "program"])
      expect(entry(part, "broken").problem).toBe("the valves are cold");
    expect(await render(result, "text")).toContain("wrong sieve: wrong answer");
  });

  it("give results and blocks that are plain JSON", async () => {
    expect(JSON.parse(await render(result, "json"))).toStrictEqual(result);
    const blocks = await present(result);
    expect(JSON.parse(JSON.stringify(blocks))).toStrictEqual(blocks);
    expect(blocks.filter(({ kind }) => kind === "picture").length).toBeGreaterThan(5);
  });

  it("fail the check when one term of a sum of reals is left out", async () => {
    const host = createHost();
    const rice = await host.plugin("rice");
    const workloads = rice.workloads.map((one) => ({ ...one, source: one.source.replace("d99", "d98") }));
    await host.use(variant(rice, "short", { workloads }));
    const { entries } = (await compare(host, { workloads: { tasks: ["dot"] } }, { machines: ["short"] })).workloads;
    expect(entries[0].problem).toMatch(/^wrong answer/);
  });
});

describe("hostile text from a plugin or a program", () => {
  let result;

  beforeAll(async () => {
    const host = createHost();
    const rice = await host.plugin("rice");
    const fields = [{ name: HOSTILE, from: 0, bits: 54 }];
    const changes = {
      numbers: rice.numbers.map((system) => ({ ...system, id: HOSTILE, name: HOSTILE, fields })),
      workloads: rice.workloads.map((one) => ({ ...one, method: HOSTILE, source: `; <script>\n${one.source}` })),
      published: [
        { machine: "evil", against: "rice", ratio: 2, claim: HOSTILE, source: HOSTILE, explanation: HOSTILE },
      ],
      create(configuration, environment) {
        const machine = rice.create(configuration, environment);
        const run = machine.run.bind(machine);
        machine.run = (budget) => {
          if (machine.instructions === 0) environment.print("printer", `=1+1${HOSTILE}\n\`\`\`\n<script>\n`);
          return run(budget);
        };
        return machine;
      },
    };
    const formats = [{ name: HOSTILE, kind: "other", bits: 54, fields }];
    await host.use(variant(rice, "evil", changes, { name: `=1+1${HOSTILE}`, formats }));
    const program = { name: `${HOSTILE}.f`, text: `C     <script>\n${EVERYTHING.program.text}` };
    result = await compare(host, { ...EVERYTHING, numbers: "1/3", program }, { machines: ["rice", "evil"] });
    expect(result.program.entries[1].output[0].text).toContain("<script>");
  });

  it("stays text in a page, which needs nothing from elsewhere", async () => {
    const { document } = parseHTML(await render(result, "html"));
    expect(document.querySelectorAll("script, img, link, [src], [onerror], [href]:not([href^='#'])")).toHaveLength(0);
    for (const tag of ["h2", "h3", "p", "td", "pre", "text"]) {
      expect(
        [...document.querySelectorAll(tag)].some(({ textContent }) => textContent.includes("<script>alert(1)")),
        tag,
      ).toBe(true);
    }
  });

  it("cannot drive a terminal", async () => {
    expect(await render(result, "text", { length: "full" })).not.toMatch(/[^\P{Cc}\n]/u);
    const coloured = await render(result, "text", { length: "full", colour: true });
    expect(coloured.replace(/\p{Cc}\[[\d;]+m/gu, "")).not.toMatch(/[^\P{Cc}\n]/u);
  });

  it("makes no markup in Markdown", async () => {
    const outsideFences = (await render(result, "markdown", { length: "full" })).replace(
      /^(`{3,})text\n.*?\n\1`*$/gms,
      "",
    );
    expect(outsideFences).toContain("\\<script");
    expect(outsideFences).not.toMatch(/(?<!\\)[<[`]/);
  });

  it("makes no formula in CSV", async () => {
    const text = await render(result, "csv");
    expect(text).toContain("'=1+1");
    expect(text).not.toMatch(/(^|,)"?=/m);
  });
});
