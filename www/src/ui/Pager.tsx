import type { JSX } from "preact";
import { CommandButton } from "./buttons";
import { grouped } from "./format";

interface Props {
  first: number;
  rows: number;
  total: number;
  onTurn: (first: number) => unknown;
}

export function Pager({ first, rows, total, onTurn }: Props): JSX.Element | null {
  if (total <= rows) return null;
  return (
    <div class="row spread">
      <CommandButton
        class="small"
        command={{
          label: "Earlier rows",
          icon: "back",
          isEnabled: () => first > 0,
          run: () => onTurn(first - rows),
        }}
      />
      <small>
        {grouped(first + 1)} to {grouped(Math.min(total, first + rows))} of {grouped(total)}
      </small>
      <CommandButton
        class="small"
        command={{
          label: "Later rows",
          icon: "forward",
          isEnabled: () => first + rows < total,
          run: () => onTurn(first + rows),
        }}
      />
    </div>
  );
}
