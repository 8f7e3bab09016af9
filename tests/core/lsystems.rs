//! Reading grammars, and the turtle.

use ifs_playground::format::{Format, read_grammars};
use ifs_playground::ifs::{Figure, FixedSet, formula};
use ifs_playground::lsystem::{Drawing, Grammar, MOST_ORDERS, read};
use ifs_playground::render::{Viewport, attractor_mask, lines_mask, lines_svg};
use ifs_playground::shape::hausdorff;
use ifs_playground::{Code, Document, Map, Mask};
use kurbo::Line;

use crate::support::*;

fn grammar(text: &str) -> Grammar {
    read(text).remove(0).grammar.unwrap()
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
fn a_grammar_is_read_however_people_write_it() {
    let plant = ends("axiom: X\nangle: 22.5\nX -> F[+X][-X]FX\nF -> FF", 3);
    for text in [
        "n=3, δ=22.5°\nX\nX → F[+X][−X]FX\nF → FF",
        "A small bush\nAlphabet : X, F\nAxiom : X\nProduction rules:\nX → F [ + X ] [ − X ] F X\nF → F F\nAngle : 22,5°\nF draws one step, and X does not draw at all.",
        "variables : X F\nconstants : + − [ ]\nstart : X\nrules : (X → F[+X][−X]FX), (F → FF)\nangle : π/8",
        "axiom: \"X\"\n'X' => \"F[+X][-X]FX\"\n'F' => \"FF\"\nangle: 0.3927 rad",
        "axiom = 'X'\nrules = {'X': 'F[+X][-X]FX', 'F': 'FF'}\nangle = math.pi / 8",
        "{\n  \"axiom\": \"X\",\n  \"rules\": {\n    \"X\": \"F[+X][-X]FX\",\n    \"F\": \"FF\"\n  },\n  \"angle\": 22.5\n}",
        "const axiom = \"X\";\nrules[\"X\"] = \"F[+X][-X]FX\"; // buds\nrules[\"F\"] = \"FF\";\nlet angle = radians(22.5);",
        "Axiom: X\nRules: X=F[+X][-X]FX;F=FF\nStep length: 8\nLeft angle: 22.5\nRight angle: 22.5",
        "axiom: x\nx -> f[+x][-x]fx\nf -> ff\nangle: 0.3927",
        "axiom: W\nangle: 22.5\nW=F[+W][-W]FW\nF=FF",
        "axiom: N\nangle: 22.5\nN=F![+N][-N]#FN\nF=FF\nN = 3",
    ] {
        assert_eq!(ends(text, 3), plant, "{text}");
    }
    assert_eq!(
        ends("a {\n Angle 4\n Axiom F + F\n F = F - F\n}", 1),
        [(100, 0), (100, -100), (200, -100), (200, -200)]
    );
    assert_eq!(ends("axiom = F>F<<F\nlength factor = 2", 0), [(100, 0), (300, 0), (350, 0)]);
    assert_eq!(ends("axiom: F+F-F\nleft angle: 90\nright angle: 180", 0), [(100, 0), (100, 100), (100, 0)]);
    assert_eq!(
        ends("start: A\nA -> ABA\nB -> BBB\naxiom: A\nHere A means draw forward and B means move forward.", 1),
        [(100, 0), (300, 0)]
    );
    assert!(grammar("axiom: F\nF -> F{.F}").notes[0].contains("\"{\" or \".\" or \"}\""));
}

#[test]
fn chances_are_drawn_from_a_seed_and_a_higher_order_grows_the_same_plant() {
    let row = |rules: &str, seed: u64| format!("axiom: {}\nangle: 90\nseed: {seed}\n{rules}", "A".repeat(2000));
    let forms = [
        "A -> F : 0.7\nA -> f : 0.3",
        "A -> F (70%)\nA -> f (30%)",
        "A (0.7) -> F\nA (0.3) -> f",
        "p1: A -.7-> F\np2: A -> f",
    ];
    let drawn = ends(&row(forms[0], 1), 1);
    assert!(drawn.len().abs_diff(1400) < 70, "{}", drawn.len());
    assert!(forms.iter().all(|rules| ends(&row(rules, 1), 1) == drawn));
    assert_ne!(ends(&row(forms[0], 2), 1), drawn);
    let plant = "axiom: X\nangle: 30\nX -> F[+X]X : 0.5\nX -> F[-X]X : 0.5";
    assert!(ends(plant, 4).iter().all(|end| ends(plant, 5).contains(end)));
    assert_fails(grammar(plant).limit(4), "its rules have chances");
}

#[test]
fn parameters_set_lengths_and_angles_and_conditions_end_the_growth() {
    let spiral = "#define R 2\nω: A(4, 90)\np1: A(s, t) : s >= 1 && t > 0 -> F(s) +(t) A(s/R, t)\np2: A(s, t) : s < 1 -> f(s) F(0.25)";
    assert_eq!(ends(spiral, 2), [(400, 0), (400, 200)]);
    assert_eq!(ends(spiral, 50), [(400, 0), (400, 200), (300, 200), (300, 125)]);
    assert_eq!(grammar(spiral).highest_order(), 4);
    assert!(!Drawing::new(&grammar(spiral), Some(50)).falls_short_of(50));
    assert!(Drawing::new(&grammar(spiral), Some(2)).falls_short_of(3));
    assert_fails(grammar(spiral).limit(2), "its rules have parameters");
    assert!(grammar("axiom: F(1)\nF(x) -> F(x)F(x)F(x)F(x)").highest_order() < 11);
}

#[test]
fn no_entry_of_a_long_file_is_dropped_in_silence() {
    let file = |count: usize| read(&("a {\nangle 4\naxiom F\n}\n".repeat(count) + "last {\naxiom F\n}"));
    assert_fails(file(3000).remove(3000).grammar, "line 12001, column 1");
    assert_fails(file(10_000).remove(0).grammar, "more entries than the limit of 10000");
}

#[test]
fn an_error_names_its_place_and_spoils_no_other_entry() {
    for (text, wanted) in [
        ("axiom: F\nangle: 20\nF → F[+F", "line 3, column 6: this [ is never closed"),
        ("axiom: F\nF -> F+F", "line 2, column 7: this turns"),
        ("axiom: F\nangle: wide", "line 2, column 8: the angle"),
        ("axiom: F\nF -> FF\nF -> F", "line 3, column 1: this letter already"),
        ("axiom: A(1)\nA(x) -> F(x * y)", "line 2, column 15: \"y\" is no parameter"),
        ("axiom: F\nF -> F>F", "line 2, column 7: this changes the step"),
        ("axiom: A\nB < A -> F", "neighbours"),
        ("axiom: F\nF -> F&F", "three dimensions"),
        ("a {\n axiom F\n}", "line 1, column 1: the entry that starts here has no Angle"),
        ("a {\n axiom F\n angle 22.5\n}", "line 3, column 8: the angle is the number of turns"),
        ("a {\n axiom F\n angle 4\n FF=F\n}", "line 4, column 2"),
    ] {
        assert_fails(read(text).remove(0).grammar, wanted);
    }
    let entries = read("cut {\n axiom F\nwhole {\n axiom F\n angle 4\n}");
    assert!(entries[0].grammar.is_err() && entries[1].name == "whole" && entries[1].grammar.is_ok());
    assert_eq!(entries[1].text, "whole {\n axiom F\n angle 4\n}\n");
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

/// An entry in Fractint's notation, from its lines with spaces between.
fn fractint(turns: u32, lines: &str) -> Grammar {
    grammar(&format!("a {{\nangle {turns}\naxiom {}\n}}", lines.replace(' ', "\n")))
}

#[test]
fn a_high_order_lies_on_the_limit() {
    for (turns, lines, order, size) in [
        (6, "F--F--F F=F+F--F+F", 5, "4 maps and 3 placements"),
        (4, "FX X=X+YF+ Y=-FX-Y", 15, "2 maps"),
        (4, "L L=+RF-LFL-FR+ R=-LF+RFR+FL-", 7, "4 maps"),
        (16, "X X=F[+X]F[-X]+X F=FF", 9, "3 maps and 2 fixed sets"),
        (16, "X X=F[@.6+!X][@.5--X]", 12, "2 maps and 1 fixed set"),
        (8, "F F=+!F!--@Q2@IQ2!F!+", 13, "2 maps"),
        (1, r"D D=D\70D/140D\70D", 6, "4 maps"),
        (6, "XF X=YF+XF+Y Y=XF-YF-X", 8, "3 maps"),
        (6, "XF X=YF+XF+Y Y=XF-YF-X", 9, "3 maps"),
        (3, "F F=FGF G=GGG", 6, "2 maps"),
        // It rests on a balance that rounding would upset.
        (12, "FR R=++!FRFU++FU++FU!---@Q3FU|-@IQ3!FRFU! U=!FRFU!|+@Q3FR@IQ3+++!FR--FR--FRFU!-- F=", 6, "14 maps"),
    ] {
        let own = fractint(turns, lines);
        let limit = own.limit(order).unwrap();
        let view = Viewport::fitting(limit.system.bounds().unwrap(), 100, 100, 0.1);
        let strokes = Drawing::new(&own, Some(order)).strokes();
        let drawn = lines_mask(
            strokes.map(|(line, _)| Line::new(limit.place.apply(line.p0), limit.place.apply(line.p1))),
            view,
        );
        let distance = hausdorff(&drawn, &attractor_mask(&limit.system.clone().into(), view).unwrap()).unwrap();
        assert!(distance < 2.5, "{lines}: {distance}");
        assert_eq!(limit.system.size_in_words(), size, "{lines}");
    }
}

#[test]
fn a_grammar_with_no_limit_says_why() {
    for (turns, lines, reason) in [
        (4, "X X=XX", "draws nothing"),
        (4, "F+F", "no letter is made of smaller copies"),
        (8, "F F=F[+F][-F]", "F holds a copy of itself that is no smaller"),
        (3599, "F F=F+F", "the turn that F leaves"),
        (4, "F F=FD+F", "both of the turtle's headings"),
        (5, "F F=F!|F", "turns about by less"),
        (4, "X X=FX+FY-FX-FY+ Y=-FX+FY-FX+FY F=", "proportions of X"),
        (4, &format!("F F={}", "F".repeat(9000)), "more than 8000 symbols"),
    ] {
        assert_fails(fractint(turns, lines).limit(3), reason);
    }
}

/// The modules of a word, each with its parameters' texts.
fn modules(word: &str) -> impl Iterator<Item = (&str, Vec<&str>)> {
    word.split(')')
        .filter_map(|module| module.trim().split_once('('))
        .map(|(name, rest)| (name, rest.split(", ").collect()))
}

/// Rewrites a parametric L-system as its header says, knowing nothing but its text.
fn expanded(text: &str, view: Viewport, size: f64) -> Mask {
    let rules: Vec<(&str, &str)> = text.lines().filter_map(|line| line.split_once("(a, b, c, d, e, f) -> ")).collect();
    let axiom = text.lines().find_map(|line| line.strip_prefix("axiom: ")).unwrap();
    let (mut waiting, mut mask) = (vec![(axiom, [0.0; 6])], Mask::new(view.width, view.height));
    let mut mark = |(x, y): (f64, f64)| mask.set(x as usize, y as usize);
    while let Some((word, values)) = waiting.pop() {
        for (name, parameters) in modules(word) {
            let value =
                |letter: char| "abcdef".find(letter).map_or(letter.to_string(), |at| format!("({})", values[at]));
            let numbers = std::array::from_fn(|at| {
                formula::number(&parameters[at].chars().map(value).collect::<String>()).unwrap()
            });
            let place = view.to_pixels.after(Map::new(numbers));
            match rules.iter().find(|rule| rule.0 == name) {
                Some(rule) if place.contractivity() * size > 1.5 => waiting.push((rule.1, numbers)),
                Some(_) => mark((place.e, place.f)),
                None => {
                    let figure = if name == "Square" { Figure::Square } else { Figure::Triangle };
                    FixedSet { figure, place }.points(1.0).for_each(|point| mark(point.into()));
                }
            }
        }
    }
    mask
}

#[test]
fn a_code_written_as_an_l_system_expands_to_the_same_picture() {
    for (id, size) in
        [("twig", 1.0), ("no-repeat", 1.0), ("penrose", 1.6), ("pythagoras-fir", 4.0), ("snowflake-outline", 1.0)]
    {
        let (code, text): (Code, _) = (preset(id), Document::from(preset(id)).export(Format::Lsystem).unwrap().text);
        let view = Viewport::fitting(code.system.bounds().unwrap(), 48, 48, 0.1);
        let distance = hausdorff(&expanded(&text, view, size), &attractor_mask(&code, view).unwrap()).unwrap();
        assert!(distance < 2.3, "{id}: {distance}");
        // It opens again, both as a drawing and as the code.
        let (opened, wanted) =
            (read_grammars(text.as_bytes()).remove(0).grammar.unwrap(), attractor_mask(&code, view).unwrap());
        let lines = Drawing::new(&opened, Some(opened.highest_within(400_000))).strokes().map(|(line, _)| line);
        assert!(id == "pythagoras-fir" || hausdorff(&lines_mask(lines, view), &wanted).unwrap() < 3.0, "{id}");
        let again = attractor_mask(&opened.limit(0).unwrap().system.into(), view).unwrap();
        assert!(hausdorff(&again, &wanted).unwrap() < 1.5, "{id}");
    }
}
