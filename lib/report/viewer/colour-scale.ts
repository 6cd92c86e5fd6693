import * as Plot from "@observablehq/plot";
import { formatNumber } from "../format.js";
import type { ColourScale } from "../page.js";
import { placeOnScale } from "../scale.js";
import { element } from "./dom.js";

export const NAN_COLOUR = "#9a9a9a";

/** A function from values to CSS colours. */
export function colouring(scale: ColourScale): (value: number) => string {
  const { colours } = scale;
  const domain = colours.map((_, i) => i / (colours.length - 1));
  const ramp = Plot.scale({ color: { type: "linear", domain, range: colours } });
  return (value) => (Number.isNaN(value) ? NAN_COLOUR : (ramp.apply(placeOnScale(scale, value)) as string));
}

export function colourBar({ label, min, max, log, colours }: ColourScale): HTMLElement {
  const bar = element("div", "colour-bar");
  bar.style.background = `linear-gradient(to right, ${colours.join(", ")})`;
  const ticks = [0, 1 / 3, 2 / 3, 1].map((place) => {
    const value = log ? min * (max / min) ** place : min + place * (max - min);
    return element("span", "", formatNumber(value, 3));
  });
  return element(
    "div",
    "",
    element("h4", "", log ? `${label}, log scale` : label),
    bar,
    element("div", "ticks", ...ticks),
  );
}
