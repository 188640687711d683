import type { JSX } from "preact";

interface Props {
  label: string;
  /** Nothing when no work is running. */
  progress: number | undefined;
  cancel: () => void;
}

export function Progress({ label, progress, cancel }: Props): JSX.Element | null {
  if (progress === undefined) return null;
  return (
    <div class="row spacer patient">
      <progress class="spacer" value={progress} aria-label={label} />
      <button type="button" class="small" onClick={cancel}>
        Cancel
      </button>
    </div>
  );
}
