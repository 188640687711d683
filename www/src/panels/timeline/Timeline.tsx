import type { JSX } from "preact";
import { commands } from "../../commands";
import { changes, setup } from "../../state/document";
import { isPredicting } from "../../state/modes";
import { narration } from "../../state/narration";
import {
  canStep,
  hop,
  hops,
  isPlaying,
  lastPosition,
  lastStep,
  moment,
  position,
  positionOf,
  scrub,
} from "../../state/playback";
import { history, phaseStarts, recording } from "../../state/rounds";
import { CommandButton } from "../../ui/buttons";
import { grouped } from "../../ui/format";
import { lazy } from "../../ui/lazy";
import { Menu, MenuItem } from "../../ui/Menu";

const Changes = lazy(async () => (await import("./Changes")).Changes);

function positionInWords(): string {
  const { phase, round } = moment.value;
  if (hop.value) return `hop ${hop.value} of ${hops.value}`;
  if (round === undefined) return "settled";
  if (round === 0 && phase > 0) return `change ${phase}`;
  const all = isPredicting.value ? "" : ` of ${grouped(history.value?.phases[phase].rounds ?? 0)}`;
  return `round ${grouped(round)}${all}`;
}

function Slider(): JSX.Element {
  const changeSteps = phaseStarts.value.slice(1, -1).filter((start) => start <= lastStep.value);
  return (
    <div class="slider spacer">
      {changeSteps.map((start, index) => (
        <span key={start} aria-hidden="true" style={{ "--at": positionOf(start) / lastPosition.value }}>
          {index + 1}
        </span>
      ))}
      <input
        type="range"
        aria-label="Step"
        aria-valuetext={positionInWords()}
        max={lastPosition.value}
        value={position.value}
        disabled={!canStep.value}
        onInput={(event) => scrub(event.currentTarget.valueAsNumber)}
      />
    </div>
  );
}

export function Timeline(): JSX.Element {
  const { infinity, poison_reverse } = setup.value;
  return (
    <section class="timeline" aria-label="Timeline">
      {(changes.value.length > 0 || infinity !== undefined || poison_reverse) && <Changes />}
      <div class="row">
        <CommandButton class="quiet" command={commands.back} />
        <CommandButton class="quiet" command={isPlaying.value ? commands.pause : commands.play} />
        <CommandButton class="quiet" command={commands.forward} />
        <span class="position" data-testid="position">
          {positionInWords()}
        </span>
        <Slider />
        <CommandButton command={commands.send} />
      </div>
      <div class="told">
        <p role="status" data-testid="narration">
          {narration}
        </p>
        {recording.state.value.status === "cancelled" && (
          <button type="button" class="small" onClick={() => recording.resume()}>
            Work them out
          </button>
        )}
        <Menu label="Tables, failures">
          <MenuItem {...commands.tables} />
          <MenuItem {...commands.change} detail="after settling" />
          <hr />
          <MenuItem {...commands.predict} />
          <MenuItem {...commands.exercise} />
        </Menu>
      </div>
    </section>
  );
}
