import { z } from "zod";
import { suggestion } from "../../../validate.js";

// An `error` text here completes the sentence "expected ...".

/** A mapping that refuses unknown keys and names the nearest known one. `advice` is for keys that belong elsewhere. */
export function mapping<Shape extends z.ZodRawShape>(shape: Shape, advice: Record<string, string> = {}) {
  const known = Object.keys(shape);
  const explain = (key: string): string => {
    if (Object.hasOwn(advice, key)) return advice[key];
    if (/^\d+$/.test(key)) return "unknown key. If this is the end of a number, write it with a decimal point.";
    const hyphenated = key.replace(/(?<=[a-z])(?=[A-Z])|[_ ]/g, "-").toLowerCase();
    return `unknown key.${suggestion(hyphenated, known)} Known keys: ${known.join(", ") || "none"}`;
  };
  return z.strictObject(shape, {
    error: (issue) => (issue.code === "unrecognized_keys" ? explain(issue.keys[0]) : undefined),
  });
}

/** Allows no more than one of `keys`, and demands one if `required`. */
export function exclusive<Schema extends z.ZodObject>(
  schema: Schema,
  keys: readonly string[],
  required = true,
): Schema {
  const each = keys.map((key) => ({ required: [key] }));
  const rule = { oneOf: required ? each : [...each, { not: { anyOf: each } }] };
  const earlier = (schema.meta()?.allOf ?? []) as object[];
  return schema
    .superRefine((value, context) => {
      const given = keys.filter((key) => value[key] !== undefined);
      if (given.length === 1 || (given.length === 0 && !required)) return;
      const found = given.length > 0 ? given.join(" and ") : "none";
      context.addIssue({ code: "custom", message: `expected one of the keys ${keys.join(", ")}; found ${found}` });
    })
    .meta({ allOf: [...earlier, rule] });
}

/** A mapping with exactly one of the keys of `shape`. */
export function choice<Shape extends Record<string, z.ZodType>>(shape: Shape) {
  return exclusive(mapping(shape).partial(), Object.keys(shape));
}

export const number = z.number();
export const positive = number.positive();
export const nonNegative = number.nonnegative();
export const share = number.min(0).max(1);
export const name = z.string().min(1);

export const numbers = (count: number, entry: z.ZodNumber = number) => {
  const error = `a list of ${count} numbers`;
  return z.array(entry, { error }).length(count, { error });
};
export const vector = numbers(3);

export const degrees = (max: number) => {
  const error = `degrees from 0 to ${max}`;
  return z.number({ error }).min(0, { error }).max(max, { error }).describe("In degrees");
};

/** With YAML 1.1's words, which PyYAML reads as true and false. */
export const flag = z
  .union(
    [
      z.boolean(),
      z
        .string()
        .regex(/^(yes|Yes|YES|on|On|ON|no|No|NO|off|Off|OFF)$/, { error: "true or false" })
        .transform((word) => /^(yes|on)$/i.test(word)),
    ],
    { error: "true or false" },
  )
  .meta({ id: "flag" });
