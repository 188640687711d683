import { computed } from "@preact/signals";
import { Urgency } from "../engine/messages";
import { asking } from "./asking";
import { changeSetup, degrees, doc, setup } from "./document";
import { conspiracy } from "./target";
import { runTask } from "./tasks";
import { clerk } from "./workers";

export const traffic = computed(() => setup.value.traffic);

export const volume = asking(
  "volume",
  () => traffic.value && { setup: { ...conspiracy.value, traffic: traffic.value } },
  Urgency.bar,
);

export function readTraffic(content: Blob): Promise<void> {
  return runTask("Reading the traffic", "The traffic was not changed", async (tools) => {
    const before = doc.peek();
    const read = await clerk.run(
      "traffic",
      { doc: before, bytes: new Uint8Array(await content.arrayBuffer()) },
      tools,
    );
    if (doc.peek().names !== before.names) throw new Error("the nodes were edited meanwhile");
    changeSetup({ traffic: read });
  });
}

export function weighByDegree(): void {
  changeSetup({ traffic: { weights: Array.from(degrees.peek(), (degree, node) => [node, degree]) } });
}
