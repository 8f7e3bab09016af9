//! Chaotica's `.chaos` files, as far as they are affine.

use super::xml::{self, Tag};
use super::{Document, Entry, FormatError, at_line, document_of, fields};
use crate::ifs::{MAX_MAPS, Map};

type Result<T> = std::result::Result<T, FormatError>;

pub(super) fn is_chaotica(text: &str) -> bool {
    text.contains("<world") && text.contains("<IFS")
}

/// Each element of this name, from its opening tag to just before its closing one.
fn elements<'a>(tags: &'a [Tag], name: &'a str) -> impl Iterator<Item = &'a [Tag]> {
    let runs = tags.chunk_by(move |_, next| next.name != name).filter(move |run| run[0].name == name);
    runs.filter_map(move |run| Some(&run[..run.iter().position(|tag| tag.name.strip_prefix('/') == Some(name))?]))
}

/// The tag whose `name` attribute is this. Chaotica's versions differ in their capitals and spaces.
fn setting<'a>(tags: &'a [Tag], name: &str) -> Option<&'a Tag> {
    tags.iter().find(|tag| tag.get("name").is_some_and(|own| own.replace(' ', "_").eq_ignore_ascii_case(name)))
}

fn number(tags: &[Tag], name: &str, usual: f64) -> Result<f64> {
    setting(tags, name).map_or(Ok(usual), |tag| fields::number(&tag.text, tag.line))
}

/// It gives the images of the two axes by their lengths and their angles in degrees.
fn affine(tags: &[Tag]) -> Result<Map> {
    let axis = |name: &str, usual: f64| {
        let (length, angle) =
            (number(tags, &format!("{name}_axis_length"), 1.0)?, number(tags, &format!("{name}_axis_angle"), usual)?);
        let (sine, cosine) = libm::sincos(angle.to_radians());
        Ok::<_, FormatError>([cosine, sine].map(|part| length * ((part * 1e15).round() / 1e15) + 0.0))
    };
    let ([a, c], [b, d]) = (axis("x", 0.0)?, axis("y", 90.0)?);
    let Some(offset) = setting(tags, "offset") else { return Ok(Map::new([a, b, c, d, 0.0, 0.0])) };
    match offset.text.split_whitespace().map(|word| fields::number(word, offset.line)).collect::<Result<Vec<_>>>()?[..]
    {
        [e, f] => Ok(Map::new([a, b, c, d, e, f])),
        _ => Err(at_line(offset.line, "an offset needs 2 numbers")),
    }
}

/// The map of an iterator, or of the camera: its first affine map, its linear variation, and then its second.
fn map_of(tags: &[Tag]) -> Result<Map> {
    let not_affine = |tag: &Tag, name: &str| {
        at_line(tag.line, format!("\"{name:.40}\" is not affine; only linear worlds can be opened"))
    };
    if let Some(tag) = tags.iter().find(|tag| tag.name.ends_with("transform") && !tag.name.ends_with("flam3_transform"))
    {
        return Err(not_affine(tag, tag.get("name").unwrap_or(&tag.name)));
    }
    let mut scale = None;
    for variation in elements(tags, "flam3_variation") {
        let name = setting(variation, "variation_name").map_or("", |tag| &tag.text);
        let weight = number(variation.get(1..).unwrap_or_default(), name, 1.0)?;
        match name {
            "linear" | "linear3D" => *scale.get_or_insert(0.0) += weight,
            _ if weight == 0.0 => {}
            _ => return Err(not_affine(&variation[0], name)),
        }
    }
    let (mut before, mut after) = (Map::IDENTITY, Map::IDENTITY);
    for own in elements(tags, "affine2") {
        let is_after = own[0].get("name").is_some_and(|name| name.to_ascii_lowercase().starts_with("post"));
        *(if is_after { &mut after } else { &mut before }) = affine(own)?;
    }
    Ok(after.after(Map::scaling(scale.unwrap_or(1.0))).after(before))
}

pub(super) fn read(text: &str) -> Result<Vec<Entry>> {
    let (tags, broken) = xml::tags(text, |_| true);
    let cut_off =
        || broken.clone().unwrap_or(FormatError::Unsupported("the world is cut off: it has no </IFS>".into()));
    let world = elements(&tags, "ifs").next().ok_or_else(cut_off)?;
    let (mut rows, mut follows, mut places) = (Vec::new(), Vec::new(), Vec::new());
    let mut notes = Vec::new();
    for (place, iterator) in elements(world, "iterator").enumerate().take(MAX_MAPS + 1) {
        let weight = number(iterator, "base_weight", 1.0)?;
        if weight == 0.0 {
            notes = vec!["An iterator with weight 0 is never chosen, so it was left out.".into()];
            continue;
        }
        let onward = iterator.iter().skip_while(|tag| tag.get("name") != Some("per_iterator_weights"));
        let onward = onward.take_while(|tag| tag.name != "/node").filter(|tag| tag.name == "real");
        follows.push(onward.map(|tag| fields::value(&tag.text) != Some(0.0)).collect::<Vec<_>>());
        rows.push((map_of(iterator)?, Some(weight)));
        places.push(place);
    }
    let name = world[0].get("name").filter(|name| !name.is_empty());
    let Some(mut code) = document_of(&rows, name)?.code else { return Err(FormatError::NotACode) };
    if follows.iter().flatten().any(|is_allowed| !is_allowed) {
        let allowed = |row: &Vec<bool>| places.iter().map(|&next| row.get(next) != Some(&false)).collect();
        code.system = code.system.with_grid(&follows.iter().map(allowed).collect::<Vec<_>>())?;
    }
    let is_plain = |camera: &[Tag]| map_of(camera) == Ok(Map::IDENTITY) && number(camera, "rotate", 0.0) == Ok(0.0);
    let is_hidden = |iterator: &[Tag]| number(iterator, "opacity", 1.0) == Ok(0.0);
    if !elements(world, "camera").all(is_plain) || elements(world, "iterator").any(is_hidden) {
        notes.push("The whole attractor is shown, without the camera's own transform and with no piece hidden.".into());
    }
    Ok(vec![Entry::new(name.unwrap_or_default().into(), Ok(Document { notes, ..code.into() }))])
}
