// node out-of-memory.js SCENARIO: tries one piece of work with more and more memory to spare, and prints the outcomes.
import { castRays, Light, Mesh, Node, Recorder, Scene, Sphere, trace } from "rayfacet";
import { icosphere } from "../../support/meshes.js";
import { batch, glassBall, jobs } from "../jobs.js";
import { limitMemory } from "./memory-limit.js";

const small = glassBall(2);

/** Each prepares its input, and returns the work. */
const scenarios = {
  tree() {
    const mesh = new Mesh(icosphere(8));
    return () => jobs.castRays(mesh, batch(1));
  },
  rays() {
    const [origins, directions] = [new Float32Array(6e6), new Float32Array(6e6).fill(1)];
    return () => castRays(small, { origins, directions });
  },
  hits() {
    const input = batch(1e6);
    return () => jobs.castAllRays(small, input);
  },
  histogram() {
    const histograms = [{ quantity: "wavelength", min: 400, max: 800, bins: 4e6 }];
    const recorders = [new Recorder({ name: "all", event: "exited", histograms })];
    const light = new Light({ wavelength: 500 });
    const world = new Node({ name: "world", geometry: new Sphere({ radius: 1 }), recorders });
    new Node({ name: "lamp", parent: world, light });
    return () => trace(new Scene(world), { photons: 1e4 });
  },
};

// Threads start first, as they will have in a server, so that their stacks are not what fails.
await jobs.shapeDiameter(small, batch(5000));
const work = scenarios[process.argv[2]]();
// A histogram's result lies on the JavaScript heap, and Node does not survive a failure to grow that.
const growth = process.argv[2] === "histogram" ? 64 : 1.3;
const outcomes = [];
for (let megabytes = 16; outcomes.at(-1) !== "done" && megabytes < 2000; megabytes = Math.ceil(growth * megabytes)) {
  const lift = limitMemory(megabytes);
  outcomes.push(
    await work().then(
      () => "done",
      (error) => error.code ?? String(error),
    ),
  );
  lift();
}
console.log(JSON.stringify(outcomes));
