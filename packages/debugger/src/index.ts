export { Debugger, type DebuggerOptions, type LastWrite, type Pause, type TraceEntry } from "./debugger.js";
export type { Access, Breakpoint, Hit } from "./points.js";
export type { ProfileRow } from "./profile.js";
