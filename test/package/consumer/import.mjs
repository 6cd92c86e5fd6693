import * as rayfacet from "rayfacet";
import work from "./work.cjs";

console.log(JSON.stringify(await work(rayfacet)));
