// Names the shape, if it is a known fractal.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { preset } from "../core/catalogue";
import type { Sighting as Seen, Shape } from "../core/types";
import type { Shown } from "../search/display";
import { view } from "../state/document-store";
import { fragmentOf } from "../state/links";
import { readView } from "../state/view";
import { useSlowCall } from "../ui/hooks";
import type { Task } from "../workers/remote";

/**
 * It waits until the search has ended or settled for a likeness, and says nothing when unsure. A shape from the gallery has
 * its name already.
 */
export function Sighting({ shape, code, record }: Shown): JSX.Element | false {
  const isStock = !!view.value.preset;
  const { done, exact, likeness } = record?.progress ?? {};
  const [isSettled, sure] = [!!(done || likeness) && record?.at === undefined, done && exact ? code : undefined];
  const task = useMemo(
    (): Task<[Shape, Seen | undefined]> | undefined =>
      shape && isSettled && !isStock ? async (service) => [shape, await service.sighting(shape, sure)] : undefined,
    [shape, isSettled, sure, isStock],
  );
  const [named, seen] = useSlowCall(task) ?? [];
  const link = useMemo(
    () => seen && fragmentOf({ code: preset(seen.preset), view: readView({ page: "build" }) }),
    [seen],
  );
  return (
    !!seen &&
    named === shape && (
      <>
        {" "}
        This is{" "}
        <a href={link} title="Open its own code in Build">
          {seen.called}
        </a>
        {seen.isStretched && ", stretched"}.
      </>
    )
  );
}
