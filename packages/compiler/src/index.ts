import type { Service } from "@bigiron/plugin";
import { parseFortran } from "./fortran/index.js";
import { type Compiler, language } from "./language.js";
import { parseMadcap } from "./madcap/index.js";
import { SERVICE, serve } from "./service.js";

export { evaluate } from "./evaluator.js";
export { examples } from "./examples.js";
export type { Compiled } from "./language.js";

export const languages: Readonly<Record<string, Compiler>> = {
  fortran: language(parseFortran),
  madcap: language(parseMadcap),
};

/** What a host must do for compiled programs, by the name that each asks for. */
export const services: Readonly<Record<string, Service>> = { [SERVICE]: serve };
