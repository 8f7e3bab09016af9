import type { Decoded } from "./decode";

/** Outlines in a box 100 units square. */
export const SILHOUETTES: Record<string, { name: string; path: string }> = {
  heart: {
    name: "Heart",
    path: "M50 91C34 76 6 58 6 33 6 19 17 10 29 10c10 0 17 6 21 15 4-9 11-15 21-15 12 0 23 9 23 23 0 25-28 43-44 58z",
  },
  oak: {
    name: "Oak leaf",
    path: "M49 97V80C38 80 27 76 26 69c0-4 7-4 11-4-8-4-19-9-18-16 1-5 11-2 18 0-6-6-14-13-11-19 3-4 10 1 15 4-3-7-7-15-3-18 2-1 4 1 6 2 0-7 2-15 7-15s7 8 6 15c3-2 6-4 8-2 3 4-2 12-5 18 5-4 13-8 15-3 2 6-6 12-12 18 8-2 18-4 19 1 0 7-11 11-19 15 5 0 12 1 11 5-2 7-12 10-22 10v17z",
  },
  cat: {
    name: "Cat",
    path: "M27 5l10 10h11L58 5l2 20c0 7-3 12-7 15 13 8 20 24 19 44 9-1 13-7 11-16-2-8-1-15 5-18l3 5c-3 3-2 7-1 12 3 15-5 26-21 26H27c-4 0-4-6 1-7 1-12-4-22-1-34 1-5 3-8 6-11-5-3-8-9-8-16z",
  },
  fish: {
    name: "Fish",
    path: "M3 51c8-13 19-19 31-21 4-9 14-14 26-14-3 5-4 11-3 16 8 3 14 8 19 13 5-8 12-13 21-15-3 7-6 14-6 21s3 13 6 20c-9-1-16-6-21-14-7 6-15 10-24 12 0 5 1 9 4 13-9 0-16-5-20-12C22 69 11 63 3 51zm16-4a3 3 0 1 0 6 0 3 3 0 1 0-6 0z",
  },
  bird: {
    name: "Swallow",
    path: "M4 14c22 2 38 12 48 26 4-6 10-10 16-9l9-3-4 8c0 6-3 11-8 15 12 10 18 26 17 44-7-14-16-25-29-31-5 3-10 5-14 7L27 95l3-24-24 2 26-11c2-4 5-8 8-12C33 35 20 22 4 14z",
  },
  pine: { name: "Pine", path: "M50 3l16 24-8-1 18 25-10-2 22 30-32-4v21H44V75l-32 4 22-30-10 2 18-25-8 1z" },
  star: { name: "Star", path: "M50 5l11 33h35L68 59l11 33-29-20-29 20 11-33L4 38h35z" },
};

export function drawSilhouette(path: string): Decoded {
  const side = 280;
  const canvas = Object.assign(document.createElement("canvas"), { width: side, height: side });
  const context = canvas.getContext("2d");
  context?.scale(side / 100, side / 100);
  context?.fill(new Path2D(path), "evenodd");
  return { source: canvas, size: [side, side] };
}
