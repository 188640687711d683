import aarnet from "./aarnet.json";
import abilene from "./abilene.json";
import arpanet from "./arpanet-1972.json";
import cost266 from "./cost266.json";
import geant from "./geant-2012.json";
import germany50 from "./germany50.json";
import nsfnet from "./nsfnet.json";
import polska from "./polska.json";
import renater from "./renater-2010.json";
import rnp from "./rnp.json";

export interface Exhibit {
  region: string;
  scenario: { title: string; credit: string; nodes: object[] };
}

export const GALLERY: Exhibit[] = [
  { region: "United States", scenario: abilene },
  { region: "United States", scenario: nsfnet },
  { region: "United States", scenario: arpanet },
  { region: "Europe", scenario: geant },
  { region: "Europe", scenario: cost266 },
  { region: "Germany", scenario: germany50 },
  { region: "France", scenario: renater },
  { region: "Poland", scenario: polska },
  { region: "Brazil", scenario: rnp },
  { region: "Australia", scenario: aarnet },
];
