// An outside machine with no imports and no abilities. Every text that it shows would be markup, if it were let.
const MARKUP = "<img src=x onerror=alert(1)><b>bold</b>";

export default {
  manifest: {
    contract: 1,
    id: "bare",
    name: `Bare ${MARKUP}`,
    year: 1950,
    summary: MARKUP,
    introduction: MARKUP,
    wordBits: 8,
    radix: 8,
    memory: { words: 4 },
    registers: [{ name: "PC", bits: 2, help: MARKUP, role: "counter" }],
    instructions: [{ mnemonic: MARKUP, code: "0", summary: MARKUP, evidence: { grade: "derived", source: MARKUP } }],
  },
  create(_, environment) {
    const state = { words: [0n, 0n, 0n, 0n], instructions: 0 };
    return {
      state,
      memory: {
        words: 4,
        watcher: null,
        read: (word) => state.words[word],
        write(word, value) {
          state.words[word] = value;
        },
      },
      registers: { PC: { get: () => 0n, set() {} } },
      location: 0,
      get instructions() {
        return state.instructions;
      },
      microseconds: 0,
      jump() {},
      run() {
        state.instructions++;
        environment.print("printer", `${MARKUP}\n`);
        return { reason: "halt", location: 0, message: MARKUP };
      },
    };
  },
};
