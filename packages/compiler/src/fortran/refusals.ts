const NOT_DECIMAL = "is not supported: of input and output, only READ, PRINT and the BCD tape statements are";

const LEFT_OUT = ["READ TAPE", "WRITE TAPE", "READ DRUM", "WRITE DRUM", "PUNCH"];

const LATER = [
  "BLOCK DATA",
  "CHARACTER",
  "COMPLEX",
  "DATA",
  "DOUBLE PRECISION",
  "ELSE",
  "END DO",
  "END IF",
  "ENTRY",
  "EXTERNAL",
  "IMPLICIT",
  "INTEGER",
  "LOGICAL",
  "NAMELIST",
  "PARAMETER",
  "PROGRAM",
  "REAL",
];

/** Why a statement, written without blanks, is refused, if it is of a kind that has a name. */
export function refusal(text: string): string | undefined {
  const begins = (keyword: string): boolean => text.startsWith(keyword.replace(" ", ""));
  const leftOut = LEFT_OUT.find(begins);
  if (leftOut) return `${leftOut} ${NOT_DECIMAL}`;
  const later = LATER.find(begins);
  if (later) return `${later} is not part of FORTRAN II`;
  if (begins("WRITE(")) return "WRITE (unit, format) is not part of FORTRAN II; use PRINT or WRITE OUTPUT TAPE";
  if (begins("READ(")) return "READ (unit, format) is not part of FORTRAN II; use READ or READ INPUT TAPE";
  if (begins("PRINT*") || begins("READ*"))
    return "list-directed input and output is not part of FORTRAN II; give a FORMAT";
  return undefined;
}
