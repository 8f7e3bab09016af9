import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { applySix, codeOf } from "../../core/catalogue";
import type { Code, Point } from "../../core/types";
import { core } from "../../core/wasm";
import type { Screen } from "../../ui/camera";
import { Choice, grouped } from "../../ui/controls";
import { Plot } from "../../ui/Plot";
import { placeOf } from "../../ui/pan-zoom";
import { block, m } from "../math";
import { Exercise, OpenIn, Pane, type Verdict } from "../parts";

const CORNERS: Point[] = [
  [0, 0],
  [1, 0],
  [0.5, Math.sqrt(3) / 2],
];
const WANTED = [1, 2, 0];
const PERIODS = [1, 2, 3, 4, 5, 6, 15];

const spell = (address: number[]): string => address.map((map) => map + 1).join("");

export function Text(): JSX.Element {
  return (
    <>
      <p>
        The attractor is made of pieces {m`w_i(A)`}, each made of pieces {m`w_i(w_j(A))`}, and so on. The list{" "}
        {m`i~j~k~…`} is an <em>address</em>, read from the largest piece inwards. The pieces shrink, so an endless
        address names one point. All such addresses together make <em>code space</em>.
      </p>
      <p>
        If the pieces are apart, every point has exactly one address, and the system is <em>totally disconnected</em>.
        If they are <em>just touching</em>, only the points of contact have more than one. If they <em>overlap</em>,
        whole regions do.
      </p>
      <p>
        An address that repeats every {m`p`} maps names a <em>periodic point</em>: the fixed point of those {m`p`} maps
        together. Rotating the address takes it round a cycle. There are {m`N^p`} such addresses. Removing those that
        repeat sooner leaves this many cycles of least period {m`p`}:
      </p>
      {block`C(p) = \frac{1}{p}(N^p - ∑_{k | p,~k < p} k~C(k))`}
      <table>
        <thead>
          <tr>
            <th>Period</th>
            {PERIODS.map((period) => (
              <th key={period}>{period}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[2, 3].map((maps) => (
            <tr key={maps}>
              <th scope="row">{maps} maps</th>
              {PERIODS.map((period) => (
                <td key={period}>{grouped(core.cycles(maps, period) ?? 0)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}

function Piece({
  code,
  address,
  screen,
  kind,
}: {
  code: Code;
  address: number[];
  screen: Screen;
  kind: string;
}): JSX.Element | null {
  const [map, fixed] = (address.length > 0 && core.piece(code, address)) || [];
  const periodic = kind === "typed" && fixed && screen.toScreen(fixed);
  return map ? (
    <>
      <polygon class={kind} points={CORNERS.map((corner) => screen.toScreen(applySix(map, corner))).join(" ")} />
      {periodic && <circle class="periodic" cx={periodic[0]} cy={periodic[1]} r={5} />}
    </>
  ) : null;
}

export function Figure(): JSX.Element {
  const [scale, setScale] = useState(0.5);
  const [typed, setTyped] = useState("12");
  const [pointed, setPointed] = useState<number[][]>([]);
  const code = useMemo(
    () => codeOf(CORNERS.map(([x, y]) => [scale, 0, 0, scale, (1 - scale) * x, (1 - scale) * y])),
    [scale],
  );
  const address = [...typed].map((digit) => Number(digit) - 1);
  const overlay = (screen: Screen): JSX.Element => {
    const read = (event: PointerEvent): void =>
      setPointed(core.addressesNear(code, screen.toCode(placeOf(event)), 5, 6 / screen.scale));
    return (
      <>
        <Piece code={code} address={WANTED} screen={screen} kind="marked" />
        <Piece code={code} address={address} screen={screen} kind="typed" />
        {CORNERS.map((corner, map) => {
          const [x, y] = screen.toScreen(corner);
          return (
            <text key={map} class="number" x={x} y={y + (map === 2 ? -14 : 14)}>
              {map + 1}
            </text>
          );
        })}
        <rect class="placer" width={screen.size[0]} height={screen.size[1]} onPointerMove={read} onPointerDown={read} />
      </>
    );
  };
  const check = (): Verdict => {
    if (typed === spell(WANTED)) return [true, "Piece 2, then its top piece, then that piece's lower left."];
    return [
      false,
      spell(WANTED).startsWith(typed)
        ? "The dashed piece is inside yours. Add a digit."
        : "Start with the largest piece that holds it, and work inwards.",
    ];
  };
  return (
    <>
      <div class="panes">
        <Pane title="Point at the attractor">
          <Plot
            subject={{ style: { chaos: {} }, code }}
            home={[-0.08, -0.1, 1.08, 0.96]}
            label="Three maps towards the corners 1, 2 and 3. The dashed piece lies in the top piece of piece 2, at its lower left."
            overlay={overlay}
          />
        </Pane>
      </div>
      <div class="row">
        <label class="field">
          Type an address
          <input
            inputMode="numeric"
            maxLength={12}
            value={typed}
            onInput={(event) => setTyped(event.currentTarget.value.replace(/[^123]/g, ""))}
          />
        </label>
        <Choice
          label="The pieces"
          value={scale}
          options={[
            [0.42, "Disconnected"],
            [0.5, "Just touching"],
            [0.62, "Overlapping"],
          ]}
          onChange={setScale}
        />
      </div>
      <p>
        {pointed.length > 0
          ? `Under the pointer: ${pointed.map((found) => `${spell(found)}…`).join(" and ")}.`
          : "Point at the attractor to read its address."}{" "}
        The dot in the typed piece is its periodic point.
      </p>
      <Exercise check={check}>Type the address of the dashed piece.</Exercise>
      <OpenIn page="build" code={code} view={{ colouring: "address" }} />
    </>
  );
}
