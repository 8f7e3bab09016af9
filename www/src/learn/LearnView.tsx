import "../styles/build.css";
import "../styles/learn.css";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { mapsOf } from "../core/catalogue";
import { shape, view } from "../state/document-store";
import { route } from "../state/route";
import { OnDemand } from "../ui/controls";
import { ClassPlan } from "./ClassPlan";
import { Contents } from "./Contents";
import { LESSONS, type Lesson, PUZZLES } from "./course";
import { Heading } from "./Heading";
import { Puzzle } from "./Puzzle";
import { useTarget } from "./parts";
import { isStepDone, markStepDone, namesOfLinkedPuzzle } from "./progress";
import { Place, type Steps } from "./Step";
import { Worksheet } from "./Worksheet";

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
  if (page === "learn" && topic === "plan") return <ClassPlan />;
  if (page === "learn" && topic === "worksheet") return <Worksheet />;
  if (page === "puzzle" && puzzle) return <SetPuzzle key={topic} {...puzzle} index={index} />;
  if (page !== "puzzle" || topic || !linked) return <Contents />;
  const { name, formerName } = namesOfLinkedPuzzle(linked);
  return (
    <article key={name}>
      <Heading title="Puzzle: find the maps" kind="puzzle" ids={[]} index={0} />
      <Puzzle name={name} formerName={formerName} shape={linked} count={view.value.answer} />
    </article>
  );
}
