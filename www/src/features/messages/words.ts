/** Events, steps and the reasons for changes, in words. */

import type { Reason, RouteChange, StepAccount } from "../../engine/pkg/waylay";
import { capitalised, grouped, plural, shortened } from "../../ui/format";
import type { PlayedEvent } from "../../workspace/events";
import { distanceText } from "../../workspace/routes";
import { derived } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";
import { droppedIn, shownEvent, stepAccount } from "./events";
import { rulesInForce } from "./mode";

/** RIP's time between two regular updates. */
export const ROUND_SECONDS = 30;

export function routerName({ scenario }: Workspace, router: number): string {
  return shortened(scenario.names.value[router], 16);
}

/** Short enough for a chip, such as "a sends, lost to c". */
export function eventInWords(workspace: Workspace, event: PlayedEvent): string {
  const name = (router: number): string => routerName(workspace, router);
  const dropped = droppedIn(event);
  if ("send" in event)
    return `${name(event.send)} sends${dropped.length > 0 ? `, lost to ${dropped.map(([, to]) => name(to)).join(", ")}` : ""}`;
  if ("round" in event)
    return `${event.shuffled ? "all send, in random order" : `wait ${ROUND_SECONDS} s`}${dropped.length > 0 ? `, ${dropped.length} lost` : ""}`;
  if ("settle" in event) return "it settles";
  if ("crash" in event) return `${name(event.crash)} crashes`;
  if ("restart" in event) return `${name(event.restart)} restarts`;
  const outcome = event.cost ? `costs ${grouped(event.cost)}` : `fails${event.silent ? " unnoticed" : ""}`;
  return `${workspace.scenario.linkInWords(event.link)} ${outcome}`;
}

/** What the router would say of its change. */
export function reasonInWords(workspace: Workspace, change: RouteChange): string {
  const { offer, oldDistance, oldNextHop, reason } = change;
  const [from, old] = [offer?.from, oldNextHop].map((router) =>
    routerName(workspace, router ?? change.router),
  );
  const sum = offer ? `${offer.says} + ${offer.cost} = ${offer.says + offer.cost}` : "";
  const seconds = grouped(ROUND_SECONDS * rulesInForce(workspace).timeout);
  const words: Record<Reason, string> = {
    first: `I had no route, so I take ${sum} from ${from}.`,
    shorter: `${sum} from ${from} beats my ${oldDistance}, so I take it.`,
    "worse-from-next-hop": `${sum} came from my next hop ${from}, so I take it, though it is worse than ${oldDistance}.`,
    replaced: `My next hop ${old} got worse, and ${sum} from ${from} now beats it.`,
    "infinity-from-next-hop": `My next hop ${from} says ∞, so I withdraw the route.`,
    "reached-infinity": `${sum} from my next hop ${from} counts as infinity, so I withdraw the route.`,
    expired: `${old} has not confirmed the route for ${seconds} s, so I withdraw it.`,
    "link-failed": `The link to my next hop ${old} has failed, so I withdraw the route.`,
    reset: `I start afresh, with the distance ${distanceText(change.distance)}.`,
  };
  return words[reason];
}

/** Such as "b, about t". */
export function subjectInWords(workspace: Workspace, { router, target }: RouteChange): string {
  return `${routerName(workspace, router)}, about ${routerName(workspace, target)}`;
}

function linkSentence(workspace: Workspace, event: PlayedEvent | undefined): string {
  if (!event || !("link" in event)) return "";
  const link = `The link ${workspace.scenario.linkInWords(event.link)}`;
  if (event.cost)
    return `${link} now costs ${grouped(event.cost)}. No table changes until a vector crosses it.`;
  return event.silent ? `${link} fails, and nobody notices.` : `${link} fails.`;
}

function whatHappens(workspace: Workspace, { event, vectors }: StepAccount): string {
  const name = "router" in event ? routerName(workspace, event.router) : "";
  const lost = vectors.filter(({ isLost }) => isLost);
  const missed = lost.map(({ to }) => routerName(workspace, to));
  const missing =
    lost.length > 0
      ? ` It does not reach ${missed.slice(0, 4).join(", ")}${lost.length > 4 ? " and others" : ""}.`
      : "";
  switch (event.kind) {
    case "start":
      return "Each router knows only itself.";
    case "send":
      return workspace.moment.crashed.value.has(event.router)
        ? `${name} is down, and sends nothing.`
        : `${name} sends its vector.${missing}`;
    case "triggered":
      return `The table of ${name} has changed, so it sends at once.${missing}`;
    case "round":
    case "settled":
      return `${ROUND_SECONDS} s pass, and everyone sends.${lost.length > 0 ? ` Lost: ${plural(lost.length, "vector")}.` : ""}`;
    case "timeout":
      return "The round is over.";
    case "link-change":
      return linkSentence(workspace, shownEvent(workspace));
    case "crash":
      return `${name} crashes, and loses its table. Nobody is told.`;
    case "restart":
      return `${name} restarts, and knows only itself.`;
    case "lies-begin":
      return "The colluders begin to lie.";
  }
}

function whatFollows(workspace: Workspace, { event, changes, changeCount, ageing }: StepAccount): string {
  const [first] = changes;
  if (first?.reason === "reset") return "";
  if (first) {
    const more = changeCount > 1 ? ` ${capitalised(plural(changeCount - 1, "more route"))} changed.` : "";
    return `Router ${subjectInWords(workspace, first)}: “${reasonInWords(workspace, first)}”${more}`;
  }
  if (event.kind === "round" && ageing > 0)
    return `No news comes for ${plural(ageing, "route")}, which ${ageing === 1 ? "ages" : "age"}.`;
  return ["send", "triggered", "round"].includes(event.kind) ? "No route changes." : "";
}

/** One or two sentences about the step on screen. Nothing while the engine works it out. */
export const stepInWords = derived((workspace): string => {
  const { extent, recordedRounds, step } = workspace.timeline;
  const [account, { phases = [] } = {}] = [stepAccount(workspace).value, recordedRounds.value];
  if (!account) return "";
  const isCutShort = !phases.at(-1)?.isSettled || phases.length <= workspace.scenario.events.value.length;
  if (isCutShort && step.value === extent.value.finalStep)
    return "The timeline stops here, at its limit, before the events are over.";
  const isAllRight = account.isCorrect && !workspace.screen.rules.value.hidesAnswers && step.value > 0;
  return [
    whatHappens(workspace, account),
    whatFollows(workspace, account),
    isAllRight && "Every table is right.",
  ]
    .filter(Boolean)
    .join(" ");
});
