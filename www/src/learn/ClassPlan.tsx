import type { JSX } from "preact";
import { Sheet } from "./Sheet";

const PARTS: [minutes: string, link: string, show: string, say: string][] = [
  [
    "0–4",
    "#encode",
    "Encode, on the fern",
    "Let it run, then press Endless zoom. Ask how many numbers the picture takes. It is 18.",
  ],
  [
    "4–11",
    "#learn/contractions/2",
    "Every orbit falls in",
    "Drag the map about. Have the class predict the orbit at scales 0.9, 1 and 1.1.",
  ],
  [
    "11–18",
    "#learn/attractor",
    "Copies of a picture",
    "Step from a square and from a disc. Ask where the start has gone. It is the same theorem, for pictures.",
  ],
  [
    "18–23",
    "#learn/chaos-game/2",
    "The chaos game",
    "Show 100 points, take guesses at the shape, and then show 200,000.",
  ],
  ["23–28", "#learn/reading", "Reading maps off a picture", "Do its three steps together: scale, turn and mirror."],
  [
    "28–39",
    "#learn/worksheet",
    "The printed puzzles",
    "Pairs ring the copies and write down their maps. Puzzles 1 to 3 are for all, and the rest for the quick.",
  ],
  [
    "39–44",
    "#learn/collage/2",
    "The collage theorem",
    "It says that their answers work. Slide the scale to 0.99 to show why s matters.",
  ],
  [
    "44–50",
    "#encode",
    "Encode, on a drawing",
    "Have a student draw a shape or type a name. Watch the search, and share the link.",
  ],
];

export function ClassPlan(): JSX.Element {
  return (
    <Sheet title="A 50-minute class">
      <p>
        By the end, students can say why a few contractions fix one picture, and can read the maps off a simple fractal.
        They need only vectors and 2 × 2 matrices.
      </p>
      <p>
        Beforehand, print a sheet of puzzles for each pair, and open this site once so that it works offline. Present
        hides all but the figure.
      </p>
      <ol class="plan">
        {PARTS.map(([minutes, link, show, say]) => (
          <li key={minutes}>
            <b>{minutes}</b>
            <span>
              <a href={link}>{show}</a>. {say}
            </span>
          </li>
        ))}
      </ol>
      <p>
        Watch for two slips: taking a map that shrinks areas for a contraction, and thinking that the probabilities
        change the set. For homework, set the lessons on <a href="#learn/addresses">addresses</a> and{" "}
        <a href="#learn/dimension">dimension</a>.
      </p>
    </Sheet>
  );
}
