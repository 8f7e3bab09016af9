import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { factsOf, presets } from "../core/catalogue";
import { factsOf3, presets3 } from "../core/space";
import type { Code } from "../core/types";
import { core } from "../core/wasm";
import { transact } from "../state/document-store";
import { Button, percent, Select, Slider } from "../ui/controls";
import { preview } from "./state";

export function MorphPanel({ code }: { code: Code }): JSX.Element {
  const [others, morph] = code.maps3 ? [presets3(), core.morph3] : [presets(), core.morph];
  const [goal, setGoal] = useState(code.maps3 ? "tree-3d" : "heighway");
  const [amount, setAmount] = useState(0);
  const canMorph = code.maps3 ? !factsOf3(code).error : factsOf(code).isPlain && !factsOf(code).error;
  useEffect(() => {
    preview.value = canMorph && amount > 0 ? morph(code, others.get(goal) ?? code, amount) : undefined;
    return () => {
      preview.value = undefined;
    };
  }, [code, goal, amount, canMorph]);
  if (!canMorph)
    return <p>Morphing needs an attractor made of affine maps alone, with no recurrence, fixed sets or scene.</p>;
  const keep = (): void => {
    transact("morph", { code: preview.peek(), view: { locked: [] } });
    setAmount(0);
  };
  const goals = [...others].filter(([, other]) => other.maps3 || factsOf(other).isPlain);
  return (
    <>
      <p>
        Each coefficient slides towards another code's. The attractor changes smoothly, because it depends continuously
        on them.
      </p>
      <Select
        label="Towards"
        value={goal}
        options={goals.map(([id, { name }]) => [id, name ?? id])}
        onChange={setGoal}
      />
      <Slider
        label="Morph"
        min={0}
        max={1}
        step={0.005}
        value={amount}
        text={percent(amount, 0)}
        onChange={setAmount}
      />
      <div class="row">
        <Button disabled={!preview.value} onClick={keep}>
          Keep this code
        </Button>
      </div>
    </>
  );
}
