import "../styles/build.css";
import "../styles/learn.css";
import type { ComponentType, JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { mapsOf, preset } from "../core/catalogue";
import type { Shape } from "../core/types";
import { core } from "../core/wasm";
import { code, doc, shape, transact, view } from "../state/document-store";
import { siteAddress } from "../state/links";
import { route } from "../state/route";
import { OnDemand } from "../ui/controls";
import { ClassPlan } from "./ClassPlan";
import { Contents } from "./Contents";
import { LESSONS, type Lesson, PUZZLES } from "./course";
import { Heading } from "./Heading";
import { Marking } from "./Marking";
import { Puzzle } from "./Puzzle";
import { isStepDone, markStepDone, namesOfLinkedPuzzle } from "./progress";
import { Place, type Steps } from "./Step";
import { AnswerKey, Worksheet } from "./Worksheet";

function LessonSteps({ id, steps, after }: { id: string; steps: Steps; after?: Lesson }): JSX.Element {
  const step = Math.min(route.value.step ?? 1, steps.length);
  const [title, Shown] = steps[step - 1] as Steps[number];
  const onwards: [string, string] = after ? ["Next lesson", `#learn/${after.id}`] : ["The puzzles", "#learn"];
  const next: [string, string] = step < steps.length ? ["Next step", `#learn/${id}/${step + 1}`] : onwards;
  useEffect(() => scrollTo(0, 0), [step]);
  return (
    <>
      <nav class="steps" aria-label="Steps">
        {steps.map(([name], at) => (
          <a key={name} href={`#learn/${id}/${at + 1}`} aria-current={at + 1 === step ? "step" : undefined}>
            <b class={isStepDone(id, at + 1) ? "done" : undefined}>{isStepDone(id, at + 1) ? "✓" : at + 1}</b>
            <span>{name}</span>
          </a>
        ))}
      </nav>
      <Place.Provider value={{ title, next, onDone: () => markStepDone(id, step, steps.length) }}>
        <Shown />
      </Place.Provider>
    </>
  );
}

function LessonPage({ id, title, load, index }: Lesson & { index: number }): JSX.Element {
  return (
    <article class="lesson">
      <Heading title={`${index + 1}. ${title}`} kind="learn" ids={LESSONS.map((lesson) => lesson.id)} index={index} />
      <OnDemand load={load}>{({ STEPS }) => <LessonSteps id={id} steps={STEPS} after={LESSONS[index + 1]} />}</OnDemand>
    </article>
  );
}

function SetPuzzle({ id, hint, index }: { id: string; hint: string; index: number }): JSX.Element {
  const answer = preset(id);
  const puzzle = useMemo(() => core.setPuzzle(answer), [answer]);
  return (
    <article>
      <Heading
        title={`Puzzle ${index + 1}. ${answer.name}`}
        kind="puzzle"
        ids={PUZZLES.map((own) => own.id)}
        index={index}
      />
      <Puzzle
        puzzle={puzzle}
        terms={{ title: answer.name }}
        names={[`puzzle/${id}`]}
        address={`${siteAddress}#puzzle/${id}`}
        count={mapsOf(answer).length}
        hint={hint}
        answer={answer}
      />
    </article>
  );
}

/** The puzzle that the document is. Maps that came with it are dropped from the document once the user goes on from them. */
function LinkedPuzzle({ linked }: { linked: Shape }): JSX.Element {
  const { puzzle: terms, answer, page } = view.value;
  const puzzle = useMemo(() => ({ shape: linked, place: terms?.place ?? {}, bounds: terms?.bounds }), [linked, terms]);
  const [names, sent] = [namesOfLinkedPuzzle(puzzle), page === "puzzle" ? code.value : undefined];
  return (
    <article key={doc.value.work}>
      <Heading title={terms?.title ?? "Puzzle: find the maps"} kind="puzzle" ids={[]} index={0} />
      <Puzzle
        puzzle={puzzle}
        terms={terms ?? {}}
        names={names}
        count={answer}
        sent={sent}
        onChange={() => sent && transact("go on from the maps", { code: undefined }, "sequel")}
      />
    </article>
  );
}

/** The pages for teachers. */
const SHEETS: Record<string, ComponentType> = { plan: ClassPlan, worksheet: Worksheet, key: AnswerKey, mark: Marking };

export function LearnView(): JSX.Element {
  const { page, topic } = route.value;
  const index = (page === "learn" ? LESSONS : PUZZLES).findIndex(({ id }) => id === topic);
  const [lesson, puzzle, linked] = [LESSONS[index], PUZZLES[index], shape.value];
  const Sheet = page === "learn" && topic && Object.hasOwn(SHEETS, topic) && SHEETS[topic];
  if (page === "learn" && lesson) return <LessonPage key={topic} {...lesson} index={index} />;
  if (Sheet) return <Sheet />;
  if (page === "puzzle" && puzzle) return <SetPuzzle key={topic} {...puzzle} index={index} />;
  return page === "puzzle" && !topic && linked ? <LinkedPuzzle linked={linked} /> : <Contents />;
}
