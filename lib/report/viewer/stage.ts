import {
  AmbientLight,
  Box3,
  DirectionalLight,
  OrthographicCamera,
  Scene,
  Vector2,
  Vector3,
  WebGLRenderer,
} from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import type { Vec3 } from "../../vector.js";

/** Where the camera stands. From the top it leans a hair towards -y, so that y points up the screen. */
export const VIEWPOINTS = {
  Reset: [0.55, -1, 0.62],
  Top: [0, -1e-5, 1],
  Bottom: [0, -1e-5, -1],
  Front: [0, -1, 0],
  Side: [1, 0, 0],
} satisfies Record<string, Vec3>;

const MARGIN = 1.25;
const MOST_LANDMARKS = 30_000;
/** The share of a colour that shows whichever way a face is turned; one that faces the reader has it all. */
const AMBIENT = 0.45;

/** Canvas, camera and orbit controls. The projection is parallel, so that one scale bar holds for the whole picture. */
export class Stage {
  readonly scene = new Scene();
  readonly camera = new OrthographicCamera();
  readonly canvas: HTMLCanvasElement;
  /** Called after each frame. */
  onDraw = (): void => undefined;
  readonly #world = new Scene();
  readonly #renderer: WebGLRenderer;
  readonly #controls: OrbitControls;
  readonly #halfSize: Vector3;
  /** Half the width and height that the device takes up from the chosen viewpoint. */
  readonly #fit = new Vector2(1, 1);
  readonly #landmarks: Vector3[] = [];
  #isPending = false;

  /** Undefined where the browser has no WebGL. */
  static create(halfSize: Vec3): Stage | undefined {
    const canvas = document.createElement("canvas");
    const context = canvas.getContext("webgl2", { antialias: true, preserveDrawingBuffer: true });
    return context ? new Stage(new WebGLRenderer({ canvas, context, alpha: true }), halfSize) : undefined;
  }

  private constructor(renderer: WebGLRenderer, halfSize: Vec3) {
    this.#renderer = renderer;
    this.canvas = renderer.domElement;
    this.#halfSize = new Vector3(...halfSize);
    // The device is drawn with a radius of 1, since shaders overflow on a scene in nanometres or in parsecs.
    this.scene.scale.setScalar(1 / (this.#halfSize.length() || 1));
    this.#halfSize.normalize();
    const headlight = new DirectionalLight(0xffffff, Math.PI * (1 - AMBIENT));
    headlight.position.set(0.2, 0.3, 1);
    this.camera.add(headlight, headlight.target).up.set(0, 0, 1);
    this.#world.add(this.scene, this.camera, new AmbientLight(0xffffff, Math.PI * AMBIENT));
    this.#controls = new OrbitControls(this.camera, this.canvas);
    this.#controls.zoomToCursor = true;
    this.#controls.addEventListener("change", () => this.redraw());
    this.canvas.addEventListener("webglcontextrestored", () => this.redraw());
    new ResizeObserver(() => this.redraw()).observe(this.canvas);
  }

  /** The scene's lengths per CSS pixel. */
  get lengthPerPixel(): number {
    return (2 * this.camera.top) / this.camera.zoom / this.canvas.clientHeight / this.scene.scale.x;
  }

  /** Tells the camera what is drawn, as flat points. It frames those within the view's size, and can reach all. */
  survey(clouds: ArrayLike<number>[]): void {
    const unit = this.scene.scale.x;
    const framed = new Box3(this.#halfSize.clone().negate(), this.#halfSize.clone()).expandByScalar(1e-3);
    let farthest = 1;
    for (const cloud of clouds) {
      const stride = 3 * Math.ceil(cloud.length / (3 * MOST_LANDMARKS));
      for (let i = 0; i < cloud.length; i += stride) {
        const point = new Vector3().fromArray(cloud, i).multiplyScalar(unit);
        farthest = Math.max(farthest, point.length());
        if (framed.containsPoint(point)) this.#landmarks.push(point);
      }
    }
    [this.camera.near, this.camera.far] = [-4 - 3 * farthest, 4 + 3 * farthest];
  }

  lookFrom(direction: Vec3): void {
    const { camera } = this;
    const { target } = this.#controls;
    camera.position.set(...direction).normalize();
    camera.zoom = 1;
    camera.lookAt(0, 0, 0);
    const toCamera = camera.quaternion.clone().invert();
    const seen = new Box3().setFromPoints(this.#landmarks.map((point) => point.clone().applyQuaternion(toCamera)));
    const size = seen.getSize(new Vector3());
    if (size.x + size.y > 0) this.#fit.set(size.x / 2, size.y / 2);
    camera.position.add(seen.getCenter(target).applyQuaternion(camera.quaternion));
    this.#controls.update();
    this.redraw();
  }

  /** Moves a point of the scene to the middle of the picture, and turns about it from now on. */
  centreOn(point: Vector3): void {
    const shift = point.clone().multiply(this.scene.scale).sub(this.#controls.target);
    this.#controls.target.add(shift);
    this.camera.position.add(shift);
    this.#controls.update();
  }

  redraw(): void {
    if (this.#isPending) return;
    this.#isPending = true;
    requestAnimationFrame(() => {
      this.#isPending = false;
      this.#draw();
    });
  }

  #draw(): void {
    const { camera, canvas } = this;
    const size = new Vector2(canvas.clientWidth, canvas.clientHeight);
    if (size.x === 0 || size.y === 0) return;
    const ratio = Math.min(devicePixelRatio, 2);
    if (!size.equals(this.#renderer.getSize(new Vector2())) || ratio !== this.#renderer.getPixelRatio()) {
      this.#renderer.setDrawingBufferSize(size.x, size.y, ratio);
    }
    const aspect = size.x / size.y;
    const top = MARGIN * Math.max(this.#fit.y, this.#fit.x / aspect);
    Object.assign(camera, { top, bottom: -top, right: top * aspect, left: -top * aspect }).updateProjectionMatrix();
    this.#renderer.render(this.#world, camera);
    this.onDraw();
  }
}
