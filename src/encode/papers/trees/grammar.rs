//! Growing, crossing and mutating formulas.

use kurbo::Point;
use rand::RngExt;
use rand::seq::IndexedRandom;
use rand_pcg::Pcg32;

use crate::ifs::formula::{Binary, Formula, Node, Unary};
use crate::ifs::{Map, Warp, WarpKind};

/// The deepest that a new formula grows.
const DEPTH: usize = 4;
/// Crossover makes no formula with more nodes. The papers set no limit, and report no need of one.
const MOST_NODES: usize = 48;

/// The parts that formulas are made of.
#[derive(Clone, Copy)]
pub struct Grammar {
    pub(in crate::encode) functions: &'static [Node],
    /// Constants run from this to 1.
    least_constant: f64,
}

const fn unary(function: Unary) -> Node {
    Node::Unary(function)
}

const fn binary(function: Binary) -> Node {
    Node::Binary(function)
}

/// The mixed-IFS paper's set.
pub const MIXED: Grammar = Grammar {
    functions: &[
        binary(Binary::Add),
        binary(Binary::Subtract),
        binary(Binary::Multiply),
        binary(Binary::Div),
        unary(Unary::Sin),
        unary(Unary::Cos),
        unary(Unary::Root),
        unary(Unary::Loga),
    ],
    least_constant: 0.0,
};

/// The polar paper's set.
pub const POLAR: Grammar = Grammar {
    functions: &[
        binary(Binary::Add),
        binary(Binary::Subtract),
        binary(Binary::Multiply),
        binary(Binary::Divide),
        unary(Unary::Negate),
        unary(Unary::Inv),
        unary(Unary::Cos),
        unary(Unary::Sin),
        unary(Unary::Atanh),
        unary(Unary::Psqrt),
        unary(Unary::Plog),
    ],
    least_constant: -1.0,
};

/// A constant with four decimals, so that formulas stay readable.
pub fn short(value: f64) -> Node {
    Node::Constant((value * 1e4).round() / 1e4 + 0.0)
}

impl Grammar {
    /// A random constant.
    pub fn constant(self, random: &mut Pcg32) -> Node {
        short(random.random_range(self.least_constant..1.0))
    }

    /// A random formula. Each node is drawn evenly from the functions, the two variables and a
    /// constant, until the depth allows only those three.
    pub fn grow(self, random: &mut Pcg32) -> Formula {
        let mut nodes = Vec::new();
        self.grow_into(&mut nodes, DEPTH, random);
        Formula::new(nodes).expect("a grown formula is whole and shallow")
    }

    fn grow_into(self, nodes: &mut Vec<Node>, depth: usize, random: &mut Pcg32) {
        let node = match random.random_range(0..if depth > 1 { 3 + self.functions.len() } else { 3 }) {
            variable @ (0 | 1) => Node::Variable(variable),
            2 => self.constant(random),
            function => self.functions[function - 3],
        };
        (0..node.arity()).for_each(|_| self.grow_into(nodes, depth - 1, random));
        nodes.push(node);
    }

    /// A random map of the unit square, which may well not contract.
    pub fn mixed_map(self, random: &mut Pcg32) -> Warp {
        Warp { kind: WarpKind::Mixed, formulas: [self.grow(random), self.grow(random)], domain: Map::IDENTITY }
    }

    /// A random polar map about `centre`, whose F is multiplied by `k` inside the tanh.
    pub fn polar_map(self, centre: Point, k: f64, random: &mut Pcg32) -> Warp {
        polar(centre, k, &[self.grow(random), self.grow(random)])
    }

    /// Another function with as many operands.
    pub(in crate::encode) fn other_function(self, node: Node, random: &mut Pcg32) -> Node {
        let alike: Vec<Node> = self.functions.iter().copied().filter(|other| other.arity() == node.arity()).collect();
        *alike.choose(random).unwrap_or(&node)
    }
}

/// The polar map about `centre` with formulas k·F and G.
pub fn polar(centre: Point, k: f64, [f, g]: &[Formula; 2]) -> Warp {
    let scaled =
        Formula::new([&[Node::Constant(k)], f.nodes(), &[binary(Binary::Multiply)]].concat()).filter(|_| k != 1.0);
    Warp { kind: WarpKind::Polar(centre), formulas: [scaled.unwrap_or(f.clone()), g.clone()], domain: Map::IDENTITY }
}

/// `formula` with a random subtree replaced by one of `donor`'s, unless that makes it too large.
pub fn cross(formula: &Formula, donor: &Formula, random: &mut Pcg32) -> Formula {
    let [gone, taken] = [formula, donor].map(|formula| formula.subtree(random.random_range(0..formula.nodes().len())));
    let nodes = [&formula.nodes()[..gone.start], &donor.nodes()[taken], &formula.nodes()[gone.end..]].concat();
    Formula::new(nodes).filter(|child| child.nodes().len() <= MOST_NODES).unwrap_or(formula.clone())
}

/// `formula` with each node replaced by `change`, which must keep its number of operands.
pub fn with_nodes(formula: &Formula, change: impl FnMut(Node) -> Node) -> Formula {
    Formula::new(formula.nodes().iter().copied().map(change).collect()).unwrap_or(formula.clone())
}
