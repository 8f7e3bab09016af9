import "../styles/build.css";
import "../styles/learn.css";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { mapsOf, preset } from "../core/catalogue";
import { shape, view } from "../state/document";
import { embedSnippet } from "../state/links";
import { route } from "../state/route";
import { copy } from "../state/sharing";
import { Button, OnDemand } from "../ui/controls";
import { Thumbnail } from "../ui/Thumbnail";
import { LESSONS, PUZZLES } from "./course";
import { Puzzle } from "./Puzzle";
import { useTarget } from "./parts";
import { done } from "./progress";

const tick = (name: string): JSX.Element | false =>
  done.value.includes(name) && (
    <span class="right">
      {" "}
      ✓<span class="unseen"> done</span>
    </span>
  );

function Contents(): JSX.Element {
  return (
    <div class="contents">
      <section>
        <h2>A short course</h2>
        <p>
          From one shrinking map to a search for the maps of any shape. Each lesson takes about five minutes, and needs
          only vectors and matrices.
        </p>
        <ol>
          {LESSONS.map(({ id, title }) => (
            <li key={id}>
              <a href={`#learn/${id}`}>{title}</a>
              {tick(`learn/${id}`)}
            </li>
          ))}
        </ol>
      </section>
      <section>
        <h2>Puzzles: find the maps</h2>
        <p>Do by hand what the computer does. They get harder as they go.</p>
        <ul class="cards">
          {PUZZLES.map(({ id }, index) => (
            <li key={id}>
              <a href={`#puzzle/${id}`}>
                <Thumbnail code={preset(id)} isPlain />
                <span>
                  {index + 1}. {preset(id).name}
                  {tick(`puzzle/${id}`)}
                </span>
              </a>
            </li>
          ))}
        </ul>
        <small>To set your own, make a code in Build, then choose Export and “Copy a puzzle link”.</small>
      </section>
    </div>
  );
}

/** A title with the way back and onwards. A new title takes the focus, as a new page would. */
function Heading({
  title,
  kind,
  ids,
  index,
}: {
  title: string;
  kind: string;
  ids: string[];
  index: number;
}): JSX.Element {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    scrollTo(0, 0);
    heading.current?.focus({ preventScroll: true });
  }, []);
  const [before, after] = [ids[index - 1], ids[index + 1]];
  return (
    <div class="heading">
      <h2 class="grow" tabIndex={-1} ref={heading}>
        {title}
      </h2>
      <nav aria-label="Course">
        {before && <a href={`#${kind}/${before}`}>Previous</a>}
        <a href="#learn">Contents</a>
        {after && <a href={`#${kind}/${after}`}>Next</a>}
      </nav>
      {ids[index] && (
        <Button kind="quiet" onClick={() => copy(embedSnippet(`#${kind}/${ids[index]}`), "Embedding code")}>
          Embed
        </Button>
      )}
    </div>
  );
}

function LessonPage({ title, load, index }: (typeof LESSONS)[number] & { index: number }): JSX.Element {
  return (
    <article class="lesson">
      <Heading title={`${index + 1}. ${title}`} kind="learn" ids={LESSONS.map(({ id }) => id)} index={index} />
      <OnDemand load={load}>
        {({ Text, Figure }) => (
          <>
            <div class="prose">
              <Text />
            </div>
            <div class="figure">
              <Figure />
            </div>
          </>
        )}
      </OnDemand>
    </article>
  );
}

function SetPuzzle({ id, hint, index }: { id: string; hint: string; index: number }): JSX.Element {
  const [target, answer] = useTarget(id);
  return (
    <article>
      <Heading
        title={`Puzzle ${index + 1}. ${answer.name}`}
        kind="puzzle"
        ids={PUZZLES.map((puzzle) => puzzle.id)}
        index={index}
      />
      <Puzzle name={`puzzle/${id}`} shape={target} count={mapsOf(answer).length} hint={hint} answer={answer} />
    </article>
  );
}

export function LearnView(): JSX.Element {
  const { page, topic } = route.value;
  const index = (page === "learn" ? LESSONS : PUZZLES).findIndex(({ id }) => id === topic);
  const [lesson, puzzle, linked] = [LESSONS[index], PUZZLES[index], shape.value];
  if (page === "learn" && lesson) return <LessonPage key={topic} {...lesson} index={index} />;
  if (page === "puzzle" && puzzle) return <SetPuzzle key={topic} {...puzzle} index={index} />;
  if (page !== "puzzle" || topic || !linked) return <Contents />;
  const name = `puzzle/link-${linked.pixels.length}-${linked.pixels.slice(-24)}`;
  return (
    <article key={name}>
      <Heading title="Puzzle: find the maps" kind="puzzle" ids={[]} index={0} />
      <Puzzle name={name} shape={linked} count={view.value.answer} />
    </article>
  );
}
