//! What the names of columns and keys mean, and how numbers with those meanings make a map.

use std::f64::consts::TAU;
use std::str::FromStr;

use super::words;
use crate::format::Row;
use crate::ifs::Map;

/// A number's part in a map. The first four are the matrix, or else two scales and two angles.
pub type Role = usize;
/// The number of roles: the matrix, the shift, and the probability.
pub const ROLES: usize = 7;
pub const PROBABILITY: Role = 6;

/// The first four roles' names in each notation. Bars part the names of one role.
const MATRICES: [&str; 6] = [
    "a b c d",
    "a00|m00|w00|t00 a01|m01|w01|t01 a10|m10|w10|t10 a11|m11|w11|t11",
    "a11|m11|w11|t11 a12|m12|w12|t12 a21|m21|w21|t21 a22|m22|w22|t22",
    "xx|axx|mxx xy|axy|mxy yx|ayx|myx yy|ayy|myy",
    "a1|ax b1|bx a2|ay b2|by",
    "r|rx|sx|r1|s1|scalex|xscale|scalingx|xscaling|horizontalscale|scale|scaling|ratio|scalefactor|s \
     s|ry|sy|r2|s2|scaley|yscale|scalingy|yscaling|verticalscale \
     theta|theta1|thetax|rotationx|xrotation|anglex|xangle|rotx|horizontalrotation|rotation|angle|rot|rotate|turn|alpha|phi \
     phi|psi|theta2|thetay|rotationy|yrotation|angley|yangle|roty|verticalrotation|beta",
];
/// The notation of scales and angles. It may leave out the second of each, which is then the same as the first.
const POLAR: usize = MATRICES.len() - 1;
const SHIFTS: [&str; 14] = [
    "e f",
    "shiftx|xshift|translationx|xtranslation|translatex|transx|xtrans|offsetx|xoffset|movex|horizontalshift|horizontaltranslation \
     shifty|yshift|translationy|ytranslation|translatey|transy|ytrans|offsety|yoffset|movey|verticalshift|verticaltranslation",
    "tx ty",
    "dx dy",
    "h k",
    "cx|c1 cy|c2",
    "a02|m02|w02|t02 a12|m12|w12|t12",
    "a13|m13|w13|t13 a23|m23|w23|t23",
    "b0|t0|v0 b1|t1|v1",
    "b1|t1|v1|e1|d1 b2|t2|v2|e2|d2",
    "bx|ex|ox|vx by|ey|oy|vy",
    "x0 y0",
    "u v",
    "x y",
];
/// Words that an x or a y may follow or precede, to make one name.
const HALF_NAMES: &str = "scale scaling rotation angle rot shift translation translate trans offset move";

/// A name as it is looked up: whole, and without a map's number or index.
pub struct Name([String; 2]);

impl Name {
    pub fn new(text: &str) -> Self {
        let base = words::base(text.trim_end_matches('.')).trim_end();
        let spell = |text: &str| {
            let letters: String =
                text.chars().filter(|next| next.is_alphanumeric()).map(|next| next.to_ascii_lowercase()).collect();
            letters
                .replace("var", "")
                .replace(['θ', 'ϑ', 'Θ'], "theta")
                .replace(['φ', 'ϕ', 'Φ', 'ψ'], "phi")
                .replace('α', "alpha")
                .replace('β', "beta")
        };
        let bare = ["_i", "_j", "_k", "_n", "ᵢ", "_", "_list", "_deg", "_rad"]
            .iter()
            .fold(base, |rest, index| rest.strip_suffix(index).unwrap_or(rest));
        Self([spell(base), spell(bare.trim_end_matches(|last: char| last.is_ascii_digit()))])
    }

    pub fn spellings(self) -> [String; 2] {
        self.0
    }

    fn is(&self, name: &str) -> bool {
        self.0.iter().any(|own| own == name)
    }

    /// Whether it names probabilities.
    pub fn is_probability(&self) -> bool {
        let [_, bare] = &self.0;
        ["p", "pi", "pr", "ps", "cdf", "cump"].contains(&&**bare)
            || ["prob", "weight", "chance", "cumul"].iter().any(|part| bare.contains(part))
    }
}

/// Whether two words in a row are one name, as "scale x" is.
pub fn is_one_name(first: &str, second: &str) -> bool {
    let is_half = |word: &str| HALF_NAMES.split(' ').any(|half| half.eq_ignore_ascii_case(word));
    let is_axis = |word: &str| ["x", "y"].iter().any(|axis| axis.eq_ignore_ascii_case(word));
    is_half(first) && is_axis(second) || is_axis(first) && is_half(second)
}

/// The name of each of a map's six numbers in one text.
#[derive(Clone, Debug, PartialEq)]
pub struct Notation {
    names: [Option<String>; 6],
    pub is_polar: bool,
}

impl Notation {
    /// With these names for a to f.
    pub fn of(names: [String; 6]) -> Self {
        Self { names: names.map(Some), is_polar: false }
    }

    /// The notation that `names` are in. That of the text's own `legend` comes first.
    pub fn among(names: &[Name], legend: Option<&Self>) -> Option<Self> {
        let has = |wanted: &str| names.iter().any(|name| name.is(wanted));
        if let Some(legend) = legend.filter(|legend| legend.names.iter().flatten().all(|name| has(name))) {
            return Some(legend.clone());
        }
        let choose = |roles: &'static str, taken: &mut Vec<Option<&'static str>>| {
            for aliases in roles.split_whitespace() {
                taken.push(aliases.split('|').find(|alias| !taken.contains(&Some(alias)) && has(alias)));
            }
        };
        MATRICES.iter().enumerate().find_map(|(notation, matrix)| {
            let mut taken = Vec::new();
            choose(matrix, &mut taken);
            let is_polar = notation == POLAR;
            if (0..4).any(|role| taken[role].is_none() && !(is_polar && role % 2 == 1)) {
                return None;
            }
            SHIFTS.iter().find(|shift| {
                taken.truncate(4);
                choose(shift, &mut taken);
                taken[4..].iter().all(Option::is_some)
            })?;
            Some(Self { names: std::array::from_fn(|role| taken[role].map(str::to_owned)), is_polar })
        })
    }

    /// What a name stands for.
    pub fn role(&self, name: &Name) -> Option<Role> {
        let find = |spelling: &String| self.names.iter().position(|own| own.as_ref() == Some(spelling));
        name.0.iter().find_map(find).or(name.is_probability().then_some(PROBABILITY))
    }

    /// The name of one of a map's six numbers, unless the notation does without it.
    pub fn name(&self, role: Role) -> Option<&str> {
        self.names.get(role)?.as_deref()
    }
}

/// A map's numbers by role.
pub type Numbers = [Option<f64>; ROLES];

/// Whether the angles of these maps are in radians: none is beyond a turn, and some are no whole number.
pub fn are_radians<'a>(maps: impl Iterator<Item = &'a Numbers> + Clone) -> bool {
    let mut angles = maps.flat_map(|numbers| numbers[2..4].iter().flatten());
    angles.clone().all(|angle| angle.abs() <= TAU) && angles.any(|angle| angle.fract() != 0.0)
}

/// The map with these coefficients.
pub fn matrix_row(numbers: &Numbers) -> Row {
    (Map::new(std::array::from_fn(|role| numbers[role].unwrap_or_default() + 0.0)), numbers[PROBABILITY])
}

/// The map that scales x by r and turns it by θ, and scales y by s and turns it by φ.
pub fn polar_row(&[r, s, theta, phi, e, f, p]: &Numbers, in_radians: bool) -> Row {
    let column = |scale: Option<f64>, angle: Option<f64>| {
        let (sine, cosine) =
            libm::sincos(angle.map_or(0.0, |angle| if in_radians { angle } else { angle.to_radians() }));
        // So that a right angle gives 0, and 60° a half.
        [cosine, sine].map(|part| scale.unwrap_or_default() * ((part * 1e15).round() / 1e15))
    };
    let ([a, c], [d, b]) = (column(r, theta), column(s.or(r), phi.or(theta)));
    matrix_row(&[Some(a), Some(-b), Some(c), Some(d), e, f, p])
}

/// The order of a table's columns.
#[derive(Clone, Debug, PartialEq)]
pub struct Columns {
    /// What each column holds, if anything that is used.
    pub(super) roles: Vec<Option<Role>>,
    pub(super) notation: Notation,
}

impl Columns {
    /// The columns with these headings, if they make a map.
    pub(super) fn headed(names: &[Name], legend: Option<&Notation>) -> Option<Self> {
        let notation = Notation::among(names, legend)?;
        let mut roles: Vec<_> = names.iter().map(|name| notation.role(name)).collect();
        // A label's column may be headed "f" too, so a name that comes twice counts where it is nearest to the third.
        // Labels come first, so of two that are as near it is the later.
        let middle = roles.iter().position(|role| *role == Some(2))?;
        for role in 0..ROLES {
            let places = (0..roles.len()).rev().filter(|&at| roles[at] == Some(role));
            let nearest = places.min_by_key(|at| at.abs_diff(middle));
            (0..roles.len()).filter(|&at| Some(at) != nearest).for_each(|at| _ = roles[at].take_if(|own| *own == role));
        }
        Some(Self { roles, notation })
    }

    /// The usual order: a, b, c, d, e, f and p.
    pub(super) fn usual() -> Self {
        Self {
            roles: (0..ROLES).map(Some).collect(),
            notation: Notation::of(["a", "b", "c", "d", "e", "f"].map(String::from)),
        }
    }

    pub(super) fn has_probability(&self) -> bool {
        self.roles.contains(&Some(PROBABILITY))
    }

    /// A row's numbers by role. One more than there are columns is its probability.
    pub(super) fn sort(&self, row: &[f64]) -> Numbers {
        let mut numbers = [None; ROLES];
        numbers[PROBABILITY] = row.get(self.roles.len()).copied().filter(|_| !self.has_probability());
        self.roles
            .iter()
            .zip(row)
            .filter_map(|(role, number)| role.zip(Some(*number)))
            .for_each(|(role, number)| numbers[role] = Some(number));
        numbers
    }
}

impl FromStr for Columns {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let names: Vec<Name> = text.split([',', ' ']).filter(|name| !name.is_empty()).take(64).map(Name::new).collect();
        let is_used = |(name, role): (&Name, &Option<Role>)| role.is_some() || name.is("");
        Self::headed(&names, None).filter(|columns| names.iter().zip(&columns.roles).all(is_used)).ok_or(
            "name each column once, as in a,b,e,c,d,f or p,a,b,c,d,e,f or r,s,theta,phi,e,f, with _ for one to skip",
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn roles(headings: &str) -> Option<String> {
        let columns = Columns::headed(&headings.split(' ').map(Name::new).collect::<Vec<_>>(), None)?;
        Some(columns.roles.iter().map(|role| role.map_or('_', |role| b"abcdefp"[role] as char)).collect())
    }

    #[test]
    fn headings_are_understood_together() {
        for (headings, wanted) in [
            ("f A B C D E F p(i) note", "_abcdefp_"),
            ("a11 a12 b1 a21 a22 b2", "abecdf"),
            ("m00 m01 m02 m10 m11 m12", "abecdf"),
            ("a1 b1 c1 a2 b2 c2", "abecdf"),
            ("weight a_i b_i tx c_i d_i ty", "pabecdf"),
            ("h k θ φ r s", "efcdab"),
            ("scale angle x y", "acef"),
        ] {
            assert_eq!(roles(headings).as_deref(), Some(wanted), "{headings}");
        }
        assert_eq!(roles("a b c d e"), None);
    }

    #[test]
    fn a_turn_is_anticlockwise_and_a_right_angle_is_exact() {
        let (map, _) = polar_row(&[Some(0.5), None, Some(90.0), None, Some(1.0), Some(2.0), None], false);
        assert_eq!(map.coefficients(), [0.0, -0.5, 0.5, 0.0, 1.0, 2.0]);
    }
}
