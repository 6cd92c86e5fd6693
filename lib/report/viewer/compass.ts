import { Vector3 } from "three";
import { counted, formatNumber } from "../format.js";
import { element } from "./dom.js";
import type { Stage } from "./stage.js";

const AXES = { x: new Vector3(1, 0, 0), y: new Vector3(0, 1, 0), z: new Vector3(0, 0, 1) };
const AXIS_PIXELS = 24;
const LONGEST_BAR_PIXELS = 120;

function svg(tag: string, attributes: Record<string, string | number>, ...children: (Node | string)[]): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/** The world's axes and a scale bar, which follow the camera. */
export function compass(stage: Stage, unit: string): Element[] {
  const axes = svg("svg", { class: "axes", viewBox: "-40 -40 80 80" });
  const bar = element("div", "scale-bar");
  stage.onDraw = () => {
    const toCamera = stage.camera.quaternion.clone().invert();
    const arms = Object.entries(AXES).flatMap(([name, axis]) => {
      const { x, y } = axis.clone().applyQuaternion(toCamera).multiplyScalar(AXIS_PIXELS);
      if (Math.hypot(x, y) < 3) return [];
      return [svg("line", { x2: x, y2: -y }), svg("text", { x: 1.35 * x, y: -1.35 * y }, name)];
    });
    axes.replaceChildren(...arms);
    const longest = LONGEST_BAR_PIXELS * stage.lengthPerPixel;
    const decade = 10 ** Math.floor(Math.log10(longest));
    const length = decade * ([5, 2].find((step) => step * decade <= longest) ?? 1);
    bar.textContent = unit ? `${formatNumber(length)} ${unit}` : counted(length, "unit");
    bar.style.width = `${length / stage.lengthPerPixel}px`;
  };
  return [axes, bar];
}
