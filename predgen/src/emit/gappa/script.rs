//! States one bound in Gappa's language.

use crate::analysis::degree::Grading;
use crate::analysis::scaled::LEAST_MONOMIAL;
use crate::analysis::sizes::Leaves;
use crate::dyadic::decompose;
use crate::emit::names::Names;
use crate::graph::{Id, Inputs, Op, Polynomial};

const KEYWORDS: &str = "add_rel aw dn fixed float float80x fma fma_rel homogen80x homogen80x_init ieee_128 \
    ieee_32 ieee_64 in int mul_rel na nd ne no not nu nz od sqrt sub_rel up x86_80 zr";

/// The bounds have only a few units in their last place to spare, so no improvement is too small.
const SETTINGS: &str = "#@ -Eprecision=120\n#@ -Echange-threshold=0\n#@ -Eno-auto-dichotomy\n";

/// What the threshold is a multiple of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Model {
    /// A power of the largest coordinate.
    Coordinates,
    /// A product of the largest leaves.
    Leaves,
    /// A power of the largest squared length.
    Lifts,
    Permanent(Leaves),
}

pub struct Claim<'p> {
    pub polynomial: Polynomial,
    pub inputs: &'p Inputs,
    pub model: Model,
    pub epsilon: f64,
}

/// How a script writes one node.
struct Node {
    computed: String,
    exact: String,
}

impl Node {
    fn without_error(text: String) -> Self {
        Self { computed: text.clone(), exact: text }
    }
}

impl Claim<'_> {
    pub fn script(&self) -> String {
        let mut writer = Writer {
            claim: self,
            names: Names::new(KEYWORDS),
            definitions: Vec::new(),
            roundings: Vec::new(),
        };
        let nodes = self.polynomial.walk(|id, op, nodes: &[Node]| writer.node(id, op, nodes));
        let hypotheses = [self.hypotheses(&nodes), writer.roundings].concat();
        let premise = if hypotheses.is_empty() {
            "".into()
        } else {
            hypotheses.join(" /\\\n  ") + "\n  ->\n  "
        };
        let Node { computed, exact } = &nodes[self.polynomial.root()];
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
        let polynomial = &self.polynomial;
        let inputs = (0..nodes.len()).filter(|&id| polynomial.input(id).is_some());
        let at_most = |id: Id, bound| format!("|{}| <= {bound}", nodes[id].computed);
        let positive = |id: Id| format!("{} in [1b-1074, 1b1025]", nodes[id].exact);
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
            Model::Permanent(Leaves::Approximate) => inputs.map(positive).collect(),
            Model::Permanent(_) => polynomial.leaves().into_iter().map(positive).collect(),
        }
    }
}

struct Writer<'c> {
    claim: &'c Claim<'c>,
    names: Names,
    definitions: Vec<String>,
    /// Hypotheses on the errors that Gappa has no operator for.
    roundings: Vec<String>,
}

impl Writer<'_> {
    fn node(&mut self, id: Id, op: Op, nodes: &[Node]) -> Node {
        let Claim { polynomial, model, inputs, .. } = self.claim;
        let leaves = if let Model::Permanent(leaves) = *model { Some(leaves) } else { None };
        let is_positive = leaves.is_some();
        let is_leaf = polynomial.difference(id).is_some() && leaves != Some(Leaves::Approximate);
        let (a, symbol, operator, b) = match op {
            Op::Input(input) if leaves == Some(Leaves::Approximate) => {
                let node = self.variables(&inputs[input].name());
                self.roundings.push(format!("|{} -/ {}| <= 1b-52", node.computed, node.exact));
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
            // A free variable, as the differences of the inputs cannot all be positive at once.
            self.definitions.push(format!("# {exact} is |{} - {}|\n", a.exact, b.exact));
            if is_unrounded {
                return Node::without_error(node.exact);
            }
            self.roundings.push(format!("|{computed} -/ {exact}| <= 1b-53"));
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
            self.roundings.push(format!("|{computed} - {normal}| <= 1b{}", -1075 - LEAST_MONOMIAL));
            format!("{normal} = {rounded};  {definition}")
        } else {
            format!("{computed} = {rounded};  {definition}")
        });
        node
    }

    fn variables(&mut self, wanted: &str) -> Node {
        let computed = self.names.fresh(wanted);
        Node { exact: self.names.fresh(&format!("{computed}_exact")), computed }
    }
}

/// Exactly `value`, which is not negative.
fn number(value: f64) -> String {
    let (significand, exponent) = decompose(value);
    format!("{significand}b{exponent}")
}
