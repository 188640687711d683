/** What a document uses, by name, so that a release can tell a draft that it would misread. */

import type { Doc } from "../../engine/pkg/waylay";
import { STRATEGIES } from "../../engine/strategies";
import { DOC_PARTS, SETUP_KEYS } from "../../workspace/fields";

const FIELDS: string[] = [...DOC_PARTS, ...SETUP_KEYS.map((field) => `setup.${field}`)];

export function fieldsOf<T extends object>(object: T): (keyof T & string)[] {
  return (Object.keys(object) as (keyof T & string)[]).filter((field) => object[field] !== undefined);
}

export function featuresOf(doc: Doc): string[] {
  const { strategy, base, experiment } = doc.setup;
  const strategies = new Set([strategy, base, ...(experiment?.strategies ?? [])].filter(Boolean));
  return [
    ...fieldsOf(doc),
    ...fieldsOf(doc.setup).map((field) => `setup.${field}`),
    ...[...strategies].map((name) => `strategy.${name}`),
  ];
}

export function isKnownFeature(feature: string): boolean {
  return FIELDS.includes(feature) || Object.keys(STRATEGIES).some((name) => feature === `strategy.${name}`);
}
