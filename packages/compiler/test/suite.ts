// The tests that every code generator passes. A machine's own test file calls `checkGenerator(plugin)`.
import { createHost } from "@bigiron/host";
import type { MachinePlugin } from "@bigiron/plugin";
import { describe, expect, it } from "vitest";
import { evaluated, exercises, forgiving, programs, unsigned } from "./printed.js";
import { randomProgram } from "./random.js";

const RANDOM_PROGRAMS = Number(process.env.RANDOM_PROGRAMS ?? 20);

export async function runFortran(machine: string, text: string, cards?: string) {
  const computer = await createHost().create(machine);
  let printed = "";
  computer.onOutput(({ line }) => {
    printed += `${line}\n`;
  });
  computer.load(await computer.translate({ name: "test.f", text }));
  if (cards !== undefined) computer.attach("reader", cards);
  const { stop } = await computer.run({ limit: 20_000_000 });
  return { printed, stop, computer };
}

export function checkGenerator({ manifest: { id }, generator }: MachinePlugin) {
  const keepsSigns = generator?.minusZero !== undefined;
  const shown = (printed: string) => (keepsSigns ? printed : unsigned(printed));
  describe(`the code generator for ${id}`, () => {
    for (const { name, text, cards, printed } of [...programs, ...exercises]) {
      // It prints the sign of a zero as a number.
      if (name === "zeros.f" && !keepsSigns) continue;
      it(`prints what IBM's compiler does for ${name}`, async () => {
        const run = await runFortran(id, text, cards);
        expect(run.stop.message).toMatch(/CALL EXIT|end of file/);
        expect(forgiving(shown(run.printed), shown(printed))).toBe(shown(printed));
      });
    }

    for (let seed = 0; seed < RANDOM_PROGRAMS; seed++) {
      it(`agrees with the evaluator on random program ${seed}`, async () => {
        const text = randomProgram(seed);
        const printed = shown(evaluated(text).printed);
        const run = await runFortran(id, text);
        expect(run.stop.message, text).toMatch(/CALL EXIT/);
        expect(forgiving(shown(run.printed), printed, 2), text).toBe(printed);
      });
    }

    it("goes on after PAUSE but not after STOP", async () => {
      const { stop, computer } = await runFortran(id, "      PAUSE 1\n      STOP 77\n      END\n");
      const later = [await computer.run({ limit: 1000 }), await computer.run({ limit: 1000 })];
      const messages = [stop, ...later.map((run) => run.stop)].map(({ reason, message }) => `${reason} ${message}`);
      expect(messages).toEqual(["halt test.f:1: PAUSE 1", "halt test.f:2: STOP 77", "halt test.f:2: STOP 77"]);
    });

    it("waits for the reader, then reads what is attached", async () => {
      const text = "      READ 1,I\n      PRINT 1,I\n    1 FORMAT(I4)\n      END\n";
      const { stop, computer } = await runFortran(id, text);
      expect(stop).toMatchObject({ reason: "device", unit: "reader" });
      computer.attach("reader", "  -7\n");
      const lines: string[] = [];
      computer.onOutput(({ line }) => lines.push(line));
      expect((await computer.run({ limit: 1000 })).stop.reason).toBe("halt");
      expect(lines).toEqual(["  -7"]);
    });

    it("says by how much a program does not fit, and runs one that just does", async () => {
      const program = (words: number) =>
        `      DIMENSION K(${words},2)\n      K(${words},2)=5\n      PRINT 1,K(${words},2)\n    1 FORMAT(I2)\n      END\n`;
      const { diagnostics } = await (await createHost().create(id)).translate({ name: "big.f", text: program(99_999) });
      const excess = Number(/does not fit .* by (\d+) words/.exec(diagnostics[0].message)?.[1]);
      expect((await runFortran(id, program(99_999 - Math.ceil(excess / 2)))).printed).toBe(" 5\n");
    });

    it("takes any FORTRAN name for a variable", async () => {
      const names = "A B1 B7 C CC D10 DATA END F FACE H1 L1 PF R RC1 S S1 START T4 U W1 X X1 Z A1B2C3".split(" ");
      const sums = names.map(
        (name, at) =>
          `      ${name}=${at ? names[at - 1] : "0"}\n      ${name}=XFIXF(${/^L/.test(name) ? `FLOATF(${name})` : name})+1\n`,
      );
      const text = `${sums.join("")}      N=${names.at(-1)}\n      PRINT 1,N\n    1 FORMAT(I3)\n      END\n`;
      expect((await runFortran(id, text)).printed).toBe(` ${names.length}\n`);
    });
  });
}
