import type { JSX } from "preact";

interface Props {
  label: string;
  class?: string;
  testId?: string;
  onFile: (file: File) => unknown;
}

export function FileButton({ label, class: extra = "", testId, onFile }: Props): JSX.Element {
  const onChange = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    const [file] = currentTarget.files ?? [];
    if (file) onFile(file);
    // So that choosing the same file again opens it again.
    currentTarget.value = "";
  };
  return (
    <label class={`button file ${extra}`}>
      {label}
      <input type="file" data-testid={testId} onChange={onChange} />
    </label>
  );
}
