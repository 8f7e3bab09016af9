//! flam3's `.flame` files, as far as they are affine.

use std::fmt::Write;

use roxmltree::Node;

use super::{Document, Entry, FormatError, MAX_ENTRIES, Row, at_line, document_of, exported_weights, fields};
use crate::ifs::{Code, MAX_MAPS, Map, OWN};

/// A flame's y points down.
const FLIP: Map = Map::new([1.0, 0.0, 0.0, -1.0, 0.0, 0.0]);
/// The XML parser recurses, so nesting is limited first. Real flames nest three or four deep.
const MOST_DEPTH: usize = 32;

/// Attributes of a transform that are not variations.
const SETTINGS: &str = "weight color color_speed symmetry coefs post chaos opacity name animate var_color plotmode \
    f9k_color2 f9k_colorweight f9k_colorspeed material material_speed mod_gamma mod_gamma_speed mod_contrast \
    mod_contrast_speed mod_saturation mod_saturation_speed mod_hue mod_hue_speed color_type antialias_amount antialias_radius";

pub(super) fn read(text: &str) -> Result<Vec<Entry>, FormatError> {
    check_depth(text)?;
    // Many programs write flames one after another with no root, so they are given one. It goes on
    // the first line, in place of the declaration, which keeps line numbers true.
    let declaration = if text.trim_start().starts_with("<?xml") { text.find("?>").map_or(0, |end| end + 2) } else { 0 };
    let wrapped =
        format!("<file>{}{}</file>", "\n".repeat(text[..declaration].matches('\n').count()), &text[declaration..]);
    let xml = roxmltree::Document::parse(&wrapped)
        .map_err(|error| at_line(error.pos().row as usize, format!("the XML is broken or cut off ({error})")))?;
    let flames: Vec<Node> = xml.descendants().filter(|node| is(node, "flame")).collect();
    if flames.len() > MAX_ENTRIES {
        return Err(FormatError::TooManyEntries);
    }
    if flames.is_empty() {
        return Err(FormatError::Unsupported("this XML file has no <flame> in it".into()));
    }
    let line_ends: Vec<usize> = wrapped.match_indices('\n').map(|(at, _)| at).collect();
    let entry = |(flame, number): (Node, usize)| {
        let name = attribute(flame, "name")
            .filter(|name| !name.is_empty())
            .map_or_else(|| format!("flame {number}"), str::to_owned);
        Entry { document: read_flame(flame, &name, &line_ends), name }
    };
    Ok(flames.into_iter().zip(1..).map(entry).collect())
}

fn check_depth(text: &str) -> Result<(), FormatError> {
    let mut depth = 0_usize;
    for (start, _) in text.match_indices('<') {
        let tag = &text[start + 1..];
        let mut quote = None;
        let end = tag.find(|character| {
            quote = match quote {
                None if matches!(character, '"' | '\'') => Some(character),
                open => open.filter(|&open| open != character),
            };
            character == '<' || (character == '>' && quote.is_none())
        });
        match &tag.as_bytes()[..end.unwrap_or(tag.len())] {
            [b'/', ..] => depth = depth.saturating_sub(1),
            // A closing tag inside a comment would be counted, so those are not let through.
            [b'!' | b'?', ..] if end.is_some_and(|end| tag[end..].starts_with('<')) => depth += 1,
            [b'!' | b'?', ..] | [.., b'/'] => {}
            _ => depth += 1,
        }
        if depth > MOST_DEPTH {
            return Err(at_line(text[..start].matches('\n').count() + 1, "the XML is nested too deeply to be a flame"));
        }
    }
    Ok(())
}

fn is(node: &Node, name: &str) -> bool {
    node.tag_name().name().eq_ignore_ascii_case(name)
}

fn attribute<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    node.attributes().find(|attribute| attribute.name().eq_ignore_ascii_case(name)).map(|attribute| attribute.value())
}

fn read_flame(flame: Node, name: &str, line_ends: &[usize]) -> Result<Document, FormatError> {
    let transforms = |tag: &'static str| {
        flame
            .descendants()
            .filter(move |node| is(node, tag))
            .take(MAX_MAPS + 1)
            .map(|node| Transform { node, line: line_ends.partition_point(|&end| end < node.range().start) + 1 })
    };
    if flame.children().any(|node| is(&node, "symmetry")) {
        return Err(FormatError::Unsupported("this flame uses <symmetry>, which is not supported".into()));
    }
    let rows: Vec<Row> = transforms("xform")
        .map(|xform| Ok((xform.map()?, xform.numbers("weight")?.first().copied())))
        .collect::<Result<_, FormatError>>()?;
    let mut document = document_of(&rows, Some(name))?;
    // A flame's weights are relative, so their sum is no news.
    document.notes.retain(|note| !note.contains("normalised"));
    let Some(mut code) = document.code.take() else { return Ok(document) };
    let chaos: Vec<Vec<f64>> = transforms("xform").map(|xform| xform.numbers("chaos")).collect::<Result<_, _>>()?;
    if chaos.iter().flatten().any(|&factor| factor <= 0.0) {
        let allowed =
            |row: &Vec<f64>| (0..rows.len()).map(|next| row.get(next).is_none_or(|&factor| factor > 0.0)).collect();
        code.system = code.system.with_grid(&chaos.iter().map(allowed).collect::<Vec<_>>())?;
    }
    if chaos.iter().flatten().any(|&factor| factor > 0.0 && factor != 1.0) {
        document.notes.push("The flame's xaos weights were read only as allowed or forbidden.".into());
    }
    if let Some(last) = transforms("finalxform").next() {
        code.system = code.system.with_layers(vec![(last.map()?, None)])?;
    }
    Ok(Document { code: Some(code), ..document })
}

struct Transform<'a, 'input> {
    node: Node<'a, 'input>,
    line: usize,
}

impl Transform<'_, '_> {
    fn numbers(&self, name: &str) -> Result<Vec<f64>, FormatError> {
        attribute(self.node, name)
            .unwrap_or("")
            .split_whitespace()
            .map(|word| fields::number(word, self.line))
            .collect()
    }

    fn affine(&self, name: &str) -> Result<Map, FormatError> {
        match self.numbers(name)?[..] {
            [] => Ok(Map::IDENTITY),
            [a, c, b, d, e, f] => Ok(Map::new([a, b, c, d, e, f])),
            _ => Err(at_line(self.line, format!("{name} needs 6 numbers"))),
        }
    }

    fn map(&self) -> Result<Map, FormatError> {
        let mut scale = None;
        for attribute in self.node.attributes() {
            let (name, weight) = (attribute.name().to_ascii_lowercase(), fields::value(attribute.value()));
            // A variation's parameters, such as julian_power, mean nothing while it is off.
            let is_parameter =
                name.split_once('_').is_some_and(|(variation, _)| self::attribute(self.node, variation).is_some());
            if name == "linear" || name == "linear3d" {
                *scale.get_or_insert(0.0) += fields::number(attribute.value(), self.line)?;
            } else if weight != Some(0.0) && !is_parameter && !SETTINGS.split_whitespace().any(|known| known == name) {
                return Err(at_line(
                    self.line,
                    format!(
                        "the variation \"{:.40}\" is not affine; only linear flames can be opened",
                        attribute.name()
                    ),
                ));
            }
        }
        let scale = scale.unwrap_or(1.0);
        let map = self.affine("post")?.after(Map::new([scale, 0.0, 0.0, scale, 0.0, 0.0])).after(self.affine("coefs")?);
        Ok(Map::new(FLIP.after(map).after(FLIP).coefficients().map(|x| x + 0.0)))
    }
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
    text += "  <palette count=\"256\" format=\"RGB\">";
    for slot in 0..256 {
        let [red, green, blue] = system.colour(slot * count / 256);
        let _ = write!(text, "{}{red:02X}{green:02X}{blue:02X}", if slot % 8 == 0 { "\n    " } else { "" });
    }
    Ok(text + "\n  </palette>\n</flame>\n")
}
