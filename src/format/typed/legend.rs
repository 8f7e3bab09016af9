//! A formula in letters, which tells what each letter or column stands for: `x' = ax + by + c`, `w[k][0] * x + …`,
//! or a matrix of letters.

use super::roles::{Name, Notation, PROBABILITY, Role};
use super::tokens::Token;
use super::tree::{Item, List, Node};
use super::words;

/// What a text's formula says.
pub enum Legend {
    /// The names of a to f.
    Letters([String; 6]),
    /// The indices of a to f within a row.
    Places([usize; 6]),
}

/// The symbols of one coordinate's formula: x's, y's, and the constant.
type Half = [String; 3];

impl Legend {
    /// The first in any of these trees.
    pub fn find(trees: [&List; 2]) -> Option<Self> {
        trees.into_iter().find_map(|tree| {
            let mut halves = Vec::new();
            gather(tree, &mut halves);
            halves.windows(2).find_map(|pair| Self::of(&pair[0], &pair[1]))
        })
    }

    fn of([a, b, e]: &Half, [c, d, f]: &Half) -> Option<Self> {
        fn distinct<T: PartialEq>(all: [T; 6]) -> Option<[T; 6]> {
            (1..6).all(|at| !all[..at].contains(&all[at])).then_some(all)
        }
        let symbols = [a, b, c, d, e, f];
        let places = symbols.map(|symbol| words::last_index(symbol).filter(|&index| index <= 7));
        let names = symbols.map(|symbol| Name::new(symbol).spellings());
        let letters = |spelling: usize| distinct(names.each_ref().map(|name| name[spelling].clone()));
        letters(1).or_else(|| letters(0)).map(Self::Letters).or_else(|| {
            places
                .iter()
                .all(Option::is_some)
                .then(|| distinct(places.map(Option::unwrap_or_default)))?
                .map(Self::Places)
        })
    }

    pub fn notation(&self) -> Option<Notation> {
        if let Self::Letters(names) = self { Some(Notation::of(names.clone())) } else { None }
    }

    /// The roles of a bare table's columns. Single letters are taken to be in the order of the alphabet.
    pub fn roles(&self, starts_with_probability: bool) -> Option<Vec<Option<Role>>> {
        let places = match self {
            Self::Letters(names) if names.iter().all(|name| name.len() == 1) => names
                .each_ref()
                .map(|name| names.iter().filter(|other| *other < name).count() + usize::from(starts_with_probability)),
            Self::Letters(_) => return None,
            Self::Places(places) if places.contains(&0) => *places,
            Self::Places(places) => {
                places.map(|place| place - usize::from(places.contains(&7) || !starts_with_probability))
            }
        };
        let roles = (0..=*places.iter().max()?).map(|column| places.iter().position(|&place| place == column));
        let roles: Vec<_> = roles.map(|role| role.or(Some(PROBABILITY))).collect();
        (roles.len() <= 7).then_some(roles)
    }
}

fn gather(list: &List, halves: &mut Vec<Half>) {
    for row in &list.rows {
        let sums = row.split(|item| item.is_border() || item.is_assign());
        for terms in sums.map(|sum| sum.split(|item| item.is(&Token::Mark('+'))).collect::<Vec<_>>()) {
            halves.extend(terms.windows(3).find_map(half_of));
        }
        let mut square: Option<[Option<String>; 4]> = None;
        for item in row {
            let Node::List(inner) = &item.node else { continue };
            match (&letters_of(inner)[..], square.take()) {
                ([[a, b, e], [c, d, f], ..], _) if e.is_some() => push_all(halves, [a, b, e, c, d, f]),
                ([[a, b, None], [c, d, None]], _) => square = Some([a, b, c, d].map(Clone::clone)),
                ([[e, f, None]], Some([a, b, c, d])) => push_all(halves, [&a, &b, e, &c, &d, f]),
                (_, waiting) => {
                    square = waiting;
                    gather(inner, halves);
                }
            }
        }
    }
}

fn push_all(halves: &mut Vec<Half>, symbols: [&Option<String>; 6]) {
    let [a, b, e, c, d, f] = symbols.map(|symbol| symbol.clone().unwrap_or_default());
    halves.extend([[a, b, e], [c, d, f]]);
}

/// The first rows of a small matrix, for as long as they are two or three symbols each.
fn letters_of(list: &List) -> Vec<[Option<String>; 3]> {
    let symbols = |row: &[Item]| {
        let items: Vec<&Item> = row.iter().filter(|item| !item.is_border()).take(4).collect();
        let is_symbol =
            |item: &&Item| item.word().is_some_and(|word| words::axis(word).is_none() || word.starts_with('t'));
        (matches!(items.len(), 2 | 3) && items.iter().all(is_symbol))
            .then(|| [0, 1, 2].map(|at| Some(items.get(at)?.word()?.into())))
    };
    let inner =
        |item: &Item| if let Node::List(List { rows, .. }) = &item.node { symbols(rows.first()?) } else { None };
    let nested: Vec<_> = list.entries().take(3).map_while(inner).collect();
    if nested.is_empty() { list.rows.iter().take(3).map_while(|row| symbols(row)).collect() } else { nested }
}

/// Three terms, in any order, as a symbol times x, a symbol times y, and a symbol alone.
fn half_of(terms: &[&[Item]]) -> Option<Half> {
    let mut half = [None, None, None];
    for (index, term) in terms.iter().enumerate() {
        let names: Vec<&str> =
            term.iter().filter(|item| !item.is(&Token::Mark('*'))).map(|item| item.word().unwrap_or("")).collect();
        // Other words may lead up to the first term, and follow the last.
        let reach = |length: usize| match index {
            0 => names.get(names.len().checked_sub(length)?..),
            1 => Some(&names[..]).filter(|names| names.len() == length),
            _ => names.get(..length),
        };
        let product = |pair: &[&str]| match pair.iter().map(|name| words::axis(name)).collect::<Vec<_>>()[..] {
            [None, Some(axis)] => Some((axis, pair[0].to_owned())),
            [Some(axis), None] if term.iter().any(|item| item.is(&Token::Mark('*'))) => {
                Some((axis, pair[1].to_owned()))
            }
            _ => None,
        };
        let (place, symbol) = reach(2).and_then(product).or_else(|| {
            let word = *reach(1)?.first()?;
            Some(glued(word).filter(|(axis, _)| half[*axis].is_none()).unwrap_or((2, word.into())))
        })?;
        half[place] = Some(symbol).filter(|symbol| !symbol.is_empty());
    }
    let [x, y, constant] = half;
    Some([x?, y?, constant?])
}

/// The axis and the symbol of a product that is written as one word, such as `ax` or `b_iy_n`.
fn glued(word: &str) -> Option<(usize, String)> {
    let at = word.find(['x', 'y']).filter(|&at| at > 0)?;
    Some((words::axis(&word[at..])?, word[..at].into()))
}
