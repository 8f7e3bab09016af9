// A whole photo as a picture and as a film.
import type { Point } from "../core/types";
import { start, startPixels } from "../photo/starts";
import { sizeWithin } from "../ui/camera";
import type { Remote } from "../workers/remote";
import { FILM_SIDES, type FilmFormat } from "./film";
import { photoToPng } from "./picture";
import type { Saving } from "./saving";

/** The worker that is asked keeps the attractor, so it should be the one that will draw it. */
const sizeOf = async (remote: Remote, code: string, side: number): Promise<Point> =>
  sizeWithin((await remote.run((service) => service.describePhoto(code))).size, side);

export const savePhoto = ({ save, remote }: Saving, code: string, side: number): Promise<void> =>
  save(async () => [await photoToPng(remote, code, await sizeOf(remote, code, side)), "png"]);

/** The photo grows out of the start that the page has. */
export function savePhotoFilm({ saveFootage, remote }: Saving, code: string, format: FilmFormat): Promise<void> {
  return saveFootage(async (service) => {
    // Video encoders want even sides.
    const size = (await sizeOf(remote, code, FILM_SIDES[format])).map((side) => side + (side % 2)) as Point;
    return { size, times: await service.beginPhotoFilm(code, startPixels(start.peek(), size)) };
  }, format);
}
