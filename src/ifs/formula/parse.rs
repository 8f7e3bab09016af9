//! Reading formulas, by recursive descent.

use super::{Binary, COMPLEX_VARIABLES, Formula, MAX_DEPTH, MAX_NODES, NAMES, Node, Unary};

const SUPERSCRIPTS: [(char, f64); 3] = [('²', 2.0), ('³', 3.0), ('⁴', 4.0)];
/// In a complex formula, a word of only these letters is their product.
const FACTORS: &str = "zciπ";

/// Why a formula cannot be read, and where.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{cause}, at character {}", at + 1)]
pub struct FormulaError {
    /// The number of characters before the place.
    pub at: usize,
    /// What is wrong there.
    pub cause: String,
}

impl Formula {
    /// Reads a formula whose two variables have these names. With [`COMPLEX_VARIABLES`] it is a complex one.
    pub fn parse(text: &str, variables: [&str; 2]) -> Result<Self, FormulaError> {
        Self::parse_in(text, &variables)
    }

    /// The same for any number of variables. With more than two, only [`Self::value`] can work it out.
    pub(crate) fn parse_in(text: &str, variables: &[&str]) -> Result<Self, FormulaError> {
        let mut parser =
            Parser { text: text.chars().map(plain).collect(), at: 0, variables, nodes: Vec::new(), depth: 0 };
        parser.sum()?;
        if let Some(extra) = parser.peek() {
            return Err(parser.error(format!("\"{extra}\" is not expected")));
        }
        Self::new(parser.nodes)
            .ok_or(FormulaError { at: 0, cause: format!("the formula is more than {MAX_DEPTH} levels deep") })
    }
}

/// Reads a number as people type it: `0.5`, `0,5`, `1/3`, `sqrt(3)/2` or `−½`.
pub fn number(text: &str) -> Result<f64, FormulaError> {
    let one_comma = text.matches(',').count() == 1 && !text.contains('.');
    let has_pair = ["min", "max", "div", "atan2"].iter().any(|name| text.contains(name));
    let text = if one_comma && !has_pair { text.replace(',', ".") } else { text.to_owned() };
    Some(Formula::parse_in(&text, &[])?.value(&[]))
        .filter(|value| value.is_finite())
        .ok_or(FormulaError { at: 0, cause: "the value is not a finite number".into() })
}

/// Typographic signs as their plain twins, and letters in lower case.
fn plain(character: char) -> char {
    match character {
        '−' | '–' | '—' | '‐' => '-',
        '×' | '·' => '*',
        '÷' | '⁄' => '/',
        _ => character.to_ascii_lowercase(),
    }
}

struct Parser<'a> {
    text: Vec<char>,
    at: usize,
    variables: &'a [&'a str],
    nodes: Vec<Node>,
    depth: usize,
}

type Parsed = Result<(), FormulaError>;

impl Parser<'_> {
    fn error(&self, cause: impl Into<String>) -> FormulaError {
        FormulaError { at: self.at, cause: cause.into() }
    }

    fn peek(&mut self) -> Option<char> {
        self.take_while(char::is_whitespace);
        self.text.get(self.at).copied()
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> String {
        let taken: String = self.text[self.at..].iter().copied().take_while(|&character| wanted(character)).collect();
        self.at += taken.chars().count();
        taken
    }

    fn eat(&mut self, wanted: char) -> bool {
        let found = self.peek() == Some(wanted);
        self.at += usize::from(found);
        found
    }

    fn expect(&mut self, wanted: char) -> Parsed {
        if self.eat(wanted) { Ok(()) } else { Err(self.error(format!("\"{wanted}\" is missing"))) }
    }

    fn push(&mut self, node: Node) -> Parsed {
        self.nodes.push(node);
        if self.nodes.len() <= MAX_NODES {
            Ok(())
        } else {
            Err(self.error(format!("the formula has more than {MAX_NODES} parts")))
        }
    }

    fn is_complex(&self) -> bool {
        self.variables == COMPLEX_VARIABLES
    }

    /// Operands joined by operators, from the left.
    fn chain(&mut self, operator: fn(&mut Self) -> Option<Binary>, operand: fn(&mut Self) -> Parsed) -> Parsed {
        operand(self)?;
        while let Some(function) = operator(self) {
            operand(self)?;
            self.push(Node::Binary(function))?;
        }
        Ok(())
    }

    fn operator(&mut self, operators: [(char, Binary); 2]) -> Option<Binary> {
        operators.into_iter().find(|&(sign, _)| self.eat(sign)).map(|(_, function)| function)
    }

    fn sum(&mut self) -> Parsed {
        self.chain(|parser| parser.operator([('+', Binary::Add), ('-', Binary::Subtract)]), Self::product)
    }

    /// Textbooks write a complex product with no sign, as in "(1 + i)z", and any product with a root, as in "2√3".
    fn product(&mut self) -> Parsed {
        let operator = |parser: &mut Self| {
            let is_factor = parser.peek().is_some_and(|next| next.is_alphabetic() || next == '(');
            let implied = (is_factor && parser.is_complex() || parser.peek() == Some('√')).then_some(Binary::Multiply);
            implied.or_else(|| parser.operator([('*', Binary::Multiply), ('/', Binary::Divide)]))
        };
        self.chain(operator, Self::signed)
    }

    fn signed(&mut self) -> Parsed {
        self.depth += 1;
        // Brackets nest without deepening the tree, and a printed formula may need some at every level.
        if self.depth > 3 * MAX_DEPTH {
            return Err(self.error(format!("the formula is more than {MAX_DEPTH} levels deep")));
        }
        if self.eat('-') {
            self.signed()?;
            match self.nodes.last_mut() {
                Some(Node::Constant(value)) => *value = -*value,
                _ => self.push(Node::Unary(Unary::Negate))?,
            }
        } else if self.eat('+') {
            self.signed()?;
        } else if self.eat('√') {
            self.signed()?;
            self.push(Node::Unary(Unary::Sqrt))?;
        } else {
            self.atom()?;
            if self.eat('^') {
                self.signed()?;
                self.push(Node::Binary(Binary::Power))?;
            } else if let Some((_, power)) = SUPERSCRIPTS.into_iter().find(|&(sign, _)| self.eat(sign)) {
                self.push(Node::Constant(power))?;
                self.push(Node::Binary(Binary::Power))?;
            }
        }
        self.depth -= 1;
        Ok(())
    }

    fn atom(&mut self) -> Parsed {
        const FRACTIONS: [(char, f64); 5] = [('½', 0.5), ('⅓', 1.0 / 3.0), ('⅔', 2.0 / 3.0), ('¼', 0.25), ('¾', 0.75)];
        if let Some((_, value)) = FRACTIONS.into_iter().find(|&(sign, _)| self.eat(sign)) {
            return self.push(Node::Constant(value));
        }
        match self.peek() {
            Some('(') => {
                self.at += 1;
                self.sum()?;
                self.expect(')')
            }
            Some('0'..='9' | '.') => self.constant(),
            Some(letter) if letter.is_alphabetic() => self.named(),
            Some(other) => Err(self.error(format!("\"{other}\" is not expected"))),
            None => Err(self.error("a value is missing")),
        }
    }

    fn constant(&mut self) -> Parsed {
        let start = self.at;
        self.take_while(|character| character.is_ascii_digit() || character == '.');
        if let ['e', '0'..='9', ..] | ['e', '+' | '-', '0'..='9', ..] = self.text[self.at..] {
            self.at += 2;
            self.take_while(|character| character.is_ascii_digit());
        }
        let digits: String = self.text[start..self.at].iter().collect();
        let value = digits.parse().ok().filter(|value: &f64| value.is_finite());
        self.push(Node::Constant(value.ok_or(FormulaError { at: start, cause: "this is not a number".into() })?))?;
        // "2x" and "2(x + 1)" are products.
        if self.text.get(self.at).is_some_and(|&next| next.is_alphabetic() || next == '(') {
            self.signed()?;
            self.push(Node::Binary(Binary::Multiply))?;
        }
        Ok(())
    }

    fn named(&mut self) -> Parsed {
        let start = self.at;
        let mut word = self.take_while(|character| character.is_alphabetic() || character.is_ascii_digit());
        if self.is_complex() && word.chars().all(|letter| FACTORS.contains(letter)) {
            (word, self.at) = (self.text[start].into(), start + 1);
        }
        let name = match &*word {
            "i" if self.is_complex() => return self.push(Node::Imaginary),
            "e" if self.is_complex() => return self.push(Node::Constant(std::f64::consts::E)),
            "ρ" | "r" => "rho",
            "θ" | "t" => "theta",
            "ln" => "log",
            "π" | "pi" => return self.push(Node::Constant(std::f64::consts::PI)),
            other => other,
        };
        if let Some(index) = self.variables.iter().position(|&variable| variable == name) {
            return self.push(Node::Variable(index));
        }
        let Some(&(_, node)) = NAMES.iter().find(|(known, node)| *known == name && node.suits(self.is_complex()))
        else {
            let word: String = word.chars().take(20).collect();
            let cause = match self.variables {
                _ if self.is_complex() => format!("\"{word}\" is not z, c, i or a function of complex numbers"),
                [first, second] => format!("\"{word}\" is not {first}, {second} or a function"),
                _ => format!("\"{word}\" is not a number or a function"),
            };
            return Err(FormulaError { at: start, cause });
        };
        for opening in ['(', ','].into_iter().take(node.arity()) {
            self.expect(opening)?;
            self.sum()?;
        }
        self.expect(')')?;
        self.push(node)
    }
}
