import { expect, it } from "vitest";
import { csv, markdown, plotSvg, textTable } from "../src/index.js";

const table = {
  columns: ["Name", { title: "Time", decimals: 1 }],
  rows: [
    ["a|b", 12345.67],
    ["\x1b[2J", null],
  ],
};

it("sets numbers to the right and drops control characters", () => {
  expect(textTable(table)).toBe("Name      Time\na|b   12,345.7\n [2J");
});

it("keeps text as text in Markdown", () => {
  expect(markdown(table)).toBe("| Name | Time |\n| --- | ---: |\n| a\\|b | 12,345.7 |\n|  \\[2J |  |");
});

it("quotes CSV, and disarms formulas but not numbers", () => {
  const rows = [["=1+1", " @x", "-5", -5, 'a,"b"', null, 0.123456789]];
  expect(csv({ columns: ["+a"], rows })).toBe(`'+a\n'=1+1,' @x,-5,-5,"a,""b""",,0.123456789\n`);
});

it("draws one SVG with its title and key, in which text stays text", async () => {
  const points = [1, 2].map((x) => ({ x, y: x * x, name: "<script>&" }));
  const svg = await plotSvg((Plot) => ({
    title: "a < b",
    key: true,
    x: { label: "<i>" },
    marks: [Plot.line(points, { x: "x", y: "y", stroke: "name", title: "name" })],
  }));
  expect(svg).toMatch(/^<svg xmlns="http:\/\/www.w3.org\/2000\/svg"/);
  expect(svg).toContain(">a &#60; b</text>");
  expect(svg).toContain(">&#60;script&#62;&#38;</text>");
  expect(svg).not.toMatch(/<script|<i>|<figure|<div/);
});
