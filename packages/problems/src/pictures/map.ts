import type { Layout } from "../routing/layout.js";
import {
  colour,
  element,
  extentOf,
  INK,
  MARGIN,
  type Markup,
  MUTED,
  picture,
  pixels,
  shortened,
  text,
  tooltip,
  WIDTH,
} from "./svg.js";

const MAX_HEIGHT = 560;
/** Beyond these many places, names and then dots would hide the lines. */
const MAX_LABELS = 40;
const MAX_DOTS = 2000;
const LABEL_LENGTH = 18;

interface Line {
  readonly places: readonly number[];
  readonly name: string;
  /** An index into the colours. */
  readonly hue: number;
  readonly width?: number;
}

interface MapScene {
  readonly layout: Layout;
  readonly lines: readonly Line[];
  readonly depots?: ReadonlySet<number>;
  readonly nameOf: (place: number) => string;
}

/** The layout in pixels, with both axes on one scale. */
function fitted({ points }: Layout, margin: number): { spots: number[][]; height: number } {
  const [[left, right], [bottom, top]] = [0, 1].map((axis) => extentOf(points.map((point) => point[axis])));
  const fit = Math.min((WIDTH - 4 * margin) / (right - left), (MAX_HEIGHT - 2 * margin) / (top - bottom));
  const zoom = Number.isFinite(fit) ? fit : 0;
  const spots = points.map((point) => [
    pixels(WIDTH / 2 + zoom * (point[0] - (left + right) / 2)),
    pixels(margin + zoom * (top - point[1])),
  ]);
  return { spots, height: 2 * margin + zoom * (top - bottom) };
}

/** Places, and lines through them. A place on no line is hollow. */
export function drawMap(description: string, { layout, lines, depots, nameOf }: MapScene): string {
  const count = layout.points.length;
  const labelled = count <= MAX_LABELS;
  const { spots, height } = fitted(layout, labelled ? 2 * MARGIN : MARGIN);
  const hues = new Map<number, number>();
  if (count <= MAX_DOTS) for (const { places, hue } of lines) for (const place of places) hues.set(place, hue);

  const stroke = ({ places, name, hue, width = count > MAX_DOTS ? 0.6 : 1.6 }: Line): Markup => {
    const points = places.map((place) => spots[place].join()).join(" ");
    return element("polyline", { points, stroke: colour(hue), "stroke-width": width }, tooltip(name));
  };
  const dot = ([cx, cy]: number[], place: number): Markup => {
    const hue = hues.get(place);
    const paint: Record<string, string> =
      hue === undefined ? { fill: "#fff", stroke: MUTED } : { fill: colour(hue, 35) };
    return element("circle", { cx, cy, r: labelled ? 4.5 : count > 500 ? 1.5 : 2.8, ...paint }, tooltip(nameOf(place)));
  };
  const square = (place: number): Markup =>
    element("rect", { x: spots[place][0] - 6, y: spots[place][1] - 6, width: 12, height: 12 }, tooltip(nameOf(place)));
  const halo = { "text-anchor": "middle", stroke: "#fff", "stroke-width": 3, "paint-order": "stroke", fill: INK };
  return picture(
    description,
    height + (layout.estimated ? MARGIN : 0),
    element("g", { fill: "none", "stroke-linejoin": "round", "stroke-linecap": "round" }, lines.map(stroke)),
    count <= MAX_DOTS && spots.map(dot),
    [...(depots ?? [])].map(square),
    labelled &&
      element(
        "g",
        halo,
        spots.map(([x, y], place) => text(x, y - 11, shortened(nameOf(place), LABEL_LENGTH))),
      ),
    layout.estimated && text(MARGIN, height + 8, "Positions are estimated from the distances.", { fill: MUTED }),
  );
}
