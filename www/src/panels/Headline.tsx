import type { JSX } from "preact";
import type { Count } from "../engine/pkg/waylay";
import { changes, colluders, strategy } from "../state/document";
import { hasNetwork } from "../state/history";
import { loopingTarget, showLoop } from "../state/loops";
import {
  figureOf,
  headline,
  intercepted,
  resultOf,
  resumeCounting,
  searchLonger,
  stopCounting,
  UNPROVEN_NOTE,
  unprovenPairs,
} from "../state/results";
import { traffic, volume } from "../state/traffic";
import { grouped, percent, plural, ratio } from "../ui/format";
import { Progress } from "../ui/Progress";
import { RoutingSummary } from "./RoutingSummary";

function Proof({ count }: { count: Count }): JSX.Element | null {
  if (count.precision === "unproven") return <p class="muted">{UNPROVEN_NOTE}</p>;
  if (count.ceiling === undefined || unprovenPairs(count) === 0) return null;
  const [low, high] = [intercepted(count), count.ceiling].map((pairs) =>
    (100 * ratio(pairs, count.pairs)).toFixed(2),
  );
  return (
    <p class="muted">
      Optimum between {low} and {high} %{" "}
      {headline.value.isFinal || headline.value.isStopped ? (
        <button type="button" class="name" onClick={searchLonger}>
          Search on
        </button>
      ) : (
        <small>searching…</small>
      )}
    </p>
  );
}

/** What the same colluders would see without lying. */
function Truth(): JSX.Element {
  if (strategy.value === "honest") return <p class="truth">with all telling the truth</p>;
  return (
    <p class="truth" data-testid="truth">
      <b>{figureOf(resultOf("honest")) ?? "…"}</b> if all told the truth
    </p>
  );
}

function AllDelivered(): JSX.Element {
  return (
    <>
      <span class="unbroken">All delivered</span>
      {loopingTarget.value !== undefined && (
        <>
          {" "}
          <button
            type="button"
            class="name"
            title="Show a loop, and the best lie without one"
            onClick={showLoop}
          >
            if ties break per packet
          </button>
        </>
      )}
    </>
  );
}

function Figures({ count }: { count: Count }): JSX.Element {
  return (
    <>
      <p class="figure">
        <strong>{figureOf({ count })}</strong> of all traffic intercepted
      </p>
      <Truth />
      <p class="muted delivery">
        {grouped(intercepted(count))} of {plural(count.pairs, "pair")} ·{" "}
        {count.lost === 0 ? <AllDelivered /> : <b class="lost unbroken">{grouped(count.lost)} lost</b>}
        {count.ceiling !== undefined && unprovenPairs(count) === 0 && (
          <>
            {" · "}
            <b class="proven unbroken">proven optimal</b>
          </>
        )}
      </p>
      <Proof count={count} />
      {traffic.value && (
        <p data-testid="volume">
          <b>{volume.value ? percent(volume.value.fraction) : "…"}</b> by volume
          {count.precision !== "exact" && ", under the best plan found"}
        </p>
      )}
    </>
  );
}

function Underway(): JSX.Element {
  const { progress, estimate, isStopped } = headline.value;
  return (
    <div class="patient">
      <p class="figure">
        <strong>{figureOf({ estimate }) ?? "…"}</strong>{" "}
        {estimate ? "of all traffic, estimated" : isStopped ? "stopped" : "counting"}
      </p>
      {estimate && (
        <>
          <Truth />
          <p class="muted" data-testid="estimate">
            ± {(100 * estimate.margin).toFixed(2)} points (95 %), from random targets
          </p>
        </>
      )}
      {isStopped ? (
        <button type="button" class="small" onClick={resumeCounting}>
          Count again
        </button>
      ) : (
        <Progress label="Counting" progress={progress} cancel={stopCounting} />
      )}
    </div>
  );
}

/** About interception if there are colluders, and otherwise about routing. */
export function Headline(): JSX.Element {
  const count = hasNetwork.value ? headline.value.count : undefined;
  const final = headline.value.isFinal ? count : undefined;
  const Answer = colluders.value.length > 0 ? Figures : RoutingSummary;
  return (
    <div
      class="headline"
      data-testid="result"
      data-intercepted={final && intercepted(final)}
      data-pairs={final?.pairs}
      role="status"
      aria-busy={!final}
    >
      {count ? <Answer count={count} /> : <Underway />}
      {changes.value.length > 0 && <p class="muted">As drawn, before any change.</p>}
    </div>
  );
}
