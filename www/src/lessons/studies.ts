import geant from "../gallery/geant-2012.json";
import type { Lesson } from "./lesson";

/** A random draw that comes near the mean of such draws. */
const DRAW = [
  202, 238, 655, 749, 1502, 1765, 1885, 1893, 2654, 2742, 3078, 3926, 3955, 4541, 4845, 6775, 6897, 7387,
];

export const STUDIES: Lesson[] = [
  {
    id: "a-tenth",
    title: "A few random routers see a tenth of the traffic",
    paragraphs: [
      "This network is synthetic, but has the size of the paper's map of the Internet in the United States, and like it has a few huge hubs and many small members.",
      "18 routers collude, a typical random pick. They are nobodies: telling the truth, they see under 1\u00a0% of the pairs. Lying together they see about a tenth.",
      "Almost everyone here is three or four hops from everyone else, so a router that claims one hop looks very good indeed.",
    ],
    tryThis:
      "Compare the first bar with “Lie together”. Then pick another 18 at random, and see how much luck matters.",
    recipe: { internet: { nodes: 9296, links: 17544 } },
    setup: { colluders: DRAW.map(String) },
  },
  {
    id: "challenge",
    title: "Challenge: place the colluders",
    paragraphs: [
      "This is GÉANT, Europe's research network. Choose the routers that intercept the most when they lie together.",
      "The busiest routers are a start, but two of them may see the same traffic. Your score is measured against the best of all possible sets.",
    ],
    tryThis: "Click routers to place them. The shading shows whose traffic still escapes.",
    network: geant,
    setup: {},
    isChallenge: true,
  },
];
