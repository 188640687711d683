const whole = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });

export function grouped(number: number): string {
  return whole.format(number);
}

const compact = new Intl.NumberFormat("en-US", { notation: "compact" });

/** Such as 12K or 3.4M. */
export function abbreviated(number: number): string {
  return compact.format(number);
}

export function plural(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function ratio(part: number, total: number): number {
  return total > 0 ? part / total : 0;
}

/** Without its sign. Never rounds "some" to none, or "nearly all" to all. */
export function percentFigure(fraction: number): string {
  if (fraction > 0 && fraction < 0.0005) return fraction < 0.00005 ? "<0.01" : (100 * fraction).toFixed(2);
  if (fraction < 1 && fraction >= 0.9995) return ">99.9";
  return (100 * fraction).toFixed(1);
}

export function percent(fraction: number): string {
  return `${percentFigure(fraction)}\u00a0%`;
}

export function shortened(text: string, length: number): string {
  const letters = [...text.slice(0, 2 * length + 2)];
  return letters.length > length ? `${letters.slice(0, length - 1).join("")}…` : text;
}

/** Whole numbers from `first` on. */
export function range(first: number, length: number): number[] {
  return Array.from({ length }, (_, offset) => first + offset);
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function dateAndTime(time: number): string {
  return new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
}
