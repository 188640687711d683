import type { JSX } from "preact";
import { useWorkspace } from "../../workspace/context";
import { pathNarration } from "./words";

export function PathWords(): JSX.Element {
  return <>{pathNarration(useWorkspace())}</>;
}
