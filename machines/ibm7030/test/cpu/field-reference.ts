/** Variable-field operations worked plainly in bigint from the Reference Manual, pp. 55-77. */
const ones = (bits) => (1n << BigInt(bits)) - 1n;
const abs = (n) => (n < 0n ? -n : n);
export const toBcd = (n) => BigInt(`0x${n}`);
const fromBcd = (bits) => BigInt(bits.toString(16));

/**
 * Changes `m`: { acc, sb, field, ft, rm, tr, lzc, aoc, on }, where `field` holds just the storage field's bits.
 * Decimal digits must be valid, and a signed field longer than its sign byte.
 */
export function arithmeticReference(m, mnemonic, { length, byteSize, offset, unsigned, negate, decimal }) {
  const show = (name, on = true) => (on ? m.on.add(name) : m.on.delete(name));
  const fit = (n, limit, indicator = "PF") => {
    if (n >= limit) show(indicator);
    return n % limit;
  };
  const describe = (n, minus) => {
    for (const [name, on] of Object.entries({ RZ: !n, RLZ: n && minus, RGZ: n && !minus, RN: minus })) show(name, on);
  };
  const [radix, read, write] = decimal ? [10n, fromBcd, toBcd] : [2n, BigInt, BigInt];
  const signBits = unsigned ? 0 : byteSize;
  const bits = length - signBits;
  const digits = decimal ? Math.ceil(bits / byteSize) : bits;
  const signShift = Math.max(0, 4 - byteSize);
  const signByte = Number(m.field & ones(signBits)) << signShift;
  const bytes = m.field >> BigInt(signBits);
  let operand = decimal ? 0n : bytes;
  for (let n = 0; decimal && n < digits; n++)
    operand += ((bytes >> BigInt(n * byteSize)) & ones(byteSize) & 15n) * 10n ** BigInt(n);
  const fieldMinus = (signByte & 8) !== 0;
  const minus = fieldMinus !== negate;
  const accMinus = (m.sb & 8) !== 0;
  const place = radix ** BigInt(decimal ? offset >> 2 : offset);
  const [accLimit, fieldLimit] = [radix ** (decimal ? 32n : 128n), radix ** BigInt(digits)];
  const upper = () => read(m.acc) / place;

  const toAcc = (n, sign) => {
    m.acc = n;
    m.sb = (m.sb & ~8) | (sign ? 8 : 0);
    describe(n, sign);
  };
  const toRegister = (name, n, sign) => {
    const kept = fit(n, 1n << 60n);
    m[name] = (kept << 4n) | (sign ? 8n : 0n);
    describe(kept, sign);
  };
  const toField = (n, sign, zones) => {
    let [packed, kept] = decimal ? [0n, 0n] : [n, n];
    for (let at = 0; decimal && at < digits; at++) {
      const room = ones(Math.min(byteSize, bits - at * byteSize));
      const digit = (n / 10n ** BigInt(at)) % 10n;
      packed |= (((zones ?? (bytes >> BigInt(at * byteSize)) & 0xf0n) | digit) & room) << BigInt(at * byteSize);
      kept |= digit & room;
    }
    m.field = (packed << BigInt(signBits)) | (BigInt(sign >> signShift) & ones(signBits));
    describe(kept, (sign & 8) !== 0);
  };
  const accumulate = (n, sign, magnitude) => {
    const kept = fit(n * place, accLimit);
    const own = read(m.acc);
    if (sign === (accMinus && !magnitude)) return toAcc(write(fit(own + kept, accLimit, "LC")), accMinus);
    const difference = own - n * place;
    const size = difference < 0n && magnitude ? 0n : abs(difference) % accLimit;
    return toAcc(write(size), accMinus !== (difference < 0n && size !== 0n));
  };
  const transit = (operation) => {
    toRegister("tr", write(operand), minus);
    m.lzc = operation * 32;
    m.aoc = decimal ? offset & ~3 : offset;
    show(decimal ? "DTR" : "BTR");
  };
  const converted = (n, limit) => (decimal ? fit(n, limit) : fit(toBcd(n), limit));
  const placeConverted = (n) => fit(n << BigInt(decimal ? offset : offset & ~3), 1n << 128n);

  show("MOP", /^[MS]/.test(mnemonic));
  if (!/^(S|D?CV)/.test(mnemonic))
    for (const [n, name] of ["VF", "UF", "TF"].entries()) show(name, (signByte >> n) & 1);
  if (decimal && /^L.*CV/.test(mnemonic) && digits > 16) show("PF");
  if (decimal && /^[*/]/.test(mnemonic)) return transit(["*", "/", "*+"].indexOf(mnemonic));
  switch (mnemonic) {
    case "+":
    case "+MG":
      return accumulate(operand, minus, mnemonic === "+MG");
    case "L":
    case "LWF":
      m.sb = (m.sb & 0xf0) | (mnemonic === "LWF" ? signByte & 7 : 0);
      return toAcc(write(fit(operand * place, accLimit)), minus);
    case "M+":
    case "M+MG":
    case "M+1": {
      const addend = mnemonic === "M+1" ? 1n : fit(upper(), fieldLimit);
      const like = fieldMinus === ((mnemonic === "M+" && accMinus) !== negate);
      let total = like ? operand + addend : operand - addend;
      if (total < 0n && mnemonic === "M+MG") total = 0n;
      if (total < 0n && unsigned) show("LC");
      return toField(fit(abs(total), fieldLimit, "LC"), signByte ^ (total < 0n ? 8 : 0));
    }
    case "ST":
    case "SRD": {
      const up = mnemonic === "SRD" && 2n * (read(m.acc) % place) >= place ? 1n : 0n;
      return toField(
        fit(fit(upper(), fieldLimit) + up, fieldLimit, "LC"),
        m.sb ^ (negate ? 8 : 0),
        BigInt(m.sb & 0xf0),
      );
    }
    case "LFT":
      return toRegister("ft", write(operand), minus);
    case "LTRS":
      return transit(3);
    case "*":
      return toAcc((fit(upper(), 1n << 48n) * fit(operand, 1n << 48n)) << 20n, minus !== accMinus);
    case "*+":
      return accumulate(fit(m.ft >> 4n, 1n << 48n) * fit(operand, 1n << 48n), minus !== ((m.ft & 8n) !== 0n), false);
    case "/": {
      const [dividend, divisor] = [fit(upper(), 1n << 96n), fit(operand, 1n << 48n)];
      if (divisor === 0n) return show("ZD");
      m.rm = ((dividend % divisor) << 4n) | (accMinus ? 8n : 0n);
      return toAcc((dividend / divisor) * place, minus !== accMinus);
    }
    case "LCV":
      m.sb &= 0xf0;
      return toAcc(placeConverted(converted(operand, 1n << 128n)), minus);
    case "LTRCV":
      return toRegister("tr", converted(operand, decimal ? 1n << 48n : 1n << 60n), minus);
    case "CV":
    case "DCV": {
      const [width, at] = mnemonic === "CV" ? [48n, 68n] : [96n, 20n];
      const n = decimal
        ? fit(upper(), 1n << width) << at
        : placeConverted(converted((m.acc >> at) & ones(width), 1n << 96n));
      return toAcc(n, (accMinus && !unsigned) !== negate);
    }
    default: {
      const own = mnemonic.includes("F") ? upper() % fieldLimit : accMinus ? -upper() : upper();
      const order = Math.sign(Number(own - (minus ? -operand : operand)));
      if (mnemonic.endsWith("R")) return order < 0 && m.on.delete("AH") && show("AE");
      if (mnemonic.endsWith("E") && !m.on.has("AE")) return undefined;
      return ["AL", "AE", "AH"].map((name, n) => show(name, order === n - 1));
    }
  }
}

/** The connectives, a bit at a time from the right. */
export function connectiveReference(m, mnemonic, { length, byteSize, offset, table }) {
  const bit = (bits, at) => (at < 0 ? 0 : Number((bits >> BigInt(at)) & 1n));
  const put = (bits, at, value) => (bits & ~(1n << BigInt(at))) | (BigInt(value) << BigInt(at));
  const results = [];
  for (let start = 0; start < length; start += byteSize) {
    const width = Math.min(byteSize, length - start);
    for (let n = 0; n < (width === byteSize && mnemonic !== "CM" ? 8 : width); n++) {
      const at = offset + (8 * start) / byteSize + n;
      const result = (table >> (3 - 2 * bit(m.field, n < width ? start + n : -1) - bit(m.acc, at))) & 1;
      if (mnemonic === "CM") m.field = put(m.field, start + n, result);
      else if (at >= 128) {
        m.on.add("PF");
        continue;
      } else if (mnemonic === "C") m.acc = put(m.acc, at, result);
      results.push(result);
    }
  }
  m.aoc = results.filter(Boolean).length % 128;
  m.lzc = (results.length - 1 - results.lastIndexOf(1)) % 128;
  for (const name of ["RLZ", "RZ", "RGZ", "RN", "MOP"]) m.on.delete(name);
  m.on.add(results.includes(1) ? "RGZ" : "RZ");
  if (mnemonic === "CM") m.on.add("MOP");
}
