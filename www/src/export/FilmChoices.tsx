import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { factsOf, preset, presets } from "../core/catalogue";
import type { Code, Script } from "../core/types";
import type { SearchRecord } from "../state/document-schema";
import { Button, Select } from "../ui/controls";
import type { FilmFormat } from "./film";

interface Props {
  code: Code;
  record?: SearchRecord;
  disabled: boolean;
  onMake(script: Script, format: FilmFormat): void;
}

export function FilmButtons({
  disabled,
  onMake,
}: {
  disabled: boolean;
  onMake(format: FilmFormat): void;
}): JSX.Element {
  return (
    <>
      <Button disabled={disabled} onClick={() => onMake("gif")}>
        GIF
      </Button>
      {"VideoEncoder" in window && (
        <Button disabled={disabled} onClick={() => onMake("video")}>
          Video
        </Button>
      )}
    </>
  );
}

export function FilmChoices({ code, record, disabled, onMake }: Props): JSX.Element {
  const [kind, setKind] = useState("zoom");
  const [goal, setGoal] = useState("heighway");
  const earlier = record?.history.slice(0, record.at ?? -1) ?? [];
  const kinds: [string, string, boolean][] = [
    ["zoom", "An endless zoom", true],
    ["build", "Being built, stage by stage", true],
    ["search", "The search", earlier.length > 0],
    ["morph", "A morph", factsOf(code).isPlain],
  ];
  const script = (): Script => {
    if (kind === "morph") return { morph: { towards: preset(goal) } };
    if (kind === "search") return { search: { codes: earlier.map(({ json }) => JSON.parse(json)) } };
    return kind === "zoom" ? "zoom" : "build";
  };
  const goals = (): [string, string][] =>
    [...presets()].filter(([, other]) => factsOf(other).isPlain).map(([id, { name }]) => [id, name ?? id]);
  return (
    <div class="row">
      <Select
        label="Film of"
        value={kind}
        options={kinds.filter(([, , isOffered]) => isOffered).map(([id, name]) => [id, name])}
        onChange={setKind}
      />
      {kind === "morph" && <Select label="Morph into" value={goal} options={goals()} onChange={setGoal} />}
      <FilmButtons disabled={disabled} onMake={(format) => onMake(script(), format)} />
    </div>
  );
}
