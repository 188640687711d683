import type { JSX } from "preact";
import { commands } from "../commands";
import { narration } from "../state/narration";
import { canStep, hop, hops, isPlaying, lastStep, round, rounds, scrub, step } from "../state/playback";
import { CommandButton } from "../ui/buttons";

function position(): string {
  if (round.value) return `round ${round.value.number} of ${rounds.value}`;
  return hop.value ? `hop ${hop.value} of ${hops.value}` : "settled";
}

export function Timeline(): JSX.Element {
  return (
    <section class="timeline" aria-label="Timeline">
      <div class="row">
        <CommandButton class="quiet" command={commands.back} />
        <CommandButton class="quiet" command={isPlaying.value ? commands.pause : commands.play} />
        <CommandButton class="quiet" command={commands.forward} />
        <span class="position" data-testid="position">
          {position()}
        </span>
        <input
          class="spacer"
          type="range"
          aria-label="Step"
          aria-valuetext={position()}
          max={lastStep.value}
          value={step.value}
          disabled={!canStep.value}
          onInput={(event) => scrub(event.currentTarget.valueAsNumber)}
        />
        <CommandButton command={commands.send} />
      </div>
      <p role="status" data-testid="narration">
        {narration}
      </p>
    </section>
  );
}
