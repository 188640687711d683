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
  // A frame sandboxed without allow-forms gets no submit event. Enter in a field also arrives as a click.
  const click = (event: MouseEvent): void => {
    const button = (event.target as Element).closest<HTMLButtonElement>("button[type=submit]");
    if (!button) return;
    event.preventDefault();
    if (button.form?.reportValidity()) onSubmit(button.value);
  };
  return (
    <form class={layout} onSubmit={submit} onClickCapture={click}>
      {children}
    </form>
  );
}
