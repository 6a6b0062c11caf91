// Seeded random FORTRAN programs whose answers are defined: integers stay in range except where they are meant to wrap,
// subscripts stay inside their arrays, only integers decide branches, and no real statement magnifies an error.

interface Value {
  text: string;
  /** The most that its magnitude can be, and for a real the most by which it multiplies its operands' errors. */
  size: number;
  slope: number;
}

/** A variable that lies between 1 and `most`. */
interface Index {
  name: string;
  most: number;
}

interface Unit {
  integers: string[];
  reals: string[];
  integerArrays: Record<string, number[]>;
  realArrays: Record<string, number[]>;
  isMain: boolean;
}

const LARGEST = 997;

class Writer {
  readonly lines: string[] = [];
  private labels = 100;
  private indexes: Index[] = [];
  private unit!: Unit;

  constructor(private seed: number) {}

  below(limit: number) {
    this.seed = (Math.imul(this.seed ^ (this.seed >>> 15), 0x2c1b3c6d) + 0x297a2d39) >>> 0;
    return Math.floor((this.seed / 2 ** 32) * limit);
  }

  pick<T>(choices: readonly T[]) {
    return choices[this.below(choices.length)];
  }

  put(text: string, label: number | string = "") {
    for (const [at, part] of (text.match(/.{1,66}/g) ?? []).entries()) {
      this.lines.push((at ? `     ${at}` : `${String(label).padStart(5)} `) + part);
    }
  }

  subscript(extent: number) {
    const usable = this.indexes.filter(({ most }) => most <= extent);
    if (usable.length === 0 || this.below(6) === 0) return String(1 + this.below(extent));
    const { name, most } = this.pick(usable);
    const times = 1 + this.below(Math.min(2, Math.floor(extent / most)));
    const addend = 1 - times + this.below(extent - times * most + times);
    return `${times > 1 ? `${times}*` : ""}${name}${addend > 0 ? "+" : ""}${addend || ""}`;
  }

  variable(scalars: string[], arrays: Record<string, number[]>) {
    if (this.below(3) === 0) return this.pick(scalars);
    const [name, extents] = this.pick(Object.entries(arrays));
    return `${name}(${extents.map((extent) => this.subscript(extent))})`;
  }

  integerVariable() {
    return this.variable(this.unit.integers, this.unit.integerArrays);
  }

  realVariable() {
    return this.variable(this.unit.reals, this.unit.realArrays);
  }

  integer(depth: number): Value {
    const value = (text: string, size: number) => ({ text, size, slope: 0 });
    if (depth === 0) {
      const choice = this.below(8);
      if (choice < 2) return value(String(1 + this.below(30)), 30);
      return choice === 2 ? value(this.pick(this.indexes).name, 10) : value(this.integerVariable(), LARGEST);
    }
    const [a, b] = [this.integer(depth - 1), this.integer(this.below(depth))];
    const small = 2 + this.below(9);
    const made = this.pick([
      value(`(${a.text}+${b.text})`, a.size + b.size),
      value(`(${a.text}-${b.text})`, a.size + b.size),
      value(`(-${a.text}-${b.text})`, a.size + b.size),
      value(`(${a.text}*${b.text})`, a.size * b.size),
      value(`(${a.text}*${small}/3*2)`, a.size * small * 2),
      value(`(${a.text}/(XABSF(${b.text}/50)+1))`, a.size),
      value(`(${a.text}/(-${small}))`, a.size),
      value(`XMODF(${a.text},${small})`, small),
      value(`X${this.pick(["MAX", "MIN"])}0F(${a.text},${b.text})`, Math.max(a.size, b.size)),
      value(`XDIMF(${a.text},${b.text})`, a.size + b.size),
      value(`XFIXF(FLOATF(${a.text})*.25+.125)`, a.size + 1),
      this.unit.isMain ? value(`IFN(${this.integerVariable()},${this.pick(["K", "KC"])})`, LARGEST) : a,
    ]);
    return made.size < 100_000 && made.text.length < 150 ? made : a;
  }

  real(depth: number): Value {
    const value = (text: string, size: number, slope: number) => ({ text, size, slope });
    if (depth === 0) {
      const choice = this.below(8);
      if (choice === 0) return value((this.below(200) / 100).toFixed(2), 2, 0);
      return choice === 1 ? value(`(FLOATF(${this.integerVariable()})/500.)`, 2, 0) : value(this.realVariable(), 2, 1);
    }
    const [a, b] = [this.real(depth - 1), this.real(this.below(depth))];
    return this.pick([
      value(`(${a.text}+${b.text})`, a.size + b.size, a.slope + b.slope),
      value(`(${a.text}-${b.text})`, a.size + b.size, a.slope + b.slope),
      value(`(${a.text}*${b.text})`, a.size * b.size, a.slope * b.size + b.slope * a.size),
      value(`(${a.text}/(ABSF(${b.text})+1.))`, a.size, a.slope + b.slope * a.size),
      value(`(-${a.text})`, a.size, a.slope),
      value(`MAX1F(${a.text},${b.text})`, Math.max(a.size, b.size), Math.max(a.slope, b.slope)),
      value(`SQRTF(ABSF(${a.text})+1.)`, a.size + 1, a.slope),
    ]);
  }

  loop(depth: number, count: number) {
    const name = `J${depth}`;
    const [end, out] = [++this.labels, ++this.labels];
    const most = 3 + this.below(3);
    const first = this.pick(["1", "1", "2", "M1"]);
    const last = this.pick([most, most, this.pick(this.indexes).name]);
    this.put(`DO ${end} ${name}=${first},${last}${this.pick(["", "", "", ",2", ",M2"])}`);
    this.indexes.push({ name, most: Math.max(most, this.indexes.find((index) => index.name === last)?.most ?? 0) });
    this.block(depth + 1, count);
    this.indexes.pop();
    const leaves = this.below(6) === 0;
    if (leaves) this.put(`IF (XMODF(${this.integerVariable()},4)) ${end},${out},${end}`);
    this.put("CONTINUE", end);
    if (leaves) this.put("CONTINUE", out);
  }

  block(depth: number, count: number) {
    for (let left = count; left > 0; left--) {
      const choice = this.below(14);
      if (choice < 3 && depth < 2) this.loop(depth, 1 + this.below(2));
      else if (choice < 6) {
        const { text, size } = this.integer(this.below(4));
        this.put(`${this.integerVariable()}=${size > LARGEST ? `XMODF(${text},${LARGEST})` : text}`);
      } else if (choice < 9) {
        const { text, size, slope } = this.real(this.below(3));
        const scale = Math.ceil(Math.max(size / 2, slope));
        this.put(`${this.realVariable()}=${text}${scale > 1 ? `/${scale}.` : ""}`);
      } else if (choice === 9) {
        const [a, b] = [++this.labels, ++this.labels];
        this.put(
          `IF (${this.integer(1).text}) ${this.pick([`${a},${b},${b}`, `${b},${a},${b}`, `${a},${a},${b}`, `${a},${b},${a}`, `${b},${b},${a}`])}`,
        );
        this.put("CONTINUE", a);
        this.block(depth + 1, 1);
        this.put("CONTINUE", b);
      } else if (choice === 10 && depth === 0)
        this.put(`M${1 + this.below(2)}=XMODF(XABSF(${this.integerVariable()}),3)+1`);
      else if (choice < 12) this.put(`NW=NW*(XABSF(${this.integerVariable()})*2+1)+${this.below(9999)}`);
      else if (this.unit.isMain) {
        const array = this.pick(["K", "KC"]);
        this.put(`CALL SUB(${this.integerVariable()},${this.integerVariable()},${array},${this.realVariable()},A)`);
      } else left++;
    }
  }

  body(unit: Unit, count: number) {
    this.unit = unit;
    this.indexes = [
      { name: "M1", most: 3 },
      { name: "M2", most: 3 },
    ];
    this.put(`M1=${1 + this.below(3)}`);
    this.put(`M2=${1 + this.below(3)}`);
    this.block(0, count);
  }
}

/** `size` is the number of statements in the main program, not counting those inside loops and branches. */
export function randomProgram(seed: number, size = 7): string {
  const writer = new Writer(Math.imul(seed + 1, 0x9e3779b1) >>> 0);
  const put = (...statements: string[]) => {
    for (const statement of statements) {
      const [, label, text] = /^(\d*) ?(.*)$/.exec(statement) ?? [];
      writer.put(text, label);
    }
  };
  const common = "COMMON NW,NC,KC";
  put("DIMENSION K(10),KC(10),L(4,5),LL(20),A(10),B(5,4),BB(20)", common, "EQUIVALENCE (L,LL),(B,BB)");
  put("DO 1 I=1,20", `LL(I)=XMODF(I*${101 + writer.below(800)},1901)-950`, "1 BB(I)=FLOATF(LL(I))/500.");
  put("DO 2 I=1,10", "K(I)=LL(2*I)/7", "KC(I)=I*I-37", "2 A(I)=BB(I+5)");
  put("NW=1", "NC=-3", "I1=17", "I2=-250", "X1=.7", "X2=-1.3");
  const integerArrays = { K: [10], KC: [10], L: [4, 5], LL: [20] };
  writer.body(
    {
      integers: ["I1", "I2", "NC"],
      reals: ["X1", "X2"],
      integerArrays,
      realArrays: { A: [10], B: [5, 4] },
      isMain: true,
    },
    size,
  );
  put("WRITE OUTPUT TAPE 6,3,NW,NC,I1,I2,K,KC,L", "WRITE OUTPUT TAPE 6,4,X1,X2,A,B", "CALL EXIT");
  put("3 FORMAT(1H ,11I7)", "4 FORMAT(1H ,8F10.5)", "END");
  put(
    "SUBROUTINE SUB(N1,N2,KA,Y,C)",
    "DIMENSION KA(10),KC(10),C(10)",
    common,
    "N1=N2/2-N1/3",
    "Y=.5*(Y-C(2))",
    "KA(3)=-KA(4)",
  );
  writer.body(
    {
      integers: ["N1", "N2", "NC"],
      reals: ["Y"],
      integerArrays: { KA: [10], KC: [10] },
      realArrays: { C: [10] },
      isMain: false,
    },
    2,
  );
  put("RETURN", "END");
  put("FUNCTION IFN(N,KA)", "DIMENSION KA(10)", "IFN=N/2", "DO 1 I=1,4", "1 IFN=IFN-KA(2*I)/8", "RETURN", "END");
  return `${writer.lines.join("\n")}\n`;
}
