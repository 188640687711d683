/** A figure as a TikZ picture, mark by mark. */

import svgpath from "svgpath";
import type { Mark } from "../../canvas/marks";
import type { Figure } from "./figure";
import { texDocument, texText } from "./tex";

/** In points: the text block of LaTeX's article class, which the picture must fit. */
const [MAX_WIDTH, MAX_HEIGHT] = [340, 500];
const POINTS_PER_PIXEL = 0.75;

function figures(value: number): string {
  return String(Math.round(value * 100) / 100);
}

export function tikzDocument({ corner: [left, top], width, height, marks }: Figure): string {
  const scale = Math.min(POINTS_PER_PIXEL, MAX_WIDTH / width, MAX_HEIGHT / height);
  const points = (pixels: number): string => `${figures(pixels * scale)}pt`;
  // TeX's lengths end at 16,383 points, which a link to a node far out of view could pass.
  const along = (pixels: number): string => figures(Math.max(-8000, Math.min(8000, pixels * scale)));
  const at = (x: number, y: number): string => `(${along(x - left)},${along(top - y)})`;
  const colours = new Set<string>();
  const paintOf = (use: string, colour: string | undefined): string[] => {
    if (!colour) return [];
    const [hex, alpha] = [colour.slice(1, 7).toUpperCase(), Number.parseInt(colour.slice(7), 16)];
    colours.add(hex);
    return [`${use}=c${hex}`, ...(Number.isNaN(alpha) ? [] : [`${use} opacity=${figures(alpha / 255)}`])];
  };

  function pathOf(path: string): string {
    const parts: string[] = [];
    svgpath(path)
      .abs()
      .unarc()
      .iterate((segment, _, fromX, fromY) => {
        const [kind, ...n] = segment as [string, ...number[]];
        const towards = (x: number, y: number): string => at((x + 2 * n[0]) / 3, (y + 2 * n[1]) / 3);
        if (kind === "M") parts.push(at(n[0], n[1]));
        else if (kind === "C")
          parts.push(`.. controls ${at(n[0], n[1])} and ${at(n[2], n[3])} .. ${at(n[4], n[5])}`);
        else if (kind === "Q")
          parts.push(`.. controls ${towards(fromX, fromY)} and ${towards(n[2], n[3])} .. ${at(n[2], n[3])}`);
        else parts.push(kind === "Z" ? "-- cycle" : `-- ${at(n[0], n[1])}`);
      });
    return parts.join(" ");
  }

  function commandOf(mark: Mark): string {
    if ("text" in mark) {
      // Scaled from 10 points, since TeX's own fonts come in few sizes.
      const font = `scale=${figures((mark.size * scale) / 10)}, font=\\sffamily${mark.bold ? "\\bfseries" : ""}`;
      const options = [...paintOf("text", mark.fill), ...paintOf("fill", mark.halo), font];
      return `\\node[${options.join(", ")}] at ${at(mark.x, mark.y)} {${texText(mark.text)}};`;
    }
    const { path, fill, stroke, width: thickness = 1, dash, isRounded, opacity } = mark;
    const options = [
      ...paintOf("fill", fill),
      ...paintOf("draw", stroke),
      stroke && `line width=${points(thickness)}`,
      dash && `dash pattern=on ${points(dash[0])} off ${points(dash[1] ?? dash[0])}`,
      isRounded && "line cap=round",
      opacity !== undefined && `opacity=${figures(opacity)}`,
    ];
    return `\\path[${options.filter(Boolean).join(", ")}] ${pathOf(path)};`;
  }

  const commands = marks.filter((mark) => "text" in mark || mark.path !== "").map(commandOf);
  return texDocument(
    ["\\usepackage{tikz}"],
    [
      "\\noindent",
      "\\begin{tikzpicture}[x=1pt, y=1pt, line join=round, inner sep=0pt]",
      ...[...colours].map((hex) => `\\definecolor{c${hex}}{HTML}{${hex}}`),
      `\\clip (0,0) rectangle ${at(left + width, top + height)};`,
      ...commands,
      "\\end{tikzpicture}",
    ],
  );
}
