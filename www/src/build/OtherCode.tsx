// Choosing another code: a preset, recent work, or one from a file.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { presets } from "../core/catalogue";
import type { Code } from "../core/types";
import { entriesIn } from "../shapes/open";
import { attempt } from "../state/notices";
import { readSaved, recentWork } from "../state/saving";
import { Button, Select } from "../ui/controls";
import { chooseFile, stemOf } from "../ui/files";

const FILE = "file";

function recentCodes(): Code[] {
  return recentWork().flatMap((saved) => {
    const doc = saved.stock ? undefined : readSaved(saved);
    return doc?.code?.maps ? { ...doc.code, name: `${doc.code.name || doc.view.label || "Untitled"} (recent)` } : [];
  });
}

async function codesIn(file: File): Promise<Code[]> {
  const entries = await entriesIn(file);
  const codes = entries.flatMap(({ contents }) =>
    contents?.code?.maps ? { name: stemOf(file.name), ...contents.code } : [],
  );
  if (codes.length === 0) throw new Error(entries[0]?.notes[0] ?? "it holds no flat code");
  return codes;
}

interface Props {
  label: string;
  action: string;
  /** What to call the choice of no other code, if there is one. */
  none?: string;
  onAdd(code: Code | undefined): void;
}

export function OtherCode({ label, action, none, onAdd }: Props): JSX.Element {
  const [codes, setCodes] = useState(() => [...presets().values(), ...recentCodes()]);
  const [chosen, setChosen] = useState(none ? "" : "0");
  const open = (file: File): Promise<void> =>
    attempt(async () => {
      setCodes([...codes, ...(await codesIn(file))]);
      setChosen(String(codes.length));
    }, `Cannot open ${file.name}`);
  const choose = (value: string): void => {
    setChosen(value);
    if (value === FILE) chooseFile(open);
  };
  const options = codes.map(({ name }, index): [string, string] => [String(index), name ?? ""]);
  return (
    <>
      <Select
        label={label}
        value={chosen}
        options={[...(none ? [["", none] as const] : []), [FILE, "From a file…"], ...options]}
        onChange={choose}
      />
      <Button onClick={() => (chosen === FILE ? chooseFile(open) : onAdd(chosen ? codes[Number(chosen)] : undefined))}>
        {action}
      </Button>
    </>
  );
}
