import * as THREE from "three";
import { LineMaterial } from "three/addons/lines/LineMaterial.js";
import { LineSegments2 } from "three/addons/lines/LineSegments2.js";
import { LineSegmentsGeometry } from "three/addons/lines/LineSegmentsGeometry.js";
import type { ColourScale, Dots, Paths } from "../page.js";
import { colouring } from "./colour-scale.js";

/** Marks are drawn after the translucent surfaces, which would otherwise wash out their colours. */
const AFTER_SURFACES = { renderOrder: 4, frustumCulled: false };

function linearColours(values: Float32Array, scale: ColourScale): Float32Array {
  const [colourOf, colour] = [colouring(scale), new THREE.Color()];
  const result = new Float32Array(3 * values.length);
  values.forEach((value, i) => colour.set(colourOf(value)).toArray(result, 3 * i));
  return result;
}

/** Lights and faulty edges, which show through whatever is in front of them. */
export function markedLines(positions: Float32Array, color: string, linewidth = 2.5): THREE.Object3D {
  const material = new LineMaterial({ color, linewidth, transparent: true, depthTest: false });
  const lines = new LineSegments2(new LineSegmentsGeometry().setPositions(positions), material);
  return Object.assign(lines, { ...AFTER_SURFACES, renderOrder: 5 });
}

/** A dark edge keeps a light visible on a facet of its own colour. */
export function edgedLines(positions: Float32Array, color: string): THREE.Object3D {
  const edge = Object.assign(markedLines(positions, "#3a2a00", 4.5), { renderOrder: 4.5 });
  return new THREE.Group().add(edge, markedLines(positions, color));
}

export function dotCloud({ positions, values }: Dots, scale: ColourScale): THREE.Points {
  const geometry = new THREE.BufferGeometry()
    .setAttribute("position", new THREE.BufferAttribute(positions, 3))
    .setAttribute("color", new THREE.BufferAttribute(linearColours(values, scale), 3));
  const size = values.length > 5000 ? 3 : 7;
  const material = new THREE.PointsMaterial({ size, sizeAttenuation: false, vertexColors: true, transparent: true });
  return Object.assign(new THREE.Points(geometry, material), AFTER_SURFACES);
}

export class PathLines {
  readonly object = Object.assign(
    new LineSegments2(undefined, new LineMaterial({ linewidth: 1.25, vertexColors: true, transparent: true })),
    AFTER_SURFACES,
  );
  readonly #paths: Paths;
  readonly #colours: Float32Array;

  constructor(paths: Paths) {
    this.#paths = paths;
    this.#colours = linearColours(paths.wavelengths, paths.scale);
  }

  /** Draws the paths with these indices, and no others. */
  show(chosen: readonly number[]): void {
    const { ends, positions } = this.#paths;
    const [points, colours]: number[][] = [[], []];
    for (const path of chosen) {
      for (let segment = path > 0 ? ends[path - 1] : 0; segment < ends[path]; segment++) {
        const colour = this.#colours.subarray(3 * segment, 3 * segment + 3);
        points.push(...positions.subarray(6 * segment, 6 * segment + 6));
        colours.push(...colour, ...colour);
      }
    }
    this.object.visible = points.length > 0;
    if (points.length === 0) return;
    this.object.geometry.dispose();
    this.object.geometry = new LineSegmentsGeometry().setPositions(points).setColors(colours);
  }
}
