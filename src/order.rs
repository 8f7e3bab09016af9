//! Sorting by a number. Each use of the standard sorts adds kilobytes to the wasm, so all go through one.

/// Sorts by increasing `key`. Items with equal keys keep their order.
pub fn sort_by_number<T>(items: &mut Vec<T>, key: impl Fn(&T) -> f64) {
    let order = ascending(items.iter().map(key).zip(0..).collect());
    let mut old: Vec<Option<T>> = items.drain(..).map(Some).collect();
    items.extend(order.iter().filter_map(|&(_, index)| old[index].take()));
}

/// The value that `rank` of `values` lie below. There must be more than `rank` of them.
pub fn ranked(values: impl Iterator<Item = f64>, rank: usize) -> f64 {
    ascending(values.zip(0..).collect())[rank].0
}

/// For each of `count` things, which of `others` it is paired with, if any is left. The closest pairs are made first.
pub fn pair_off(count: usize, others: usize, distance: impl Fn(usize, usize) -> f64) -> Vec<Option<usize>> {
    let (mut partners, mut is_taken) = (vec![None; count], vec![false; others]);
    for (_, pair) in ascending((0..count * others).map(|pair| (distance(pair / others, pair % others), pair)).collect())
    {
        if partners[pair / others].is_none() && !std::mem::replace(&mut is_taken[pair % others], true) {
            partners[pair / others] = Some(pair % others);
        }
    }
    partners
}

#[inline(never)]
fn ascending(mut pairs: Vec<(f64, usize)>) -> Vec<(f64, usize)> {
    pairs.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    pairs
}
