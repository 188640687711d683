import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { lazy } from "../../ui/lazy";
import { useWorkspace } from "../../workspace/context";
import { BRIEF_MS, type NoticeAction } from "../../workspace/notices";
import type { Reading } from "../../workspace/snapshot";
import type { Workspace } from "../../workspace/workspace";
import { NoticeBox } from "../screen/NoticeStack";
import { choiceFor, openSource, rereading, showTableDialog, summaryOf } from "./importing";

const CostQuestion = lazy(async () => (await import("./CostQuestion")).CostQuestion);

/** The remedies of the warnings, and the dialog that offers every choice. */
function otherReadings(
  workspace: Workspace,
  { source, options, report: { warnings, preview } }: Reading,
): NoticeAction[] {
  const choices = warnings.map(({ remedy }) => choiceFor(remedy)).filter((choice) => choice !== undefined);
  const actions = choices.map(([label, added]) =>
    rereading(workspace, source, { ...options, ...added }, label),
  );
  if (!preview) return actions;
  return [
    ...actions,
    { label: "Read it differently…", run: () => showTableDialog(workspace, { source, preview, options }) },
  ];
}

function ReadingNotice({ reading }: { reading: Reading }): JSX.Element {
  const workspace = useWorkspace();
  const { allows, amend } = workspace.editor;
  const { source, options, report } = reading;
  const preview = report.unused_costs;
  // The offer of costs takes the place of the warning that they are ignored.
  const said = report.warnings.filter(({ remedy }) => !(preview && remedy?.kind === "use-costs"));
  const details = [...(source.address ? [`From ${source.address}`] : []), ...said.map(({ text }) => text)];
  const actions = allows("costs") ? otherReadings(workspace, reading) : [];
  const isBrief = details.length === 0 && actions.length === 0 && !preview;
  const close = (): void => amend({ reading: undefined });
  useEffect(() => {
    const timer = isBrief ? setTimeout(close, BRIEF_MS) : undefined;
    return () => clearTimeout(timer);
  }, [reading, isBrief]);
  return (
    <NoticeBox tone="info" text={summaryOf(reading)} details={details} actions={actions} onDismiss={close}>
      {preview && allows("costs") && (
        <CostQuestion
          preview={preview}
          accept={(added) => void openSource(workspace, source, { ...options, ...added })}
        />
      )}
    </NoticeBox>
  );
}

/** Says how the open file was read, and offers the other ways. */
export function ImportNotice(): JSX.Element | null {
  const workspace = useWorkspace();
  const { snapshot } = workspace.history;
  const { isPresenting } = workspace.screen;
  const { reading } = snapshot.value;
  return reading && !isPresenting.value ? <ReadingNotice reading={reading} /> : null;
}
