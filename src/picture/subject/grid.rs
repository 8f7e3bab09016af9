//! A photo on a coarse grid, as the features that tell one thing from another.

/// Brightness, two opponent colours, and how busy the surroundings are.
pub const FEATURES: usize = 4;
pub type Feature = [f32; FEATURES];

/// Colour counts this many times as much as brightness, which shading changes within one thing.
const CHROMA: f32 = 2.0;
/// Colour is measured against brightness plus this, so that it changes little in a shadow.
const DARK: f32 = 0.6;
/// Yellow against blue counts this much beside red against green, since daylight and shade differ that way.
const BLUENESS: f32 = 0.7;
/// Texture is the root of the brightness's slope, averaged by so many passes of a blur.
const TEXTURE_BLUR: usize = 3;

/// Left, top, right and bottom, where the grid is the unit square.
pub type Frame = [f32; 4];

/// Values in rows from the top.
#[derive(Clone)]
pub struct Grid<T> {
    pub width: usize,
    pub height: usize,
    pub cells: Vec<T>,
}

impl<T: Copy> Grid<T> {
    pub fn from_fn(width: usize, height: usize, mut cell: impl FnMut(usize, usize) -> T) -> Self {
        let mut cells = Vec::with_capacity(width * height);
        (0..height).for_each(|y| cells.extend((0..width).map(|x| cell(x, y))));
        Self { width, height, cells }
    }

    pub fn map<U>(&self, change: impl FnMut(T) -> U) -> Grid<U> {
        Grid { width: self.width, height: self.height, cells: self.cells.iter().copied().map(change).collect() }
    }

    /// A grid of the same size, from each cell's index.
    pub fn by_index<U>(&self, cell: impl FnMut(usize) -> U) -> Grid<U> {
        Grid { width: self.width, height: self.height, cells: (0..self.cells.len()).map(cell).collect() }
    }

    /// Beyond the grid, its border goes on. One step before the start is `usize::MAX`.
    #[inline]
    pub fn at(&self, x: usize, y: usize) -> T {
        let within = |at: usize, end: usize| (at as isize).clamp(0, end as isize - 1) as usize;
        self.cells[within(y, self.height) * self.width + within(x, self.width)]
    }

    pub fn is_on_border(&self, index: usize) -> bool {
        let (x, y) = (index % self.width, index / self.width);
        x == 0 || y == 0 || x + 1 == self.width || y + 1 == self.height
    }

    /// A cell's centre, where the grid is the unit square.
    #[inline]
    pub fn place(&self, index: usize) -> [f32; 2] {
        [
            ((index % self.width) as f32 + 0.5) / self.width as f32,
            ((index / self.width) as f32 + 0.5) / self.height as f32,
        ]
    }
}

impl Grid<f32> {
    /// On a grid of another size, by bilinear interpolation.
    pub fn resized(&self, width: usize, height: usize) -> Self {
        let between = |at: usize, to: usize, from: usize| {
            let place = ((at as f32 + 0.5) * from as f32 / to as f32 - 0.5).max(0.0);
            (place as usize, place.fract())
        };
        let columns: Vec<_> = (0..width).map(|x| between(x, width, self.width)).collect();
        let wide = Self::from_fn(width, self.height, |x, y| {
            let (left, share) = columns[x];
            self.at(left, y) * (1.0 - share) + self.at(left + 1, y) * share
        });
        let mut cells = Vec::with_capacity(width * height);
        for (top, share) in (0..height).map(|y| between(y, height, self.height)) {
            let [upper, lower] = [top, top + 1].map(|y| &wide.cells[y.min(self.height - 1) * width..][..width]);
            cells.extend(upper.iter().zip(lower).map(|(upper, lower)| upper + (lower - upper) * share));
        }
        Self { width, height, cells }
    }

    /// After some passes of a binomial blur, each of which adds half a cell squared of variance.
    pub fn blurred(mut self, passes: usize) -> Self {
        for (across, down) in [(1, 0), (0, 1)].repeat(passes) {
            self = Self::from_fn(self.width, self.height, |x, y| {
                let sides = self.at(x.wrapping_sub(across), y.wrapping_sub(down)) + self.at(x + across, y + down);
                sides / 4.0 + self.at(x, y) / 2.0
            });
        }
        self
    }

    pub fn mean(&self) -> f32 {
        self.cells.iter().sum::<f32>() / self.cells.len() as f32
    }

    /// Scaled so that its largest value is 1.
    pub fn normalised(&self) -> Self {
        let most = self.cells.iter().copied().fold(f32::MIN_POSITIVE, f32::max);
        self.map(|value| value / most)
    }
}

impl Grid<Feature> {
    /// The features of red, green and blue from 0 to 1.
    pub fn of_colours(colours: &Grid<[f32; 3]>) -> Self {
        let brightness = colours.map(|[red, green, blue]| 0.3 * red + 0.55 * green + 0.15 * blue);
        let slopes = Grid::from_fn(colours.width, colours.height, |x, y| {
            let own = brightness.at(x, y);
            let change = |one: f32, other: f32| (one - own).abs().min((other - own).abs());
            // A step between two plain areas is no texture, so the change must be on both sides.
            change(brightness.at(x.wrapping_sub(1), y), brightness.at(x + 1, y))
                + change(brightness.at(x, y.wrapping_sub(1)), brightness.at(x, y + 1))
        });
        let slopes = slopes.blurred(TEXTURE_BLUR);
        Self::from_fn(colours.width, colours.height, |x, y| {
            let ([red, green, blue], light) = (colours.at(x, y), brightness.at(x, y));
            let chroma = CHROMA / (light + DARK);
            [light, chroma * (red - green), chroma * ((red + green) / 2.0 - blue) * BLUENESS, slopes.at(x, y).sqrt()]
        })
    }

    pub fn halved(&self) -> Self {
        Self::from_fn(self.width.div_ceil(2), self.height.div_ceil(2), |x, y| {
            let four = [(0, 0), (1, 0), (0, 1), (1, 1)].map(|(across, down)| self.at(2 * x + across, 2 * y + down));
            std::array::from_fn(|part| four.iter().map(|own| own[part]).sum::<f32>() / 4.0)
        })
    }
}

#[inline]
pub fn squared_distance<const N: usize>(a: [f32; N], b: [f32; N]) -> f32 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum()
}
