//! Setting a puzzle, handing in answers, and marking them.

use ifs_playground::ifs::presets;
use ifs_playground::teaching::{Mark, Puzzle, marks_csv};
use ifs_playground::{Code, Document};
use proptest::prelude::*;

use crate::support::{assert_fails, code_of, for_all, preset};

const SITE: &str = "https://example.org/ifs/#";

fn link(puzzle: &Puzzle, code: &Code, name: &str) -> String {
    format!("{SITE}{}", puzzle.hand_in(code.system.clone(), name))
}

fn marks(puzzle: &Puzzle, text: &str) -> Vec<Mark> {
    puzzle.answers_in(text).unwrap().into_iter().map(|answer| puzzle.mark(answer)).collect()
}

/// Each mark's name, and whether it is solved or else its note.
fn summary(puzzle: &Puzzle, text: &str) -> Vec<String> {
    let outcome = |mark: &Mark| mark.score.map_or(mark.answer.note.clone(), |score| score.is_solved.to_string());
    marks(puzzle, text)
        .iter()
        .map(|mark| format!("{} {}: {}", mark.answer.line, mark.answer.name, outcome(mark)))
        .collect()
}

#[test]
fn the_setters_own_maps_get_full_marks_and_what_cannot_be_built_is_refused() {
    for code in presets::all().map(|preset| preset.code()) {
        match Puzzle::set(&code) {
            Ok(puzzle) => {
                assert!(code.system.is_plain() && puzzle.score(&code.system).unwrap().iou > 0.99, "{:?}", code.name)
            }
            Err(error) => {
                assert!(!code.system.is_plain() && error.to_string().contains("tools make only"), "{:?}", code.name)
            }
        }
    }
    assert_fails(Puzzle::set(&preset("pythagoras")), "a fixed set");
    assert_fails(Puzzle::set(&code_of(&[[0.5, 0.0, 0.0, 0.5, 1.0, 0.0]])), "it is a point");
    assert_fails(Puzzle::set(&code_of(&[[0.1, 0.0, 0.0, 0.1, 1.0, 0.0]; 65])), "at most 64 maps");
}

#[test]
fn answers_are_found_in_mail_as_it_comes_and_every_link_that_cannot_be_marked_is_named() {
    let (gasket, koch) = (preset("gasket"), preset("koch"));
    let (puzzle, other) =
        (Puzzle::set(&gasket).unwrap(), Puzzle::from_link("https://example.org/#puzzle/koch").unwrap());
    let right = |name| link(&puzzle, &gasket, name);
    let (wrapped, cut) = (right("Wrapped"), right("Lost"));
    let text = [
        format!("Here is mine: <{}>. Thanks", right("Plain")),
        format!("> {}\r\n> {}", &wrapped[..70], &wrapped[70..]),
        format!("From a phone: {}", &cut[..90]),
        format!("{} and {}", link(&puzzle, &koch, "Wrong"), link(&other, &koch, "Elsewhere")),
        format!("https://mail.example.org/?url={}&x=1", right("Escaped").replace('#', "%23")),
        format!("{SITE}{}", Document::from(gasket.clone()).to_link()),
        link(&puzzle, &preset("pythagoras"), "Forged"),
        include_str!("../samples/puzzle-1.link").trim().into(),
        "motifs1-2 are no links".into(),
    ];
    let found = summary(&puzzle, &text.join("\n"));
    let wanted = [
        "1 Plain: true",
        "2 Wrapped: true",
        "4 From a phone: The link is cut off",
        "5 Wrong: false",
        "5 Elsewhere: It answers another puzzle",
        "6 Escaped: true",
        "7 Sierpinski gasket: This link was not made by Hand in",
        "8 Forged: It cannot be scored",
    ];
    assert!(
        found.len() == wanted.len() && found.iter().zip(wanted).all(|(own, start)| own.starts_with(start)),
        "{found:#?}"
    );
}

#[test]
fn names_stay_text_in_a_spreadsheet() {
    let (gasket, names) = (preset("gasket"), ["=1+1", " @SUM(A1)", "-2", "007", "Zoë \"Z\",\nB", "\t+x"]);
    let puzzle = Puzzle::set(&gasket).unwrap();
    let csv = marks_csv(&marks(&puzzle, &names.map(|name| link(&puzzle, &gasket, name)).join(" ")));
    let cells: Vec<&str> =
        csv.lines().skip(1).map(|row| row.strip_suffix(",yes,100.0,0.0,3,1,\"\"").unwrap()).collect();
    assert_eq!(cells, [r#""'=1+1""#, r#""'@SUM(A1)""#, r#""'-2""#, r#""'007""#, r#""Zoë ""Z"", B""#, r#""'+x""#]);
}

#[test]
fn an_answer_that_is_cut_anywhere_is_never_scored_and_spoils_no_other() {
    let (gasket, puzzle) = (preset("gasket"), Puzzle::set(&preset("gasket")).unwrap());
    let whole = link(&puzzle, &gasket, "Whole");
    for_all(
        40,
        (SITE.len() + 5..whole.len() - 1, "[ \n][a-z \n>é%#]{0,40} "),
        |(length, between): (usize, String)| {
            let answers = puzzle.answers_in(&format!("{}{between}{whole}", &whole[..length])).unwrap();
            assert_eq!(answers.iter().map(|answer| answer.code.is_some()).collect::<Vec<_>>(), [false, true]);
        },
    );
    for_all(200, any::<String>(), |text| {
        assert!(puzzle.answers_in(&format!("{text}#ifs1-{text}")).unwrap()[0].code.is_none())
    });
}

#[test]
fn the_frozen_answer_solves_the_frozen_puzzle() {
    let puzzle = Puzzle::from_link(include_str!("../samples/puzzle-1.link")).unwrap();
    assert_eq!(summary(&puzzle, include_str!("../samples/answer-1.link")), ["1 A student: true"]);
    assert_fails(Puzzle::from_link(include_str!("../samples/answer-1.link")), "not a puzzle's link");
}
