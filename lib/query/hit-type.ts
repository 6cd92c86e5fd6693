/** What part of a surface was met. */
export const HitType = Object.freeze({ Vertex: 0, Edge: 1, Face: 2 } as const);
export type HitType = (typeof HitType)[keyof typeof HitType];
