import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { ColluderView, Prospect } from "../../engine/pkg/waylay";
import { grouped } from "../../ui/format";
import { Pager } from "../../ui/Pager";
import { useWorkspace } from "../../workspace/context";
import { indexOfLink } from "../../workspace/edits";
import type { Workspace } from "../../workspace/workspace";
import { useNodeQuery } from "../nodes/useNodeQuery";
import { attackBeforeLie, forgetLies, lieAbout, readClaim, writeLie } from "./lying";

const NEIGHBOURS_PER_PAGE = 50;

interface Props {
  colluder: number;
  target: number;
}

function plannedBy(workspace: Workspace, colluder: number): ColluderView | undefined {
  const { asDrawn } = workspace.routes;
  return asDrawn.value?.colluders.find(({ node }) => node === colluder);
}

function verdict({ lost, isLoopFree, isBeneficial }: Prospect): string {
  if (lost > 0) return `${grouped(lost)} lost`;
  return `${isLoopFree ? "loop-free" : "admissible"}${isBeneficial ? ", beneficial" : ""}`;
}

/** Each number that the colluder could announce, and what would come of it. */
export function Prospects({ colluder, target }: Props): JSX.Element {
  const workspace = useWorkspace();
  const { colluderSet, strategy } = workspace.scenario;
  const canLie = (): boolean => colluderSet.value.has(colluder) && !colluderSet.value.has(target);
  const { answer: prospects } = useNodeQuery(
    "prospects",
    () => (canLie() ? { solved: attackBeforeLie(workspace), node: colluder, target } : undefined),
    [colluder, target],
  );
  const now = plannedBy(workspace, colluder);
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
                aria-pressed={
                  now?.says === prospect.says && (strategy.value === "custom" || now.saysTo.length === 0)
                }
                onClick={() => writeLie(workspace, { colluder, target }, { says: prospect.says })}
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
  const workspace = useWorkspace();
  const { costOf, hasCosts, links, names } = workspace.scenario;
  const subject = { colluder, target, to };
  const current = plannedBy(workspace, colluder);
  const said = current?.saysTo.find(([listener]) => listener === to)?.[1] ?? current?.says;
  const written = lieAbout(workspace, subject)?.says;
  // While the field has the focus: its text, and the lie that a mistyped number falls back to.
  const [typing, setTyping] = useState<{ text: string; before?: number }>();
  const { objection } = readClaim(typing?.text ?? "");
  const onInput = ({ currentTarget: field }: { currentTarget: HTMLInputElement }): void => {
    const before = typing ? typing.before : written;
    const claim = readClaim(field.value);
    const says = claim.objection ? before : claim.says;
    setTyping({ text: field.value, before });
    if (says !== written) writeLie(workspace, subject, { says }, field);
  };
  return (
    <>
      <label class="row spread">
        <span class="clipped">
          Says to {to === undefined ? "everyone" : names.value[to]}{" "}
          {to !== undefined && hasCosts.value && (
            <small>who adds {costOf(indexOfLink({ links: links.value }, [colluder, to]))}</small>
          )}
        </span>
        <input
          class="number"
          inputMode="numeric"
          autocomplete="off"
          aria-invalid={objection !== undefined}
          placeholder={String(said ?? "")}
          value={typing?.text ?? written ?? ""}
          onInput={onInput}
          onBlur={() => setTyping(undefined)}
        />
      </label>
      {objection && (
        <p class="objection" role="alert">
          {objection}
        </p>
      )}
    </>
  );
}

export function LieEditor({ colluder, target }: Props): JSX.Element {
  const workspace = useWorkspace();
  const { colluderSet, lies, names, neighboursOf, strategy } = workspace.scenario;
  const { editSetup } = workspace.editor;
  const neighbours = neighboursOf(colluder);
  const listeners = neighbours.filter((node) => !colluderSet.value.has(node) && node !== target);
  const [turnedTo, turn] = useState(0);
  const first = turnedTo < listeners.length ? turnedTo : 0;
  const onForward = ({ currentTarget: { value } }: { currentTarget: HTMLSelectElement }): void =>
    writeLie(workspace, { colluder, target }, { via: value ? Number(value) : undefined });
  return (
    <>
      {lies.value.length > 0 && strategy.value !== "custom" && (
        <p class="muted">
          Your own lie is kept, but another bar is chosen.{" "}
          <button type="button" class="name" onClick={() => editSetup({ strategy: "custom" })}>
            Use it again
          </button>
        </p>
      )}
      <Announcement colluder={colluder} target={target} />
      <div class="stack scrolling">
        {listeners.slice(first, first + NEIGHBOURS_PER_PAGE).map((node) => (
          <Announcement key={node} colluder={colluder} target={target} to={node} />
        ))}
      </div>
      <Pager first={first} rows={NEIGHBOURS_PER_PAGE} total={listeners.length} onTurn={turn} />
      <label class="row spread">
        Forwards to
        <select value={lieAbout(workspace, { colluder, target })?.via ?? ""} onChange={onForward}>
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
        <button type="button" onClick={() => forgetLies(workspace)}>
          Forget all my lies
        </button>
      )}
    </>
  );
}
