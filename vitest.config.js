import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

// These need a browser, a Redis server or a package registry, so each runs only when named: vitest run --mode queue.
const separateSuites = ["browser", "queue", "package"];

export default defineConfig(({ mode }) => ({
  resolve: { alias: { rayfacet: fileURLToPath(new URL("lib/index.ts", import.meta.url)) } },
  test: {
    ...(separateSuites.includes(mode)
      ? { include: [`test/${mode}/**/*.test.js`] }
      : { include: ["test/**/*.test.{js,ts}"], exclude: separateSuites.map((suite) => `test/${suite}/**`) }),
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
