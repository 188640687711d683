import type { ComponentChildren, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { useFocusOnMount } from "./focus";

/** The second half of a double click or tap comes within this time. */
const DOUBLE_CLICK_MS = 500;

/** False for a moment after the component has appeared. */
export function useIsPastDoubleClick(): boolean {
  const [isPast, setPast] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setPast(true), DOUBLE_CLICK_MS);
    return () => clearTimeout(timer);
  }, []);
  return isPast;
}

interface Props {
  class?: string;
  run: () => unknown;
  children: ComponentChildren;
}

/** A button that appears where another was just pressed. It takes the focus, but not the rest of a double click. */
export function DeliberateButton({ class: look, run, children }: Props): JSX.Element {
  const isReady = useIsPastDoubleClick();
  const button = useFocusOnMount<HTMLButtonElement>();
  return (
    <button
      ref={button}
      type="button"
      class={look}
      aria-disabled={!isReady}
      onClick={({ detail }) => isReady && detail < 2 && run()}
    >
      {children}
    </button>
  );
}
