// The reference scenes beside pvtrace's compiled engine and a loop written for one of them, and on two threads.
import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { trace } from "rayfacet";
import type { Bench, Contender } from "../harness/bench.js";
import { referenceScenes } from "../scenes.js";
import { loadScene, sceneFile, type SceneName, tracing } from "../tracing.js";

const run = promisify(execFile);
const [PHOTONS, PEER_PHOTONS] = [4e6, 5e5];
const PVTRACE = "pvtrace's compiled engine";
const YARDSTICK = "plate_yardstick.cpp";
const unit = "photons";

/** It prints its own rate, so one run counts as one photon. */
async function yardstick(bench: Bench): Promise<Contender> {
  const source = bench.sharedFile(`reference/${YARDSTICK}`);
  if (source === undefined) {
    bench.missing.add(YARDSTICK);
    return { items: 1, run: undefined };
  }
  const program = join(bench.scratch, "plate_yardstick");
  await run(process.env.CXX ?? "c++", ["-std=c++20", "-O3", source, "-o", program]);
  const time = async (): Promise<number> =>
    1 / (JSON.parse((await run(program)).stdout) as { photonsPerSecond: number }).photonsPerSecond;
  return { items: 1, run: { time } };
}

async function measure(bench: Bench, name: SceneName): Promise<void> {
  const { emission, expected } = referenceScenes[name];
  const [scene, file, [recorder]] = [await loadScene(bench, name), sceneFile(bench, name), Object.keys(expected)];
  const peerArguments = [String(PEER_PHOTONS), emission, recorder];
  const pvtrace = file ? await bench.pythonPeer(PVTRACE, "photons.py", [file, ...peerArguments]) : undefined;
  const isPlate = name === "lsc-lumogen";
  const { recorders } = await trace(scene, { photons: PEER_PHOTONS, seed: 1, emission });
  const rates = await bench.rates({
    one: tracing(scene, PHOTONS, { emission }),
    loop: isPlate ? await yardstick(bench) : { items: 1, run: undefined },
    two: tracing(scene, PHOTONS, { emission, threads: 2 }),
    pvtrace: { items: PEER_PHOTONS, run: pvtrace },
  });
  pvtrace?.expectAnswer(recorders[recorder].photons / PEER_PHOTONS, 0.03);
  await bench.stopPeers();

  const row = { work: `trace, ${name}`, unit, ours: rates.one };
  if (isPlate) bench.compare({ ...row, beside: YARDSTICK, theirs: rates.loop, target: 0.65 });
  bench.compare({ ...row, beside: PVTRACE, theirs: rates.pvtrace, target: isPlate ? 6 : 4 });
  bench.compareThreads(row.work, unit, rates);
}

export default async function (bench: Bench): Promise<void> {
  for (const name of Object.keys(referenceScenes)) await measure(bench, name as SceneName);
}
