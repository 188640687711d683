import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";

interface Props {
  class?: string;
  /** What it holds, such as "the table". */
  label: string;
  children: ComponentChildren;
}

/** A box that says so when it has more to the right or below, since many systems hide their scroll bars. */
export function Scroller({ class: extra = "", label, children }: Props): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const [more, setMore] = useState("");
  const measure = (): void => {
    if (!box.current) return;
    const { scrollLeft, scrollTop, scrollWidth, scrollHeight, clientWidth, clientHeight } = box.current;
    setMore(
      scrollWidth - scrollLeft > clientWidth + 2
        ? "→"
        : scrollHeight - scrollTop > clientHeight + 2
          ? "↓"
          : "",
    );
  };
  useEffect(() => {
    const observer = new ResizeObserver(measure);
    for (const element of box.current ? [box.current, ...box.current.children] : [])
      observer.observe(element);
    return () => observer.disconnect();
  }, []);
  const scroll = (): void => {
    const { clientWidth = 0, clientHeight = 0 } = box.current ?? {};
    box.current?.scrollBy(more === "→" ? { left: 0.7 * clientWidth } : { top: 0.7 * clientHeight });
  };
  return (
    <div class={`scroller ${extra}`}>
      <div ref={box} onScroll={measure}>
        <div>{children}</div>
      </div>
      {more && (
        <button type="button" class="small" aria-label={`More of ${label}`} onClick={scroll}>
          more {more}
        </button>
      )}
    </div>
  );
}
