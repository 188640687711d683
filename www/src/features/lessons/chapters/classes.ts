/** Whole classes of 45 minutes, put together from the lessons. */

import { LESSON_VERSION, type Step } from "../../../workspace/lesson";
import { drawn } from "./networks";
import type { BuiltInLesson } from "./outline";

/** The network of `#exercise=1`. */
export const FIRST_EXERCISE = drawn(
  { a: [0, 1.1], b: [1.5, 0], c: [1.5, 2.2], d: [3.8, 0], e: [3.8, 2.2], z: [5.3, 1.1] },
  "a -3- b - d -2- z -7- e -9- c -3- a",
  "c -8- d - e",
);

const IN_PAIRS: Step = {
  title: "Your turn, in pairs",
  text: "Work out each round before you see it.",
  scenario: { ...FIRST_EXERCISE, title: "Exercise 1", target: "z" },
  view: { predict: true },
};

/** Lessons by id, or steps, and then a question for the class. */
type Part = [content: (string | Step)[], question: string];

export function wholeClasses(lessons: BuiltInLesson[]): BuiltInLesson[] {
  const stepsOf = (content: string | Step): Step[] => {
    if (typeof content !== "string") return [content];
    return lessons.flatMap(({ id, document: { title, steps } }) =>
      id === content ? steps.map((step) => ({ title, ...step })) : [],
    );
  };
  const stepsOfPart = ([content, question]: Part): Step[] =>
    content
      .flatMap(stepsOf)
      .map((step, index, all) =>
        index < all.length - 1 ? step : { ...step, text: `${step.text}\n\n**To discuss.** ${question}` },
      );
  const whole = (id: string, title: string, summary: string, parts: Part[]): BuiltInLesson => ({
    id,
    summary,
    document: { waylay: LESSON_VERSION, title, steps: parts.flatMap(stepsOfPart) },
  });
  return [
    whole(
      "class-routing",
      "A class on distance vectors",
      "45 minutes: rounds, costs, an exercise, failures and poison reverse.",
      [
        [["learning", "costs"], "What does a router know, and what does it never see?"],
        [[IN_PAIRS], "Which router corrects itself, and why so late?"],
        [["good-news", "bad-news"], "Why is bad news slow? What does a larger infinity buy, and cost?"],
        [["poison-reverse", "loop-of-three"], "What would a router need to know to stop every loop?"],
      ],
    ),
    whole(
      "class-lies",
      "A class on lies and defence",
      "45 minutes: from one liar to a team, then monitors and a game.",
      [
        [["detour", "one-liar"], "Whom does a router trust?"],
        [
          ["black-hole", "failure"],
          "What is the boldest lie that loses nothing, and how long does it stay safe?",
        ],
        [["chain", "a-tenth"], "Why is a team worth more than its members?"],
        [["monitor", "careful-liars"], "What must a defender know, and what does it buy?"],
        [["defence-game"], "Who gets closest to the best defence?"],
      ],
    ),
  ];
}
