/** Floating point worked plainly in bigint from the Reference Manual, pp. 78-103. Fractions here have 96 bits. */
const ONE = 1n << 96n;
const LOW = (1n << 48n) - 1n;
const length = (n) => (n === 0n ? 0 : n.toString(2).length);
const isFlagged = (x) => Math.abs(x.e) >= 1024;

function unpack(word, low = 0n) {
  const size = Number(word >> 53n);
  return { e: (word >> 52n) & 1n ? 0 - size : size, f: (((word >> 4n) & LOW) << 48n) | low, minus: (word & 8n) !== 0n };
}

const pack = ({ e, f, minus }) =>
  (BigInt(Math.abs(e)) << 53n) | (e < 0 ? 1n << 52n : 0n) | ((f >> 48n) << 4n) | (minus ? 8n : 0n);

/** Changes `m`: { acc, sb, word, ft, rm, lzc, on }, where `on` is the set of indicators. No exponent may be -0. */
export function floatingReference(m, mnemonic, { unnormalized, absolute, negate, amount }) {
  const show = (name, on = true) => (on ? m.on.add(name) : m.on.delete(name));
  const noisy = !unnormalized && m.on.has("NM");
  const double = /^(D|F\+|E\+|SHF|\*\+)/.test(mnemonic);
  const signed = (minus) => (minus && !absolute) !== negate;
  const a = unpack(m.acc >> 64n, double || /SLO|SRD/.test(mnemonic) ? (m.acc >> 20n) & LOW : 0n);
  a.minus = (m.sb & 8) !== 0;
  const stored = unpack(m.word);
  const b = { ...stored, minus: signed(stored.minus) };

  const shifted = (f, places, ones) => (((f + (ones ? 1n : 0n)) << BigInt(places)) - (ones ? 1n : 0n)) % ONE;
  const normal = (x, ones = noisy, wide = double) => {
    if (unnormalized || x.propagated || (wide ? x.f : x.f >> 48n) === 0n) return x;
    const places = 96 - length(x.f);
    return { ...x, e: x.e - places, f: shifted(x.f, places, ones) };
  };
  const moved = (x) => normal({ ...x, propagated: isFlagged(x), f: x.f | (noisy && !double ? LOW : 0n) });
  const describe = (x, toMemory) => {
    const zero = (double ? x.f : x.f >> 48n) === 0n && !x.carried;
    for (const [name, on] of Object.entries({ RZ: zero, RLZ: !zero && x.minus, RGZ: !zero && !x.minus }))
      show(name, on);
    show("RN", x.minus);
    show("MOP", toMemory);
    show("ZM", false);
    if (x.e >= 1024) show(x.propagated ? "XPFP" : "XPO");
    else if (x.e >= 64) show(x.e >= 512 ? "XPH" : "XPL");
    else if (x.e <= -1024 && !x.propagated) show("XPU");
  };
  const toAcc = (x) => {
    const top = (pack(x) >> 4n) << 68n;
    m.acc = double ? top | ((x.f & LOW) << 20n) | (m.acc % 2n ** 20n) : top | (m.acc % 2n ** 68n);
    m.sb = (m.sb & ~8) | (x.minus ? 8 : 0);
    describe(x, false);
  };
  const toMemory = (x, flags = BigInt(m.sb & 7)) => {
    m.word = pack(x) | flags;
    describe(x, true);
  };
  const overflowed = (x) => {
    if (x.f < ONE) return null;
    if (!unnormalized && !x.propagated) return { ...x, e: x.e + 1, f: x.f >> 1n };
    if (unnormalized) show("LC");
    return { ...x, f: x.f - ONE, carried: unnormalized };
  };
  const rawSum = (x, y, select = isFlagged(x) || isFlagged(y)) => {
    const [big, small] = y.e > x.e ? [y, x] : [x, y];
    if (select && isFlagged(big)) return { ...big, propagated: true, trueMinus: big.minus };
    if (big.e - small.e > 48) show("PSH");
    const part = select ? 0n : small.f >> BigInt(big.e - small.e);
    const total = (big.f | (noisy && !double ? LOW : 0n)) + (big.minus === small.minus ? part : -part);
    const f = total < 0n ? -total : total;
    const zero = (double ? f : f >> 48n) === 0n;
    const trueMinus = total === 0n && !select ? null : big.minus !== total < 0n;
    return { e: big.e, f, minus: zero ? big.minus : trueMinus, zero, trueMinus };
  };
  const sum = (x, y, kept, select) => {
    const s = rawSum(x, y, select);
    if (kept && s.trueMinus === !kept.minus)
      return s.propagated && kept === x ? { ...s, f: 0n } : { ...kept, f: 0n, propagated: isFlagged(kept) };
    if (s.zero && (x.f || y.f)) show("LS");
    return overflowed(s) ?? normal(s);
  };
  const exponentSum = (x, y) => {
    const flagged = [x, y].find(({ e }) => e >= 1024) ?? [x, y].find(isFlagged);
    return flagged ? { e: flagged.e, propagated: true } : { e: x.e + y.e };
  };
  const product = (x, y) => ({ ...exponentSum(x, y), f: (x.f >> 48n) * (y.f >> 48n), minus: x.minus !== y.minus });
  const normalProduct = (x) => (x.e <= -1024 ? x : normal(x, noisy, true));
  const multiplied = (x) => {
    toAcc(x);
    show("ZM", !unnormalized && x.e > -1024 && (double ? x.f : x.f >> 48n) === 0n);
  };
  const divide = (x, y) => {
    if (y.f === 0n) {
      show("ZD");
      show("MOP", false);
      return;
    }
    const propagated = isFlagged(x) || isFlagged(y);
    const full = !unnormalized && !propagated;
    const noise = full && noisy;
    const divisorShift = 96 - length(y.f);
    const shift = full && x.f ? 96 - length(x.f) : Math.min(divisorShift, 96 - length(x.f));
    const divisor = shifted(y.f | (noise ? LOW : 0n), divisorShift, noise) >> 48n;
    const dividend = shifted(x.f | (noise && !double ? LOW : 0n), shift, noise);
    const over = dividend >> 48n >= divisor ? 1 : 0;
    const [top, bottom] = [x.e - shift + over, y.e - divisorShift];
    let e = top - bottom;
    if (propagated) e = y.e <= -1024 || (y.e >= 1024 && x.e < 1024) ? -y.e : x.e;
    else if (top <= -1024 && bottom >= 0) e = top;
    else if (bottom <= -1024 && top >= 0) e = -bottom;
    m.lzc = Math.max(0, divisorShift - shift) + over;
    if (unnormalized && m.lzc > 0) show("PF");
    toAcc({ e, propagated, minus: x.minus !== y.minus, f: ((dividend << BigInt(1 - over)) / divisor) << 47n });
    if (!double) return;
    const rest = (dividend % (divisor << BigInt(over))) << BigInt(48 - over);
    const remainder = normal({ e: propagated ? x.e : top - 48, f: rest, minus: x.minus, propagated }, false, false);
    if (unnormalized && rest & LOW) show("LC");
    if (!propagated && remainder.e <= -1024) show("RU");
    m.rm = pack(remainder);
  };
  const compare = (x) => {
    const range = (n) => Math.trunc(n.e / 1024);
    const negated = { ...b, minus: !b.minus };
    const s = rawSum(x, negated);
    let order = s.zero ? 0 : s.minus ? -1 : 1;
    if (range(x) !== 0 && range(x) === range(b)) order = x.minus === b.minus ? 0 : x.minus ? -1 : 1;
    else if (range(x) !== range(b) || Math.abs(x.e - b.e) > 48) order = (x.e > b.e ? x : negated).minus ? -1 : 1;
    show("MOP", false);
    if (!mnemonic.endsWith("R")) for (const [n, name] of ["AL", "AE", "AH"].entries()) show(name, order === n - 1);
    else if (order < 0 && m.on.delete("AH")) show("AE");
  };

  if (!/^(S|E\+I)/.test(mnemonic))
    for (const [n, name] of ["VF", "UF", "TF"].entries()) show(name, (m.word >> BigInt(n)) & 1n);
  const plus = { ...a, minus: false };
  const memory = { ...stored, minus: stored.minus && !absolute };
  const own = { ...a, propagated: isFlagged(a) };
  switch (mnemonic) {
    case "+":
    case "D+":
      return toAcc(sum(a, b));
    case "F+":
      return toAcc(sum(a, { ...b, e: a.e }));
    case "+MG":
    case "D+MG":
      return toAcc({ ...sum(plus, b, plus), minus: a.minus });
    case "M+":
      return toMemory(sum({ ...a, minus: a.minus !== negate }, memory), m.word & 7n);
    case "M+MG":
      return toMemory({ ...sum({ ...a, minus: negate }, memory, memory), minus: stored.minus }, m.word & 7n);
    case "L":
    case "DL":
    case "LWF":
    case "DLWF":
      m.sb = (m.sb & 0xf0) | (mnemonic.endsWith("F") ? Number(m.word & 7n) : 0);
      return toAcc(moved(b));
    case "LFT":
      m.ft = pack(moved(b));
      return describe(moved(b), false);
    case "ST":
      return toMemory({ ...moved(a), minus: signed(a.minus) });
    case "SLO": {
      const f = ((a.f & LOW) << 48n) | (noisy ? LOW : 0n);
      return toMemory(normal({ ...own, e: own.propagated ? a.e : a.e - 48, f, minus: signed(a.minus) }));
    }
    case "SRD": {
      const x = { ...own, f: (a.f + (1n << 47n)) & ~LOW, minus: signed(a.minus) };
      return toMemory(overflowed(x) ?? normal(x, false));
    }
    case "SRT": {
      let root = 0n;
      for (let bit = 1n << 47n; bit; bit >>= 1n) if ((root | bit) ** 2n <= a.f >> BigInt(a.e & 1)) root |= bit;
      if (a.minus && !absolute) show("IR");
      return toMemory(
        normal({ ...own, e: own.propagated ? a.e : Math.ceil(a.e / 2), f: root << 48n, minus: negate }, false),
      );
    }
    case "K":
    case "KR":
      return compare(a);
    case "KMG":
    case "KMGR":
      return compare(plus);
    case "*":
    case "D*":
      return multiplied(normalProduct(product(a, b)));
    case "*+": {
      const p = product(b, unpack(m.ft));
      return multiplied(sum(a, p, null, isFlagged(a) || p.propagated === true));
    }
    case "/":
    case "D/":
      return divide(a, b);
    case "R/":
      return divide(b, a);
    case "SHF": {
      const places = BigInt(amount >> 1);
      const f = signed(amount % 2 === 1) ? a.f >> places : a.f << places;
      if (f >= ONE) show("LC");
      return toAcc({ ...own, f: f % ONE });
    }
    default: {
      const { e } = mnemonic === "E+" ? stored : unpack(BigInt(amount) << 52n);
      const minus = mnemonic === "E+" ? e < 0 : amount % 2 === 1;
      const step = Math.abs(e) >= 1024 ? e : Math.abs(e) * (signed(minus) ? -1 : 1);
      return toAcc(normalProduct({ ...a, ...exponentSum(a, { e: step }) }));
    }
  }
}
