import { LESSON_VERSION, type LessonDocument, type Step } from "../../workspace/lesson";
import { EXAMPLE, EXAMPLE_SENDER } from "../networks/example";

function scene(text: string, setup: object): Step {
  const at = "source" in setup ? { hop: 0 } : {};
  return { text, scenario: { ...EXAMPLE, ...setup }, view: { at, controls: ["figures"] } };
}

/** Its texts are plain, since the introduction shows them before Markdown is loaded. */
export const SHOW_ME: LessonDocument = {
  waylay: LESSON_VERSION,
  title: "Show me",
  steps: [
    scene(
      `Nobody lies yet. A message from ${EXAMPLE_SENDER} takes the short way to ${EXAMPLE.target}, unseen.`,
      { strategy: "honest", source: EXAMPLE_SENDER },
    ),
    scene(
      `Now ${EXAMPLE.colluders.join(" and ")} claim to be nearer to ${EXAMPLE.target} than they are, and are believed.`,
      {},
    ),
    scene("The same message is drawn through the liars. It still arrives, so nobody notices.", {
      source: EXAMPLE_SENDER,
    }),
  ],
};
