/** What the user is doing. It alone decides which tools and edits are allowed, what is hidden, and what is saved. */

import type { Doc } from "../engine/pkg/waylay";
import type { EditKind } from "./fields";
import { type OpenLesson, stepOf } from "./lesson";
import type { Snapshot } from "./snapshot";

export type Activity =
  | { kind: "exploring" }
  | LessonActivity
  | IntroActivity
  | ExerciseActivity
  | GameActivity
  | ChallengeActivity;

/** The student follows a step of a lesson, with the tools that it names. */
export interface LessonActivity {
  kind: "lesson";
  tools: Tool[];
}

/** "Show me": scenes played on the opening example. */
export interface IntroActivity {
  kind: "intro";
  scene: number;
  /** The document as it was before the scenes. */
  example: Doc;
}

/** The student types each round's beliefs before seeing them. */
export interface ExerciseActivity {
  kind: "exercise";
  /** The steps of the timeline after this one are hidden. */
  revealedStep: number;
  /** By router, what the student has typed. */
  typed: Record<number, string>;
  /** Whether `typed` has been checked against the revealed step. Otherwise it is about the step after that. */
  isMarked: boolean;
}

/** The student places monitors, and the engine replies with colluders. The numbers of each are in the document. */
export interface GameActivity {
  kind: "game";
  /** Whether the document's colluders are the reply to its monitors. Nothing is counted until they are. */
  isAnswered: boolean;
  /** Whether the best defence has been shown since the game was started. */
  isRevealed: boolean;
}

/** The student places `size` colluders, and is scored against the best set. */
export interface ChallengeActivity {
  kind: "challenge";
  size: number;
}

export const NEW_EXERCISE: ExerciseActivity = {
  kind: "exercise",
  revealedStep: 0,
  typed: {},
  isMarked: false,
};
export const NEW_GAME: GameActivity = { kind: "game", isAnswered: false, isRevealed: false };
export const NEW_CHALLENGE: ChallengeActivity = { kind: "challenge", size: 3 };

export const TOOLS = ["speak", "collude", "monitor", "trace", "draw", "select", "change"] as const;
export type Tool = (typeof TOOLS)[number];

export interface Rules {
  /** The first is in hand unless the user has chosen another of these. */
  tools: Tool[];
  edits: EditKind[];
  /** Why other edits are refused. */
  restriction?: string;
  hasTabs: boolean;
  /** Whether all that is known only once the network has settled must stay off the screen and out of exports. */
  hidesAnswers: boolean;
}

const FREE: Rules = {
  tools: [...TOOLS],
  edits: [
    "network",
    "costs",
    "relationships",
    "colluders",
    "monitors",
    "strategy",
    "message",
    "timeline",
    "notes",
  ],
  hasTabs: true,
  hidesAnswers: false,
};

const RULES: Record<Activity["kind"], Rules> = {
  exploring: FREE,
  lesson: { ...FREE, hasTabs: false },
  intro: FREE,
  exercise: {
    tools: [],
    edits: [],
    restriction: "the scenario stays as it is until the exercise is closed",
    hasTabs: false,
    hidesAnswers: true,
  },
  game: {
    tools: ["monitor"],
    edits: ["monitors", "message"],
    restriction: "in a game only the monitors are yours to place",
    hasTabs: false,
    hidesAnswers: false,
  },
  challenge: {
    tools: ["collude"],
    edits: ["colluders", "message"],
    restriction: "in the challenge only the colluders are yours to place",
    hasTabs: false,
    hidesAnswers: false,
  },
};

/** A presentation and an embedded page have no room for tabs, nor for drawing unless a lesson asks. An embedded one keeps its costs too. */
export function rulesOf(activity: Activity, isPresenting: boolean, isEmbedded: boolean): Rules {
  const rules =
    activity.kind === "lesson" ? { ...RULES.lesson, tools: activity.tools } : RULES[activity.kind];
  if (!isPresenting && !isEmbedded) return rules;
  return {
    restriction: "an embedded network keeps its costs",
    ...rules,
    tools: rules.tools.filter((tool) => activity.kind === "lesson" || (tool !== "draw" && tool !== "select")),
    edits: rules.edits.filter((edit) => !isEmbedded || (edit !== "costs" && edit !== "relationships")),
    hasTabs: false,
  };
}

/** Under policy there are no costs, and no changes or events. */
export function underPolicy(rules: Rules): Rules {
  return {
    restriction: "that belongs to distance vectors, and this network routes by policy",
    ...rules,
    tools: rules.tools.filter((tool) => tool !== "change"),
    edits: rules.edits.filter((edit) => edit !== "costs" && edit !== "timeline"),
  };
}

/** What a document opens in, and what the end of another activity leads back to. */
export function usualActivity({ setup }: Doc, lesson?: OpenLesson): Activity {
  if (setup.game) return NEW_GAME;
  if (lesson?.mode !== "following") return { kind: "exploring" };
  const { tools = [], controls = [] } = stepOf(lesson)?.view ?? {};
  return controls.includes("challenge") ? NEW_CHALLENGE : { kind: "lesson", tools };
}

/** An edit ends the introduction, and a move in a game calls for a new reply. */
export function activityAfterEdit(activity: Activity, edits: EditKind[]): Activity {
  if (activity.kind === "intro") return { kind: "exploring" };
  return activity.kind === "game" && edits.includes("monitors")
    ? { ...activity, isAnswered: false }
    : activity;
}

/** What undo and autosave keep of a snapshot: all of it, except for a scene of the introduction. */
export function lasting(snapshot: Snapshot): Snapshot {
  const { activity } = snapshot;
  if (activity.kind !== "intro") return snapshot;
  return { ...snapshot, doc: activity.example, activity: { kind: "exploring" } };
}

/**
 * The document as others get it. A link gives a game or a challenge from its start. A file keeps the player's own
 * monitors, but never the revealed answer.
 */
export function handedOut({ doc, activity }: Snapshot, as: "link" | "file"): Doc {
  const isUnplayed =
    (activity.kind === "game" && (as === "link" || activity.isRevealed)) ||
    (activity.kind === "challenge" && as === "link");
  return isUnplayed ? { ...doc, setup: { ...doc.setup, colluders: [], monitors: undefined } } : doc;
}
