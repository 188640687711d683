import { computed, signal } from "@preact/signals";

function watchMedia(query: string): { readonly value: boolean } {
  const media = matchMedia(query);
  const matches = signal(media.matches);
  media.addEventListener("change", () => {
    matches.value = media.matches;
  });
  return matches;
}

const prefersDark = watchMedia("(prefers-color-scheme: dark)");
const isFlipped = signal(false);

export const prefersReducedMotion = watchMedia("(prefers-reduced-motion: reduce)");
export const isDark = computed(() => prefersDark.value !== isFlipped.value);

export function flipTheme(): void {
  isFlipped.value = !isFlipped.value;
}
