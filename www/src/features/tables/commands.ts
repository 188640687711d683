import { commandTable } from "../../ui/command";
import { perWorkspace } from "../../workspace/scoped";
import { showsTable } from "./shownTable";

export const tableCommands = perWorkspace((workspace) => {
  const { setScreen, tab } = workspace.screen;
  const isInView = (): boolean => showsTable(workspace) && tab.value === undefined;
  return commandTable({
    tables: {
      label: "Routing tables",
      keys: ["R"],
      isEnabled: () => workspace.scenario.names.value.length > 1,
      isOn: isInView,
      run: () => setScreen({ wantsTable: !isInView(), tab: undefined }),
    },
  });
});
