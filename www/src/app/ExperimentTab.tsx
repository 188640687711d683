import type { JSX } from "preact";
import { ChooseForm } from "../features/choosing/ChooseForm";
import { MeasuresForm } from "../features/measures/MeasuresForm";
import { DefendForm } from "../features/monitors/DefendForm";
import { RankingTable } from "../features/ranking/RankingTable";
import { Fold } from "../features/screen/Fold";
import { SweepForm } from "../features/sweeps/SweepForm";
import { TrafficForm } from "../features/traffic/TrafficForm";
import { useWorkspace } from "../workspace/context";

const BY_DISTANCE = Object.entries({
  "Sweep the number of colluders": SweepForm,
  "Choose the best colluders": ChooseForm,
  "Place monitors": DefendForm,
  "Rank single nodes": RankingTable,
  "More measures": MeasuresForm,
  "Realistic traffic": TrafficForm,
});

const BY_POLICY = BY_DISTANCE.filter(
  ([, Content]) => Content !== RankingTable && Content !== MeasuresForm,
).map(([title, Content]) => [title.replace("monitors", "validators"), Content] as const);

export function ExperimentTab(): JSX.Element {
  const parts = useWorkspace().scenario.isByPolicy.value ? BY_POLICY : BY_DISTANCE;
  return (
    <>
      {parts.map(([title, Content], index) => (
        <section key={title}>
          <Fold title={title} startsOpen={index === 0}>
            <Content />
          </Fold>
        </section>
      ))}
    </>
  );
}
