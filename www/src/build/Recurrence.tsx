// Which map may follow which.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { factsOf } from "../core/catalogue";
import type { Code } from "../core/types";
import { core } from "../core/wasm";
import { Check, Slider } from "../ui/controls";
import { Swatch } from "../ui/maps";
import { tryEdit } from "./state";

/** The rows and the columns that are in sight at once. */
const WINDOW = 16;

function Grid({ code }: { code: Code }): JSX.Element {
  const { maps, chosen } = factsOf(code);
  const [[row, setRow], [column, setColumn], most] = [useState(0), useState(0), Math.max(0, maps.length - WINDOW)];
  const from = (first: number): number[] => Array.from(maps.slice(0, WINDOW), (_, at) => Math.min(first, most) + at);
  const [lasts, nexts] = [from(row), from(column)];
  const allowed = core.followings(code, lasts, nexts);
  const swatch = (index: number): JSX.Element => <Swatch index={index} colour={maps[index]?.colour} />;
  return (
    <>
      <div class="scroller">
        <table class="grid">
          <thead>
            <tr>
              <th>After ↓ comes →</th>
              {nexts.map((next) => (
                <th key={next}>{swatch(next)}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {lasts.map((last, y) => (
              <tr key={last}>
                <th scope="row">{swatch(last)}</th>
                {nexts.map((next, x) => (
                  <td key={next}>
                    <input
                      type="checkbox"
                      aria-label={`Map ${next + 1} may follow map ${last + 1}`}
                      checked={allowed[y]?.[x]}
                      disabled={maps[next]?.of !== chosen}
                      onChange={() => tryEdit({ setFollows: { last, next, allowed: !allowed[y]?.[x] } })}
                    />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {most > 0 && <Slider label="First row" min={0} max={most} value={row} text={String(row + 1)} onChange={setRow} />}
      {most > 0 && (
        <Slider label="First column" min={0} max={most} value={column} text={String(column + 1)} onChange={setColumn} />
      )}
    </>
  );
}

export function Recurrence({ code }: { code: Code }): JSX.Element | null {
  const { isRecurrent, maps, chosen } = factsOf(code);
  if (maps.every(({ of }) => of !== chosen)) return null;
  return (
    <section>
      <h2>Recurrent system</h2>
      <Check
        label="Choose which map may follow which"
        value={isRecurrent}
        onChange={(recurrent) => tryEdit({ setRecurrent: { recurrent } })}
      />
      {isRecurrent && <Grid code={code} />}
    </section>
  );
}
