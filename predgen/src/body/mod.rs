//! Runs a body symbolically. It means what the same text would mean in Rust if its numbers were exact.
//!
//! A variable holds nodes of the graph. An `if` runs both arms and merges their variables with
//! choices, a `return` ends its path, a loop is unrolled, and a call is inlined. Names, shapes and
//! limits are checked on the way.

mod arithmetic;
mod assignment;
mod built_ins;
mod calls;
mod casts;
mod closures;
mod comparisons;
mod expressions;
mod facts;
mod flow;
mod functions;
mod indices;
mod iterators;
mod libraries;
mod limits;
mod lookup;
mod matrices;
mod merging;
mod occurrences;
mod options;
mod patterns;
mod reductions;
mod results;
mod rust_types;
mod statements;
mod types;
mod value;
mod variables;

use std::fmt::Display;
use std::rc::Rc;

use proc_macro2::{Ident, Span};

use self::facts::Fact;
use self::flow::Exit;
pub use self::occurrences::{Occurrences, ValueShape};
pub use self::results::{Assembly, Components, End, Flag, Part, Section, Shaped};
use self::variables::{Slot, Variables};
use crate::error::{Error, mistake};
use crate::graph::{Fraction, Graph, Input, Real, RustType, WrittenDeterminants};
use crate::scope::Scope;
use crate::syntax::ast::{Closure, Path};
use crate::syntax::item::Definition;
use crate::syntax::layout::Named;

pub struct Lowered {
    pub graph: Graph<Real>,
    pub result: Shaped,
    /// The constants whose values only rustc knows. Each is one more input, after the arguments.
    pub constants: Vec<Path>,
    pub determinants: WrittenDeterminants,
    pub remarks: Remarks,
}

/// What lowering finds out for a body's author, beside the graph.
#[derive(Clone, Default)]
pub struct Remarks {
    pub warnings: Vec<Error>,
    /// The constants that were taken from included files, with their values. The user may have
    /// others of these names, where only rustc can see them.
    pub included_constants: Vec<(Ident, f64)>,
    /// The bare names that were taken for ready-made definitions. Only rustc can see what they mean.
    pub ready_made: Vec<ReadyMade>,
    /// The path of the runtime, if an option gives it.
    pub runtime: Option<syn::Path>,
    /// The definition's own parameters and locals, without those of the formulas that it calls.
    pub variables: Vec<Occurrences>,
}

#[derive(Clone)]
pub struct ReadyMade {
    pub name: Ident,
    /// The module of the runtime that has it.
    pub module: &'static str,
    pub definition: Rc<Definition>,
}

/// Why an expression has no value.
enum Stop {
    /// `None` follows from a mistake that was already reported, and stays silent.
    Mistake(Option<Error>),
    /// Every path has left it, by a jump or a panic.
    Left,
}

type Flow<T> = Result<T, Stop>;

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Mistake(Some(error))
    }
}

fn refuse<T>(span: Span, cause: impl Display, fix: impl Display) -> Flow<T> {
    Err(mistake(span, cause, fix).into())
}

struct Lowerer {
    graph: Graph<Real>,
    inputs: Vec<Input>,
    constants: Vec<Path>,
    determinants: WrittenDeterminants,
    remarks: Remarks,
    late: Option<usize>,
    /// The definitions being inlined, outermost first.
    frames: Vec<Frame>,
    /// The closures and local functions that are being run.
    running: Vec<Rc<Closure>>,
    /// The parts of the catalogue that were parsed.
    catalogue: Vec<Rc<Scope>>,
    variables: Variables,
    /// The value of each mutable variable on the path that is being run.
    slots: Vec<Slot>,
    /// The ways in which paths have left, in the order of evaluation.
    exits: Vec<Exit>,
    /// What the tests on the current path have shown.
    facts: Vec<Fact>,
    /// The length that a declared type gives the array which is being made.
    declared_length: Option<usize>,
    depth: usize,
    steps: usize,
    rounds: usize,
    /// The loops so far, by whose count each is told from the others.
    loops: usize,
}

struct Frame {
    name: String,
    /// Its module, and then those that it includes.
    scopes: Vec<Rc<Scope>>,
    /// Among floats Rust would refuse `1 / 3`, so there a literal has no second meaning.
    type_of_integer_literals: RustType,
    gives_ordering: bool,
    /// The structs and the libraries' types in its signature.
    types: Vec<Rc<Named>>,
    /// Whether it uses glam's vectors, on which every operator goes component by component.
    is_glam: bool,
}

/// The inputs of the parameter `late` are kept out of subtractions where there is a choice. An error
/// of `None` was reported with another definition.
pub fn lower(
    definition: &Definition,
    scope: &Rc<Scope>,
    late: Option<usize>,
) -> Result<Lowered, Option<Error>> {
    let mut parameters = definition.parameters.clone();
    parameters.retain(|parameter| parameter.argument().is_some());
    let mut lowerer = Lowerer {
        graph: Graph::default(),
        inputs: Input::all_of(&parameters),
        constants: Vec::new(),
        determinants: Vec::new(),
        remarks: Remarks { runtime: definition.options.runtime.clone(), ..Remarks::default() },
        late,
        frames: Vec::new(),
        running: Vec::new(),
        catalogue: Vec::new(),
        variables: Variables::default(),
        slots: Vec::new(),
        exits: Vec::new(),
        facts: Vec::new(),
        declared_length: None,
        depth: 0,
        steps: 0,
        rounds: 0,
        loops: 0,
    };
    let mut next = 0;
    let arguments =
        definition.arguments.iter().map(|one| lowerer.argument(&one.layout, &mut next)).collect();
    let value = lowerer.definition(definition, scope, arguments);
    let result = match value.and_then(|value| lowerer.shaped(&value, definition)) {
        Ok(result) => result,
        Err(Stop::Mistake(error)) => return Err(error),
        Err(Stop::Left) => {
            return Err(Some(mistake(
                definition.body.place(),
                "every call of this panics",
                "check its conditions and indices",
            )));
        }
    };
    occurrences::add_uses_in_header(definition, &mut lowerer.remarks.variables);
    let Lowerer { graph, constants, determinants, remarks, .. } = lowerer;
    Ok(Lowered { graph, result, constants, determinants, remarks })
}

impl Lowerer {
    /// The scopes of the definition that is being inlined.
    fn scopes(&self) -> &[Rc<Scope>] {
        self.frames.last().map_or(&[], |frame| &frame.scopes)
    }

    fn constant(&mut self, value: f64) -> Fraction {
        self.graph.constant(value).into()
    }
}
