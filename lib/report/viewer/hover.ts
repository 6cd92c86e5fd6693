import { BufferGeometry, DoubleSide, type Points, Ray, Raycaster, Triangle, Vector2, Vector3 } from "three";
import { MeshBVH } from "three-mesh-bvh";
import { formatNumber } from "../format.js";
import type { Surface, View } from "../page.js";
import { element } from "./dom.js";
import type { Solids } from "./solids.js";
import type { Stage } from "./stage.js";

const DOT_REACH_IN_PIXELS = 6;

const describeValue = (value: number): string => (Number.isNaN(value) ? "no value (NaN)" : formatNumber(value));

/** The value of a triangle, or of its corner nearest to a point. */
function valueText({ values, valuesAt, indices, reduced }: Surface, triangle: number, weights: Vector3): string[] {
  if (!values) return [];
  if (valuesAt === "faces") return [`Diameter: ${describeValue(values[triangle])}`];
  const vertex = indices[3 * triangle + weights.toArray().indexOf(Math.max(weights.x, weights.y, weights.z))];
  return [`Diameter${reduced ? "" : ` at vertex ${vertex}`}: ${describeValue(values[vertex])}`];
}

/** Names what lies under the pointer, or under a tap. A double click centres the view there. */
export function hoverLabel(view: View, stage: Stage, solids: Solids, dots: Points | undefined): HTMLElement {
  const label = Object.assign(element("div", "hover"), { hidden: true });
  const raycaster = new Raycaster();
  let tree: MeshBVH | undefined;
  let pointedAt: Vector3 | undefined;

  function positionText(point: Vector3): string {
    const places = Math.min(Math.max(Math.ceil(-Math.log10(stage.lengthPerPixel)), 0), 20);
    return `At ${view.origin.map((start, axis) => (start + point.getComponent(axis)).toFixed(places)).join(", ")}`;
  }

  function surfaceText(ray: Ray): string[] {
    if (solids.positions.count === 0) return [];
    tree ??= new MeshBVH(new BufferGeometry().setAttribute("position", solids.positions), { indirect: true });
    const hits = tree
      .raycast(ray, DoubleSide)
      .sort((a, b) => a.distance - b.distance)
      .flatMap(({ faceIndex, point }) => {
        const index = faceIndex ?? 0;
        const placement = solids.placements.findLast(({ start }) => start <= index);
        return placement && (solids.isColoured(index) || !placement.surface.onlyFacets)
          ? { index, point, ...placement }
          : [];
      });
    // The colour that the reader points at may lie behind clear glass.
    const hit = hits.find(({ index }) => solids.isColoured(index)) ?? hits.at(0);
    if (!hit) return [];
    const { surface, node, index, start, point } = hit;
    pointedAt = point;
    const corners = new Triangle().setFromAttributeAndIndices(
      solids.positions,
      3 * index,
      3 * index + 1,
      3 * index + 2,
    );
    return [
      ...(surface.nodes[node] ? [`Node: ${surface.nodes[node]}`] : []),
      ...valueText(surface, index - start, corners.getBarycoord(point, new Vector3()) ?? new Vector3()),
      ...surface.regions[surface.regionIds[index - start]].text,
      `${surface.reduced ? "Near face" : "Face"} ${surface.faceIds[index - start]}`,
      positionText(point),
      ...(hit === hits[0] ? [] : ["Seen through a clear surface"]),
    ];
  }

  function dotText(): string[] | undefined {
    if (!dots || !view.dots) return undefined;
    raycaster.params.Points.threshold = DOT_REACH_IN_PIXELS * stage.lengthPerPixel;
    const hits = raycaster.intersectObject(dots).sort((a, b) => (a.distanceToRay ?? 0) - (b.distanceToRay ?? 0));
    const index = hits.at(0)?.index;
    if (index === undefined) return undefined;
    pointedAt = new Vector3().fromArray(view.dots.positions, 3 * index);
    return [`${view.dots.noun} ${view.dots.ids[index]}`, `Diameter: ${describeValue(view.dots.values[index])}`];
  }

  function update({ offsetX, offsetY, buttons, type }: MouseEvent): void {
    [label.hidden, pointedAt] = [true, undefined];
    if (type === "pointermove" && buttons !== 0) return;
    const { canvas, camera, scene } = stage;
    const [across, down] = [offsetX / canvas.clientWidth, offsetY / canvas.clientHeight];
    raycaster.setFromCamera(new Vector2(2 * across - 1, 1 - 2 * down), camera);
    // The camera's near plane lies behind it.
    raycaster.ray.recast(camera.near);
    const lines = dotText() ?? surfaceText(raycaster.ray.clone().applyMatrix4(scene.matrixWorld.clone().invert()));
    label.replaceChildren(...lines.map((line) => element("div", "", line)));
    label.hidden = lines.length === 0;
    const left = Math.max(0, Math.min(offsetX + 14, canvas.clientWidth - label.offsetWidth));
    label.style.translate = `${left}px ${down > 0.6 ? offsetY - 14 - label.offsetHeight : offsetY + 14}px`;
  }

  stage.canvas.addEventListener("pointermove", update);
  stage.canvas.addEventListener("click", update);
  stage.canvas.addEventListener("dblclick", () => {
    if (pointedAt) stage.centreOn(pointedAt);
    label.hidden = true;
  });
  stage.canvas.addEventListener("pointerleave", () => (label.hidden = true));
  return label;
}
