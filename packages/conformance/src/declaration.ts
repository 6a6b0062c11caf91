import { isRegisterWord, isTypedArray } from "@bigiron/host/internal";
import { ones } from "@bigiron/word";
import { Nonconformity, type Rule, runTo, type Trial } from "./trial.js";

/** Notes the path of every changeable object in a state, refusing whatever a snapshot could not hold. */
function survey(value: unknown, path: string, seen: Map<object, string>): void {
  if (typeof value === "function" || typeof value === "symbol") throw new Nonconformity(`${path} is a ${typeof value}`);
  if (typeof value !== "object" || value === null) return;
  if (value instanceof Map || value instanceof Set) throw new Nonconformity(`${path} is a ${value.constructor.name}`);
  if (Object.isFrozen(value)) return;
  if (seen.has(value)) throw new Nonconformity(`${path} is the same object as ${seen.get(value)}`);
  seen.set(value, path);
  if (!isTypedArray(value)) for (const [key, item] of Object.entries(value)) survey(item, `${path}.${key}`, seen);
}

export const DECLARATION_RULES: readonly Rule[] = [
  {
    name: "a new machine is blank and matches its manifest",
    advice: "Start with storage and counts at zero, and keep each register within its declared bits.",
    async check(trial: Trial): Promise<void> {
      const { machine, manifest } = await trial.create({});
      const { memory } = machine;
      if (memory.words !== manifest.memory.words) {
        throw new Nonconformity(`memory has ${memory.words} words, and the manifest says ${manifest.memory.words}`);
      }
      if (machine.instructions !== 0 || machine.microseconds !== 0)
        throw new Nonconformity("its counts do not start at 0");
      for (let word = 0; word < memory.words; word++) {
        if (memory.read(word) === 0n || isRegisterWord(manifest, memory.words, word)) continue;
        throw new Nonconformity(`word ${word} does not start at zero`);
      }
      for (const value of [ones(manifest.wordBits), trial.randomWord(), trial.randomWord()]) {
        const word = memory.words >> 1;
        memory.write(word, value);
        if (memory.read(word) !== value)
          throw new Nonconformity(`word ${word} read ${memory.read(word)} after a write of ${value}`);
      }
      for (const { name, bits, readOnly } of manifest.registers) {
        const register = machine.registers[name];
        if (!readOnly) register.set(ones(bits));
        if (register.get() >> BigInt(bits))
          throw new Nonconformity(`${name} reads ${register.get()}, outside ${bits} bits`);
      }
      const needsBoot = manifest.units?.find(({ boot }): boolean => boot === true && !machine.boot);
      if (needsBoot) throw new Nonconformity(`${needsBoot.name} has a load key, but the machine has no boot method`);
      if (manifest.keys?.length && !machine.press) throw new Nonconformity("it declares keys but has no press method");
    },
  },
  {
    name: "the state is a plain tree of the machine's own",
    advice:
      "Build the state afresh in create, from numbers, strings, arrays and objects; freeze anything that is shared.",
    async check(trial: Trial): Promise<void> {
      for (const scenario of trial.scenarios) {
        const seen = new Map<object, string>();
        for (const owner of ["state", "another machine's state"]) {
          survey(runTo(await trial.start(scenario), 500).computer.machine.state, owner, seen);
        }
      }
    },
  },
];
