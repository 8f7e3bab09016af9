// Where a photo's link opens: the photo grows out of a fern.
import type { JSX } from "preact";
import { MakeYourOwn } from "../shapes/MakeYourOwn";
import { go } from "../state/route";
import { Alert, Button } from "../ui/controls";
import { type Described, useDescribed } from "./decoding";
import { GrowthPicture, useGrowth } from "./Growing";
import { start, startInWords } from "./starts";
import { bytesInWords, photoTitle } from "./words";

function Grown({ photo }: { photo: Described }): JSX.Element {
  const growth = useGrowth(photo);
  return (
    <article class="sent">
      <h2>{photoTitle(photo)}</h2>
      <p>
        The link holds no pixels, only {bytesInWords(photo.bytes)} that say which piece to copy where. Repeated, they
        turn any picture into this photo, even {startInWords(start.value)}.
      </p>
      <div class="photo-room">
        <GrowthPicture photo={photo} growth={growth} />
      </div>
      <div class="row">
        <Button kind="primary" onClick={growth.replay}>
          Watch it grow
        </Button>
        <Button onClick={() => go({ page: "encode" })}>How it works</Button>
        <MakeYourOwn />
      </div>
    </article>
  );
}

export function SentPhoto({ code }: { code: string }): JSX.Element {
  const { value: photo, error } = useDescribed(code);
  if (photo) return <Grown photo={photo} />;
  if (!error) return <p class="waiting">Loading…</p>;
  return (
    <div class="broken">
      <h2>This photo cannot be drawn</h2>
      <Alert error={error} />
      <MakeYourOwn />
    </div>
  );
}
