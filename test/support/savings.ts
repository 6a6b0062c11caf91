// The ways in which editors, word processors and keypunches change a text file.
const utf8 = (text) => Buffer.from(text);
const utf16 = (text) => Buffer.from(text, "utf16le");
const eachLine = (change) => (text) => text.replace(/^.+$/gm, change);

export function expandTabs(line) {
  return line.replace(/([^\t]*)\t/g, (_, before) => before.padEnd((before.length | 7) + 1));
}

/** As an editor does it: blanks that reach a multiple of eight columns become a tab. */
function entab(line) {
  return expandTabs(line).replace(/.{8}/g, (eight) => eight.replace(/ {2,}$/, "\t"));
}

function numbered(label) {
  return (text) => {
    let card = 0;
    return text.replace(/^.*(?=\n)/gm, (line) => {
      const width = expandTabs(line).length;
      return width > 72 ? line : line + " ".repeat(72 - width) + label(++card);
    });
  };
}

export const ENCODINGS = {
  "a byte-order mark": (text) => utf8(`\uFEFF${text}`),
  "UTF-16": (text) => utf16(`\uFEFF${text}`),
  "UTF-16, high byte first": (text) => utf16(`\uFEFF${text}`).swap16(),
  "UTF-16 with no mark": utf16,
  "UTF-16 with CRLF": (text) => utf16(`\uFEFF${text.replaceAll("\n", "\r\n")}`),
  CRLF: (text) => utf8(text.replaceAll("\n", "\r\n")),
  "CR alone": (text) => utf8(text.replaceAll("\n", "\r")),
  "a DOS end-of-file mark": (text) => utf8(`${text}\x1a`),
};

export const TYPINGS = {
  "no final newline": (text) => text.replace(/\n$/, ""),
  "trailing blanks": eachLine((line) => `${line}  \t`),
  "lines filled to 80 columns": (text) => text.replace(/^.*(?=\n)/gm, (line) => line.padEnd(80)),
  "tabs for blanks": eachLine(entab),
  "blanks for tabs": eachLine(expandTabs),
  "lower case": (text) => text.replace(/[A-Z]/g, (letter) => letter.toLowerCase()),
  "curly quotes": (text) =>
    text
      .replace(/"(?=\w)/g, "\u201c")
      .replaceAll('"', "\u201d")
      .replace(/\B'/g, "\u2018")
      .replaceAll("'", "\u2019"),
  "en dashes": (text) => text.replaceAll("-", "\u2013"),
  "minus signs": (text) => text.replaceAll("-", "\u2212").replaceAll("*", "\u2217"),
  "no-break spaces": (text) => text.replaceAll(" ", "\u00a0"),
  "thin spaces": (text) => text.replaceAll(" ", "\u2009"),
};

/** These would change a deck of data, in which every card and column counts. */
export const LAYOUTS = {
  "blank lines": (text) => `\n${text.replaceAll("\n", "\n\n")} \n\t\n`,
  "page breaks": (text) => text.replace(/(.*\n){5}/g, "$&\f\n"),
  "a byte-order mark where two files were joined": (text) => text.replace(/(.*\n){3}/, "$&\uFEFF"),
  "sequence numbers": numbered((card) => String(10 * card).padStart(8, "0")),
  "sequence labels": numbered((card) => `JOB ${String(card).padStart(4, "0")}`),
};
