import type { JSX } from "preact";
import { grouped, plural } from "../../ui/format";
import { useWorkspace } from "../../workspace/context";
import { derived } from "../../workspace/scoped";
import { legend } from "./legend";
import { Swatch } from "./Swatch";

export function Legend(): JSX.Element {
  const workspace = useWorkspace();
  return (
    <ul class="legend" aria-label="Legend">
      {legend(workspace).map(({ before, styles, text }) => (
        <li key={text}>
          {before}
          <span>
            {styles.map((nodeStyle) => (
              <Swatch key={nodeStyle.fill} nodeStyle={nodeStyle} />
            ))}
          </span>
          {text}
        </li>
      ))}
    </ul>
  );
}

/** The least and the greatest cost; nothing if all are 1. */
const costRange = derived((workspace): [number, number] | undefined => {
  const { costs } = workspace.scenario;
  const all = costs.value;
  return all && [all.reduce((a, b) => Math.min(a, b)), all.reduce((a, b) => Math.max(a, b))];
});

export function Caption(): JSX.Element {
  const workspace = useWorkspace();
  const { graph, setup } = workspace.scenario;
  const { title, credit } = setup.value;
  return (
    <p class="caption" title={credit}>
      <b>{title}</b>
      {title && " · "}
      {plural(graph.value.nodes, "node")}, {plural(graph.value.links.length / 2, "link")}
      {costRange(workspace) && ` that cost ${[...new Set(costRange(workspace))].map(grouped).join(" to ")}`}
      {credit && ` · Data: ${credit}`}
    </p>
  );
}
