import { computed } from "@preact/signals";
import { Priority } from "../engine/messages";
import { changeSetup, degrees, doc, names, setup } from "./document";
import { query } from "./queries";
import { routingSetup } from "./target";
import { runTask, type TaskContext } from "./tasks";

export const traffic = computed(() => setup.value.traffic);

export const volume = query(
  "volume",
  () => traffic.value && { setup: { ...routingSetup.value, traffic: traffic.value } },
  { priority: Priority.bar },
).answer;

export function readTraffic(content: Blob): Promise<void> {
  const read = async (task: TaskContext): Promise<void> => {
    const bytes = new Uint8Array(await content.arrayBuffer());
    changeSetup({ traffic: await task.run("traffic", { doc: doc.peek(), bytes }) });
  };
  return runTask("Reading the traffic", "The traffic was not changed", read, {
    dependsOn: () => names.value,
    group: "traffic",
  });
}

export function weighByDegree(): void {
  changeSetup({ traffic: { weights: Array.from(degrees.peek(), (degree, node) => [node, degree]) } });
}
