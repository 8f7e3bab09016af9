// A plan for a class. Each part has an address of its own, which sets up what the part needs and then goes there.
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { preset, suggestedValues } from "../core/catalogue";
import { startSearch } from "../search/current";
import { shapeDialog } from "../shapes/on-demand";
import { FIRST_SHAPE, presetShape } from "../shapes/picture";
import { defaultSettings, docOf } from "../state/document-schema";
import { openDoc } from "../state/links";
import { go, planLinks, route } from "../state/route";
import { Sheet } from "./Sheet";

/** Opens Encode on the fern, with the settings of a first visit. */
function openFern(): void {
  const { method } = defaultSettings();
  const [shape, settings] = [
    presetShape(FIRST_SHAPE, method),
    { ...defaultSettings(), values: suggestedValues(method) },
  ];
  openDoc(
    docOf({ shape, settings, view: { page: "encode", label: preset(FIRST_SHAPE).name, preset: FIRST_SHAPE } }),
    true,
  );
}

function searchFern(): void {
  openFern();
  startSearch("search", {}, true, "sequel");
}

function openDrawing(): void {
  openFern();
  shapeDialog.value = "draw";
}

const lesson = (topic: string, step?: number) => (): void => go({ page: "learn", topic, step }, true);

const PARTS: [minutes: string, setUp: () => void, show: string, say: string][] = [
  [
    "0–4",
    searchFern,
    "Encode, on the fern",
    "Let it run, then press Endless zoom. Ask how many numbers the picture takes. It is 24: four maps of six.",
  ],
  [
    "4–11",
    lesson("contractions", 2),
    "Every orbit falls in",
    "Drag the map about. Have the class predict the orbit at scales 0.9, 1 and 1.1.",
  ],
  [
    "11–18",
    lesson("attractor", 1),
    "Copies of a picture",
    "Step from a square and from a disc. Ask where the start has gone. It is the same theorem, for pictures.",
  ],
  [
    "18–23",
    lesson("chaos-game", 4),
    "The chaos game",
    "It opens on 100 points. Take guesses at the shape, and then show 2,000 and 200,000.",
  ],
  ["23–28", lesson("reading", 1), "Reading maps off a picture", "Do its three steps together: scale, turn and mirror."],
  [
    "28–39",
    lesson("worksheet"),
    "The printed puzzles",
    "Pairs ring the copies and write down their maps. Puzzles 1 to 3 are for all, and the rest for the quick.",
  ],
  [
    "39–44",
    lesson("collage", 2),
    "The collage theorem",
    "It says that their answers work. Slide the scale to 0.99 to show why s matters.",
  ],
  [
    "44–50",
    openDrawing,
    "Encode, on a drawing",
    "Have a student draw a shape, or close the pad and choose Type a word. Watch the search, and then press Send.",
  ],
];

const addressOf = (index: number): string => `#learn/plan/${index + 1}`;

export function ClassPlan(): JSX.Element | undefined {
  const index = (route.value.step ?? 0) - 1;
  const [part, next] = [PARTS[index], PARTS[index + 1]];
  useEffect(() => {
    if (!part) return;
    planLinks.value = [
      ["The plan", "#learn/plan"],
      ...(next ? [[`Next: ${next[2]}`, addressOf(index + 1)] as [string, string]] : []),
    ];
    part[1]();
  }, [index]);
  if (part) return undefined;
  return (
    <Sheet title="A 50-minute class">
      <p>
        By the end, students can say why a few contractions fix one picture, and can read the maps off a simple fractal.
        They need only vectors and 2 × 2 matrices.
      </p>
      <p>
        Beforehand, print a sheet of puzzles for each pair and <a href="#learn/key">the answer key</a> for yourself, and
        open this site once so that it works offline. Present enlarges the pictures, and leads from each part to the
        next.
      </p>
      <ol class="plan">
        {PARTS.map(([minutes, , show, say], at) => (
          <li key={minutes}>
            <b>{minutes}</b>
            <span>
              <a href={addressOf(at)}>{show}</a>. {say}
            </span>
          </li>
        ))}
      </ol>
      <p>
        Watch for two slips: taking a map that shrinks areas for a contraction, and thinking that the probabilities
        change the set. For homework, set the lessons on <a href="#learn/addresses">addresses</a> and{" "}
        <a href="#learn/dimension">dimension</a>, or a puzzle to <a href="#learn/mark">hand in</a>.
      </p>
    </Sheet>
  );
}
