// Marking homework: any text with answer links in it becomes a table of pictures and scores.
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { countMaps } from "../core/catalogue";
import type { Mark } from "../core/types";
import { core } from "../core/wasm";
import { PREFIX, read, write } from "../state/storage";
import { Alert, Button, counted, percent, pixels } from "../ui/controls";
import { download } from "../ui/files";
import { Thumbnail } from "../ui/Thumbnail";
import { Remote } from "../workers/remote";
import { Sheet } from "./Sheet";

/** Answers are scored this many at a time, so that progress shows. */
const BATCH = 10;
/** Marking starts once typing has stopped for this long. */
const PAUSE_MILLISECONDS = 250;
/** Without it, Excel would not read the names as UTF-8. */
const BYTE_ORDER_MARK = "\ufeff";

interface Marked {
  marks?: Mark[];
  /** How far the marking has got, until it is done. */
  share?: number;
  error?: unknown;
}

/** A text that lasts as long as the tab. It holds students' names, so it is kept no longer. */
function useKept(name: string): [string, (text: string) => void] {
  const key = `${PREFIX}marking:${name}`;
  const [text, setText] = useState(() => String(read("sessionStorage", key) ?? ""));
  useEffect(() => void write("sessionStorage", key, text), [key, text]);
  return [text, setText];
}

function useMarks(link: string, text: string): Marked {
  const [marked, setMarked] = useState<Marked>({});
  useEffect(() => {
    setMarked({});
    if (!link.trim()) return undefined;
    const worker = new Remote();
    let isWanted = true;
    const show = (next: Marked): unknown => isWanted && setMarked(next);
    const mark = async (): Promise<void> => {
      const puzzle = await worker.run((service) => service.readPuzzle(link));
      const [answers, marks] = [await worker.run((service) => service.answersIn(puzzle, text)), [] as Mark[]];
      while (marks.length < answers.length && isWanted) {
        show({ share: marks.length / answers.length });
        const batch = answers.slice(marks.length, marks.length + BATCH);
        marks.push(...(await worker.run((service) => service.markAnswers(puzzle, batch))));
      }
      show({ marks });
    };
    const timer = setTimeout(
      () =>
        mark()
          .catch((error) => show({ error }))
          .finally(() => worker.stop()),
      PAUSE_MILLISECONDS,
    );
    return () => {
      isWanted = false;
      clearTimeout(timer);
      worker.stop();
    };
  }, [link, text]);
  return marked;
}

function MarkRow({ mark: { answer, score } }: { mark: Mark }): JSX.Element {
  return (
    <tr>
      <th scope="row">
        <bdi>{answer.name || "No name"}</bdi>
        <small> line {answer.line}</small>
      </th>
      {score && answer.code ? (
        <>
          <td>
            <Thumbnail code={answer.code} />
          </td>
          <td class={score.isSolved ? "right" : undefined}>{score.isSolved ? "✓ Yes" : "No"}</td>
          <td>{percent(score.iou, 0)}</td>
          <td>{pixels(score.hausdorff)}</td>
          <td>{countMaps(answer.code)}</td>
        </>
      ) : (
        <td colSpan={5} class="words error">
          {answer.note}
        </td>
      )}
    </tr>
  );
}

function MarkTable({ marks }: { marks: Mark[] }): JSX.Element {
  const [scored, solved] = [marks.filter(({ score }) => score), marks.filter(({ score }) => score?.isSolved)];
  return (
    <section>
      <div class="row">
        <p class="grow" role="status">
          {counted(marks.length, "link")}: {solved.length} solved, {scored.length - solved.length} not solved, and{" "}
          {marks.length - scored.length} that cannot be marked.
        </p>
        <Button kind="primary" onClick={() => download(BYTE_ORDER_MARK + core.marksCsv(marks), "marks.csv")}>
          Save as CSV
        </Button>
      </div>
      <table class="marks">
        <thead>
          <tr>
            {["Name", "Picture", "Solved", "Match", "Distance", "Maps"].map((heading) => (
              <th key={heading}>{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {marks.map((mark, index) => (
            <MarkRow key={index} mark={mark} />
          ))}
        </tbody>
      </table>
    </section>
  );
}

export function Marking(): JSX.Element {
  const [[link, setLink], [text, setText]] = [useKept("puzzle"), useKept("answers")];
  const { marks, share, error } = useMarks(link, text);
  return (
    <Sheet title="Mark answers">
      <section class="marking aside">
        <label class="field">
          The puzzle's link
          <textarea rows={2} spellcheck={false} value={link} onInput={(event) => setLink(event.currentTarget.value)} />
        </label>
        <label class="field">
          Any text with the students' links in it, such as their emails
          <textarea rows={6} spellcheck={false} value={text} onInput={(event) => setText(event.currentTarget.value)} />
        </label>
        <Alert error={error} />
        {share !== undefined && <progress value={share} aria-label="Marking" />}
        {marks?.length === 0 && text.trim() && <p role="status">There is no answer link in this text.</p>}
      </section>
      {marks && marks.length > 0 && <MarkTable marks={marks} />}
      <p>
        <small>
          Each score is worked out here from the maps in the link, so it cannot be forged. But nothing can show who made
          those maps. A student can copy a friend's, type any name, or give the shape to Encode, even if you turned the
          computer's help off. Many small copies can also cover any shape, so look at the number of maps. Nothing is
          uploaded.
        </small>
      </p>
    </Sheet>
  );
}
