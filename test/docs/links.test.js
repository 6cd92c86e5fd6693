import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { pages, readPage, root } from "./pages.js";

function relativeLinksOf({ prose }) {
  const targets = [...prose.replace(/`[^`\n]*`/g, "").matchAll(/\]\(([^)\s]+)\)/g)].map(([, target]) => target);
  return targets.filter((target) => !/^[a-z]+:/.test(target));
}

/** As GitHub makes them from headings. */
function anchorsOf({ prose }) {
  return [...prose.matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

function resolves(link, from) {
  const [path, anchor] = link.split("#");
  const target = path === "" ? from : join(dirname(from), path);
  return existsSync(join(root, target)) && (anchor === undefined || anchorsOf(readPage(target)).includes(anchor));
}

test.for(pages.map((page) => [page.name, page]))("the links of %s resolve", ([name, page]) => {
  expect(relativeLinksOf(page).filter((link) => !resolves(link, name))).toEqual([]);
});

test("the README links to every page", () => {
  const [readme, ...topics] = pages;
  const linked = relativeLinksOf(readme);
  expect(topics.map(({ name }) => name).filter((name) => !linked.includes(name))).toEqual([]);
});
