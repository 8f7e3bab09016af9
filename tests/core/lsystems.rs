//! Reading grammars, and the turtle.

use ifs_playground::lsystem::{Drawing, Grammar, MOST_ORDERS, read};
use ifs_playground::render::{Viewport, attractor_mask, lines_mask, lines_svg};
use ifs_playground::shape::hausdorff;

use crate::support::*;

fn grammar(text: &str) -> Grammar {
    read(text).remove(0).1.unwrap()
}

/// Where each line ends, in hundredths.
fn ends(text: &str, order: usize) -> Vec<(i32, i32)> {
    let hundredths = |value: f64| (100.0 * value).round() as i32;
    Drawing::new(&grammar(text), Some(order))
        .strokes()
        .map(|(line, _)| (hundredths(line.p1.x), hundredths(line.p1.y)))
        .collect()
}

#[test]
fn the_turtle_does_what_fractints_manual_says() {
    let walk = |axiom: &str| ends(&format!("a {{\n Angle 4\n Axiom {axiom}\n}}"), 0);
    assert_eq!(walk("F+fG-F|F"), [(100, 0), (100, 100), (200, 200), (100, 200)]);
    assert_eq!(walk("[+F]!+F"), [(0, 100), (0, -100)]);
    assert_eq!(walk("@.5F@Q4F@IQ4F@I2c12F"), [(50, 0), (150, 0), (200, 0), (225, 0)]);
    assert_eq!(walk(r"+D\90DFM/180D"), [(100, 0), (100, 100), (100, 200), (100, 200)]);
    assert_eq!(ends("odd {\nangle=3;\naxiom |F\n}", 0), [(-50, 87)]);
}

#[test]
fn rules_for_one_letter_are_joined_and_may_be_empty() {
    assert_eq!(
        ends("a { ; note\r\n angle 4\r\n axiom FX\r\n F=\r\n x=F+\r\n X=F\r\n }\x1a}", 1),
        [(100, 0), (100, 100)]
    );
}

#[test]
fn both_notations_draw_the_koch_curve_that_its_code_does() {
    let code = preset("koch");
    let attractor = attractor_mask(&code, Viewport::fitting(code.system.bounds().unwrap(), 200, 200, 0.04)).unwrap();
    for text in [
        "Koch {\n Angle 6\n Axiom F\n F=F+F--F+F\n}",
        "axiom: F\nangle: 60\nF -> F+F--F+F",
        "n = 4, δ = 60°\nω : F\np1: F → F + F − − F + F  # the generator",
        "variables : A\nconstants : + −\nstart : A\nrules : (A → A+A−−A+A)\nangle : 60 degrees\naxiom A",
        "δ=60\nFl -> Fr+Fl--Fl+Fr; Fr -> Fl+Fr--Fr+Fl",
    ] {
        let own = grammar(text);
        let drawing = Drawing::new(&own, Some(5));
        let drawn = lines_mask(
            drawing.strokes().map(|(line, _)| line),
            Viewport::fitting(drawing.bounds.unwrap(), 200, 200, 0.04),
        );
        assert!(hausdorff(&drawn, &attractor).unwrap() < 1.5, "{text}");
    }
    assert_eq!(ends("axiom: Ff[+F]F\nangle: 90", 0), [(0, 100), (-100, 200), (0, 300)]);
}

#[test]
fn an_error_names_its_place_and_spoils_no_other_entry() {
    for (text, wanted) in [
        ("axiom: F\nangle: 20\nF → F[+F", "line 3, column 6: this [ is never closed"),
        ("axiom: F\nF -> F+F", "line 2, column 6: this turns"),
        ("axiom: F\nangle: wide", "line 2, column 8: the angle"),
        ("axiom: F\nF -> FF\nF -> F", "line 3, column 1: this letter already"),
        ("axiom: A\nA(x) -> F(x)", "parameters"),
        ("axiom: A\nB < A -> F", "neighbours"),
        ("axiom: F\nF -> F&F", "three dimensions"),
        ("a {\n axiom F\n}", "line 1, column 1: the entry that starts here has no Angle"),
        ("a {\n axiom F\n angle 22.5\n}", "line 3, column 8: the angle is the number of turns"),
        ("a {\n axiom F\n angle 4\n FF=F\n}", "line 4, column 2"),
    ] {
        assert_fails(read(text).remove(0).1, wanted);
    }
    let entries = read("cut {\n axiom F\nwhole {\n axiom F\n angle 4\n}");
    assert!(entries[0].1.is_err() && entries[1].0 == "whole" && entries[1].1.is_ok());
    assert!(read("fern {\n 0 0 0 .16 0 0 .01\n}").is_empty() && read("[{\n angle = 30\n}]").is_empty());
}

#[test]
fn a_grammar_that_explodes_gives_the_highest_order_that_fits() {
    let order =
        |rule: &str| Drawing::new(&grammar(&format!("a {{\nangle 4\naxiom F\nF={rule}\n}}")), Some(usize::MAX)).order;
    assert_eq!(order("FFFFFFFFFF"), 6);
    assert_eq!(order("F+"), MOST_ORDERS);
    assert!(order("F|F|F|F|") < 10, "it only goes over one line");
    assert!(order("@99999999999F") < 30, "its step overflows");
    assert!(order("[[[[[[F[[[[[F") < 20);
}

#[test]
fn an_svg_joins_lines_and_starts_a_path_for_each_colour() {
    let own = grammar("a {\nangle 4\naxiom F+FGFc2F\n}");
    let drawing = Drawing::new(&own, None);
    let lines = drawing.strokes().map(|(line, colour)| (line, [colour.unwrap_or(0); 3]));
    let svg = lines_svg(lines, Viewport::fitting(drawing.bounds.unwrap(), 100, 100, 0.0));
    assert_eq!((svg.matches("<path").count(), svg.matches('M').count()), (2, 3));
}
