//! The cheapest cut between subject and ground.
//!
//! Each cell has a gain for being the subject's, and the outline costs less where it follows an edge. That is the graph
//! cut of Boykov and Jolly. It is solved here in its continuous form, by the primal-dual steps of Chambolle and Pock,
//! which are all arithmetic on whole rows and can go on from an earlier answer.

use super::grid::{Feature, Grid, squared_distance};

/// However strong an edge is, an outline along it costs this share of the full price.
const LEAST_PRICE: f32 = 0.03;

pub struct Cut {
    /// How far each cell is the subject's, from 0 to 1.
    pub shares: Grid<f32>,
    /// The price of cutting each cell from the next one across, and from the next one down.
    prices: [Vec<f32>; 2],
    /// The flow through those links, which their prices bound.
    flows: [Vec<f32>; 2],
}

impl Cut {
    /// An outline through a plain area costs `price` for each cell of its length.
    pub fn new(photo: &Grid<Feature>, price: f32, start: &Grid<f32>) -> Self {
        let (width, height) = (photo.width, photo.height);
        let colour = |x, y| {
            let [brightness, redness, yellowness, _] = photo.at(x, y);
            [brightness, redness, yellowness]
        };
        let steps = [(1, 0), (0, 1)].map(|(across, down)| {
            Grid::from_fn(width, height, |x, y| squared_distance(colour(x, y), colour(x + across, y + down)))
        });
        let usual = (steps[0].mean() + steps[1].mean()) / 2.0 + 1e-6;
        let mut prices =
            steps.map(|steps| steps.map(|step| price * (LEAST_PRICE + 1.0 / (1.0 + step / usual).powi(2))).cells);
        prices[0].iter_mut().skip(width - 1).step_by(width).for_each(|price| *price = 0.0);
        prices[1][(height - 1) * width..].fill(0.0);
        Self {
            shares: start.resized(width, height),
            prices,
            flows: [(); 2].map(|()| vec![0.0; width * height + width]),
        }
    }

    /// Comes nearer to the best cut for these gains.
    pub fn relax(&mut self, gains: &[f32], price: f32, steps: usize) {
        let (width, count) = (self.shares.width, gains.len());
        // Their product must be at most an eighth.
        let (share_step, flow_step) = (0.25 / price, 0.5 * price);
        let mut ahead = self.shares.cells.clone();
        ahead.resize(count + width, 0.0);
        for _ in 0..steps {
            // Each cell's flows are kept one row on, so that the first row too has a row before it.
            for ((flows, prices), next) in self.flows.iter_mut().zip(&self.prices).zip([1, width]) {
                for ((flow, &price), (own, other)) in
                    flows[width..].iter_mut().zip(prices).zip(ahead.iter().zip(&ahead[next..]))
                {
                    *flow = within(*flow + flow_step * (other - own), -price, price);
                }
            }
            let [across, down] = &self.flows;
            let (right, left, below, above) =
                (&across[width..][..count], &across[width - 1..][..count], &down[width..][..count], &down[..count]);
            let (shares, ahead) = (&mut self.shares.cells[..count], &mut ahead[..count]);
            for at in 0..count {
                let new = within(
                    shares[at] + share_step * (gains[at] + right[at] - left[at] + below[at] - above[at]),
                    0.0,
                    1.0,
                );
                (ahead[at], shares[at]) = (2.0 * new - shares[at], new);
            }
        }
    }

    /// The length of the outline, and its price.
    pub fn outline(&self) -> (f32, f32) {
        let (cells, mut sums) = (&self.shares.cells, (0.0, 0.0));
        for (prices, next) in self.prices.iter().zip([1, self.shares.width]) {
            for ((own, other), &price) in cells.iter().zip(&cells[next..]).zip(prices) {
                if (*own > 0.5) != (*other > 0.5) && price > 0.0 {
                    sums = (sums.0 + 1.0, sums.1 + price);
                }
            }
        }
        sums
    }
}

/// Unlike `clamp`, this becomes two SIMD instructions.
#[inline]
fn within(value: f32, least: f32, most: f32) -> f32 {
    let value = if value > least { value } else { least };
    if value < most { value } else { most }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cut_follows_an_edge_and_ignores_a_speck() {
        let photo = Grid::from_fn(40, 20, |x, _| [f32::from(x >= 23), 0.0, 0.0, 0.0]);
        let gains = Grid::from_fn(40, 20, |x, y| match (x, y) {
            (4, 9) => 5.0,
            (..15, _) => -1.0,
            (30.., _) => 1.0,
            _ => 0.0,
        });
        let mut cut = Cut::new(&photo, 4.0, &gains.map(|_| 0.5));
        cut.relax(&gains.cells, 4.0, 600);
        assert_eq!(cut.shares.map(|share| share > 0.5).cells, photo.map(|own| own[0] > 0.5).cells);
    }
}
