import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Workspace } from "./workspace";

export const WorkspaceContext = createContext<Workspace | undefined>(undefined);

export function useWorkspace(): Workspace {
  const workspace = useContext(WorkspaceContext);
  if (!workspace) throw new Error("a component was rendered outside a workspace");
  return workspace;
}
