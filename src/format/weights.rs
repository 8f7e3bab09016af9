//! Probabilities on their way to and from files.

use crate::ifs::System;

/// Gives a system the probabilities read from a file, and notes what had to be corrected.
pub(super) fn weigh(system: System, weights: &[Option<f64>], notes: &mut Vec<String>) -> System {
    if weights.iter().copied().eq(shown_probabilities(&system).into_iter().map(Some)) {
        return system;
    }
    let usable = weights.iter().flatten().filter(|&&weight| weight > 0.0).count();
    let total: f64 = weights.iter().flatten().sum();
    if usable < weights.len() && weights.iter().any(Option::is_some) {
        notes.push("Missing, zero or negative probabilities were replaced by ones in proportion to area.".into());
    } else if usable > 0 && (total - 1.0).abs() > 0.002 {
        notes.push(format!("The probabilities sum to {total:.3}; they were normalised to sum to 1."));
    }
    system.with_weights(weights)
}

/// The probabilities as files show them. Reading these back makes them automatic again.
pub(super) fn shown_probabilities(system: &System) -> Vec<f64> {
    system.probabilities().iter().map(|p| (p * 1e6).round().max(1.0) / 1e6).collect()
}

/// Probabilities that sum to 1, as other programs expect. The user's own are kept if they do.
pub(super) fn exported_weights(system: &System) -> Vec<f64> {
    let given = system.own_maps().iter().map(|part| part.weight).collect::<Option<Vec<f64>>>();
    let given = given.filter(|weights| (weights.iter().sum::<f64>() - 1.0).abs() < 1e-4);
    given.unwrap_or_else(|| shown_probabilities(system))
}
