/** The layouts of words and instructions (Reference Manual, pp. 17-19, 78, 107). */
import type { Field, Format } from "@bigiron/plugin";

/** Fields from left to right, written "name:bits", with "_" for a blank in a name. */
export function fields(layout: string): Field[] {
  let from = 0;
  return layout.split(" ").map((item: string): Field => {
    const [name, width] = item.split(":");
    const bits = Number(width);
    from += bits;
    return { name: name.replaceAll("_", " "), from: from - bits, bits };
  });
}

export const FLOAT_FIELDS = fields("exponent_flag:1 exponent:10 exponent_sign:1 fraction:48 sign:1 flags:3");
export const INTEGER_FIELDS = fields("magnitude:60 sign:1 flags:3");
export const INDEX_FIELDS = fields("value:24 sign:1 flag:1 unused:2 count:18 refill:18");

function format(name: string, kind: Format["kind"], parts: readonly Field[]): Format {
  return { name, kind, bits: parts.reduce((sum: number, { bits }: Field): number => sum + bits, 0), fields: parts };
}

function instruction(name: string, layout: string): Format {
  return format(name, "instruction", fields(layout));
}

const FIRST_HALF = "address:24 1000:4 I:4";
const FIELD = `${FIRST_HALF} P:3 length:6 byte_size:3 offset:7`;

export const formats: readonly Format[] = [
  instruction("Floating point", "address:18 unnormalized:1 absolute:1 negate:1 operation:5 10:2 I:4"),
  instruction("Variable-field arithmetic", `${FIELD} unsigned:1 negate:1 decimal:1 operation:5 1:1 second_I:4`),
  instruction("Connective", `${FIELD} truth_table:4 operation:2 111:3 second_I:4`),
  instruction("Direct index", "address:19 J:4 operation:4 1:1 I:4"),
  instruction("Immediate index", "operand:19 J:4 10000:5 operation:4"),
  instruction("Branch and miscellaneous", "address:19 operation:3 miscellaneous:1 00000:5 I:4"),
  instruction("Branch on indicator", "address:19 indicator:6 1000:4 clear:1 on:1 K:1"),
  instruction("Count and branch", "address:19 J:4 advance:2 1001:4 refill:1 on_zero:1 K:1"),
  instruction("Branch on bit", `${FIRST_HALF} target:19 111000000:9 invert:1 clear:1 on:1 K:1`),
  instruction("Store instruction counter if", `${FIRST_HALF} branch:32`),
  instruction("Transmit", `${FIRST_HALF} destination:19 J:4 backward:1 immediate:1 swap:1 10:2 second_I:4`),
  instruction("Input-output", `${FIRST_HALF} control_word:19 operation:4 10000:5 second_I:4`),
  format("Floating-point number", "number", FLOAT_FIELDS),
  format("Full-word integer", "number", INTEGER_FIELDS),
  format("Index word", "other", INDEX_FIELDS),
  format("Control word", "other", fields("address:18 status:7 chain:1 multiple:1 skip:1 count:18 refill:18")),
];
