import { checkOptions, invalid, oneOf } from "../validate.js";

type Check = (name: string, value: unknown) => unknown;

/** A frozen copy of plain data of the form `{ type, ...fields }`, each field passed through its check. */
export function checkVariant<T extends { type: string }>(
  name: string,
  value: T,
  variants: Record<T["type"], Record<string, Check>>,
): T {
  const types = Object.keys(variants) as T["type"][];
  const given: unknown = value;
  if (typeof given !== "object" || given === null || !("type" in given)) {
    throw invalid(name, `an object whose type is one of ${types.join(", ")}`, value);
  }
  const type = oneOf(`${name}.type`, value.type, types);
  checkOptions(name, value, ["type", ...Object.keys(variants[type])]);
  const fields = Object.entries(variants[type]).map(([key, check]) => [
    key,
    check(`${name}.${key}`, value[key as keyof T]),
  ]);
  return Object.freeze({ type, ...Object.fromEntries(fields) } as T);
}
