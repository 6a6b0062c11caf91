import { examples as compiled } from "@bigiron/compiler";
import { createHost } from "@bigiron/host";
import { writeWords } from "@bigiron/host/internal";
import { InputError } from "@bigiron/plugin";

export const host = createHost();

/** What the work returns, or its complaint about the input. Any other error is a fault of ours, and is thrown. */
export async function outcome(work) {
  try {
    return { value: await work(), diagnostics: [] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { message: error.message, diagnostics: error.diagnostics };
  }
}

const image = ({ words, start }) =>
  `${start} ${words.map(({ word, value, tag = 0 }) => `${word}:${value}/${tag}`).join(" ")}`;

async function source(id, { name, source: text, configuration }) {
  const computer = await host.create(id, configuration);
  const translate = async (contents) => {
    const { program, diagnostics } = await computer.translate({ name, text: contents });
    if (!program) throw new InputError(diagnostics);
    return program;
  };
  const read = async (contents) => {
    const program = await translate(contents);
    return image(program) + JSON.stringify(program.service?.state.formats ?? "");
  };
  return {
    id,
    name,
    text,
    read,
    translate,
    computer,
    title: `${id} ${name}`,
    language: `${id} ${name.replace(/.*\./, ".")}`,
  };
}

async function sources() {
  const found = [];
  for (const id of host.ids) {
    const { examples = [], manifest } = await host.plugin(id);
    const own = await Promise.all(examples.map((example) => source(id, example)));
    const words = writeWords((await own[0].translate(own[0].text)).words.slice(0, 20), manifest);
    found.push(...own, await source(id, { name: "image.words", source: `; It's an image\n${words}` }));
  }
  // The compilers read a source in the same way for every machine.
  return [...found, ...(await Promise.all(compiled.map((example) => source("ibm709", example))))];
}

/** Every example of every machine and compiler, and a memory image for each machine. `read` gives what it loads. */
export const SOURCES = await sources();

/** One unit of each kind on each machine. `read` gives what it holds after mounting a file. */
export const UNITS = (await host.machines()).flatMap(({ id, units = [] }) =>
  units
    .filter(({ kind }, index) => units.findIndex((unit) => unit.kind === kind) === index)
    .map(({ name, kind }) => {
      let computer;
      const read = async (contents, file = "data.txt") => {
        computer ??= await host.create(id);
        computer.attach(name, contents, { name: file });
        const unit = computer.unit(name);
        return Buffer.from(unit.contents(kind === "paper-reader" ? "binary" : undefined)).toString("latin1");
      };
      return { id, name, kind, read, title: `${id} ${name}` };
    }),
);
