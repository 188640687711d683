/** A short way to write a built-in lesson. It yields an ordinary lesson document, like those that teachers write. */

import type { Recipe, Setup } from "../../../engine/pkg/waylay";
import { LESSON_VERSION, type LessonDocument, type Step, type StepView } from "../../../workspace/lesson";
import type { Point } from "../../../workspace/playback";

export interface BuiltInLesson {
  /** Stands in links, so it never changes. */
  id: string;
  /** Its line in the library. */
  summary: string;
  document: LessonDocument;
}

/** A step, by what it has that the lesson's scenario and view do not. */
interface StepOutline extends Omit<StepView, "until"> {
  text: string;
  network?: object;
  setup?: Setup<string>;
  /** By default a clicker plays no rounds. */
  until?: Point | "end";
}

/** A lesson leans on no other. In its texts, “quotes” are for words that are on screen. */
export interface Outline extends Pick<StepView, "bars" | "controls"> {
  id: string;
  title: string;
  summary: string;
  /** A scenario file's nodes and links. */
  network?: object;
  generate?: Recipe;
  setup: Setup<string>;
  /** Without it, the texts are true only while every link costs 1. */
  allowsCosts?: boolean;
  steps: StepOutline[];
  /** The last step, on the lesson's own scenario, with the tools and the further controls that it needs. */
  tryThis: Omit<StepOutline, "network" | "setup"> & { after?: string };
}

/** For a step that plays the message, hop by hop. */
export const SENDING = { at: { hop: 0 }, until: "end" } as const;

/** For the set-up of a step that has no message. */
export const UNSENT = { source: undefined };

export function builtIn(outline: Outline): BuiltInLesson {
  const {
    id,
    title,
    summary,
    generate,
    allowsCosts,
    bars,
    tryThis: { after, ...tryThis },
  } = outline;
  const stepFrom = ({
    text,
    network = outline.network,
    setup,
    until,
    controls = [],
    ...view
  }: StepOutline): Step => ({
    text,
    scenario: { waylay: 1, ...network, title, ...outline.setup, ...setup },
    generate,
    view: {
      bars,
      ...view,
      until: until === "end" ? undefined : (until ?? view.at ?? {}),
      controls: [...(outline.controls ?? []), ...controls],
    },
    unit_costs: allowsCosts ? undefined : true,
  });
  const last = { ...tryThis, text: `${after ? `${after}\n\n` : ""}> **Try this.** ${tryThis.text}` };
  // Through JSON, which leaves out what is undefined.
  const steps = JSON.parse(JSON.stringify([...outline.steps, last].map(stepFrom)));
  return { id, summary, document: { waylay: LESSON_VERSION, title, steps } };
}
