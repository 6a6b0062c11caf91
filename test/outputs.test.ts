// Every command that writes a file finds an unwritable one before its work, and changes nothing on bad input.
import { readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { bigiron, scratchFolder } from "./support/command.js";

// These programs never end, so a command that began its work would never get to its complaint.
const FILES = {
  "endless.strap": "START\tB, START\n\tEND, START\n",
  "endless.f": "    1 GO TO 1\n      END\n",
  "endless.script": "load endless.strap\ngo\nsave absent/out\n",
  "bad.strap": "START\tB, START\n\tB, NOWHERE\n\tEND, START\n",
  "bad.f": "      X=1.\n      GO TO 2\n      END\n",
  "bad.script": "attach printer old\nload bad.strap\nsave old\n",
  "bad.cards": "GOOD\nBAD \u20ac\n",
  "outer.strap": "\tINCLUDE, endless.strap\n",
  "good.cards": "GOOD\n",
  "study/figures.csv/kept": "",
  old: "THE OLD CONTENTS\n",
};
const NO_FOLDER = /absent\/out.*: it cannot be written: its folder does not exist/;
const NOWHERE = /^bad.strap:2:5: error: "NOWHERE" is not defined/;
const FOREIGN = /^bad.cards:2:5: error: .*U\+20AC/;
const FOR_EVER = "--limit 9000000000000";

function contents(folder) {
  const read = (path) => (statSync(path).isFile() ? readFileSync(path, "utf8") : null);
  const names = readdirSync(folder, { recursive: true }).filter((name) => name !== "circle");
  return Object.fromEntries(names.map((name) => [name, read(join(folder, name))]));
}

it.each([
  ["run ibm7030 endless.strap --attach printer=new --save absent/out", NO_FOLDER],
  ["run ibm7030 endless.strap --attach tape0=absent/out --save old", NO_FOLDER],
  ["run ibm7030 endless.strap --save absent/", /absent\/: it cannot be written: that is not the name of a file/],
  ["run ibm7030 endless.strap --save circle", /circle: it cannot be written: its links lead in a circle/],
  ["run ibm7030 bad.strap --attach printer=old --save new", NOWHERE],
  ["run ibm7030 endless.strap --attach printer=new --attach reader=bad.cards --save old", FOREIGN],
  ["asm ibm7030 endless.strap --punch old --map absent/out", NO_FOLDER],
  ["asm ibm7030 bad.strap -o old --listing new", NOWHERE],
  ["asm ibm7030 circle -o old", /circle: it cannot be read: its links lead in a circle/],
  ["asm ibm7030 outer.strap --listing endless.strap", /endless.strap: writing it would replace a file/],
  ["media convert good.cards absent/out --to cbn", NO_FOLDER],
  ["media convert good.cards old --to cbn --add bad.cards", FOREIGN],
  [`compare endless.f --machines ibm709 ${FOR_EVER} -o absent/out.html`, NO_FOLDER],
  ["compare bad.f --machines ibm709 --format text -o old", /^bad.f:2:\d+: error: /],
  ["timing ibm7030 endless.strap --csv absent/out", NO_FOLDER],
  ["timing ibm7030 bad.strap --csv old", NOWHERE],
  ["sweep ibm7030 endless.strap --vary timing=built --csv old --svg absent/out", NO_FOLDER],
  ["sweep ibm7030 bad.strap --vary timing=built --csv old", NOWHERE],
  ["study ibm7030 --output study", /figures.csv: it cannot be written: it is a folder/],
  ["console ibm7030 endless.script", /^endless.script:3:1: error: absent\/out: it cannot be written/],
  ["console ibm7030 bad.script", NOWHERE],
  ["software lisp good.cards --keep punch=absent/out", NO_FOLDER],
  ["software lisp good.cards --keep punch=new.tap", /new.tap.*"simh" is no format of a card deck/],
  ["serve --export old/site", /old\/site: it cannot be made: old is not a folder/],
  ["serve --export study", /study: it exists already/],
  ["new old/edsac", /old\/edsac: it cannot be made/],
  ["new study", /study: it exists already/],
])("%s", (command, complaint) => {
  const folder = scratchFolder(FILES);
  symlinkSync("circle", join(folder, "circle"));
  const before = contents(folder);
  const { status, stdout, stderr } = bigiron(command, folder, { timeout: 120_000, killSignal: "SIGKILL" });
  expect({ status, stdout, stderr }).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(complaint) });
  expect(contents(folder)).toEqual(before);
});
