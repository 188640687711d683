/** What a document uses, by name, so that a release can tell a draft that it would misread. */

import type { Doc } from "../engine/pkg/waylay";
import { STRATEGIES } from "../state/strategies";

// `tsc` fails here until a field that is added to `Doc` or `Setup` is listed.
const FIELDS: Record<keyof Doc | `setup.${keyof Doc["setup"]}`, true> = {
  names: true,
  links: true,
  positions: true,
  setup: true,
  "setup.title": true,
  "setup.note": true,
  "setup.credit": true,
  "setup.colluders": true,
  "setup.strategy": true,
  "setup.target": true,
  "setup.source": true,
  "setup.seed": true,
  "setup.traffic": true,
  "setup.experiment": true,
  "setup.lies": true,
  "setup.base": true,
  "setup.effort": true,
};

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
  return feature in FIELDS || Object.keys(STRATEGIES).some((name) => feature === `strategy.${name}`);
}
