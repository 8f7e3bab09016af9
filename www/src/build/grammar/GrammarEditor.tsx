// Writing an L-system, with the turtle's drawing and the code that it closes in on.
import "../../styles/grammar.css";
import type { JSX } from "preact";
import { useEffect, useMemo, useRef } from "preact/hooks";
import { factsOf } from "../../core/catalogue";
import type { GrammarFacts } from "../../core/types";
import { openFile } from "../../shapes/open";
import type { LSystem } from "../../state/document-schema";
import { code, doc, transact, view } from "../../state/document-store";
import { sentence } from "../../state/notices";
import { UNLABELLED } from "../../state/view";
import { padded } from "../../ui/camera";
import { Button, dimensionFigure, Excerpt, Figures, Select, Slider } from "../../ui/controls";
import { chooseFile } from "../../ui/files";
import { Gallery, type Tile } from "../../ui/Gallery";
import { useSlowCall } from "../../ui/hooks";
import { Plot } from "../../ui/Plot";
import { Thumbnail } from "../../ui/Thumbnail";
import type { Task } from "../../workers/remote";
import { EXAMPLES } from "./examples";
import { changeGrammar, leaveGrammar } from "./state";

/** What the core made of an L-system. */
type Reading = GrammarFacts & { of: LSystem };

/** What was typed before stays among the recent work. */
const write = (text: string, label = "", preset = ""): void =>
  changeGrammar("choose a grammar", { text, order: undefined }, "replacement", { label, preset });

/** The text with the next seed. The seed stands in the text, so that links and exports keep it. */
const reseeded = (text: string, seed: number): string =>
  `${text.replace(/^seed\b.*\n?/gim, "").trimEnd()}\nseed: ${seed + 1}\n`;

function Examples({ current }: { current: string }): JSX.Element {
  const tile = ([name, text]: [string, string]): Tile => ({
    name,
    picture: <Thumbnail grammar={text} />,
    isChosen: text === current,
    onChoose: () => write(text, name, name),
  });
  return (
    <section class="picker" aria-label="L-systems">
      <div class="sources">
        <Button title="Fractint's .l files, or a grammar as textbooks write it" onClick={() => chooseFile(openFile)}>
          Open a file
        </Button>
        <Button onClick={leaveGrammar}>Back to maps</Button>
      </div>
      <Gallery groups={[["Examples", EXAMPLES.map(tile)]]} />
    </section>
  );
}

function Source({ text, reading }: { text: string; reading?: Reading }): JSX.Element {
  const field = useRef<HTMLTextAreaElement>(null);
  const [line = 0, column = 0, cause] = reading?.error ?? [];
  const lines = reading?.of.text.split("\n") ?? [];
  const goToError = (): void => {
    const at = [...lines.slice(0, line - 1), [...(lines[line - 1] ?? "")].slice(0, column - 1).join("")].join(
      "\n",
    ).length;
    field.current?.focus();
    field.current?.setSelectionRange(at, at + 1);
  };
  return (
    <div class="source">
      <label for="grammar">Grammar</label>
      <textarea
        id="grammar"
        ref={field}
        rows={7}
        autocapitalize="off"
        autocorrect="off"
        spellcheck={false}
        aria-invalid={!!cause}
        aria-describedby="grammar-error"
        value={text}
        onInput={(event) => changeGrammar("type", { text: event.currentTarget.value }, "sequel", UNLABELLED)}
      />
      <div id="grammar-error" role="status">
        {cause && (
          <p class="error">
            <Excerpt line={lines[line - 1] ?? ""} at={column - 1} />
            <Button kind="quiet" onClick={goToError}>
              Line {line}, column {column}
            </Button>{" "}
            {sentence(cause)}
          </p>
        )}
      </div>
    </div>
  );
}

function Pictures({ drawn, showsLimit }: { drawn?: Reading; showsLimit: boolean }): JSX.Element {
  const [{ label }, [limit, place] = []] = [view.value, drawn?.limit ?? undefined];
  const home = useMemo(() => padded(limit && factsOf(limit).bounds, 0.08), [limit]);
  return (
    <div class="panes">
      <figure>
        <figcaption>
          <b>Turtle</b>
          <span class="grow name">{drawn && [label, `order ${drawn.order}`].filter(Boolean).join(", ")}</span>
        </figcaption>
        <Plot
          subject={{ style: "shape", turtle: drawn && { text: drawn.of.text, order: drawn.order, place } }}
          home={home}
          label={`The turtle's drawing at order ${drawn?.order ?? 0}.`}
          layer={() => drawn?.isBlank && <p class="plot-message">The turtle draws nothing at this order.</p>}
        />
      </figure>
      {showsLimit && (
        <figure>
          <figcaption>
            <b>Limit</b>
            <span class="grow name">{limit && factsOf(limit).size}</span>
          </figcaption>
          <Plot
            subject={{ style: { chaos: {} }, code: limit }}
            home={home}
            label="The attractor that the drawings close in on."
            layer={() =>
              drawn?.noLimit && (
                <p class="plot-message" role="status">
                  There is no limit: {drawn.noLimit}.
                </p>
              )
            }
          />
        </figure>
      )}
    </div>
  );
}

function Limit({ drawn, showsLimit }: { drawn?: Reading; showsLimit: boolean }): JSX.Element {
  const [limit, , period = 1] = drawn?.limit ?? [];
  if (!showsLimit)
    return (
      <div class="row">
        <Button
          kind="primary"
          onClick={() => changeGrammar("turn a grammar into its code", { showsLimit: true }, "edit")}
        >
          Turn it into a code
        </Button>
        <small class="grow">Finds the maps whose attractor the orders close in on.</small>
      </div>
    );
  const facts = limit && factsOf(limit);
  return (
    <>
      {facts && (
        <Figures
          items={[["Attractors", facts.attractors.length], ["Maps", facts.allMaps], dimensionFigure(facts.dimension)]}
        />
      )}
      {period > 1 && <small>Only orders that are {period} apart look alike, and each kind has its own limit.</small>}
      <div class="row">
        <Button kind="primary" disabled={!code.value} onClick={leaveGrammar}>
          Edit its maps
        </Button>
        <Button onClick={() => changeGrammar("hide the limit", { showsLimit: false }, "edit")}>Hide the limit</Button>
      </div>
    </>
  );
}

export function GrammarEditor({ lSystem }: { lSystem: LSystem }): JSX.Element {
  const { text, order, showsLimit } = lSystem;
  const task = useMemo(
    (): Task<Reading> => async (service) => ({
      ...(await service.describeGrammar(text, order, showsLimit)),
      of: lSystem,
    }),
    [lSystem],
  );
  const [reading, last] = [useSlowCall(task), useRef<Reading | undefined>(undefined)];
  // While the text is wrong, the last drawing stays.
  if (reading && !reading.error) last.current = reading;
  const drawn = last.current && (showsLimit ? last.current : { ...last.current, limit: null });
  useEffect(() => {
    const [limit] = reading?.limit ?? [];
    if (limit && reading?.of === doc.peek().lSystem)
      transact("take the grammar's limit", { code: limit, lSystem: reading?.of }, "sequel");
  }, [reading]);
  return (
    <div class={`build grammar ${showsLimit ? "paired" : ""}`}>
      <Examples current={text} />
      <div class="bench">
        <Pictures drawn={drawn} showsLimit={showsLimit} />
        <Slider
          label="Order"
          min={0}
          max={drawn?.highest ?? 0}
          value={Math.min(order ?? drawn?.order ?? 0, drawn?.highest ?? 0)}
          onChange={(next) => changeGrammar("change the order", { order: next }, "sequel")}
        />
        {drawn?.isStopped && (
          <small role="status">
            Stopped at order {drawn.order}, the highest that fits: a drawing may take 8 million symbols, and may not
            only go over itself.
          </small>
        )}
      </div>
      <div class="panel">
        <Source text={text} reading={reading} />
        {reading?.notes.map((note) => (
          <small key={note} role="status">
            {note}
          </small>
        ))}
        {typeof drawn?.seed === "number" && (
          <div class="row">
            <Button
              onClick={() => changeGrammar("draw the chances again", { text: reseeded(text, drawn.seed ?? 0) }, "edit")}
            >
              Grow another
            </Button>
            <small class="grow">Its rules have chances, and each seed gives another drawing.</small>
          </div>
        )}
        {reading && reading.entries.length > 1 && (
          <Select
            label="This text has several. Keep only"
            value=""
            options={[["", "…"], ...reading.entries.map(([name], at) => [String(at), name] as const)]}
            onChange={(at) => write(reading.entries[Number(at)]?.[1] ?? text, reading.entries[Number(at)]?.[0])}
          />
        )}
        <Limit drawn={drawn} showsLimit={showsLimit} />
        <dl class="signs">
          {[
            ["F, f", "Step forward, with and without drawing"],
            ["+, -, |", "Turn left, right, and about"],
            ["[, ]", "Remember this place, and go back to it"],
            ["X -> …", "At each order, replace every X by this"],
            ["X -> … : 0.3", "The same, with this chance"],
            ["F(2), +(30)", "A step or a turn of this size"],
          ].map(([signs, meaning]) => (
            <div key={signs}>
              <dt>{signs}</dt>
              <dd>{meaning}</dd>
            </div>
          ))}
        </dl>
        <small>Fractint's notation works too. Export saves the drawing as a PNG, or as lines in an SVG.</small>
      </div>
    </div>
  );
}
