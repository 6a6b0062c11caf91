export { type CompareRequest, compare } from "./compare.js";
export type { CompareOptions } from "./field.js";
export { type RenderOptions, type ReportFormat, render } from "./output/index.js";
export { present } from "./output/pictures.js";
export type { Block, MarkedLine } from "./presentation/blocks.js";
export type * from "./results.js";
