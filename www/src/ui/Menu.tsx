import { useSignal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Command } from "./command";
import { Icon } from "./Icon";

/** A button that opens a list of other buttons. */
export function Menu({ label, children }: { label: string; children: ComponentChildren }): JSX.Element {
  const isOpen = useSignal(false);
  const root = useRef<HTMLDivElement>(null);

  useEffect(() => {
    const controls = (): HTMLElement[] => [
      ...(root.current?.querySelectorAll<HTMLElement>("button:enabled, a") ?? []),
    ];
    const close = (): void => {
      if (root.current?.contains(document.activeElement)) controls()[0].focus();
      isOpen.value = false;
    };
    const onEvent = (event: Event): void => {
      if (!isOpen.value) return;
      const at = controls().findIndex((control) => control.contains(event.target as Node));
      const key = event instanceof KeyboardEvent ? event.key : "";
      const step = { ArrowDown: 1, ArrowUp: -1 }[key];
      if (step)
        controls()
          .at((at + step) % controls().length)
          ?.focus();
      if (step || key === "Escape") event.preventDefault();
      if (
        key === "Escape" ||
        !root.current?.contains(event.target as Node) ||
        (event.type === "click" && at > 0)
      )
        close();
    };
    const listening = new AbortController();
    for (const type of ["click", "pointerdown", "focusin", "keydown"])
      document.addEventListener(type, onEvent, { signal: listening.signal });
    return () => listening.abort();
  }, [isOpen]);

  const toggle = (): void => {
    isOpen.value = !isOpen.value;
  };
  return (
    <div class="menu" ref={root}>
      <button type="button" class="quiet" aria-expanded={isOpen} onClick={toggle}>
        {label}
        <Icon name="open" />
      </button>
      {isOpen.value && <div class="popup">{children}</div>}
    </div>
  );
}

export function MenuItem({
  label,
  detail,
  isEnabled,
  isOn,
  run,
}: Pick<Command, "label" | "isEnabled" | "isOn" | "run"> & { detail?: string }): JSX.Element {
  return (
    <button type="button" aria-pressed={isOn?.()} disabled={isEnabled && !isEnabled()} onClick={() => run()}>
      <span>{label}</span> {detail && <small>{detail}</small>}
    </button>
  );
}
