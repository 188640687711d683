/** TeX as MathML, which browsers set in their own fonts. Loaded only for a text that has some. */

import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import temml from "temml";

/** Below this share of the text's size a formula is too small to read, and scrolls instead. */
const LEAST_SCALE = 0.6;

/** Shrinks a formula that is wider than its text, since browsers do not break one. Returns the function that stops it. */
function keepWithinText(element: HTMLElement): () => void {
  const text = element.closest(".prose");
  const fit = (): void => {
    element.style.fontSize = "";
    const width = element.querySelector("math")?.scrollWidth ?? 0;
    const scale = (text?.clientWidth ?? 0) / width;
    if (scale > 0 && scale < 1) element.style.fontSize = `${Math.max(LEAST_SCALE, 0.92 * scale)}em`;
  };
  const observer = new ResizeObserver(() => requestAnimationFrame(fit));
  if (text) observer.observe(text);
  return () => observer.disconnect();
}

export function Maths({ formula, isDisplayed }: { formula: string; isDisplayed: boolean }): JSX.Element {
  const place = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    const element = place.current;
    if (!element) return;
    try {
      // Without trust there are no links, pictures, classes or styles. The size is in ems and in points.
      temml.render(formula, element, {
        displayMode: isDisplayed,
        trust: false,
        maxSize: [10, 100],
        throwOnError: true,
      });
    } catch (error) {
      const shown = Object.assign(document.createElement("code"), {
        className: "objection",
        textContent: `${formula} (${(error as Error).message.trim().split(/ at (position|end)/)[0]})`,
      });
      element.replaceChildren(shown);
    }
    return keepWithinText(element);
  }, [formula, isDisplayed]);
  return <span ref={place} class={isDisplayed ? "maths displayed" : "maths"} />;
}
