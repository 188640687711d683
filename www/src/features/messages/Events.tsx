import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { CloseButton, CommandButton } from "../../ui/buttons";
import { Check } from "../../ui/choices";
import { range } from "../../ui/format";
import { FAILED } from "../../workspace/changedLinks";
import { useWorkspace } from "../../workspace/context";
import type { PlayedEvent } from "../../workspace/events";
import type { Workspace } from "../../workspace/workspace";
import { isOffered } from "../lessons/current";
import { NodeSelect } from "../nodes/NodeSelect";
import { actingRouter, messageCommands } from "./commands";
import {
  droppedIn,
  eventsSoFar,
  playEvents,
  removeEvent,
  replaceShownEvent,
  shownEvent,
  toggleDropped,
} from "./events";

import { eventInWords, routerName } from "./words";

/** On either side of the event on screen. */
const MAX_CHIPS = 100;
const MAX_VECTORS_LISTED = 400;

function EventChips({ canRemove }: { canRemove: boolean }): JSX.Element {
  const workspace = useWorkspace();
  const { lastStep, phaseStarts, recordedRounds } = workspace.timeline;
  const [events, soFar] = [workspace.scenario.events.value, eventsSoFar(workspace)];
  const list = useRef<HTMLOListElement>(null);
  useLayoutEffect(() => {
    const current = list.current?.querySelector<HTMLElement>("[aria-current=true]");
    list.current?.scrollTo({
      left: current ? current.offsetLeft + current.offsetWidth / 2 - list.current.clientWidth / 2 : 0,
    });
  }, [soFar, events]);
  const first = Math.max(0, soFar - MAX_CHIPS);
  return (
    <ol ref={list} class="chips spacer" aria-label="Events, in their order">
      {events.length === 0 && <li class="plain muted">Nothing has happened yet.</li>}
      {events.slice(first, soFar + MAX_CHIPS).map((event, place) => {
        const [index, words] = [first + place, eventInWords(workspace, event)];
        return (
          <li key={index} aria-current={soFar === index + 1}>
            <button
              type="button"
              class="name"
              disabled={recordedRounds.value && (phaseStarts.value[index + 1] ?? Infinity) > lastStep.value}
              onClick={() => playEvents(workspace, index + 1)}
            >
              <b>{index + 1}</b> {words}
            </button>
            {canRemove && (
              <CloseButton
                label={`Remove event ${index + 1}: ${words}`}
                run={() => removeEvent(workspace, index)}
              />
            )}
          </li>
        );
      })}
    </ol>
  );
}

/** The sender and receiver of each vector that the event sends. */
function vectorsOf(workspace: Workspace, event: PlayedEvent): [number, number][] {
  const { costNow, linksNow } = workspace.moment;
  if (!("send" in event || "round" in event)) return [];
  const ends = linksNow.value.links;
  return range(0, ends.length)
    .filter((end) => costNow(end >> 1) !== FAILED && (!("send" in event) || ends[end] === event.send))
    .slice(0, MAX_VECTORS_LISTED)
    .map((end) => [ends[end], ends[end ^ 1]]);
}

/** What a click on a vector does, for the keyboard. */
function DropMenu({ event }: { event: PlayedEvent }): JSX.Element | null {
  const workspace = useWorkspace();
  const [vectors, dropped] = [vectorsOf(workspace, event), droppedIn(event).map(String)];
  if (vectors.length === 0) return null;
  const choose = ({ currentTarget: field }: { currentTarget: HTMLSelectElement }): void => {
    const chosen = vectors[field.selectedIndex - 1];
    field.selectedIndex = 0;
    if (chosen) toggleDropped(workspace, ...chosen);
  };
  return (
    <select aria-label="Drop a vector" onChange={choose}>
      <option>Drop a vector</option>
      {vectors.map((vector) => (
        <option key={String(vector)}>
          {dropped.includes(String(vector)) && "Bring back "}
          {vector.map((router) => routerName(workspace, router)).join(" → ")}
        </option>
      ))}
    </select>
  );
}

function EventEditor(): JSX.Element {
  const workspace = useWorkspace();
  const [event, { moveEarlier, moveLater }] = [shownEvent(workspace), messageCommands(workspace)];
  return (
    <fieldset class="row editor" aria-label="This event">
      {event && <DropMenu event={event} />}
      {event && "link" in event && !event.cost && (
        <Check
          label="Noticed"
          isOn={!event.silent}
          onChange={(isOn) =>
            replaceShownEvent(workspace, { link: event.link, cost: undefined, silent: !isOn })
          }
        />
      )}
      <CommandButton class="quiet small" command={moveEarlier} />
      <CommandButton class="quiet small" command={moveLater} />
    </fieldset>
  );
}

function Actions(): JSX.Element {
  const workspace = useWorkspace();
  const { sendVector, crash, restart, passTime, settle, playAtRandom } = messageCommands(workspace);
  const router = actingRouter(workspace);
  const commands = [sendVector, restart.isEnabled?.() ? restart : crash, passTime, settle, playAtRandom];
  return (
    <div class="row adding">
      {router >= 0 && (
        <NodeSelect label="Router" nodes={range(0, workspace.scenario.graph.value.nodes)} chosen={router} />
      )}
      {commands.map((command, place) => (
        <CommandButton key={place} class="small" command={command} />
      ))}
    </div>
  );
}

/** The scenario's events, and the ways to add one. */
export function Events(): JSX.Element {
  const workspace = useWorkspace();
  const canAct = workspace.editor.allows("timeline") && isOffered(workspace, "events");
  return (
    <div class="events" data-testid="events">
      <div class="row listed">
        <EventChips canRemove={canAct} />
        {canAct && <EventEditor />}
      </div>
      {canAct && <Actions />}
    </div>
  );
}
