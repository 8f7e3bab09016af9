import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { factsOf, preset, presets } from "../core/catalogue";
import { type Code, isPlain } from "../core/types";
import { call } from "../core/wasm";
import { Button, percent, Select, Slider } from "../ui/controls";
import { editCode, preview } from "./state";

export function MorphPanel({ code }: { code: Code }): JSX.Element {
  const [goal, setGoal] = useState("heighway");
  const [amount, setAmount] = useState(0);
  const canMorph = isPlain(code) && !code.scene && !factsOf(code).error;
  useEffect(() => {
    preview.value =
      canMorph && amount > 0
        ? { ...call("morph", { code, others: [preset(goal)], amount }), origin: code.origin, size: code.size }
        : undefined;
    return () => {
      preview.value = undefined;
    };
  }, [code, goal, amount, canMorph]);
  if (!canMorph)
    return <p>Morphing needs an attractor made of affine maps alone, with no recurrence, fixed sets or scene.</p>;
  const goals = [...presets()].filter(([, other]) => isPlain(other) && !other.scene);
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
        <Button
          disabled={!preview.value}
          onClick={() => editCode(() => preview.peek() ?? code, { locked: [] }).then(() => setAmount(0))}
        >
          Keep this code
        </Button>
      </div>
    </>
  );
}
