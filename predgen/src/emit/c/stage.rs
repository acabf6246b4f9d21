//! Prints the function of one stage. Each takes the array `inputs`, and then what its output needs.

use super::operations::{C, binding, declaration, prefix, with_length};
use super::scope::Scope;
use super::text::{comment, function, placement};
use crate::emit::infix::Speller;
use crate::graph::Id;
use crate::ir::{Class, Conversion, Function, Member, Operation, Output, Piece, Statement};

/// The function, after its pieces and before its fused and split copies.
pub fn definition(scope: Scope<'_>, stage: &Function) -> String {
    let (returns, mut parameters, arguments) = interface(scope, stage);
    let mut copies = String::new();
    if stage.has_fused_copy() {
        copies = scope.copies(stage.name, &parameters, arguments);
    }
    if let Some(value) = stage.float_value {
        parameters += &format!(", {}", declaration(stage, value));
    }
    if stage.has_fused_copy() || matches!(stage.output, Output::Enclosures(_)) {
        parameters += ", int fused";
    }
    let mut printer = Printer { scope, stage, pieces: String::new(), body: Vec::new() };
    printer.statements();
    let name = scope.function(stage.name);
    let head = format!("{} {returns} {name}({parameters})", placement(stage.placement));
    let summary = Some(stage.summary.clone()).filter(|summary| !summary.is_empty());
    let summary = summary.map(|summary| comment([summary])).unwrap_or_default();
    format!("{}{summary}{}{copies}", printer.pieces, function(&head, &printer.body))
}

/// A call of an attempt or an enclosure. The caller must have variables with the names of its
/// parameters.
pub fn call(scope: Scope<'_>, stage: &Function) -> String {
    let (.., arguments) = interface(scope, stage);
    let last = match stage.output {
        _ if stage.has_fused_copy() => return scope.call_of_copies(stage.name, arguments),
        _ if stage.float_value.is_some() => ", value",
        Output::Enclosures(_) => ", 0",
        _ => "",
    };
    format!("{}({arguments}{last})", scope.function(stage.name))
}

/// A stage's return type, its parameters apart from the float value and `fused`, and their names.
fn interface(scope: Scope<'_>, stage: &Function) -> (&'static str, String, &'static str) {
    let (returns, more, arguments) = match &stage.output {
        Output::Floats(_) => ("double", String::new(), "inputs"),
        Output::Verdict { .. } => {
            ("int", ", double *result, double *error".into(), "inputs, result, error")
        }
        Output::Decided { .. } | Output::Integers { .. } => {
            ("int", ", predgen3_sink *sink".into(), "inputs, sink")
        }
        Output::Enclosures(all) => {
            ("int", format!(", predgen3_enclosure enclosures[{}]", all.len()), "inputs, enclosures")
        }
    };
    (returns, scope.signature.inputs() + &more, arguments)
}

struct Printer<'p> {
    scope: Scope<'p>,
    stage: &'p Function,
    /// The structure `Kept` and the functions of the pieces, if there are any.
    pieces: String,
    body: Vec<String>,
}

impl Printer<'_> {
    fn statements(&mut self) {
        let (stage, speller) = (self.stage, Speller::new(self.stage, C));
        let is_shared =
            |&id: &Id| stage.values[id].variable.as_ref().is_some_and(|one| one.field.is_some());
        let fields: Vec<String> = (0..stage.values.len())
            .filter(is_shared)
            .map(|id| declaration(stage, id) + ";")
            .collect();
        if !fields.is_empty() {
            let structure = self.part("kept");
            self.pieces =
                format!("{} {structure};\n\n", function("typedef struct", &fields).trim_end());
            self.body.push(format!("{structure} Kept[1];"));
        }
        if stage.used_inputs().next().is_none() {
            self.body.push("(void)inputs;".into());
        }
        self.body.extend(stage.float_value.and_then(|id| share(stage, id)));
        for statement in &stage.body {
            match statement {
                Statement::Read => self.read(),
                Statement::Scale(class) => self.scale(class),
                Statement::Let(id) => self.body.push(binding(speller, *id)),
                Statement::Require(test) => {
                    let test = speller.value(*test);
                    self.body.push(format!("if (!({test})) return PREDGEN3_UNDECIDED;"));
                }
                Statement::Piece(piece) => self.piece(piece),
            }
        }
        self.body.extend(output(speller));
    }

    /// The name of a function or a type that belongs to this stage.
    fn part(&self, what: &str) -> String {
        self.scope.function(&format!("{what}_{}", self.stage.name))
    }

    fn read(&mut self) {
        let (stage, has_floats) = (self.stage, self.scope.has_floats());
        // An attempt is always behind a call, so the C compiler cannot merge the caller's
        // arithmetic with it. Other stages must hide their inputs.
        let reader =
            if matches!(stage.output, Output::Decided { .. }) { "cold_input" } else { "input" };
        for (at, id) in stage.used_inputs() {
            let value = match stage.operation(id) {
                Operation::Integer(..) => format!("{{(uint64_t)inputs[{at}]}}"),
                _ if has_floats => format!("predgen3_{reader}(inputs[{at}])"),
                // NaN stops the stage from deciding, unless it is in an arm that is not taken.
                _ if stage.conversion == Conversion::Exactly => format!(
                    "predgen3_{reader}(predgen3_fits_double(inputs[{at}]) ? (double)inputs[{at}] : predgen3_nan())"
                ),
                _ => format!("predgen3_{reader}((double)inputs[{at}])"),
            };
            self.bind(id, &value);
        }
    }

    fn bind(&mut self, id: Id, value: &str) {
        self.body.push(format!("const {} = {value};", declaration(self.stage, id)));
        self.body.extend(share(self.stage, id));
    }

    fn scale(&mut self, Class { unit, bits, groups }: &Class) {
        let (prefix, unit_name) = (prefix(self.stage), self.stage.name_of(*unit));
        let array = |what: &str, weight: u32| format!("{what}_{unit_name}_weight{weight}");
        let mut tops = Vec::new();
        for group in groups {
            let (floats, count) = (array("Floats", group.weight), group.members.len());
            let float =
                |one: &Member| one.coordinate.map_or("1.0".into(), |at| format!("inputs[{at}]"));
            let members: Vec<String> = group.members.iter().map(float).collect();
            self.body.push(format!("const double {floats}[{count}] = {{{}}};", members.join(", ")));
            tops.push(format!("{prefix}top_exponent({floats}, {count}, {})", group.weight));
        }
        let top = tops.into_iter().reduce(|a, b| format!("predgen3_higher({a}, {b})"));
        self.bind(*unit, &format!("{} - {bits}", top.unwrap_or_default()));
        for group in groups {
            let (weight, limbs, count) = (group.weight, group.limbs, group.members.len());
            let (floats, integers) = (array("Floats", weight), array("Limbs", weight));
            self.body.push(format!("uint64_t {integers}[{}];", count * limbs));
            self.body.push(format!(
                "if (!{prefix}to_limbs({integers}, {limbs}, {floats}, {count}, {weight} * {unit_name})) return PREDGEN3_UNDECIDED;"
            ));
            for (position, member) in group.members.iter().enumerate() {
                let Some(id) = member.value else { continue };
                let parts: Vec<String> = (0..limbs)
                    .map(|limb| format!("{integers}[{}]", position * limbs + limb))
                    .collect();
                self.bind(id, &format!("{{{}}}", parts.join(", ")));
            }
        }
    }

    fn piece(&mut self, Piece { number, lets }: &Piece) {
        let (speller, mut body) =
            (Speller { piece: *number, ..Speller::new(self.stage, C) }, Vec::new());
        for &id in lets {
            body.push(binding(speller, id));
            body.extend(share(self.stage, id));
        }
        let name = self.part(&format!("piece{number}"));
        let head = format!("PREDGEN3_CALLED void {name}({} *Kept)", self.part("kept"));
        self.pieces += &(function(&head, &body) + "\n");
        self.body.push(format!("{name}(Kept);"));
    }
}

/// The statement that copies a variable into `Kept`, if it is used outside its home.
fn share(stage: &Function, id: Id) -> Option<String> {
    let name = &stage.values[id].variable.as_ref().filter(|one| one.field.is_some())?.name;
    Some(match stage.operation(id) {
        Operation::Integer(..) => format!("memcpy(Kept->{name}, {name}, sizeof {name});"),
        _ => format!("Kept->{name} = {name};"),
    })
}

fn output(speller: Speller<'_>) -> Vec<String> {
    let value = |id: &Id| speller.value(*id);
    match &speller.function.output {
        Output::Floats(all) => vec![format!("return {};", value(&all[0]))],
        Output::Verdict { value: result, is_certain, radius } => vec![
            format!("*result = {};", value(result)),
            radius
                .map_or("(void)error;".into(), |id| format!("if (error) *error = {};", value(&id))),
            format!("return {};", value(is_certain)),
        ],
        Output::Decided { value: result, .. } => {
            vec![format!("return predgen3_decided({}, sink);", value(result))]
        }
        Output::Enclosures(all) => {
            let mut lines = vec!["(void)fused;".to_owned()];
            for (index, parts) in all.iter().enumerate() {
                for (field, id) in ["high", "low", "radius"].into_iter().zip(parts) {
                    lines.push(format!("enclosures[{index}].{field} = {};", value(id)));
                }
            }
            lines.push("return 1;".into());
            lines
        }
        Output::Integers { values, is_sign_only } => {
            let sign = format!("predgen3_sign_of_limbs({})", with_length(speller, values[0].0));
            if *is_sign_only {
                let result = "return sink && Sign != 0 ? PREDGEN3_UNDECIDED : Sign;";
                return vec![format!("const int Sign = {sign};"), result.into()];
            }
            let (mut lines, mut limbs) = (Vec::new(), 0);
            for (index, (id, exponent)) in values.iter().enumerate() {
                lines.push(format!(
                    "{}big_of_limbs(Values + {index}, Magnitudes + {limbs}, {}, {});",
                    prefix(speller.function),
                    with_length(speller, *id),
                    speller.exponent(exponent)
                ));
                limbs += speller.function.operation(*id).limbs();
            }
            let start = vec![
                format!("if (!sink) return {sign};"),
                format!("uint64_t Magnitudes[{limbs}];"),
                format!("predgen3_big Values[{}];", values.len()),
            ];
            [start, lines, vec!["return sink->take(sink, Values);".into()]].concat()
        }
    }
}
