//! Rewriting LaTeX as the plain text that means the same. Other text passes through.

/// Ends a row without ending a line.
pub const ROW_END: char = '\u{2029}';
/// Ends a line without ending a row.
pub const LINE_END: char = '\u{2028}';

/// Commands whose argument is only dressed up.
const STYLES: &str = "textbf textit text textrm texttt emph mathbf mathrm mathit mathsf bm boldsymbol vec num \
    operatorname mbox hbox caption";
/// Commands that say nothing about the maps.
const SPACES: &str = "hline toprule midrule bottomrule quad qquad centering displaystyle nonumber notag big \
    Big bigl bigr Bigl Bigr bigg left right item circ degree";
/// The same, with an argument to drop.
const ASIDES: &str = "label cline cmidrule tag phantom hphantom hspace vspace";

/// What to write when a brace closes.
#[derive(Clone, Copy)]
enum Ending {
    Write(&'static str),
    /// A second argument follows, with this before it and this after it.
    Then(&'static str, &'static str),
}

/// The text, with each line in its place.
pub fn plain(text: &str) -> String {
    if !text.contains('\\') {
        return text.replace('$', "").replace("{,}", ",");
    }
    // A formula that is copied from Wikipedia comes twice: flattened, and then as its source.
    let lines: Vec<&str> =
        text.split('\n').map(|line| line.find("{\\displaystyle").map_or(line, |at| &line[at..])).collect();
    let text = lines.join("\n").replace('$', "").replace("{,}", ",");
    // Braces only group, where there is no doubt that the text is LaTeX.
    let is_surely_latex = ["\\begin{", "\\left", "\\frac"].iter().any(|command| text.contains(command));
    let mut writer = Writer { rest: &text, plain: String::new(), endings: Vec::new() };
    while let Some(character) = writer.next() {
        match character {
            '\\' => writer.command(),
            '{' if is_surely_latex && !writer.plain.ends_with(['_', '^'])
                || writer.rest.starts_with("\\displaystyle") =>
            {
                writer.endings.push(Ending::Write(""))
            }
            '{' => {
                writer.plain.push('{');
                writer.endings.push(Ending::Write("}"));
            }
            '}' => {
                let ending = writer.endings.pop().unwrap_or(Ending::Write("}"));
                writer.end(ending);
            }
            '^' if writer.rest.starts_with("\\circ") || writer.skip("{\\circ}") => {}
            '^' if writer.skip("\\prime") || writer.skip("{\\prime}") => writer.plain.push('\''),
            '&' if writer.rest.trim_start_matches(' ').starts_with('=') => {}
            '&' if writer.plain.trim_end_matches(' ').ends_with('=') => {}
            '~' => writer.plain.push(' '),
            other => writer.plain.push(other),
        }
    }
    writer.plain
}

struct Writer<'a> {
    rest: &'a str,
    plain: String,
    endings: Vec<Ending>,
}

impl<'a> Writer<'a> {
    fn next(&mut self) -> Option<char> {
        let character = self.rest.chars().next()?;
        self.rest = &self.rest[character.len_utf8()..];
        Some(character)
    }

    fn skip(&mut self, wanted: &str) -> bool {
        self.rest.strip_prefix(wanted).inspect(|rest| self.rest = rest).is_some()
    }

    /// Takes a short argument between `open` and `close`, if there is one on this line.
    fn aside(&mut self, open: char, close: char) -> &'a str {
        const LONGEST: usize = 80;
        let Some(inside) = self.rest.strip_prefix(open) else { return "" };
        let mut depth = 1;
        let end = inside.char_indices().take(LONGEST).take_while(|(_, next)| *next != '\n').find(|&(_, next)| {
            depth += i32::from(next == open) - i32::from(next == close);
            depth == 0
        });
        end.map_or("", |(at, _)| {
            self.rest = &inside[at + 1..];
            &inside[..at]
        })
    }

    /// Starts an argument, which is in braces or is one character.
    fn argument(&mut self, start: &str, ending: Ending) {
        self.plain += start;
        self.rest = self.rest.trim_start_matches(' ');
        if self.skip("{") {
            self.endings.push(ending);
        } else {
            if self.rest.starts_with(char::is_alphanumeric) {
                let single = self.next();
                self.plain.extend(single);
            }
            self.end(ending);
        }
    }

    fn end(&mut self, ending: Ending) {
        match ending {
            Ending::Write(text) => self.plain += text,
            Ending::Then(between, after) => self.argument(between, Ending::Write(after)),
        }
    }

    /// Joins what comes to the formula before it, which may be on an earlier line.
    fn run_on(&mut self) {
        let end = self.plain.trim_end_matches([' ', '\t', '\n']).len();
        if self.plain[..end].ends_with([']', ')']) {
            let gap = self.plain.split_off(end);
            self.plain.extend(gap.chars().map(|space| if space == '\n' { LINE_END } else { ' ' }));
        }
    }

    fn command(&mut self) {
        let name = &self.rest[..self.rest.find(|next: char| !next.is_ascii_alphabetic()).unwrap_or(self.rest.len())];
        self.rest = &self.rest[name.len()..];
        let is_in = |names: &str| names.split_whitespace().any(|known| known == name);
        match name {
            "" if self.rest.starts_with('\n') => {}
            "" => match self.next() {
                Some('\\') => {
                    self.aside('[', ']');
                    self.plain.push(ROW_END);
                }
                Some('%') => self.plain.push('%'),
                _ => self.plain.push(' '),
            },
            "begin" | "end" => self.environment(name == "begin"),
            "frac" | "tfrac" | "dfrac" | "nicefrac" => self.argument("((", Ending::Then(")/(", "))")),
            "binom" => self.argument("[", Ending::Then(",", "]")),
            "sqrt" => self.argument("sqrt(", Ending::Write(")")),
            "bar" | "overline" => self.argument(" conj(", Ending::Write(")")),
            "cos" | "sin" | "tan" | "exp" => self.plain.extend([" ", name, " "]),
            "cdot" | "times" => self.plain.push('*'),
            "mapsto" | "to" | "rightarrow" | "gets" | "leftarrow" => self.plain.push('='),
            "cr" => self.plain.push(ROW_END),
            "left" => self.run_on(),
            // The space that ends such a switch is none in the formula.
            "bf" | "rm" | "it" => self.rest = self.rest.trim_start_matches(' '),
            _ if is_in(STYLES) => self.argument("", Ending::Write("")),
            _ if is_in(SPACES) => self.plain.push(' '),
            _ if is_in(ASIDES) => drop(self.aside('{', '}')),
            _ => self.plain += name,
        }
    }

    fn environment(&mut self, begins: bool) {
        let name = self.aside('{', '}');
        if begins && (name == "array" || name.starts_with("tab")) {
            self.aside('[', ']');
            self.aside('{', '}');
        }
        match (name.contains("matrix") || name == "array", begins) {
            (true, true) => {
                self.run_on();
                self.plain.push('[');
            }
            (true, false) => self.plain.push(']'),
            (false, _) => self.plain.push(ROW_END),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::plain;

    #[test]
    fn commands_become_plain_arithmetic() {
        assert_eq!(plain(r"$\frac{\sqrt{3}}{2}\mathbf{x}+\tfrac12$"), "((sqrt(3))/(2))x+((1)/(2))");
        assert_eq!(plain(r"\left(\begin{array}{c} 1 \\[2pt] 2 \end{array}\right)"), "([ 1 \u{2029} 2 ] )");
    }
}
