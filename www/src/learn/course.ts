// The lessons and the puzzles, in order. Their ids are in links and in saved progress, so they never change.
import { withParts } from "../core/wasm";
import { SAMPLE } from "../shapes/sample-photo";
import type { Steps } from "./Step";

export interface Lesson {
  id: string;
  title: string;
  /** How many steps it has, and the preset that stands for it, for the contents. */
  steps: number;
  picture: string;
  load(): Promise<{ STEPS: Steps }>;
}

export const LESSONS: Lesson[] = [
  {
    id: "contractions",
    title: "Contractions and fixed points",
    steps: 3,
    picture: "spiral",
    load: () => import("./lessons/contractions"),
  },
  {
    id: "reading",
    title: "Reading maps off a picture",
    steps: 3,
    picture: "koch",
    load: () => import("./lessons/reading"),
  },
  {
    id: "hausdorff",
    title: "The Hausdorff distance",
    steps: 3,
    picture: "l-shape",
    load: () => import("./lessons/hausdorff"),
  },
  { id: "attractor", title: "The attractor", steps: 4, picture: "gasket", load: () => import("./lessons/attractor") },
  {
    id: "chaos-game",
    title: "The chaos game",
    steps: 4,
    picture: "pentagon",
    load: () => import("./lessons/chaos-game"),
  },
  {
    id: "measures",
    title: "What the probabilities draw",
    steps: 3,
    picture: "bedford",
    load: () => import("./lessons/measures"),
  },
  {
    id: "addresses",
    title: "Addresses and code space",
    steps: 3,
    picture: "carpet",
    load: () => import("./lessons/addresses"),
  },
  {
    id: "shift",
    title: "The shift, and why the game works",
    steps: 3,
    picture: "vicsek",
    load: () => import("./lessons/shift"),
  },
  { id: "drawing", title: "Drawing well", steps: 2, picture: "barnsley-fern", load: () => import("./lessons/drawing") },
  { id: "collage", title: "The collage theorem", steps: 3, picture: "leaf", load: () => import("./lessons/collage") },
  {
    id: "stability",
    title: "Stability and robustness",
    steps: 3,
    picture: "twig",
    load: () => import("./lessons/stability"),
  },
  { id: "dimension", title: "Dimension", steps: 3, picture: "cantor-dust", load: () => import("./lessons/dimension") },
  {
    id: "inverse",
    title: "The inverse problem",
    steps: 3,
    picture: "snowflake",
    load: () => import("./lessons/inverse"),
  },
  { id: "genetic", title: "Genetic algorithms", steps: 4, picture: "rand2", load: () => import("./lessons/genetic") },
  {
    id: "structure",
    title: "Fixed sets, graphs and L-systems",
    steps: 3,
    picture: "pythagoras",
    load: () => withParts(import("./lessons/structure"), "grammars"),
  },
  { id: "beyond", title: "Beyond affine maps", steps: 4, picture: "no-repeat", load: () => import("./lessons/beyond") },
  { id: "space", title: "Three dimensions", steps: 2, picture: "sponge", load: () => import("./lessons/space") },
  {
    id: "recognition",
    title: "Recognition",
    steps: 2,
    picture: "heighway",
    load: () => import("./lessons/recognition"),
  },
  {
    id: "interpolation",
    title: "Fractal interpolation",
    steps: 2,
    picture: "takagi",
    load: () => import("./lessons/interpolation"),
  },
  { id: "photos", title: "Whole photos", steps: 3, picture: SAMPLE.preset, load: () => import("./lessons/photos") },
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
