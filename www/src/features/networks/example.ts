import arpanet from "../../gallery/arpanet-1972.json";

/** What a first visit opens on. Truth, lying alone and lying together differ, and the black hole loses messages. */
export const EXAMPLE = { ...arpanet, colluders: ["MIT", "UTAH"], target: "SRI" };

/** Its messages to the target meet no colluder under the truth, and both under the lie. */
export const EXAMPLE_SENDER = "NBS";
