// Random non-linear attractors, bred by the user's taste.
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Code } from "../core/types";
import { core } from "../core/wasm";
import { attempt } from "../state/notices";
import { Button, Check } from "../ui/controls";
import { Thumbnail } from "../ui/Thumbnail";
import { helper } from "../workers/remote";
import { startFrom } from "./state";

const LITTER = 8;

const litter = signal<Code[]>([]);
const favourites = signal<Code[]>([]);
const isBusy = signal(false);

/** Keeps `kept`, and fills the other places one by one. */
async function refill(kept: Code[], make: (seed: number, place: number) => Promise<Code>): Promise<void> {
  [litter.value, favourites.value, isBusy.value] = [kept, kept, true];
  const seed = core.freshSeed() * LITTER;
  await attempt(async () => {
    for (let place = kept.length; place < LITTER; place++) {
      const made = await make(seed + place, place);
      litter.value = [...litter.value, made];
    }
  });
  isBusy.value = false;
}

const surprise = (): Promise<void> =>
  refill([], (seed, place) => helper.run((service) => service.surprise(place % 2 === 1, seed)));

function breed(): Promise<void> {
  const others = favourites.peek();
  return refill(others.slice(-LITTER / 2), (seed) => helper.run((service) => service.breed(others, seed)));
}

export function SurprisePanel(): JSX.Element {
  useEffect(() => void (litter.peek().length === 0 && !isBusy.peek() && surprise()), []);
  const like = (code: Code, on: boolean): void => {
    favourites.value = on ? [...favourites.value, code] : favourites.value.filter((other) => other !== code);
  };
  return (
    <>
      <p>Random systems of formulas, mixed and polar. Open one to edit it, or tick the ones you like and breed them.</p>
      <div class="row">
        <Button kind="primary" disabled={isBusy.value} onClick={surprise}>
          Surprise me
        </Button>
        <Button disabled={isBusy.value || favourites.value.length === 0} onClick={breed}>
          Breed the favourites
        </Button>
      </div>
      <ul class="cards">
        {litter.value.map((code, index) => (
          <li key={JSON.stringify([code, index])}>
            <Button aria-label={`Open surprise ${index + 1}`} onClick={() => startFrom({ ...code, name: "Surprise" })}>
              <Thumbnail code={code} />
            </Button>
            <Check
              label={`Favourite ${index + 1}`}
              value={favourites.value.includes(code)}
              onChange={(on) => like(code, on)}
            />
          </li>
        ))}
      </ul>
    </>
  );
}
