// A film as a file. A worker paints the frames, and an encoder that is fetched when wanted takes them.
import type { AnyRequest, Point, Script } from "../core/types";
import type { Remote, Task } from "../workers/remote";

export type FilmFormat = "gif" | "video";

/** A GIF is kept small enough to send. Video encoders want even sides. */
export const FILM_SIDES: Record<FilmFormat, number> = { gif: 480, video: 720 };

/** Has a worker begin a film, and gives its size and the time of each frame. */
export type Footage = Task<{ size: Point; times: number[] }>;

export const footageOf =
  (request: AnyRequest, script?: Script): Footage =>
  async (service) => ({ size: request.size, times: await service.beginFilm(request, script) });

/** Gives the film and its file's extension. Stopping `remote` cancels it. */
export async function toFilm(
  remote: Remote,
  footage: Footage,
  format: FilmFormat,
  onShare: (share: number) => void,
): Promise<[Blob, string]> {
  const [{ size, times }, { startRecorder }] = await Promise.all([
    remote.run(footage),
    format === "gif" ? import("./gif") : import("./video"),
  ]);
  const recorder = await startRecorder(size);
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
