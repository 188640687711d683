import type { JSX } from "preact";
import type { Doc } from "../../engine/pkg/waylay";
import { range, shortened } from "../../ui/format";
import { providerOf } from "../../workspace/relationships";

const [WIDTH, HEIGHT, MARGIN] = [340, 210, 26];
/** Where along its link a cost may stand. The place that is farthest from the other links is taken. */
const SHARES = [0.5, 0.4, 0.6, 0.3, 0.7];

type Point = [number, number];

function along([[x, y], [u, v]]: Point[], share: number): Point {
  return [x + (u - x) * share, y + (v - y) * share];
}

function distanceTo(link: Point[], [x, y]: Point): number {
  const [[a, b], [c, d]] = link;
  const share = ((x - a) * (c - a) + (y - b) * (d - b)) / ((c - a) ** 2 + (d - b) ** 2 || 1);
  const [u, v] = along(link, Math.max(0, Math.min(1, share)));
  return Math.hypot(x - u, y - v);
}

/** A question's network with its costs or who pays whom, and nothing that the routers have worked out. */
export function Figure({
  doc: { names, links, costs, relationships, positions, setup },
}: {
  doc: Doc;
}): JSX.Element {
  const [xs, ys] = [0, 1].map((axis) => names.map((_, node) => positions[2 * node + axis]));
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  const [across, down] = [Math.max(...xs) - left, Math.max(...ys) - top];
  const scale = across + down > 0 ? Math.min(WIDTH / across, HEIGHT / down) : 0;
  const place = (node: number): Point => [(xs[node] - left) * scale, (ys[node] - top) * scale];
  const ends = range(0, links.length / 2).map((link) => [links[2 * link], links[2 * link + 1]]);
  const lines = ends.map((pair) => pair.map(place));
  const [change] = setup.changes ?? [];
  const hasShortNames = names.every((name) => name.length < 3);
  const side = hasShortNames ? MARGIN : 2 * MARGIN;
  const isByPolicy = setup.protocol === "policy";
  const provider = (link: number): number | undefined => providerOf({ links, relationships }, link);
  const signOf = (link: number): string | number =>
    isByPolicy ? (provider(link) === undefined ? "=" : "$") : (costs?.[link] ?? 1);
  const costPlace = (link: number): Point => {
    if (isByPolicy && provider(link) !== undefined)
      return along(lines[link], provider(link) === ends[link][0] ? 0.33 : 0.67);
    const room = (at: Point): number =>
      Math.min(18, ...lines.toSpliced(link, 1).map((other) => distanceTo(other, at)));
    return SHARES.map((share) => along(lines[link], share)).reduce((best, at) =>
      room(at) > room(best) ? at : best,
    );
  };
  const inWords = ends.map(([a, b], link) =>
    isByPolicy ? `${names[a]} to ${names[b]}` : `${names[a]} to ${names[b]} costs ${signOf(link)}`,
  );
  return (
    <svg
      class="question-figure"
      viewBox={`${-side} ${-MARGIN} ${Math.max(across * scale, 120) + 2 * side} ${down * scale + 2 * MARGIN + (hasShortNames ? 0 : 8)}`}
      role="img"
      aria-label={`The network: ${inWords.join("; ")}.`}
    >
      {lines.map(([[x1, y1], [x2, y2]], link) => (
        <line
          key={ends[link].join()}
          {...{ x1, y1, x2, y2 }}
          stroke-dasharray={isByPolicy && provider(link) === undefined ? "5 4" : undefined}
          class={change?.link.every((end) => ends[link].includes(end)) ? "changing" : ""}
        />
      ))}
      {ends.map((pair, link) => (
        <text key={pair.join()} class="cost" x={costPlace(link)[0]} y={costPlace(link)[1]}>
          {signOf(link)}
        </text>
      ))}
      {names.map((name, node) => {
        const size = hasShortNames ? 15 : 8;
        return (
          <g
            key={name}
            transform={`translate(${place(node).join()})`}
            class={node === (setup.target ?? setup.source) ? "target" : ""}
          >
            {node === (setup.target ?? setup.source) && <circle r={size + 4} />}
            {setup.colluders?.includes(node) ? (
              <rect x={-size} y={-size} width={2 * size} height={2 * size} rx={3} />
            ) : (
              <circle r={size} />
            )}
            <text y={hasShortNames ? 0 : 22}>{shortened(name, 14)}</text>
          </g>
        );
      })}
    </svg>
  );
}
