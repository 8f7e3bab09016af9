// Putting the document's code into other coordinates.
import { factsOf } from "../core/catalogue";
import type { Coordinates, Region } from "../core/types";
import { helper } from "../workers/remote";
import { arrival } from "./arrival";
import { code, doc, type Kind, shape, transact } from "./document-store";
import { UNFRAMED } from "./view";

/** The picture stays the same, so what a search said of the code still holds. Nothing happens if the code changes meanwhile. */
export async function changeCoordinates(coordinates: Coordinates, kind: Kind = "edit"): Promise<void> {
  const [before, target] = [code.peek(), shape.peek()];
  const after = before && (await helper.run((service) => service.restate(before, target, coordinates)));
  if (!after || code.peek() !== before) return;
  const isBoxed = coordinates === "unit" || coordinates === "square";
  const [, , width = 0, height = 0] = factsOf(after).own?.map((side) => Number(side.toFixed(3))) ?? [];
  // Snap then gives exact halves and thirds, whatever the shape behind.
  const reference: Region | undefined = isBoxed && width === 1 && height > 1 / 8 ? [0, 0, 1, height] : undefined;
  const view = { ...UNFRAMED, reference };
  const [{ record }, was, json] = [doc.peek(), JSON.stringify(before), JSON.stringify(after)];
  const history = record?.history.map((own) => (own.json === was ? { ...own, json } : own)) ?? [];
  transact("change the coordinates", { code: after, record: record && { ...record, history }, view }, kind);
}

/**
 * Puts a newly found exact code into unit coordinates. Complex maps have coordinates of their own, and a code
 * that the user began keeps the user's.
 */
export async function showAsTextbook(): Promise<void> {
  const found = code.peek();
  if (!found || doc.peek().settings.start || factsOf(found).maps.some((map) => map.formulas)) return;
  await arrival;
  // The code in pixels is just as right, so a failure is not worth a message.
  if (code.peek() === found) await changeCoordinates("unit", "sequel").catch(() => undefined);
}
