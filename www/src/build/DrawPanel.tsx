// Choosing how the attractor is drawn.
import type { JSX } from "preact";
import { factsOf } from "../core/catalogue";
import { core } from "../core/wasm";
import { TREE_POINTS } from "../export/subject";
import { code, shape, show, view } from "../state/document-store";
import { MOST_POINTS, MOST_STEPS, startOptions, type View } from "../state/view";
import { Appearance } from "../ui/Appearance";
import { Button, Choice, grouped, Select, Slider, TextField } from "../ui/controls";
import { FULL_PACE, isHeld, nudges, pace, plotted, take } from "./state";

const RENDERERS: [View["renderer"], string, string][] = [
  [
    "chaos",
    "Chaos game",
    "One point jumps about, each time by a map chosen at random. This is the random iteration algorithm (RIA). It stays sharp at any zoom.",
  ],
  [
    "steps",
    "Deterministic",
    "The whole picture is replaced by its collage, again and again. Wherever it starts, it ends at the attractor.",
  ],
  [
    "balanced",
    "Balanced tree",
    "Every map is applied to every point, to one depth. Maps that shrink fast get as many points as those that shrink slowly.",
  ],
  [
    "pruned",
    "Pruned tree",
    "Each branch stops once the product of its maps' Lipschitz constants is small, which spreads the points evenly.",
  ],
];
/** The core holds no larger tree. */
const MOST_IN_TREE = 2 ** 21;

function pointsFrom(text: string, most: number): number | undefined {
  const points = text.trim() ? core.readNumber(text.replace(/[,\s](?=\d{3})/g, "")) : undefined;
  if (points !== undefined && !(Number.isInteger(points) && points >= 1 && points <= most))
    throw new Error(`it must be a whole number from 1 to ${grouped(most)}`);
  return points;
}

function Steps({ start, steps }: View): JSX.Element {
  return (
    <>
      <div class="row">
        <Select
          label="Start from"
          value={start}
          options={startOptions(!!shape.value)}
          onChange={(next) => show({ start: next, steps: 0 })}
        />
        <Button kind="primary" disabled={steps >= MOST_STEPS} onClick={() => show({ steps: steps + 1 })}>
          Next step
        </Button>
      </div>
      <Slider label="Steps" min={0} max={MOST_STEPS} value={steps} onChange={(next) => show({ steps: next })} />
      {!shape.value && <small>To start from a drawing of your own, choose one under “A shape to match”.</small>}
    </>
  );
}

function Points({ renderer, points, colouring, depthFirst }: View): JSX.Element {
  const [isTree, isColoured] = [renderer !== "chaos", !!code.value && factsOf(code.value).isColoured];
  const setPace = (value: number): void => {
    if (pace.value === FULL_PACE) take.value++;
    [pace.value, isHeld.value] = [value, false];
  };
  const toggle = (): void => {
    isHeld.value = !isHeld.value;
  };
  const onePoint = (): void => {
    [isHeld.value, nudges.value] = [true, nudges.value + 1];
  };
  return (
    <>
      <div class="row">
        <Select
          label="Colour by"
          value={colouring === "own" && !isColoured ? "map" : colouring}
          options={[
            ...(isColoured ? [["own", "Its own colours"] as const] : []),
            ["map", "Map"],
            ["address", "Address"],
            ["density", "Density"],
            ["gradient", "Density, as a gradient"],
          ]}
          onChange={(next) => show({ colouring: next })}
        />
        <TextField
          label="Points"
          value={points ? String(points) : ""}
          placeholder={isTree ? String(TREE_POINTS) : "until full"}
          onChange={(text) => show({ points: pointsFrom(text, isTree ? MOST_IN_TREE : MOST_POINTS) })}
        />
        {isTree && (
          <Choice
            label="Order"
            value={depthFirst}
            options={[
              [false, "Breadth first"],
              [true, "Depth first"],
            ]}
            onChange={(next) => show({ depthFirst: next })}
          />
        )}
      </div>
      <Slider
        label="Speed"
        min={0}
        max={FULL_PACE}
        step={0.5}
        value={pace.value}
        text={pace.value === FULL_PACE ? "full" : `${grouped(Math.round(10 ** pace.value))} a second`}
        onChange={setPace}
      />
      <div class="row">
        <Button onClick={toggle}>{isHeld.value ? "Go on" : "Pause"}</Button>
        <Button onClick={onePoint}>One point</Button>
        <Button onClick={() => take.value++}>Start again</Button>
        <span class="grow">Points plotted: {grouped(plotted.value)}</span>
      </div>
    </>
  );
}

export function DrawPanel(): JSX.Element {
  const now = view.value;
  return (
    <>
      <Choice
        label="Algorithm"
        value={now.renderer}
        options={RENDERERS.map(([id, name]) => [id, name])}
        onChange={(renderer) => show({ renderer })}
      />
      <p>{RENDERERS.find(([id]) => id === now.renderer)?.[2]}</p>
      {now.renderer === "steps" ? <Steps {...now} /> : <Points {...now} />}
      {code.value && <Appearance code={code.value} />}
    </>
  );
}
