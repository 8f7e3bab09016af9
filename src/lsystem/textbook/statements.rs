//! Cutting a grammar's text into what it states, whether it comes from a book, a program or a dialog's fields.

const ARROWS: [&str; 8] = ["-->", "->", "=>", "::=", "→", "⟶", "⇒", "↦"];
const QUOTES: [char; 7] = ['"', '\'', '`', '“', '”', '‘', '’'];
/// What a program puts before a name.
const DECLARING: [&str; 8] = ["const", "let", "var", "int", "float", "double", "string", "final"];
/// A line with this many plain words is a sentence.
const SENTENCE: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Key {
    Axiom,
    Angle,
    LeftAngle,
    RightAngle,
    Heading,
    Order,
    LengthFactor,
    Seed,
    /// The letters that draw.
    Draw,
    /// Rules may follow on its line.
    Rules,
    /// It says nothing that the rules do not, or nothing of the drawing's form.
    Other,
}

/// Each key's names, without spaces and in lower case.
const KEYS: [(Key, &str); 11] = [
    (Key::Axiom, "axiom start initiator omega ω w premise root sentence initial initialstring startstring"),
    (Key::Angle, "angle delta δ θ theta α turn turnangle turningangle angleincrement rotation"),
    (Key::LeftAngle, "leftangle langle"),
    (Key::RightAngle, "rightangle rangle"),
    (Key::Heading, "heading startangle startingangle initialangle direction"),
    (Key::Order, "order n iterations iteration iters depth generations level levels derivationlength"),
    (Key::LengthFactor, "lengthfactor linelengthscalefactor scalefactor"),
    (Key::Seed, "seed randomseed"),
    (Key::Draw, "draw"),
    (Key::Rules, "rules rule productions production productionrules generator"),
    (
        Key::Other,
        "variables constants alphabet name title length len step steplength stepsize distance size width colour color",
    ),
];

/// A part of the text, and what is wrong with it.
pub type Fault<'a> = (&'a str, String);

/// A rule as it is written.
#[derive(Clone, Copy, Debug)]
pub struct Rule<'a> {
    /// Its letter, with any parameters.
    pub head: &'a str,
    pub condition: Option<&'a str>,
    pub chance: Option<f64>,
    pub word: &'a str,
}

#[derive(Debug)]
pub enum Statement<'a> {
    /// Its name as it is written, and its value.
    Setting(Key, &'a str, &'a str),
    /// A name for a number.
    Constant(&'a str, &'a str),
    Rule(Rule<'a>),
    /// A word with nothing to say what it is.
    Bare(&'a str),
    Sentence(&'a str),
}

/// The pieces of a text between the characters that `is_cut` accepts, outside round brackets.
pub fn pieces(text: &str, is_cut: impl Fn(char) -> bool) -> impl Iterator<Item = &str> {
    let mut depth = 0;
    text.split(move |own: char| {
        depth += i32::from(own == '(') - i32::from(own == ')');
        depth <= 0 && is_cut(own)
    })
}

fn unquoted(text: &str) -> &str {
    let text = text.trim();
    let inside = text.strip_prefix(QUOTES).and_then(|rest| rest.strip_suffix(QUOTES));
    inside.unwrap_or(text)
}

/// A number that can only be a chance: `0.6`, `(1/3)` or `60%`.
fn chance(text: &str) -> Option<f64> {
    let text = text.trim().trim_start_matches(['(', '-']).trim_end_matches([')', '-']).trim();
    let (digits, whole) = text.strip_suffix('%').map_or((text, 1.0), |digits| (digits, 100.0));
    let is_plain = digits.chars().all(|own| own.is_ascii_digit() || "./".contains(own));
    crate::ifs::formula::number(digits).ok().filter(|_| is_plain).map(|number| number / whole)
}

/// The same, where a whole number could be something else.
fn share(text: &str) -> Option<f64> {
    chance(text).filter(|own| *own <= 1.0 && text.contains(['.', '/', '%']))
}

/// A word without the chance that it ends or starts with.
fn without_chance(word: &str) -> (&str, Option<f64>) {
    let ends = [
        word.rsplit_once(':').and_then(|(word, own)| Some((word, chance(own)?))),
        word.rsplit_once([' ', '\t']).and_then(|(word, own)| Some((word, share(own)?))),
        word.split_once([' ', '\t']).and_then(|(own, word)| Some((word, share(own)?))),
    ];
    ends.into_iter().flatten().next().map_or((word, None), |(word, chance)| (word.trim(), Some(chance)))
}

fn rule_of(text: &str) -> Option<Rule<'_>> {
    let is_wrapped = text.starts_with('(') && pieces(text, |own| own == ')').count() == 2 && text.ends_with(')');
    let text = if is_wrapped { &text[1..text.len() - 1] } else { text };
    let is_letter = |left: &&str| unquoted(left).chars().count() == 1;
    let arrowed = ARROWS.iter().chain(&["="]).find_map(|arrow| text.split_once(arrow));
    let (left, right) = arrowed.or_else(|| text.split_once(':').filter(|(left, _)| is_letter(left)))?;
    let (word, mut chance) = without_chance(right.trim());
    let mut parts: Vec<&str> = left.split(':').map(str::trim).collect();
    // A label such as `p1:` comes first, and a condition follows only parameters.
    if parts.len() > 1 && !parts[0].contains('(') && !matches!(parts[..], [_, "*"]) {
        chance = chance.or(share(parts.remove(0)));
    }
    // The chance may stand on the arrow, as in `F (0.6) ->` and `F -0.6->`.
    let split =
        parts[0].char_indices().skip(1).take(4).find_map(|(at, _)| Some((&parts[0][..at], share(&parts[0][at..])?)));
    let head = unquoted(split.map_or(parts[0], |(head, _)| head));
    // `rules["F"] = …`
    let head = head.split_once('[').and_then(|(_, key)| key.strip_suffix(']')).map_or(head, unquoted);
    let condition = parts.get(1).copied().filter(|condition| *condition != "*");
    Some(Rule { head, condition, chance: chance.or(split.map(|(_, chance)| chance)), word: unquoted(word) })
}

fn setting_of(text: &str) -> Option<(Key, &str, &str)> {
    let key_of = |name: &str| {
        let words = name
            .split([' ', '\t', '_', '-', '"', '\'', '*'])
            .filter(|word| !DECLARING.iter().any(|own| own.eq_ignore_ascii_case(word)));
        let name = words.collect::<String>().to_lowercase();
        let name = name.split('(').next().unwrap_or_default();
        let is_numbered_rule =
            name.starts_with("rule") && name.trim_end_matches(|own: char| own.is_ascii_digit()) == "rule";
        KEYS.iter()
            .find(|(key, names)| names.split(' ').any(|own| own == name) || *key == Key::Rules && is_numbered_rule)
            .map(|(key, _)| *key)
    };
    let is_arrow = |value: &str| ARROWS.iter().any(|arrow| value.trim_start().starts_with(arrow));
    let signed = text.find([':', '=']).map(|at| text.split_at(at)).filter(|(_, value)| !is_arrow(value));
    let spaced = text.split_once([' ', '\t']).filter(|(_, value)| !is_arrow(value) && !is_sentence(text));
    let (key, name, value) =
        [signed, spaced].into_iter().flatten().find_map(|(name, value)| Some((key_of(name)?, name.trim(), value)))?;
    Some((key, name, unquoted(value.trim_start_matches([' ', '\t', ':', '=']))))
}

fn is_sentence(line: &str) -> bool {
    let is_word = |word: &&str| {
        let letters = word.trim_matches(|own: char| !own.is_alphabetic());
        letters.len() > 1 && letters.chars().all(char::is_alphabetic) && letters.contains(['a', 'e', 'i', 'o', 'u'])
    };
    line.split_whitespace().filter(is_word).count() >= SENTENCE && !ARROWS.iter().any(|arrow| line.contains(arrow))
}

fn without_comment(line: &str) -> &str {
    let is_start = |&(at, _): &(usize, &str)| line[..at].trim().is_empty() || line[..at].ends_with([' ', '\t']);
    let start =
        ["#", "//", "/*"].iter().filter_map(|mark| line.match_indices(mark).find(is_start)).map(|(at, _)| at).min();
    &line[..start.unwrap_or(line.len())]
}

/// Adds what one piece of a line states. The error is that piece.
fn add<'a>(piece: &'a str, statements: &mut Vec<Statement<'a>>) -> Result<(), &'a str> {
    // The braces of a dictionary.
    let mut piece = piece.trim().trim_start_matches(['{', '•', ' ']);
    if !piece.contains('{') {
        piece = piece.trim_end_matches(['}', ' ']);
    }
    match setting_of(piece) {
        _ if piece.is_empty() => {}
        Some((Key::Rules, _, rules)) => return add_rule(rules, statements),
        Some((key, name, value)) => statements.push(Statement::Setting(key, name, value)),
        None if piece.contains([':', '=']) || ARROWS.iter().any(|arrow| piece.contains(arrow)) => {
            return add_rule(piece, statements);
        }
        None => statements.push(Statement::Bare(unquoted(piece))),
    }
    Ok(())
}

fn add_rule<'a>(piece: &'a str, statements: &mut Vec<Statement<'a>>) -> Result<(), &'a str> {
    let piece = piece.strip_prefix('{').map_or(piece, |inside| inside.trim_end_matches('}')).trim();
    if !piece.is_empty() {
        let rule = rule_of(piece).ok_or(piece)?;
        let is_number = rule.word.contains('.') && rule.word.parse::<f64>().is_ok() && piece.contains('=');
        statements.push(if is_number { Statement::Constant(rule.head, rule.word) } else { Statement::Rule(rule) });
    }
    Ok(())
}

/// What each line states, or else the piece of it that is not understood.
pub fn statements(text: &str) -> impl Iterator<Item = Result<Vec<Statement<'_>>, &str>> {
    text.split(['\n', '\r']).map(move |line| {
        if let Some((name, value)) =
            line.trim().strip_prefix("#define").and_then(|rest| rest.trim().split_once([' ', '\t']))
        {
            return Ok(vec![Statement::Constant(name, without_comment(value).trim())]);
        }
        let (line, mut statements) = (without_comment(line).trim(), Vec::new());
        match setting_of(line) {
            // Its commas part the letters of a list.
            Some((key @ (Key::Other | Key::Draw), name, value)) if !value.contains(['=', ':']) => {
                statements.push(Statement::Setting(key, name, value))
            }
            None if is_sentence(line) && !line.contains('=') => statements.push(Statement::Sentence(line)),
            _ => {
                let is_decimal = |(_, value): (&str, &str)| value.trim_end_matches('°').parse::<u32>().is_ok();
                let has_decimal_comma = line.split_once(',').is_some_and(is_decimal);
                pieces(line, |own| own == ',' && !has_decimal_comma || own == ';')
                    .try_for_each(|piece| add(piece, &mut statements))?;
            }
        }
        Ok(statements)
    })
}
