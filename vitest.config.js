import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: { rayfacet: fileURLToPath(new URL("lib/index.ts", import.meta.url)) } },
  test: { include: ["test/**/*.test.{js,ts}"], testTimeout: 120_000, hookTimeout: 120_000 },
});
