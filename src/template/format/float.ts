/** Digits without leading or trailing zeros, and how many of them stand before the point. */
interface Decimal {
  readonly digits: string;
  readonly point: number;
}

function shortest(value: number): Decimal {
  const [mantissa = "", exponent] = value.toExponential().split("e");
  return { digits: value === 0 ? "" : mantissa.replace(".", ""), point: Number(exponent) + 1 };
}

function exact(value: number): Decimal {
  if (value === 0) return shortest(0);
  let [whole, halvings] = [value, 0];
  for (; !Number.isInteger(whole); halvings++) whole *= 2;
  const digits = String(BigInt(whole) * 5n ** BigInt(halvings));
  return { digits: digits.replace(/0+$/, ""), point: digits.length - halvings };
}

/** Go rounds a half to the even digit, and JavaScript does not. */
function round({ digits, point }: Decimal, count: number): Decimal {
  if (count >= digits.length) return { digits, point };
  if (count < 0) return shortest(0);
  const [kept, rest] = [BigInt(digits.slice(0, count)), digits.slice(count)];
  const rounded = String(rest > "5" || (rest === "5" && kept % 2n === 1n) ? kept + 1n : kept);
  if (rounded === "0") return shortest(0);
  return { digits: rounded.replace(/0+$/, ""), point: point + rounded.length - count };
}

function fixed({ digits, point }: Decimal, places: number): string {
  const whole = point > 0 ? digits.slice(0, point).padEnd(point, "0") : "0";
  const fraction = "0".repeat(Math.max(-point, 0)) + digits.slice(Math.max(point, 0));
  return places > 0 ? `${whole}.${fraction.padEnd(places, "0")}` : whole;
}

function scientific({ digits, point }: Decimal, places: number): string {
  const exponent = String(Math.abs(point - 1)).padStart(2, "0");
  return `${fixed({ digits, point: 1 }, places)}e${point < 1 ? "-" : "+"}${exponent}`;
}

/** Go's `strconv.FormatFloat`. Without a precision, the fewest digits that give the number back. */
export function formatFloat(value: number, style: "e" | "f" | "g", precision?: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "NaN" : value > 0 ? "+Inf" : "-Inf";
  if (value < 0 || Object.is(value, -0)) return `-${formatFloat(-value, style, precision)}`;
  let decimal = precision === undefined ? shortest(value) : exact(value);
  if (precision !== undefined) {
    const count = { e: precision + 1, f: decimal.point + precision, g: precision || 1 }[style];
    decimal = round(decimal, count);
  }
  const { digits, point } = decimal;
  if (style === "e") return scientific(decimal, precision ?? digits.length - 1);
  if (style === "f") return fixed(decimal, precision ?? digits.length - point);
  const widest =
    precision === undefined ? 6 : precision > digits.length && digits.length >= point ? digits.length : precision;
  const isScientific = point - 1 < -4 || point - 1 >= (widest || 1);
  return isScientific ? scientific(decimal, digits.length - 1) : fixed(decimal, digits.length - point);
}
