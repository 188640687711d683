import type { JSX } from "preact";
import { ChooseForm } from "../features/choosing/ChooseForm";
import { MeasuresForm } from "../features/measures/MeasuresForm";
import { DefendForm } from "../features/monitors/DefendForm";
import { RankingTable } from "../features/ranking/RankingTable";
import { Fold } from "../features/screen/Fold";
import { SweepForm } from "../features/sweeps/SweepForm";
import { TrafficForm } from "../features/traffic/TrafficForm";

const PARTS = Object.entries({
  "Sweep the number of colluders": SweepForm,
  "Choose the best colluders": ChooseForm,
  "Place monitors": DefendForm,
  "Rank single nodes": RankingTable,
  "More measures": MeasuresForm,
  "Realistic traffic": TrafficForm,
});

export function ExperimentTab(): JSX.Element {
  return (
    <>
      {PARTS.map(([title, Content], index) => (
        <section key={title}>
          <Fold title={title} startsOpen={index === 0}>
            <Content />
          </Fold>
        </section>
      ))}
    </>
  );
}
