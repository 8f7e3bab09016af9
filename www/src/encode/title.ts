// What a code makes, in a phrase: "Your smiley, made of 53 smileys".
import pluralize from "pluralize";
import { countMaps, factsOf } from "../core/catalogue";
import type { Code } from "../core/types";
import type { View } from "../state/view";
import { counted, grouped } from "../ui/controls";

/** One plain word, which most likely says what a picture shows. */
const NOUN = /^[A-Za-z][a-z]{2,19}$/;
/** Names that programs give to files. */
const NO_SUBJECT = /^(image|img|photo|pic|picture|screenshot|download|untitled|unnamed|scan|test|output|model|mesh)$/i;

/** What to call the whole, and the noun for its copies if there is one. */
function subjectOf(code: Code, { label, preset, isWord }: View, isOwn: boolean): [whole: string, noun?: string] {
  const a = (noun: string): string => `${isOwn && !preset ? "Your" : /^[aeiou]/.test(noun) ? "An" : "A"} ${noun}`;
  if (code.name) return [code.name];
  if (isWord) return [`“${label}”`];
  if (label.startsWith("Your ")) return [a(label.slice("Your ".length))];
  const noun = NOUN.test(label) && !NO_SUBJECT.test(label) ? label.toLowerCase() : undefined;
  if (noun) return pluralize.isSingular(noun) ? [a(noun), noun] : [label];
  return [preset ? label : a(!label ? "fractal" : code.maps3 ? "model" : "picture")];
}

/** `isOwn` says that the reader is the one who made it. */
export function titleOf(code: Code, view: View, isOwn: boolean): string {
  const [[whole, noun], count] = [subjectOf(code, view, isOwn), countMaps(code)];
  const kind = code.maps3 ? undefined : factsOf(code).kind;
  if (kind)
    return code.name && !kind.startsWith("Stage") ? `${code.name}: ${kind[0]?.toLowerCase()}${kind.slice(1)}` : kind;
  if (!code.maps3 && !factsOf(code).isPlain) return `${whole}, drawn by ${factsOf(code).size}`;
  const copies = noun ? `${grouped(count)} ${pluralize(noun, count)}` : `${pluralize("copy", count, true)} of itself`;
  return `${whole}, made of ${copies}`;
}

/** For a code that may look nothing like its shape. */
export const attemptTitleOf = (code: Code, view: View): string =>
  `${subjectOf(code, view, true)[0]}, attempted with ${counted(countMaps(code), "map")}`;
