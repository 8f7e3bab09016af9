import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { applySix, codeOf, mapsOf, preset, SHAPE_SIDE, withNumbers } from "../../core/catalogue";
import type { MapFacts, Six } from "../../core/types";
import { core } from "../../core/wasm";
import { FoundList, useAnswer } from "../../library/Lookalikes";
import { padded } from "../../ui/camera";
import { brief, Figures } from "../../ui/controls";
import { OpenIn, Picture, useDial } from "../parts";
import { Step, type Steps } from "../Step";
import { GASKET, HOME, pointAt } from "../triangle";

function Looking(): JSX.Element {
  const [[turn, turnDial], [noise, noiseDial]] = [
    useDial("Turn", 60, [-180, 180, 10], "°"),
    useDial("Damage", 0, [0, 0.2, 0.01]),
  ];
  const shape = useMemo(() => {
    const dragon = core.shake(core.drawAsShape(preset("heighway"), SHAPE_SIDE)[1], noise);
    // Its maps are nearly turns themselves, so turning their shifts turns the whole.
    const turned = ({ numbers }: MapFacts): Six =>
      numbers.toSpliced(
        4,
        2,
        ...applySix(core.fromScalesAndAngles([1, 1, turn, turn, 0, 0]), [numbers[4], numbers[5]]),
      ) as Six;
    return core.drawAsShape(codeOf(mapsOf(dragon).map(turned)), SHAPE_SIDE)[0];
  }, [turn, noise]);
  const answer = useAnswer(shape);
  const distance = answer.shape === shape ? answer.found?.[0]?.distance : undefined;
  return (
    <Step
      text={
        <>
          <p>
            This is why codes were first sought for shapes. A machine holds a library of them, a few dozen bytes each,
            and recognises what it sees.
          </p>
          <p>
            The way that works is to draw each code, and compare its attractor with the shape. The comparison must
            ignore place, size, turn and mirror, and notice everything else.
          </p>
        </>
      }
      task="Change the dragon until even its nearest entry is at a distance of over 0.3."
      hint="One of the sliders changes nothing that the comparison looks at."
      check={() =>
        (distance ?? 0) > 0.3
          ? [true, "Turning it never fools the library. Changing its form does."]
          : [false, distance === undefined ? "It is still looking." : `The nearest is at ${distance.toFixed(2)}.`]
      }
    >
      <FoundList answer={answer} hasShape />
      <div class="row">
        {turnDial}
        {noiseDial}
      </div>
    </Step>
  );
}

function Maps(): JSX.Element {
  const [turn, dial] = useDial("Turn of the top copy", 40, [0, 350, 10], "°");
  const code = useMemo(() => {
    const [linear, middle] = [core.fromScalesAndAngles([0.5, 0.5, turn, turn, 0, 0]), pointAt("3")];
    const [x, y] = applySix(linear, [0.5, Math.sqrt(3) / 6]);
    return withNumbers(GASKET, 2, linear.toSpliced(4, 2, middle[0] - x, middle[1] - y) as Six);
  }, [turn]);
  const { numbers } = mapsOf(code)[2] as MapFacts;
  return (
    <Step
      text={
        <>
          <p>
            It would be quicker to compare the codes themselves, number by number. Like codes do have like attractors.
          </p>
          <p>
            But the converse fails: one shape has many codes, and two searches seldom end on the same one. In our tests,
            comparing maps names few shapes, where comparing attractors names nearly all.
          </p>
        </>
      }
      task="Find a turn other than 0° that draws exactly the gasket again."
      hint="Which turns leave an equilateral triangle looking the same?"
      check={() =>
        turn > 0 && turn % 120 === 0
          ? [true, "The same picture, from a matrix that has nothing in common with the old one."]
          : [false, turn === 0 ? "That is the code that you started from." : "This is another shape."]
      }
    >
      <div class="panes">
        <Picture
          title="The library's gasket"
          subject={{ style: { chaos: {} }, code: GASKET }}
          home={padded(HOME)}
          label="The gasket."
        />
        <Picture
          title="With one copy turned"
          subject={{ style: { chaos: {} }, code }}
          home={padded(HOME)}
          label={`The attractor with the top copy turned by ${turn}°.`}
        />
      </div>
      {dial}
      <Figures
        items={[
          ["The library's matrix", "0.5, 0, 0, 0.5"],
          [
            "Yours",
            numbers
              .slice(0, 4)
              .map((own) => brief(own, 2))
              .join(", "),
          ],
        ]}
      />
      <OpenIn page="build" code={code} />
    </Step>
  );
}

export const STEPS: Steps = [
  ["By the attractor", Looking],
  ["Why not by the maps?", Maps],
];
