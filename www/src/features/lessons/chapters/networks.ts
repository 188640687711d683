/** Nodes on a grid, and each path as names with " - " between them, or " -4- " for a link that costs 4. */
export function drawn(places: Record<string, [number, number]>, ...paths: string[]): object {
  const nodes = Object.entries(places).map(([name, [x, y]]) => ({
    name,
    x: Math.round(100 * x),
    y: Math.round(100 * y),
  }));
  const links = paths.flatMap((path) => {
    // Names and costs in turn.
    const parts = path.split(/ -(?:(\d+)-)? /);
    return parts.flatMap((cost, at) =>
      at % 2 === 0 ? [] : [[parts[at - 1], parts[at + 1], ...(cost ? [Number(cost)] : [])]],
    );
  });
  return { waylay: links.some((link) => link.length > 2) ? 2 : 1, nodes, links };
}

/** Letters keep the names apart from the distances, so l and o, which look like digits, are left out. */
const RING_NAMES = [..."tabcdefghijkmnpqrs"];

/** A ring of these routers, clockwise from the left. */
export function ringOf(names: string[]): object {
  const size = names.length;
  const turn = (node: number): number => (2 * Math.PI * node) / size;
  const places = names.map((name, node) => [
    name,
    [(-size / 4) * Math.cos(turn(node)), (-size / 5) * Math.sin(turn(node))],
  ]);
  return drawn(Object.fromEntries(places), [...names, names[0]].join(" - "));
}

/** A ring of t, a, b and so on. */
export function letteredRing(size: number): object {
  return ringOf(RING_NAMES.slice(0, size));
}

/** Like `drawn`, for routing by policy. In a path, "a > b" and "b < a" say that a is the provider of b, and "a - b" joins peers. */
export function hierarchy(places: Record<string, [number, number]>, ...paths: string[]): object {
  const customers = paths.flatMap((path) => {
    // Names and signs in turn.
    const parts = path.split(/ ([<>-]) /);
    return parts.flatMap((sign, at) => {
      const ends = [parts[at - 1], parts[at + 1]];
      return at % 2 === 0 || sign === "-" ? [] : [sign === ">" ? ends : ends.toReversed()];
    });
  });
  return { ...drawn(places, ...paths.map((path) => path.replace(/ [<>] /g, " - "))), waylay: 3, customers };
}
