// One step of a lesson: an idea, a figure, and a thing to do.
import { type ComponentChildren, type ComponentType, createContext, type JSX } from "preact";
import { useContext, useState } from "preact/hooks";
import { causeOf, sentence } from "../state/notices";
import { Button, Choice } from "../ui/controls";

export type Steps = [title: string, Step: ComponentType][];
export type Verdict = [isRight: boolean, why: string];

/** What a step needs of its lesson. */
export const Place = createContext<{ title: string; onDone(): void; next?: [text: string, href: string] }>({
  title: "",
  onDone: () => undefined,
});

interface Task {
  /** Controls that belong with the question. */
  answers?: JSX.Element;
  check(): Verdict;
}

interface Props extends Task {
  text: JSX.Element;
  /** Reasoning that can be skipped. */
  proof?: JSX.Element;
  proofTitle?: string;
  task: string;
  /** Shown after a wrong try. */
  hint: string;
  /** The figure. */
  children: ComponentChildren;
}

/** A question whose answer is one of a few. The `right` one is so, and `why`. */
export function useQuestion(options: string[], right: string, why: string): Task {
  const [answer, setAnswer] = useState("");
  return {
    answers: (
      <Choice label="Your answer" value={answer} options={options.map((own) => [own, own])} onChange={setAnswer} />
    ),
    check: () => (answer === right ? [true, why] : [false, answer ? "That is not it." : "Choose an answer."]),
  };
}

/** An answer that cannot be measured, such as maps with no attractor, is a wrong one. */
function verdictOf(check: Task["check"]): Verdict {
  try {
    return check();
  } catch (error) {
    return [false, sentence(causeOf(error))];
  }
}

export function Step({ text, proof, proofTitle, task, hint, answers, check, children }: Props): JSX.Element {
  const { title, onDone, next } = useContext(Place);
  const [verdict, setVerdict] = useState<Verdict | undefined>(undefined);
  /** How the last try went, which outlasts its verdict. */
  const [wasRight, setWasRight] = useState<boolean | undefined>(undefined);
  const judge = (): void => {
    const result = verdictOf(check);
    setVerdict(result);
    setWasRight(result[0]);
    if (result[0]) onDone();
  };
  // A verdict is about the answer that was checked, so anything that could change the answer takes it away.
  const forget = (event: Event): unknown => (event as KeyboardEvent).key === "Tab" || setVerdict(undefined);
  const watching = {
    onInputCapture: forget,
    onClickCapture: forget,
    onPointerDownCapture: forget,
    onKeyDownCapture: forget,
  };
  return (
    <>
      <div class="prose">
        <h3>{title}</h3>
        {text}
        {proof && (
          <details>
            <summary>{proofTitle}</summary>
            {proof}
          </details>
        )}
      </div>
      <div class="figure" {...watching}>
        {children}
      </div>
      <section class="exercise" aria-label="Exercise">
        <div>
          <b>Try this.</b> {task}
        </div>
        {answers && <div {...watching}>{answers}</div>}
        <div class="row">
          <Button kind="primary" onClick={judge}>
            Check
          </Button>
          {wasRight && next && <a href={next[1]}>{next[0]} →</a>}
        </div>
        <p role="status">
          {verdict && (
            <>
              <b class={verdict[0] ? "right" : "error"}>{verdict[0] ? "✓ Right." : "✗ Not yet."}</b> {verdict[1]}
            </>
          )}
          {wasRight === false && <span class="hint">Hint: {hint}</span>}
        </p>
      </section>
    </>
  );
}
