import { expect, test } from "vitest";
import { circle, line } from "../../canvas/marks";
import { texText } from "./tex";
import { tikzDocument } from "./tikz";

test.each([
  ["a_b & 50% #1 $", "a\\_b \\& 50\\% \\#1 \\$"],
  ["\\input{x}", "\\textbackslash{}input\\{x\\}"],
  ["[a]--^^", "{[}a{]}{-}{-}\\textasciicircum{}\\textasciicircum{}"],
  ["Łódź\n\n∞ ρ", "Łódź $\\infty$ $\\rho$"],
  ["京😀", "\\unicodechar{4EAC}\\unicodechar{1F600}"],
])("%s stays text in LaTeX", (name, set) => expect(texText(name)).toBe(set));

test("a TikZ picture begins at the figure's corner, with y upward", () => {
  const marks = [
    { path: line([100, 40], [140, 80]), stroke: "#102030", width: 2 },
    { path: circle([120, 60], 4), fill: "#ff000080" },
    { text: "a_b", x: 140, y: 80, size: 12, fill: "#000000" },
  ];
  const picture = tikzDocument({ corner: [100, 40], width: 200, height: 100, marks });
  expect(picture).toContain("\\path[draw=c102030, line width=1.5pt] (0,0) -- (30,-30);");
  expect(picture).toContain("\\path[fill=cFF0000, fill opacity=0.5] (12,-15) .. controls");
  expect(picture).toContain("at (30,-30) {a\\_b};");
});
