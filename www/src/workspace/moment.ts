/**
 * The network at the moment on screen. The canvas, Inspect, tables, exports, narration and speech all read it here,
 * so they cannot disagree. At most one of `round` and `settled` is there, and neither while the engine is working.
 */

import { computed, type ReadonlySignal } from "@preact/signals";
import type { ColluderView, Fate, GroupView, Moment, TargetView } from "../engine/pkg/waylay";
import { STRATEGIES } from "../engine/strategies";
import { grouped } from "../ui/format";
import { type ChangedLinks, linksAfter } from "./changedLinks";
import type { Link } from "./edits";
import { crashedAfter } from "./events";
import { momentOf, type Round, roundAt } from "./record";
import { fateOf, nextHopsOf, UNREACHABLE } from "./routes";
import type { RoundsQuestion } from "./timeline";
import type { Workspace } from "./workspace";

/** What one router holds about the target. */
export interface RouterState {
  /** For a liar, what it announces. */
  belief: number;
  isLiar: boolean;
  nextHops: number[];
  /** These two are known only of the network as drawn, once it has settled. */
  distance?: number;
  fate?: Fate;
}

export interface ShownMoment {
  /** Nothing until it is known which moment the timeline stands at. */
  shownMoment: ReadonlySignal<Moment | undefined>;
  /** How many of the changes, or of the events, have happened. */
  phase: ReadonlySignal<number>;
  /** The routes in a round, or after a change. */
  round: ReadonlySignal<Round | undefined>;
  /** The routes of the network as drawn, once it has settled. */
  settled: ReadonlySignal<TargetView | undefined>;
  /** The number in a router: what it believes or, if it lies, announces. */
  beliefOf: (node: number) => number | undefined;
  routerState: (node: number) => RouterState | undefined;
  /** By colluder, what it does in the settled network. */
  colluderViews: ReadonlySignal<Map<number, ColluderView>>;
  /** The settled network's groups in their order of opening, where that says more than the list of colluders does. */
  groups: ReadonlySignal<GroupView[]>;
  /** The routers that are down. */
  crashed: ReadonlySignal<Set<number>>;
  linksNow: ReadonlySignal<ChangedLinks>;
  endsNow: (link: number) => Link;
  costNow: (link: number) => number;
  /** What a routing table must ask of the engine. All its rows get the infinity that the timeline shows. */
  tableQuestion: ReadonlySignal<(RoundsQuestion & { moment: Moment }) | undefined>;
}

/** Such as "round 6 after change 1". */
export function momentInWords({ phase, round }: Moment, isByMessage = false): string {
  if (isByMessage)
    return phase === 0
      ? "the start"
      : `event ${phase}${round === undefined ? "" : `, step ${grouped(round + 1)}`}`;
  const when = round === undefined ? "settled" : `round ${grouped(round)}`;
  return phase > 0 ? `${when} after change ${phase}` : when;
}

type Parts = Pick<Workspace, "scenario" | "screen" | "routes" | "timeline">;

export function createMoment({ scenario, screen, routes, timeline }: Parts): ShownMoment {
  const { events, linkChanges, graph, strategy, target } = scenario;
  const { recordedRounds: recorded, step, isAsDrawn, roundsQuestion } = timeline;

  const standsAtDefault = computed(
    () => timeline.playback.value.step === undefined && !screen.rules.value.hidesAnswers,
  );
  const shownMoment = computed((): Moment | undefined => {
    if (recorded.value) return momentOf(recorded.value, step.value);
    return standsAtDefault.value || target.value === undefined ? { phase: 0 } : undefined;
  });
  const round = computed(() =>
    recorded.value && !isAsDrawn(step.value)
      ? roundAt(recorded.value, step.value, graph.value.nodes)
      : undefined,
  );
  const settled = computed(() => {
    const seen = routes.asDrawn.value;
    return shownMoment.value && isAsDrawn(step.value) ? seen : undefined;
  });
  const colluderViews = computed(() => new Map(settled.value?.colluders.map((view) => [view.node, view])));
  const phase = computed(() => shownMoment.value?.phase ?? 0);
  const linksNow = computed(() =>
    linksAfter(
      graph.value,
      linkChanges.value.slice(0, phase.value).filter((change) => change !== undefined),
    ),
  );
  const costNow = (link: number): number => linksNow.value.costs?.[link] ?? 1;

  function beliefOf(node: number): number | undefined {
    return (
      round.value?.rowOf(node).belief ?? colluderViews.value.get(node)?.says ?? settled.value?.belief[node]
    );
  }

  function routerState(node: number): RouterState | undefined {
    const [now, seen, belief] = [round.value, settled.value, beliefOf(node)];
    if (belief === undefined) return undefined;
    if (now) return { belief, isLiar: now.liars.has(node), nextHops: [...now.rowOf(node).nextHops] };
    return (
      seen && {
        belief,
        isLiar:
          (!scenario.isByPolicy.value || seen.lie !== undefined) &&
          node !== seen.target &&
          colluderViews.value.has(node),
        nextHops: nextHopsOf(seen, node),
        distance: seen.distance[node],
        fate: fateOf(seen, node),
      }
    );
  }

  const withOneInfinity = computed((): RoundsQuestion | undefined => {
    // The engine would give each row the default of its own destination.
    const shown = target.value === undefined ? UNREACHABLE : recorded.value?.infinity;
    const { timeline: rules, ...question } = roundsQuestion.value;
    const infinity = rules.infinity ?? shown;
    return infinity === undefined ? undefined : { ...question, timeline: { ...rules, infinity } };
  });

  return {
    shownMoment,
    phase,
    round,
    settled,
    beliefOf,
    routerState,
    colluderViews,
    groups: computed(() => {
      const all = settled.value?.groups ?? [];
      return STRATEGIES[strategy.value].isSearched || all.some(({ members }) => members.length > 1)
        ? all
        : [];
    }),
    crashed: computed(() => crashedAfter(events.value.slice(0, phase.value))),
    linksNow,
    endsNow: (link) => [linksNow.value.links[2 * link], linksNow.value.links[2 * link + 1]],
    costNow,
    tableQuestion: computed(() => {
      const [question, moment] = [withOneInfinity.value, shownMoment.value];
      return question && moment && { ...question, moment };
    }),
  };
}
