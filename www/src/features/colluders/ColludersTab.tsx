import type { JSX } from "preact";
import { CommandButton } from "../../ui/buttons";
import { percent, ratio } from "../../ui/format";
import { useWorkspace } from "../../workspace/context";
import { Fold } from "../screen/Fold";
import { ColluderChips } from "./ColluderChips";
import { ColluderList } from "./ColluderList";
import { constructionCommands } from "./constructing";
import { PickForm } from "./PickForm";
import { Reachable } from "./Reachable";

/** The headline without the colluders' own traffic. */
function HonestPairs(): JSX.Element {
  const { headline } = useWorkspace().counts;
  const { count } = headline.value;
  const figure = count ? percent(ratio(count.honest_intercepted, count.honest_pairs)) : "…";
  return (
    <p class="muted">
      Intercepted: {count?.precision === "lower-bound" && "at least "}
      {figure} between honest nodes.
    </p>
  );
}

export function ColludersTab(): JSX.Element {
  const workspace = useWorkspace();
  const { colluders } = workspace.scenario;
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
      {!workspace.scenario.isByPolicy.value && (
        <section>
          <Fold title="The paper's questions">
            <Reachable />
            <CommandButton command={constructionCommands(workspace).reduce} />
            <CommandButton command={constructionCommands(workspace).contract} />
          </Fold>
        </section>
      )}
    </>
  );
}
