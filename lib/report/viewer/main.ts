import type { Block, Page } from "../page.js";
import { chartCard } from "./charts.js";
import { button, element } from "./dom.js";
import { loadPage } from "./load.js";
import { figureRow, tableCard } from "./tables.js";
import { viewCard } from "./view.js";

function themeButton(): HTMLElement {
  const root = document.documentElement;
  const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
  const follow = (): void => void root.classList.toggle("dark", systemIsDark.matches);
  systemIsDark.addEventListener("change", follow);
  follow();
  return button("Light / dark", () => root.classList.toggle("dark"));
}

function blockElement(block: Block): HTMLElement {
  if (block.type === "table") return tableCard(block);
  return block.type === "figures" ? figureRow(block) : chartCard(block);
}

function show({ title, summary, warnings, view, sections }: Page): void {
  const heading = element("div", "", element("h1", "", title), element("p", "note", summary));
  const main = element("main", "", element("header", "", heading, themeButton()));
  document.body.append(main);
  if (warnings.length > 0) main.append(element("ul", "warnings", ...warnings.map((line) => element("li", "", line))));
  main.append(viewCard(view, title));
  for (const section of sections) {
    const blocks = element("div", "blocks", ...section.blocks.map(blockElement));
    main.append(element("section", "", element("h2", "", section.title), blocks));
  }
  main.append(element("footer", "note", "Made by rayfacet, with three.js and Observable Plot."));
}

loadPage()
  .then(show)
  .catch((error: unknown) => {
    document.body.prepend(element("p", "warnings", `This report cannot be shown: ${String(error)}`));
    throw error;
  })
  .finally(() => document.body.classList.add("ready"));
