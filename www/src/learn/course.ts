// The lessons and the puzzles, in order. Their ids are in links and in saved progress, so they never change.
import type { Lesson } from "./parts";

export const LESSONS: { id: string; title: string; load(): Promise<Lesson> }[] = [
  { id: "contractions", title: "Contractions and fixed points", load: () => import("./lessons/contractions") },
  { id: "hausdorff", title: "The Hausdorff distance", load: () => import("./lessons/hausdorff") },
  { id: "attractor", title: "The attractor", load: () => import("./lessons/attractor") },
  { id: "chaos-game", title: "The chaos game", load: () => import("./lessons/chaos-game") },
  { id: "addresses", title: "Addresses and code space", load: () => import("./lessons/addresses") },
  { id: "drawing", title: "Drawing well", load: () => import("./lessons/drawing") },
  { id: "collage", title: "The collage theorem", load: () => import("./lessons/collage") },
  { id: "stability", title: "Stability and robustness", load: () => import("./lessons/stability") },
  { id: "dimension", title: "Dimension", load: () => import("./lessons/dimension") },
  { id: "inverse", title: "The inverse problem", load: () => import("./lessons/inverse") },
  { id: "genetic", title: "Genetic algorithms", load: () => import("./lessons/genetic") },
  { id: "beyond", title: "Beyond affine maps", load: () => import("./lessons/beyond") },
];

/** Each id is a preset's. */
export const PUZZLES: { id: string; hint: string }[] = [
  { id: "gasket", hint: "Every copy is half the size, and none is turned." },
  { id: "cantor-dust", hint: "Every copy is a third of the size. Snap helps." },
  { id: "vicsek", hint: "Think of a three-by-three grid, with its corners left out." },
  { id: "bedford", hint: "The copies shrink more across than upwards: a third by a half." },
  { id: "koch", hint: "All are a third of the size. The middle two are turned by 60°, one each way." },
  { id: "l-shape", hint: "All are half the size, and two of them are mirrored." },
  { id: "levy", hint: "Each copy is turned by 45°, one each way, and scaled by 1/√2." },
  { id: "heighway", hint: "Both are scaled by 1/√2. One is turned by 45° and the other by 135°." },
  { id: "spiral", hint: "One copy is nearly the whole spiral, turned a little. The other is the outermost bud." },
  { id: "twig", hint: "Two copies are mirrored. One of those holds the twig's foot." },
  { id: "tree", hint: "Three copies are boughs. The trunk is the whole tree, squashed nearly flat." },
  { id: "fern", hint: "One copy is everything but the two lowest leaves. Those are the other two." },
];
