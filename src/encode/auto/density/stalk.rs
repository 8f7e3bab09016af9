//! The search for a stalk: a stroke from a point to its own image, as a fern's stem or a tree's trunk is.
//!
//! Such a stroke holds too little ink to stand out from the noise. But its images carry it on, and make one long ridge.

use rand::RngExt;
use rand_pcg::Pcg32;

use super::align::LANDMARK_WORK;
use super::level::{ToneLevel, spread_as};
use super::plane::Plane;
use crate::encode::auto::kernel::{Gene, Vector, Work, between, length, random_direction};

/// A stalk is judged with this many of its images, which is nearly all of a stem. So the lowest foot scores best.
const STALK_JOINTS: usize = 24;
/// What it pays for each cell of its length, in detail, so that it ends where the ridge does.
const STALK_LENGTH_COST: f32 = 0.03;
/// The inked cells that are tried for its foot, which puts one within a cell or two of any point.
const STALK_FEET: usize = 600;
/// The best is then nudged this often.
const STALK_NUDGES: usize = 60;
/// A nudge is up to this many cells.
const STALK_NUDGE: f32 = 4.0;

/// The ends of the stroke that `map` carries along the plainest ridge that the `plotted` tone lacks, in search
/// coordinates.
pub fn find(map: Gene, plotted: &Plane, level: &ToneLevel, random: &mut Pcg32, work: &mut Work) -> [Vector; 2] {
    let (mut detail, from_grid) = (level.tone.detail(), level.to_grid.inverse());
    detail.values.iter_mut().zip(plotted.detail().values).for_each(|(shown, plotted)| *shown -= plotted);
    let in_grid = level.to_grid.after(map).after(from_grid);
    let mut scored = |foot: Vector| {
        let (mut start, mut ridge) = (foot, 0.0);
        for _ in 0..STALK_JOINTS {
            let end = in_grid.apply(start);
            let line = between(start, end);
            let cells = (length(line) as usize).min(level.size[0] + level.size[1]);
            let at = |cell: usize| [0, 1].map(|axis| start[axis] + line[axis] * cell as f32 / cells as f32);
            ridge += (0..cells).map(|cell| detail.sample(at(cell))[0] - STALK_LENGTH_COST).sum::<f32>();
            work.add(LANDMARK_WORK * cells);
            start = end;
        }
        (foot, ridge)
    };
    let cells: Vec<(Vector, f32)> = level.masses.iter().map(|&(point, _)| (point, 1.0)).collect();
    let feet = spread_as(&cells, STALK_FEET, random.random());
    let mut best = feet.map(&mut scored).max_by(|a, b| a.1.total_cmp(&b.1)).expect("the picture has ink");
    for _ in 0..STALK_NUDGES {
        let (reach, way) = (STALK_NUDGE * random.random::<f32>(), random_direction(random));
        let next = scored([0, 1].map(|axis| best.0[axis] + reach * way[axis]));
        best = if next.1 > best.1 { next } else { best };
    }
    let foot = from_grid.apply(best.0);
    [foot, map.apply(foot)]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::encode::auto::density::canvas::JUDGING;
    use crate::encode::auto::density::testing::{Drawing, frond};

    #[test]
    fn a_frond_s_stem_is_found_from_its_other_maps() {
        let Drawing { mut canvas, truth: mut rest, mut workspace } = frond();
        let ((stem, _), level) = (rest.remove(3), &canvas.levels[JUDGING]);
        rest.normalise();
        canvas.plotter.start(level);
        canvas.plotter.settle(&rest, level, &mut workspace.work);
        let [start, _] = find(rest.genes[0], canvas.plotter.tone(), level, &mut workspace.random, &mut workspace.work);
        let [across, along] = between(stem.resolvent().apply(stem.centre()), start);
        assert!(
            across.abs() < 4.0 && along.abs() < stem.after(canvas.levels[JUDGING].moments).scales().0 * 2.0,
            "the foot is {across}, {along} off"
        );
    }
}
