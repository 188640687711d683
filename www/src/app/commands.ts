import { changeCommands } from "../features/changes/changes";
import { constructionCommands } from "../features/colluders/constructing";
import { costCommands } from "../features/costs/commands";
import { editingCommands } from "../features/editing/commands";
import { exerciseCommands } from "../features/exercise/exercise";
import { exportCommands } from "../features/exporting/files";
import { gameCommands } from "../features/game/game";
import { lessonCommands } from "../features/lessons/turning";
import { messageCommands } from "../features/messages/commands";
import { networkCommands } from "../features/networks/opening";
import { policyCommands } from "../features/policy/mode";
import { printCommands } from "../features/printing/commands";
import { screenCommands } from "../features/screen/commands";
import { shareCommands } from "../features/sharing/share";
import { tableCommands } from "../features/tables/commands";
import { targetCommands } from "../features/targets/targeting";
import { timelineCommands } from "../features/timeline/commands";
import { canvasCommands, toolCommands } from "../features/tools/commands";
import { lessonExportCommands } from "../features/writing/exporting";
import { writingCommands } from "../features/writing/writing";
import type { Command } from "../ui/command";
import { perWorkspace } from "../workspace/scoped";

/** Every command of every feature. Where two enabled commands share a key, the earlier one gets it. */
export const allCommands = perWorkspace(
  (workspace): Record<string, Command> => ({
    ...toolCommands(workspace),
    ...screenCommands(workspace),
    ...targetCommands(workspace),
    ...lessonCommands(workspace),
    ...writingCommands(workspace),
    ...lessonExportCommands(workspace),
    ...timelineCommands(workspace),
    ...tableCommands(workspace),
    ...exerciseCommands(workspace),
    ...gameCommands(workspace),
    ...canvasCommands(workspace),
    ...editingCommands(workspace),
    ...costCommands(workspace),
    ...policyCommands(workspace),
    ...changeCommands(workspace),
    ...messageCommands(workspace),
    ...constructionCommands(workspace),
    ...networkCommands(workspace),
    ...exportCommands(workspace),
    ...printCommands(workspace),
    ...shareCommands(workspace),
  }),
);
