import { DRIVER_SCHEMAS } from "../jobspec/drivers/index.js";

const simplify = (name: string): string => name.toLowerCase().replaceAll("_", "");

/**
 * The driver option that a key such as `CapAdd` was meant to be. Any other key may belong to a driver that is not
 * known here, so it is taken as it stands.
 */
export function optionMeantBy(key: string): string | undefined {
  if (key === key.toLowerCase()) return undefined;
  const options = [...DRIVER_SCHEMAS.values()].flatMap(({ keys }) => Object.keys(keys));
  return options.includes(key) ? undefined : options.find((option) => simplify(option) === simplify(key));
}
