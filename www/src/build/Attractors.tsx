// Adding, choosing and naming attractors, and saying which are made of which.
import type { JSX } from "preact";
import { factsOf } from "../core/catalogue";
import type { Code, Item, Region } from "../core/types";
import { Button, Select, TextField } from "../ui/controls";
import { Graph, MOST_DRAWN } from "./Graph";
import { editCode, tryEdit } from "./state";

const map = (index: number): Item => ({ kind: "map", index });

export const attractorOptions = (code: Code): [string, string][] =>
  factsOf(code).attractors.map(({ name }, index) => [String(index), name]);

const choose = (attractor: number): unknown => tryEdit({ chooseAttractor: { attractor } }, map(0));

export function AttractorChoice({ code }: { code: Code }): JSX.Element {
  return (
    <div class="row">
      <Select
        label="The maps of"
        value={String(factsOf(code).chosen)}
        options={attractorOptions(code)}
        onChange={(at) => choose(Number(at))}
      />
    </div>
  );
}

/** How many copies of each attractor the chosen one is made of. */
function Copies({ code, reference }: { code: Code; reference: Region }): JSX.Element {
  const { attractors, chosen, maps } = factsOf(code);
  return (
    <ul class="copies">
      {attractors.map(({ name }, attractor) => {
        const [count, last] = [attractors[chosen]?.copies[attractor], maps.findLastIndex(({ of }) => of === attractor)];
        return (
          <li key={attractor}>
            <Button
              aria-label={`One copy fewer of ${name}`}
              disabled={!count || maps.length < 2}
              onClick={() => tryEdit({ remove: { item: map(last) } }, map(0))}
            >
              −
            </Button>
            <Button
              aria-label={`One more copy of ${name}`}
              onClick={() => tryEdit({ addCopy: { attractor, reference } }, map(maps.length))}
            >
              +
            </Button>
            <span>
              {count} × {name}
            </span>
          </li>
        );
      })}
    </ul>
  );
}

export function Attractors({ code, reference }: { code: Code; reference: Region }): JSX.Element {
  const { attractors, chosen } = factsOf(code);
  const [isGraph, name] = [attractors.length > 1, attractors[chosen]?.name ?? ""];
  return (
    <section>
      <h2>Attractors</h2>
      <small>
        {isGraph
          ? "An arrow leads from each attractor to those that hold copies of it. Choose one to edit it."
          : "A code may have several attractors, each made of copies of any of them."}
      </small>
      {isGraph &&
        (attractors.length > MOST_DRAWN ? <AttractorChoice code={code} /> : <Graph code={code} onChoose={choose} />)}
      {isGraph && (
        <fieldset class="group">
          <legend>{name} is made of</legend>
          <Copies code={code} reference={reference} />
        </fieldset>
      )}
      <div class="row">
        {isGraph && <TextField label="Name" value={name} onChange={(name) => editCode({ rename: { name } })} />}
        <Button onClick={() => tryEdit("addAttractor")}>Add an attractor</Button>
        {isGraph && (
          <Button kind="quiet" onClick={() => tryEdit({ removeAttractor: { attractor: chosen } }, map(0))}>
            Remove this attractor
          </Button>
        )}
      </div>
    </section>
  );
}
