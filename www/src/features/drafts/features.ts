/** What a document uses, by name, so that a release can tell a draft that it would misread. */

import { STRATEGIES } from "../../engine/strategies";
import { DOC_PARTS, SETUP_KEYS } from "../../workspace/fields";
import type { Snapshot } from "../../workspace/snapshot";

/** A draft that holds a lesson of the user's. A release without lessons would open one step, and save over the rest. */
export const OWN_LESSON = "lesson";

const FIELDS: string[] = [OWN_LESSON, ...DOC_PARTS, ...SETUP_KEYS.map((field) => `setup.${field}`)];

export function fieldsOf<T extends object>(object: T): (keyof T & string)[] {
  return (Object.keys(object) as (keyof T & string)[]).filter((field) => object[field] !== undefined);
}

export function featuresOf({ doc, draft, lesson }: Snapshot): string[] {
  const { strategy, base, experiment } = doc.setup;
  const strategies = new Set([strategy, base, ...(experiment?.strategies ?? [])].filter(Boolean));
  return [
    ...(lesson && draft.lesson === undefined ? [OWN_LESSON] : []),
    ...fieldsOf(doc),
    ...fieldsOf(doc.setup).map((field) => `setup.${field}`),
    ...[...strategies].map((name) => `strategy.${name}`),
  ];
}

export function isKnownFeature(feature: string): boolean {
  return FIELDS.includes(feature) || Object.keys(STRATEGIES).some((name) => feature === `strategy.${name}`);
}
