// What the page says of a photo's code.
import type { BlockFacts, PhotoFacts } from "../core/types";
import { counted, grouped, percent } from "../ui/controls";

export const copiesIn = ({ blocks }: PhotoFacts): number => blocks.filter(({ source }) => source).length;

/** Such as "A photo, made of 380 pieces of itself". */
export function photoTitle(facts: PhotoFacts, whose = "A"): string {
  const copies = copiesIn(facts);
  return `${whose} photo, made of ${copies > 0 ? `${counted(copies, "piece")} of itself` : counted(facts.blocks.length, "flat block")}`;
}

export const bytesInWords = (bytes: number): string => `${grouped(bytes)} bytes`;

export const decibels = (psnr: number | undefined): string =>
  psnr === undefined ? "–" : Number.isFinite(psnr) ? `${psnr.toFixed(1)} dB` : "exact";

const TURNS: Record<number, string> = {
  90: "turned a quarter to the right",
  180: "turned upside down",
  270: "turned a quarter to the left",
};

export function blockInWords({ source }: BlockFacts): string {
  if (!source) return "This block is one flat colour, and copies nothing.";
  const { isMirrored, turn, contrast } = source;
  const changes = ["shrunk to half", isMirrored && "mirrored", TURNS[turn], contrast < 0 && "made negative"];
  return `This block is a copy of the dashed one: ${changes.filter(Boolean).join(", ")}, at ${percent(Math.abs(contrast), 0)} of its contrast.`;
}
