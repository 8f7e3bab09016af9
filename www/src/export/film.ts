// A film as a file. A worker paints the frames, and an encoder that is fetched when wanted takes them.
import type { AnyRequest, Script } from "../core/types";
import type { Remote } from "../workers/remote";

export type FilmFormat = "gif" | "video";

/** A GIF is kept small enough to send. Video encoders want even sides. */
export const FILM_SIDES: Record<FilmFormat, number> = { gif: 480, video: 720 };

/** Gives the film and its file's extension. Stopping `remote` cancels it. */
export async function toFilm(
  remote: Remote,
  request: AnyRequest,
  script: Script | undefined,
  format: FilmFormat,
  onShare: (share: number) => void,
): Promise<[Blob, string]> {
  const [times, { startRecorder }] = await Promise.all([
    remote.run((service) => service.beginFilm(request, script)),
    format === "gif" ? import("./gif") : import("./video"),
  ]);
  const recorder = await startRecorder(request.size);
  try {
    for (const [index, time] of times.entries()) {
      onShare(index / times.length);
      await recorder.add(await remote.run((service) => service.filmFrame(index)), time);
    }
  } catch (error) {
    await recorder.cancel();
    throw error;
  }
  return [await recorder.finish(), recorder.extension];
}
