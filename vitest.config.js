import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

// These need a browser, a Redis server or a package registry, so each runs only when named: vitest run --mode queue.
const separateSuites = ["browser", "queue", "package"];

// These measure time and memory, which the sanitizers and neighbouring tests distort.
const resourceTests = "test/server/resources/**/*.test.js";

// These start a process for each sample, which is slow under the sanitizers.
const docsTests = "test/docs/**";

function projects(mode) {
  if (separateSuites.includes(mode)) return [{ name: mode, include: [`test/${mode}/**/*.test.js`] }];
  const main = {
    name: "main",
    include: ["test/**/*.test.{js,ts}"],
    exclude: [resourceTests, ...separateSuites.map((suite) => `test/${suite}/**`)],
  };
  const resources = {
    name: "resources",
    include: [resourceTests],
    fileParallelism: false,
    sequence: { groupOrder: 1 },
  };
  return mode === "sanitized" ? [{ ...main, exclude: [...main.exclude, docsTests] }] : [main, resources];
}

export default defineConfig(({ mode }) => ({
  test: {
    projects: projects(mode).map((project) => ({
      resolve: { alias: { rayfacet: fileURLToPath(new URL("lib/index.ts", import.meta.url)) } },
      test: { ...project, testTimeout: mode === "sanitized" ? 600_000 : 120_000, hookTimeout: 120_000 },
    })),
  },
}));
