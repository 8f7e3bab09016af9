// Each paper's method shows its own workings, below the chart and on top of the shape.
import type { JSX } from "preact";
import type { Point, Settings } from "../../core/types";
import { session } from "../../search/current";
import { settings } from "../../state/document";
import { type BoundaryDetail, BoundaryOverlay, BoundaryPanel } from "./Boundary";
import { GaPanel } from "./Ga";
import { type MixedDetail, MixedPanel, type PolarDetail, PolarOverlay, PolarPanel } from "./Gp";

/** From the shape's pixels to the screen. */
export type Place = (point: Point) => Point;

export function Details({ onSettings }: { onSettings(settings: Settings): void }): JSX.Element | null {
  const [search, { method }] = [session.value, settings.value];
  if (method === "memetic") return null;
  const detail = search?.detail.value;
  if (method === "boundary")
    return (
      <BoundaryPanel detail={detail as BoundaryDetail | undefined} settings={settings.value} onSettings={onSettings} />
    );
  if (method === "ga")
    return <GaPanel session={search} onResume={(population) => onSettings({ ...settings.value, population })} />;
  if (!detail) return null;
  return method === "gp" ? (
    <MixedPanel detail={detail as MixedDetail} />
  ) : (
    <PolarPanel detail={detail as PolarDetail} />
  );
}

export function DetailOverlay({ place }: { place: Place }): JSX.Element | null {
  const search = session.value;
  if (search?.settings.method === "boundary" && search.detail.value)
    return <BoundaryOverlay detail={search.detail.value as BoundaryDetail} place={place} isDone={search.isFinished} />;
  if (search?.settings.method === "polar" && search.detail.value)
    return <PolarOverlay detail={search.detail.value as PolarDetail} place={place} />;
  return null;
}
