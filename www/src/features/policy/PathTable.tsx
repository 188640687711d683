import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { PrefixTable, RankedOffer, Refusal } from "../../engine/pkg/waylay";
import { plural } from "../../ui/format";
import { Scroller } from "../../ui/Scroller";
import { useWorkspace } from "../../workspace/context";
import type { Workspace } from "../../workspace/workspace";
import { NodeFinder } from "../nodes/NodeFinder";
import { NodeName } from "../nodes/NodeName";
import { pathInWords } from "./marks";

function refusalInWords(workspace: Workspace, refusal: Refusal): string {
  if (refusal === "loop") return "it is in the path itself";
  if (refusal === "own-addresses") return "these are its own addresses";
  const flaw = refusal.fails;
  if (flaw.kind === "no-such-link") return `there is no link ${pathInWords(workspace, flaw.link, " – ")}`;
  if (flaw.kind === "leak") return `${pathInWords(workspace, [flaw.by])} leaked it`;
  return flaw.kind === "wrong-origin" ? "the origin is wrong" : "the prefix is too narrow";
}

/** Why the first of several usable offers wins: what the best of the others lacks. */
function whyChosen([chosen, rival]: RankedOffer[]): string {
  if (rival?.standing.kind === "dearer")
    return `a ${chosen.relationship} goes before a ${rival.relationship}`;
  if (rival?.standing.kind === "longer") return "the shortest";
  return rival?.standing.kind === "later" ? "the first of equals" : "the only one";
}

function standingInWords(
  workspace: Workspace,
  { standing, relationship }: RankedOffer,
  all: RankedOffer[],
): string {
  if (standing.kind === "refused") return `refused: ${refusalInWords(workspace, standing.why)}`;
  return {
    chosen: `chosen: ${whyChosen(all)}`,
    dearer: relationship === "peer" ? "earns nothing" : "costs money",
    longer: "longer",
    later: "as good, but comes later",
    unused: "a liar keeps to its lie",
    withheld: "kept back: nobody would pay for it",
    "no-route": "has no route",
  }[standing.kind];
}

function Offers({
  table: { offers, unlisted },
  caption,
}: {
  table: PrefixTable;
  caption: string;
}): JSX.Element {
  const workspace = useWorkspace();
  return (
    <table class="routing offers" aria-label="Routing table">
      <caption>{caption}</caption>
      <thead>
        <tr>
          <th>From</th>
          <th>Offers the path</th>
        </tr>
      </thead>
      <tbody>
        {offers.map((offer) => (
          <tr key={offer.from} class={offer.standing.kind === "chosen" ? "chosen" : ""}>
            <th>
              <NodeName node={offer.from} /> <small>{offer.relationship}</small>
            </th>
            <td>
              {offer.path.length > 0 ? pathInWords(workspace, offer.path) : "none"}{" "}
              <small>{standingInWords(workspace, offer, offers)}</small>
            </td>
          </tr>
        ))}
        {unlisted > 0 && (
          <tr>
            <td colSpan={2} class="muted">
              and {plural(unlisted, "more neighbour")}, with no better offer
            </td>
          </tr>
        )}
      </tbody>
    </table>
  );
}

/** What each neighbour offers a router for the target, at the moment on screen, and why one offer wins. */
export function PathTable({ node }: { node: number }): JSX.Element {
  const workspace = useWorkspace();
  const { names, target } = workspace.scenario;
  const asking = useMemo(
    () =>
      workspace.tasks.query("offers", () => {
        const moment = workspace.moment.shownMoment.value;
        if (!moment || target.value === undefined || node >= names.value.length) return undefined;
        return {
          solved: workspace.routes.solved.value,
          router: node,
          target: target.value,
          round: moment.round,
        };
      }),
    [workspace, node],
  );
  if (target.value === undefined)
    return (
      <>
        <p class="muted">A router has offers for each target. Choose one.</p>
        <NodeFinder
          label="Choose a target by name"
          onFind={(found) => workspace.editor.editSetup({ target: found })}
        />
      </>
    );
  const [tables = [], goal] = [asking.answer.value, pathInWords(workspace, [target.value])];
  const captionOf = ({ isNarrower }: PrefixTable): string =>
    isNarrower
      ? "To the narrower prefix, which goes first"
      : `To ${tables.length > 1 ? "the whole of " : ""}${goal}`;
  return (
    <Scroller class="table-box" label="the table">
      <div aria-busy={asking.isPending.value}>
        {tables.map((table) => (
          <Offers key={table.isNarrower} table={table} caption={captionOf(table)} />
        ))}
      </div>
    </Scroller>
  );
}
