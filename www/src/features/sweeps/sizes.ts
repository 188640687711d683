import { shortened } from "../../ui/format";

const MAX_DIGITS = 7;

/** Digits in groups of three, such as 1,000. */
const GROUPED = /^[1-9]\d{0,2}(,\d{3})+$/;

/**
 * A typed list of numbers of colluders. In "18, 1,000" the comma with no space after it groups thousands. In
 * "10,100" it might also part two numbers, so that is refused.
 */
export function readSizes(text: string): { sizes: number[] } | { objection: string } {
  const pieces = text
    .normalize("NFKC")
    .split(/[,;]*(?:[\s;]+|$)[,;]*/)
    .filter(Boolean);
  const sizes: number[] = [];
  for (const piece of pieces) {
    const isGrouped = GROUPED.test(piece);
    if (isGrouped && pieces.length === 1 && !/,0/.test(piece))
      return {
        objection: `Write ${piece.replaceAll(",", "")} for one number, or ${piece.replaceAll(",", ", ")} for several.`,
      };
    for (const digits of isGrouped ? [piece.replaceAll(",", "")] : piece.split(",").filter(Boolean)) {
      if (!/^(0|[1-9]\d*)$/.test(digits) || digits.length > MAX_DIGITS)
        return {
          objection: `“${shortened(digits, 20)}” is no number of colluders. Write whole numbers, such as 1, 5, 18.`,
        };
      sizes.push(Number(digits));
    }
  }
  return sizes.length > 0
    ? { sizes: [...new Set(sizes)] }
    : { objection: "Write whole numbers, such as 1, 5, 18." };
}
