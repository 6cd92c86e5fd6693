/** The user's functions, as parked photons consult them. */
import { messageOf, RayfacetError } from "../../errors.js";
import type { WhereFunction } from "../../facets/facet.js";
import type { CustomKind } from "../../facets/kinds/kind.js";
import { askWhere } from "../../facets/layout.js";
import { type ResponseFunction, SHARE_SLACK } from "../../facets/response.js";
import type { Geometry } from "../../geometry/geometry.js";
import { describe } from "../../validate.js";

/** Reads up to three arguments from `slots` at `at`, and writes its answer over them. */
export type Answerer = (slots: Float64Array, at: number) => void;

/** A function's index, then its arguments. */
const NUMBERS_PER_QUESTION = 4;

export function answerAll(answerers: readonly Answerer[], questions: Float64Array): void {
  for (let at = 0; at < questions.length; at += NUMBERS_PER_QUESTION) answerers[questions[at]](questions, at + 1);
}

const isShare = (value: unknown): value is number => typeof value === "number" && value >= 0 && value <= 1;

const argumentsAt = (slots: Float64Array, at: number): string =>
  `at the angle ${slots[at].toPrecision(4)} rad and ${slots[at + 1].toPrecision(6)} nm`;

function call(
  title: string,
  respond: (angle: number, nm: number) => unknown,
  slots: Float64Array,
  at: number,
): unknown {
  try {
    return respond(slots[at], slots[at + 1]);
  } catch (cause) {
    const message = `${title} threw ${argumentsAt(slots, at)}: ${messageOf(cause)}`;
    throw new RayfacetError("USER_FUNCTION_FAILED", message, { cause });
  }
}

function badAnswer(title: string, expected: string, answer: unknown, slots: Float64Array, at: number): RayfacetError {
  const message = `${title} must return ${expected}, but gave ${describe(answer)} ${argumentsAt(slots, at)}`;
  return new RayfacetError("INVALID_RESPONSE", message);
}

export function whereAnswerer(label: string, where: WhereFunction, geometry: Geometry): Answerer {
  return (slots, at) => {
    slots[at] = askWhere(label, where, [slots[at], slots[at + 1], slots[at + 2]], geometry) ? 1 : 0;
  };
}

export function responseAnswerer(title: string, respond: ResponseFunction): Answerer {
  return (slots, at) => {
    const answer = call(title, respond, slots, at);
    if (!isShare(answer)) throw badAnswer(title, "a number from 0 to 1", answer, slots, at);
    slots[at] = answer;
  };
}

/** A misspelt `collect` would be absorbed silently. `absorb` is what remains, so it does no harm. */
function hasStrayKey(answer: object): boolean {
  for (const key in answer)
    if (key !== "reflect" && key !== "transmit" && key !== "collect" && key !== "absorb") return true;
  return false;
}

export function kindAnswerer(label: string, kind: CustomKind): Answerer {
  const title = `Facet "${label}": interact`;
  const interact = kind.interact.bind(kind);
  return (slots, at) => {
    const answer = call(title, interact, slots, at);
    const { reflect, transmit, collect = 0 } = (answer ?? {}) as Record<string, unknown>;
    if (
      !isShare(reflect) ||
      !isShare(transmit) ||
      !isShare(collect) ||
      reflect + transmit + collect > 1 + SHARE_SLACK ||
      (collect === 0 && hasStrayKey(answer as object))
    ) {
      throw badAnswer(
        title,
        "{ reflect, transmit, collect? }, each from 0 to 1 and 1 at most in all",
        answer,
        slots,
        at,
      );
    }
    slots[at] = reflect;
    slots[at + 1] = transmit;
    slots[at + 2] = collect;
  };
}
