//! Drawing a code's attractor, at any size.
//!
//! The operator is iterated at the size that the photo was encoded at. A block at twice that size is as large as its
//! domain was, so one more round of copying, with no shrinking, doubles the picture. That can be repeated.

use super::collage::{Footprint, Operator, domain_mean, normalised, source};
use super::image::{Colour, Image};
use super::partition::CELL;
use super::{Area, BlockCode};

/// The attractor is what this many steps make of a grey picture. Each step halves the size of what is still wrong, so
/// the largest block is down to a pixel after six.
const STEPS: usize = 12;
/// The picture is doubled as a whole while it has no more pixels than this, which take 38 MB.
const MOST_HELD: usize = 2_400_000;
/// Then only what is in view is doubled, at most this often. Overlaps make each doubling cost about twice the last.
const MOST_LOCAL_DOUBLINGS: u32 = 2;
/// A large picture is drawn in strips of about this many pixels.
const STRIP_PIXELS: usize = 1 << 18;

/// A part of a picture: its left, top, right and bottom, as shares of the picture's sides.
pub type Part = [f64; 4];
/// All of a picture.
pub const WHOLE: Part = [0.0, 0.0, 1.0, 1.0];

impl BlockCode {
    /// Its attractor at the size that it was encoded at.
    pub fn attractor(&self) -> Image {
        let operator = Operator::new(&self.blocks, self.header().grid, 1);
        (0..STEPS).fold(Image::grey(Area::of_size(self.header().grid)), |picture, _| operator.apply(&picture))
    }

    /// Every block painted once from `picture`, at the size that the code was encoded at.
    pub fn collage(&self, picture: &Image) -> Image {
        Operator::new(&self.blocks, self.header().grid, 1).apply(&picture.resized(self.grid()))
    }
}

/// A code's attractor, ready to be drawn.
pub struct Decoder {
    code: BlockCode,
    /// The mean of each block's domain, which is the same at every size.
    means: Vec<Colour>,
    /// The whole attractor, doubled as often as its index.
    levels: Vec<Image>,
}

impl Decoder {
    /// Iterates the code.
    pub fn new(code: BlockCode) -> Self {
        let attractor = code.attractor();
        let half = source(&attractor, 1);
        Self {
            means: code.blocks.iter().map(|block| domain_mean(block, 1, &half)).collect(),
            levels: vec![attractor],
            code,
        }
    }

    /// The code that it draws.
    pub fn code(&self) -> &BlockCode {
        &self.code
    }

    fn last_held(&self) -> u32 {
        (MOST_HELD / self.levels[0].pixels.len()).ilog2() / 2
    }

    /// How many times the attractor can be enlarged and still gain detail.
    pub fn deepest_zoom(&self) -> usize {
        1 << (self.last_held() + MOST_LOCAL_DOUBLINGS)
    }

    /// Any area of the attractor after some `doublings`.
    fn window(&self, doublings: u32, area: Area) -> Image {
        if let Some(level) = self.levels.get(doublings as usize) {
            return level.window(area);
        }
        let scale = 1 << doublings;
        let inside = area.nearest_within(Area::of_size(self.code.header().grid).scaled(scale));
        let mut sums = Image::grey(inside);
        for (block, &mean) in self.code.blocks.iter().zip(&self.means) {
            if Footprint::area(block.area, scale).within(inside).pixels() > 0 {
                let footprint = Footprint::new(block.area, scale, inside);
                let copied = block
                    .copy
                    .map(|copy| self.window(doublings - 1, copy.domain.source_area(block.area, scale, footprint.area)));
                footprint.paint(&mut sums, 1.0, block, copied.as_ref().unwrap_or(&self.levels[0]), mean);
            }
        }
        let picture = normalised(sums);
        if inside == area { picture } else { picture.window(area) }
    }

    /// A `part` of the attractor as a picture of `size`, in RGBA. Unless it `invents` detail, it is only enlarged from the
    /// size that it was encoded at.
    pub fn draw(&mut self, part: Part, size: [usize; 2], invents: bool) -> Vec<[u8; 4]> {
        let (part, grid) = (part.map(|side| side.clamp(0.0, 1.0)), self.code.header().grid.map(f64::from));
        // The grid's sides are rounded, so a picture at the photo's own size may be a little larger than the grid.
        let zoom =
            [0, 1].map(|axis| size[axis] as f64 / ((part[axis + 2] - part[axis]) * (grid[axis] + f64::from(CELL))));
        let most = if invents { self.deepest_zoom().ilog2() } else { 0 };
        let doublings = (0..most).find(|&count| f64::from(1 << count) >= zoom[0].min(zoom[1])).unwrap_or(most);
        while self.levels.len() as u32 <= doublings.min(self.last_held()) {
            let count = self.levels.len() as u32;
            self.levels.push(self.window(count, Area::of_size(self.code.header().grid).scaled(1 << count)));
        }
        let [left, top, right, bottom] = std::array::from_fn(|at| part[at] * grid[at % 2] * f64::from(1 << doublings));
        let (rows, mut rgba) = (STRIP_PIXELS.div_ceil(size[0].max(1)), Vec::with_capacity(size[0] * size[1]));
        for first in (0..size[1]).step_by(rows) {
            let end = (first + rows).min(size[1]);
            let [upper, lower] = [first, end].map(|row| top + (bottom - top) * row as f64 / size[1] as f64);
            let area =
                Area::between([left, upper].map(|own| own as i32), [right, lower].map(|own| own as i32)).grown([2; 2]);
            rgba.extend(
                self.window(doublings, area).resampled([left, upper, right, lower], [size[0], end - first]).to_rgba(),
            );
        }
        rgba
    }

    /// All of it in the middle of a square picture, which is otherwise transparent.
    pub fn draw_in_square(&mut self, side: usize) -> Vec<[u8; 4]> {
        let ([width, height], mut square) = (self.code.size_within(side), vec![[0; 4]; side * side]);
        let rows = square.chunks_mut(side).skip((side - height) / 2);
        for (row, own) in rows.zip(self.draw(WHOLE, [width, height], true).chunks(width)) {
            row[(side - width) / 2..][..width].copy_from_slice(own);
        }
        square
    }
}
