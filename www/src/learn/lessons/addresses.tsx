import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Point } from "../../core/types";
import { core } from "../../core/wasm";
import type { Screen } from "../../ui/camera";
import { grouped } from "../../ui/controls";
import { placeOf } from "../../ui/pan-zoom";
import { block, m } from "../math";
import { OpenIn, useOptions } from "../parts";
import { Step, type Steps } from "../Step";
import { GASKET, mapsIn, Piece, Ring, Trail, Triangle, towardsCorners } from "../triangle";

const WANTED = "231";
const CYCLE = "133";
const NO_ADDRESS = "That is no address.";
const PERIODS = [1, 2, 3, 4, 5, 6, 15];

/** The gasket, whose addresses can be pointed at and typed. `mark` draws what is asked about. */
function useAddress(
  mark: (screen: Screen, typed: string) => JSX.Element,
  label: string,
  scale = 0.5,
): [JSX.Element, string] {
  const [[text, setText], [pointed, setPointed]] = [useState("12"), useState<number[][]>([])];
  const digits = text.replace(/[\s,.…]/g, "");
  const isAddress = /^[123]*$/.test(digits);
  const typed = isAddress ? digits : "";
  const code = useMemo(() => towardsCorners(scale), [scale]);
  const overlay = (screen: Screen): JSX.Element => {
    const read = (event: PointerEvent): void =>
      setPointed(core.addressesNear(code, screen.toCode(placeOf(event)), 5, 6 / screen.scale));
    return (
      <>
        <Piece code={code} address={typed} screen={screen} kind="typed" />
        {mark(screen, typed)}
        <rect class="placer" width={screen.size[0]} height={screen.size[1]} onPointerMove={read} onPointerDown={read} />
      </>
    );
  };
  const found = pointed.map((address) => `${address.map((map) => map + 1).join("")}…`).join(" and ");
  const figure = (
    <>
      <Triangle
        title={found ? `Under the pointer: ${found}` : "Point at the attractor"}
        label={label}
        code={code}
        overlay={overlay}
      />
      <label class="field">
        Type an address
        <input
          inputMode="numeric"
          maxLength={12}
          value={text}
          aria-invalid={!isAddress}
          onInput={(event) => setText(event.currentTarget.value)}
        />
      </label>
      {!isAddress && <small class="error">There are three maps, so an address has only the digits 1, 2 and 3.</small>}
      <OpenIn page="build" code={code} view={{ colouring: "address" }} />
    </>
  );
  return [figure, typed];
}

function Naming(): JSX.Element {
  const [figure, typed] = useAddress(
    (screen) => <Piece address={WANTED} screen={screen} kind="marked" />,
    "The dashed piece lies in the top piece of piece 2, at its lower left.",
  );
  return (
    <Step
      text={
        <>
          <p>
            The attractor is made of pieces {m`w_i(A),`} each made of pieces {m`w_i(w_j(A)),`} and so on. The list{" "}
            {m`i~j~k~…`} is an <em>address</em>, read from the largest piece inwards.
          </p>
          <p>
            The pieces shrink, so an endless address names one point. All such addresses together make{" "}
            <em>code space</em>.
          </p>
        </>
      }
      task="Type the address of the dashed piece."
      hint="Start with the largest piece that holds it, and work inwards."
      check={() =>
        typed === WANTED
          ? [true, "Piece 2, then its top piece, then that piece’s lower left."]
          : [
              false,
              !typed
                ? NO_ADDRESS
                : WANTED.startsWith(typed)
                  ? "The dashed piece is inside yours. Add a digit."
                  : "The shaded piece is the one that you typed.",
            ]
      }
    >
      {figure}
    </Step>
  );
}

function Twice(): JSX.Element {
  const [scale, choice] = useOptions("The pieces", [
    [0.5, "Just touching"],
    [0.42, "Apart"],
    [0.62, "Overlapping"],
  ]);
  const [figure, typed] = useAddress(
    (screen) => <Ring at={[scale, 0]} screen={screen} />,
    "The ring is at the bottom right corner of piece 1.",
    scale,
  );
  return (
    <Step
      text={
        <>
          <p>
            If the pieces are apart and <em>every map is one-to-one</em>, each point has exactly one address. The system
            is then <em>totally disconnected</em>. A map that flattens the picture would give many addresses to one
            point.
          </p>
          <p>
            If the pieces are <em>just touching</em>, the points of contact and their copies have more than one. If they{" "}
            <em>overlap</em>, many more points do.
          </p>
        </>
      }
      task="With the pieces just touching, the ringed point has the address 1222…. Type the first four digits of its other one."
      hint="Come at it from piece 2, and then keep to the left."
      check={() =>
        scale === 0.5 && /^2111+$/.test(typed)
          ? [true, "1222… and 2111… are one point, just as 0.4999… and 0.5 are one number."]
          : [
              false,
              scale === 0.5 ? "That is not its other address, to four digits." : "Go back to pieces that just touch.",
            ]
      }
    >
      {choice}
      {figure}
    </Step>
  );
}

function Cycles(): JSX.Element {
  const periodic = (address: string): Point | undefined =>
    address ? (core.piece(GASKET, mapsIn(address))[1] ?? undefined) : undefined;
  const mark = (screen: Screen, typed: string): JSX.Element => (
    <>
      <Ring at={periodic(CYCLE) as Point} screen={screen} />
      {typed && <Trail points={[periodic(typed) ?? [0, 0]]} screen={screen} />}
    </>
  );
  const [figure, typed] = useAddress(
    mark,
    "The ring is near the top of piece 1. The dot is the periodic point of what you type.",
  );
  return (
    <Step
      text={
        <>
          <p>
            An address that repeats every {m`p`} digits names a <em>periodic point</em>: the fixed point of those {m`p`}{" "}
            maps together.
          </p>
          <p>
            The dot shows the point that you get by repeating what you type for ever. Every piece holds one, so periodic
            points are everywhere.
          </p>
        </>
      }
      proofTitle="How many cycles there are"
      proof={
        <>
          <p>
            With {m`N`} maps, {m`N^p`} addresses repeat every {m`p`} digits. Removing those that repeat sooner leaves
            this many cycles of least period {m`p:`}
          </p>
          {block`C(p) = \frac{1}{p}(N^p - ∑_{k | p,~k < p} k~C(k))`}
          <table>
            {" "}
            <thead>
              {" "}
              <tr>
                {" "}
                <th>Period</th>{" "}
                {PERIODS.map((period) => (
                  <th key={period}>{period}</th>
                ))}{" "}
              </tr>{" "}
            </thead>{" "}
            <tbody>
              {" "}
              {[2, 3].map((maps) => (
                <tr key={maps}>
                  {" "}
                  <th scope="row">{maps} maps</th>{" "}
                  {PERIODS.map((period) => (
                    <td key={period}>{grouped(core.cycles(maps, period) ?? 0)}</td>
                  ))}{" "}
                </tr>
              ))}{" "}
            </tbody>{" "}
          </table>
        </>
      }
      task="The ringed point repeats every three digits. Type them."
      hint="Point at the ring, and read its address."
      check={() =>
        typed && typed === CYCLE.repeat(typed.length / CYCLE.length)
          ? [true, "With 331 and 313 it makes a cycle of three points."]
          : [false, typed ? "The dot is not exactly at the ring’s centre." : NO_ADDRESS]
      }
    >
      {figure}
    </Step>
  );
}

export const STEPS: Steps = [
  ["Naming a piece", Naming],
  ["Two names for a point", Twice],
  ["Periodic points", Cycles],
];
