/** Tableau's ten without its grey, which is kept for surfaces that have no facet or tag. */
const CATEGORIES = ["#4e79a7", "#f28e2c", "#59a14f", "#e15759", "#af7aa1", "#edc949", "#76b7b2", "#ff9da7", "#9c755f"];
const GOLDEN_ANGLE = 137.508;

export function categoryColour(index: number): string {
  if (index < CATEGORIES.length) return CATEGORIES[index];
  return `hsl(${((index * GOLDEN_ANGLE) % 360).toFixed(1)}, 62%, ${[44, 56, 68][index % 3]}%)`;
}
