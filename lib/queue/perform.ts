import type { RunOptions } from "../engine/job.js";
import { Mesh } from "../geometry/mesh.js";
import { damaged, unpackRecord } from "../portable/blobs.js";
import type { ModelData } from "../portable/pack.js";
import { Unpacker } from "../portable/unpack.js";
import { shapeDiameter } from "../query/shape-diameter.js";
import { Scene } from "../scene/scene.js";
import { trace } from "../trace/trace.js";
import { checkOptions, instance, oneOf, text } from "../validate.js";
import type { Store } from "./store.js";
import type { Task } from "./task.js";

const OPTIONS = {
  trace: ["photons", "firstPhoton", "seed", "emission", "maxEvents", "keepPaths"],
  sdf: ["at", "indices", "points", "directions", "method", "rays", "coneAngle", "smooth", "normalize"],
};

/** Carries out tasks, one at a time. A task is input like any other: checked, and never run as code. */
export class Performer {
  readonly #store: Store;
  readonly #unpacker: Unpacker;
  #last: { hash: string; model: object } | undefined;

  constructor(store: Store) {
    this.#store = store;
    this.#unpacker = new Unpacker(store.getBlob);
  }

  async perform(task: Task, running: RunOptions): Promise<object> {
    checkOptions("a job", task, ["kind", "model", "options"]);
    const kind = oneOf("the kind of a job", task.kind, ["trace", "sdf"]);
    checkOptions("the options of a job", task.options, ["plain", "arrays"]);
    const given = await unpackRecord(task.options, this.#store.getBlob);
    checkOptions(`a job of the kind ${kind}`, given, OPTIONS[kind]);
    const model = await this.#model(text("the model of a job", task.model));
    const options = { ...given, ...running };
    if (kind === "sdf") return shapeDiameter(instance("the model of an sdf job", model, Mesh), options);
    return trace(instance("the model of a trace job", model, Scene), options);
  }

  async #model(hash: string): Promise<object> {
    if (this.#last?.hash === hash) return this.#last.model;
    const json = (await this.#store.getBlob(hash)).toString();
    let data: ModelData;
    try {
      data = JSON.parse(json) as ModelData;
    } catch {
      throw damaged("its model is not JSON");
    }
    this.#last = { hash, model: await this.#unpacker.unpack(data) };
    return this.#last.model;
  }
}
