use ifs_playground::Document;
use ifs_playground::encode::papers::trees::{MIXED, POLAR};
use ifs_playground::ifs::formula::{Formula, number};
use kurbo::Point;
use proptest::prelude::*;
use rand::SeedableRng;

use crate::support::*;

const XY: [&str; 2] = ["x", "y"];

fn values(formula: &Formula, xs: &[f64], ys: &[f64]) -> Vec<u64> {
    let mut values = Vec::new();
    formula.evaluate([xs, ys], &mut values);
    values.into_iter().map(|value| if value.is_nan() { 0 } else { value.to_bits() }).collect()
}

#[test]
fn numbers_are_read_as_people_type_them() {
    let cases = [
        ("1/3", 1.0 / 3.0),
        ("sqrt(3)/2", 3_f64.sqrt() / 2.0),
        ("√3/2", 3_f64.sqrt() / 2.0),
        ("0,5", 0.5),
        ("−½", -0.5),
        (" .5E1 ", 5.0),
        ("-2^2", -4.0),
        ("2^-1", 0.5),
        ("8/4/2", 1.0),
        ("1-2-3", -4.0),
        ("2PI", std::f64::consts::TAU),
        ("max(1,2)", 2.0),
    ];
    for (text, value) in cases {
        assert_eq!(number(text), Ok(value), "{text}");
    }
    for text in ["", "1/0", "1,2,3", "1.2.3", "x", "1 2", "1e999"] {
        assert!(number(text).is_err(), "{text}");
    }
}

#[test]
fn errors_point_at_the_place() {
    for (text, at, cause) in [
        ("x + sinn(y)", 4, "\"sinn\""),
        ("sin(x", 5, "\")\" is missing"),
        ("x * * y", 4, "\"*\""),
        ("x +", 3, "missing"),
        ("div(x)", 5, "\",\""),
    ] {
        let error = Formula::parse(text, XY).unwrap_err();
        assert!(error.at == at && error.cause.contains(cause), "{text}: {error}");
    }
}

#[test]
fn depth_and_size_are_limited() {
    for text in ["(".repeat(100_000), "-".repeat(100_000) + "x", "sin(".repeat(50) + "x" + &")".repeat(50)] {
        assert_fails(Formula::parse(&text, XY), "levels deep");
    }
    assert_fails(Formula::parse(&"x+".repeat(100_000), XY), "400 parts");
}

#[test]
fn a_printed_formula_reads_back_and_a_batch_agrees_with_single_points() {
    for_all(500, (any::<u64>(), any::<bool>()), |(seed, polar)| {
        let formula = if polar { POLAR } else { MIXED }.grow(&mut rand_pcg::Pcg32::seed_from_u64(seed));
        let (xs, ys) = ([0.3, -1.7, 0.0], [0.9, 2.5, -0.1]);
        let singly: Vec<u64> = (0..3).flat_map(|at| values(&formula, &xs[at..=at], &ys[at..=at])).collect();
        assert_eq!(values(&Formula::parse(&formula.text(XY), XY).unwrap(), &xs, &ys), singly, "{}", formula.text(XY));
    });
    assert_eq!(Formula::parse("((x) - (y - 1)) * (2 / (x*y))", XY).unwrap().text(XY), "(x - (y - 1)) * (2 / (x * y))");
}

#[test]
fn a_polar_map_moves_every_point_towards_its_centre() {
    let code = Document::from_json(r#"{"maps": [{"centre": [1, 2], "formulas": ["3sin(θ) + ρ", "theta^2"]}]}"#)
        .unwrap()
        .code
        .unwrap();
    for_all(200, (-3.0..3.0, -3.0..3.0), |(x, y)| {
        let (mut points, centre) = ([Point::new(x, y)], Point::new(1.0, 2.0));
        code.system.own_maps()[0].transform.warp().unwrap().apply(&mut points, &mut Vec::new());
        assert!(points[0].distance(centre) < Point::new(x, y).distance(centre));
    });
}
