// Find the maps: a shape, a collage to arrange by hand, and a score from the real attractor.
import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { newMap, referenceFor, withAdded, withoutMap, withSix } from "../build/edits";
import { type AffineMap, type Code, type Settings, type Shape, toSix } from "../core/types";
import { call } from "../core/wasm";
import { sentence } from "../state/notices";
import { recall, remember } from "../state/storage";
import type { Screen } from "../ui/camera";
import { Button, counted, Figures, percent, pixels } from "../ui/controls";
import { useMeasurement, useSession } from "../ui/hooks";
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
  shape: Shape;
  /** How many maps the answer has, if the teacher's link says. */
  count?: number;
  hint?: string;
  answer?: Code;
}

function savedAttempt(name: string): Code | undefined {
  try {
    const code = recall(`attempt:${name}`) as Code;
    return call("describe", { code }).maps.length <= MOST_MAPS && code.maps.every((map) => "a" in map)
      ? code
      : undefined;
  } catch {
    return undefined;
  }
}

export function Puzzle({ name, shape, count, hint, answer }: Props): JSX.Element {
  // With the answer's origin, its maps can be shown as hints just as they are.
  const frame = useMemo(
    (): Code => ({ maps: [{ a: 0, b: 0, c: 0, d: 0, e: 0, f: 0 }], origin: answer?.origin, size: answer?.size }),
    [answer],
  );
  const reference = useMemo(() => referenceFor(call("placeShape", { shape, code: frame })[1]), [shape, frame]);
  const blank = (): Code => ({ ...frame, maps: [newMap(reference, 0), newMap(reference, 4)] });
  const [own, setOwn] = useState(() => savedAttempt(name) ?? blank());
  const [selected, setSelected] = useState(0);
  const [hints, setHints] = useState(0);
  const [trial, setTrial] = useState<Settings | undefined>(undefined);
  const session = useSession(shape, trial, PACE);
  const code = session?.best ?? own;
  const { figures, of } = useMeasurement(shape, code);
  const isSolved = of === own && !trial && (figures?.hausdorff ?? Number.POSITIVE_INFINITY) <= NEAR_ENOUGH;
  const isTired = (session?.progress.value?.generation ?? 0) > PATIENCE;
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
  const index = Math.min(selected, own.maps.length - 1);
  const texts = [
    count && `It takes ${counted(count, "map")}.`,
    hint,
    answer && "The dashed outline is one of the copies.",
  ].filter((text) => typeof text === "string");
  const ghost = (screen: Screen): JSX.Element | null => {
    const map = answer && hints >= texts.length && !trial ? (answer.maps[0] as AffineMap) : undefined;
    const [first, second, third, fourth] = map
      ? call("corners", { map: toSix(map), region: reference }).map(screen.toScreen)
      : [];
    return map ? <polygon class="marked" points={[first, second, fourth, third].join(" ")} /> : null;
  };
  const tryIt = (): void =>
    setTrial({
      method: "memetic",
      seed: 1,
      islands: 1,
      values: count && count >= 2 && count <= MOST_MAPS ? { maps: String(count) } : {},
    });
  const computer = session?.failure.value
    ? sentence(session.failure.value)
    : session?.progress.value?.exact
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
            ["Maps", String(code.maps.length)],
          ]}
        />
        <span class="spacer" />
        <Button
          disabled={!!trial || own.maps.length >= MOST_MAPS}
          onClick={() => {
            change(withAdded(own, newMap(reference, own.maps.length)));
            setSelected(own.maps.length);
          }}
        >
          Add a map
        </Button>
        <Button disabled={!!trial || own.maps.length < 2} onClick={() => change(withoutMap(own, index))}>
          Delete
        </Button>
        <Button
          disabled={!!trial}
          onClick={() =>
            change(withSix(own, index, call("mirror", { map: toSix(own.maps[index] as AffineMap), region: reference })))
          }
        >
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
