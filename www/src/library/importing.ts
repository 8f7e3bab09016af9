import type { Entry } from "../core/types";
import { counted } from "../ui/controls";
import { keepCodes } from "./kept";

/** Keeps a file's entries, and says in a sentence what became of them. Those with no name get the `fallback`. */
export async function keepEntries(all: Entry[], fallback = ""): Promise<string> {
  const codes = all.flatMap(({ name, contents }) =>
    contents?.code ? { ...contents.code, name: name || fallback || undefined } : [],
  );
  const [fresh, bad] = [await keepCodes(codes), all.filter(({ contents }) => !contents?.code)];
  const again = fresh < codes.length ? ` ${counted(codes.length - fresh, "other")} had been kept before.` : "";
  const first =
    bad[0] &&
    `${bad.length > 1 ? " The first is" : ""} ${bad[0].name || "Unnamed"}: ${bad[0].notes[0] ?? "it holds no code"}.`;
  return `Kept ${counted(fresh, "code")}.${again}${first ? ` Skipped ${bad.length}.${first}` : ""}`;
}
