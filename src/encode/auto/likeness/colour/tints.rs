//! Colouring a code whose maps are to stay as they are.

use super::collage::{Collage, Demands, Layer, SCALES};
use super::depth::tinted_by_depth;
use super::grid::Grid;
use crate::encode::auto::kernel::Gene;
use crate::ifs::{Map, Source, System, Tint};
use crate::render::{Viewport, attractor_mask};
use crate::shape::Target;

/// A tint for each map, by least squares on the collage.
pub fn tints_for(target: &Target, genes: &[Gene]) -> Vec<Tint> {
    let mut layers: Vec<Layer> = genes.iter().map(|&gene| Layer::new(gene.clamped(SCALES[0], 1.0))).collect();
    let (mut collage, stamp) =
        (Collage::new(Grid::new(target, 1), Demands::default()), Grid::new(target, 1).into_stamp());
    collage.tint_all(&mut layers, &stamp);
    // A copy that shows nowhere still needs a colour that belongs.
    let usual = usual_tint(target);
    layers.into_iter().map(|layer| if layer.is_seen && target.is_colourful() { layer.tint() } else { usual }).collect()
}

/// The flat tint that has the whole shape's mean colour.
pub fn usual_tint(target: &Target) -> Tint {
    mean_tint(target, target.mask().pixels())
}

/// The flat tint that has the shape's mean colour over some pixels.
fn mean_tint(target: &Target, pixels: impl Iterator<Item = (usize, usize)>) -> Tint {
    let colours = pixels.filter(|&(x, y)| target.mask().get(x, y)).map(|(x, y)| target.colour_at(x, y).map(u32::from));
    let [red, green, blue, count] = colours.fold([0; 4], |[r, g, b, n], [u, v, w]| [r + u, g + v, b + w, n + 1]);
    Tint { colour: [red, green, blue].map(|sum| (sum / count.max(1)) as u8), keep: 0 }
}

/// A system that is more than plain maps, in the target's colours. A placement gets the colour beneath it.
pub fn tinted_structure(target: &Target, system: &System) -> Option<System> {
    if system.has_stages() && system.has_fixed_sets() && !system.is_scene() {
        return tinted_by_depth(target, system);
    }
    let (mask, to_search) = (target.mask(), Map::IDENTITY.taking(target.centroid(), kurbo::Point::ORIGIN));
    let genes: Vec<Gene> = system.maps().iter().map(|map| Gene::from_map(map.in_coordinates(to_search))).collect();
    // A scene's maps copy one curve and not the whole picture, so they have no collage to fit.
    let own = if system.is_scene() { Vec::new() } else { tints_for(target, &genes) };
    let mut blueprint = system.clone().into_blueprint();
    for (index, part) in blueprint.parts.iter_mut().enumerate() {
        let place = part.transform.affine()?;
        part.tint = match part.source {
            Source::Figure(_) => None,
            Source::Set(_) if index < genes.len() => own.get(index).copied(),
            Source::Set(set) => {
                let view = Viewport { width: mask.width(), height: mask.height(), to_pixels: place };
                Some(mean_tint(target, attractor_mask(&system.only(set).ok()?.into(), view).ok()?.pixels()))
            }
        };
    }
    System::build(blueprint).ok()
}
