//! Tables of points, as scanners, spreadsheets and statistics programs write them.
//!
//! The columns are settled once, from the heading and a typical row. A row that does not fit them is left out and counted,
//! so no gap or slip ever moves a number into another column.

use glam::DVec3;

use super::error::at_most;
use super::{Mesh, ModelError};

/// The columns are judged by this many of the first lines, among which the headings must end.
const SAMPLE: usize = 60;
/// A table with no heading and fewer rows than this could be a code.
const FEWEST_ROWS: usize = 40;
/// If more than this share of the rows are bad, the table has been misunderstood.
const MOST_BAD: f64 = 0.3;
/// What else a heading may call each axis.
const AXES: [[&str; 3]; 3] = [["x", "easting", "east"], ["y", "northing", "north"], ["z", "elevation", "height"]];
/// A heading with one of these is of some other vector than the point.
const OTHER_VECTORS: [&str; 6] = ["n", "normal", "v", "velocity", "error", "sigma"];
/// A row with such a label is no point.
const SUMMARIES: [&str; 6] = ["total", "sum", "mean", "average", "min", "max"];

/// What parts a table's cells. With none, any run of spaces does.
type Delimiter = Option<char>;

/// A line's cells, without their quotation marks. Empty ones at its end do not count.
fn cells(line: &str, delimiter: Delimiter) -> Vec<&str> {
    let mut is_quoted = false;
    let is_border = |own: char| {
        is_quoted ^= own == '"';
        !is_quoted && delimiter.map_or(own.is_whitespace(), |delimiter| own == delimiter)
    };
    let all = line.split(is_border).filter(|cell| delimiter.is_some() || !cell.is_empty());
    let mut cells: Vec<&str> = all.map(|cell| cell.trim().trim_matches('"').trim()).collect();
    cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
    cells
}

/// It may be NaN, which a scanner writes where it saw nothing.
fn number(cell: &str) -> Option<f64> {
    cell.parse().ok().or_else(|| cell.replace(',', ".").replace('−', "-").replace(['D', 'd'], "e").parse().ok())
}

fn count_numbers(cells: &[&str]) -> usize {
    cells.iter().filter(|cell| number(cell).is_some()).count()
}

fn without_comment_mark(line: &str) -> Option<&str> {
    line.trim_start()
        .starts_with(['#', '/', '%', '\x1a'])
        .then(|| line.trim_start_matches(['#', '/', '%', '\x1a', ' ']))
}

/// The column that a heading names for an axis. A bare name comes before one such as `X (m)` or `point_x`.
fn column_of(names: &[&str], axis: usize) -> Option<usize> {
    let rank = |name: &str| {
        let name = name.split(['(', '[']).next().unwrap_or(name).to_lowercase();
        let words: Vec<&str> = name.split(|own: char| !own.is_alphabetic()).filter(|word| !word.is_empty()).collect();
        let is_axis = |word: &&str| {
            AXES[axis].contains(word) || ["pos", "coord"].iter().any(|own| word.replace(own, "") == AXES[axis][0])
        };
        (words.iter().any(is_axis) && !words.iter().any(|word| OTHER_VECTORS.contains(word)))
            .then(|| (!name.contains(AXES[axis][0]), words.len()))
    };
    names.iter().enumerate().filter_map(|(column, name)| Some((rank(name)?, column))).min().map(|(_, column)| column)
}

/// How a table is laid out.
struct Layout {
    delimiter: Delimiter,
    /// The cells in a row.
    width: usize,
    /// Those of x, y and z.
    columns: [usize; 3],
    is_headed: bool,
    /// Its heading has x and y, but no z with numbers under it.
    lacks_z: bool,
    /// The number of typical rows in the sample.
    rows: usize,
    /// It has only what a table of points would: up to five numbers a row, or else a colour or a normal at the end.
    is_of_points: bool,
}

impl Layout {
    fn new(text: &str) -> Option<Self> {
        let lines: Vec<&str> = text.lines().filter(|line| !line.trim().is_empty()).take(SAMPLE).collect();
        let rows = |delimiter| {
            let all = lines
                .iter()
                .filter(|line| without_comment_mark(line).is_none())
                .map(move |line| cells(line, delimiter));
            all.filter(|row| count_numbers(row) >= 3).collect::<Vec<_>>()
        };
        // Of two that do as well, a comma parts cells only if nothing else does, since it may be a decimal point.
        let has_listing_commas = lines.last()?.contains(", ");
        let delimiters = [Some(','), None, Some(',').filter(|_| has_listing_commas), Some('|'), Some('\t'), Some(';')];
        let delimiter = delimiters.into_iter().max_by_key(|&own| rows(own).len())?;
        let mut rows = rows(delimiter);
        let width = rows
            .iter()
            .map(Vec::len)
            .max_by_key(|&width| (rows.iter().filter(|row| row.len() == width).count(), width))?;
        rows.retain(|row| row.len() == width);
        let column = |at: usize| rows.iter().filter_map(move |row| number(row[at]));
        let is_numeric = |at: &usize| 2 * column(*at).count() > rows.len();
        let is_counting =
            rows.len() > 2 && column(0).zip(column(0).skip(1)).all(|(one, next)| next > one && next.fract() == 0.0);
        let is_named = !is_numeric(&0) || is_counting || lines.last()?.starts_with('"');
        let headed = |line: &&str| {
            let line = without_comment_mark(line).unwrap_or(line);
            let mut names = cells(line, delimiter);
            // Between spaces, a unit is part of the name before it.
            names.retain(|name| delimiter.is_some() || !name.starts_with(['(', '[']));
            let [x, y, z] = [0, 1, 2].map(|axis| column_of(&names, axis));
            // R writes no heading above its rows' names.
            let skipped = usize::from(names.len() + 1 == width && is_named);
            Some([x?, y?, z?].map(|column| column + skipped))
                .filter(|columns| columns.iter().all(|own| *own < width && is_numeric(own)) && names.len() <= width + 1)
        };
        let named =
            lines.iter().take_while(|line| count_numbers(&cells(line, delimiter)) < 3).filter_map(headed).last();
        let is_flat = |line: &&str| {
            let names = cells(without_comment_mark(line).unwrap_or(line), delimiter);
            names.len() <= width + 1 && [0, 1].iter().all(|&axis| column_of(&names, axis).is_some())
        };
        let lacks_z = named.is_none() && lines.first().is_some_and(is_flat);
        let numeric: Vec<usize> = (0..width).filter(is_numeric).collect();
        let first = usize::from(is_counting && numeric.len() > 3 && numeric[0] == 0);
        let end = || numeric[numeric.len().saturating_sub(3)..].iter().flat_map(|&at| column(at));
        let has_colours =
            end().all(|own| own.fract() == 0.0 && (0.0..=65535.0).contains(&own)) && end().any(|own| own > 9.0);
        let has_normals = (end().map(|own| own * own).sum::<f64>() / rows.len() as f64 - 1.0).abs() < 1e-3;
        Some(Self {
            delimiter,
            width,
            columns: named.or_else(|| numeric.get(first..first + 3)?.try_into().ok())?,
            is_headed: named.is_some(),
            lacks_z,
            rows: rows.len(),
            is_of_points: numeric.len() < 6 || has_colours || has_normals,
        })
    }

    fn point(&self, cells: &[&str]) -> Option<DVec3> {
        // Between spaces, a row that is short could lack any of its cells.
        let is_whole =
            cells.len() == self.width || self.delimiter.is_some() && cells.len() < self.width && self.is_headed;
        let [x, y, z] = self.columns.map(|column| number(cells.get(column)?).filter(|own| own.is_finite()));
        let is_summary = cells.first().is_some_and(|label| SUMMARIES.iter().any(|own| own.eq_ignore_ascii_case(label)));
        (is_whole && !is_summary).then_some(DVec3::new(x?, y?, z?))
    }
}

/// Whether the start of a text is a table of points, and not one of maps.
pub(super) fn is_table(text: &str) -> bool {
    // Matrices have blank lines between them.
    let is_long = |layout: &Layout| {
        layout.rows >= FEWEST_ROWS && text.lines().take(SAMPLE).filter(|line| line.trim().is_empty()).count() < 3
    };
    Layout::new(text).is_some_and(|layout| layout.is_headed || is_long(&layout) && layout.is_of_points)
}

pub(super) fn read(text: &str) -> Result<Mesh, ModelError> {
    let layout = Layout::new(text).ok_or(ModelError::Empty)?;
    if layout.lacks_z {
        return Err(ModelError::Broken("the table has columns x and y, but no column z with numbers in it"));
    }
    let lines = || (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty());
    at_most(lines().count().saturating_sub(SAMPLE), "points")?;
    let (mut mesh, mut bad, mut first_bad) = (Mesh::default(), 0, 0);
    for (line, row) in lines() {
        let (is_comment, cells) = (without_comment_mark(row).is_some(), cells(row, layout.delimiter));
        // A spreadsheet's error, such as #N/A, is no comment.
        let is_damaged = match is_comment {
            true => {
                row.starts_with('#')
                    && row[1..].starts_with(char::is_uppercase)
                    && cells.len() == layout.width
                    && count_numbers(&cells) > 1
            }
            // Headings, units and a count come before the points.
            false => {
                !cells.is_empty()
                    && (!mesh.points.is_empty() || count_numbers(&cells) > 1 && cells.len() + 1 >= layout.width)
            }
        };
        match layout.point(&cells).filter(|_| !is_comment) {
            Some(point) => mesh.points.push(point),
            None if is_damaged => (bad, first_bad) = (bad + 1, if bad == 0 { line } else { first_bad }),
            None => {}
        }
    }
    if f64::from(bad) > MOST_BAD * (f64::from(bad) + mesh.points.len() as f64) {
        return Err(ModelError::Line(first_bad, "a point needs three numbers, in the same columns as the others"));
    }
    mesh.notes.extend(match bad {
        0 => None,
        1 => Some(format!("Line {first_bad} is not a whole point, so it was left out.")),
        _ => Some(format!("{bad} rows are not whole points, so they were left out. The first is line {first_bad}.")),
    });
    let [x, y, z] = layout.columns.map(|column| column + 1);
    mesh.notes
        .extend((!layout.is_headed && x > 1).then(|| format!("Columns {x}, {y} and {z} were taken as x, y and z.")));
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
            "\"x\" \"y\" \"z\"\n\"1\" 1.5 2 3",
            "Z;X;Y\n3;1,5;2",
            "id x y z\n7 1,5 2 3",
            "# id x y z\n7 1.5 2 3",
            "//X Y Z R G B\n1\n1.5 2 3 255 0 0",
            "ID,X (m),Y (m),Z (m)\n7,1.5,2,3",
            "no X [mm] Y [mm] Z [mm]\n7 1.5 2 3",
            "id,x,y,z\n,mm,mm,mm\n7,1.5,2,3",
            "normal_x\tpos_z\tpos_y\tpos_x\n1\t3\t2\t1.5",
            "label,z,y,x\nPoint 000,3,2,1.5",
            "x,y,z\n\"1,5\",\"2,0\",\"3,0\"",
            "x, y, z\n1.5, 2, 3",
            "x y z\n1.5 2 3 255 0 0",
            "Scan of the x y z table\n1.5 2 3",
            "C 1.5 2 3",
        ] {
            assert_eq!(read(table).unwrap().points, [DVec3::new(1.5, 2.0, 3.0)], "{table}");
        }
    }

    #[test]
    fn a_damaged_row_is_named_and_moves_no_column() {
        for (delimiter, bad) in
            [(",", "7,,9,255"), (",", "#N/A,8,9,255"), (",", "7,8,9,5,255"), (" ", "7 9 255"), (" ", "7 8o 9 255")]
        {
            let good = ["1", "2", "3", "255"].join(delimiter) + "\n";
            for (text, line) in
                [(format!("{}{bad}\n", good.repeat(9)), "Line 10 "), (format!("{bad}\n{}", good.repeat(9)), "Line 1 ")]
            {
                let mesh = read(&text).unwrap();
                assert!(
                    mesh.points == [DVec3::new(1.0, 2.0, 3.0); 9] && mesh.notes[0].starts_with(line),
                    "{text}{mesh:?}"
                );
            }
        }
    }

    #[test]
    fn a_first_column_that_counts_the_rows_is_not_x() {
        assert_eq!(read("1 5 6 7\n2 5 6 7\n3 5 6 7").unwrap().points[2], DVec3::new(5.0, 6.0, 7.0));
        assert!(read("id,x,y\n1,5,6\n2,5,6\n3,5,6").unwrap_err().to_string().contains("no column z"));
    }
}
