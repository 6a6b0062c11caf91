// IBM's compiler reorders a run of factors to save moves between the 704's registers, which changes fixed-point
// answers: 5*4/2 is (5/2)*4 (709 FORTRAN manual, Part III, chapter 1). The manual does not give the rule in full. This one is
// derived from the code that the compiler makes. The order of a run of terms decides its rounding, and the sign of a zero.
import type { Expression } from "@bigiron/plugin";

/** Where IBM's code would have a value. A quotient is left in the MQ, and whatever else is computed in the AC. */
export type Holder = "storage" | "AC" | "MQ";

export interface Factor {
  readonly operator: "multiply" | "divide";
  readonly value: Expression;
  readonly holder: Holder;
}

export interface Term {
  readonly operator: "add" | "subtract";
  readonly value: Expression;
  readonly holder: Holder;
}

/** The leftmost term that needs computing changes places with the first, if it is left in the AC. */
export function reorderTerms(written: readonly Term[]): Term[] {
  const terms = [...written];
  const latest = terms.findIndex(({ holder }) => holder !== "storage");
  if (terms[latest]?.holder === "AC") [terms[0], terms[latest]] = [terms[latest], terms[0]];
  return terms;
}

/** The first factor counts as a multiplier, and one still comes first afterwards. */
export function reorderFactors(written: readonly Factor[]): Factor[] {
  const factors = [...written];
  const swap = (a: number, b: number): void => {
    [factors[a], factors[b]] = [factors[b], factors[a]];
  };
  // Dividing and multiplying alternate, as each leaves its result where the other wants it.
  for (let at = 1; at < factors.length; at++) {
    const wanted = at % 2 === 1 ? "divide" : "multiply";
    const found = factors.findIndex(({ operator }, where) => where >= at && operator === wanted);
    if (found < 0) break;
    swap(at, found);
  }
  const divisors = factors.filter(({ operator }) => operator === "divide").length;
  const startsByMultiplying = factors.length - 1 > 2 * divisors;
  if (startsByMultiplying) factors.splice(1, 0, ...factors.splice(-1));
  // The leftmost factor that needs computing is computed last, and is used at once if it is in the right register.
  const latest = written.find(({ holder }) => holder !== "storage");
  if (latest && latest !== written[0] && latest.operator === "multiply") {
    if (latest.holder === (startsByMultiplying ? "MQ" : "AC"))
      swap(factors.indexOf(latest), startsByMultiplying ? 1 : 0);
  }
  return factors;
}
