// A whole photo as a picture and as a film.
import type { Point } from "../core/types";
import { start, startPixels } from "../photo/starts";
import { sizeWithin } from "../ui/camera";
import { helper } from "../workers/remote";
import { FILM_SIDES, type FilmFormat } from "./film";
import { photoToPng } from "./picture";
import type { Saving } from "./saving";

const sizeOf = async (code: string, side: number): Promise<Point> =>
  sizeWithin((await helper.run((service) => service.describePhoto(code))).size, side);

export const savePhoto = ({ save, remote }: Saving, code: string, side: number): Promise<void> =>
  save(async () => [await photoToPng(remote, code, await sizeOf(code, side)), "png"]);

/** The photo grows out of the start that the page has. */
export function savePhotoFilm({ saveFootage }: Saving, code: string, format: FilmFormat): Promise<void> {
  return saveFootage(async (service) => {
    // Video encoders want even sides.
    const size = (await sizeOf(code, FILM_SIDES[format])).map((side) => side + (side % 2)) as Point;
    return { size, times: await service.beginPhotoFilm(code, startPixels(start.peek(), size)) };
  }, format);
}
