import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Point, Settings } from "../../core/types";
import { BlockPanes, blockAt } from "../../photo/BlockPanes";
import { type Described, useCloseness, useDecoder, useDescribed, useOriginal, useOutcome } from "../../photo/decoding";
import { type Job, useEncoding } from "../../photo/encoding";
import { Growing } from "../../photo/Growing";
import { Attractor, Frame, PhotoPane } from "../../photo/parts";
import { SizeSlider } from "../../photo/SizeSlider";
import { adoptPhoto, photoSettings } from "../../shapes/picture";
import { SAMPLE, samplePhoto } from "../../shapes/sample-photo";
import { isEmbedded } from "../../state/route";
import { Alert, Button, Figures } from "../../ui/controls";
import { Pixels } from "../../ui/Pixels";
import type { Task } from "../../workers/remote";
import { Step, type Steps, useQuestion } from "../Step";

/** The second exercise asks for an attractor within this many levels of the photo, which takes some 3,000 bytes. */
const CLOSE_ENOUGH = 7;

interface Sample {
  file?: Blob;
  original?: ImageData;
  photo?: Described;
  isDone: boolean;
  error: unknown;
}

/** The gallery's photo, as it is being encoded. */
function useSample(settings?: Settings): Sample {
  const { value: file, error: missing } = useOutcome(samplePhoto);
  const [code, setCode] = useState<string | undefined>(undefined);
  const job = useMemo(
    (): Job | undefined => file && { file, settings: settings ?? photoSettings(), onCode: setCode },
    [file, settings],
  );
  const { share, error } = useEncoding(job);
  const [original, photo] = [useOriginal(file), useDescribed(code).value];
  return { file, original, photo, isDone: share === 1 && photo?.code === code, error: missing ?? error };
}

function Parts(): JSX.Element {
  const [{ photo, original, isDone, error }, [chosen, setChosen]] = [
    useSample(),
    useState<Point | undefined>(undefined),
  ];
  const block = blockAt(photo, chosen);
  return (
    <Step
      text={
        <>
          <p>
            A fern is made of small ferns, but a lake is not made of small lakes. Yet its <i>parts</i> are like other
            parts: a short stretch of an edge looks like a longer one, shrunk.
          </p>
          <p>
            So cut the photo into blocks. For each, find a block of twice the size that looks like it once it is shrunk,
            turned and given another contrast. That is a <b>partitioned</b> system, after Jacquin: each map copies a
            part, and not the whole.
          </p>
        </>
      }
      task="Click a block that is a mirrored copy of another."
      hint="The sentence under the pictures describes the block. Try along the edges of the mountain and the balloon."
      check={() =>
        block?.source?.isMirrored
          ? [true, "Four turns, each with or without a mirror, give the search eight chances with every larger block."]
          : [
              false,
              !block ? "Click a block first." : block.source ? "That copy is not mirrored." : "That block is flat.",
            ]
      }
    >
      <BlockPanes photo={photo} original={original} isBusy={!isDone} chosen={chosen} onChoose={setChosen} />
      <Alert error={error} />
    </Step>
  );
}

/** The root mean square difference that a peak signal-to-noise ratio stands for, in levels of which there are 255. */
const distanceOf = (psnr: number | undefined): number | undefined =>
  psnr === undefined ? undefined : 255 / 10 ** (psnr / 20);

function Theorem(): JSX.Element {
  const [settings, setSettings] = useState((): Settings => ({ ...photoSettings(), values: { bytes: "300" } }));
  const { photo, original, isDone, error } = useSample(settings);
  const task = useMemo((): Task<[ImageData, number]> | undefined => {
    if (!photo || !original) return undefined;
    return async (service) => {
      const collage = await service.photoCollage(photo.code, original);
      return [collage, await service.comparePictures(collage, original)];
    };
  }, [photo, original]);
  const [collage, closeness] = useDecoder(task).value ?? [];
  const [ofCollage, ofAttractor] = [closeness, useCloseness(photo?.code, original)].map(distanceOf);
  const size = photo?.size ?? [4, 3];
  return (
    <Step
      text={
        <>
          <p>
            Paint every block once from the photo itself, and you have the <b>collage</b>. A receiver has no photo to
            paint from, and can only draw the <b>attractor</b>: the picture that is its own collage.
          </p>
          <p>
            The <a href="#learn/collage">collage theorem</a> joins the two. If the collage is close to the photo, so is
            the attractor. So the search need only make each block like its part of the photo, one block at a time.
          </p>
        </>
      }
      proofTitle="What the theorem needs here"
      proof={
        <>
          <p>
            Its proof works for any contraction of a complete metric space. Here the points of the space are pictures,
            and the distance is the root mean square difference of their pixels. If painting all the blocks shrinks
            distances by a factor <i>s</i>, the attractor is at most 1 / (1 − <i>s</i>) times as far from the photo as
            the collage is.
          </p>
          <p>
            Our blocks may raise the contrast, so one round need not be a contraction. But each round takes the blocks'
            mean colours from the code, and moves what remains of a difference to half its size, until it is lost within
            a pixel. So several rounds together contract, which is enough.
          </p>
        </>
      }
      task={`Bring the attractor within ${CLOSE_ENOUGH} of the photo. Watch how the two distances move together.`}
      hint="More bytes pay for smaller blocks, which are easier to match."
      check={() =>
        isDone && (ofAttractor ?? CLOSE_ENOUGH) < CLOSE_ENOUGH
          ? [true, "A better collage gave a better attractor, as the theorem promises."]
          : [false, isDone ? `It is at ${ofAttractor?.toFixed(1)}.` : "The search is still matching blocks."]
      }
    >
      <div class="panes photo-panes">
        <PhotoPane title="Photo">
          <Frame size={size}>
            <Pixels image={original} label="The photo." />
          </Frame>
        </PhotoPane>
        <PhotoPane title="Collage">
          <Frame size={size}>
            <Pixels image={collage} label="Every block, painted once from the photo." />
          </Frame>
        </PhotoPane>
        <PhotoPane title="Attractor" isMain>
          <Frame size={size}>
            <Attractor code={photo?.code} label="The attractor of the photo's code." />
          </Frame>
        </PhotoPane>
      </div>
      <SizeSlider settings={settings} onChange={setSettings} />
      <Figures
        items={[
          ["From photo to collage (of 255)", ofCollage?.toFixed(1) ?? "–"],
          ["From photo to attractor", ofAttractor?.toFixed(1) ?? "–"],
        ]}
      />
      <Alert error={error} />
    </Step>
  );
}

function AnyStart(): JSX.Element {
  const { file, photo, isDone, error } = useSample();
  const question = useQuestion(
    ["In the start", "In the maps", "Half in each"],
    "In the maps",
    "Every start leads to the same attractor, so the maps are all that has to be sent.",
  );
  return (
    <Step
      text={
        <>
          <p>
            To decode, take any picture and paint every block from it. Then paint them again from the result. Each round
            halves the size of what is left of the start, and after a few there is only the attractor.
          </p>
          <p>
            This is <b>fractal compression</b>. The photo has half a million numbers, and its code fits in a link.
          </p>
        </>
      }
      task="Try several starts. Where is the photo stored?"
      hint="Compare the last step from grey with the last step from the fern."
      {...question}
    >
      {photo && isDone ? <Growing photo={photo} /> : !error && <p class="waiting">Encoding the photo…</p>}
      <Alert error={error} />
      {file && !isEmbedded && <Button onClick={() => adoptPhoto(file, SAMPLE)}>Open in Encode</Button>}
    </Step>
  );
}

export const STEPS: Steps = [
  ["Parts like other parts", Parts],
  ["The collage theorem again", Theorem],
  ["From any start", AnyStart],
];
