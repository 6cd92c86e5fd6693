import type { z } from "zod";
import { describe, suggestion } from "../../validate.js";
import type { Place } from "./place.js";
import { sceneSchema, type SceneSpec } from "./schema/scene.js";
import { toData } from "./tree.js";

type Issue = z.core.$ZodIssue;

export const topKeys = Object.keys(sceneSchema.shape);

const typeNames: Partial<Record<string, string>> = {
  number: "a finite number",
  int: "a whole number",
  string: "text",
  boolean: "true or false",
  array: "a list",
  tuple: "a list",
  object: "a mapping",
  record: "a mapping",
  null: "no value",
};

function expectation(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case "invalid_type":
      return typeNames[issue.expected];
    case "invalid_value":
      return `one of ${issue.values.map(String).join(", ")}`;
    case "too_small":
      if (issue.origin === "string") return "text that is not empty";
      if (issue.origin === "array") return `a list of ${issue.minimum} or more`;
      return issue.inclusive ? `a number of ${issue.minimum} or more` : `a number above ${issue.minimum}`;
    case "too_big":
      return `${issue.origin === "array" ? "a list" : "a number"} of ${issue.maximum} at most`;
    default:
      return undefined;
  }
}

/** Whether an alternative of a union failed for being of another type altogether. */
function isOtherType(issue: Issue, value: unknown): boolean {
  if (issue.path.length > 0) return false;
  if (issue.code === "invalid_union") return issue.errors.every((all) => all.some((one) => isOtherType(one, value)));
  if (issue.code === "invalid_value") return typeof issue.values[0] !== typeof value;
  return issue.code === "invalid_type" && !(issue.expected === "int" && typeof value === "number");
}

interface Problem {
  readonly place: Place;
  readonly issue: Issue;
}

/** The issue that best explains a failure: a misspelt key comes before the missing one that it causes. */
function firstProblem(issues: readonly Issue[], around: Place): Problem {
  const problems = issues.slice(0, 100).map((issue): Problem => {
    const place = around.at(...issue.path);
    if (issue.code !== "invalid_union") return { place, issue };
    const meant = issue.errors.find((all) => !all.some((one) => isOtherType(one, place.entry?.content)));
    return meant ? firstProblem(meant, place) : { place, issue };
  });
  return problems.find(({ issue }) => issue.code === "unrecognized_keys") ?? problems[0];
}

function adviceOn(value: unknown, issue: Issue): string {
  if (typeof value === "number" && issue.message === typeNames.string) return " Put it in quotes.";
  if (typeof value !== "string") return "";
  if (issue.code === "invalid_value") return suggestion(value, issue.values.map(String));
  if (/^[+-]?\d+,\d+$/.test(value)) return " Write numbers with a decimal point and no separators.";
  return /^[+-]?[\d.]+(e[+-]?\d+)?$/i.test(value) ? " Write a number without quotes." : "";
}

function toError({ place, issue }: Problem): Error {
  if (issue.code === "unrecognized_keys") return place.at(issue.keys[0]).error(issue.message);
  if (issue.code === "custom") return place.error(issue.message);
  const { entry } = place;
  if (!entry) return place.error(`missing; expected ${issue.message}`);
  const value = toData(entry);
  const found = value === null ? "nothing" : describe(value);
  return place.error(`expected ${issue.message}, found ${found}.${adviceOn(value, issue)}`);
}

/** The content of a parsed file, once it fits the schema. */
export function checkScene(top: Place): SceneSpec {
  const result = sceneSchema.safeParse(toData(top.root), { error: expectation });
  if (result.success) return result.data;
  const { issues } = result.error;
  // Keys of a later version would otherwise be reported as misspelt.
  const version = issues.filter(({ path }) => path[0] === "version");
  throw toError(firstProblem(version.length > 0 ? version : issues, top));
}
