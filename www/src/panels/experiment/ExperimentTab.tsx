import type { JSX } from "preact";
import { Fold } from "../../ui/Fold";
import { ChooseForm } from "./ChooseForm";
import { DefendForm } from "./DefendForm";
import { MeasuresForm } from "./MeasuresForm";
import { RankingTable } from "./RankingTable";
import { SweepForm } from "./SweepForm";
import { TrafficForm } from "./TrafficForm";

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
