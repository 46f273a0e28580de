const CAPACITY = /^([\d.,]+)\s*(?:([kmgtpe])(i?))?b?\s*$/i;

/** The bytes in a size such as `10GiB` or `500 MB`. Undefined if Nomad cannot read it. */
export function parseCapacity(text: string): number | undefined {
  const [, digits, unit, binary] = CAPACITY.exec(text) ?? [];
  const amount = Number(digits?.replaceAll(",", "") || NaN);
  const power = unit ? "kmgtpe".indexOf(unit.toLowerCase()) + 1 : 0;
  const bytes = amount * (binary ? 1024 : 1000) ** power;
  return bytes < 2 ** 64 ? bytes : undefined;
}
