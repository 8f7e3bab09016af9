// The picture on the screen as a file, and as an outline for a cutter.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Code, Medium } from "../core/types";
import { core } from "../core/wasm";
import type { Doc } from "../state/document-schema";
import { shape } from "../state/document-store";
import { Appearance } from "../ui/Appearance";
import { Button, Fold, Select, TextField } from "../ui/controls";
import { Plot } from "../ui/Plot";
import type { Saving } from "./saving";
import { layoutOf, stillOf } from "./subject";

/** An SVG of formulas is a tracing, and a finer one would be too large to open. */
export const LARGEST_DRAWING = 2048;
const DEPTHS = ["1", "2", "3", "4", "5", "6", "8", "12"].map((depth) => [depth, depth] as const);
const MOST_MILLIMETRES = 5000;

export interface FigureProps {
  doc: Doc;
  code: Code;
  saving: Saving;
}

export function PictureChoices({ doc, code, saving }: FigureProps): JSX.Element {
  const [{ remote, isBusy, isClear, side, sizing, save, savePng }, [depth, setDepth]] = [saving, useState("")];
  const { size, region, ink, ...subject } = stillOf(code, doc, side);
  const saveDrawing = (medium: Medium): Promise<void> =>
    save(async () => {
      const [request, layout] = [stillOf(code, doc, Math.min(side, LARGEST_DRAWING)), layoutOf(doc.view, isClear)];
      const bytes = await remote.run((service) => service.illustrate(request, layout, medium));
      return [new Blob([bytes as Uint8Array<ArrayBuffer>]), medium === "pdf" ? "pdf" : "svg"];
    });
  return (
    <>
      <h3>A picture{doc.view.camera && ", as zoomed"}</h3>
      <div class="proof">
        <Plot
          subject={subject}
          home={region}
          look={{ ...doc.view, background: doc.view.background || "#ffffff" }}
          label="What will be saved."
        />
        <div>
          <div class="row">{sizing}</div>
          <Select
            label="Levels of copies"
            value={depth}
            options={[["", "As many as fit (SVG)"], ...DEPTHS]}
            onChange={setDepth}
          />
          <div class="row">
            <Button disabled={isBusy} onClick={() => savePng(stillOf(code, doc, side), doc.view)}>
              PNG
            </Button>
            <Button disabled={isBusy} onClick={() => saveDrawing({ svg: Number(depth) || null })}>
              SVG
            </Button>
            <Button disabled={isBusy} onClick={() => saveDrawing("pdf")}>
              PDF
            </Button>
          </div>
        </div>
      </div>
      <Fold name="appearance" title="Colours and axes">
        <Appearance code={code} />
      </Fold>
    </>
  );
}

export function OutlineChoices({ doc: { view }, code, saving: { remote, isBusy, save } }: FigureProps): JSX.Element {
  const shown = view.page === "build" && view.renderer === "steps" ? String(view.steps) : "";
  const [[millimetres, setMillimetres], [stage, setStage]] = [
    useState(100),
    useState(DEPTHS.some(([own]) => own === shown) ? shown : ""),
  ];
  const setLength = (text: string): void => {
    const length = core.readNumber(text);
    if (!(length >= 1 && length <= MOST_MILLIMETRES)) throw new Error(`it must be from 1 to ${MOST_MILLIMETRES}`);
    setMillimetres(length);
  };
  const make = async (): Promise<[string, string]> => {
    // A found code's copies meet exactly only once its numbers are simple.
    const target = shape.peek();
    const simple = await remote.run((service) => service.restate(code, target, "unit"));
    return [await remote.run((service) => service.toOutline(simple, Number(stage) || undefined, millimetres)), "svg"];
  };
  return (
    <>
      <div class="row">
        <TextField label="Longer side, in mm" value={String(millimetres)} onChange={setLength} />
        <Select
          label="Stage to cut"
          value={stage}
          options={[["", "As fine as can be cut"], ...DEPTHS]}
          onChange={setStage}
        />
        <Button disabled={isBusy} onClick={() => save(make)}>
          Save the outline
        </Button>
      </div>
      <small>
        An SVG of one merged line to cut along. Copies that only touch are joined by a hair, and may break apart.
      </small>
    </>
  );
}
