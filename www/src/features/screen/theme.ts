import { cssVariables } from "../../ui/palette";
import type { Workspace } from "../../workspace/workspace";

/** Follows the system's colour scheme and its wish for less motion, and gives the style sheets the palette. */
export function followTheme(workspace: Workspace): void {
  const { isDark, palette, setScreen } = workspace.screen;
  const { follow, lifetime } = workspace;
  const queries = {
    prefersDark: "(prefers-color-scheme: dark)",
    prefersReducedMotion: "(prefers-reduced-motion: reduce)",
  };
  for (const [choice, wish] of Object.entries(queries)) {
    const media = matchMedia(wish);
    const read = (): void => setScreen({ [choice]: media.matches });
    media.addEventListener("change", read, { signal: lifetime });
    read();
  }
  follow(() => {
    const root = document.documentElement;
    root.dataset.theme = isDark.value ? "dark" : "light";
    for (const [name, colour] of cssVariables(palette.value)) root.style.setProperty(name, colour);
  });
}
