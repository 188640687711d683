import type { JSX } from "preact";
import { useWorkspace } from "../../workspace/context";
import { stepInWords } from "./words";

export function StepWords(): JSX.Element {
  return <>{stepInWords(useWorkspace())}</>;
}
