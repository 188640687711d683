import type { JSX } from "preact";
import type { Count, CountByNode } from "../../engine/pkg/waylay";
import { grouped, percent, plural, ratio } from "../../ui/format";
import { Progress } from "../../ui/Progress";
import { useWorkspace } from "../../workspace/context";
import { figureOf, UNPROVEN_NOTE, unprovenPairs } from "../../workspace/figures";
import { isOffered } from "../lessons/current";
import { traffic, volume } from "../traffic/traffic";
import { loopStatus, showLoop } from "./loops";
import { RoutingSummary } from "./RoutingSummary";

function Proof({ count }: { count: Count }): JSX.Element | null {
  const { headline, searchLonger } = useWorkspace().counts;
  if (count.precision === "unproven") return <p class="muted">{UNPROVEN_NOTE}</p>;
  if (count.upper_bound === undefined || unprovenPairs(count) === 0) return null;
  const [low, high] = [count.intercepted, count.upper_bound].map((pairs) =>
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
  const workspace = useWorkspace();
  const { strategy } = workspace.scenario;
  const { resultOf } = workspace.counts;
  if (strategy.value === "honest") return <p class="truth">with all telling the truth</p>;
  return (
    <p class="truth" data-testid="truth">
      <b>{figureOf(resultOf("honest")) ?? "…"}</b> if all told the truth
    </p>
  );
}

function AllDelivered(): JSX.Element {
  const workspace = useWorkspace();
  const status = loopStatus(workspace);
  if (status === "none") return <span class="unbroken">All delivered</span>;
  if (status !== "found")
    return (
      <span class="unbroken">{status === "checking" ? "checking for loops…" : "loops not checked"}</span>
    );
  return (
    <>
      Every message can arrive, but some may loop first.{" "}
      {workspace.editor.allows("strategy") && (
        <button
          type="button"
          class="name"
          title="Show a loop, and the best lie without one"
          onClick={() => showLoop(workspace)}
        >
          Why?
        </button>
      )}
    </>
  );
}

function Interception({ count }: { count: CountByNode }): JSX.Element {
  const workspace = useWorkspace();
  const byVolume = volume(workspace).value;
  const undelivered = Object.entries({ lost: count.lost, "cut off": count.cut_off }).flatMap(
    ([fate, pairs]) => (pairs ? `${grouped(pairs)} ${fate}` : []),
  );
  return (
    <>
      <p class="figure">
        <strong>{figureOf({ count })}</strong> of all traffic intercepted
      </p>
      <Truth />
      <p class="muted delivery">
        {grouped(count.intercepted)} of {plural(count.pairs, "pair")} ·{" "}
        {undelivered.length === 0 ? <AllDelivered /> : <b class="lost">{undelivered.join(", ")}</b>}
        {count.upper_bound !== undefined && unprovenPairs(count) === 0 && (
          <>
            {" · "}
            <b class="proven unbroken">proven optimal</b>
          </>
        )}
      </p>
      <Proof count={count} />
      {traffic(workspace) && (
        <p data-testid="volume">
          <b>{byVolume ? percent(byVolume.fraction) : "…"}</b> by volume
          {count.precision !== "exact" && ", under the best plan found"}
        </p>
      )}
    </>
  );
}

function Underway(): JSX.Element {
  const { awaitsReply, headline, resumeCounting, stopCounting } = useWorkspace().counts;
  const { progress, estimate, isStopped } = headline.value;
  if (awaitsReply.value)
    return (
      <p class="figure patient">
        <strong>…</strong> until the colluders have replied
      </p>
    );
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

/** The headline is always of the network as drawn, once it has settled. */
function Scope(): JSX.Element | null {
  const workspace = useWorkspace();
  const { changes, colluders } = workspace.scenario;
  const { round } = workspace.moment;
  if (workspace.scenario.isByMessage.value)
    return <p class="muted">Of the network as drawn, once settled. Events do not change this.</p>;
  if (changes.value.length > 0) return <p class="muted">As drawn, before any change.</p>;
  return round.value && colluders.value.length > 0 ? <p class="muted scope">Once settled.</p> : null;
}

/** About interception if there are colluders, and otherwise about routing. */
export function Headline(): JSX.Element {
  const workspace = useWorkspace();
  const { hasNetwork } = workspace.history;
  const { headline } = workspace.counts;
  const { colluders } = workspace.scenario;
  const { rules } = workspace.screen;
  const count = hasNetwork.value ? headline.value.count : undefined;
  const final = headline.value.isFinal ? count : undefined;
  const Answer = colluders.value.length > 0 ? Interception : RoutingSummary;
  const { hidesAnswers } = rules.value;
  return (
    <div
      class={colluders.value.length > 0 && !hidesAnswers ? "headline" : "headline plain"}
      hidden={!isOffered(workspace, "figures")}
      data-testid="result"
      data-intercepted={final?.intercepted}
      data-pairs={final?.pairs}
      role="status"
      aria-busy={!final}
    >
      {hidesAnswers ? <p>Work it out, round by round.</p> : count ? <Answer count={count} /> : <Underway />}
      {!hidesAnswers && <Scope />}
    </div>
  );
}
