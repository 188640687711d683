import geant from "../../../gallery/geant-2012.json";
import { INTERNET, TYPICAL_DRAW } from "./lying";
import { drawn } from "./networks";
import { type Outline, SENDING } from "./outline";

const CHAIN = drawn(
  {
    s: [0, 1.5],
    x: [1, 0.3],
    a: [2, 0],
    y: [3, 0],
    b: [4, 0],
    z: [5, 0.3],
    t: [6, 1.5],
    u: [1, 2.7],
    v: [2.3, 3],
    w: [3.7, 3],
    k: [5, 2.7],
  },
  "s - x - a - y - b - z - t - k - w - v - u - s",
);
const LIARS = { colluders: ["x", "y", "z"], target: "t" };

const TEN_HUBS = [0, 7, 2, 13, 11, 3, 8, 10, 1, 20];

export const DEFENCE: Outline[] = [
  {
    id: "monitor",
    title: "A monitor catches a lie",
    summary: "A router with a true map notices a lie.",
    steps: [
      {
        text: "A monitor is an honest router with a true, current map of the network. It forwards like any other, but raises an alarm when it believes a target to be nearer than it can be.",
        setup: { strategy: "honest" },
      },
      {
        text: "Three colluders build on each other's lies, until x says 1. That reaches the monitor u, which now believes 3, and knows that t is 4 away.",
      },
      {
        text: "The liars did not know of u. But a monitor notices only the lies that reach it and win.",
        setup: { monitors: ["v"] },
      },
    ],
    tryThis: {
      text: "With the “Monitor” tool, click u to take the monitor away, and click v to put one there. The lie about t does not fool v, so it goes unnoticed.",
      tools: ["monitor"],
    },
    bars: ["rho-star"],
    controls: ["figures"],
    network: CHAIN,
    setup: { ...LIARS, monitors: ["u"], monitors_hidden: true },
  },
  {
    id: "careful-liars",
    title: "Careful liars stay under it",
    summary: "Liars who know the monitor hold back.",
    steps: [
      {
        text: "These colluders know that u is a monitor. u is 4 hops from t, and 2 from x. So x may say no less than 2, or u would believe too little.",
      },
      {
        text: "No alarm ever rings, and yet the monitor works: it holds the lie back, and its own traffic is safe.",
        setup: { source: "u" },
        ...SENDING,
      },
      {
        text: "It does not end the attack. x is truly 5 hops from t, so its 2 still wins s.",
        setup: { source: "s" },
        at: { hop: 0 },
        until: { hop: 2 },
      },
    ],
    tryThis: {
      text: "Switch off “The colluders know them”, and see what they would dare. Switch it on again, and with the “Monitor” tool add one at s.",
      tools: ["monitor"],
    },
    bars: ["rho-star"],
    controls: ["figures"],
    network: CHAIN,
    setup: { ...LIARS, monitors: ["u"] },
  },
  {
    id: "ten-hubs",
    title: "Ten hubs guard the Internet",
    summary: "Ten monitors guard 9,296 routers.",
    steps: [
      {
        text: "This synthetic network has the size and the hubs of the Internet in the United States. Lying together, its 18 random colluders would take about a tenth of all traffic.",
        setup: { monitors: [] },
      },
      {
        text: "Now its ten largest hubs are monitors: about one router in a thousand. The colluders keep them quiet, and lose nearly half of their catch. A lie pays most when it wins a hub, since so many routes pass through one. And a hub that knows its distances cannot be won.",
      },
    ],
    tryThis: {
      text: "Pick another 18 colluders “at random”, and compare the two figures again. Then switch off “The colluders know them”, and count the alarms.",
      controls: ["pick"],
    },
    bars: ["rho-star"],
    controls: ["figures"],
    generate: INTERNET,
    setup: { colluders: TYPICAL_DRAW.map(String), monitors: TEN_HUBS.map(String) },
  },
  {
    id: "hash-chains",
    title: "What hash chains leave to a liar",
    summary: "What a defence by cryptography cannot stop.",
    steps: [
      {
        text: "Another defence needs no map. In SEAD, by Hu, Johnson and Perrig, each distance comes with a hash, which every router hashes once more. Nobody can undo a hash, so nobody can claim less than the least that it has heard.",
        setup: { strategy: "honest" },
      },
      {
        text: "But a liar can repeat that number, without adding its own hop. If separate colluders share no hashes, that is just “Lie with no loops”.",
      },
      {
        text: "The saved hops add up. y hears 2 and says 2, and x hears 3 and says 3, though it is truly 5 from t. That still wins s.",
        setup: { source: "s" },
        ...SENDING,
      },
    ],
    tryThis: {
      text: "Compare “Lie with no loops” with “Lie together”, which the hashes forbid. Whom do they save?",
    },
    bars: ["loop-free", "rho-star"],
    controls: ["figures"],
    network: CHAIN,
    setup: { ...LIARS, strategy: "loop-free" },
  },
  {
    id: "defence-game",
    title: "Game: place the monitors",
    summary: "Place monitors against the engine's best colluders.",
    steps: [],
    tryThis: {
      after:
        "Place two monitors on GÉANT, Europe's research network. The engine then picks the two other routers that intercept the most without an alarm. A monitor cannot collude, and it holds back the lies around it.",
      text: "Click two routers. Then compare with “Show the best”.",
    },
    bars: ["rho-star"],
    controls: ["figures"],
    network: geant,
    setup: { game: { monitors: 2, colluders: 2 }, colluders: ["DE", "IT"] },
    allowsCosts: true,
  },
];
