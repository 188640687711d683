import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { CloseButton } from "../../ui/buttons";
import { useWorkspace } from "../../workspace/context";

export function Dialog({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  const { showDialog } = useWorkspace().screen;
  const id = useId();
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const [dialog, opener] = [element.current, document.activeElement];
    dialog?.showModal();
    dialog?.querySelector<HTMLInputElement>("[autofocus]")?.select();
    return () => {
      dialog?.close();
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, []);
  return (
    <dialog ref={element} aria-labelledby={id} onCancel={() => showDialog()}>
      <div class="stack">
        <div class="row spread">
          <h2 id={id}>{title}</h2>
          <CloseButton label="Close" run={() => showDialog()} />
        </div>
        {children}
      </div>
    </dialog>
  );
}
