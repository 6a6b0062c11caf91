// Decides which subscripts an innermost loop keeps in index registers.
import type { Place } from "@bigiron/plugin";
import { type Form, splitIndex } from "./forms.js";
import type { Storage, Writes } from "./storage.js";
import type { Target } from "./target.js";
import { type ActionOf, constantOf, destinationsOf, placesIn, placesOf, tally } from "./tree.js";

export interface Resident {
  readonly form: Form;
  readonly register: number;
  /** What each pass adds; 0 if the subscript does not change. */
  readonly by: number;
}

export interface LoopPlan {
  readonly residents: readonly Resident[];
  /** The register that ends the loop. With one, the counter is not kept in memory at all. */
  readonly control?: Resident;
}

export interface LoopSurroundings {
  readonly target: Target;
  readonly storage: Storage;
  /** What the body, and all that it calls, may change. */
  readonly writes: Writes;
  readonly spoiledRegisters: ReadonlySet<number>;
  /** How often the routine names each label. */
  readonly labelUses: ReadonlyMap<string, number>;
  /** How often the whole program names each word, by key; and the blocks that it subscripts. */
  readonly mentions: ReadonlyMap<string, number>;
  readonly subscripted: ReadonlySet<number>;
}

function isEnteredFromOutside(loop: ActionOf<"loop">, labelUses: ReadonlyMap<string, number>): boolean {
  const inside = tally(loop.body.flatMap(destinationsOf));
  return loop.body.some((each) => each.kind === "label" && inside.get(each.label) !== labelUses.get(each.label));
}

export function planLoop(loop: ActionOf<"loop">, around: LoopSurroundings): LoopPlan {
  const { target, storage, writes } = around;
  const { counter, body } = loop;
  const unplanned = body.some((action) => action.kind === "loop") || isEnteredFromOutside(loop, around.labelUses);
  if (unplanned || counter.index) return { residents: [] };
  const counterKey = storage.key(counter);
  const step = writes.changes(counter) ? 0 : Math.max(constantOf(loop.step) ?? 0, 0);
  const isSteady = (word: Place): boolean => !word.index && storage.key(word) !== counterKey && !writes.changes(word);

  const candidates = new Map<string, { form: Form; by: number; uses: number; counterMentions: number }>();
  const counterMentionsIn = (places: readonly Place[]): number =>
    places.filter((use) => !use.index && storage.key(use) === counterKey).length;
  const places = body.flatMap(placesOf);
  let othersNeedOne = false;
  for (const { index } of places) {
    if (!index) continue;
    const form = splitIndex(index, storage)?.form;
    const by = step * (form?.terms.find((term) => term.key === counterKey)?.times ?? 0);
    if (form?.terms.length === 0) continue;
    if (!form?.terms.every((term) => (term.key === counterKey ? by > 0 : isSteady(term.variable)))) {
      othersNeedOne = true;
      continue;
    }
    const candidate = candidates.get(form.key) ?? { form, by, uses: 0, counterMentions: 0 };
    candidate.uses++;
    candidate.counterMentions += counterMentionsIn(placesIn(index));
    candidates.set(form.key, candidate);
  }
  othersNeedOne ||= [loop.last, loop.step].some((part) => placesIn(part).some((use) => use.index));

  // Single statements take registers from the bottom, so loops take them from the top.
  const free = Array.from({ length: target.indexRegisters }, (_, at) => target.indexRegisters - 1 - at).filter(
    (register) => !around.spoiledRegisters.has(register),
  );
  if (othersNeedOne || candidates.size > free.length) free.splice(target.indexRegisters - 1);
  const worth = ({ form, by, uses }: { form: Form; by: number; uses: number }): number =>
    uses + (by > 0 ? 2 : 0) + 4 * form.terms.filter((term) => term.times !== 1).length + form.terms.length;
  const chosen = [...candidates.values()].sort((a, b) => worth(b) - worth(a)).slice(0, free.length);
  const residents = chosen.map(({ form, by }, at): Resident => ({ form, by, register: free[at] }));

  const { block } = storage.cell(counter);
  const replaced = chosen.reduce((sum, candidate) => sum + candidate.counterMentions, 0);
  const counterIsNeeded =
    block.exposed || around.subscripted.has(block.id) || around.mentions.get(counterKey) !== replaced + 1;
  if (!target.loops || step === 0 || counterIsNeeded || !placesIn(loop.last).every(isSteady)) return { residents };
  if (!residents.some((resident) => resident.by > 0) && residents.length < free.length) {
    const form = splitIndex(counter, storage)?.form as Form;
    residents.push({ form, by: step, register: free[residents.length] });
  }
  const moving = residents.filter((resident) => resident.by > 0);
  return { residents, control: moving.sort((a, b) => a.by - b.by)[0] };
}
