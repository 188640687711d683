import { computed } from "@preact/signals";
import { store } from "./store";

const theme = store({ prefersDark: false, prefersReducedMotion: false, isFlipped: false });

function followMedia(field: "prefersDark" | "prefersReducedMotion", query: string): void {
  const media = matchMedia(query);
  const read = (): void => theme.update({ [field]: media.matches });
  media.addEventListener("change", read);
  read();
}

followMedia("prefersDark", "(prefers-color-scheme: dark)");
followMedia("prefersReducedMotion", "(prefers-reduced-motion: reduce)");

export const { prefersReducedMotion } = theme;
export const isDark = computed(() => theme.prefersDark.value !== theme.isFlipped.value);

export function flipTheme(): void {
  theme.update({ isFlipped: !theme.isFlipped.peek() });
}
