// node junk-public.js GROUP [NAME...]: spoils a valid call of each public function, and prints those that fail badly.
import { RayfacetError } from "rayfacet";
import { announce, spoiled } from "./junk.js";

const [group, ...wanted] = process.argv.slice(2);
const { calls: known } = await import(`./${group}-calls.js`);
const calls = known.filter(([name]) => wanted.length === 0 || wanted.includes(name));

const faults = [];
for (const [name, call, ...valid] of calls) {
  await call(...valid);
  for (const [change, args] of spoiled(valid)) {
    announce(name + change);
    try {
      await call(...args);
    } catch (error) {
      if (!(error instanceof RayfacetError) || error.code === "INTERNAL") faults.push(`${name}${change}: ${error}`);
    }
  }
}
console.log(JSON.stringify(faults));
