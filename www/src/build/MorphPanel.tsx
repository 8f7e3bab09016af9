// A morph edits the document's code as it goes, so that the figures, the links and the exports are of what is shown.
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { factsOf, presets } from "../core/catalogue";
import { factsOf3, presets3 } from "../core/space";
import type { Code } from "../core/types";
import { core } from "../core/wasm";
import { doc, transact } from "../state/document-store";
import { Button, percent, Select, Slider } from "../ui/controls";

/** Play takes this long from one end to the other. */
const PLAY_MILLISECONDS = 5000;

/** The code that a morph began from, and where it has got to. It holds only while the document's code is `result`. */
interface Morph {
  from: Code;
  share: number;
  result: Code;
}

export function MorphPanel({ code }: { code: Code }): JSX.Element {
  const [others, blend] = code.maps3 ? [presets3(), core.morph3] : [presets(), core.morph];
  const [goal, setGoal] = useState(code.maps3 ? "tree-3d" : "heighway");
  const [isPlaying, setPlaying] = useState(false);
  const last = useRef<Morph | undefined>(undefined);
  const morphOf = (result: Code): Morph =>
    last.current?.result === result ? last.current : { from: result, share: 0, result };
  const move = (share: number, isFirst: boolean, towards: string = goal): void => {
    const { from } = morphOf(doc.peek().code ?? code);
    const result = share > 0 ? blend(from, others.get(towards) ?? from, share) : from;
    // The code that it begins from stays among the recent work.
    const kind = isFirst ? (doc.peek().code === from ? "replacement" : "edit") : "sequel";
    last.current = { from, share, result };
    transact("morph", { code: result, view: { locked: [] } }, kind);
  };
  // Pause must stop it before the next frame, which a plain effect would let through.
  useLayoutEffect(() => {
    if (!isPlaying) return undefined;
    const [start, first] = [performance.now(), morphOf(code).share];
    const next = (): void => {
      if (doc.peek().code !== last.current?.result) {
        setPlaying(false);
        return;
      }
      // There and back, without end.
      const phase = (first + (performance.now() - start) / PLAY_MILLISECONDS) % 2;
      move(Math.min(phase, 2 - phase), false);
      frame = requestAnimationFrame(next);
    };
    move(first, true);
    let frame = requestAnimationFrame(next);
    return () => cancelAnimationFrame(frame);
  }, [isPlaying, goal]);

  const { share } = morphOf(code);
  const canMorph = code.maps3 ? !factsOf3(code).error : factsOf(code).isPlain && !factsOf(code).error;
  if (!canMorph && share === 0)
    return <p>Morphing needs an attractor made of affine maps alone, with no recurrence, fixed sets or scene.</p>;
  const goals = [...others].filter(([, other]) => other.maps3 || factsOf(other).isPlain);
  const aim = (towards: string): void => {
    setGoal(towards);
    if (share > 0) move(share, true, towards);
  };
  const slide = (next: number, isFirst: boolean): void => {
    setPlaying(false);
    move(next, isFirst);
  };
  return (
    <>
      <p>
        Each coefficient slides towards another code's. The attractor changes smoothly, because it depends continuously
        on them. The code stays where you leave it, and Undo brings back the first.
      </p>
      <Select label="Towards" value={goal} options={goals.map(([id, { name }]) => [id, name ?? id])} onChange={aim} />
      <div class="row">
        <Button kind="primary" onClick={() => setPlaying(!isPlaying)}>
          {isPlaying ? "Pause" : "Play"}
        </Button>
        <Slider label="Morph" min={0} max={1} step={0.005} value={share} text={percent(share, 0)} onChange={slide} />
      </div>
    </>
  );
}
