//! Tables and plots, for the terminal and the docs.

use std::fmt::Write;

/// Prints a table, and puts it between the marks `<!-- NAME -->` and `<!-- end -->` of a page in docs/.
/// The header's and the rows' cells are separated by " | ".
pub fn table(page: &str, name: &str, header: &str, rows: impl IntoIterator<Item = String>) {
    let mut text = format!("| {header} |\n|{}\n", "---|".repeat(header.split('|').count()));
    rows.into_iter().for_each(|row| text += &format!("| {row} |\n"));
    println!("{name}\n\n{text}");
    let (path, mark) = (format!("docs/{page}.md"), format!("<!-- {name} -->\n"));
    let old = std::fs::read_to_string(&path).unwrap_or_default();
    if let Some((before, rest)) = old.split_once(&mark)
        && let Some((_, after)) = rest.split_once("<!-- end -->")
    {
        std::fs::write(path, format!("{before}{mark}{text}<!-- end -->{after}")).expect("docs/ is writable");
    }
}

pub fn mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let (sum, count) = values.into_iter().fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / count
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// The mean and its standard error.
pub fn estimate(values: &[f64]) -> String {
    let centre = mean(values.iter().copied());
    let variance = mean(values.iter().map(|value| (value - centre).powi(2)));
    format!("{centre:.2} ± {:.2}", (variance / (values.len() - 1) as f64).sqrt())
}

/// Draws curves of one value a generation, from 0 to 1, into docs/images/NAME.svg.
pub fn plot(name: &str, title: &str, curves: &[(String, Vec<f64>)]) {
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 560 290\" width=\"560\" font-family=\"sans-serif\" font-size=\"12\">\n\
         <rect width=\"560\" height=\"290\" fill=\"white\"/><text x=\"40\" y=\"18\">{title}</text><text x=\"200\" y=\"284\">generation</text>\n"
    );
    for step in 0..=4 {
        let (x, y) = (40 + 95 * step, 250 - 55 * step);
        let _ = writeln!(
            svg,
            "<path d=\"M40 {y}H420\" stroke=\"#ddd\"/><text x=\"8\" y=\"{}\">{}</text><text x=\"{}\" y=\"267\">{}</text>",
            y + 4,
            f64::from(step) / 4.0,
            x - 6,
            25 * step
        );
    }
    for (index, (label, values)) in curves.iter().enumerate() {
        let [red, green, blue] = ifs_playground::ifs::map_colour(index);
        let pen = format!(
            "fill=\"none\" stroke=\"rgb({red},{green},{blue})\" stroke-width=\"2\" stroke-dasharray=\"{}\"",
            ["none", "7 3", "2 2"][index % 3]
        );
        let points: Vec<String> = (1..)
            .zip(values)
            .map(|(at, value)| format!("{:.0} {:.1}", 40.0 + 3.8 * f64::from(at), 250.0 - 220.0 * value))
            .collect();
        let y = 40 + 20 * index;
        let _ = writeln!(
            svg,
            "<path d=\"M{}M430 {y}h24\" {pen}/><text x=\"460\" y=\"{}\">{label}</text>",
            points.join(" "),
            y + 4
        );
    }
    std::fs::write(format!("docs/images/{name}.svg"), svg + "</svg>\n").expect("docs/ is writable");
}
