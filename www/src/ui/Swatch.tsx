import type { JSX } from "preact";
import type { Look } from "../canvas/looks";
import { shapePath } from "../canvas/marks";

export function Swatch({ look }: { look: Look }): JSX.Element {
  return (
    <svg class="swatch" viewBox="-9 -9 18 18" aria-hidden="true">
      <path d={shapePath(look.shape, [0, 0], 6)} fill={look.fill} stroke={look.stroke} stroke-width="1.2" />
    </svg>
  );
}
