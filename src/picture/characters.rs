//! Terminal art: a figure that is typed, a character to each cell of a grid.

use crate::order::ranked;
use crate::shape::Mask;

/// The narrowest and the widest cell, in pixels, and the fewest cells along a side.
const CELLS: [f64; 2] = [4.0, 64.0];
const FEWEST_CELLS: f64 = 7.0;
/// Pitches are tried in steps that move the last cell by this share of one.
const PITCH_STEP: f64 = 0.1;
/// The most places within a cell that are told apart.
const PHASES: usize = 12;
/// There is a grid if a pattern that repeats with its pitch explains this share of how the ink changes along a side.
const PERIODIC: f64 = 0.3;
/// Multiples of the pitch do so too, so the smallest that explains this share of the most is taken.
const NEARLY: f64 = 0.7;
/// A character has at most so many bars across it, and a gap between rows has under this share of their ink.
const MOST_BARS: u32 = 4;
const GAP: f64 = 0.04;
/// A cell is between these times as high as it is wide. A character of two bars can seem to be two cells.
const ASPECTS: std::ops::Range<f64> = 1.3..5.5;
/// A cell has a character if it has this share of the usual one's ink, and a character leaves its cell at least this empty.
const LEAST_INK: f64 = 0.3;
const FULLEST: f64 = 0.65;

/// The cells that have characters, if the mask seems to be typed.
pub(super) fn as_blocks(mask: &Mask) -> Option<Mask> {
    let (mut columns, mut rows) = (vec![0.0; mask.width()], vec![0.0; mask.height()]);
    mask.pixels().for_each(|(x, y)| (columns[x], rows[y]) = (columns[x] + 1.0, rows[y] + 1.0));
    let (high, top) = grid(&rows, true)?;
    let (wide, left) = grid(&columns, false).filter(|(wide, _)| ASPECTS.contains(&(high / wide)))?;
    let index = |at: usize, pitch: f64, start: f64| ((at as f64 + 0.5 - start) / pitch + 1.0) as usize;
    let across = index(mask.width(), wide, left) + 1;
    let cell = |x: usize, y: usize| index(y, high, top) * across + index(x, wide, left);
    let mut inks = vec![0.0; cell(mask.width(), mask.height()) + 1];
    mask.pixels().for_each(|(x, y)| inks[cell(x, y)] += 1.0);
    let inked = || inks.iter().copied().filter(|&ink| ink > 0.0);
    let usual = Some(ranked(inked(), inked().count() * 3 / 4)).filter(|&usual| usual < FULLEST * wide * high)?;
    Some(Mask::from_fn(mask.width(), mask.height(), |x, y| inks[cell(x, y)] > LEAST_INK * usual))
}

/// The pitch with which a profile of ink repeats, and where the first whole cell starts. Rows of text have gaps between
/// them, which tells their pitch from that of a character's bars.
fn grid(profile: &[f64], has_gaps: bool) -> Option<(f64, f64)> {
    let length = (profile.iter().rposition(|&ink| ink > 0.0)? - profile.iter().position(|&ink| ink > 0.0)?) as f64;
    // Differences leave out the figure's own broad shape.
    let changes: Vec<f64> = profile.windows(3).map(|three| three[2] - three[0]).collect();
    let energy: f64 = changes.iter().map(|change| change * change).sum();
    let pitches = std::iter::successors(Some(CELLS[0]), |pitch| Some(pitch * (1.0 + PITCH_STEP * pitch / length)));
    let explained = |pitch: f64| {
        folded(&changes, pitch).iter().map(|(sum, count)| sum * sum / count.max(1.0)).sum::<f64>() / energy
    };
    let scores: Vec<(f64, f64)> = pitches
        .take_while(|&pitch| pitch < CELLS[1].min(length / FEWEST_CELLS))
        .map(|pitch| (pitch, explained(pitch)))
        .collect();
    let most = Some(scores.iter().map(|score| score.1).fold(0.0, f64::max)).filter(|&most| most > PERIODIC)?;
    let from_first = scores.iter().skip_while(|score| score.1 < NEARLY * most);
    let (pitch, _) = *from_first.take_while(|score| score.1 >= NEARLY * most).max_by(|a, b| a.1.total_cmp(&b.1))?;
    (1..=MOST_BARS).map(|bars| pitch * f64::from(bars)).find_map(|pitch| {
        let means: Vec<f64> = folded(profile, pitch).into_iter().map(|(sum, count)| sum / count.max(1.0)).collect();
        let (least, most) =
            means.iter().fold((f64::INFINITY, 0.0), |(least, most), &mean| (mean.min(least), mean.max(most)));
        // The middle of the gap is where the ink on either side weighs least.
        let phases = means.len();
        let weight = |at: usize| [phases - 1, 0, 0, 1].iter().map(|step| means[(at + step) % phases]).sum::<f64>();
        let emptiest = (0..phases).min_by(|&a, &b| weight(a).total_cmp(&weight(b)))?;
        (!has_gaps || least < GAP * most).then_some((pitch, (emptiest as f64 + 0.5) / phases as f64 * pitch))
    })
}

/// The sum and the number of the values at each place within a cell.
fn folded(values: &[f64], pitch: f64) -> Vec<(f64, f64)> {
    let count = PHASES.min(pitch as usize);
    let mut phases = vec![(0.0, 0.0); count];
    for (at, value) in values.iter().enumerate() {
        let phase = &mut phases[((at as f64 + 0.5) / pitch * count as f64) as usize % count];
        *phase = (phase.0 + value, phase.1 + 1.0);
    }
    phases
}
