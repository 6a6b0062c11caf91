import type { Statement, StatementKind } from "@bigiron/ibm7030/internal";

/** Fills in part of a block. */
export type Clause<Block> = (statement: Statement, block: Block) => void;

/**
 * A statement that takes up space, and clauses after it that take none and say what the space holds. One of these
 * serves one assembly.
 */
export class Blocks<Block> {
  readonly #head: string;
  readonly #clauses = new Map<Statement, [Statement, Clause<Block>][]>();
  #latest: Statement | undefined;

  constructor(head: string) {
    this.#head = head;
  }

  open(head: Statement): void {
    this.#latest = head;
    this.#clauses.set(head, []);
  }

  clause(fill: Clause<Block>, more: StatementKind = {}): StatementKind {
    const read = (statement: Statement): void => {
      const { mnemonic } = statement.syntax;
      const clauses = this.#latest?.card.line.file === statement.card.line.file && this.#clauses.get(this.#latest);
      (clauses || mnemonic.fail(`${mnemonic.text} must follow a ${this.#head}`)).push([statement, fill]);
    };
    return { ...more, read };
  }

  fill(head: Statement, block: Block): void {
    for (const [statement, fill] of this.#clauses.get(head) ?? [])
      head.job.diagnostics.attempt(() => fill(statement, block));
  }
}
