import abilene from "../gallery/abilene.json";

/** What a first visit opens on. */
export const EXAMPLE: object = { ...abilene, colluders: ["Kansas City"], target: "Washington DC" };
