//! States one bound in Gappa's language.

use crate::analysis::degree::Grading;
use crate::analysis::scaled::LEAST_MONOMIAL;
use crate::analysis::sizes::{Leaves, Sizes};
use crate::dyadic::decompose;
use crate::graph::{Expression, Id, Inputs, Op, Real};
use crate::names::Names;

const KEYWORDS: &str = "add_rel aw dn fixed float float80x fma fma_rel homogen80x homogen80x_init ieee_128 \
    ieee_32 ieee_64 in int mul_rel na nd ne no not nu nz od sqrt sub_rel up x86_80 zr";

/// Gappa's options. The bounds have only a few units in their last place to spare, so it must not
/// discard any improvement as too small.
const SETTINGS: &str = "#@ -Eprecision=120\n#@ -Echange-threshold=0\n#@ -Eno-auto-dichotomy\n";

/// (1 + u)², the most that a leaf inside a norm can be, relative to the scale.
/// `plan::filters::norm` derives it.
const LEAF_IN_NORM: &str = "81129638414606699710187514626049b-106";
/// A bound on a norm's error from underflow, relative to the scale. The underflows of n squares
/// move a norm by about √(n·η), and a scale is at least 2⁻⁴⁰⁰, so this covers every n below 2¹⁴.
const NORM_UNDERFLOW: &str = "1b-130";

/// What the threshold is a multiple of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Model {
    /// A power of the largest coordinate.
    Coordinates,
    /// A product of the largest leaves.
    Leaves,
    /// A power of the largest squared length.
    Lifts,
    /// A product of the largest norms and leaves.
    Norms,
    Permanent(Leaves),
}

pub struct Claim<'p> {
    /// The expression to bound. It is a polynomial unless the model is `Permanent` or `Norms`.
    pub expression: Expression,
    pub inputs: &'p Inputs,
    pub model: Model,
    pub epsilon: f64,
}

/// How a script writes one node.
#[derive(Clone)]
struct Node {
    computed: String,
    exact: String,
}

impl Node {
    fn without_error(text: String) -> Self {
        Self { computed: text.clone(), exact: text }
    }

    fn times(&self, factor: &str) -> Self {
        let [computed, exact] =
            [&self.computed, &self.exact].map(|own| format!("({own} * {factor})"));
        Self { computed, exact }
    }
}

impl Claim<'_> {
    /// Whether anything is rounded before the last addition.
    pub fn rounds(&self) -> bool {
        let (expression, leaves) = (&self.expression, self.leaves());
        expression.ops.iter().enumerate().any(|(id, op)| match op {
            Op::Input(_) => leaves == Leaves::Approximate,
            Op::Sub(..) if expression.difference(id).is_some() && leaves == Leaves::Exact => false,
            Op::Add(..) | Op::Sub(..) => id != expression.root(),
            Op::Mul(..) | Op::Other(Real::Root(_)) => true,
            _ => false,
        })
    }

    fn leaves(&self) -> Leaves {
        if let Model::Permanent(leaves) = self.model { leaves } else { Leaves::Rounded }
    }

    pub fn script(&self) -> String {
        let mut writer = Writer {
            claim: self,
            names: Names::new(KEYWORDS),
            definitions: Vec::new(),
            hypotheses: Vec::new(),
            sizes: Sizes::new(&self.expression, self.leaves()),
        };
        let nodes = self.expression.walk(|id, op, nodes: &[Node]| writer.node(id, op, nodes));
        let hypotheses = [self.hypotheses(&nodes), writer.hypotheses].concat();
        let premise = if hypotheses.is_empty() {
            "".into()
        } else {
            hypotheses.join(" /\\\n  ") + "\n  ->\n  "
        };
        let Node { computed, exact } = &nodes[self.expression.root()];
        let (meaning, minus) = match self.model {
            Model::Permanent(_) => (
                "# Each term is made positive, so that no error cancels. The relative error is then\n\
                 # a bound on the true error over the sum of the terms' magnitudes.",
                "-/",
            ),
            _ => (
                "# The scale is 1. A product errs relatively, and by the most that an underflow can\n\
                 # be of the smallest scale that the filter allows.",
                "-",
            ),
        };
        format!(
            "#\n{meaning}\n# A last addition is not rounded, as that cannot change its sign.\n\n\
             {SETTINGS}\n{}\n# The goal is the filter's constant, {:e}.\n\
             {{\n  {premise}|{computed} {minus} {exact}| <= {}\n}}\n",
            writer.definitions.concat(),
            self.epsilon,
            number(self.epsilon)
        )
    }

    fn hypotheses(&self, nodes: &[Node]) -> Vec<String> {
        let polynomial = &self.expression;
        let inputs = (0..nodes.len()).filter(|&id| polynomial.input(id).is_some());
        let at_most = |id: Id, bound| format!("|{}| <= {bound}", nodes[id].computed);
        let positive = |id: Id| positive_range(&nodes[id].exact);
        match self.model {
            Model::Coordinates => inputs.map(|id| at_most(id, "1")).collect(),
            Model::Leaves => polynomial.leaves().into_iter().map(|id| at_most(id, "1")).collect(),
            Model::Lifts => {
                // A leaf whose rounded square is at most 1 is at most 1 + u.
                let weights = Grading::infer(polynomial, self.inputs).weights;
                let is_length = |&leaf: &Id| {
                    let input = polynomial.difference(leaf).map(|(first, _)| first);
                    input.or(polynomial.input(leaf)).is_some_and(|input| weights[input] == 1)
                };
                let lifts = polynomial.lifts().into_iter();
                let lifts = lifts.filter(|(_, leaves)| leaves.iter().all(is_length));
                let leaves =
                    polynomial.leaves().into_iter().map(|id| at_most(id, "9007199254740993b-53"));
                leaves.chain(lifts.map(|(id, _)| at_most(id, "1"))).collect()
            }
            Model::Norms => {
                let is_norm = |&id: &Id| matches!(polynomial.ops[id], Op::Other(Real::Root(_)));
                let norms = (0..nodes.len()).filter(is_norm).map(|id| at_most(id, "1"));
                let leaves = polynomial.leaves().into_iter().map(|id| at_most(id, LEAF_IN_NORM));
                leaves.chain(norms).collect()
            }
            Model::Permanent(Leaves::Approximate) => inputs.map(positive).collect(),
            Model::Permanent(_) => polynomial.leaves().into_iter().map(positive).collect(),
        }
    }
}

struct Writer<'c> {
    claim: &'c Claim<'c>,
    names: Names,
    definitions: Vec<String>,
    /// Hypotheses on the errors that Gappa has no operator for, and on free factors.
    hypotheses: Vec<String>,
    /// Used only to tell which of its two kinds of size the filter gives each root.
    sizes: Sizes,
}

impl Writer<'_> {
    fn node(&mut self, id: Id, op: Op<Real>, nodes: &[Node]) -> Node {
        let Claim { expression: polynomial, model, inputs, .. } = self.claim;
        let leaves = if let Model::Permanent(leaves) = *model { Some(leaves) } else { None };
        let is_positive = leaves.is_some();
        let is_leaf = polynomial.difference(id).is_some() && leaves != Some(Leaves::Approximate);
        let (a, symbol, operator, b) = match op {
            Op::Input(input) if leaves == Some(Leaves::Approximate) => {
                let node = self.variables(&inputs[input].name());
                self.hypotheses.push(format!("|{} -/ {}| <= 1b-52", node.computed, node.exact));
                return node;
            }
            Op::Input(input) => {
                return Node::without_error(self.names.fresh(&inputs[input].name()));
            }
            Op::Const(constant) => return Node::without_error(number(constant.value())),
            Op::Neg(a) => {
                let sign = if is_positive { "" } else { "-" };
                let [computed, exact] = [&nodes[a].computed, &nodes[a].exact]
                    .map(|operand| format!("({sign}{operand})"));
                return Node { computed, exact };
            }
            Op::Other(Real::Root(a)) if *model == Model::Norms => return self.norm(id, a),
            Op::Other(real) => return self.piecewise(id, real, nodes),
            Op::Sub(a, b) if !is_positive => (a, '-', "sub_rel", b),
            Op::Add(a, b) | Op::Sub(a, b) => (a, '+', "add_rel", b),
            Op::Mul(a, b) => (a, '*', "mul_rel", b),
        };
        let (a, b) = (&nodes[a], &nodes[b]);
        let node = self.variables(polynomial.names[id].as_deref().unwrap_or("part"));
        let Node { computed, exact } = &node;
        let definition = format!("{exact} = {} {symbol} {};\n", a.exact, b.exact);
        let is_last_sum = id == polynomial.root() && symbol != '*';
        let is_unrounded = is_last_sum || is_leaf && leaves == Some(Leaves::Exact);
        if is_leaf && is_positive {
            // Each |difference| is a free variable, as the differences themselves cannot all be
            // positive at once.
            self.definitions.push(format!("# {exact} is |{} - {}|\n", a.exact, b.exact));
            if is_unrounded {
                return Node::without_error(node.exact);
            }
            self.hypotheses.push(format!("|{computed} -/ {exact}| <= 1b-53"));
            return node;
        } else if is_unrounded && a.computed == a.exact && b.computed == b.exact {
            self.definitions.push(definition);
            return Node::without_error(node.exact);
        }
        let rounded = format!("{operator}<53>({}, {})", a.computed, b.computed);
        self.definitions.push(if is_unrounded {
            format!("{computed} = {} {symbol} {};  {definition}", a.computed, b.computed)
        } else if symbol == '*' && !is_positive {
            let normal = self.names.fresh(&format!("{computed}_normal"));
            self.hypotheses
                .push(format!("|{computed} - {normal}| <= 1b{}", -1075 - LEAST_MONOMIAL));
            format!("{normal} = {rounded};  {definition}")
        } else {
            format!("{computed} = {rounded};  {definition}")
        });
        node
    }

    /// A norm, whose error is relative apart from an absolute term for underflows.
    fn norm(&mut self, id: Id, radicand: Id) -> Node {
        let radicand = self.squares(radicand);
        let node = self.variables(self.claim.expression.names[id].as_deref().unwrap_or("norm"));
        let normal = self.names.fresh(&format!("{}_normal", node.computed));
        self.definitions.push(format!("{} = sqrt({});\n", node.exact, radicand.exact));
        self.hypotheses.push(format!("|{normal} -/ sqrt({})| <= 1b-53", radicand.computed));
        self.hypotheses.push(format!("|{} - {normal}| <= {NORM_UNDERFLOW}", node.computed));
        node
    }

    /// A sum of squares without underflow, in which a free positive variable stands for each
    /// |leaf|.
    fn squares(&mut self, id: Id) -> Node {
        let expression = &self.claim.expression;
        let (a, symbol, operator, b) = match expression.ops[id] {
            Op::Add(a, b) => (self.squares(a), '+', "add_rel", self.squares(b)),
            Op::Mul(leaf, _) => {
                let leaf = self.squares(leaf);
                (leaf.clone(), '*', "mul_rel", leaf)
            }
            Op::Input(_) => return Node::without_error(self.factor("size")),
            _ => {
                let node = self.variables("size");
                self.hypotheses.push(positive_range(&node.exact));
                self.hypotheses.push(format!("|{} -/ {}| <= 1b-53", node.computed, node.exact));
                return node;
            }
        };
        let node = self.variables("squares");
        self.definitions.push(format!(
            "{} = {operator}<53>({}, {});  {} = {} {symbol} {};\n",
            node.computed, a.computed, b.computed, node.exact, a.exact, b.exact
        ));
        node
    }

    /// Models a root, an absolute value, a maximum or a choice in the script of a permanent. The
    /// stand-in is positive, its exact value is the node's size, and it can err as much as the
    /// node.
    fn piecewise(&mut self, id: Id, real: Real, nodes: &[Node]) -> Node {
        let expression = &self.claim.expression;
        let mut sources = real.sources();
        sources.dedup();
        sources.retain(|&source| !expression.is_zero(source));
        let mut terms: Vec<Node> = sources.iter().map(|&source| nodes[source].clone()).collect();
        let name = expression.names[id].as_deref().unwrap_or("part");
        match real {
            Real::Root(a) if self.sizes.nodes[id].is_magnitude => {
                let (node, radicand) = (self.variables(name), &nodes[a]);
                self.definitions.push(format!("{} = sqrt({});\n", node.exact, radicand.exact));
                self.hypotheses
                    .push(format!("|{} -/ sqrt({})| <= 1b-53", node.computed, radicand.computed));
                return node;
            }
            // For the computed radicand x and the exact one y, |√x - √y| ≤ |x - y|/√x. And if P is
            // the radicand's size, so that y ≤ P, then √y ≤ P/√x + √x. So the stand-in is the
            // radicand times a free slope, which stands for 1/√x, plus the rounded √x.
            Real::Root(a) => {
                let root = self.variables("root");
                let slope = self.factor("slope");
                self.definitions.push(format!(
                    "# {} is the root of the float for {}, and {slope} is 1 over it\n",
                    root.exact, nodes[a].exact
                ));
                self.hypotheses.push(positive_range(&root.exact));
                self.hypotheses.push(format!("|{} -/ {}| <= 1b-53", root.computed, root.exact));
                terms = vec![nodes[a].times(&slope), root];
            }
            // These err by no more than their worse operand, so the sum of the operands covers
            // them.
            Real::Abs(_) | Real::Max(..) => {}
            // Each arm gets a free positive weight. That covers either choice: the chosen arm has
            // the weight 1, and the other an arbitrarily small one.
            Real::Choice(_) => {
                terms = terms.iter().map(|arm| arm.times(&self.factor("weight"))).collect()
            }
        }
        let [first, second] = match <[Node; 2]>::try_from(terms) {
            Ok(both) => both,
            Err(mut terms) => return terms.pop().unwrap_or(Node::without_error("0".into())),
        };
        let node = self.variables(name);
        let definition = format!("{} = {} + {};\n", node.exact, first.exact, second.exact);
        if first.computed == first.exact && second.computed == second.exact {
            self.definitions.push(definition);
            return Node::without_error(node.exact);
        }
        self.definitions.push(format!(
            "{} = {} + {};  {definition}",
            node.computed, first.computed, second.computed
        ));
        node
    }

    /// A positive variable without error.
    fn factor(&mut self, wanted: &str) -> String {
        let name = self.names.fresh(wanted);
        self.hypotheses.push(positive_range(&name));
        name
    }

    fn variables(&mut self, wanted: &str) -> Node {
        let computed = self.names.fresh(wanted);
        Node { exact: self.names.fresh(&format!("{computed}_exact")), computed }
    }
}

fn positive_range(variable: &str) -> String {
    format!("{variable} in [1b-1074, 1b1025]")
}

/// `value`, which must not be negative, as an exact literal of Gappa.
fn number(value: f64) -> String {
    let (significand, exponent) = decompose(value);
    format!("{significand}b{exponent}")
}
