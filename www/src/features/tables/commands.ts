import { commandTable } from "../../ui/command";
import { perWorkspace } from "../../workspace/scoped";

export const tableCommands = perWorkspace((workspace) => {
  const { names } = workspace.scenario;
  const { setScreen, showsTables } = workspace.screen;
  return commandTable({
    tables: {
      label: "Routing tables",
      keys: ["R"],
      isEnabled: () => names.value.length > 1,
      isOn: () => showsTables.value,
      run: () => setScreen({ showsTables: !showsTables.value, tab: undefined }),
    },
  });
});
