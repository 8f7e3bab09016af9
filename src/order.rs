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

#[inline(never)]
fn ascending(mut pairs: Vec<(f64, usize)>) -> Vec<(f64, usize)> {
    pairs.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    pairs
}
