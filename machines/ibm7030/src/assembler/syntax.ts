import { type Fragment, Scanner } from "@bigiron/asm";

/** `$(entry mode)MNEMONIC(modifier)(modifier), field, field`, without blanks and in capitals. */
export interface Syntax {
  /** A $ before the mnemonic suppresses error marks. */
  readonly quiet: boolean;
  readonly entryMode?: Fragment;
  readonly mnemonic: Fragment;
  /** Without their parentheses. */
  readonly modifiers: readonly Fragment[];
  /** All that follows the modifiers. */
  readonly rest: Fragment;
}

/** Reads a parenthesis and returns what is inside it. */
export function takeParenthesis(scanner: Scanner): Fragment | undefined {
  if (!scanner.sees("(")) return undefined;
  const { source } = scanner;
  const open = scanner.at;
  for (let [at, depth] = [open, 0]; at < source.text.length; at++) {
    if (source.text[at] === "(") depth++;
    if (source.text[at] === ")" && --depth === 0) {
      scanner.at = at + 1;
      return source.slice(open + 1, at);
    }
  }
  return source.fail("this parenthesis is never closed", open);
}

export function parseSyntax(body: Fragment): Syntax {
  const scanner = new Scanner(body.withoutBlanks().upper());
  const quiet = scanner.take("$") !== undefined;
  const entryMode =
    scanner.take(/^\((?:A|IQS|P|CC).\)/)?.slice(1, scanner.at - (quiet ? 2 : 1)) ?? takeParenthesis(scanner);
  const mnemonic = scanner.take(/^[A-Z0-9+*/-]+|^(?=,)/) ?? scanner.expected("an operation");
  const modifiers: Fragment[] = [];
  // IBM's own pages sometimes put a comma here: "OP,(OP2)," among the formats, and "E+I, (U), 1".
  if (scanner.sees(/^,\((?:SEOP|N|U)\),/)) scanner.at++;
  // What follows EXT's own parenthesis is a whole statement, which may begin with another.
  while (scanner.sees("(") && !(mnemonic.text === "EXT" && modifiers.length > 0)) {
    modifiers.push(takeParenthesis(scanner) as Fragment);
  }
  return { quiet, entryMode, mnemonic, modifiers, rest: scanner.rest };
}
