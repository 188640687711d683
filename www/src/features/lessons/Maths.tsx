/** TeX as MathML, which browsers set in their own fonts. Loaded only for a text that has some. */

import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import temml from "temml";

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
        textContent: formula,
      });
      shown.title = (error as Error).message;
      element.replaceChildren(shown);
    }
  }, [formula, isDisplayed]);
  return <span ref={place} class={isDisplayed ? "maths displayed" : "maths"} />;
}
