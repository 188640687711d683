import type { JSX } from "preact";
import { Dialog } from "../features/screen/Dialog";
import { arrowCommands } from "../features/tools/commands";
import { GALLERY } from "../gallery";
import type { Command } from "../ui/command";
import { useWorkspace } from "../workspace/context";
import { allCommands } from "./commands";

function Keys({ title, listed }: { title: string; listed: Command[] }): JSX.Element {
  return (
    <>
      <h3>{title}</h3>
      <ul class="keys">
        {listed.map(({ label, keys }) => (
          <li key={`${label} ${keys}`}>
            <span>{label}</span> <kbd>{keys?.[0].replace(/^Arrow(?=[A-Z])/, "")}</kbd>
          </li>
        ))}
      </ul>
    </>
  );
}

export function HelpDialog(): JSX.Element {
  const workspace = useWorkspace();
  const [go, move] = arrowCommands(workspace);
  const keyed = Object.values(allCommands(workspace)).filter(({ keys }) => keys);
  const arrows = [
    { ...go, keys: ["Arrows"] },
    { ...move, keys: ["Shift+Arrows"] },
  ];
  return (
    <Dialog title="About Waylay">
      <p>
        Routers believe what their neighbours say about distances. Waylay shows how much traffic a few
        colluders can draw through themselves while every message still arrives. A pair of nodes counts as
        intercepted when no choice among equally good next hops avoids the colluders. The model is that of
        “Interception in Distance-Vector Routing Networks”, by Burstein, Kenter, Kun and Shi.
      </p>
      <Keys title="Keys" listed={keyed.filter(({ isLocal }) => !isLocal)} />
      <Keys title="Keys on the canvas" listed={[...arrows, ...keyed.filter(({ isLocal }) => isLocal)]} />
      <h3>The gallery's networks</h3>
      {[...new Set(GALLERY.map(({ scenario }) => scenario.credit))].map((credit) => (
        <p key={credit} class="muted">
          {GALLERY.flatMap(({ scenario }) => (scenario.credit === credit ? scenario.title : [])).join(", ")}:{" "}
          {credit}.
        </p>
      ))}
      <p class="muted">Crowded nodes are moved apart, and a few names are shortened or corrected.</p>
    </Dialog>
  );
}
