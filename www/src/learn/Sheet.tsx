import "../styles/handout.css";
import type { ComponentChildren, JSX } from "preact";
import { Button } from "../ui/controls";
import { useRootClass } from "../ui/hooks";
import { Heading } from "./Heading";

/** A page that is meant to be printed. */
export function Sheet({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  useRootClass("printable");
  return (
    <article class="handout">
      <Heading title={title} kind="learn" ids={[]} index={0} />
      <Button onClick={() => print()}>Print</Button>
      {children}
    </article>
  );
}
