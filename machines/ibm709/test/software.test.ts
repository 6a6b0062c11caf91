import { readFileSync } from "node:fs";
import { createHost, findSoftware, operate } from "@bigiron/host/node";
import { describe, expect, it } from "vitest";
import { procedures } from "../src/procedures.js";

const folder = process.env.BIGIRON_SOFTWARE ?? "";

async function find(files) {
  const found = await findSoftware(folder, files);
  return Object.fromEntries(
    found.map(({ name, path, origin }) => {
      if (path === null) throw new Error(`${name} is not in ${folder}; it comes from ${origin}`);
      return [name, readFileSync(path)];
    }),
  );
}

async function run(name, text?) {
  const procedure = procedures.find((one) => one.name === name);
  const computer = await createHost().create("ibm709");
  const lines: string[] = [];
  const { failure } = await operate(computer, procedure, {
    files: await find(procedure.files),
    job: text === undefined ? undefined : { name: "job", text },
    onOutput: ({ line }) => lines.push(line),
  });
  return { failure, lines, printed: lines.join("\n"), computer };
}

const fortran = (...statements) =>
  statements.map((statement) => statement.replace(/^(\d*) ?/, (_, label) => `${label.padStart(5)} `)).join("\n");

it("refuses an empty job", async () => {
  const [procedure] = procedures;
  const files = { [procedure.files[0].name]: new Uint8Array() };
  const running = operate(await createHost().create("ibm709"), procedure, {
    files,
    job: { name: "a.lsp", text: "\n" },
  });
  await expect(running).rejects.toThrow("a.lsp is empty");
});

describe.skipIf(!folder)("historical software, from the folder that BIGIRON_SOFTWARE names", () => {
  // With all switches up, a main frame test prints only its name, or nothing, unless it fails.
  it.each([
    ["9m01", /DIAGNOSTIC 9M01/],
    ["9m02", /DIAGNOSTIC 9M02/],
    ["9m03", /32K CAPACITY/],
    ["9m04", /^$/],
    ["9m05", /DIAGNOSTIC 9M05/],
    ["9m21", /DIAGNOSTIC 9M21/],
    ["9com", /DIAGNOSTIC 9COM/],
    ["9c01", /240 MS PER CYCLE.*PASS COMPLETE/s],
    ["9b01", /9B01-PASS COMPLETE.*ABCDEF.*9B01-PASS COMPLETE/s],
    ["9p01", /PASS COMPLETE ON ALL CHANNELS/],
    ["9r01", /ALL PUNCHES TESTED/],
    ["9t01", /(PASS COMPLETE.*){6}/s],
    ["9t02", /ALL UNITS CALLED/],
    ["9t03", /PASS COMPLETE +ALL UNITS/],
    ["9d01", /LOGICAL DRUM 01.*LOGICAL DRUM 15/s],
    ["9sy1", /(SECTION 19 COMPLETE.*PASS COMPLETE.*){2}/s],
    ["9iot", /PASS COMPLETE ON ALL UNITS CALLED/],
  ])("diagnostic %s finishes with no error print", async (name, expected) => {
    const { failure, printed } = await run(name);
    expect(failure).toBeNull();
    expect(printed).toMatch(expected);
  });

  it("LISP 1.5 finds the factorial of 10", async () => {
    const { failure, printed } = await run(
      "lisp",
      "define (((fact (lambda (n)\n  (cond ((zerop n) 1) (t (times n (fact (sub1 n)))))))))\nfact (10)\n",
    );
    expect(failure).toBeNull();
    expect(printed).toMatch(/VALUE IS \.\.\n3628800\n/);
  });

  it("9AP assembles its own source", async () => {
    const source = await find([{ name: "9ap.src", sha256: "", origin: "github.com/rcornwell/ibm709diags" }]);
    const { failure, printed, computer } = await run("9ap", source["9ap.src"].toString());
    expect(failure).toBeNull();
    expect(printed).toMatch(/76030 +0762 00 0 01321 +START RCDA/);
    // The count that Cornwell's simulator also gives.
    expect(computer.unit("punch").view(0, 0).length).toBe(214);
  });

  it("FORTRAN II compiles and runs a search for primes", async () => {
    const job = fortran(
      "DO 3 N=2,1000",
      "DO 1 K=2,31",
      "IF (K*K-N) 5,5,2",
      "5 IF (N-N/K*K) 1,3,1",
      "1 CONTINUE",
      "2 WRITE OUTPUT TAPE 6,4,N",
      "3 CONTINUE",
      "4 FORMAT(2H P,I5)",
      "CALL EXIT",
      "END",
    );
    const { failure, lines } = await run("fortran2", job);
    const isPrime = (n) => n > 1 && Array.from({ length: n - 2 }, (_, k) => k + 2).every((k) => n % k !== 0);
    expect(failure).toBeNull();
    expect(lines.filter((line) => /^P +\d+$/.test(line)).map((line) => Number(line.slice(1)))).toEqual(
      Array.from({ length: 1000 }, (_, n) => n).filter(isPrime),
    );
  });

  it("FORTRAN II reads data from cards and tape, and finishes a job that ends in STOP", async () => {
    const source = fortran(
      ...["READ 1,X", "READ INPUT TAPE 5,2,A", "1 FORMAT(F10.3)", "2 FORMAT(10X,A4)", "Y=SQRTF(X)", "PAUSE 1"],
      ...["WRITE OUTPUT TAPE 6,3,Y,A", "3 FORMAT(F10.3,1X,A4)", `${"STOP 77".padEnd(66)}ROOT0090`, "END"],
    );
    const { failure, printed } = await run("fortran2", `${source}\n*     DATA\n       2.0STOP\n`);
    expect(failure).toBeNull();
    expect(printed).toMatch(/ 1\.414 STOP/);
  });

  it("FORTRAN II reports a program that it cannot compile", async () => {
    const { failure } = await run("fortran2", fortran("GO TO 7", "END"));
    expect(failure).toMatch(/EXECUTION DELETED/);
  });
});
