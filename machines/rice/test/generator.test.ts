import { checkGenerator } from "../../../packages/compiler/test/suite.js";
import plugin from "../src/index.js";

checkGenerator(plugin);
