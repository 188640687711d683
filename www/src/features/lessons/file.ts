/** Checks the shape of a stranger's lesson. Loaded on demand. */

import * as v from "valibot";
import type { Recipe } from "../../engine/pkg/waylay";
import { STRATEGY_NAMES } from "../../engine/strategies";
import { grouped, shortened } from "../../ui/format";
import { TOOLS } from "../../workspace/activity";
import { CONTROLS, LESSON_VERSION, type LessonDocument } from "../../workspace/lesson";
import { LESSON_TOO_LARGE, MAX_LESSON_BYTES, MAX_STEPS, MAX_TEXT, MAX_TITLE } from "./packing";

const whole = v.pipe(v.number(), v.integer(), v.minValue(0));
const line = v.pipe(v.string(), v.maxLength(MAX_TITLE, `it has more than ${MAX_TITLE} characters`));
const anyObject = v.custom<Record<string, unknown>>(
  (value) => typeof value === "object" && value !== null && !Array.isArray(value),
  "it must be an object",
);

const POINT = v.strictObject({ phase: v.optional(whole), round: v.optional(whole), hop: v.optional(whole) });

const VIEW = v.strictObject({
  at: v.optional(POINT),
  until: v.optional(POINT),
  router: v.optional(v.string()),
  controls: v.optional(v.array(v.picklist(CONTROLS))),
  bars: v.optional(v.array(v.picklist(STRATEGY_NAMES))),
  tools: v.optional(v.array(v.picklist(TOOLS))),
  predict: v.optional(v.boolean()),
  camera: v.optional(
    v.pipe(
      v.strictTuple([v.number(), v.number(), v.number(), v.number()]),
      v.check(
        ([left, top, right, bottom]) =>
          left < right && top < bottom && Number.isFinite(right - left + bottom - top),
        "it must be left, top, right and bottom",
      ),
    ),
  ),
});

const STEP = v.strictObject({
  title: v.optional(line),
  text: v.pipe(v.string(), v.maxLength(MAX_TEXT, `it has more than ${grouped(MAX_TEXT)} characters`)),
  scenario: anyObject,
  // The engine checks a recipe.
  generate: v.optional(
    v.pipe(
      anyObject,
      v.transform((recipe) => recipe as Recipe),
    ),
  ),
  view: v.optional(VIEW),
  unit_costs: v.optional(v.boolean()),
});

const LESSON = v.strictObject({
  waylay: v.literal(LESSON_VERSION),
  title: line,
  steps: v.pipe(
    v.array(STEP),
    v.minLength(1, "there are none"),
    v.maxLength(MAX_STEPS, `there are more than ${MAX_STEPS}`),
  ),
});

function causeOf({ path, type, kind, expected, received, message }: v.BaseIssue<unknown>): string {
  const keys = path?.map(({ key }) => key) ?? [];
  const [step, inner] = typeof keys[1] === "number" ? [`step ${keys[1] + 1}: `, keys.slice(2)] : ["", keys];
  const field = shortened(inner.filter((key) => typeof key === "string").join("."), 40);
  if (type === "strict_object" && expected === "never") return `${step}“${field}” is no field of a lesson`;
  if (received === "undefined") return `${step}“${field}” is missing`;
  const cause = message.startsWith("Invalid")
    ? `${shortened(received, 40)} is not allowed${kind === "schema" ? `; it takes ${expected}` : ""}`
    : message;
  return `${step}${field && `“${field}”: `}${cause}`;
}

/** In a text that is no valid JSON: the step that is cut short or damaged, where that can be told. */
function damagedStep(text: string): number | undefined {
  const starts = [...text.matchAll(/\}\s*,\s*(?=\{\s*"(?:title|text)"\s*:)/g)].map(({ index }) => index + 1);
  const isWholeUpTo = (end: number): boolean => {
    try {
      return Boolean(JSON.parse(`${text.slice(0, end)}]}`));
    } catch {
      return false;
    }
  };
  if (starts.length > MAX_STEPS) return undefined;
  const firstDamaged = starts.findIndex((end) => !isWholeUpTo(end));
  return 1 + (firstDamaged < 0 ? starts.length : firstDamaged);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const step = damagedStep(text);
    throw new Error(
      `${step ? `step ${step}: ` : ""}the lesson is cut short or damaged (${(error as Error).message})`,
    );
  }
}

export function parseLesson(text: string): LessonDocument {
  if (text.length > MAX_LESSON_BYTES) throw new Error(LESSON_TOO_LARGE);
  const json = parseJson(text);
  if (v.is(v.object({ waylay: v.pipe(v.number(), v.gtValue(LESSON_VERSION)) }), json))
    throw new Error(`this lesson has version ${json.waylay}, and needs a newer Waylay`);
  const { success, output, issues } = v.safeParse(LESSON, json, { abortEarly: true });
  if (!success) throw new Error(causeOf(issues[0]));
  return output;
}
