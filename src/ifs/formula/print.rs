//! Writing formulas, with only the brackets that they need.

use super::{Binary, Formula, NAMES, Node, Unary};

/// The precedence of a printed expression, lowest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Signed,
    Atom,
}

impl Formula {
    /// Text that [`Formula::parse`] reads back to a formula with exactly the same values.
    pub fn text(&self, variables: [&str; 2]) -> String {
        let mut stack: Vec<(String, Binding)> = Vec::new();
        for &node in self.nodes() {
            let operands = stack.split_off(stack.len() - node.arity());
            let operand = |index: usize, least: Binding| match &operands[index] {
                (text, binding) if *binding >= least => text.clone(),
                (text, _) => format!("({text})"),
            };
            let infix = |sign: &str, own: Binding, right: Binding| (operand(0, own) + sign + &operand(1, right), own);
            stack.push(match node {
                Node::Constant(value) if value.is_sign_negative() => (constant(value), Binding::Signed),
                Node::Constant(value) => (constant(value), Binding::Atom),
                Node::Imaginary => ("i".into(), Binding::Atom),
                Node::Binary(Binary::Multiply) if operands[1].0 == "i" && operands[0].0.parse::<f64>().is_ok() => {
                    (format!("{}i", operands[0].0), Binding::Product)
                }
                Node::Variable(index) => (variables[index].to_owned(), Binding::Atom),
                Node::Unary(Unary::Negate) => (format!("-{}", operand(0, Binding::Atom)), Binding::Signed),
                Node::Binary(Binary::Add) => infix(" + ", Binding::Sum, Binding::Product),
                Node::Binary(Binary::Subtract) => infix(" - ", Binding::Sum, Binding::Product),
                Node::Binary(Binary::Multiply) => infix(" * ", Binding::Product, Binding::Signed),
                Node::Binary(Binary::Divide) => infix(" / ", Binding::Product, Binding::Signed),
                Node::Binary(Binary::Power) => (infix("^", Binding::Atom, Binding::Atom).0, Binding::Signed),
                named => {
                    let name = NAMES.iter().find(|(_, node)| *node == named).map_or("", |(name, _)| name);
                    let texts: Vec<&str> = operands.iter().map(|(text, _)| text.as_str()).collect();
                    (format!("{name}({})", texts.join(", ")), Binding::Atom)
                }
            });
        }
        stack.remove(0).0
    }
}

fn constant(value: f64) -> String {
    if value == 0.0 || (1e-4..1e9).contains(&value.abs()) { format!("{value}") } else { format!("{value:e}") }
}
