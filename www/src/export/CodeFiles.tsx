// A document as text for other programs.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Code, Format } from "../core/types";
import { core } from "../core/wasm";
import { contentsOf, type Doc } from "../state/document-schema";
import { embedSnippet, fragmentOf } from "../state/links";
import { attempt, causeOf, sentence } from "../state/notices";
import { copy } from "../state/sharing";
import { Button, Fold } from "../ui/controls";
import { download } from "../ui/files";

export interface ExportProps {
  doc: Doc;
  code: Code;
  onClose(): void;
}

const FORMATS: [format: Format, title: string, holdsSpace?: boolean][] = [
  ["json", "JSON", true],
  ["ifs", "Fractint", true],
  ["csv", "CSV"],
  ["flame", "Flame"],
  ["lsystem", "L-system"],
];

function written(doc: Doc, format: Format): { text?: string; loss: string | null } {
  try {
    return core.writeDocument(contentsOf(doc), format);
  } catch (thrown) {
    return { loss: sentence(causeOf(thrown)) };
  }
}

export function CodeFiles({ doc, name }: { doc: Doc; name: string }): JSX.Element {
  const files = useMemo(() => {
    const formats = FORMATS.filter(([, , holdsSpace]) => holdsSpace || !doc.code?.maps3);
    return formats.map(([format, title]) => ({ format, title, ...written(doc, format) }));
  }, [doc]);
  const [own, ...others] = files.map(({ format, title, text, loss }) => (
    <li key={format}>
      <Button disabled={!text} onClick={() => download(text ?? "", `${name}.${format === "lsystem" ? "txt" : format}`)}>
        {title}
      </Button>
      <small>{loss ?? (format === "json" ? "Holds everything, and opens here again." : "Holds the whole code.")}</small>
    </li>
  ));
  return (
    <>
      <h3>The maps as a file</h3>
      <ul class="exports">{own}</ul>
      <Fold name="formats" title="For other programs">
        <ul class="exports">{others}</ul>
      </Fold>
    </>
  );
}

export function EmbedButton({ doc, onClose }: Omit<ExportProps, "code">): JSX.Element {
  const copyEmbedding = (): Promise<void> => {
    onClose();
    return copy(embedSnippet(fragmentOf(doc)), "Embedding code");
  };
  return <Button onClick={() => attempt(copyEmbedding)}>Copy embedding code</Button>;
}
