import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { preset } from "../../core/catalogue";
import type { Jump } from "../../core/types";
import { core } from "../../core/wasm";
import { Button, Figures, grouped, percent, Slider } from "../../ui/controls";
import { JumpArrow } from "../../ui/JumpArrow";
import { Plot } from "../../ui/Plot";
import { block, m } from "../math";
import { Exercise, homeOf, OpenIn, Pane, type Verdict } from "../parts";

export function Text(): JSX.Element {
  return (
    <>
      <p>
        Copying whole pictures is slow. The <em>chaos game</em>, or random iteration algorithm, needs only one point.
        Pick a map at random, move the point by it, plot it, and repeat:
      </p>
      {block`x_{n+1} = w_{i_n}(x_n)`}
      <p>
        Every map sends the attractor into itself, so a point that starts on it stays on it. And a long random run of
        maps contains every short run, so sooner or later the point visits every small piece.
      </p>
      <p>
        Map {m`i`} is picked with probability {m`p_i`}. That is the share of the points that land in its piece, and the
        same shares repeat inside each piece. So the probabilities set the <em>density</em>. They do not change the set:
        as long as none is zero, the same attractor appears in the end, though some parts may take very long.
      </p>
      <p>
        For an even picture, give each map a probability in proportion to its area, {m`|det~A_i|`}. That is what this
        site does unless you say otherwise.
      </p>
    </>
  );
}

export function Figure(): JSX.Element {
  const [top, setTop] = useState(0.33);
  const [points, setPoints] = useState(0);
  const [seen, setSeen] = useState<{ points: number; jump: Jump | null }>({ points: 0, jump: null });
  const [nudges, setNudges] = useState(0);
  const code = useMemo(() => core.editCode(preset("gasket"), { setProbability: { map: 2, probability: top } }), [top]);
  const one = (): void => {
    setPoints(0);
    setNudges(nudges + 1);
  };
  const check = (): Verdict =>
    Math.abs(top - 2 / 3) < 0.015
      ? [true, "Two points in three now land in the top piece, and the triangle is still the same set."]
      : [false, `The top piece gets ${(top / (1 - top)).toFixed(2)} times as many points as the other two together.`];
  return (
    <>
      <div class="panes">
        <Pane title="Point by point">
          <Plot
            subject={{ style: { chaos: { points: points || 5000 } }, code }}
            home={homeOf(preset("gasket"))}
            pace={points ? undefined : 0}
            nudges={nudges}
            label={`${seen.points} points of the chaos game.`}
            onFrame={({ points, jump }) => setSeen({ points, jump })}
            overlay={(screen) => seen.jump && <JumpArrow jump={seen.jump} screen={screen} />}
          />
        </Pane>
        <Pane title="Density, in the long run">
          <Plot
            subject={{ style: { chaos: {} }, code, colouring: "density" }}
            home={homeOf(preset("gasket"))}
            label="The same attractor, darker where more points land."
          />
        </Pane>
      </div>
      <div class="row">
        <Button onClick={one}>One point</Button>
        {[100, 2000, 100_000].map((count) => (
          <Button key={count} pressed={points === count} onClick={() => setPoints(count)}>
            {grouped(count)}
          </Button>
        ))}
        <Slider
          label="Top map's probability"
          min={0.02}
          max={0.96}
          step={0.01}
          value={top}
          text={top.toFixed(2)}
          onChange={setTop}
        />
      </div>
      <Figures
        items={[
          ["Points", grouped(seen.points)],
          ["Top piece's share", percent(top, 0)],
          ["Its own top piece's", percent(top * top, 0)],
        ]}
      />
      <Exercise check={check}>Make the top piece get twice as many points as the other two together.</Exercise>
      <OpenIn page="build" code={code} view={{ colouring: "density" }} />
    </>
  );
}
