// Puzzles to print, and their answers on a page of their own.
import type { JSX } from "preact";
import { mapsOf, preset } from "../core/catalogue";
import { brief, counted } from "../ui/controls";
import { Swatch } from "../ui/maps";
import { Plot } from "../ui/Plot";
import { homeOf } from "./parts";
import { Sheet } from "./Sheet";

const SET = ["gasket", "vicsek", "koch", "bedford", "l-shape", "heighway"];

function Drawing({ id, isKey }: { id: string; isKey?: boolean }): JSX.Element {
  const code = preset(id);
  return (
    <div class={isKey ? "thumbnail" : "thumbnail plain"}>
      <Plot
        subject={{ style: { chaos: {} }, code, colouring: isKey ? "map" : "density" }}
        home={homeOf(code, 0.03)}
        label={code.name}
      />
    </div>
  );
}

export function Worksheet(): JSX.Element {
  return (
    <Sheet title="Find the maps">
      <p>
        Each shape is made of smaller copies of itself. Ring the copies. For each, write its scale, its turn
        anticlockwise, and whether it is mirrored. One of the shapes shrinks more across than upwards.
      </p>
      <ol class="exercises">
        {SET.map((id, index) => (
          <li key={id}>
            <b>
              {index + 1}. {preset(id).name}: {counted(mapsOf(preset(id)).length, "map")}
            </b>
            <Drawing id={id} />
            <div class="lines" />
          </li>
        ))}
      </ol>
      <p class="aside">
        <a href="#learn/key">The answer key</a> prints on a sheet of its own.
      </p>
    </Sheet>
  );
}

export function AnswerKey(): JSX.Element {
  return (
    <Sheet title="Find the maps: answer key">
      <section class="answers">
        <p>A shape with a symmetry has other right answers, in which a copy is turned or mirrored by that symmetry.</p>
        <ol>
          {SET.map((id, index) => (
            <li key={id}>
              <Drawing id={id} isKey />
              <div>
                <b>
                  {index + 1}. {preset(id).name}
                </b>
                {mapsOf(preset(id)).map(({ words, colour, numbers, exact }, map) => (
                  <div key={map}>
                    <Swatch index={map} colour={colour} /> {words}{" "}
                    <small>
                      (
                      {numbers
                        .slice(0, 4)
                        .map((own, at) => exact[at] ?? brief(own, 2))
                        .join(", ")}
                      )
                    </small>
                  </div>
                ))}
              </div>
            </li>
          ))}
        </ol>
        <small>The numbers in brackets are each matrix, by rows.</small>
      </section>
    </Sheet>
  );
}
