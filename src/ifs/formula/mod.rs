//! Formulas in two variables, real or complex: expression trees, stored as arrays in postfix order.

mod complex;
mod parse;
mod print;

use std::ops::Range;

pub use complex::{COMPLEX_VARIABLES, Complex, complex_text, nth_root, unit};
pub use parse::{FormulaError, number};

/// The most nodes in a formula.
pub const MAX_NODES: usize = 400;
/// The deepest that a formula may nest.
pub const MAX_DEPTH: usize = 40;

/// A node of a formula. Its operands stand before it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Node {
    /// A number.
    Constant(f64),
    /// The imaginary unit, which only a complex formula has.
    Imaginary,
    /// The first or the second variable.
    Variable(usize),
    /// A function of one operand.
    Unary(Unary),
    /// A function of two.
    Binary(Binary),
}

/// The functions of one operand. `Root` and `Loga` are the mixed-IFS paper's; `Inv`, `Atanh`, `Psqrt`
/// and `Plog` the polar paper's. Those six are defined everywhere. The last four are for complex formulas.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs, reason = "`apply` defines each")]
pub enum Unary {
    Negate,
    Sin,
    Cos,
    Tanh,
    Exp,
    Log,
    Sqrt,
    Abs,
    Root,
    Loga,
    Inv,
    Atanh,
    Psqrt,
    Plog,
    Conj,
    Re,
    Im,
    Cbrt,
}

/// The functions of two operands. `Div` is the mixed-IFS paper's protected division.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs, reason = "`apply` defines each")]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Div,
    Min,
    Max,
    Atan2,
}

/// The functions that are written by name.
const NAMES: [(&str, Node); 21] = [
    ("sin", Node::Unary(Unary::Sin)),
    ("cos", Node::Unary(Unary::Cos)),
    ("tanh", Node::Unary(Unary::Tanh)),
    ("exp", Node::Unary(Unary::Exp)),
    ("log", Node::Unary(Unary::Log)),
    ("sqrt", Node::Unary(Unary::Sqrt)),
    ("abs", Node::Unary(Unary::Abs)),
    ("root", Node::Unary(Unary::Root)),
    ("loga", Node::Unary(Unary::Loga)),
    ("inv", Node::Unary(Unary::Inv)),
    ("atanh", Node::Unary(Unary::Atanh)),
    ("psqrt", Node::Unary(Unary::Psqrt)),
    ("plog", Node::Unary(Unary::Plog)),
    ("conj", Node::Unary(Unary::Conj)),
    ("re", Node::Unary(Unary::Re)),
    ("im", Node::Unary(Unary::Im)),
    ("cbrt", Node::Unary(Unary::Cbrt)),
    ("div", Node::Binary(Binary::Div)),
    ("min", Node::Binary(Binary::Min)),
    ("max", Node::Binary(Binary::Max)),
    ("atan2", Node::Binary(Binary::Atan2)),
];

impl Unary {
    #[inline]
    fn apply(self, x: f64) -> f64 {
        match self {
            Self::Negate => -x,
            Self::Sin => libm::sin(x),
            Self::Cos => libm::cos(x),
            Self::Tanh => libm::tanh(x),
            Self::Exp => libm::exp(x),
            Self::Log => libm::log(x),
            Self::Sqrt => x.sqrt(),
            Self::Abs => x.abs(),
            Self::Root => x.abs().sqrt(),
            Self::Loga => libm::log(1.0 + x.abs()),
            Self::Inv if x.abs() > 1.0 => 1.0 / x,
            Self::Inv => x,
            Self::Atanh => libm::atanh(x.clamp(-0.999_999, 0.999_999)),
            Self::Psqrt => x.abs().sqrt().copysign(x),
            Self::Plog if x == 0.0 => 0.0,
            Self::Plog => libm::log(x.abs()) * x.signum(),
            Self::Conj | Self::Re => x,
            Self::Im => 0.0,
            Self::Cbrt => libm::cbrt(x),
        }
    }
}

impl Binary {
    #[inline]
    fn apply(self, x: f64, y: f64) -> f64 {
        match self {
            Self::Add => x + y,
            Self::Subtract => x - y,
            Self::Multiply => x * y,
            Self::Divide => x / y,
            Self::Power => libm::pow(x, y),
            Self::Div => x / (0.0001 + y.abs()),
            Self::Min => x.min(y),
            Self::Max => x.max(y),
            Self::Atan2 => libm::atan2(x, y),
        }
    }
}

impl Node {
    /// The number of operands.
    pub fn arity(self) -> usize {
        match self {
            Self::Constant(_) | Self::Imaginary | Self::Variable(_) => 0,
            Self::Unary(_) => 1,
            Self::Binary(_) => 2,
        }
    }

    /// Whether a function may be named in a complex formula, or else in a real one.
    fn suits(self, is_complex: bool) -> bool {
        use Unary::*;
        match self {
            Self::Unary(Sin | Cos | Exp | Log | Sqrt | Abs) => true,
            Self::Unary(Conj | Re | Im | Cbrt) => is_complex,
            _ => !is_complex,
        }
    }
}

/// A well-formed expression within the limits on size and depth.
#[derive(Clone, Debug, PartialEq)]
pub struct Formula(Vec<Node>);

impl Formula {
    /// The formula with these nodes, if they make exactly one tree, within the limits.
    pub fn new(nodes: Vec<Node>) -> Option<Self> {
        let mut depths: Vec<usize> = Vec::new();
        for node in &nodes {
            let operands = depths.len().checked_sub(node.arity())?;
            let depth = 1 + depths.drain(operands..).max().unwrap_or(0);
            depths.push(depth);
        }
        let finite = nodes.iter().all(|node| !matches!(node, Node::Constant(value) if !value.is_finite()));
        (matches!(depths[..], [depth] if depth <= MAX_DEPTH) && nodes.len() <= MAX_NODES && finite)
            .then_some(Self(nodes))
    }

    /// The nodes, in postfix order.
    pub fn nodes(&self) -> &[Node] {
        &self.0
    }

    /// Whether it depends on the first variable, or on the second.
    pub fn uses_variable(&self, index: usize) -> bool {
        self.0.contains(&Node::Variable(index))
    }

    /// The nodes of the subtree whose top is node `top`.
    pub fn subtree(&self, top: usize) -> Range<usize> {
        let (mut start, mut wanted) = (top + 1, 1);
        while wanted > 0 {
            start -= 1;
            wanted = wanted - 1 + self.0[start].arity();
        }
        start..top + 1
    }

    /// Its value for one set of variables. It is NaN if one is missing.
    pub(crate) fn value(&self, variables: &[f64]) -> f64 {
        let (mut stack, mut height) = ([0.0; MAX_DEPTH + 1], 0);
        for &node in &self.0 {
            height -= node.arity();
            stack[height] = match node {
                Node::Constant(value) => value,
                Node::Imaginary => f64::NAN,
                Node::Variable(index) => variables.get(index).copied().unwrap_or(f64::NAN),
                Node::Unary(function) => function.apply(stack[height]),
                Node::Binary(function) => function.apply(stack[height], stack[height + 1]),
            };
            height += 1;
        }
        stack[0]
    }

    /// Evaluates at a batch of points, a node at a time, and leaves the values on the end of `stack`.
    /// They may be infinite or NaN.
    pub fn evaluate(&self, variables: [&[f64]; 2], stack: &mut Vec<f64>) {
        let count = variables[0].len();
        for &node in &self.0 {
            let end = stack.len();
            match node {
                Node::Constant(value) => stack.resize(end + count, value),
                Node::Imaginary => stack.resize(end + count, f64::NAN),
                Node::Variable(index) => stack.extend_from_slice(variables[index]),
                Node::Unary(function) => stack[end - count..].iter_mut().for_each(|x| *x = function.apply(*x)),
                Node::Binary(function) => {
                    let (left, right) = stack[end - 2 * count..].split_at_mut(count);
                    left.iter_mut().zip(right).for_each(|(x, y)| *x = function.apply(*x, *y));
                    stack.truncate(end - count);
                }
            }
        }
    }
}
