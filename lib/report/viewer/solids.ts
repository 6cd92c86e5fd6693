import * as THREE from "three";
import type { ColourScale, Surface, View } from "../page.js";
import { placeOnScale } from "../scale.js";
import { NAN_COLOUR } from "./colour-scale.js";

const GLASS = { colour: "#8fa9c4", alpha: 0.3 };
const PLAIN = "#b9bec6";
const OUTLINE = "#7b8794";
const FAINTER = 0.55;
/** Surfaces are pushed back a little, so that lines on them show. */
const SURFACE = {
  ...{ flatShading: true, transparent: true, alphaTest: 0.004, depthWrite: false },
  ...{ polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 },
};
/** Pushed back further, so that faces that touch are both in sight, and do not flicker. */
const DEPTH_ONLY = {
  ...{ side: THREE.DoubleSide, colorWrite: false, alphaTest: 0.9 },
  ...{ polygonOffset: true, polygonOffsetFactor: 1.25, polygonOffsetUnits: 32 },
};

/** The back and the front of every triangle. */
type Layer = THREE.Mesh<THREE.BufferGeometry, THREE.MeshLambertMaterial>[];

/** One node's copy of a surface, and where its triangles start among all. */
export interface Placement {
  surface: Surface;
  node: number;
  start: number;
}

/** Writes points of a surface, placed at one of its nodes, into `out`. */
function place(
  { surface, node }: Placement,
  points: Float32Array,
  ids: Uint32Array | undefined,
  out: Float32Array,
): void {
  const m = surface.transforms.subarray(12 * node, 12 * node + 12);
  for (let i = 0; i < (ids?.length ?? points.length / 3); i++) {
    const at = 3 * (ids ? ids[i] : i);
    for (let row = 0; row < 3; row++) {
      out[3 * i + row] =
        m[3 * row] * points[at] + m[3 * row + 1] * points[at + 1] + m[3 * row + 2] * points[at + 2] + m[9 + row];
    }
  }
}

/** A row of the scale's colours, and above it a row of grey for NaN. Values are blended, never colours. */
function scaleTexture({ colours }: ColourScale): THREE.Texture {
  const bytes = [...colours, ...colours.map(() => NAN_COLOUR)].flatMap((colour) => {
    const hex = new THREE.Color(colour).getHex();
    return [hex >> 16, (hex >> 8) & 255, hex & 255, 255];
  });
  const texture = new THREE.DataTexture(Uint8Array.from(bytes), colours.length, 2);
  return Object.assign(texture, { colorSpace: THREE.SRGBColorSpace, needsUpdate: true });
}

function scaleCoordinates(
  { values = new Float32Array(), valuesAt, indices }: Surface,
  scale: ColourScale,
): Float32Array {
  const uv = new Float32Array(2 * indices.length);
  for (let triangle = 0; triangle < indices.length / 3; triangle++) {
    const corners = [0, 1, 2].map((k) => values[valuesAt === "faces" ? triangle : indices[3 * triangle + k]]);
    const known = corners.find((value) => !Number.isNaN(value)) ?? scale.min;
    corners.forEach((value, k) => {
      uv[6 * triangle + 2 * k] = placeOnScale(scale, Number.isNaN(value) ? known : value);
      uv[6 * triangle + 2 * k + 1] = Number.isNaN(value) ? 1 : 0;
    });
  }
  return uv;
}

/** Every node's surface in one buffer, so that ten thousand nodes cost no more draw calls than one. */
export class Solids {
  readonly group = new THREE.Group();
  readonly positions: THREE.BufferAttribute;
  readonly placements: Placement[] = [];
  readonly #view: View;
  readonly #sides: Record<"back" | "front", THREE.BufferGeometry>;
  /**
   * Triangles are not sorted. Instead the depth of the nearest coloured face is found first; what lies behind it is
   * drawn faintly, and then that face and the glass before it.
   */
  readonly #behind: Layer;
  readonly #inSight: Layer;
  #isOpaque = true;

  constructor(view: View) {
    this.#view = view;
    let [triangles, outlineLength] = [0, 0];
    for (const surface of view.surfaces) {
      for (let node = 0; node < surface.nodes.length; node++) {
        this.placements.push({ surface, node, start: triangles });
        triangles += surface.faceIds.length;
        outlineLength += surface.outline.length;
      }
    }
    const [corners, outline] = [new Float32Array(9 * triangles), new Float32Array(outlineLength)];
    let filled = 0;
    for (const placement of this.placements) {
      const { surface, start } = placement;
      place(placement, surface.positions, surface.indices, corners.subarray(9 * start));
      place(placement, surface.outline, undefined, outline.subarray(filled));
      filled += surface.outline.length;
    }
    this.positions = new THREE.BufferAttribute(corners, 3);
    const measured = view.surfaces.find(({ values }) => values);
    const map = measured && view.scale ? scaleTexture(view.scale) : null;
    const uv = measured && view.scale && new THREE.BufferAttribute(scaleCoordinates(measured, view.scale), 2);
    const sideGeometry = (): THREE.BufferGeometry => {
      const geometry = new THREE.BufferGeometry().setAttribute("position", this.positions);
      if (uv) return geometry.setAttribute("uv", uv);
      return geometry.setAttribute("color", new THREE.BufferAttribute(new Uint8Array(12 * triangles), 4, true));
    };
    this.#sides = { back: sideGeometry(), front: sideGeometry() };
    const layer = (depthFunc: THREE.DepthModes, firstOrder: number): Layer =>
      (["back", "front"] as const).map((name, i) => {
        const side = name === "back" ? THREE.BackSide : THREE.FrontSide;
        const material = new THREE.MeshLambertMaterial({ ...SURFACE, side, depthFunc, map, vertexColors: !uv });
        return Object.assign(new THREE.Mesh(this.#sides[name], material), { renderOrder: firstOrder + i });
      });
    [this.#behind, this.#inSight] = [layer(THREE.GreaterDepth, -1), layer(THREE.LessEqualDepth, 1)];
    const nearest = new THREE.Mesh(
      this.#sides.front,
      new THREE.MeshBasicMaterial({ ...DEPTH_ONLY, vertexColors: !uv }),
    );
    const edges = new THREE.LineSegments(
      new THREE.BufferGeometry().setAttribute("position", new THREE.BufferAttribute(outline, 3)),
      new THREE.LineBasicMaterial({ color: OUTLINE, transparent: true, depthWrite: false }),
    );
    // Outlines, paths and dots come after this, and show through whatever is translucent.
    edges.onBeforeRender = (renderer) => {
      if (this.#isOpaque) return;
      renderer.state.buffers.depth.setMask(true);
      renderer.clearDepth();
    };
    Object.assign(edges, { renderOrder: 3, frustumCulled: false });
    this.group.add(nearest, ...this.#behind, ...this.#inSight, edges);
  }

  /** Whether a triangle shows as more than clear glass. */
  isColoured(triangle: number): boolean {
    const colours = this.#sides.front.attributes.color as THREE.BufferAttribute | undefined;
    return !colours || colours.getW(3 * triangle) === 1;
  }

  setOpacity(opacity: number): void {
    this.#isOpaque = opacity === 1;
    for (const { material } of this.#inSight) material.opacity = opacity;
    for (const { material } of this.#behind)
      Object.assign(material, { opacity: FAINTER * opacity, visible: opacity < 1 });
  }

  /** Colours each triangle by the first legend entry on it that is not hidden. */
  paint(): void {
    const { legend, translucent } = this.#view;
    const pack = (colour: string, alpha: number): number => {
      const { r, g, b } = new THREE.Color(colour);
      return new Uint32Array(Uint8ClampedArray.of(255 * r, 255 * g, 255 * b, 255 * alpha).buffer)[0];
    };
    const palette = legend.map(({ colour }) => pack(colour, 1));
    const bare = translucent ? pack(GLASS.colour, GLASS.alpha) : pack(PLAIN, 1);
    for (const [side, other] of [["front", "back"] as const, ["back", "front"] as const]) {
      const attribute = this.#sides[side].attributes.color as THREE.BufferAttribute | undefined;
      if (!attribute) continue;
      const packed = new Uint32Array(attribute.array.buffer);
      let colours: number[] = [];
      for (const { surface, node, start } of this.placements) {
        if (node === 0) {
          colours = surface.regions.map((region) => {
            const entry = [...region[side], ...region[other]].find((id) => !legend[id].hidden);
            return entry !== undefined ? palette[entry] : surface.onlyFacets ? 0 : bare;
          });
        }
        for (let corner = 0; corner < surface.indices.length; corner++) {
          packed[3 * start + corner] = colours[surface.regionIds[Math.floor(corner / 3)]];
        }
      }
      attribute.needsUpdate = true;
    }
  }
}
