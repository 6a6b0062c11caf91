import { describe, expect, it } from "vitest";
import { checkGenerator, runFortran } from "../../../packages/compiler/test/suite.js";
import plugin from "../src/index.js";

checkGenerator(plugin);

function run(...statements) {
  const cards = [...statements, "END"].map((text) => text.replace(/^(\d*) ?/, (_, label) => `${label.padStart(5)} `));
  return runFortran("ibm709", `${cards.join("\n")}\n`);
}

describe("compiled code on the 709", () => {
  it("cuts constants short, to the words in the listing of IBM's compiler", async () => {
    const { computer } = await run("X=0.7", "Y=1.E-10", "K=-3", "PRINT 1,X,Y,K", "1 FORMAT(2E9.1,I3)");
    expect(["X", "Y", "K"].map((name) => computer.examine(name))).toEqual([
      0o200546314631n,
      0o137667633766n,
      0o400003000000n,
    ]);
  });

  it("turns an underflow into zero and an overflow into the greatest real", async () => {
    const { printed } = await run(
      ...["X=1.E30", "Y=1.E-30", "A=X*X", "B=Y*Y", "C=(-X)/Y", "D=Y/X", "PRINT 1,A,B,C,D", "1 FORMAT(E16.8)"],
    );
    expect(printed.split("\n").map((line) => line.trim())).toEqual([
      "0.17014118E 39",
      "0.",
      "-0.17014118E 39",
      "0.",
      "",
    ]);
  });

  it.each([1, 2, 16_384, 16_385, 32_767, 32_768, 40_000])(
    "counts a loop to %i, past an index register's range",
    async (last) => {
      const loop = (label, range) => [`DO ${label} I${label}=${range}`, `${label} N${label}=N${label}+1`];
      const { printed } = await run(
        `M=${last}`,
        ...[loop(1, "1,M"), loop(2, `1,${last}`), loop(3, "1,M,3")].flat(),
        "PRINT 4,N1,N2,N3",
        "4 FORMAT(3I7)",
      );
      expect(printed.trim().split(/ +/).map(Number)).toEqual([last, last, Math.ceil(last / 3)]);
    },
  );

  it("steps a subscript whose register passes 32,767", async () => {
    const { printed } = await run(
      ...["DIMENSION K(10500,3)", "N=3", "DO 1 J=1,N", "1 K(7,J)=5", "DO 2 J=1,3", "2 M=M+K(7,J)"],
      ...["PRINT 3,M", "3 FORMAT(I3)"],
    );
    expect(printed).toBe(" 15\n");
  });
});
