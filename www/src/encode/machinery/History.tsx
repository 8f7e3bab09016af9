import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { methodOf } from "../../core/catalogue";
import type { Sample } from "../../state/document-schema";
import { settings } from "../../state/document-store";
import { Chart } from "../../ui/Chart";

/** A chart of the method's own objective. */
export function History({ samples }: { samples?: Sample[] }): JSX.Element | null {
  const { objective, presentation } = methodOf(settings.value.method);
  const data = useMemo((): [number[], number[], number[]] => {
    const column = (name: keyof Sample): number[] => samples?.map((sample) => sample[name]) ?? [];
    return [column("generation"), column("best"), column("mean")];
  }, [samples]);
  if (!samples?.length) return null;
  return presentation.lines && <Chart label={objective} across="generation" lines={presentation.lines} data={data} />;
}
