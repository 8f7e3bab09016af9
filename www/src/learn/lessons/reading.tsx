import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { applySix, codeOf, mapsOf, preset } from "../../core/catalogue";
import type { Code, MapFacts, Six } from "../../core/types";
import { core } from "../../core/wasm";
import { centreOf, padded } from "../../ui/camera";
import { m } from "../math";
import { OpenIn, Picture, useDial, useOptions, useTarget } from "../parts";
import { Step, type Steps } from "../Step";

/** A copy of a preset, which is kept over one of its pieces while it is scaled, mirrored and turned. */
function useCopy(
  id: string,
  piece: number,
  [across, up, turn]: number[],
  controls: JSX.Element,
): [JSX.Element, boolean] {
  const [shape, exact, region] = useTarget(id);
  const [truth, middle] = [(mapsOf(exact)[piece] as MapFacts).numbers, centreOf(region)];
  const linear = core.fromScalesAndAngles([across, up, turn, turn, 0, 0] as Six);
  const [[x, y], [goalX, goalY]] = [applySix(linear, middle), applySix(truth, middle)];
  const code = useMemo(
    (): Code => ({ ...exact, ...codeOf([linear.toSpliced(4, 2, goalX - x, goalY - y) as Six]) }),
    [exact, String(linear)],
  );
  const figure = (
    <>
      <div class={region[2] - region[0] > 2 * (region[3] - region[1]) ? "panes wide" : "panes"}>
        <Picture
          title="The piece to find"
          subject={{ style: { chaos: {} }, code: exact, lit: piece }}
          home={padded(region)}
          label="A fractal, with one of its pieces picked out."
        />
        <Picture
          title="Your copy"
          subject={{ style: "collage", code, shape }}
          home={padded(region)}
          label="Your copy of the whole, over that piece."
        />
      </div>
      <div class="row">{controls}</div>
      <OpenIn page="build" code={preset(id)} />
    </>
  );
  return [figure, linear.slice(0, 4).every((own, at) => Math.abs(own - (truth[at] ?? 0)) < 0.02)];
}

function Scale(): JSX.Element {
  const [scale, dial] = useDial("Scale", 0.6, [0.1, 0.8, 0.01]);
  const [figure, fits] = useCopy("koch", 0, [scale, scale, 0], dial);
  return (
    <Step
      text={
        <>
          <p>To find a fractal's maps, look for pieces that are small copies of the whole. Each piece is one map.</p>
          <p>
            Start with its <em>scale</em>. Pick two landmarks on the whole, such as its two ends, and find the same two
            on the piece. The scale is the piece's distance divided by the whole's.
          </p>
        </>
      }
      task="Scale your copy until it covers the bright piece."
      hint="How many such pieces would fit along the base?"
      check={() =>
        fits
          ? [true, "It spans a third of the base, so its scale is 1/3."]
          : [false, "Its ends are not yet on the piece’s ends."]
      }
    >
      {figure}
    </Step>
  );
}

function Turn(): JSX.Element {
  const [turn, dial] = useDial("Turn", 0, [-180, 180, 5], "°");
  const [figure, fits] = useCopy("koch", 1, [1 / 3, 1 / 3, turn], dial);
  return (
    <Step
      text={
        <>
          <p>
            Draw an arrow from the first landmark to the second, on the whole and on the piece. The angle between the
            arrows is the <em>turn</em>, counted anticlockwise.
          </p>
          <p>
            A scale {m`r`} and a turn {m`θ`} give the matrix the columns {m`(r~cos~θ,~r~sin~θ)`} and{" "}
            {m`(-r~sin~θ,~r~cos~θ).`}
          </p>
        </>
      }
      task="Turn your copy until it covers the bright piece."
      hint="The peak in the middle is an equilateral triangle."
      check={() => (fits ? [true, "Its base climbs at 60°."] : [false, "Its base does not yet lie along the piece’s."])}
    >
      {figure}
    </Step>
  );
}

function Mirror(): JSX.Element {
  const [side, choice] = useOptions("Mirror", [
    [1, "As it is"],
    [-1, "Mirrored"],
  ]);
  const [turn, dial] = useDial("Turn", 0, [-180, 180, 90], "°");
  const piece = mapsOf(preset("l-shape")).findIndex(({ numbers }) => numbers[0] === 0);
  const [figure, fits] = useCopy(
    "l-shape",
    piece,
    [0.5 * side, 0.5, turn],
    <>
      {choice}
      {dial}
    </>,
  );
  return (
    <Step
      text={
        <>
          <p>
            Two landmarks cannot tell a copy from its mirror image, so find a third. If the three run clockwise on the
            whole and anticlockwise on the piece, the piece is <em>mirrored</em>, and no turn will do.
          </p>
          <p>
            The matrix then has a negative determinant. Three landmarks that are not on one line fix an affine map, even
            one that squashes.
          </p>
        </>
      }
      task="Make your copy cover the bright piece, holes and all."
      hint="Try all four turns. If none fits, try them again mirrored."
      check={() =>
        fits
          ? [true, "It is mirrored and then turned, which together make a mirror in the diagonal."]
          : [false, "Some of the grey still shows through."]
      }
    >
      {figure}
    </Step>
  );
}

export const STEPS: Steps = [
  ["Scale", Scale],
  ["Turn", Turn],
  ["Mirror", Mirror],
];
