import type { JSX } from "preact";
import { commands } from "../commands";
import { colluders } from "../state/document";
import { headline } from "../state/results";
import { CommandButton } from "../ui/buttons";
import { Fold } from "../ui/Fold";
import { percent, ratio } from "../ui/format";
import { ColluderList } from "./ColluderList";
import { ColluderChips } from "./controls/ColluderChips";
import { PickForm } from "./controls/PickForm";
import { Reachable } from "./Reachable";

/** The headline without the colluders' own traffic. */
function HonestPairs(): JSX.Element {
  const { count } = headline.value;
  const figure = count ? percent(ratio(count.honestPairs - count.escaping, count.honestPairs)) : "…";
  return (
    <p class="muted">
      Intercepted: {count?.precision === "lower-bound" && "at least "}
      {figure} between honest nodes.
    </p>
  );
}

export function ColludersTab(): JSX.Element {
  return (
    <>
      <section>
        <ColluderChips />
        <PickForm />
        {colluders.value.length > 0 && <HonestPairs />}
      </section>
      <section>
        <Fold title="Paste a list of names">
          <ColluderList />
        </Fold>
      </section>
      <section>
        <Fold title="The paper's questions">
          <Reachable />
          <CommandButton command={commands.reduce} />
          <CommandButton command={commands.contract} />
        </Fold>
      </section>
    </>
  );
}
