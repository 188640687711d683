import { TWO_WAYS } from "./lying";
import { type Outline, SENDING, UNSENT } from "./outline";

export const REAL: Outline[] = [
  {
    id: "ties-loop",
    title: "A tie that loops for good",
    summary: "Real routers break a tie once for each flow.",
    steps: [
      {
        text: "x is 5 hops from z, says 3, and hands what it attracts to s. That leaves s a tie between x and u. On paper s tosses a coin each time, so every message gets out in the end.",
        setup: UNSENT,
      },
      {
        text: "A real router keeps a flow's packets in order, so it tosses only once: it hashes the two addresses. If the hash picks x, it picks x again when the packet comes back.",
        at: { hop: 0 },
        until: { hop: 5 },
      },
    ],
    tryThis: {
      after:
        "That flow loops until its time to live runs out. Five routers depend on this tie, and each of them may lose all that it sends to z.",
      text: "Click “Why?” to see the loop. To watch it happen on Linux, save the “Router lab” and follow its README.",
      controls: ["lab"],
    },
    bars: ["rho-star"],
    controls: ["figures"],
    network: TWO_WAYS,
    setup: { colluders: ["x"], source: "q", target: "z" },
  },
  {
    id: "two-faced-no-loops",
    title: "A two-faced lie needs no loop",
    summary: "Tell the way out the truth, and the others a lie.",
    steps: [
      {
        text: "x forwards to s, so s must not be tempted back. If x tells everyone the same, it can therefore say no less than 4. That only ties at q, and wins nobody.",
        setup: { strategy: "loop-free", ...UNSENT },
      },
      {
        text: "But nothing makes x say the same on every link. It tells s the harmless 4, and tells q 1. Now q, p, r and even c turn to x.",
        setup: UNSENT,
      },
      {
        text: "s has no tie, so no message can visit a router twice. Real routers deliver every packet, however they hash.",
        ...SENDING,
      },
    ],
    tryThis: {
      text: "Compare “Lie with no loops” with “Two-faced, no loops”, and press “Send a message”. Then save the “Router lab”, and check that all packets arrive.",
      controls: ["message", "lab"],
    },
    bars: ["loop-free", "loop-free-nonuniform"],
    controls: ["figures", "verdict"],
    network: TWO_WAYS,
    setup: { colluders: ["x"], strategy: "loop-free-nonuniform", source: "c", target: "z" },
  },
];
