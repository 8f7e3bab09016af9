import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { cameraOn, factsOf3, preset3 } from "../../core/space";
import type { Camera, Code } from "../../core/types";
import { Figures } from "../../ui/controls";
import { Plot3 } from "../../ui/Plot3";
import { m } from "../math";
import { OpenIn, Pane, useDial } from "../parts";
import { Step, type Steps } from "../Step";

/** An attractor that can be turned, and the view of it. */
function useSolid(code: Code, home: Camera, title: string): [JSX.Element, Camera] {
  const [orbit, setOrbit] = useState<Camera | undefined>(undefined);
  const figure = (
    <div class="panes">
      <Pane title={title}>
        <Plot3 code={code} camera={orbit ?? home} home={orbit && home} onCamera={setOrbit} label={title} />
      </Pane>
    </div>
  );
  return [figure, orbit ?? home];
}

function Turning(): JSX.Element {
  const sponge = preset3("sponge");
  const [figure, { yaw, pitch }] = useSolid(sponge, cameraOn(sponge), "Menger's sponge: drag to turn it");
  const off = Math.max(...[yaw, pitch].map((degrees) => Math.abs(degrees - 90 * Math.round(degrees / 90))));
  return (
    <Step
      text={
        <>
          <p>
            Nothing so far needed the plane. In space a map is still {m`w(x) = Ax + t,`} with twelve numbers in place of
            six, and every theorem holds as it stands.
          </p>
          <p>
            The chaos game draws it from any side: each pixel keeps the nearest point that lands on it. The sponge is 20
            of the 27 small cubes in a cube.
          </p>
        </>
      }
      task="Turn the sponge until you see Sierpinski’s carpet."
      hint="Look straight at one face. The arrow keys turn it too."
      check={() =>
        off < 5
          ? [true, "Along an axis, its twenty maps fall onto the carpet’s eight."]
          : [false, `You are ${Math.round(off)}° from such a view.`]
      }
    >
      {figure}
      <OpenIn page="build" code={sponge} />
    </Step>
  );
}

function Between(): JSX.Element {
  const [[scale, dial], whole] = [useDial("Scale", 0.42, [0.3, 0.7, 0.01]), preset3("tetrahedron")];
  const code = useMemo(
    (): Code => ({
      maps3: factsOf3(whole).maps.map(({ fixed }) => ({
        matrix: [scale, 0, 0, 0, scale, 0, 0, 0, scale],
        shift: (fixed ?? []).map((own) => (1 - scale) * own) as [number, number, number],
      })),
    }),
    [whole, scale],
  );
  const [[figure], dimension] = [
    useSolid(code, cameraOn(whole), "Four copies, towards the corners"),
    factsOf3(code).dimension?.value ?? 0,
  ];
  return (
    <Step
      text={
        <>
          <p>Dimensions now run up to 3. A set can have the dimension of a surface without holding any piece of one.</p>
          <p>
            The inverse problem carries over too. Encode takes a model as it takes a picture, and covers it with copies
            of itself.
          </p>
        </>
      }
      task="Find the scale at which this attractor has dimension exactly 2."
      hint="Solve 4 s² = 1."
      check={() =>
        Math.abs(dimension - 2) < 0.01
          ? [true, "Look from one edge’s middle to the opposite one’s, and it just covers a square."]
          : [false, `It is ${dimension.toFixed(2)}.`]
      }
    >
      {figure}
      {dial}
      <Figures items={[["Similarity dimension", dimension.toFixed(2)]]} />
      <OpenIn page="build" code={code} />
    </Step>
  );
}

export const STEPS: Steps = [
  ["The same idea in space", Turning],
  ["Between a line and a solid", Between],
];
