use super::Mask;

/// The connected pieces of a mask. Pixels that share a side or a corner are connected.
#[derive(Clone, Debug)]
pub struct Components {
    width: usize,
    height: usize,
    /// Indices of the pixels that are set, one piece after another.
    pixels: Vec<u32>,
    /// Where each piece ends in `pixels`.
    ends: Vec<usize>,
}

impl Components {
    /// Finds the pieces, in the order of their first pixels.
    pub fn new(mask: &Mask) -> Self {
        let (width, height) = (mask.width(), mask.height());
        let mut waiting = mask.cells().to_vec();
        let (mut pixels, mut ends) = (Vec::new(), Vec::new());
        for start in 0..waiting.len() {
            if !std::mem::take(&mut waiting[start]) {
                continue;
            }
            let mut next = pixels.len();
            pixels.push(start as u32);
            while let Some(&at) = pixels.get(next) {
                next += 1;
                let (x, y) = (at as usize % width, at as usize / width);
                for row in y.saturating_sub(1)..height.min(y + 2) {
                    for column in x.saturating_sub(1)..width.min(x + 2) {
                        if std::mem::take(&mut waiting[row * width + column]) {
                            pixels.push((row * width + column) as u32);
                        }
                    }
                }
            }
            ends.push(pixels.len());
        }
        Self { width, height, pixels, ends }
    }

    /// Each piece, as indices into [`Mask::cells`].
    pub fn pieces(&self) -> impl Iterator<Item = &[u32]> {
        let starts = std::iter::once(&0).chain(&self.ends);
        starts.zip(&self.ends).map(|(&start, &end)| &self.pixels[start..end])
    }

    /// The (x, y) of an index in a piece.
    pub fn position(&self, index: u32) -> (usize, usize) {
        (index as usize % self.width, index as usize / self.width)
    }

    /// The mask of the pieces that `keep` accepts.
    pub fn retain(&self, mut keep: impl FnMut(&[u32]) -> bool) -> Mask {
        let mut mask = Mask::new(self.width, self.height);
        for &index in self.pieces().filter(|piece| keep(piece)).flatten() {
            let (x, y) = self.position(index);
            mask.set(x, y);
        }
        mask
    }
}
