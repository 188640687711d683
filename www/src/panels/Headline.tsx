import type { JSX } from "preact";
import type { Count } from "../engine/pkg/waylay";
import { arrivals } from "../state/history";
import { headline, intercepted } from "../state/results";
import { grouped, percent, plural, ratio } from "../ui/format";

function Figures({ count }: { count: Count }): JSX.Element {
  return (
    <>
      <p class="figure">
        <strong>{percent(ratio(intercepted(count), count.pairs))}</strong> of traffic intercepted
      </p>
      <p>
        {grouped(intercepted(count))} of {plural(count.pairs, "pair")}
      </p>
      <p class="muted">
        {count.lost === 0 ? "All delivered" : <b class="lost">{grouped(count.lost)} lost</b>}
        {" · "}
        {percent(ratio(count.honestPairs - count.escaping, count.honestPairs))} between honest nodes
      </p>
    </>
  );
}

export function Headline(): JSX.Element {
  const { progress } = headline.value;
  const count = arrivals.value > 0 ? headline.value.count : undefined;
  return (
    <div
      class="headline"
      data-testid="result"
      data-intercepted={count && intercepted(count)}
      data-pairs={count?.pairs}
      role="status"
      aria-busy={!count}
    >
      {count ? (
        <Figures count={count} />
      ) : (
        <div class="patient">
          <p class="figure">
            <strong>…</strong> counting
          </p>
          <progress value={progress} aria-label="Counting" />
        </div>
      )}
    </div>
  );
}
