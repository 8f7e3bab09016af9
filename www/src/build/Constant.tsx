// The constant c of a code's complex maps, as a number to type and a point to drag. For a Julia set, the Mandelbrot set
// lies behind it.
import type { JSX, TargetedPointerEvent } from "preact";
import { factsOf } from "../core/catalogue";
import type { Code, Point, Region } from "../core/types";
import { attempt } from "../state/notices";
import type { Screen } from "../ui/camera";
import { TextField } from "../ui/controls";
import { Plot } from "../ui/Plot";
import { placeOf } from "../ui/pan-zoom";
import { editCode } from "./state";

/** The parts of the plane that are shown: round the Mandelbrot set of z² + c, and round the origin. */
const QUADRATIC: Region = [-2.1, -1.2, 0.7, 1.2];
const CENTRED: Region = [-1.5, -1.5, 1.5, 1.5];
/** An arrow key moves c this far, or a tenth as far with Shift. */
const KEY_STEP = 0.01;
const ARROWS: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

function move(to: Point, isFirst: boolean): void {
  const value = to.map((part) => Number(part.toFixed(3))) as Point;
  void attempt(() => editCode({ setConstant: { value } }, isFirst));
}

function Handle({ screen, value, text }: { screen: Screen; value: Point; text: string }): JSX.Element {
  const [[x, y], [left, top], [width, height]] = [screen.toScreen(value), screen.toScreen([0, 0]), screen.size];
  const press = (event: TargetedPointerEvent<SVGGElement>): void => {
    event.currentTarget.setPointerCapture(event.pointerId);
    move(screen.toCode(placeOf(event)), true);
  };
  const drag = (event: TargetedPointerEvent<SVGGElement>): void => {
    if (event.currentTarget.hasPointerCapture(event.pointerId)) move(screen.toCode(placeOf(event)), false);
  };
  const nudge = (event: KeyboardEvent): void => {
    const [way, step] = [ARROWS[event.key], event.shiftKey ? KEY_STEP / 10 : KEY_STEP];
    if (!way) return;
    event.preventDefault();
    move([value[0] + way[0] * step, value[1] + way[1] * step], !event.repeat);
  };
  return (
    // biome-ignore lint/a11y/useSemanticElements: SVG has no button element
    <g
      role="button"
      tabIndex={0}
      aria-label={`c, at ${text}. Drag it, or use the arrow keys.`}
      onPointerDown={press}
      onPointerMove={drag}
      onKeyDown={nudge}
    >
      <rect width={width} height={height} />
      <path d={`M0,${top}H${width}M${left},0V${height}`} />
      <circle cx={x} cy={y} r={7} />
    </g>
  );
}

export function Constant({ code }: { code: Code }): JSX.Element | undefined {
  const { constant, juliaPower, maps } = factsOf(code);
  const map = maps.findIndex(({ formulas }) => formulas?.isComplex);
  if (!constant) return undefined;
  const text = maps[map]?.formulas?.texts[1] ?? "";
  return (
    <fieldset class="constant group">
      <legend>The constant c</legend>
      <Plot
        subject={{ style: juliaPower ? { mandelbrot: { power: juliaPower } } : "shape" }}
        home={juliaPower === 2 ? QUADRATIC : CENTRED}
        label={juliaPower ? "The Mandelbrot set." : "The complex plane."}
        overlay={(screen) => <Handle screen={screen} value={constant} text={text} />}
      />
      <div>
        <TextField
          label="c"
          value={text}
          onChange={(typed) => editCode({ setFormula: { map, axis: 1, text: typed } })}
        />
        <small>
          Drag the point.
          {juliaPower &&
            " The shape behind it is the Mandelbrot set. Inside that, the Julia set is in one piece, and outside it is dust."}
        </small>
      </div>
    </fieldset>
  );
}
