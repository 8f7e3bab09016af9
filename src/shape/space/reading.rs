//! OBJ, STL and XYZ files, and telling them and PLY apart.

use std::io::Cursor;

use glam::DVec3;
use tobj::LoadError;

use super::error::at_most;
use super::{MAX_MODEL_BYTES, Mesh, ModelError, ply};

/// The bytes of a binary STL file's title, which is followed by a count and then the triangles.
const STL_TITLE: usize = 80;
/// The bytes of each triangle in a binary STL file.
const STL_TRIANGLE: usize = 50;
/// A list of points may start with this many lines of something else, such as a count or the columns' names.
const MOST_HEADINGS: usize = 12;

/// Whether a file's name says that it is a model. A list of points looks like any other table.
pub fn is_model_name(name: &str) -> bool {
    name.rsplit_once('.')
        .is_some_and(|(_, ending)| ["obj", "stl", "ply", "xyz"].iter().any(|own| own.eq_ignore_ascii_case(ending)))
}

/// Reads a model of any of the four kinds, which are told apart by their content.
pub fn read_mesh(bytes: &[u8]) -> Result<Mesh, ModelError> {
    if bytes.len() > MAX_MODEL_BYTES {
        return Err(ModelError::TooLarge);
    }
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    let text = match bytes {
        [0xff, 0xfe, rest @ ..] => {
            String::from_utf16_lossy(&rest.as_chunks().0.iter().copied().map(u16::from_le_bytes).collect::<Vec<_>>())
                .into()
        }
        _ if bytes.trim_ascii_start().starts_with(b"ply") => return ply::read(bytes.trim_ascii_start()),
        // Its title may start with "solid" too, but no text has a zero byte.
        _ if bytes.iter().take(1024).any(|&byte| byte == 0) => return binary_stl(bytes),
        _ => String::from_utf8_lossy(bytes),
    };
    let text = if text.contains('\n') { text } else { text.replace('\r', "\n").into() };
    let count = |keyword: &str| text.lines().filter(|line| after(keyword, line).is_some()).count();
    match (count("v"), count("f"), count("vertex")) {
        (1.., 0, _) => Ok(Mesh { points: points(&text, Some("v"))?, triangles: Vec::new() }),
        (points @ 1.., faces, _) => at_most(points, "points").and(at_most(faces, "faces")).and_then(|()| obj(&text)),
        (0, _, corners @ 1..) if corners % 3 != 0 => {
            Err(ModelError::Broken("the STL file is cut off within a triangle"))
        }
        (0, _, 1..) => Ok(unjoined(points(&text, Some("vertex"))?)),
        _ => Ok(Mesh { points: points(&text, None)?, triangles: Vec::new() }),
    }
}

/// What follows a keyword at the start of a line.
fn after<'a>(keyword: &str, line: &'a str) -> Option<&'a str> {
    let (first, rest) = line.trim_start().split_once([' ', '\t'])?;
    first.eq_ignore_ascii_case(keyword).then_some(rest)
}

/// The words of a line, between spaces, semicolons or quotation marks.
fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split([' ', '\t', ';', '"']).filter(|word| !word.is_empty())
}

/// A row of numbers with each comma made a decimal point or a space, whichever it stands for.
fn without_commas(line: &str) -> String {
    let has_decimal_commas = !line.contains('.')
        && !line.contains(", ")
        && line.split([' ', '\t', ';']).filter(|word| !word.is_empty()).count() >= 3;
    line.replace(',', if has_decimal_commas { "." } else { " " })
}

/// The numbers in three columns of a line, or else its first three, before which an atom's name may come.
fn point(line: &str, columns: Option<[usize; 3]>) -> Option<DVec3> {
    let line = without_commas(line);
    let mut words = words(&line).peekable();
    let is_named = words.peek().is_some_and(|first| first.len() < 3 && first.starts_with(char::is_alphabetic));
    let columns = columns.unwrap_or(if is_named { [1, 2, 3] } else { [0, 1, 2] });
    let mut point = DVec3::ZERO;
    for column in 0..=columns.into_iter().max()? {
        let word = words.next()?;
        if let Some(axis) = columns.iter().position(|&own| own == column) {
            point[axis] = word.parse().ok()?;
        }
    }
    Some(point)
}

/// Where a heading has x, y and z, if it is a table's: `first_row` has a word for each of its names.
fn named_columns(heading: &str, first_row: &str) -> Option<[usize; 3]> {
    // A table of data is often saved with its rows' numbers first, under no name.
    let unnamed = usize::from(heading.trim_start_matches('"').starts_with([',', ';']));
    let heading = heading.replace(',', " ");
    let row = without_commas(first_row);
    let skipped = words(&row).count().checked_sub(words(&heading).count()).filter(|&more| more <= unnamed)?;
    let [x, y, z] = ["x", "y", "z"].map(|axis| words(&heading).position(|name| name.eq_ignore_ascii_case(axis)));
    Some([x?, y?, z?].map(|column| column + skipped))
}

/// The points on the lines that start with a keyword, or else on all that are not headings or comments.
fn points(text: &str, keyword: Option<&str>) -> Result<Vec<DVec3>, ModelError> {
    let lines = || {
        let all = (1..).zip(text.lines()).filter_map(move |(number, line)| {
            Some((number, keyword.map_or(Some(line), |own| after(own, line))?.trim()))
        });
        all.filter(|(_, line)| !line.trim_matches([',', ';']).is_empty() && !line.starts_with(['#', '/', '%', '\x1a']))
    };
    at_most(
        lines().count() / if keyword == Some("vertex") { 3 } else { 1 },
        if keyword == Some("vertex") { "triangles" } else { "points" },
    )?;
    let headings =
        lines().take(MOST_HEADINGS).take_while(|(_, line)| keyword.is_none() && point(line, None).is_none()).count();
    if headings == MOST_HEADINGS {
        return Err(ModelError::Empty);
    }
    let columns = headings.checked_sub(1).and_then(|last| {
        let mut from_last = lines().skip(last);
        named_columns(from_last.next()?.1, from_last.next()?.1)
    });
    let read = |(number, line): (usize, &str)| {
        point(line, columns).ok_or(ModelError::Line(number, "a point needs three numbers"))
    };
    let mut points: Vec<DVec3> = lines().skip(headings).map(read).collect::<Result<_, _>>()?;
    // A scanner writes NaN where it saw nothing.
    points.retain(|point| keyword.is_some() || !point.is_nan());
    Ok(points)
}

/// The mesh in which each three points make a triangle.
fn unjoined(points: Vec<DVec3>) -> Mesh {
    Mesh { triangles: (0..points.len() as u32 / 3).map(|at| [3 * at, 3 * at + 1, 3 * at + 2]).collect(), points }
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
        LoadError::PositionParseError => points(text, Some("v"))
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tables_points_are_under_the_names_of_their_axes() {
        for table in [
            "id,x,y,z\n7,1.5,2,3",
            ",x,y,z\n0,1.5,2,3",
            ",x,y,z\n,1.5,2,3",
            "\"\",\"x\",\"y\",\"z\"\n\"1\",1.5,2,3",
            "Z;X;Y\n3;1,5;2",
            "id x y z\n7 1,5 2 3",
            "x y z\n1.5 2 3 255 0 0",
            "Scan of the x y z table\n1.5 2 3",
        ] {
            assert_eq!(read_mesh(table.as_bytes()).unwrap().points, [DVec3::new(1.5, 2.0, 3.0)], "{table}");
        }
    }
}
