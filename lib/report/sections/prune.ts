import type { Block, Section } from "../page.js";

function isEmpty(block: Block): boolean {
  if (block.type === "table") return block.rows.length === 0;
  if (block.type === "figures") return block.figures.length === 0;
  if (block.type === "bars") return block.bars.length === 0;
  return block.type === "curves" && block.series.length === 0;
}

/** Leaves out the blocks, and then the sections, that have nothing to show. */
export function withContent(sections: Section[]): Section[] {
  return sections
    .map(({ title, blocks }) => ({ title, blocks: blocks.filter((block) => !isEmpty(block)) }))
    .filter(({ blocks }) => blocks.length > 0);
}
