// The workings of the two genetic-programming methods.
import type { JSX } from "preact";
import type { Point, WorkingsOf } from "../../core/types";
import { Figures, grouped } from "../../ui/controls";
import { GreyImage } from "../../ui/GreyImage";

type Niches = WorkingsOf<"niches">;

export function DistanceImage({ side, greys, points, pruned }: WorkingsOf<"distanceImage">): JSX.Element {
  return (
    <section class="workings beside" aria-label="The distance image">
      <GreyImage
        side={side}
        grey={(x, y) => greys[(side - 1 - y) * side + x] ?? 0}
        label="The distance image: white on the shape, darker away from it."
      />
      <div>
        <p>
          Systems are judged on this distance image. At first it is blurred, so a near miss earns something. It sharpens
          in six stages, and fitness drops at each.
        </p>
        <Figures
          items={[
            ["Points per attractor", grouped(points)],
            ["Pruned by C(U)", `${pruned.toFixed(1)}%`],
          ]}
        />
      </div>
    </section>
  );
}

export function NicheOverlay({ workings, place }: { workings: Niches; place(point: Point): Point }): JSX.Element {
  return (
    <g class="niches">
      {workings.individuals.toReversed().map(([centre, niche, isChosen], index) => {
        const [cx, cy] = place(centre);
        return (
          <circle
            key={index}
            cx={cx}
            cy={cy}
            r={isChosen ? 8 : 4}
            class={isChosen ? "chosen" : undefined}
            fill={niche === null ? "#8a8f98" : `hsl(${(niche * 137) % 360} 70% 55%)`}
          />
        );
      })}
    </g>
  );
}

export function NicheFigures({ individuals, patience }: Niches): JSX.Element {
  const niches = new Set(individuals.flatMap(([, niche]) => niche ?? []));
  return (
    <section class="workings" aria-label="Niches">
      <p>
        Each dot on the shape is one map's fixed point, coloured by its niche, or grey if it has none. The large ringed
        ones are in this generation's IFS.
      </p>
      <Figures
        items={[
          ["Niches", grouped(niches.size)],
          ["In the IFS", grouped(individuals.filter(([, , isChosen]) => isChosen).length)],
          ["In no niche", grouped(individuals.filter(([, niche]) => niche === null).length)],
          ["Patience", `${patience} points`],
        ]}
      />
    </section>
  );
}
