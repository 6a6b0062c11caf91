const LENGTH = 6;

/** Hands out symbols that every assembler takes: capitals, then digits, six in all. */
export class Names {
  private readonly taken = new Set<string>();
  private readonly counts = new Map<string, number>();

  constructor(private readonly reserved?: RegExp) {}

  /** The wanted name if it can be had, otherwise its letters and a number. */
  like(wanted: string): string {
    const name = wanted.toUpperCase();
    return /^[A-Z]+\d*$/.test(name) && name.length <= LENGTH && this.claim(name) ? name : this.numbered(name);
  }

  numbered(stem: string): string {
    let letters = /^[A-Z]+/.exec(stem.toUpperCase())?.[0] ?? "V";
    for (let refusals = 0; ; refusals++) {
      const count = (this.counts.get(letters) ?? 0) + 1;
      this.counts.set(letters, count);
      const digits = String(count);
      const name = letters.slice(0, Math.max(1, LENGTH - digits.length)) + digits;
      if (this.claim(name)) return name;
      // A target may reserve a whole family, such as a letter and any number.
      if (refusals >= 20 && this.reserved?.test(name)) [letters, refusals] = [`V${letters}`, 0];
    }
  }

  private claim(name: string): boolean {
    if (this.taken.has(name) || this.reserved?.test(name)) return false;
    this.taken.add(name);
    return true;
  }
}
