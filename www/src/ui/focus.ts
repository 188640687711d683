import { useEffect, useRef } from "preact/hooks";

/** Takes the focus that a control had which has just gone, so that the keyboard can go on from there. */
export function useFocusOnMount<Element extends HTMLElement>(): { current: Element | null } {
  const element = useRef<Element>(null);
  useEffect(() => {
    if (document.activeElement === document.body) element.current?.focus({ preventScroll: true });
  }, []);
  return element;
}

export function focusCanvas(): void {
  document.querySelector<HTMLElement>(".surface")?.focus({ preventScroll: true });
}

export function isWithin({ target }: Event, selector: string): boolean {
  return target instanceof Element && target.closest(selector) !== null;
}

/** Whether a key or a paste is meant for a field or a dialog. */
export function isTyping(event: Event): boolean {
  return isWithin(
    event,
    "input:not([type=radio], [type=checkbox], [type=file], [type=range]), textarea, select, dialog",
  );
}
