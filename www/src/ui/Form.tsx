import type { ComponentChildren, JSX } from "preact";

interface Props {
  /** Called with the `value` of the button that was pressed, once every field is valid. */
  onSubmit: (button: string) => void;
  class?: string;
  children: ComponentChildren;
}

export function Form({ onSubmit, class: layout = "row", children }: Props): JSX.Element {
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    onSubmit((event.submitter as HTMLButtonElement | null)?.value ?? "");
  };
  return (
    <form class={layout} onSubmit={submit}>
      {children}
    </form>
  );
}
