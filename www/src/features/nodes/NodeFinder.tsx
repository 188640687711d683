import { useComputed, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useId } from "preact/hooks";
import { plural } from "../../ui/format";
import { useWorkspace } from "../../workspace/context";

const MAX_MATCHES = 7;

/** Case and accents do not count. */
function folded(text: string): string {
  const lower = text.toLowerCase();
  return /[^ -~]/.test(lower) ? lower.normalize("NFD").replace(/\p{M}/gu, "") : lower;
}

/** Whole names first, then beginnings, then the rest. */
function search(all: string[], query: string): number[] {
  const wanted = folded(query.trim());
  if (!wanted) return [];
  const ranks: number[][] = [[], [], [], []];
  all.forEach((name, node) => {
    const plain = folded(name);
    const at = plain.indexOf(wanted);
    const rank = name === query ? 0 : plain === wanted ? 1 : at === 0 ? 2 : 3;
    if (at >= 0 && ranks[rank].length < MAX_MATCHES) ranks[rank].push(node);
  });
  return ranks.flat().slice(0, MAX_MATCHES);
}

export function NodeFinder({
  label,
  onFind,
}: {
  label: string;
  onFind: (node: number) => void;
}): JSX.Element {
  const { colluderSet, degrees, names } = useWorkspace().scenario;
  const id = useId();
  const query = useSignal("");
  const active = useSignal(0);
  const matches = useComputed(() => search(names.value, query.value));
  const type = (text: string): void => {
    query.value = text;
    active.value = 0;
  };
  const choose = (node: number | undefined): void => {
    if (node === undefined) return;
    type("");
    onFind(node);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const count = Math.max(1, matches.value.length);
    if (event.key === "Enter") choose(matches.value[active.value]);
    else if (event.key === "Escape" && query.value) type("");
    else if (event.key === "ArrowDown") active.value = (active.value + 1) % count;
    else if (event.key === "ArrowUp") active.value = (active.value + count - 1) % count;
    else return;
    event.preventDefault();
  };
  const isOpen = matches.value.length > 0;
  return (
    <div class="finder">
      <input
        type="text"
        role="combobox"
        autocomplete="off"
        placeholder={label}
        aria-label={label}
        aria-expanded={isOpen}
        aria-controls={id}
        aria-activedescendant={isOpen ? `${id}-${active.value}` : undefined}
        value={query}
        onInput={(event) => type(event.currentTarget.value)}
        onKeyDown={onKeyDown}
      />
      <div id={id} role="listbox" class="popup" aria-label="Matching nodes" hidden={!isOpen}>
        {matches.value.map((node, index) => (
          <button
            key={node}
            id={`${id}-${index}`}
            type="button"
            role="option"
            tabIndex={-1}
            aria-selected={index === active.value}
            onClick={() => choose(node)}
          >
            <span>{names.value[node]}</span>
            <small>
              {colluderSet.value.has(node) && "colludes · "}
              {plural(degrees.value[node], "link")}
            </small>
          </button>
        ))}
      </div>
      {!isOpen && query.value.trim() && (
        <p class="popup" role="status">
          No node has that in its name.
        </p>
      )}
    </div>
  );
}
