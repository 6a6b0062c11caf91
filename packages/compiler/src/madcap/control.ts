// Groups, and the variable exits by which a loop or a "thru" regains control when a group is finished.
import type { Diagnostics, Fragment } from "@bigiron/asm";
import { binary, integer, place } from "@bigiron/codegen/internal";
import type { Action, Place } from "@bigiron/plugin";
import type { Sequence } from "../sequence.js";

const MOST_CLAIMS = 1000;

/** A group's number where another statement names it. */
export interface Reference {
  readonly group: number;
  readonly where: Fragment;
  /** "#4+": the point where loop 4 steps its index. */
  readonly stepping: boolean;
}

/** A loop or transfer that waits for the end of a group. */
export interface Claim {
  readonly id: number;
  /** The group in which it is written, and those at which its range starts and ends. */
  readonly owner: number;
  readonly first: number;
  readonly last: number;
  /** Where control comes back. */
  readonly label: string;
  /** The claim that was in force before this one. */
  readonly saved: Place;
}

export function labelOf({ group, stepping }: Pick<Reference, "group" | "stepping">): string {
  return `#${group}${stepping ? "+" : ""}`;
}

function endOf(group: number): string {
  return `end of #${group}`;
}

/** Stands in the actions for code that depends on the whole tape. */
const LATER = "later ";

export class Control {
  /** By number, each group's position on the tape. */
  private readonly groups = new Map<number, number>();
  private readonly loops = new Set<number>();
  private readonly references: Reference[] = [];
  private readonly claims: Claim[] = [];
  private readonly exits = new Map<number, Place>();
  private readonly deferred: (() => void)[] = [];
  /** Statements before the first number are in no group. */
  current = -1;

  constructor(private readonly out: Sequence) {}

  begin(group: number, where: Fragment): void {
    if (this.groups.has(group)) where.fail(`there is already a group #${group}`);
    this.finish();
    this.groups.set(group, this.groups.size);
    this.current = group;
    this.label(labelOf({ group, stepping: false }));
  }

  /** Ends the present group: control goes to whoever has claimed it, or else on along the tape. */
  finish(): void {
    const group = this.current;
    this.label(endOf(group));
    this.later(() => this.dispatch(group));
  }

  label(label: string): void {
    this.out.emit({ kind: "label", label });
  }

  jump(label: string): void {
    this.out.emit({ kind: "jump", label });
  }

  refer(reference: Reference): Reference {
    this.references.push(reference);
    return reference;
  }

  markLoop(): string {
    this.loops.add(this.current);
    return labelOf({ group: this.current, stepping: true });
  }

  /** Notes the claim that is in force, to be restored when this one is released. */
  claim(first: Reference, last: Reference, label?: string): Claim {
    const id = this.claims.length + 1;
    if (id > MOST_CLAIMS) first.where.fail(`a program may have at most ${MOST_CLAIMS} uses of "do" and "then"`);
    const claim = {
      id,
      owner: this.current,
      first: first.group,
      last: last.group,
      label: label ?? `then ${id}`,
      saved: place({ name: "SAVED", type: "integer" }),
    };
    this.claims.push(claim);
    this.later(() => this.save(claim));
    return claim;
  }

  hold({ id, last }: Claim): void {
    this.out.assign(integer(id), this.exit(last));
  }

  release({ saved, last }: Claim): void {
    this.out.assign(saved, this.exit(last));
  }

  /** A finished loop goes on from the end of its range, unless its own group is another's last. */
  leave({ owner, last }: Claim): void {
    this.later(() => this.dispatch(owner));
    this.jump(endOf(last));
  }

  /** The finished actions. */
  resolve(diagnostics: Diagnostics): Action[] {
    for (const { group, where, stepping } of this.references) {
      if (!this.groups.has(group)) diagnostics.error(where.place(), `there is no group #${group}`);
      else if (stepping && !this.loops.has(group)) diagnostics.error(where.place(), `#${group} is not a loop`);
    }
    return this.out.actions.flatMap((action): Action[] => {
      if (action.kind !== "label" || !action.label.startsWith(LATER)) return [action];
      this.out.line = action.line;
      return this.out.collect(this.deferred[Number(action.label.slice(LATER.length))]);
    });
  }

  private later(work: () => void): void {
    this.label(`${LATER}${this.deferred.push(work) - 1}`);
  }

  private exit(group: number): Place {
    const exit = this.exits.get(group) ?? place({ name: "EXIT", type: "integer" });
    this.exits.set(group, exit);
    return exit;
  }

  private ifHeld({ id, last }: Claim, label: string): void {
    this.out.emit({ kind: "branch", value: binary("subtract", this.exit(last), integer(id)), zero: label });
  }

  private dispatch(group: number): void {
    for (const claim of this.claims) if (claim.last === group) this.ifHeld(claim, claim.label);
  }

  /** A jump out of a loop leaves its claim standing. Its own, or an inner loop's, must not be taken for an outer one. */
  private save(claim: Claim): void {
    const position = (group: number): number => this.groups.get(group) ?? -1;
    const rivals = this.claims.filter((other) => other.last === claim.last);
    if (rivals.length === 1) return;
    const isInner = ({ owner }: Claim): boolean =>
      position(owner) >= position(claim.first) && position(owner) <= position(claim.last);
    const skip = `saved ${claim.id}`;
    for (const other of rivals) if (other === claim || isInner(other)) this.ifHeld(other, skip);
    this.out.assign(this.exit(claim.last), claim.saved);
    this.label(skip);
  }
}
