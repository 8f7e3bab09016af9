// What a search starts from, if not from nothing.
import type { JSX } from "preact";
import { methodOf } from "../../core/catalogue";
import type { Settings } from "../../core/types";
import { core } from "../../core/wasm";
import { session } from "../../search/current";
import { plainSettings } from "../../shapes/picture";
import { shape } from "../../state/document-store";
import { attempt } from "../../state/notices";
import { Button } from "../../ui/controls";
import { chooseFile, download } from "../../ui/files";
import { helper } from "../../workers/remote";

export function Start({ settings, onChange }: { settings: Settings; onChange(settings: Settings): void }): JSX.Element {
  const [{ improves, resumes }, search] = [methodOf(settings.method).abilities, session.value];
  const from = (improves && settings.start && "your maps") || (resumes && settings.population && "a saved population");
  const resume = (file: File): unknown =>
    attempt(async () => {
      const bytes = new Uint8Array(await file.slice(0, core.limits().fileBytes + 1).arrayBuffer());
      const [next, target] = [{ ...settings, population: core.decodeText(bytes) }, shape.peek()];
      if (target) await helper.run((service) => service.checkSearch(target, next));
      onChange(next);
    }, `Cannot open ${file.name}`);
  const save = (): unknown => attempt(async () => download((await search?.population()) ?? "", "population.txt"));
  return (
    <>
      {resumes && (
        <div class="row">
          <Button disabled={!search} onClick={save}>
            Save the population
          </Button>
          <Button onClick={() => chooseFile(resume)}>Resume a saved one</Button>
        </div>
      )}
      {from && (
        <p class="row">
          <small class="grow">The search starts from {from}.</small>
          <Button onClick={() => onChange(plainSettings(settings))}>Start from nothing</Button>
        </p>
      )}
    </>
  );
}
