import type { JSX } from "preact";
import { shapePath } from "../../canvas/marks";
import type { NodeStyle } from "./nodeStyles";

export function Swatch({ nodeStyle }: { nodeStyle: NodeStyle }): JSX.Element {
  return (
    <svg class="swatch" viewBox="-9 -9 18 18" aria-hidden="true">
      <path
        d={shapePath(nodeStyle.shape, [0, 0], 6)}
        fill={nodeStyle.fill}
        stroke={nodeStyle.stroke}
        stroke-width="1.2"
        stroke-dasharray={nodeStyle.isDashed ? "2.2 1.6" : undefined}
      />
    </svg>
  );
}
