//! PLY files, as text or binary. The crates for them hold a table of names for every point, which a scan cannot afford.

use glam::DVec3;

use super::error::at_most;
use super::{Mesh, ModelError};

const BAD_HEADER: ModelError = ModelError::Broken("the PLY file's header cannot be read");
/// A header ends within this many bytes.
const LONGEST_HEADER: usize = 1 << 16;

/// A kind of number: its bytes, and `f`, `i` or `u`.
type Kind = (usize, u8);

struct Property<'a> {
    name: &'a str,
    kind: Kind,
    /// The kind of its length, if it is a list.
    list: Option<Kind>,
}

struct Element<'a> {
    name: &'a str,
    count: usize,
    properties: Vec<Property<'a>>,
}

/// The numbers that follow the header.
struct Body<'a> {
    rest: &'a [u8],
    /// `None` for text.
    is_big_endian: Option<bool>,
}

fn kind(name: &str) -> Option<Kind> {
    Some(match name {
        "char" | "int8" => (1, b'i'),
        "uchar" | "uint8" => (1, b'u'),
        "short" | "int16" => (2, b'i'),
        "ushort" | "uint16" => (2, b'u'),
        "int" | "int32" => (4, b'i'),
        "uint" | "uint32" => (4, b'u'),
        "float" | "float32" => (4, b'f'),
        "double" | "float64" => (8, b'f'),
        _ => return None,
    })
}

impl Body<'_> {
    fn number(&mut self, (length, class): Kind) -> Option<f64> {
        let Some(is_big_endian) = self.is_big_endian else {
            let rest = self.rest.trim_ascii_start();
            let word;
            (word, self.rest) = rest.split_at(rest.iter().position(u8::is_ascii_whitespace).unwrap_or(rest.len()));
            return str::from_utf8(word).ok()?.parse().ok();
        };
        let bytes = self.rest.split_off(..length)?;
        let byte = |at: usize| u64::from(bytes[if is_big_endian { at } else { length - 1 - at }]);
        let (bits, spare) = ((0..length).fold(0, |bits, at| bits << 8 | byte(at)), 64 - 8 * length);
        Some(match (class, length) {
            (b'f', 4) => f32::from_bits(bits as u32).into(),
            (b'f', _) => f64::from_bits(bits),
            (b'i', _) => ((bits << spare) as i64 >> spare) as f64,
            _ => bits as f64,
        })
    }
}

fn header(bytes: &[u8]) -> Option<(Vec<Element<'_>>, Body<'_>)> {
    let (mut elements, mut is_big_endian, mut length) = (Vec::<Element>::new(), None, 0);
    for line in bytes[..bytes.len().min(LONGEST_HEADER)].split_inclusive(|&byte| byte == b'\n') {
        length += line.len();
        match str::from_utf8(line).unwrap_or_default().split_whitespace().collect::<Vec<_>>()[..] {
            ["format", format, ..] => is_big_endian = format.starts_with("binary").then(|| format.contains("big")),
            ["element", name, count] => {
                elements.push(Element { name, count: count.parse().ok()?, properties: Vec::new() })
            }
            ["property", "list", list, own, name] => {
                elements.last_mut()?.properties.push(Property { name, kind: kind(own)?, list: Some(kind(list)?) })
            }
            ["property", own, name] => {
                elements.last_mut()?.properties.push(Property { name, kind: kind(own)?, list: None })
            }
            ["end_header"] => return Some((elements, Body { rest: &bytes[length..], is_big_endian })),
            _ => {}
        }
    }
    None
}

pub(super) fn read(bytes: &[u8]) -> Result<Mesh, ModelError> {
    let ((elements, mut body), mut mesh) = (header(bytes).ok_or(BAD_HEADER)?, Mesh::default());
    let needed =
        elements.iter().rposition(|element| matches!(element.name, "vertex" | "face")).map_or(0, |last| last + 1);
    for Element { name, count, properties } in
        elements[..needed].iter().filter(|element| !element.properties.is_empty())
    {
        let what = if *name == "face" { "faces" } else { "points" };
        at_most(count.saturating_add(if *name == "vertex" { mesh.points.len() } else { 0 }), what)?;
        let axes = ["x", "y", "z"];
        if *name == "vertex" && !axes.iter().all(|axis| properties.iter().any(|property| property.name == *axis)) {
            return Err(ModelError::Broken("the PLY file's points have no x, y and z"));
        }
        let mut next = |kind: Kind| {
            let bad = ModelError::Broken("the PLY file has something that is not a number among its numbers");
            body.number(kind).ok_or(if body.rest.len() < kind.0 { ModelError::CutOff(*count, what) } else { bad })
        };
        let mut corners = Vec::new();
        for _ in 0..*count {
            let mut point = DVec3::ZERO;
            for property in properties {
                corners.clear();
                let length = property.list.map_or(Ok(1.0), &mut next)? as usize;
                at_most(length, "corners in one face")?;
                for _ in 0..length {
                    let value = next(property.kind)?;
                    axes.iter()
                        .position(|axis| *axis == property.name)
                        .into_iter()
                        .for_each(|axis| point[axis] = value);
                    corners.push(if value < 0.0 { u32::MAX } else { value as u32 });
                }
                if *name == "face" && property.name.starts_with("vertex_ind") {
                    mesh.add_face(&corners)?;
                }
            }
            mesh.points.extend((*name == "vertex").then_some(point));
        }
    }
    let is_cloud = mesh.triangles.is_empty();
    mesh.points.retain(|point| !is_cloud || !point.is_nan());
    Ok(mesh)
}
