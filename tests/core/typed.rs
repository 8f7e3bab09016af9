//! Codes as people type them: what is read, what is noted, and what is refused.

use ifs_playground::format::{Columns, Entry, read_entries, read_entries_as};
use ifs_playground::{Document, FormatError};

use crate::support::*;

pub const GASKET: [[f64; 6]; 3] =
    [[0.5, 0.0, 0.0, 0.5, 0.0, 0.0], [0.5, 0.0, 0.0, 0.5, 0.5, 0.0], [0.5, 0.0, 0.0, 0.5, 0.25, 0.5]];
const FERN_BY_ROWS: &str = "0 0 0 0 .16 0\n.85 .04 0 -.04 .85 1.6\n.2 -.26 0 .23 .22 1.6\n-.15 .28 0 .26 .24 .44";

pub fn entry(text: &str) -> Result<Entry, FormatError> {
    let mut entries = read_entries(text.as_bytes())?;
    assert_eq!(entries.len(), 1, "{text}");
    Ok(entries.remove(0))
}

pub fn read(text: &str) -> Result<Document, FormatError> {
    entry(text)?.document
}

/// To nine places.
pub fn maps_of(document: &Document) -> Vec<[f64; 6]> {
    let maps = document.code.as_ref().unwrap().system.maps().iter();
    maps.map(|map| map.coefficients().map(|number| (number * 1e9).round() / 1e9)).collect()
}

pub fn assert_all_give(wanted: &[[f64; 6]], texts: &[&str]) {
    let misread = |text: &&str| {
        let read = read(text).map(|document| maps_of(&document));
        (read.as_deref() != Ok(wanted)).then(|| format!("{text}\n{read:?}\n"))
    };
    let misread: Vec<String> = texts.iter().filter_map(misread).collect();
    assert!(misread.is_empty(), "{}", misread.join("\n"));
}

#[test]
fn arithmetic_is_worked_out() {
    assert_all_give(
        &GASKET,
        &[
            "(x/2, y/2), ((x+1)/2, y/2), (x/2 + 1/4, (y + 1)/2)",
            "f1(x,y) = ½(x, y)\nf2(x,y) = ½(x + 1, y)\nf3(x,y) = (x, y)/2 + (¼, ½)",
            r"$S_1(x) = \frac12 x$, $S_2(x) = \frac{1}{2}x + (\frac12, 0)$, $S_3(x) = \frac{x}{2} + \binom{1/4}{1/2}$",
            r"A_1 = \frac12\begin{pmatrix}1&0\\0&1\end{pmatrix}, t_1 = (0,0)\\ A_2 = 0.5*[1 0;0 1], t_2 = (1/2,0)\\ A_3 = [[1,0],[0,1]]/2, t_3 = (1,2)/4",
            "[[1/2, 0, 0, 2**-1, 0, 0], [np.sqrt(0.25), 0, 0, cos(pi/3), 1 - 1/2, 0], [sin(30), 0, 0, 5e-1, 0.25, 50%]]",
            "x' = 0,5x\ny' = 0,5y\nx' = 0,5x + 0,5\ny' = 0,5y\nx' = 0,5x + 0,25\ny' = 0,5y + 0,5",
            "lambda p: (p[0] * 0.5, p[1] * 0.5)\nlambda p: (p[0] * 0.5 + 0.5, p[1] * 0.5)\nlambda p: (p[0] * 0.5 + 0.25, p[1] * 0.5 + 0.5)",
            "X.append(0.5*X[n-1]); Y.append(0.5*Y[n-1])\nX.append(0.5*X[n-1] + 0.5); Y.append(0.5*Y[n-1])\nX.append(0.5*X[n-1] + 0.25); Y.append(0.5*(Y[n-1] + 1))",
            "if k == 1\n x(i+1) = 0.5*x(i);\n y(i+1) = 0.5*y(i);\nelseif k == 2\n y(i+1) = 0.5*y(i);\n x(i+1) = 0.5*x(i) + 0.5;\nelse\n x(i+1) = 0.5*x(i) + 0.25;\n y(i+1) = 0.5*y(i) + 0.5;\nend",
            "f 1 ( x , y ) = [ 0.5 0 0 0.5 ] [ x y ] {\\displaystyle f_{1}(x,y)={\\begin{bmatrix}\\ 0.5&0\\\\0&0.5\\end{bmatrix}}{\\begin{bmatrix}x\\\\y\\end{bmatrix}}}\nf 2 ( x , y ) = [ 0.5 0 0 0.5 ] [ x y ] + [ 0.5 0 ]\nf 3 ( x , y ) = [ 0.5 0 0 0.5 ] [ x y ] + [ 0.25 0.5 ]",
        ],
    );
}

#[test]
fn untidy_tables_are_read() {
    assert_all_give(
        &GASKET,
        &[
            "3\n.5 0 0 .5 0 0\n.5 0 0 .5 .5 0\n.5 0 0 .5 .25 .5",
            ".5\t\t0\t0\t\t.5\t0\t0\n.5\t\t0\t0\t\t.5\t.5\t0\n.5\t\t0\t0\t\t.5\t.25\t.5",
            "Left\n.5 0 0 .5 0 0\nRight\n.5 0 0 .5 .5 0\nTop\n.5 0 0 .5 .25 .5",
            "1. .5 0 0 .5 0 0 <br>\n2. .5 0 0 .5 .5 0 <br>\n3. .5 0 0 .5 .25 .5",
            "part,a,b,c,d,det,e,f\n\"left, 1\",.5,0,0,.5,.25,0,0\n\"right\",.5,0,0,.5,.25,.5,0\ntop,.5,0,0,.5,.25,.25,.5",
            ".5 .5 .5\n0 0 0\n0 0 0\n.5 .5 .5\n0 .5 .25\n0 0 .5",
            "a;0,5;0,5;0,5\nb;0;0;0\nc;0;0;0\nd;0,5;0,5;0,5\ne;0;0,5;0,25\nf;0;0;0,5",
            "{{.5,0,0,.5,0,0},{.5,0,0,.5,.5,0},{.5,0,0,.5,.25,.5}}",
            "// left\n{.5,0,0,.5,0,0},\n// right\n{.5,0,0,.5,.5,0},\n// top\n{.5,0,0,.5,.25,.5}",
            "; (a b c d e f colour)\n(define maps\n '(#(.5 0 0 .5 0 0 \"red\")\n #(.5 0 0 .5 .5 0 \"red\")\n #(.5 0 0 .5 .25 .5 \"red\")))",
            "[{scale: 0.5, rotation: 0, translate: [0, 0]}, {scale: [0.5, 0.5], rotation: 0, translate: {x: 0.5, y: 0}}, {scale: 0.5, rotation: 0, translate: [0.25, 0.5]}]",
        ],
    );
}

#[test]
fn scales_and_angles_make_maps() {
    assert_all_give(
        &[[0.0, -0.25, 0.5, 0.0, 1.0, 2.0], [-0.5, 0.0, 0.0, 0.5, 0.0, 0.0]],
        &[
            "r s θ φ e f\n.5 .25 90° 90° 1 2\n-.5 .5 0 0 0 0",
            "x scale  y scale  x rotation  y rotation  x shift  y shift\n.5 .25 90 90 1 2\n.5 .5 180 0 0 0",
            "h,k,r,s,theta,phi\n1,2,.5,.25,pi/2,π/2\n0,0,.5,.5,pi,0",
            "$r$ & $s$ & $\\theta$ & $\\varphi$ & $e$ & $f$ \\\\\n.5 & .25 & $90^\\circ$ & $90^{\\circ}$ & 1 & 2 \\\\\n-.5 & .5 & 0 & 0 & 0 & 0",
            "sx\tsy\tangle (deg)\ttx\tty\n.5\t.25\t90\t1\t2\n-.5\t.5\t0\t0\t0",
        ],
    );
}

#[test]
fn a_bare_table_keeps_the_usual_order_and_offers_the_others() {
    let fern = maps_of(&preset_fern());
    let Entry { document, others, .. } = entry(FERN_BY_ROWS).unwrap();
    let document = document.unwrap();
    assert_eq!(maps_of(&document)[1], [0.85, 0.04, 0.0, -0.04, 0.85, 1.6]);
    assert!(document.notes[0].contains("a, b, c, d, e, f,"), "{:?}", document.notes);
    let meant = others.into_iter().find(|other| other.columns.as_deref() == Some("a,b,e,c,d,f")).unwrap();
    assert_eq!(maps_of(&meant.code.into()), fern);

    let columns: Columns = "a,b,e,c,d,f".parse().unwrap();
    let read_as = |text: &str| read_entries_as(text.as_bytes(), Some(&columns)).unwrap().remove(0).document.unwrap();
    assert_eq!((maps_of(&read_as(FERN_BY_ROWS)), read_as(FERN_BY_ROWS).notes), (fern, vec![]));
    let headed = read_as(&format!("a b c d e f\n{FERN_BY_ROWS}"));
    assert_eq!(maps_of(&headed), maps_of(&document));
    assert!(headed.notes[0].contains("were not used"));
    assert!(entry(&format!("a b e c d f\n{FERN_BY_ROWS}")).unwrap().others.is_empty());
    assert!(["a,b,c", "a,a,b,c,d,e,f", "a,b,c,d,e,f,q"].iter().all(|text| text.parse::<Columns>().is_err()));
}

fn preset_fern() -> Document {
    read("fern { 0 0 0 .16 0 0 .01 .85 .04 -.04 .85 0 1.6 .85 .2 -.26 .23 .22 0 1.6 .07 -.15 .28 .26 .24 0 .44 .07 }")
        .unwrap()
}

#[test]
fn each_code_in_a_text_is_an_entry() {
    let [first, second] = ["[.5,0,0,.5,0,0], [.5,0,0,.5,1,0]", "[.3,0,0,.3,0,0], [.3,0,0,.3,1,0], [.3,0,0,.3,0,1]"];
    let bare = |list: &str| list.replace("], ", "\n").replace(['[', ']'], "");
    for text in
        [format!("line = [{first}]\ndust = [{second}]"), format!("Line:\n{}\nDust:\n{}", bare(first), bare(second))]
    {
        let entries = read_entries(text.as_bytes()).unwrap().into_iter();
        assert_eq!(entries.map(|entry| maps_of(&entry.document.unwrap()).len()).collect::<Vec<_>>(), [2, 3], "{text}");
    }
}

#[test]
fn what_is_left_out_or_supplied_is_noted() {
    let two = "[[.5,0,0,.5,0,0], [.5,0,0,.5,1,0]]";
    for (text, wanted) in [
        (format!("w = {two}\nextra = [.2, 0, 0, .2, 0, 1]"), "may be incomplete: line 2 "),
        (format!("w = {two}\nx' = 0.3x\ny' = 0.3y"), "may be incomplete: line 2 "),
        ("x' = 0.5x\ny' = 0.5y\nx' = r*x\ny' = r*y\nx' = 0.5x + 1\ny' = 0.5y".into(), "may be incomplete: lines 3, 4 "),
        (two[..two.len() - 1].into(), "never closed"),
        ("0,1,2,3,4,5\n.5,0,0,.5,0,0\n.5,0,0,.5,1,0".into(), "Line 1 only numbers the columns"),
        ("A = [.5 0; 0 .5]\nB = [.5 0; 0 .5]; t = [1; 0]".into(), "no shift beside it, as on line 1"),
        ("a,b,c,d,e,f,flip\n.5,0,0,.5,0,0,1\n.5,0,0,.5,1,0,1".into(), "\"flip\" was not used"),
        (".5 0 0 .5 0 0 .25\n.5 0 0 .5 1 0 1".into(), "running totals"),
    ] {
        let document = read(&text).unwrap();
        assert_eq!(maps_of(&document), [[0.5, 0.0, 0.0, 0.5, 0.0, 0.0], [0.5, 0.0, 0.0, 0.5, 1.0, 0.0]], "{text}");
        assert!(document.notes.iter().any(|note| note.contains(wanted)), "{text}: {:?}", document.notes);
    }
}

#[test]
fn a_map_that_cannot_be_read_is_an_error_and_is_never_dropped() {
    let cases = [
        ("[[.5,0,0,.5,0,0],\n[.5,0,0,.5,h,0],\n[.5,0,0,.5,0,1]]", "line 2: \"h\" is not a number"),
        ("[[.5,0,0,.5,0,0],\n[.5,0,0,.5,1],\n[.5,0,0,.5,0,1]]", "line 2: this row has 5 numbers"),
        ("[[.5,0,0,.5,0,0],\n[.5,0,0,.5,1,0],\n[.5,0", "line 3: this row has 2 numbers"),
        ("[[.5,0,0,.5,0,0],\n[r,0,0,r,h,h],\n[.5,0,0,.5,0,1]]", "line 2: \"r\" is not a number"),
        (".5 0 0 .5 0 0\n.5 0 0 .5 1 0\n.5 0 0", "line 3: this row has 3 numbers"),
        (".5 0 0 .5 0 0\nO.5 0 0 .5 1 0", "line 2"),
        (".5 0 0 .5 0 0 .5\nO 0 0 .5 1 0 .5", "line 2: \"O\" is not a number"),
        (".5 0 0 .5 0 0\n.5 0 0 0..5 1 0", "line 2"),
        ("a,b,c,d,e,f\n.5,0,.04-,.5,0,0", "line 2: \"-\" is not a number"),
        ("a,n/a,.5,.5\nb,0,0,0\nc,0,0,0\nd,.5,.5,.5\ne,0,1,0\nf,0,0,1", "line 1: \"n\" is not a number"),
        ("x' = 0.5x\ny' = 0.5y\nx' = 0.5x + h\ny' = 0.5y", "line 3: this is not a number times x"),
        ("x' = 0.5x\ny' = 0.5y\nx' = 0.5x^2\ny' = 0.5y", "line 3"),
        ("x' = 0.5x\ny' = 0.5y\nx' = 0.5x + 1", "line 3: this gives x a value"),
        ("f1 = (x/2, y/2)\nf2 = (x/2 + 1, y/2)\nf3 = (x/2, y/2 + h)", "line 3"),
        (
            "[{a: .5, b: 0, c: 0, d: .5, e: 0, f: 0},\n{a: .5, d: .5, e: 1, f: 0}]",
            "line 2: the number \"b\" is missing",
        ),
        ("a = [.5 .5]\nb = [0 0]\nc = [0 0 0]\nd = [.5 .5]\ne = [0 1]\nf = [0 0]", "but there are 3 maps"),
        ("A1 = r*[1 0; 0 1]; t1 = [0; 0]\nA2 = r*[1 0; 0 1]; t2 = [1; 0]", "line 1: \"r\" is not a number"),
        ("A1 = [.5 0; 0 .5]\nA2 = [.5 0; 0 .5]\nA3 = [.5 0; 0 .5]", "not a shift"),
        (".5 0 0 0 .5 0 0 0 .5 0 0 0 .5\n.5 0 0 0 .5 0 0 0 .5 1 0 0 .5", "three-dimensional"),
        ("We met on 3 May 2021, at 10:30, and drew 4 or 5 ferns.", "no maps were found"),
        ("corners = [[0, 0], [1, 0], [0.5, 0.87]]", "no maps were found"),
    ];
    let unexpected = |(text, wanted): &(&str, &str)| {
        let outcome = read(text).map(|document| maps_of(&document)).map_err(|error| error.to_string());
        (!outcome.as_ref().is_err_and(|error| error.contains(wanted))).then(|| format!("{text}\n{outcome:?}\n"))
    };
    let unexpected: Vec<String> = cases.iter().filter_map(unexpected).collect();
    assert!(unexpected.is_empty(), "{}", unexpected.join("\n"));
}

#[test]
fn other_programs_formats_are_named() {
    assert_fails(read("@\n$dim=2\nf=[0,1]*[.5,0,0,.5]\nA=(f|g)*A"), "IFStile");
    assert_fails(
        read("<?xml version=\"1.0\"?><ifs><skeleton><function><x1>1</x1></function></skeleton></ifs>"),
        "glito",
    );
    assert_fails(read("startshape tree\nshape tree { SQUARE [] tree [y 1 s 0.5] }"), "Context Free");
}

#[test]
fn json_errors_are_in_plain_words() {
    for field in [
        r#""version": "one""#,
        r#""version": 1.5"#,
        r#""size": [1]"#,
        r#""size": {}"#,
        r#""fixed": 3"#,
        r#""name": []"#,
        r#""settings": {"seed": -1}"#,
        r#""shape": 2"#,
    ] {
        let text = format!(
            r#"{{"format": "ifs-playground", {field}, "maps": [{{"a": 0.5, "b": 0, "c": 0, "d": 0.5, "e": 0, "f": 0}}]}}"#
        );
        let message = read(&text).unwrap_err().to_string();
        assert!(
            (message.contains("line 1") || message.contains("in \"shape\""))
                && !["Stored", "u32", "u64", "f64", "sequence", "struct"].iter().any(|word| message.contains(word)),
            "{message}"
        );
    }
}

#[test]
fn limits_are_stated_and_kept() {
    assert_fails(read(&"[".repeat(100_000)), "nested too deeply; the limit is 32");
    assert_fails(read(&"1 ".repeat(600_000)), "limit of 500000");
    assert_fails(read(&"(x/2, y/2)\n".repeat(4001)), "limit is 4000");
    assert_fails(read(&"[[.5,0,0,.5,0,0],[.5,0,0,.5,1,0]]\n".repeat(10_001)), "limit of 10000");
}

#[test]
fn a_library_may_be_edited_by_hand_as_a_code_may() {
    let map = r##"{a: "0.5", b: 0, c: 0, d: 0.5, e: 0, f: 0, of: "0", colour: "#ff0000", keep: "0.5"}"##;
    let text = format!(
        "// mine\n{{format: 'ifs-playground', library: [{{name: 'One', maps: [{map},], attractors: [{{}}]}}, {{maps: [{map}]}},],}}"
    );
    let entries = read_entries(text.as_bytes()).unwrap();
    assert_eq!((entries.len(), &*entries[0].name), (2, "One"));
    assert!(entries[0].document.as_ref().unwrap().to_compact_json().contains("\"keep\":0.5"));
}
