// A document as text for other programs.
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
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

const LISTINGS: [format: Format, title: string][] = [
  ["latex", "LaTeX"],
  ["latex-table", "A LaTeX table"],
  ["python", "Python"],
  ["javascript", "JavaScript"],
];

function written(doc: Partial<Doc>, format: Format): { text?: string; loss: string | null } {
  try {
    return core.writeDocument(contentsOf(doc), format);
  } catch (thrown) {
    return { loss: sentence(causeOf(thrown)) };
  }
}

/** The maps as text to paste into notes. What it leaves out of the picture, or why there is none, is said beneath. */
function Listings({ code }: { code: Code }): JSX.Element {
  const [listings, [copied, setCopied]] = [
    useMemo(() => {
      const bare = { ...code, name: undefined, origin: undefined, size: undefined, unit: undefined };
      return LISTINGS.map(([format, title]) => ({ title, ...written({ code: bare }, format) }));
    }, [code]),
    useState(""),
  ];
  const take = (title: string, text: string): Promise<void> => copy(text, title, false).then(() => setCopied(title));
  return (
    <>
      <fieldset class="row copies-as" aria-label="Copy as">
        <span>Copy as</span>
        {listings.map(({ title, text }) => (
          <Button key={title} disabled={!text} onClick={() => take(title, text ?? "")}>
            {title}
            {copied === title && <span aria-hidden="true"> ✓</span>}
          </Button>
        ))}
      </fieldset>
      {[...new Set(listings.map(({ loss }) => loss))].map((loss) => loss && <small key={loss}>{loss}</small>)}
    </>
  );
}

export function CodeFiles({ doc, name }: { doc: Doc; name: string }): JSX.Element {
  const files = useMemo(() => {
    const formats = FORMATS.filter(([format, , holdsSpace]) =>
      doc.photo ? format === "json" : holdsSpace || !doc.code?.maps3,
    );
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
      <h3>The maps</h3>
      {doc.code?.maps && <Listings code={doc.code} />}
      <ul class="exports">{own}</ul>
      {others.length > 0 && (
        <Fold name="formats" title="For other programs">
          <ul class="exports">{others}</ul>
        </Fold>
      )}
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
