import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { VersionRequest } from "../../engine/pkg/waylay";
import { useWorkspace } from "../../workspace/context";
import { QuestionView } from "./QuestionView";

/** One student's version for the teacher: with the key, or with that student's `answers` beside it. */
export function VersionView({ assignment, student, answers }: VersionRequest): JSX.Element {
  const { query } = useWorkspace().tasks;
  const version = useMemo(
    () => query("studentVersion", () => ({ assignment, student, answers: answers ?? [] })),
    [assignment, student, answers],
  );
  return (
    <>
      {[...(version.answer.value?.questions.entries() ?? [])].map(([at, question]) => (
        <QuestionView key={at} number={at + 1} question={question} shows={answers ? "marks" : "key"} />
      ))}
    </>
  );
}
