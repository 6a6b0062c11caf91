import type { Example } from "bigiron/plugin";

const SUM = `; Adds 10 + 9 + ... + 1.
LOOP:   LOAD  TOTAL
        ADD   N
        STORE TOTAL
        LOAD  N
        SUB   ONE
        STORE N
        JNZ   LOOP
        PRINT TOTAL
        HALT
N:      DATA  10
ONE:    DATA  1
TOTAL:  DATA  0
`;

export const examples: readonly Example[] = [
  { name: "sum.asm", title: "A sum", description: "Adds the numbers from 1 to 10.", source: SUM },
];
