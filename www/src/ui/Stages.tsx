// The slider that grows a tree or a curve from its first stage to its limit, and the way to its L-system.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { factsOf } from "../core/catalogue";
import type { Code } from "../core/types";
import { core, loadPart } from "../core/wasm";
import { doc, transact } from "../state/document-store";
import { attempt } from "../state/notices";
import { go, isEmbedded } from "../state/route";
import { UNLABELLED } from "../state/view";
import type { Task } from "../workers/remote";
import { Button, Slider } from "./controls";
import { useSlowCall } from "./hooks";

/** Without a `number` it shows the limit. The maps stay the same, so what a search said of them still holds. */
async function showStage(number: number | undefined, isFirst: boolean): Promise<void> {
  await loadPart("editing");
  const { code, record } = doc.peek();
  const staged = code && core.editCode(code, { setStage: { number } });
  if (staged) transact("change the stage", { code: staged, record }, isFirst ? "edit" : "sequel");
}

function openGrammar(text: string, order?: number): void {
  const { code, shape } = doc.peek();
  const lSystem = { text, order, showsLimit: false, before: { code, shape } };
  transact("open it as an L-system", { lSystem, view: UNLABELLED }, "replacement");
  go({ page: "build" });
}

export function StageSlider({ code }: { code: Code }): JSX.Element | undefined {
  const { stages, fixedSets } = factsOf(code);
  if (!stages) return undefined;
  const [number, last] = [stages[0] ?? undefined, stages[1]];
  return (
    <Slider
      label="Stage"
      min={fixedSets.length > 0 ? 1 : 0}
      max={last + 1}
      value={number ?? last + 1}
      text={String(number ?? "The limit")}
      onChange={(next, isFirst) => attempt(() => showStage(next > last ? undefined : next, isFirst))}
    />
  );
}

export function GrammarButton({ code }: { code: Code }): JSX.Element | undefined {
  const { stages } = factsOf(code);
  const task = useMemo(
    (): Task<string | undefined> | undefined => (stages ? (service) => service.grammarOf(code) : undefined),
    [code, stages],
  );
  const grammar = useSlowCall(task);
  if (!stages || !grammar || isEmbedded) return undefined;
  return <Button onClick={() => openGrammar(grammar, stages[0] ?? undefined)}>Open as an L-system</Button>;
}
