// Reads the mesh that is named, measures it at every vertex, and prints this whole process's peak memory in bytes.
import { readFile } from "node:fs/promises";
import { readMesh, shapeDiameter } from "rayfacet";

await shapeDiameter(await readMesh(process.argv[2]));
// On Linux, maxRSS starts from what the parent process held.
const status = await readFile("/proc/self/status", "utf8").catch(() => "");
console.log(1024 * Number(/^VmHWM:\s*(\d+)/m.exec(status)?.[1] ?? process.resourceUsage().maxRSS));
