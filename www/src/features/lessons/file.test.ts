import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { noticeTexts, open, ring, settle, workspace } from "../../../unit/helpers";
import type { Step } from "../../workspace/lesson";
import { openText } from "../importing/importing";
import { lessonFileText, lessonTextIn, packLesson, unpackLesson } from "./packing";

const TEXT = readFileSync(new URL("../../../tests/fixtures/v3-lecture.lesson.json", import.meta.url), "utf8");

async function refusalOf(text: string) {
  open(ring(3));
  await settle(openText(workspace, text));
  expect(workspace.scenario.names.value).toEqual(ring(3).names);
  return noticeTexts().join();
}

function damaged(change: (step: Record<string, unknown> & Step) => void) {
  const lesson = JSON.parse(TEXT);
  change(lesson.steps[1]);
  return JSON.stringify(lesson);
}

test.each([
  [damaged((step) => Object.assign(step.scenario, { target: "nobody" })), /step 2: .*"nobody"/],
  [
    damaged((step) => Object.assign(step, { text: "x".repeat(20_001) })),
    /step 2: “text”: it has more than 20,000/,
  ],
  [damaged((step) => Object.assign(step, { scenario: undefined })), /step 2: “scenario” is missing/],
  [damaged((step) => Object.assign(step, { veiw: {} })), /step 2: “veiw” is no field/],
  [
    damaged((step) => Object.assign(step, { view: { at: { round: -1 } } })),
    /step 2: “view.at.round”: -1 is not allowed/,
  ],
  [
    damaged((step) => Object.assign(step, { view: { tools: ["hammer"] } })),
    /step 2: “view.tools”: "hammer" is not allowed/,
  ],
  [damaged((step) => Object.assign(step, { view: { router: "q" } })), /step 2: no router is named “q”/],
  [damaged((step) => Object.assign(step, { generate: { ring: { nodes: 1e9 } } })), /step 2: /],
  [TEXT.slice(0, TEXT.indexOf("fails")), /step 2: the lesson is cut short/],
  [TEXT.replace('"waylay":3', '"waylay":4'), /needs a newer Waylay/],
  ['{"waylay":3,"title":"","steps":[]}', /“steps”: there are none/],
])("damaged lesson %# is refused with its step and cause", async (text, cause) => {
  expect(await refusalOf(text)).toMatch(cause);
});

test("a lesson is told from a scenario by its steps, in whatever order and spacing", async () => {
  const { steps, ...rest } = JSON.parse(TEXT);
  const isLesson = (text: string) => lessonTextIn(new TextEncoder().encode(text)) !== undefined;
  const lessons = [
    `\ufeff${TEXT}`,
    JSON.stringify({ steps, ...rest }, null, 2),
    JSON.stringify({ ...rest, title: 'a [b] "c" {', steps }),
  ];
  const others = ['{"waylay":1,"title":"steps","note":"\\"steps\\": 1","nodes":[{"steps":1}]}', "steps: a b"];
  expect([lessons.map(isLesson), others.map(isLesson)]).toEqual([
    [true, true, true],
    [false, false],
  ]);
  expect(await unpackLesson(`${await packLesson(JSON.parse(TEXT))}.`)).toBe(lessonFileText(JSON.parse(TEXT)));
});
