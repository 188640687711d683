import network from "../gallery/cost266.json";

/** What a first visit opens on. Here truth, lying alone and lying together are far apart, and the black hole loses messages. */
export const EXAMPLE = { ...network, colluders: ["Paris", "Frankfurt"], target: "Seville" };

/** Its messages to the target meet no colluder under the truth, and every colluder under the lie. */
export const EXAMPLE_SENDER = "Milan";
