import type { Lesson } from "../lesson";
import { TWO_WAYS } from "./lying";

export const REAL: Lesson[] = [
  {
    id: "ties-loop",
    title: "A tie that loops for good",
    paragraphs: [
      "x is 5 hops from z, says 3, and hands what it attracts to s. That leaves s a tie between x and u. On paper s tosses a coin each time, so every message gets out in the end.",
      "A real router keeps a flow's packets in order, so it tosses only once: it hashes the two addresses. If the hash picks x, it picks x again when the packet comes back.",
      "That flow loops until its time to live runs out. Five routers depend on this tie, and each of them may lose all that it sends to z.",
    ],
    tryThis:
      "Click “if ties break per packet” to see the loop. To watch it happen on Linux, save the “Router lab” and follow its README.",
    bars: ["rho-star"],
    controls: ["lab"],
    network: TWO_WAYS,
    setup: { colluders: ["x"], source: "q", target: "z" },
  },
  {
    id: "two-faced-no-loops",
    title: "A two-faced lie needs no loop",
    paragraphs: [
      "x forwards to s, so s must not be tempted back. If x tells everyone the same, it can therefore say no less than 4. That only ties at q, and wins nobody.",
      "But nothing makes x say the same on every link. It tells s the harmless 4, and tells q 1. Now q, p, r and even c turn to x.",
      "s has no tie, so no message can visit a router twice. Real routers deliver every packet, however they hash.",
    ],
    tryThis:
      "Compare “Lie with no loops” with “Two-faced, no loops”, and press “Send a message”. Then save the “Router lab”, and check that all packets arrive.",
    bars: ["loop-free", "loop-free-nonuniform"],
    controls: ["verdict", "lab"],
    network: TWO_WAYS,
    setup: { colluders: ["x"], strategy: "loop-free-nonuniform", source: "c", target: "z" },
  },
];
