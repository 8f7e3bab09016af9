// Find the maps: a shape, a collage to arrange by hand, and a score from the real attractor.
import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { codeOf, factsOf, mapsOf } from "../core/catalogue";
import type { Code, Edit, Settings, Shape } from "../core/types";
import { core } from "../core/wasm";
import { useSearch } from "../search/display";
import { sentence } from "../state/notices";
import { recall, remember } from "../state/storage";
import { centreOf, referenceFor, type Screen, sideOf } from "../ui/camera";
import { Button, counted, Figures, percent, pixels } from "../ui/controls";
import { useMeasurement } from "../ui/hooks";
import { CollageEditor, OpenIn } from "./parts";
import { markDone } from "./progress";

/** A puzzle is solved when the attractor is within this many pixels of the shape. */
const NEAR_ENOUGH = 7;
/** The computer gives up after this many generations. */
const PATIENCE = 3000;
const MOST_MAPS = 64;
const PACE = (seconds: number): number => 20 * 4 ** Math.min(seconds, 10);

interface Props {
  /** Names the puzzle in saved progress. */
  name: string;
  /** Another name under which an attempt may have been saved. */
  formerName?: string;
  shape: Shape;
  /** How many maps the answer has, if the teacher's link says. */
  count?: number;
  hint?: string;
  answer?: Code;
}

function savedAttempt(name: string): Code | undefined {
  try {
    const code = recall(`attempt:${name}`) as Code;
    return factsOf(code).isPlain && mapsOf(code).length <= MOST_MAPS ? code : undefined;
  } catch {
    return undefined;
  }
}

export function Puzzle({ name, formerName = name, shape, count, hint, answer }: Props): JSX.Element {
  // With the answer's origin, its maps can be shown as hints just as they are.
  const reference = useMemo(() => referenceFor(core.placeShape(shape, answer?.origin).region), [shape, answer]);
  const blank = (): Code => {
    const [[x, y], step] = [centreOf(reference), sideOf(reference) / 10];
    const halves = [-step, step].map((by) =>
      core.drag([0.5, 0, 0, 0.5, x / 2, y / 2], reference, "body", [by, by], false),
    );
    return { ...codeOf(halves), origin: answer?.origin, size: answer?.size };
  };
  const [own, setOwn] = useState(() => savedAttempt(name) ?? savedAttempt(formerName) ?? blank());
  const [selected, setSelected] = useState(0);
  const [hints, setHints] = useState(0);
  const [trial, setTrial] = useState<Settings | undefined>(undefined);
  const search = useSearch(shape, trial, PACE);
  const { session, record, code: found } = search;
  const code = found ?? own;
  const { figures: ownFigures, of } = useMeasurement(shape, own);
  const figures = found ? search.figures : ownFigures;
  const isSolved = of === own && !trial && (figures?.hausdorff ?? Number.POSITIVE_INFINITY) <= NEAR_ENOUGH;
  const isTired = (record?.progress?.generation ?? 0) > PATIENCE;
  useEffect(() => void (isSolved && markDone(name)), [isSolved, name]);
  useEffect(() => void (isTired && session?.pause()), [isTired, session]);

  const change = (next: Code): void => {
    // The computer's maps are to look at. Editing goes on from the user's own.
    if (trial) {
      setTrial(undefined);
      return;
    }
    setOwn(next);
    remember(`attempt:${name}`, next);
  };
  const edit = (how: Edit): void => change(core.editCode(own, how));
  const maps = mapsOf(own).length;
  const index = Math.min(selected, maps - 1);
  const texts = [
    count && `It takes ${counted(count, "map")}.`,
    hint,
    answer && "The dashed outline is one of the copies.",
  ].filter((text) => typeof text === "string");
  const ghost = (screen: Screen): JSX.Element | null => {
    const map = hints >= texts.length && !trial ? mapsOf(answer)[0] : undefined;
    const [first, second, third, fourth] = map ? core.corners(map.numbers, reference).map(screen.toScreen) : [];
    return map ? <polygon class="marked" points={[first, second, fourth, third].join(" ")} /> : null;
  };
  const tryIt = (): void =>
    setTrial({
      method: "memetic",
      seed: 1,
      islands: 1,
      values: count && count >= 2 && count <= MOST_MAPS ? { maps: String(count) } : {},
    });
  const computer = record?.failure
    ? sentence(record.failure)
    : record?.progress?.exact
      ? "The computer found these maps."
      : isTired
        ? "This is the computer's best."
        : "The computer is trying.";
  return (
    <div class="figure puzzle">
      <p role="status" class={isSolved ? "right" : undefined}>
        {trial
          ? `${computer} Yours are kept.`
          : isSolved
            ? "✓ Solved. Your maps draw the shape."
            : `Cover the grey shape with copies of itself, until the attractor is within ${NEAR_ENOUGH} px of it.`}
      </p>
      <CollageEditor
        key={String(code.origin)}
        shape={shape}
        code={code}
        selected={index}
        onSelect={setSelected}
        onChange={change}
        hint={ghost}
      />
      <div class="row">
        <Figures
          items={[
            ["Hausdorff distance", pixels(figures?.hausdorff)],
            ["Match", figures ? percent(figures.iou, 0) : "–"],
            ["Maps", String(mapsOf(code).length)],
          ]}
        />
        <span class="spacer" />
        <Button
          disabled={!!trial || maps >= MOST_MAPS}
          onClick={() => {
            edit({ addMap: { reference } });
            setSelected(maps);
          }}
        >
          Add a map
        </Button>
        <Button disabled={!!trial || maps < 2} onClick={() => edit({ remove: { item: { kind: "map", index } } })}>
          Delete
        </Button>
        <Button disabled={!!trial} onClick={() => edit({ mirror: { map: index, reference } })}>
          Mirror
        </Button>
        <Button disabled={hints >= texts.length} onClick={() => setHints(hints + 1)}>
          Hint
        </Button>
        <Button onClick={trial ? () => setTrial(undefined) : tryIt}>
          {trial ? "Back to my maps" : "Let the computer try"}
        </Button>
        <OpenIn page="build" code={code} shape={shape} />
      </div>
      <p aria-live="polite">{texts.slice(0, hints).join(" ")}</p>
    </div>
  );
}
