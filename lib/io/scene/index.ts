export { readScene, type ReadSceneOptions } from "./read-scene.js";
