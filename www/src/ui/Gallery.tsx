// A row of named pictures to choose from, in groups.
import type { JSX } from "preact";
import { Button } from "./controls";

export interface Tile {
  name: string;
  picture: JSX.Element;
  isChosen: boolean;
  onChoose(): unknown;
  /** Its name in full, where the name alone would do only beside its picture and its group. */
  label?: string;
}

export function Gallery({ groups }: { groups: [title: string, tiles: Tile[]][] }): JSX.Element {
  return (
    <div class="strip">
      {groups.map(([title, tiles]) => (
        <fieldset key={title}>
          <legend>{title}</legend>
          {tiles.map(({ name, label = name, picture, isChosen, onChoose }) => (
            <Button key={label} title={label} aria-label={label} pressed={isChosen} onClick={onChoose}>
              {picture}
              <span class="name">{name}</span>
            </Button>
          ))}
        </fieldset>
      ))}
    </div>
  );
}
