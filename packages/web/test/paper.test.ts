import { expect, it } from "vitest";
import { Paper } from "../src/worker/paper.js";

function printed(count) {
  const paper = new Paper();
  for (let index = 0; index < count; index++) paper.print({ unit: "printer", line: String(index) }, index);
  return paper;
}

it("shows the lines up to any moment, and what was printed over them", () => {
  const paper = printed(4);
  expect(paper.text(2)).toBe("0\n1\n");
  paper.print({ unit: "printer", line: "other" }, 2);
  expect(paper.text(3)).toBe("0\n1\nother\n");
});

it("drops old lines from an endless listing, and says how many", () => {
  const [note, ...lines] = printed(500_000).text(500_000).trimEnd().split("\n");
  expect(lines.length).toBeLessThanOrEqual(200_000);
  expect([note, lines.at(-1)]).toEqual([`[${lines[0]} lines were not kept.]`, "499999"]);
});
