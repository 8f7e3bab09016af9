import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Button, Dialog } from "../ui/controls";
import { ShapePicker } from "./ShapePicker";

/** The way from a sent picture to one's own. */
export function MakeYourOwn(): JSX.Element {
  const [isChoosing, setChoosing] = useState(false);
  return (
    <>
      <Button onClick={() => setChoosing(true)}>Make your own</Button>
      {isChoosing && (
        <Dialog title="Make your own" wide onClose={() => setChoosing(false)}>
          <p>Bring any shape or photo, and watch it become a fractal that is made of itself.</p>
          <ShapePicker />
        </Dialog>
      )}
    </>
  );
}
