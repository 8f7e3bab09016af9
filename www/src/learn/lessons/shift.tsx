import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Screen } from "../../ui/camera";
import { Button } from "../../ui/controls";
import { block, m } from "../math";
import { OpenIn, useDial } from "../parts";
import { Step, type Steps } from "../Step";
import { GASKET, Piece, pointAt, Ring, Trail, Triangle } from "../triangle";

const WANDERER = "12213321312231123";
const TWINS = ["21321313212331221", "21321321133212312"];
const GOAL = "231";

const shown = (address: string): string => `${address.slice(0, 8)}…`;

function Dropping(): JSX.Element {
  const [shifts, dial] = useDial("Shifts", 1, [0, 8]);
  const points = Array.from({ length: shifts + 1 }, (_, at) => pointAt(WANDERER.slice(at)));
  return (
    <Step
      text={
        <>
          <p>
            The <em>shift</em> {m`σ`} drops the first digit of an address:
          </p>
          {block`σ(i~j~k~…) = j~k~…`}
          <p>
            On the attractor, it takes the piece that a point is in and blows it up to the whole. So it undoes the map{" "}
            {m`w_i.`} Where a point has two addresses, it must be told which to use.
          </p>
        </>
      }
      task="Find the fewest shifts that bring the point into the top piece."
      hint="The first digit says which piece a point is in."
      check={() =>
        shifts === WANDERER.indexOf("3")
          ? [true, "An address is the list of the pieces that the point will visit."]
          : [false, WANDERER[shifts] === "3" ? "It was there sooner." : `It is in piece ${WANDERER[shifts]}.`]
      }
    >
      <Triangle
        title={`The point ${shown(WANDERER.slice(shifts))}`}
        label={`A point after ${shifts} shifts.`}
        overlay={(screen) => <Trail points={points} screen={screen} />}
      />
      {dial}
    </Step>
  );
}

function Parting(): JSX.Element {
  const [shifts, dial] = useDial("Shifts", 0, [0, 8]);
  const [one = "", other = ""] = TWINS.map((address) => address.slice(shifts));
  const overlay = (screen: Screen): JSX.Element => (
    <>
      <Trail points={[pointAt(one)]} screen={screen} />
      <Ring at={pointAt(other)} screen={screen} />
    </>
  );
  return (
    <Step
      text={
        <>
          <p>
            Each shift here doubles small distances. Two points that agree in their first digits travel together for a
            while, and then go their own ways. They may come near again, but one no longer tells you where the other is.
          </p>
          <p>
            That is <em>sensitive dependence</em> on the start. With periodic points everywhere, and orbits that go
            everywhere, it makes the shift <em>chaotic</em>.
          </p>
        </>
      }
      task="Find the fewest shifts that put the dot and the ring in different pieces."
      hint="Count the digits that their addresses share."
      check={() =>
        shifts === 6
          ? [true, "They share six digits, and each shift uses one up."]
          : [false, shifts < 6 ? `Both are in piece ${one[0]}.` : "They parted sooner."]
      }
    >
      <Triangle
        title={`${shown(one)} and ${shown(other)}`}
        label={`Two points after ${shifts} shifts.`}
        overlay={overlay}
      />
      {dial}
    </Step>
  );
}

function Backwards(): JSX.Element {
  const [address, setAddress] = useState("3211");
  const points = [3, 2, 1, 0].map((back) => pointAt(address.slice(back)));
  const overlay = (screen: Screen): JSX.Element => (
    <>
      <Piece address={GOAL} screen={screen} kind="marked" />
      <Trail points={points} screen={screen} />
    </>
  );
  return (
    <Step
      text={
        <>
          <p>
            The chaos game runs the shift backwards. Applying {m`w_i`} puts the digit {m`i`} at the <em>front</em> of
            the point's address.
          </p>
          <p>
            So the last three maps alone decide which of the 27 small pieces the point is in, whatever came before. That
            is why the game works.
          </p>
        </>
      }
      proofTitle="Why no piece is missed"
      proof={
        <>
          <p>
            Take a piece whose address has {m`k`} digits. Each block of {m`k`} picks spells it backwards with some
            chance {m`q > 0,`} whatever the other blocks do.
          </p>
          <p>
            The chance that {m`n`} blocks all fail is {m`(1 - q)^n,`} which tends to 0. The pieces can be listed one
            after another, so with probability 1 every one of them is visited.
          </p>
        </>
      }
      task="Play the game yourself. Steer the point into the dashed piece, whose address is 231."
      hint="The map that you apply last becomes the first digit."
      check={() =>
        address.startsWith(GOAL)
          ? [true, "1, then 3, then 2 lands there from anywhere."]
          : [false, `The point is in piece ${address.slice(0, 3)}.`]
      }
    >
      <Triangle
        title={`The point ${shown(address)}`}
        label="The point's last jumps, and the dashed piece 231."
        overlay={overlay}
      />
      <div class="row">
        {["1", "2", "3"].map((digit) => (
          <Button key={digit} onClick={() => setAddress((digit + address).slice(0, 16))}>
            Apply map {digit}
          </Button>
        ))}
      </div>
      <OpenIn page="build" code={GASKET} view={{ colouring: "address" }} />
    </Step>
  );
}

export const STEPS: Steps = [
  ["Dropping a digit", Dropping],
  ["Near points part", Parting],
  ["The game runs it backwards", Backwards],
];
