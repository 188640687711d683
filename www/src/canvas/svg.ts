import { FONT, type Mark, type XY } from "./marks";

const NAMESPACE = "http://www.w3.org/2000/svg";

function element(name: string, attributes: Record<string, string | number | undefined>): SVGElement {
  const made = document.createElementNS(NAMESPACE, name);
  for (const [key, value] of Object.entries(attributes))
    if (value !== undefined) made.setAttribute(key, String(value));
  return made;
}

function toElement(mark: Mark): SVGElement {
  if ("path" in mark) {
    const { path, fill = "none", stroke, width, dash, isRounded, opacity } = mark;
    return element("path", {
      d: path,
      fill,
      stroke,
      "stroke-width": width?.toFixed(2),
      "stroke-dasharray": dash?.join(" "),
      "stroke-linecap": isRounded ? "round" : undefined,
      opacity,
    });
  }
  const { x, y, size, fill, bold, halo } = mark;
  const text = element("text", {
    x: x.toFixed(1),
    y: (y + 0.33 * size).toFixed(1),
    fill,
    "font-size": size.toFixed(1),
    "font-weight": bold ? 700 : 500,
    stroke: halo,
    "stroke-width": halo && (size / 3.5).toFixed(1),
  });
  // XML has no way to write control characters.
  text.textContent = mark.text.replace(/[\p{Cc}\ufffe\uffff]/gu, " ");
  return text;
}

export function serialised(svg: Element): string {
  return new XMLSerializer().serializeToString(svg);
}

export function svgElement(marks: Mark[], width: number, height: number, [left, top]: XY = [0, 0]): Element {
  const style = {
    "font-family": FONT,
    "text-anchor": "middle",
    "paint-order": "stroke",
    "stroke-linejoin": "round",
  };
  const svg = element("svg", { width, height, viewBox: `${left} ${top} ${width} ${height}`, ...style });
  for (const mark of marks) svg.append(toElement(mark));
  return svg;
}
