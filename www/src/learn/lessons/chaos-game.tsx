import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { preset } from "../../core/catalogue";
import type { Point } from "../../core/types";
import { core } from "../../core/wasm";
import { grouped } from "../../ui/controls";
import { block, m } from "../math";
import { homeOf, OpenIn, Picture, useDial, useOptions } from "../parts";
import { Step, type Steps, useQuestion } from "../Step";
import { GASKET, HOME, Trail, Triangle } from "../triangle";

const FAR: Point = [-0.45, 1.05];

/** The same run of maps on every visit, as good as random. */
function luck(count: number): number[] {
  let state = 7;
  return Array.from({ length: count }, () => {
    state = (state * 48271) % 2147483647;
    return (state >> 8) % 3;
  });
}

function Jumping(): JSX.Element {
  const [jumps, dial] = useDial("Jumps", 2, [0, 20]);
  const points = [FAR, ...core.orbit(GASKET, FAR, luck(jumps))];
  return (
    <Step
      text={
        <>
          <p>
            Copying whole pictures is slow. The <em>chaos game</em>, or random iteration algorithm, needs only one
            point. Pick a map at random, move the point by it, and repeat:
          </p>
          {block`x_{n+1} = w_{i_n}(x_n)`}
          <p>
            The point may start anywhere. Each jump multiplies its distance from the attractor by at most {m`s,`} so a
            program just throws the first few points away.
          </p>
        </>
      }
      proofTitle="Why it closes in"
      proof={
        <p>
          Let {m`a`} be the point of the attractor that is nearest to {m`x.`} Every map sends the attractor into itself,
          so {m`w_i(a)`} is on it too, and is at most {m`s~|x - a|`} from {m`w_i(x).`}
        </p>
      }
      task="Here s = 1/2. Jump until the point is sure to be within a thousandth of its first distance."
      hint="How many halvings make less than a thousandth?"
      check={() =>
        jumps >= 10
          ? [true, "Ten jumps are enough, whichever maps come up."]
          : [false, `It could still be at 1/${2 ** jumps} of that distance.`]
      }
    >
      <Triangle
        title="One point, jumping"
        label={`A point that starts far from the gasket, after ${jumps} jumps.`}
        home={[-0.55, -0.1, 1.1, 1.15]}
        overlay={(screen) => <Trail points={points} screen={screen} />}
      />
      {dial}
    </Step>
  );
}

function Everywhere(): JSX.Element {
  const [top, dial] = useDial("Top map's probability", 0.3, [0, 0.9, 0.02]);
  const [points, choice] = useOptions(
    "Points",
    [2000, 100, 200_000].map((count) => [count, grouped(count)]),
  );
  const code = useMemo(
    () =>
      core.editCode(
        GASKET,
        top > 0 ? { setProbability: { map: 2, probability: top } } : { remove: { item: { kind: "map", index: 2 } } },
      ),
    [top],
  );
  return (
    <Step
      text={
        <>
          <p>
            A long random run of maps contains every short run. So sooner or later the point visits every small piece,
            and the dots fill in the whole attractor.
          </p>
          <p>
            This holds <em>with probability 1</em>, provided that every map has some chance. An unlucky run is possible,
            just as a coin could land heads for ever.
          </p>
        </>
      }
      task="Set the probability so that some of the gasket will never be drawn, however long you wait."
      hint="A small chance only makes the wait longer."
      check={() =>
        top === 0
          ? [true, "With one map gone, the game draws the other two’s attractor: a line."]
          : [false, "The top would fill in the end."]
      }
    >
      <div class="panes">
        <Picture
          title="The dots so far"
          subject={{ style: { chaos: { points } }, code }}
          home={HOME}
          label={`${points} points of the chaos game.`}
        />
      </div>
      <div class="row">
        {choice}
        {dial}
      </div>
      <OpenIn page="build" code={code} view={{ points }} />
    </Step>
  );
}

function Chance(): JSX.Element {
  const [rule, choice] = useOptions("How the maps are picked", [
    ["random", "At random"],
    ["fresh", "Never twice running"],
    ["turns", "1, 2, 3 in turn"],
  ]);
  const points = useMemo(() => {
    const maps = luck(4000).map((map, at) => (rule === "turns" ? at % 3 : map));
    return core
      .orbit(
        GASKET,
        FAR,
        maps.filter((map, at) => rule !== "fresh" || map !== maps[at - 1]),
      )
      .slice(12);
  }, [rule]);
  return (
    <Step
      text={
        <>
          <p>
            Chance is only a cheap way to get every short run of maps. It is not enough that each map comes up often.
          </p>
          <p>A rule that leaves some runs out leaves their pieces empty.</p>
        </>
      }
      task="Find a rule that uses all three maps equally, and yet draws only three dots."
      hint="Which rule allows the fewest different runs?"
      check={() =>
        rule === "turns"
          ? [true, "Only 123, 231 and 312 ever come up, and the point settles into a cycle."]
          : [false, "This rule still reaches endlessly many points."]
      }
    >
      <div class="panes">
        <Picture
          title="Thousands of jumps"
          subject={{ style: "shape" }}
          home={HOME}
          label="The points that the rule reaches."
          overlay={(screen) => (
            <path
              class={rule === "turns" ? "dots few" : "dots"}
              d={points.map((point) => `M${screen.toScreen(point)}h0`).join("")}
            />
          )}
        />
      </div>
      {choice}
      <OpenIn page="build" code={GASKET} />
    </Step>
  );
}

function Guessing(): JSX.Element {
  const [points, choice] = useOptions(
    "Points",
    [100, 2000, 200_000].map((count) => [count, grouped(count)]),
  );
  const code = preset("leaf");
  const question = useQuestion(
    ["How much of the shape shows", "Which shape it is"],
    "How much of the shape shows",
    "The shape was fixed by the maps from the start. More dots only show more of it.",
  );
  return (
    <Step
      text={
        <p>
          These dots come from five maps that you have not met. A hundred look like noise, and yet each lies on the
          attractor. Guess the shape, and then ask for more.
        </p>
      }
      task="Guess the shape before you show more points. What does playing for longer change?"
      hint="Is any of the first hundred dots off the final picture?"
      {...question}
    >
      <div class="panes">
        <Picture
          title="What will this be?"
          subject={{ style: { chaos: { points } }, code }}
          home={homeOf(code)}
          label={`${grouped(points)} points of the chaos game.`}
        />
      </div>
      {choice}
      <OpenIn page="build" code={code} view={{ points }} />
    </Step>
  );
}

export const STEPS: Steps = [
  ["Any start will do", Jumping],
  ["It goes everywhere", Everywhere],
  ["Why at random", Chance],
  ["A guessing game", Guessing],
];
