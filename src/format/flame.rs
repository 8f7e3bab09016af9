//! flam3's `.flame` files, as far as they are affine.

use std::fmt::Write;

use super::xml::{self, Tag};
use super::{Document, Entry, FormatError, MAX_ENTRIES, Row, at_line, document_of, exported_weights, fields};
use crate::ifs::{Code, MAX_LAYERS, MAX_MAPS, Map, OWN, System};

/// A flame's y points down.
const FLIP: Map = Map::new([1.0, 0.0, 0.0, -1.0, 0.0, 0.0]);

/// Attributes of a transform that are not variations.
const SETTINGS: &str = "weight color color_speed symmetry coefs post chaos opacity name animate var_color plotmode \
    f9k_color2 f9k_colorweight f9k_colorspeed material material_speed mod_gamma mod_gamma_speed mod_contrast \
    mod_contrast_speed mod_saturation mod_saturation_speed mod_hue mod_hue_speed color_type antialias_amount antialias_radius";

/// flam3's variations that have parameters, each of which is named after its variation.
const WITH_PARAMETERS: &str = "blob pdj fan2 rings2 perspective julian juliascope radial_blur pie ngon curl rectangles \
    disc2 super_shape flower conic parabola bent2 bipolar cell cpow curve escher lazysusan modulus oscilloscope oscope \
    popcorn2 separation split splits stripes wedge wedge_julia wedge_sph whorl waves2 auger flux mobius";

pub(super) fn read(text: &str) -> Result<Vec<Entry>, FormatError> {
    let (tags, broken) = xml::tags(text, |name| {
        ["flame", "xform", "finalxform", "symmetry"].iter().any(|own| own.eq_ignore_ascii_case(name))
    });
    let flames: Vec<&[Tag]> =
        tags.chunk_by(|_, next| next.name != "flame").filter(|tags| tags[0].name == "flame").collect();
    if flames.len() > MAX_ENTRIES {
        return Err(FormatError::TooManyEntries);
    }
    if flames.is_empty() {
        return Err(broken.unwrap_or(FormatError::Unsupported("this XML file has no <flame> in it".into())));
    }
    let entry = |(tags, number): (&[Tag], usize)| {
        let name = tags[0]
            .get("name")
            .filter(|name| !name.is_empty())
            .map_or_else(|| format!("flame {number}"), str::to_owned);
        let cut_off = || {
            broken.clone().unwrap_or(at_line(tags[0].line, "the flame that starts here is cut off: it has no </flame>"))
        };
        let end = tags.iter().position(|tag| tag.name == "/flame").ok_or_else(cut_off);
        let document = end.and_then(|end| read_flame(&tags[..end], &name));
        Entry::new(name, document)
    };
    Ok(flames.into_iter().zip(1..).map(entry).collect())
}

fn numbers(tag: &Tag, name: &str) -> Result<Vec<f64>, FormatError> {
    tag.get(name).unwrap_or("").split_whitespace().map(|word| fields::number(word, tag.line)).collect()
}

fn is_zero(tag: &Tag, name: &str) -> bool {
    tag.get(name).and_then(|value| fields::value(value.trim())) == Some(0.0)
}

/// The flame that the first of `tags` opens.
fn read_flame(tags: &[Tag], name: &str) -> Result<Document, FormatError> {
    let named = |name: &'static str| tags.iter().filter(move |tag| tag.name == name);
    if named("symmetry").any(|tag| tag.get("kind").and_then(fields::value) != Some(1.0)) {
        return Err(FormatError::Unsupported("this flame uses <symmetry>, which is not supported".into()));
    }
    // Each transform keeps its place, by which the others' xaos weights refer to it.
    let used: Vec<(usize, &Tag)> =
        named("xform").enumerate().filter(|(_, xform)| !is_zero(xform, "weight")).take(MAX_MAPS + 1).collect();
    let row = |(_, xform): &(usize, &Tag)| Ok((map_of(xform)?, numbers(xform, "weight")?.first().copied()));
    let rows: Vec<Row> = used.iter().map(row).collect::<Result<_, FormatError>>()?;
    let Document { code: Some(mut code), mut notes, .. } = document_of(&rows, Some(name))? else {
        return Err(FormatError::NotACode);
    };
    // A flame's weights are relative, so their sum is no news.
    notes.retain(|note| !note.contains("normalised"));
    if used.len() < named("xform").count() {
        notes.push("A transform with weight 0 is never chosen, so it was left out.".into());
    }
    let chaos: Vec<Vec<f64>> = used.iter().map(|(_, xform)| numbers(xform, "chaos")).collect::<Result<_, _>>()?;
    let is_allowed = |row: &[f64], next: usize| row.get(next).is_none_or(|&factor| factor > 0.0);
    if chaos.iter().any(|row| used.iter().any(|(next, _)| !is_allowed(row, *next))) {
        let allowed = |row: &Vec<f64>| used.iter().map(|(next, _)| is_allowed(row, *next)).collect();
        code.system = code.system.with_grid(&chaos.iter().map(allowed).collect::<Vec<_>>())?;
    }
    if chaos.iter().flatten().any(|&factor| factor > 0.0 && factor != 1.0) {
        notes.push("The flame's xaos weights were read only as allowed or forbidden.".into());
    }
    let mut place = named("finalxform").find(|last| !is_zero(last, "opacity")).map(map_of).transpose()?;
    if let Some(turn) = numbers(&tags[0], "rotate")?.first().filter(|degrees| degrees.rem_euclid(360.0) != 0.0) {
        let (sine, cosine) = libm::sincos(turn.to_radians());
        let [sine, cosine] = [sine, cosine].map(|part| (part * 1e12).round() / 1e12 + 0.0);
        place = Some(Map::new([cosine, sine, 0.0 - sine, cosine, 0.0, 0.0]).after(place.unwrap_or(Map::IDENTITY)));
        notes
            .push(format!("The flame's camera is turned by {turn:.1}°, so the attractor is shown turned, as a scene."));
    }
    let is_shown: Vec<bool> = used.iter().map(|(_, xform)| !is_zero(xform, "opacity")).collect();
    let layers = shown_pieces(&code.system, &is_shown, place, &mut notes);
    code.system = code.system.placed_at(layers)?;
    Ok(Document { notes, ..code.into() })
}

/// Where a scene must place the attractor to show what the flame does. A piece is the attractor, placed by its map.
fn shown_pieces(system: &System, is_shown: &[bool], place: Option<Map>, notes: &mut Vec<String>) -> Vec<Map> {
    let count = is_shown.iter().filter(|is_shown| **is_shown).count();
    if count == is_shown.len() {
        return Vec::from_iter(place);
    }
    if system.is_recurrent(OWN) || !(1..=MAX_LAYERS).contains(&count) {
        notes.push("Flame programs hide the piece of a transform with opacity 0. Here it is drawn.".into());
        return Vec::from_iter(place);
    }
    notes.push("The piece of a transform with opacity 0 is hidden, so the other pieces are shown as a scene.".into());
    let shown = system.maps().iter().zip(is_shown).filter(|(_, is_shown)| **is_shown);
    shown.map(|(map, _)| place.unwrap_or(Map::IDENTITY).after(*map)).collect()
}

fn affine(xform: &Tag, name: &str) -> Result<Map, FormatError> {
    match numbers(xform, name)?[..] {
        [] => Ok(Map::IDENTITY),
        [a, c, b, d, e, f] => Ok(Map::new([a, b, c, d, e, f])),
        _ => Err(at_line(xform.line, format!("{name} needs 6 numbers"))),
    }
}

/// Whether an attribute changes nothing in the plane, or does so only through a variation.
fn is_inert(name: &str, xform: &Tag) -> bool {
    let is_in = |names: &str, wanted: &str| names.split_whitespace().any(|known| known == wanted);
    // A variation's parameters, such as julian_power, mean nothing while it is off.
    let is_parameter = !is_in(WITH_PARAMETERS, name)
        && name
            .match_indices('_')
            .take(2)
            .any(|(at, _)| is_in(WITH_PARAMETERS, &name[..at]) || xform.get(&name[..at]).is_some());
    // "flatten" only zeroes z.
    is_parameter || is_in(SETTINGS, name) || is_in("flatten pre_flatten post_flatten", name)
}

/// Whether an old flame's list of all variations' weights has only the first, which is "linear".
fn is_linear(weights: &str) -> bool {
    weights.split_whitespace().enumerate().all(|(at, weight)| fields::value(weight) == Some(f64::from(at == 0)))
}

fn map_of(xform: &Tag) -> Result<Map, FormatError> {
    /// Each is looked up among the others. Real transforms have a few dozen.
    const MOST_ATTRIBUTES: usize = 500;
    if xform.attributes.len() > MOST_ATTRIBUTES {
        return Err(at_line(
            xform.line,
            format!("this transform has more attributes than the limit of {MOST_ATTRIBUTES}"),
        ));
    }
    let mut scale = None;
    for (written, value) in &xform.attributes {
        let name = written.to_ascii_lowercase();
        // A variation's weight is a number, so anything else is some program's own setting.
        let is_on = fields::value(value.trim()).is_some_and(|weight| weight != 0.0);
        if name == "linear" || name == "linear3d" {
            *scale.get_or_insert(0.0) += fields::number(value.trim(), xform.line)?;
        } else if if name == "var" { !is_linear(value) } else { is_on && !is_inert(&name, xform) } {
            return Err(at_line(
                xform.line,
                format!("the variation \"{written:.40}\" is not affine; only linear flames can be opened"),
            ));
        }
    }
    let scale = scale.unwrap_or(1.0);
    let map = affine(xform, "post")?.after(Map::new([scale, 0.0, 0.0, scale, 0.0, 0.0])).after(affine(xform, "coefs")?);
    Ok(Map::new(FLIP.after(map).after(FLIP).coefficients().map(|x| x + 0.0)))
}

/// A flame that flam3 renders the same way up, in the maps' own colours.
pub(super) fn write(code: &Code) -> Result<String, FormatError> {
    const SIDE: usize = 1024;
    let system = &code.system.without_scene()?;
    let (bounds, count, grid) = (system.bounds()?, system.maps().len(), system.grid(OWN));
    let scale = 0.92 * SIDE as f64 / bounds.size().max_side().max(1e-9);
    // flam3 lights a pixel by the logarithm of the points per unit of area, so a large code would be dark.
    let brightness = 5.0 / libm::log1p(4.0 * (scale / SIDE as f64) * (scale / SIDE as f64));
    let mut text = format!(
        "<flame name=\"{}\" size=\"{SIDE} {SIDE}\" center=\"{} {}\" scale=\"{scale}\" quality=\"50\" background=\"0 0 0\" brightness=\"{brightness:.2}\" gamma=\"4\" estimator_radius=\"0\">\n",
        code.name_in_xml(),
        bounds.center().x,
        0.0 - bounds.center().y,
    );
    for (index, (&map, weight)) in system.maps().iter().zip(exported_weights(system)).enumerate() {
        let [a, b, c, d, e, f] = FLIP.after(map).after(FLIP).coefficients().map(|x| x + 0.0);
        let colour = (index as f64 + 0.5) / count as f64;
        let _ = write!(
            text,
            "  <xform weight=\"{weight}\" color=\"{colour:.4}\" color_speed=\"1\" linear=\"1\" coefs=\"{a} {c} {b} {d} {e} {f}\""
        );
        if let Some(grid) = &grid {
            let row: Vec<&str> = grid[index].iter().map(|&allowed| if allowed { "1" } else { "0" }).collect();
            let _ = write!(text, " chaos=\"{}\"", row.join(" "));
        }
        text += "/>\n";
    }
    let colours = system.own_colours();
    text += "  <palette count=\"256\" format=\"RGB\">";
    for slot in 0..256 {
        let [red, green, blue] = colours[slot * count / 256];
        let _ = write!(text, "{}{red:02X}{green:02X}{blue:02X}", if slot % 8 == 0 { "\n    " } else { "" });
    }
    Ok(text + "\n  </palette>\n</flame>\n")
}
