import { batch, useSignal, useSignalEffect } from "@preact/signals";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { fitIfFitted } from "../canvas/camera";
import { change, type Doc, doc, links, names } from "../state/document";
import { renumbered } from "../state/edits";
import { select } from "../state/selection";
import { clerk, isQuiet } from "../state/workers";
import { grouped } from "../ui/format";

/** A text box with more lines than this makes the browser stutter. */
const MOST_LINES = 5000;

/** One stretch of typing. Each keystroke starts from `base`, so a half-typed name costs nothing. */
interface Typing {
  base: Doc;
  produced?: Doc;
  request?: AbortController;
}

/** The links as text, in step with the canvas both ways. */
export function LinkPane(): JSX.Element {
  const text = useSignal("");
  const objection = useSignal("");
  const typing = useRef<Typing | undefined>(undefined);
  const isTooLong = Math.max(links.value.length / 2, names.value.length) > MOST_LINES;

  useSignalEffect(() => {
    const isOurs =
      typing.current?.produced?.links === links.value && typing.current.produced.names === names.value;
    if (isOurs || Math.max(links.value.length / 2, names.value.length) > MOST_LINES) return undefined;
    typing.current?.request?.abort();
    typing.current = undefined;
    const listing = new AbortController();
    const show = (listed: string): void => {
      if (!typing.current) [text.value, objection.value] = [listed, ""];
    };
    clerk.run("listing", doc.peek(), { signal: listing.signal }).then(show, () => undefined);
    return () => listing.abort();
  });

  const retype = async (typed: string): Promise<void> => {
    text.value = typed;
    const last = typing.current;
    last?.request?.abort();
    const now: Typing = last && (last.produced ?? last.base) === doc.peek() ? last : { base: doc.peek() };
    now.request = new AbortController();
    typing.current = now;
    try {
      const { doc: network, places } = await clerk.run(
        "retype",
        { doc: now.base, text: typed },
        { signal: now.request.signal },
      );
      const produced = { ...network, setup: renumbered(now.base.setup, (node) => places[node]) };
      now.produced = produced;
      batch(() => {
        objection.value = "";
        select();
        change(produced, now);
      });
      fitIfFitted();
    } catch (error) {
      if (!isQuiet(error)) objection.value = `Not applied: ${(error as Error).message}.`;
    }
  };

  if (isTooLong)
    return (
      <p class="muted">
        Networks of up to {grouped(MOST_LINES)} links are listed here as text. Export this one to edit it as a
        file.
      </p>
    );
  return (
    <>
      <label class="stack">
        Links, one to a line
        <textarea
          rows={9}
          wrap="off"
          spellcheck={false}
          placeholder={"a - b\nb - c"}
          value={text}
          onInput={(event) => retype(event.currentTarget.value)}
        />
      </label>
      <p class="objection" role="alert">
        {objection}
      </p>
    </>
  );
}
