//! A collage is the union of a shape's images under the maps, and of all that does not depend on the shape: fixed sets,
//! and other attractors.

use kurbo::Point;

use crate::ifs::{FixedSet, GREY, Map, Rgb, System, Transform};
use crate::render::palette::{emphasis, painting_order, part_colours};
use crate::render::{Colouring, Raster, Viewport, attractor_mask};
use crate::shape::{Mask, Target};

/// Fixed sets far larger than the grid are cut short at this many points.
const MOST_FIXED_POINTS: usize = 30_000_000;

/// The collage of a set of pixels in its own grid: where the maps send each pixel's centre.
pub fn collage_mask(system: &System, shape: &Mask, grid: Viewport) -> Mask {
    let mut collage = fixed_mask(system, grid).unwrap_or_else(|| Mask::new(grid.width, grid.height));
    let (system, centres): (_, Vec<Point>) = (system.in_coordinates(grid.to_pixels), shape.centres().collect());
    for (_, transform) in copies(&system, None) {
        let mut points = centres.clone();
        transform.apply(&mut points, &mut Vec::new());
        points.into_iter().for_each(|point| collage.mark(point));
    }
    collage
}

/// The parts that copy the shape, in the order to paint them.
fn copies(system: &System, lit: Option<usize>) -> impl Iterator<Item = (usize, &Transform)> {
    let parts = painting_order(system, lit).into_iter().map(|index| (index, &system.parts()[index]));
    let copies = parts.filter(|(_, part)| part.is_in(system.shown()) && system.copies_the_picture(part));
    copies.map(|(index, part)| (index, &part.transform))
}

/// The pixels of the parts that do not copy the shape, if there are any.
fn fixed_mask(system: &System, grid: Viewport) -> Option<Mask> {
    let fixed: Vec<_> = system.parts_in(system.shown()).filter(|(_, part)| !system.copies_the_picture(part)).collect();
    fixed.first()?;
    let attractors: Vec<usize> = fixed.iter().filter_map(|(index, part)| part.copied().and(Some(*index))).collect();
    let drawn = attractors.first().and_then(|_| attractor_mask(&system.showing(&attractors).ok()?.into(), grid).ok());
    let mut mask = drawn.unwrap_or_else(|| Mask::new(grid.width, grid.height));
    let figures = fixed.iter().filter_map(|(_, part)| part.fixed_set());
    let points =
        figures.flat_map(|figure| FixedSet { place: grid.to_pixels.after(figure.place), ..figure }.points(1.2));
    points.take(MOST_FIXED_POINTS).for_each(|point| mask.mark(point));
    Some(mask)
}

/// The colour of a shape at a point that is in it, or beside it.
pub(super) fn colour_near(shape: &Target, point: Point) -> Rgb {
    const STEPS: [(f64, f64); 5] = [(0.0, 0.0), (-0.5, -0.5), (0.5, -0.5), (-0.5, 0.5), (0.5, 0.5)];
    let inside =
        STEPS.into_iter().map(|step| point + step).find(|&near| shape.mask().contains(near)).unwrap_or_default();
    shape.colour_at(inside.x as usize, inside.y as usize)
}

/// A collage to paint.
pub(super) struct Collage<'a> {
    pub view: Viewport,
    pub system: &'a System,
    pub shape: &'a Target,
    /// From the shape's pixels to code space.
    pub to_code: Map,
    pub colouring: Colouring,
    pub lit: Option<usize>,
}

impl Collage<'_> {
    /// Paints each map's copy of the shape.
    pub fn paint_copies(&self, raster: &mut Raster) {
        let (&Self { view, system, to_code, lit, .. }, shape) = (self, self.shape.mask());
        let colours = part_colours(system, self.colouring.by_part());
        let is_own = self.colouring == Colouring::Own && system.is_coloured();
        // The mean width of the shape's strokes. A small copy of a line drawing has strokes thinner than a pixel.
        let stroke = 2.0 * (shape.count() as f64).sqrt() / f64::from(shape.winding());
        // A scene is its own collage, and what it shows is how the shape is shared out.
        for (number, (index, _)) in system.placements().enumerate() {
            if let Ok(mask) = system.showing(&[index]).and_then(|layer| attractor_mask(&layer.into(), view)) {
                raster.paint_mask(&mask, Map::IDENTITY, self.system.palette().colour(number), 0.85);
            }
        }
        if let Some(fixed) = (!system.is_scene()).then(|| fixed_mask(system, view)).flatten() {
            raster.paint_mask(&fixed, Map::IDENTITY, GREY, 0.85);
        }
        for (index, transform) in copies(system, lit) {
            let (colour, opacity) = (
                colours[index],
                if lit == Some(index) { 1.0 } else { emphasis(index, lit) * if is_own { 1.0 } else { 0.85 } },
            );
            if let Some(map) = transform.affine() {
                let (place, tint) = (view.to_pixels.after(map).after(to_code), system.tint(index));
                let tinted =
                    |cell: Point| tint.applied(colour_near(self.shape, cell).map(f32::from)).map(|value| value as u8);
                let colour = |cell| if is_own && tint.keep > 0 { tinted(cell) } else { colour };
                if stroke * place.contractivity() < 1.0 {
                    raster.paint_thin_mask(shape, place, colour, opacity);
                } else {
                    raster.paint_mask_with(shape, place, colour, opacity);
                }
                continue;
            }
            // A formula map has no inverse to look pixels up with, so the shape's points are mapped forward, onto a
            // grid no finer than they are.
            let grid = view.scaled_to(
                ((view.width.max(view.height) as f64 / view.to_pixels.after(to_code).contractivity()) as usize)
                    .clamp(8, 1024),
            );
            let mut points: Vec<Point> = shape.centres().map(|centre| to_code.apply(centre)).collect();
            transform.apply(&mut points, &mut Vec::new());
            let mut copy = Mask::new(grid.width, grid.height);
            points.into_iter().for_each(|point| copy.mark(grid.to_pixels.apply(point)));
            raster.paint_mask(&copy, view.to_pixels.after(grid.to_code()), colour, opacity);
        }
    }

    /// Paints each map's image of the shape's bounding rectangle, as the thesis shows a collage. A mark
    /// in the top-left corner shows how the map turns or mirrors it. A warp bends a whole grid.
    pub fn paint_rectangles(&self, raster: &mut Raster) {
        let (&Self { view, system, to_code, lit, .. }, shape) = (self, self.shape.mask());
        let colours = part_colours(system, self.colouring.by_part());
        const MARK: [[f64; 4]; 2] = [[0.08, 0.08, 0.08, 0.28], [0.08, 0.28, 0.18, 0.28]];
        let width = (view.width.max(view.height) as f64 / 260.0).max(1.2);
        for (index, transform) in copies(system, lit) {
            let (cells, segments, width) =
                if transform.warp().is_some() { (4, 24, width / 1.5) } else { (1, 1, width) };
            let lines = (0..=cells)
                .map(|line| f64::from(line) / f64::from(cells))
                .flat_map(|t| [[t, 0.0, t, 1.0], [0.0, t, 1.0, t]]);
            for [x0, y0, x1, y1] in lines.chain(MARK) {
                let at =
                    |x: f64, y: f64| to_code.apply(Point::new(x * shape.width() as f64, y * shape.height() as f64));
                let mut points: Vec<Point> = (0..=segments)
                    .map(|step| at(x0, y0).lerp(at(x1, y1), f64::from(step) / f64::from(segments)))
                    .collect();
                transform.apply(&mut points, &mut Vec::new());
                for pair in points.windows(2).filter(|pair| pair[0].is_finite() && pair[1].is_finite()) {
                    raster.paint_line(
                        view.to_pixels.apply(pair[0]),
                        view.to_pixels.apply(pair[1]),
                        width,
                        colours[index],
                        emphasis(index, lit),
                    );
                }
            }
        }
    }
}
