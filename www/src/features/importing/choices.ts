/** Words for the ways in which a refused file can be read. */

import type { ReadOptions, Shape } from "../../engine/pkg/waylay";

export const SHAPES: Record<Shape, string> = {
  links: "a link",
  neighbours: "a node and its neighbours",
  "neighbour-costs": "a node and its neighbours with costs",
  matrix: "a row of a matrix",
};

/** A column without a header goes by its number. */
export function columnTitle(name: string): string {
  return /^\d+$/.test(name) ? `column ${name}` : name;
}

/** What these options say about a file, for a button. */
export function labelOf({
  separator,
  shape,
  columns,
  header,
  cost_from,
  no_link,
  least_cost,
}: ReadOptions): string {
  const firstRow = columns ? "below a header" : "the first row is the network's size";
  const label = [
    shape && `each row is ${SHAPES[shape]}`,
    separator && "each end is a node and its port",
    columns && !separator && `columns ${columns[0]} and ${columns[1]} are the ends`,
    header != null && (header ? firstRow : "the first row is a link"),
    cost_from && `use ${columnTitle(cost_from)}`,
    no_link && `read ${no_link} as no link`,
    least_cost && `raise each 0 to ${least_cost}`,
  ]
    .filter(Boolean)
    .join(", ");
  return label.charAt(0).toUpperCase() + label.slice(1);
}
