import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { codeOf, factsOf } from "../../core/catalogue";
import type { Code, Six } from "../../core/types";
import { block, m } from "../math";
import { homeOf, OpenIn, Picture, useDial } from "../parts";
import { Step, type Steps } from "../Step";
import { GASKET, towardsCorners } from "../triangle";

const STRIP = 0.25;
const TILES = codeOf(
  [0, 0.5].flatMap((up): Six[] => [
    [STRIP, 0, 0, 0.5, 0, up],
    [1 - STRIP, 0, 0, 0.5, STRIP, up],
  ]),
);
const LARGE = 0.75;
const LOPSIDED = towardsCorners(1 - LARGE, 1 - LARGE, LARGE);

/** A code's density, where a slider sets the share that the `chosen` maps have between them. */
function useDensity(plain: Code, chosen: number[], label: string, first: number): [JSX.Element, number] {
  const [share, dial] = useDial(label, first, [0.05, 0.95, 0.01]);
  const code = useMemo((): Code => {
    const maps = plain.maps ?? [];
    const chance = (at: number): number =>
      chosen.includes(at) ? share / chosen.length : (1 - share) / (maps.length - chosen.length);
    return { maps: maps.map((map, at) => ({ ...map, p: chance(at) })) };
  }, [plain, share]);
  const figure = (
    <>
      <div class="panes">
        <Picture
          title="The set"
          subject={{ style: { chaos: {} }, code: plain }}
          home={homeOf(plain)}
          label="The attractor, coloured by map."
        />
        <Picture
          title="Where the points land"
          subject={{ style: { chaos: {} }, code, colouring: "density" }}
          home={homeOf(plain)}
          label="The same attractor, stronger where more points land."
        />
      </div>
      {dial}
      <OpenIn page="build" code={code} view={{ colouring: "density" }} />
    </>
  );
  return [figure, share];
}

function Shares(): JSX.Element {
  const [figure, top] = useDensity(GASKET, [2], "Top map's probability", 0.15);
  return (
    <Step
      text={
        <>
          <p>
            Map {m`i`} is picked with probability {m`p_i.`} That share of the points lands in its piece, and the same
            shares repeat inside each piece.
          </p>
          <p>
            So the probabilities do not change the set. They draw a <em>measure</em> on it: a rule {m`μ`} that gives
            each region its share of the points.
          </p>
        </>
      }
      proofTitle="The measure is a fixed point too"
      proof={
        <>
          <p>
            A point lands in a region {m`B`} when map {m`i`} is picked and the point was in {m`w_i^{-1}(B).`} So
          </p>
          {block`μ(B) = ∑_i~p_i~μ(w_i^{-1}(B))`}
          <p>
            Exactly one measure of total 1 obeys this. With probability 1, the share of the game's points in a region
            tends to it, if the region's edge has no share of its own. That is Elton's ergodic theorem.
          </p>
        </>
      }
      task="Make the top piece get twice as many points as the other two together."
      hint="The three shares add up to 1."
      check={() =>
        Math.abs(top - 2 / 3) < 0.015
          ? [true, "Two points in three land in the top piece, and four in nine in its own top piece."]
          : [false, `It gets ${(top / (1 - top)).toFixed(2)} times as many.`]
      }
    >
      {figure}
    </Step>
  );
}

function Tiles(): JSX.Element {
  const [figure, left] = useDensity(TILES, [0, 2], "Left column's probability", 0.5);
  return (
    <Step
      text={
        <>
          <p>
            Suppose that the pieces <em>tile an area</em>, with no overlap. Then the picture is even when each map's
            probability is its share of the area, {m`|det~A_i|.`}
          </p>
          <p>
            This site starts from that rule. It also gives every map at least 8% of an equal share, or a flat one such
            as the fern's stem would get no points.
          </p>
        </>
      }
      task="These four pieces tile a square. Make its shade even."
      hint="What share of the square’s width is the left column?"
      check={() =>
        Math.abs(left - STRIP) < 0.015
          ? [true, "A quarter of the area gets a quarter of the points."]
          : [false, `The left column gets too ${left > STRIP ? "many" : "few"}.`]
      }
    >
      {figure}
    </Step>
  );
}

function Fractals(): JSX.Element {
  const [figure, top] = useDensity(LOPSIDED, [2], "Top map's probability", 0.82);
  const even = LARGE ** (factsOf(LOPSIDED).dimension?.value ?? 0);
  return (
    <Step
      text={
        <>
          <p>Most fractals have no area, and then going by area favours the large pieces too much.</p>
          <p>
            For undistorted copies that at most touch, a copy at scale {m`s_i`} holds a share {m`s_i^D`} of the set.{" "}
            {m`D`} is the <em>dimension</em>, which makes those shares add up to 1. The even choice is {m`p_i = s_i^D.`}
          </p>
        </>
      }
      task="The scales here are 3/4, 1/4 and 1/4, and D is 1.33. The slider starts where area would put it. Make the picture even."
      hint="Work out 0.75 to the power 1.33."
      check={() =>
        Math.abs(top - even) < 0.02
          ? [true, "Pieces of one size now get equal shares, wherever they are."]
          : [false, `The top gets too ${top > even ? "many" : "few"}.`]
      }
    >
      {figure}
    </Step>
  );
}

export const STEPS: Steps = [
  ["Shares of the points", Shares],
  ["Even on an area", Tiles],
  ["Even on a fractal", Fractals],
];
