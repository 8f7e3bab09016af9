// Choosing which axis of a 3D model or code points up.
import type { JSX } from "preact";
import { isModel } from "../core/space";
import { moment3 } from "../search/current";
import { adoptModel } from "../shapes/picture";
import { doc, transact } from "../state/document-store";
import { Button } from "./controls";

export function UpButton(): JSX.Element {
  const { code, shape, view } = doc.value;
  const model = isModel(shape) ? shape : undefined;
  const isZUp = (model ?? code)?.up === "z";
  const turn = (): void => {
    const up = isZUp ? undefined : ("z" as const);
    // A search that is running would go on giving codes that stand the old way.
    if (model && moment3.peek().isRunning)
      void adoptModel(async () => ({ ...model, up }), { label: view.label, preset: view.preset });
    else
      transact("stand it another way", {
        code: code && { ...code, up },
        shape: model && { ...model, up },
        view: { orbit: undefined },
      });
  };
  return (
    <Button kind="quiet" title={`Stand it with ${isZUp ? "y" : "z"} up. Its coordinates stay the same.`} onClick={turn}>
      {isZUp ? "z is up" : "y is up"}
    </Button>
  );
}
