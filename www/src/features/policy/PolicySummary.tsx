import type { JSX } from "preact";
import type { Check } from "../../engine/pkg/waylay";
import { Select } from "../../ui/choices";
import { plural } from "../../ui/format";
import { useWorkspace } from "../../workspace/context";
import { figureOf } from "../../workspace/figures";
import { perWorkspace } from "../../workspace/scoped";
import { isFollowing } from "../lessons/current";
import { setMonitors } from "../monitors/monitors";
import { NodeNames } from "../nodes/NodeName";

const CHECKS: Record<Check, string> = {
  origin: "the origin",
  links: "origin and links",
  policy: "origin, links and policy",
};

const RELATIVES: Record<Check, string> = {
  origin: "Like RPKI origin validation",
  links: "Like soBGP",
  policy: "Like ASPA, but stronger",
};

/** The same colluders and strategy, with no validators. */
const unguarded = perWorkspace(({ counts, scenario: { attackUnder, strategy } }) =>
  counts.countQuery(() => ({ ...attackUnder(strategy.value), validators: undefined })),
);

const providerCycle = perWorkspace(({ tasks }) => tasks.query("providerCycle", () => ({})));

function Validators(): JSX.Element {
  const workspace = useWorkspace();
  const { activeMonitors, colluders, setup } = workspace.scenario;
  const { allows, editSetup } = workspace.editor;
  const [count, check] = [plural(activeMonitors.value.length, "validator"), setup.value.check ?? "origin"];
  return (
    <div class="monitors" data-testid="validators">
      <div class="row spread">
        {colluders.value.length === 0 ? (
          <p>{count}, with no lie to refuse.</p>
        ) : (
          <p role="status">
            <b>{figureOf(unguarded(workspace).answer.value ?? {}) ?? "…"}</b> without the{" "}
            {activeMonitors.value.length === 1 ? "validator" : count}
          </p>
        )}
        {allows("monitors") && (
          <button
            type="button"
            class="quiet small"
            aria-label="Remove all validators"
            onClick={() => setMonitors(workspace, [])}
          >
            Clear
          </button>
        )}
      </div>
      {allows("monitors") && (
        <Select
          label="They check"
          value={check}
          options={CHECKS}
          onChange={(to) => editSetup({ check: to === "origin" ? undefined : to })}
        />
      )}
      <p class="muted footnote">{RELATIVES[check]}, and idealised: here everyone publishes true records.</p>
    </div>
  );
}

/** What stands under the headline: the model's limits, a cycle of providers, and what the validators change. */
export function PolicySummary(): JSX.Element {
  const workspace = useWorkspace();
  const { colluders, monitors } = workspace.scenario;
  const cycle = providerCycle(workspace).answer.value?.nodes ?? [];
  return (
    <>
      {colluders.value.length > 0 && !isFollowing(workspace) && (
        <p class="muted footnote">
          Here no provider filters its customers, though many really do
          {colluders.value.length > 1 && ", and colluders have tunnels to each other"}.
        </p>
      )}
      {cycle.length > 0 && (
        <p class="objection" role="status" data-testid="cycle">
          A cycle of providers: <NodeNames nodes={[...cycle, cycle[0]]} between=" > " />. Links on such a
          cycle route as peer links.
        </p>
      )}
      {monitors.value.length > 0 && <Validators />}
    </>
  );
}
