// Animated pictures. Each frame is a draft, with as many pixels as can be painted in time.
import { placeKey } from "../core/catalogue";
import type { Code, PaintRequest, Point, Style } from "../core/types";
import { core } from "../core/wasm";

/** The time that a draft should take, which allows 25 of them a second. */
const DRAFT_MILLISECONDS = 34;
/** The fewest pixels along a draft's longer side. A device too slow for that drops frames instead. */
const SMALLEST_DRAFT = 220;
/**
 * A glide is the animation from one code to the next. It lasts this many times as long as the gap between those codes,
 * so that it is still moving when another arrives.
 */
const GLIDE_SLACK = 1.3;
const SHORTEST_GLIDE = 120;
/** A full picture would delay the next drafts, so it waits until nothing has changed for this long. */
export const SETTLING_MILLISECONDS = 180;

export interface Manner {
  /** Copies glide to each new code's places, in at most this many milliseconds. */
  glide?: number;
  /** Makes the picture an endless animation, by giving the style to paint at each time. */
  play?(seconds: number): Style;
}

/** How large a draft can be and still be painted in time. */
export class DraftSize {
  private side = 400;
  private full = 0;

  /** `milliseconds` is how long one may take. */
  constructor(private milliseconds: number = DRAFT_MILLISECONDS) {}

  sizeFor(size: Point): Point {
    this.full = Math.max(...size);
    return size.map((side) => Math.max(1, Math.round(side * Math.min(1, this.side / this.full)))) as Point;
  }

  /** Adjusts the size of later drafts, given how long the last one took. */
  timed(milliseconds: number): void {
    const factor = Math.min(Math.max((this.milliseconds / milliseconds) ** 0.25, 0.85), 1.05);
    this.side = Math.max(SMALLEST_DRAFT, Math.min(this.side * factor, this.full));
  }
}

export class Motion {
  manner: Manner = {};
  readonly drafts = new DraftSize();

  private goal?: PaintRequest;
  private from?: Code;
  private changedAt = 0;
  private duration = 0;
  private isDrafted = true;

  /** Sets the next picture to show. Returns true if drafts will lead up to it. */
  aim(request: PaintRequest): boolean {
    const [now, old, { glide = 0, play }] = [performance.now(), this.goal, this.manner];
    const isSameScene = old?.shape === request.shape && placeKey(old?.code) === placeKey(request.code);
    const isHurried = now - this.changedAt < SETTLING_MILLISECONDS && String(old?.region) !== String(request.region);
    if (old?.code !== request.code) {
      this.from = glide > 0 && isSameScene && request.code ? this.codeAt(now) : undefined;
      this.duration = this.from ? Math.min(Math.max(GLIDE_SLACK * (now - this.changedAt), SHORTEST_GLIDE), glide) : 0;
      this.changedAt = now;
    } else if (now >= this.changedAt + this.duration) [this.from, this.duration, this.changedAt] = [undefined, 0, now];
    [this.goal, this.isDrafted] = [request, !(this.from || play || (isHurried && request.style === "nested"))];
    return !this.isDrafted;
  }

  /** The draft to paint now. If there is none, true means wait, and false means paint the full picture. */
  next(): PaintRequest | boolean {
    const [now, { goal }, { play }] = [performance.now(), this, this.manner];
    const age = now - this.changedAt;
    if (!goal || this.isDrafted) return !!this.from && age < this.duration + SETTLING_MILLISECONDS;
    this.isDrafted = !play && age >= this.duration;
    return {
      ...goal,
      size: this.drafts.sizeFor(goal.size),
      code: this.codeAt(now),
      style: play?.(now / 1000) ?? goal.style,
    };
  }

  private codeAt(time: number): Code | undefined {
    const [code, share] = [this.goal?.code ?? undefined, (time - this.changedAt) / this.duration];
    return code && this.from && share < 1 ? core.glide(this.from, code, share) : code;
  }
}
