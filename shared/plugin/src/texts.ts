import type { Task, Workload } from "./numbers.js";
import type { Example } from "./program.js";

/** A plugin's program files by path, such as "examples/hello.sap". */
export type Texts = Readonly<Record<string, string>>;

/** A way to declare examples whose sources are the files in "examples/". */
export function exampleMaker(
  texts: Texts,
): (name: string, title: string, description: string, more?: Pick<Example, "configuration" | "media">) => Example {
  return (name, title, description, more) => ({ name, title, description, source: texts[`examples/${name}`], ...more });
}

/** Every task, each with its line on its method, from files such as "workloads/dot.sap" if `extension` is ".sap". */
export function workloadsFrom(texts: Texts, extension: string, methods: Readonly<Record<Task, string>>): Workload[] {
  return (Object.keys(methods) as Task[]).map(
    (task: Task): Workload => ({ task, source: texts[`workloads/${task}${extension}`], method: methods[task] }),
  );
}
