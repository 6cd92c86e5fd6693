// node exit.js SCENARIO: prints how far it got, and leaves the rest to Node.
import { batch, glassBall, jobs, longJobs, underWay } from "../jobs.js";

const mesh = glassBall(5);
const startLongJobs = (options) =>
  Promise.all(Object.values(longJobs).map((job) => underWay((given) => job(mesh, given), options)));

const scenarios = {
  async idle() {
    const options = { onProgress() {}, signal: new AbortController().signal };
    for (const job of Object.values(jobs)) await job(mesh, batch(100), options);
    return "idle";
  },
  unawaited() {
    void jobs.shapeDiameter(mesh, batch(5000)).then(() => console.log('"finished"'));
  },
  async aborted() {
    const controller = new AbortController();
    const running = await startLongJobs({ signal: controller.signal });
    controller.abort();
    return (await running[0].outcome).code;
  },
  async forced() {
    await startLongJobs();
    process.stdout.write('"exiting"', () => process.exit(0));
  },
};

const reached = await scenarios[process.argv[2]]();
if (reached) console.log(JSON.stringify(reached));
