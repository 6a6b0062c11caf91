import type { Machine, MachinePlugin } from "@bigiron/plugin";
import { Ibm709 } from "./machine.js";
import { manifest } from "./manifest.js";

const plugin: MachinePlugin = {
  manifest,
  create: (_configuration, environment): Machine => new Ibm709(environment),
};

export default plugin;
