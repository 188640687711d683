import type { JSX } from "preact";
import type { Prospect } from "../engine/pkg/waylay";
import { colluderSet, costOf, hasCosts, lies, links, names, neighboursOf } from "../state/document";
import { indexOfLink } from "../state/edits";
import { forgetLies, lieAbout, writeLie } from "../state/lying";
import { colluderViews, routingSetup } from "../state/target";
import { grouped } from "../ui/format";
import { useNodeQuery } from "./useNodeQuery";

const MAX_NEIGHBOURS = 200;

interface Props {
  colluder: number;
  target: number;
}

function verdict({ lost, isLoopFree, isBeneficial }: Prospect): string {
  if (lost > 0) return `${grouped(lost)} lost`;
  return `${isLoopFree ? "loop-free" : "admissible"}${isBeneficial ? ", beneficial" : ""}`;
}

/** Each number that the colluder could announce, and what would come of it. */
export function Prospects({ colluder, target }: Props): JSX.Element {
  const canLie = (): boolean => colluderSet.value.has(colluder) && !colluderSet.value.has(target);
  const prospects = useNodeQuery(
    "prospects",
    () => (canLie() ? { setup: routingSetup.value, node: colluder, target } : undefined),
    [colluder, target],
  );
  const now = colluderViews.value.get(colluder);
  return (
    <table aria-label="Possible announcements">
      <thead>
        <tr>
          <th>If it says</th>
          <th>Intercepted</th>
          <th>Outcome</th>
        </tr>
      </thead>
      <tbody>
        {prospects?.map((prospect) => (
          <tr key={prospect.says}>
            <td>
              <button
                type="button"
                class="small"
                aria-label={`Say ${prospect.says}`}
                aria-pressed={now?.says === prospect.says && now.saysTo.length === 0}
                onClick={() => writeLie({ colluder, target }, { says: prospect.says })}
              >
                {prospect.says}
              </button>
            </td>
            <td>{grouped(prospect.intercepted)}</td>
            <td class={prospect.lost > 0 ? "lost" : ""}>{verdict(prospect)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** Left empty, it shows what is said without it. */
function Announcement({ colluder, target, to }: Props & { to?: number }): JSX.Element {
  const subject = { colluder, target, to };
  const current = colluderViews.value.get(colluder);
  const said = current?.saysTo.find(([listener]) => listener === to)?.[1] ?? current?.says;
  const onInput = ({ currentTarget: field }: { currentTarget: HTMLInputElement }): void => {
    if (field.reportValidity())
      writeLie(subject, { says: field.value ? field.valueAsNumber : undefined }, field);
  };
  return (
    <label class="row spread">
      <span class="clipped">
        Says to {to === undefined ? "everyone" : names.value[to]}{" "}
        {to !== undefined && hasCosts.value && (
          <small>who adds {costOf(indexOfLink({ links: links.value }, [colluder, to]))}</small>
        )}
      </span>
      <input
        type="number"
        min={1}
        max={1e9}
        placeholder={String(said ?? "")}
        value={lieAbout(subject)?.says ?? ""}
        onInput={onInput}
      />
    </label>
  );
}

export function LieEditor({ colluder, target }: Props): JSX.Element {
  const neighbours = neighboursOf(colluder, MAX_NEIGHBOURS);
  const onForward = ({ currentTarget: { value } }: { currentTarget: HTMLSelectElement }): void =>
    writeLie({ colluder, target }, { via: value ? Number(value) : undefined });
  return (
    <>
      <Announcement colluder={colluder} target={target} />
      <div class="stack scrolling">
        {neighbours
          .filter((node) => !colluderSet.value.has(node) && node !== target)
          .map((node) => (
            <Announcement key={node} colluder={colluder} target={target} to={node} />
          ))}
      </div>
      <label class="row spread">
        Forwards to
        <select value={lieAbout({ colluder, target })?.via ?? ""} onChange={onForward}>
          <option value="">whoever works best</option>
          {neighbours.map((node) => (
            <option key={node} value={node}>
              {names.value[node]}
            </option>
          ))}
        </select>
      </label>
      <Prospects colluder={colluder} target={target} />
      {lies.value.length > 0 && (
        <button type="button" onClick={forgetLies}>
          Forget all my lies
        </button>
      )}
    </>
  );
}
