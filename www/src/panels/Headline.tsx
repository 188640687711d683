import type { JSX } from "preact";
import type { Count } from "../engine/pkg/waylay";
import { hasNetwork } from "../state/history";
import {
  headline,
  intercepted,
  resumeCounting,
  searchLonger,
  stopCounting,
  unprovenPairs,
} from "../state/results";
import { traffic, volume } from "../state/traffic";
import { grouped, percent, plural, ratio } from "../ui/format";
import { Progress } from "../ui/Progress";

function Proof({ count }: { count: Count }): JSX.Element | null {
  if (count.precision === "unproven")
    return <span class="stack-line">The base plan is not proven optimal.</span>;
  if (count.ceiling === undefined) return null;
  if (unprovenPairs(count) === 0) return <b class="proven"> · proven optimal</b>;
  const [low, high] = [intercepted(count), count.ceiling].map((pairs) =>
    (100 * ratio(pairs, count.pairs)).toFixed(2),
  );
  return (
    <span class="stack-line">
      Optimum between {low} and {high} %{" "}
      {headline.value.isFinal || headline.value.isStopped ? (
        <button type="button" class="name" onClick={searchLonger}>
          Search on
        </button>
      ) : (
        <small>searching…</small>
      )}
    </span>
  );
}

function Figures({ count }: { count: Count }): JSX.Element {
  return (
    <>
      <p class="figure">
        <strong>{percent(ratio(intercepted(count), count.pairs))}</strong> of traffic intercepted
      </p>
      <p>
        {grouped(intercepted(count))} of {plural(count.pairs, "pair")}
        <Proof count={count} />
      </p>
      <p class="muted">
        {count.lost === 0 ? "All delivered" : <b class="lost">{grouped(count.lost)} lost</b>}
        {" · "}
        {percent(ratio(count.honestPairs - count.escaping, count.honestPairs))} between honest nodes
      </p>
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
        <strong>{estimate ? `≈${percent(estimate.fraction)}` : "…"}</strong>{" "}
        {estimate ? "estimated" : isStopped ? "stopped" : "counting"}
      </p>
      {estimate && (
        <p class="muted" data-testid="estimate">
          ± {(100 * estimate.margin).toFixed(2)} points (95 %), from random targets
        </p>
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

export function Headline(): JSX.Element {
  const count = hasNetwork.value ? headline.value.count : undefined;
  const final = headline.value.isFinal ? count : undefined;
  return (
    <div
      class="headline"
      data-testid="result"
      data-intercepted={final && intercepted(final)}
      data-pairs={final?.pairs}
      role="status"
      aria-busy={!final}
    >
      {count ? <Figures count={count} /> : <Underway />}
    </div>
  );
}
