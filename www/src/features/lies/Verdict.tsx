import type { JSX } from "preact";
import { useWorkspace } from "../../workspace/context";
import { countOf } from "../../workspace/routes";
import { NodeNames } from "../nodes/NodeName";
import { AsDrawnNote } from "../timeline/AsDrawnNote";

export function Verdict(): JSX.Element | null {
  const { asDrawn } = useWorkspace().routes;
  const seen = asDrawn.value;
  if (!seen) return null;
  const isAdmissible = countOf(seen, "lost") === 0;
  const checks: [boolean, string, string][] = [
    [isAdmissible, "admissible", "Every node has a way to the target."],
    [!seen.cycle, "loop-free", "No message can visit a router twice."],
    [seen.isBeneficial, "beneficial", "It intercepts more sources than telling the truth does."],
  ];
  return (
    <div role="status" data-testid="verdict">
      <AsDrawnNote />
      <ul class="checks">
        {checks.map(([holds, word, meaning]) => (
          <li key={word} class={holds ? "holds" : "fails"} title={meaning}>
            {holds ? word : `not ${word}`}
          </li>
        ))}
      </ul>
      {seen.cycle && (
        <p class="muted">
          {isAdmissible ? "A tie may send a message round " : "Messages are trapped in the loop "}
          <NodeNames nodes={[...seen.cycle, seen.cycle[0]]} between=" → " />
          {isAdmissible ? " before it arrives." : "."}
        </p>
      )}
    </div>
  );
}
