/** Turns the compiler's intermediate form into a machine's assembly language. */
export interface CodeGenerator {
  readonly name: string;
}
