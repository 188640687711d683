import type { JSX } from "preact";
import { line, type Shape, shapePath, type XY } from "../../canvas/marks";
import { range } from "../../ui/format";
import type { Step } from "../../workspace/lesson";

interface Drawn {
  nodes?: { name: string; x: number; y: number }[];
  links?: string[][];
  colluders?: string[];
  monitors?: string[];
  target?: string;
  changes?: { link: string[] }[];
}

const [WIDTH, HEIGHT, EDGE] = [120, 72, 8];

/** Stands for a generated network, which is too large to draw here: a hub with many small members. */
function sketchOfHubs({ colluders = [], monitors = [] }: Drawn): Drawn {
  const nodes = range(0, 90).map((node) => {
    const [reach, turn] = [Math.sqrt(node), 2.4 * node];
    return { name: String(node), x: 1.6 * reach * Math.cos(turn), y: reach * Math.sin(turn) };
  });
  const links = nodes.map(({ name }, node) => [name, String(node % 4)]);
  return {
    nodes,
    links,
    colluders: colluders.length > 0 ? ["41", "63", "85"] : [],
    monitors: monitors.length > 0 ? ["0", "1", "2", "3"] : [],
  };
}

/** A step's network, small. */
export function Thumbnail({ step }: { step: Step }): JSX.Element {
  const scenario: Drawn = step.generate ? sketchOfHubs(step.scenario) : step.scenario;
  const { nodes = [], links = [], colluders = [], monitors = [], target, changes = [] } = scenario;
  const [xs, ys] = [nodes.map(({ x }) => x), nodes.map(({ y }) => y)];
  const [left, top, right, bottom] = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
  const scale = Math.min((WIDTH - 2 * EDGE) / (right - left), (HEIGHT - 2 * EDGE) / (bottom - top));
  const places = new Map(
    nodes.map(({ name, x, y }): [string, XY] => [
      name,
      [WIDTH / 2 + (x - (left + right) / 2) * scale, HEIGHT / 2 + (y - (top + bottom) / 2) * scale],
    ]),
  );
  const pathOf = (ends: string[][]): string =>
    ends.map(([a, b]) => line(places.get(a) ?? [0, 0], places.get(b) ?? [0, 0])).join("");
  const radius = nodes.length > 20 ? 1.8 : nodes.length > 8 ? 3 : 4.5;
  const roleOf = (name: string): [Shape, string, number] =>
    colluders.includes(name)
      ? ["square", "colluder", 4]
      : monitors.includes(name)
        ? ["shield", "monitor", 4]
        : name === target
          ? ["circle", "target", 4.5]
          : ["circle", "hollow", radius];
  return (
    <svg class="thumbnail" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} aria-hidden="true">
      <path d={pathOf(links)} stroke="var(--link)" />
      <path
        d={pathOf(changes.map(({ link }) => link))}
        stroke="var(--paper)"
        stroke-width="2"
        stroke-dasharray="3"
      />
      {[...places].map(([name, place]) => {
        const [shape, colour, size] = roleOf(name);
        return (
          <path
            key={name}
            d={shapePath(shape, place, size)}
            fill={`var(--${colour})`}
            stroke="var(--arrow)"
            stroke-width="0.8"
          />
        );
      })}
    </svg>
  );
}
