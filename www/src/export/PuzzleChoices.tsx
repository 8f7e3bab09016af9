// Setting the document's attractor as a puzzle.
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { countMaps, factsOf } from "../core/catalogue";
import type { Puzzle } from "../core/types";
import { core } from "../core/wasm";
import { localWarning, puzzleLink } from "../state/links";
import { causeOf, sentence } from "../state/notices";
import { hasShareSheet, sendLink } from "../state/sharing";
import { LONGEST_INSTRUCTION } from "../state/view";
import { Button, Check, Fold } from "../ui/controls";
import { EmbedButton, type ExportProps } from "./CodeFiles";

/** What the setter chose last, so that closing the dialog to change the code loses nothing. */
let last = { title: "", instruction: "", hasHints: true, hasComputer: true };

export function PuzzleChoices({ doc, code, onClose }: ExportProps): JSX.Element {
  const [choices, setChoices] = useState(last);
  const { title, instruction, hasHints, hasComputer } = choices;
  const puzzle = useMemo((): Puzzle | Error => {
    try {
      return core.setPuzzle(code);
    } catch (error) {
      return error as Error;
    }
  }, [code]);
  const choose = (change: Partial<typeof last>): void => {
    last = { ...choices, ...change };
    setChoices(last);
  };
  const send = (): unknown => {
    if (puzzle instanceof Error) return undefined;
    const link = puzzleLink(
      puzzle,
      { title, instruction, isUnaided: !hasComputer },
      hasHints ? countMaps(code) : undefined,
    );
    onClose();
    return sendLink(link, "Puzzle link");
  };
  return (
    <>
      {!(puzzle instanceof Error) && (
        <Fold name="puzzle" title="The puzzle's title and rules">
          <label class="field">
            Title
            <input value={title} maxLength={200} onInput={(event) => choose({ title: event.currentTarget.value })} />
          </label>
          <label class="field">
            Instruction
            <textarea
              value={instruction}
              maxLength={LONGEST_INSTRUCTION}
              onInput={(event) => choose({ instruction: event.currentTarget.value })}
            />
          </label>
          <div class="row">
            <Check label="Offer hints" value={hasHints} onChange={(on) => choose({ hasHints: on })} />
            <Check
              label="Offer “Let the computer try”"
              value={hasComputer}
              onChange={(on) => choose({ hasComputer: on })}
            />
          </div>
        </Fold>
      )}
      <div class="row">
        <Button disabled={puzzle instanceof Error} onClick={send}>
          {hasShareSheet() ? "Share" : "Copy"} a puzzle link
        </Button>
        <EmbedButton doc={doc} onClose={onClose} />
      </div>
      {puzzle instanceof Error ? (
        <small>{sentence(causeOf(puzzle))}</small>
      ) : (
        <small>
          A puzzle link holds the attractor's shape and your coordinates, and not the maps.
          {factsOf(code).stages?.[0] != null && " Its shape is the limit, and not this stage."} Keep it, to mark the
          answers under Learn, “For teachers”.{localWarning}
        </small>
      )}
    </>
  );
}
