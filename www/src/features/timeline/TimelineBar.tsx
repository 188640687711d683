import type { JSX } from "preact";
import { CommandButton } from "../../ui/buttons";
import { grouped } from "../../ui/format";
import { lazy } from "../../ui/lazy";
import { useWorkspace } from "../../workspace/context";
import { momentInWords } from "../../workspace/moment";
import { lastPositionIn, positionIn, positionOfStep } from "../../workspace/playback";
import type { Workspace } from "../../workspace/workspace";
import { isFollowing, isOffered } from "../lessons/current";
import { ModeSelect } from "../messages/ModeSelect";
import { tableCommands } from "../tables/commands";
import { toolCommands } from "../tools/commands";
import { canStep, isPlaying, timelineCommands } from "./commands";
import { narration } from "./narration";

const Changes = lazy(async () => (await import("../changes/Changes")).Changes);

const Events = lazy(async () => (await import("../messages/Events")).Events);
const PathWords = lazy(async () => (await import("../policy/PathWords")).PathWords);
const StepWords = lazy(async () => (await import("../messages/StepWords")).StepWords);

function positionInWords(workspace: Workspace): string {
  const { shownMoment } = workspace.moment;
  const { extent, hop, recordedRounds } = workspace.timeline;
  const { rules } = workspace.screen;
  if (!shownMoment.value) return "…";
  const { phase, round } = shownMoment.value;
  if (hop.value) return `hop ${hop.value} of ${extent.value.hops}`;
  if (workspace.scenario.isByMessage.value) return momentInWords(shownMoment.value, true);
  if (round === undefined) return "settled";
  if (round === 0 && phase > 0) return `change ${phase}`;
  const all = rules.value.hidesAnswers
    ? ""
    : ` of ${grouped(recordedRounds.value?.phases[phase].rounds ?? 0)}`;
  return `round ${grouped(round)}${all}`;
}

function Slider(): JSX.Element {
  const workspace = useWorkspace();
  const { dispatch, extent, lastStep, phaseStarts, playback } = workspace.timeline;
  const last = lastPositionIn(extent.value);
  const reached = phaseStarts.value.slice(1, -1).filter((start) => start <= lastStep.value);
  // Events are many, and have their numbers in their list.
  const changeSteps = workspace.scenario.isByMessage.value ? [] : reached;
  return (
    <div class="slider spacer">
      {changeSteps.map((start, index) => (
        <span
          key={start}
          aria-hidden="true"
          style={{ "--at": positionOfStep(playback.value, extent.value, start) / last }}
        >
          {index + 1}
        </span>
      ))}
      <input
        type="range"
        aria-label="Step"
        aria-valuetext={positionInWords(workspace)}
        max={last}
        value={positionIn(playback.value, extent.value)}
        disabled={!canStep(workspace)}
        onInput={(event) => dispatch({ type: "scrub", position: event.currentTarget.valueAsNumber })}
      />
    </div>
  );
}

export function TimelineBar(): JSX.Element | null {
  const workspace = useWorkspace();
  const { changes, timelinePart } = workspace.scenario;
  const { allows } = workspace.editor;
  const { recording } = workspace.timeline;
  const { infinity, poison_reverse } = timelinePart.value;
  if (isFollowing(workspace) && workspace.scenario.target.value === undefined) return null;
  return (
    <section class="timeline" aria-label="Timeline">
      {(changes.value.length > 0 || infinity !== undefined || poison_reverse) &&
        isOffered(workspace, "changes") && <Changes />}
      {workspace.scenario.isByMessage.value && <Events />}
      <div class="row">
        <CommandButton class="quiet" command={timelineCommands(workspace).back} />
        <CommandButton
          class="quiet"
          command={
            isPlaying(workspace) ? timelineCommands(workspace).pause : timelineCommands(workspace).play
          }
        />
        <CommandButton class="quiet" command={timelineCommands(workspace).forward} />
        <span class="position" data-testid="position">
          {positionInWords(workspace)}
        </span>
        <Slider />
        {allows("message") && isOffered(workspace, "message") && (
          <CommandButton command={timelineCommands(workspace).send} />
        )}
      </div>
      <div class="told">
        <p role="status" data-testid="narration">
          {narration(workspace) ?? (workspace.scenario.isByPolicy.value ? <PathWords /> : <StepWords />)}
        </p>
        {recording.state.value.status === "cancelled" && (
          <button type="button" class="small" onClick={() => recording.resume()}>
            Work them out
          </button>
        )}
        {!isFollowing(workspace) && (
          <div class="row shortcuts">
            {(allows("timeline") || allows("relationships")) && <ModeSelect />}
            <CommandButton class="small" command={{ ...tableCommands(workspace).tables, label: "Tables" }} />
            {allows("timeline") && (
              <CommandButton
                class="small"
                command={{ ...toolCommands(workspace).change, label: "Cut a link" }}
              />
            )}
          </div>
        )}
      </div>
    </section>
  );
}
