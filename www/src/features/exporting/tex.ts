/** Text and tables for LaTeX. Whatever a name holds, the document compiles with pdfLaTeX and shows the name as text. */

const GREEK =
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma sigma tau upsilon phi chi psi omega";

const SYMBOLS = new Map<string, string>([
  ...[..."#$%&_{}"].map((sign): [string, string] => [sign, `\\${sign}`]),
  // In braces, these form no ligature and start no optional argument.
  ...[..."-,'[]*<>"].map((sign): [string, string] => [sign, `{${sign}}`]),
  ...GREEK.split(" ").map((name, at): [string, string] => [
    String.fromCodePoint(0x3b1 + at),
    name === "-" ? "o" : `$\\${name}$`,
  ]),
  ...Object.entries({
    "\\": "\\textbackslash{}",
    "~": "\\textasciitilde{}",
    "^": "\\textasciicircum{}",
    "`": "\\textasciigrave{}",
    "∞": "$\\infty$",
    "≥": "$\\geq$",
    "≤": "$\\leq$",
    "≈": "$\\approx$",
    "−": "$-$",
    "→": "$\\to$",
    "×": "$\\times$",
  }),
]);

/** Printable ASCII, and the letters and marks that LaTeX's T1 fonts have. */
const IS_KNOWN = /[ -~À-ÖØ-öø-ĥĨ-ķĹ-ľŁ-ňŊ-ťŨ-žȘ-ț–—‘’“”…]/u;

function texCharacter(character: string): string {
  const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  return SYMBOLS.get(character) ?? (IS_KNOWN.test(character) ? character : `\\unicodechar{${code}}`);
}

export function texText(text: string): string {
  return [...text.normalize().replace(/[\s\p{Cc}]+/gu, " ")].map(texCharacter).join("");
}

export function texDocument(preamble: string[], body: string[]): string {
  const text = body.join("\n");
  const fallback = [
    '% A character that these fonts lack is shown by its number. With XeLaTeX and a font that has it, use \\symbol{"#1}.',
    "\\providecommand{\\unicodechar}[1]{\\textsuperscript{U+#1}}",
  ];
  return [
    "\\documentclass{article}",
    "\\usepackage[T1]{fontenc}",
    ...preamble,
    ...(text.includes("\\unicodechar") ? fallback : []),
    "\\pagestyle{empty}",
    "\\begin{document}",
    text,
    "\\end{document}",
    "",
  ].join("\n");
}

export interface Cell {
  text: string;
  isBold: boolean;
  /** Whether it changed in the round on screen. */
  isUnderlined: boolean;
}

function texCell({ text, isBold, isUnderlined }: Cell): string {
  const set = isBold ? `\\textbf{${texText(text)}}` : texText(text);
  return isUnderlined ? `\\underline{${set}}` : set;
}

/** The first row has the headings. A table that is wider than the page is scaled to fit. */
export function tableDocument(caption: string, [headings, ...rows]: Cell[][]): string {
  const line = (cells: Cell[]): string => `  ${cells.map(texCell).join(" & ")} \\\\`;
  return texDocument(
    ["\\usepackage{graphicx}"],
    [
      "\\begin{center}",
      `${texText(caption)}\\par\\medskip`,
      "\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%",
      `\\begin{tabular}{l${"r".repeat(headings.length - 1)}}`,
      "  \\hline",
      line(headings),
      "  \\hline",
      ...rows.map(line),
      "  \\hline",
      "\\end{tabular}}",
      "\\end{center}",
    ],
  );
}
