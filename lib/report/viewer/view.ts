import type { View } from "../page.js";
import { colourBar, NAN_COLOUR } from "./colour-scale.js";
import { compass } from "./compass.js";
import { button, download, element, slider, swatch } from "./dom.js";
import { hoverLabel } from "./hover.js";
import { legendGroups, pathControls } from "./legend.js";
import { dotCloud, edgedLines, markedLines, PathLines } from "./marks.js";
import { Solids } from "./solids.js";
import { Stage, VIEWPOINTS } from "./stage.js";

const TRANSLUCENT_PERCENT = 60;
const NO_WEBGL = "The 3D view needs WebGL, which this browser has switched off or lacks. The tables and charts do not.";
const HINT =
  "Drag to turn, scroll or pinch to zoom, right-drag to move. Point at a surface to name it; double-click to turn about that point.";

function toolbar(stage: Stage, title: string): HTMLElement {
  const viewpoints = Object.entries(VIEWPOINTS).map(([name, from]) => button(name, () => stage.lookFrom(from)));
  const save = button("PNG", () => stage.canvas.toBlob((picture) => picture && download(`${title}.png`, picture)));
  save.title = "Save the picture";
  return element("div", "tools viewpoints", ...viewpoints, save);
}

function sidebar(view: View, stage: Stage, solids: Solids): HTMLElement {
  const lines = view.lines.map(({ entry, positions }) => {
    const { group, colour } = view.legend[entry];
    return group === "Lights" ? edgedLines(positions, colour) : markedLines(positions, colour);
  });
  for (const object of lines) stage.scene.add(object);
  const repaint = (): void => {
    lines.forEach((object, i) => (object.visible = !view.legend[view.lines[i].entry].hidden));
    solids.paint();
    stage.redraw();
  };
  const side = element("aside", "");
  if (view.scale) {
    const grey = element("div", "entry", swatch(NAN_COLOUR), "no value (NaN)");
    const ends = element("p", "note", "Values beyond the scale take its end colours.");
    side.append(element("div", "", colourBar(view.scale), ends, grey));
  }
  side.append(...legendGroups(view.legend, repaint));
  if (view.paths) {
    const paths = new PathLines(view.paths);
    stage.scene.add(paths.object);
    const show = (chosen: number[]): void => {
      paths.show(chosen);
      stage.redraw();
    };
    side.append(...pathControls(view.paths, show));
  }
  const setOpacity = (percent: number): void => {
    solids.setOpacity(percent / 100);
    stage.redraw();
  };
  const opacity = view.translucent ? TRANSLUCENT_PERCENT : 100;
  side.append(element("label", "tools", "Opacity", slider(100, opacity, setOpacity)));
  setOpacity(opacity);
  repaint();
  return side;
}

/** The 3D view with its legend and controls. */
export function viewCard(view: View, title: string): HTMLElement {
  const stage = Stage.create(view.halfSize);
  if (!stage) return element("p", "card no-view", NO_WEBGL);
  const solids = new Solids(view);
  const dots = view.dots && view.scale && dotCloud(view.dots, view.scale);
  stage.scene.add(solids.group, ...(dots ? [dots] : []));
  stage.survey([solids.positions.array, ...view.lines.map(({ positions }) => positions)]);
  stage.lookFrom(VIEWPOINTS.Reset);
  Object.assign(stage.canvas, { role: "img", ariaLabel: `3D view: ${title}` });
  const overlays = [toolbar(stage, title), ...compass(stage, view.unit), hoverLabel(view, stage, solids, dots)];
  const picture = element("div", "picture", stage.canvas, ...overlays);
  picture.classList.toggle("measured", view.scale !== undefined);
  const notes = element("p", "note view-notes", [...view.notes, HINT].join(" "));
  return element("div", "card view", picture, sidebar(view, stage, solids), notes);
}
