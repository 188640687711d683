import { expect, test } from "vitest";
import { fileName } from "./fileName";

test.each([
  ["RIP v2.10", "RIP-v2.10.csv"],
  ["Week 3. Loops", "Week-3-Loops.csv"],
  ["Notes on node.js", "Notes-on-node-js.csv"],
  ["as-rel2.txt.bz2", "as-rel2.csv"],
  ["ring.waylay.json", "ring.csv"],
  ["../<>", "network.csv"],
])("%j is saved as %j", (title, name) => expect(fileName(title, "", ".csv")).toBe(name));
