const work = require("./work.cjs");

work(require("rayfacet")).then((result) => console.log(JSON.stringify(result)));
