import type { JSX } from "preact";
import { preset } from "../core/catalogue";
import { presets3 } from "../core/space";
import { SAMPLE, SAMPLE_TILE } from "../shapes/sample-photo";
import { StoredThumbnail, Thumbnail } from "../ui/Thumbnail";
import { LESSONS, type Lesson, PUZZLES } from "./course";
import { done, isStepDone, stepsDone } from "./progress";

const TICK = (
  <span class="right">
    {" "}
    ✓<span class="unseen"> done</span>
  </span>
);

/** The address of a lesson's first step that is still to do. */
function resumeAt({ id, steps }: Lesson): string {
  const next = Array.from({ length: steps }).findIndex((_, at) => !isStepDone(id, at + 1));
  return next > 0 ? `#learn/${id}/${next + 1}` : `#learn/${id}`;
}

function LessonCard({ lesson, index }: { lesson: Lesson; index: number }): JSX.Element {
  const [{ id, title, steps, picture }, count] = [lesson, stepsDone(lesson.id, lesson.steps)];
  return (
    <li>
      <a href={resumeAt(lesson)}>
        {picture === SAMPLE.preset ? (
          <StoredThumbnail src={SAMPLE_TILE} />
        ) : (
          <Thumbnail code={presets3().get(picture) ?? preset(picture)} />
        )}
        <span>
          {index + 1}. {title}
          {done.value.includes(`learn/${id}`) && TICK}
        </span>
        <progress value={count} max={steps} aria-label={`${count} of ${steps} steps done`} />
      </a>
    </li>
  );
}

export function Contents(): JSX.Element {
  const left = LESSONS.filter(({ id }) => !done.value.includes(`learn/${id}`));
  const hasBegun = done.value.some((name) => name.startsWith("learn/"));
  return (
    <div class="contents">
      <section>
        <h2>A short course</h2>
        <p>
          From one shrinking map to a search for the maps of any shape. Each lesson is a few steps, and needs only
          vectors and matrices. {hasBegun && `You have done ${LESSONS.length - left.length} of ${LESSONS.length}. `}
          {left[0] && <a href={resumeAt(left[0])}>{hasBegun ? "Go on" : "Start"} →</a>}
        </p>
        <ol class="cards lessons">
          {LESSONS.map((lesson, index) => (
            <LessonCard key={lesson.id} lesson={lesson} index={index} />
          ))}
        </ol>
      </section>
      <section>
        <h2>Puzzles: find the maps</h2>
        <p>Do by hand what the computer does. They get harder as they go.</p>
        <ul class="cards puzzles">
          {PUZZLES.map(({ id }, index) => (
            <li key={id}>
              <a href={`#puzzle/${id}`}>
                <Thumbnail code={preset(id)} isPlain />
                <span>
                  {index + 1}. {preset(id).name}
                  {done.value.includes(`puzzle/${id}`) && TICK}
                </span>
              </a>
            </li>
          ))}
        </ul>
      </section>
      <section>
        <h2>For teachers</h2>
        <p>
          There is <a href="#learn/plan">a plan for a 50-minute class</a>, and{" "}
          <a href="#learn/worksheet">puzzles to print</a>, with <a href="#learn/key">their answer key</a>. To set your
          own as homework, make a code in Build, then choose Export and “Copy a puzzle link”. Students hand in links,
          and you can <a href="#learn/mark">mark them all at once</a>.
        </p>
      </section>
    </div>
  );
}
