import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/scratch.js";
import { buildTimeout, checkout, createProject, expectRightAnswers, run } from "./project.js";

const project = scratchFolder()("project");

test("the latest commit installs from git, building as it must", { timeout: buildTimeout }, async () => {
  createProject(project);
  const commit = (await run(checkout, "git", ["rev-parse", "HEAD"])).trim();
  const source = `git+${pathToFileURL(checkout).href.replace(/\/$/, "")}#${commit}`;
  await run(project, "npm", ["install", "--no-audit", "--no-fund", "--prefer-offline", source]);

  expectRightAnswers(JSON.parse(await run(project, "node", ["import.mjs"])).answers);
  expect(await run(project, "node_modules/.bin/rayfacet", ["--version"])).toMatch(/^\d+\.\d+\.\d+/);
});
