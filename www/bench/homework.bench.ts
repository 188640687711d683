/** Marking a large class. */

import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { duration, GIVEN_FILES, generatedOr, harnessFor, report } from "./tools";

const STUDENTS = 500;
const ASSIGNMENT = readFileSync(
  new URL("../../tests/data/homework/assignment-1.json", import.meta.url),
  "utf8",
);

test.skip(GIVEN_FILES.length > 0, "other files were given");

test("marking 500 hand-ins", async ({ page }) => {
  const { harness } = await harnessFor(page, generatedOr("us-as-2006.txt", "internet"));
  const { seconds, scores } = await harness.evaluate(
    async ({ run }, { text, students }) => {
      const encoded = (content: string): Uint8Array => new TextEncoder().encode(content);
      const { assignment, id } = (await run("readAssignment", { name: "", bytes: encoded(text) })).answer;
      const files = [];
      for (let number = 0; number < students; number++) {
        const student = `Student ${number}`;
        const { questions } = (await run("studentVersion", { assignment, student, answers: [] })).answer;
        const answers = questions.map(({ sheet }) =>
          sheet.grids.flatMap(({ rows }) =>
            rows.flatMap(({ cells }) =>
              cells.flatMap((cell) => (cell.kind === "asked" ? (cell.mark?.key ?? "") : [])),
            ),
          ),
        );
        const { file } = (await run("packHandIn", { assignment: id, student, time: 0, answers })).answer;
        files.push({ name: `${student}.json`, bytes: encoded(file) });
      }
      const marked = await run("markClass", { assignment, files });
      return { seconds: marked.seconds, scores: marked.answer.students.map(({ score }) => score) };
    },
    { text: ASSIGNMENT, students: STUDENTS },
  );
  expect(scores).toEqual(Array(STUDENTS).fill(1));
  report("Homework", { "marking 500 hand-ins of 7 questions": duration(seconds) });
});
