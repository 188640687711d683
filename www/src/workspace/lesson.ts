/** A lesson as it is stored in a file, a link and a draft. The format is released: see docs/lessons.md. */

import type { Doc, Recipe, Strategy } from "../engine/pkg/waylay";
import type { Tool } from "./activity";
import type { Point } from "./playback";
import type { View } from "./view";

export const LESSON_VERSION = 3;

export interface LessonDocument {
  waylay: typeof LESSON_VERSION;
  title: string;
  steps: Step[];
}

export interface Step {
  /** In place of the lesson's. */
  title?: string;
  /** Markdown, with maths between dollars. */
  text: string;
  /** As in a scenario file. Beside `generate` it has no nodes and no links. */
  scenario: Record<string, unknown>;
  /** A network to generate with the seed 1, whose nodes are named by number. */
  generate?: Recipe;
  view?: StepView;
  /** Whether the text is true only while every link costs 1. It is then shown only while they do. */
  unit_costs?: boolean;
}

/** What a step can show beside the network. */
export const CONTROLS = [
  "figures",
  "table",
  "all-tables",
  "changes",
  "events",
  "rules",
  "message",
  "targets",
  "routes",
  "fates",
  "verdict",
  "lie",
  "colluders",
  "pick",
  "groups",
  "reduction",
  "quotient",
  "lab",
  "challenge",
] as const;
export type Control = (typeof CONTROLS)[number];

export interface StepView {
  /** Where the timeline stands at first; by default at the network as drawn, settled. */
  at?: Point;
  /** Where a clicker leaves the timeline for the next step; by default at its end. */
  until?: Point;
  /** The selected router, whose table is the one on show. */
  router?: string;
  controls?: Control[];
  /** The chosen strategy's bar joins these, if there are any. */
  bars?: Strategy[];
  tools?: Tool[];
  /** Whether each round is hidden until it has been typed. */
  predict?: boolean;
  /** The part of the drawing that is in view; by default all. */
  camera?: [left: number, top: number, right: number, bottom: number];
}

/** The lesson that is open. The snapshot's document began as the scenario of its current step. */
export interface OpenLesson {
  document: LessonDocument;
  /** An index into its steps. A lesson that is being written may have none yet. */
  step: number;
  /** `following` shows only what the step names. `exploring` and `writing` have every tool. */
  mode: "following" | "exploring" | "writing";
  /** Whether the document has been edited since the step was opened or stored. */
  isChanged: boolean;
}

export function stepOf(lesson: OpenLesson | undefined): Step | undefined {
  return lesson?.document.steps[lesson.step];
}

export function viewOfStep({ view = {} }: Step, { names }: Doc): View {
  const router = view.router === undefined ? -1 : names.indexOf(view.router);
  return {
    at: view.at ?? {},
    showsAllTables: view.controls?.includes("all-tables") ?? false,
    focus: router < 0 ? undefined : router,
  };
}
