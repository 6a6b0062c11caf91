import type { Machine, MachinePlugin } from "@bigiron/plugin";
import { Ibm709 } from "./machine.js";
import { manifest } from "./manifest.js";
import { procedures } from "./procedures.js";

const plugin: MachinePlugin = {
  manifest,
  create: (_configuration, environment): Machine => new Ibm709(environment),
  procedures,
};

export default plugin;
