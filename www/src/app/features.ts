import { keepReplying } from "../features/game/game";
import { followIntro } from "../features/intro/intro";
import { followLessons } from "../features/lessons/opening";
import { followTurns } from "../features/lessons/turning";
import { returnAfterUndo } from "../features/messages/events";
import { followRandomPlay } from "../features/messages/randomPlay";
import { followAddress } from "../features/sharing/address";
import { offerReloads } from "../features/sharing/reload";
import { keepSweepsSaved } from "../features/sweeps/saving";
import { startClock } from "../features/timeline/clock";
import { previewWhenPresenting } from "../features/writing/writing";
import type { Workspace } from "../workspace/workspace";

/** Starts what features do on their own, whatever is on screen. Resolves once the first network is open. */
export function startFeatures(workspace: Workspace): Promise<void> {
  startClock(workspace);
  keepReplying(workspace);
  followRandomPlay(workspace);
  returnAfterUndo(workspace);
  followIntro(workspace);
  followLessons(workspace);
  followTurns(workspace);
  previewWhenPresenting(workspace);
  keepSweepsSaved(workspace);
  offerReloads(workspace);
  return followAddress(workspace);
}
