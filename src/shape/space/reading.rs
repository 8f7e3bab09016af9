//! OBJ and STL files, and telling all the kinds of model apart.

use std::borrow::Cow;
use std::io::Cursor;

use glam::DVec3;
use tobj::LoadError;

use super::error::at_most;
use super::{MAX_MODEL_BYTES, Mesh, ModelError, glb, ply, table};

/// The bytes of a binary STL file's title, which is followed by a count and then the triangles.
const STL_TITLE: usize = 80;
/// The bytes of each triangle in a binary STL file.
const STL_TRIANGLE: usize = 50;
/// The endings of the files that are read.
const ENDINGS: &str = "obj stl ply xyz asc pts glb gltf";
/// Formats that are not read: each one's endings, its name, and what its first bytes hold.
const FOREIGN: [(&str, &str, &str); 11] = [
    ("3mf", "a 3MF", "3dmodel.model"),
    ("amf", "an AMF", "<amf"),
    ("fbx", "an FBX", "Kaydara FBX"),
    ("blend", "a Blender", "BLENDER"),
    ("dae", "a COLLADA", "<COLLADA"),
    ("step stp", "a STEP", "ISO-10303-21"),
    ("usd usda usdc usdz", "a USD", "PXR-USDC"),
    ("las laz", "a LAS", "LASF"),
    ("e57", "an E57", "ASTM-E57"),
    ("skp", "a SketchUp", "SketchUp Model"),
    ("3ds", "a 3DS", "3DS\0"),
];
/// A file's kind is told from this many of its first bytes.
pub const TELLING_BYTES: usize = 16 << 10;

/// Whether a file's name says that it is a model, even of a kind that is only named and refused.
pub fn is_model_name(name: &str) -> bool {
    let mut endings = FOREIGN.iter().map(|own| own.0).chain([ENDINGS]).flat_map(str::split_whitespace);
    name.rsplit_once('.').is_some_and(|(_, ending)| endings.any(|own| own.eq_ignore_ascii_case(ending)))
}

/// The start of a file as text.
fn start_of(bytes: &[u8]) -> Cow<'_, str> {
    text_of(&bytes[..bytes.len().min(TELLING_BYTES)])
}

fn text_of(bytes: &[u8]) -> Cow<'_, str> {
    let utf16 = |rest: &[u8], unit: fn([u8; 2]) -> u16| {
        String::from_utf16_lossy(&rest.as_chunks().0.iter().copied().map(unit).collect::<Vec<_>>())
    };
    let text = match bytes {
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes).into(),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes).into(),
        _ => String::from_utf8_lossy(bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes)),
    };
    if text.contains('\n') { text } else { text.replace('\r', "\n").into() }
}

/// The name of a format that is not read, if a file is in one. A binary STL file's title may say anything.
fn foreign_name(bytes: &[u8]) -> Option<&'static str> {
    let start = start_of(bytes);
    let is_marked = |mark: &str| {
        start.starts_with(mark) || (start.starts_with("PK") || start.starts_with('<')) && start.contains(mark)
    };
    FOREIGN
        .iter()
        .find(|(.., mark)| is_marked(mark))
        .map(|(_, name, _)| *name)
        .or(start.starts_with("PK\x03\x04").then_some("a zipped"))
}

/// Whether a file's first bytes say that it is a model, whatever it is called.
pub fn is_model(bytes: &[u8]) -> bool {
    let start = start_of(bytes);
    let has = |keyword: &str| {
        start.lines().filter_map(|line| after(keyword, line)).filter(|rest| point(rest).is_some()).count() >= 3
    };
    let is_ply = start.starts_with("ply") && start.contains("element vertex");
    // A row of a code's table may be labelled v.
    is_ply || glb::is_gltf(bytes) || has("vertex") || has("v") && !start.contains('=') || table::is_table(&start)
}

/// Reads a model of any kind. The kinds are told apart by their content.
pub fn read_mesh(bytes: &[u8]) -> Result<Mesh, ModelError> {
    match () {
        () if bytes.len() > MAX_MODEL_BYTES => return Err(ModelError::TooLarge),
        () if glb::is_gltf(bytes) => return glb::read(bytes),
        () if start_of(bytes).trim_start().starts_with("ply") => {
            return ply::read(bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes).trim_ascii_start());
        }
        () => {}
    }
    let foreign = foreign_name(bytes).map(ModelError::Foreign);
    // An STL file's title may start with "solid" too, but no text has a zero byte.
    if start_of(bytes).bytes().take(1024).any(|byte| byte == 0) {
        return binary_stl(bytes).map_err(|error| foreign.unwrap_or(error));
    }
    let text = foreign.map_or_else(|| Ok(text_of(bytes)), Err)?;
    let count = |keyword: &str| text.lines().filter(|line| after(keyword, line).is_some()).count();
    match (count("v"), count("f"), count("vertex")) {
        (1.., 0, _) => Ok(Mesh { points: points(&text, "v")?, ..Mesh::default() }),
        (points @ 1.., faces, _) => at_most(points, "points").and(at_most(faces, "faces")).and_then(|()| obj(&text)),
        (0, _, corners @ 1..) if corners % 3 != 0 => {
            Err(ModelError::Broken("the STL file is cut off within a triangle"))
        }
        (0, _, 1..) => Ok(unjoined(points(&text, "vertex")?)),
        _ => table::read(&text),
    }
}

/// What follows a keyword at the start of a line.
fn after<'a>(keyword: &str, line: &'a str) -> Option<&'a str> {
    let (first, rest) = line.trim_start().split_once([' ', '\t'])?;
    first.eq_ignore_ascii_case(keyword).then_some(rest)
}

/// The first three numbers of some words.
fn point(words: &str) -> Option<DVec3> {
    let mut numbers = words.split_whitespace().map(|word| word.replace(',', ".").parse().ok());
    Some(DVec3::new(numbers.next()??, numbers.next()??, numbers.next()??))
}

/// The points on the lines that start with a keyword.
fn points(text: &str, keyword: &str) -> Result<Vec<DVec3>, ModelError> {
    let lines = || (1..).zip(text.lines()).filter_map(|(number, line)| Some((number, after(keyword, line)?)));
    let (count, what) =
        if keyword == "vertex" { (lines().count() / 3, "triangles") } else { (lines().count(), "points") };
    at_most(count, what)?;
    lines().map(|(number, words)| point(words).ok_or(ModelError::Line(number, "a point needs three numbers"))).collect()
}

/// An STL file's mesh, in which each three points make a triangle, and z is up.
fn unjoined(points: Vec<DVec3>) -> Mesh {
    Mesh {
        triangles: (0..points.len() as u32 / 3).map(|at| [3 * at, 3 * at + 1, 3 * at + 2]).collect(),
        points,
        is_z_up: true,
        notes: Vec::new(),
    }
}

fn binary_stl(bytes: &[u8]) -> Result<Mesh, ModelError> {
    let count = bytes.get(STL_TITLE..).and_then(<[u8]>::first_chunk).ok_or(ModelError::Empty)?;
    let count = u32::from_le_bytes(*count) as usize;
    if count > (bytes.len() - STL_TITLE - 4) / STL_TRIANGLE {
        return Err(if at_most(count, "").is_ok() {
            ModelError::CutOff(count, "triangles")
        } else {
            ModelError::Empty
        });
    }
    // With no title, the reader cannot take it for text.
    let mut file = Cursor::new([&[0; STL_TITLE], &bytes[STL_TITLE..]].concat());
    let triangles = stl_io::create_stl_reader(&mut file).map_err(|_| ModelError::Empty)?.flatten();
    Ok(unjoined(
        triangles.flat_map(|triangle| triangle.vertices).map(|corner| corner.0.map(f64::from).into()).collect(),
    ))
}

fn obj(text: &str) -> Result<Mesh, ModelError> {
    // Only points and faces matter, so nothing else may go wrong, such as a missing material or a missing normal.
    let mut plain = String::new();
    for line in
        text.replace("\\\r\n", " ").replace("\\\n", " ").lines().map(|line| line.split('#').next().unwrap_or(line))
    {
        for (keyword, words, most) in
            [("v", 3), ("f", usize::MAX)].into_iter().filter_map(|(own, most)| Some((own, after(own, line)?, most)))
        {
            plain.extend(["\n", keyword]);
            let words = words.split_whitespace().take(most);
            words.for_each(|word| plain.extend([" ", word.split('/').next().unwrap_or(word)]));
        }
    }
    let options =
        tobj::LoadOptions { ignore_points: true, ignore_lines: true, triangulate: true, ..Default::default() };
    at_most(plain.matches(' ').count() / 6, "faces")?;
    let loaded = tobj::load_obj_buf(&mut plain.as_bytes(), &options, |_| Err(LoadError::OpenFileFailed));
    let (objects, _) = loaded.map_err(|error| match error {
        LoadError::FaceVertexOutOfBounds => ModelError::MissingPoint,
        LoadError::PositionParseError => points(text, "v")
            .err()
            .unwrap_or(ModelError::Broken("a point's numbers need decimal points, and not commas")),
        _ => ModelError::Broken("a face is not a list of points' numbers"),
    })?;
    let mut mesh = Mesh::default();
    for tobj::Mesh { positions, indices, .. } in objects.iter().map(|object| &object.mesh) {
        let first = mesh.points.len() as u32;
        mesh.points.extend(positions.as_chunks().0.iter().copied().map(DVec3::from_array));
        indices
            .as_chunks::<3>()
            .0
            .iter()
            .try_for_each(|corners| mesh.add_face(&corners.map(|corner| first + corner)))?;
    }
    Ok(mesh)
}
