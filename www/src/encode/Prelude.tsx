// The first view before the core has arrived: its frame, and stored pictures of the fern that it will start on.
import type { JSX } from "preact";

export function Prelude(): JSX.Element {
  return (
    <div class="encode prelude" aria-busy="true">
      <div class="picker" />
      <div class="status">
        <p role="status">Getting ready to look for a few shrunken copies of this fern that make the fern itself.</p>
      </div>
      <div class="panes">
        {["Shape", "Collage", "Attractor"].map((name, index) => (
          <figure key={name} class={index === 2 ? "main" : undefined}>
            <figcaption>
              <b>{name}</b>
            </figcaption>
            <div class="plot">
              {index === 0 && <div class="still fern-shape" role="img" aria-label="A fern" />}
              {index === 2 && <div class="still fern-attractor" role="img" aria-label="The fern, made of ferns" />}
            </div>
          </figure>
        ))}
      </div>
    </div>
  );
}
