import { checkPluginShape, Validator } from "@bigiron/host/internal";
import { InputError, type MachinePlugin } from "@bigiron/plugin";
import { ABILITY_RULES } from "./abilities.js";
import { DECLARATION_RULES } from "./declaration.js";
import { DETERMINISM_RULES } from "./determinism.js";
import { ROBUSTNESS_RULES } from "./robustness.js";
import { type KitOptions, Nonconformity, type Rule, Trial } from "./trial.js";

export type { KitOptions, Scenario } from "./trial.js";

/** One rule of the contract, ready to be tried on a plugin. */
export interface Check {
  readonly name: string;
  /** Rejects with an error that says what went wrong and what usually mends it. */
  run(): Promise<void>;
}

const MANIFEST_RULE: Rule = {
  name: "the manifest is valid",
  advice: "Mend the field that is named.",
  check: async ({ plugin }: Trial): Promise<void> => void (await checkPluginShape("plugin", plugin, new Validator())),
};
const RULES = [MANIFEST_RULE, ...DECLARATION_RULES, ...ROBUSTNESS_RULES, ...DETERMINISM_RULES, ...ABILITY_RULES];

/** What every plugin must pass. In a test file: `for (const { name, run } of conformanceChecks(plugin)) it(name, run)`. */
export function conformanceChecks(plugin: MachinePlugin, options: KitOptions = {}): Check[] {
  return RULES.map(
    ({ name, advice, check }: Rule): Check => ({
      name,
      async run(): Promise<void> {
        try {
          const trial = new Trial(plugin, options);
          await trial.host.use(plugin);
          await check(trial);
        } catch (cause) {
          const foreseen = cause instanceof Nonconformity || cause instanceof InputError;
          const finding = foreseen
            ? cause.message
            : `it threw ${(cause as Error).stack?.split("\n", 2).join("") ?? cause}`;
          throw new Error(`${finding}\n${advice}`, { cause });
        }
      },
    }),
  );
}
