// Find the maps: a shape, a collage to arrange by hand, and a score from the real attractor.
import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { mapsOf, shapePlace } from "../core/catalogue";
import type { Code, Edit, Puzzle as Given, Score, Settings } from "../core/types";
import { core } from "../core/wasm";
import { useSearch } from "../search/display";
import { puzzleLink } from "../state/links";
import { sentence } from "../state/notices";
import { isEmbedded } from "../state/route";
import { pageLinks } from "../state/sharing";
import type { Terms } from "../state/view";
import { referenceFor, type Screen } from "../ui/camera";
import { Button, counted, Figures, percent, pixels } from "../ui/controls";
import { useSlowCall } from "../ui/hooks";
import type { Task } from "../workers/remote";
import { inPuzzle, MOST_MAPS, useAttempt } from "./attempts";
import { HandIn } from "./HandIn";
import { CollageEditor, OpenIn } from "./parts";
import { markDone } from "./progress";

/** The computer gives up after this many generations. */
const PATIENCE = 3000;
const PACE = (seconds: number): number => 20 * 4 ** Math.min(seconds, 10);

interface Props {
  puzzle: Given;
  terms: Partial<Terms>;
  /** Its name in saved progress, and then any other under which an attempt may have been saved. */
  names: string[];
  /** The address of the puzzle alone, if it has a short one. */
  address?: string;
  /** How many maps the answer has, if the teacher's link says. */
  count?: number;
  hint?: string;
  answer?: Code;
  /** Maps that came with the link. */
  sent?: Code;
  onChange?(): void;
}

/** A code's score, and that code, which may be an earlier one. One with no attractor has none. */
function useScore(puzzle: Given, code: Code): [Score?, Code?] {
  const task = useMemo(
    (): Task<[Score, Code]> => async (service) => [await service.score(puzzle, code), code],
    [puzzle, code],
  );
  return useSlowCall(task) ?? [];
}

function useUndoKey(undo: () => void): void {
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const isTyping = event.target instanceof Element && event.target.closest("input:not([data-entered]), dialog");
      if (isTyping || !(event.ctrlKey || event.metaKey) || event.key !== "z") return;
      event.preventDefault();
      undo();
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, [undo]);
}

export function Puzzle({ puzzle, terms, names, address, count, hint, answer, sent, onChange }: Props): JSX.Element {
  const { shape, place, bounds } = puzzle;
  const reference = useMemo(() => referenceFor(bounds ?? shapePlace(shape, place).region), [puzzle]);
  const attempt = useAttempt(puzzle, reference, names, sent);
  const [selected, setSelected] = useState(0);
  const [hints, setHints] = useState(0);
  const [isHandingIn, setHandingIn] = useState(false);
  const [trial, setTrial] = useState<Settings | undefined>(undefined);
  const { session, record, code: found } = useSearch(shape, trial, PACE);
  const [own, name] = [attempt.code, names[0] ?? ""];
  const code = useMemo(() => (trial && inPuzzle(puzzle, found)) || own, [puzzle, trial, found, own]);
  const [score, scored] = useScore(puzzle, code);
  const isSolved = scored === own && !trial && !!score?.isSolved;
  const isTired = (record?.progress?.generation ?? 0) > PATIENCE;
  const isSent = !!sent && attempt.canUndo;
  useEffect(() => void (isSolved && !isSent && markDone(name)), [isSolved, isSent, name]);
  useEffect(() => void (isTired && session?.pause()), [isTired, session]);
  useEffect(() => {
    pageLinks.value = () => [
      ...(attempt.isBegun
        ? [["the puzzle with my maps", puzzleLink(puzzle, terms, count, own)] as [string, string]]
        : []),
      [attempt.isBegun ? "the blank puzzle" : "the puzzle", address ?? puzzleLink(puzzle, terms, count)],
    ];
    return () => {
      pageLinks.value = undefined;
    };
  }, [puzzle, own]);

  /** The computer's maps are to look at. Editing goes on from the user's own. */
  const act = (action: () => void): void => {
    if (trial) setTrial(undefined);
    else action();
    onChange?.();
  };
  useUndoKey(() => act(attempt.undo));
  const edit = (how: Edit): void => act(() => attempt.change(core.editCode(own, how)));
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
      {terms.instruction && <p class="instruction">{terms.instruction}</p>}
      <p role="status" class={isSolved ? "right" : undefined}>
        {trial
          ? `${computer} Yours are kept.`
          : isSolved
            ? `✓ Solved. ${isSent ? "The maps that were sent" : "Your maps"} draw the shape.`
            : "Cover the grey shape with copies of itself, until their attractor lies on it."}
      </p>
      <CollageEditor
        shape={shape}
        code={code}
        box={reference}
        hasAxes={!!bounds}
        selected={index}
        onSelect={setSelected}
        onChange={(next, isFirst) => act(() => attempt.change(next, isFirst))}
        hint={ghost}
      />
      <div class="row">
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
        <Button disabled={!!trial || !attempt.canUndo} onClick={() => act(attempt.undo)}>
          Undo
        </Button>
        <Button disabled={!!trial || !attempt.isBegun} onClick={() => act(attempt.restart)}>
          Start again
        </Button>
        <span class="spacer" />
        {texts.length > 0 && (
          <Button disabled={hints >= texts.length} onClick={() => setHints(hints + 1)}>
            Hint
          </Button>
        )}
        {!terms.isUnaided && (
          <Button onClick={trial ? () => setTrial(undefined) : tryIt}>
            {trial ? "Back to my maps" : "Let the computer try"}
          </Button>
        )}
        {!terms.isUnaided && <OpenIn page="build" code={code} shape={shape} view={{ reference }} />}
        {!(isEmbedded && address) && (
          <Button kind={isSolved ? "primary" : undefined} disabled={!!trial} onClick={() => setHandingIn(true)}>
            Hand in
          </Button>
        )}
      </div>
      <p aria-live="polite">{texts.slice(0, hints).join(" ")}</p>
      <Figures
        items={[
          [
            score ? `Hausdorff distance (${score.needed} px or less solves it)` : "Hausdorff distance",
            pixels(score?.hausdorff),
          ],
          ["Match", score ? percent(score.iou, 0) : "–"],
          ["Maps", String(mapsOf(code).length)],
        ]}
      />
      {isHandingIn && <HandIn puzzle={puzzle} code={own} isSolved={isSolved} onClose={() => setHandingIn(false)} />}
    </div>
  );
}
