//! Prints how the public functions of a generated module take and read their arguments.

use super::carrier::Carrying;
use super::spelling::{Spelling, local_names};
use super::template::{code, list, when};
use crate::names::Names;
use crate::plan::{Carrier, Plan};
use crate::syntax::ast::Path;
use crate::syntax::layout::Layout;
use crate::syntax::signature::{Argument, Number, Origin};

pub struct Arguments<'p> {
    pub plan: &'p Plan,
    pub layouts: Vec<&'p Layout>,
    /// The arguments' names, changed where they clash with a keyword or a name in generated code.
    pub names: Vec<String>,
}

/// How a function takes an iterator over calls.
pub struct Items {
    pub generics: String,
    /// The type of the items.
    pub item: String,
    /// The statement that names the parts of `item`.
    pub unpack: String,
}

const READ: &str = "
    #[inline(always)]
    fn read$generics($declarations) -> rt::Call<$carrier, $count> {
        $readings
        rt::Call { x: [$coordinates], bound: $bound }
    }
";

impl<'p> Arguments<'p> {
    pub fn new(plan: &'p Plan) -> Self {
        let arguments = &plan.definition.arguments;
        let mut names =
            local_names("bound bounds cells ids signs values products total calls item");
        let fresh = |one: &Argument| names.fresh(&Path::of(one.name.clone()).to_string());
        Self {
            plan,
            layouts: arguments.iter().map(|argument| &argument.layout).collect(),
            names: arguments.iter().map(fresh).collect(),
        }
    }

    /// The generic parameters of a function that takes the arguments. They start with `lifetime`,
    /// which may be empty.
    pub fn generics(&self, lifetime: &str) -> String {
        match (lifetime, self.plan.definition.has_points()) {
            ("", false) => String::new(),
            ("", true) => "<T: rt::Scalar>".into(),
            (_, has_points) => format!("<{lifetime}{}>", when(has_points, ", T: rt::Scalar")),
        }
    }

    /// Declares the first `count` arguments, each as `name: type,`.
    pub fn declarations(&self, count: usize) -> String {
        let declare =
            |at: usize| format!("{}: {}", self.names[at], Spelling::INSIDE.of(self.layouts[at]));
        list((0..count).map(declare))
    }

    /// The expression that reads the arguments into the runtime's type `Call`.
    pub fn call(&self) -> String {
        let borrowed = |at: usize| borrowed(self.layouts[at], &self.names[at]);
        format!("self::read({})", list((0..self.names.len()).map(borrowed)))
    }

    pub fn items(&self) -> Items {
        let spelling = Spelling { has_lifetime: true, ..Spelling::INSIDE };
        let is_reference = |part: &Layout| matches!(part, Layout::Reference(_));
        let borrows = self.layouts.iter().any(|layout| layout.holds(&is_reference));
        let (item, tuple) = match self.layouts[..] {
            [only] if !only.is_generic() => {
                let only = spelling.of(only);
                (format!("impl rt::Single<{only}>"), format!("rt::Single::<{only}>::tuple(item)"))
            }
            _ => (
                format!("({})", list(self.layouts.iter().map(|one| spelling.of(one)))),
                "item".into(),
            ),
        };
        let unpack = format!("let ({}) = {tuple};", list(&self.names));
        Items { generics: self.generics(when(borrows, "'a")), item, unpack }
    }

    /// Prints the function `read`, through which every public function gets its coordinates.
    pub fn read(&self) -> String {
        let plan = self.plan;
        let mut reader = Reader {
            carrier: plan.carrier,
            has_points: plan.definition.has_points(),
            has_bound: plan.cascades.first().is_some_and(|first| first.conservative.is_some()),
            function: plan
                .carried_degree()
                .map_or("of".into(), |degree| format!("raised::<{degree}>")),
            points: local_names(&format!("bound bounds {}", self.names.join(" "))),
            numbers: plan.inputs.iter().map(|input| input.number).collect(),
            readings: String::new(),
            coordinates: Vec::new(),
        };
        let mut declarations = String::new();
        for (layout, name) in self.layouts.iter().zip(&self.names) {
            let layout = layout.owned();
            let is_big =
                layout.holds(&|part| matches!(part, Layout::Number(number) if number.is_big()));
            let written = Spelling::INSIDE.of(layout);
            let written = match layout {
                Layout::Point(_) => format!("({written} + ?Sized)"),
                Layout::Convertible => format!("({written})"),
                _ => written,
            };
            declarations += &format!("{name}: &{}{written},", when(is_big, "'a "));
            reader.read(layout, &behind(layout, name), name);
        }
        for parameter in &plan.definition.parameters {
            if let Origin::Constant(path) = &parameter.origin {
                reader.convert(&format!("Constants::{}", constant_name(path)), Number::F64);
            }
        }
        let carrier = Carrying::of(plan).carrier();
        code!(
            READ,
            declarations,
            generics = self.generics(when(plan.carrier == Carrier::Mixed, "'a")),
            carrier = if carrier == "T" { "T::Carrier" } else { carrier },
            count = reader.coordinates.len(),
            readings = reader.readings,
            coordinates = list(&reader.coordinates),
            bound = if reader.has_bound { "bounds" } else { "None" },
        )
    }
}

/// The name that the user's constant at `path` has in the generated type `Constants`.
pub fn constant_name(path: &Path) -> String {
    path.to_string().replace("r#", "").replace('$', "").replace("::", "__")
}

struct Reader {
    carrier: Carrier,
    has_points: bool,
    has_bound: bool,
    /// The type that the stages take each coordinate for.
    numbers: Vec<Number>,
    /// The function of `Reading` that gives a point and its bound.
    function: String,
    /// Gives a name to the variable that holds the coordinates of each point.
    points: Names,
    readings: String,
    coordinates: Vec<String>,
}

impl Reader {
    fn read(&mut self, layout: &Layout, place: &str, name: &str) {
        match layout {
            Layout::Number(number) => self.convert(place, *number),
            Layout::Convertible => {
                self.convert(&format!("Into::<f64>::into({place})"), Number::F64)
            }
            Layout::Reference(to) => self.read(to, &behind(to, place), name),
            Layout::Array(element, length) => {
                for at in 0..length.value {
                    self.read(element, &format!("{place}[{at}]"), name);
                }
            }
            Layout::Tuple(all) => {
                for (at, part) in all.iter().enumerate() {
                    self.read(part, &format!("{place}.{at}"), name);
                }
            }
            Layout::Named(named) => {
                for field in &named.fields {
                    let place = field.reading.replace('$', &format!("({place})"));
                    // A cast would accept a field of another type than the declared one.
                    let declared = Spelling::INSIDE.of(&field.layout);
                    self.read(
                        &field.layout,
                        &format!("(*::core::convert::identity::<&{declared}>(&{place}))"),
                        name,
                    );
                }
            }
            // Only a formula takes one.
            Layout::Option(_) => {}
            Layout::Point(length) => {
                let (point, reading) =
                    (self.points.fresh(name), format!("rt::Reading::{}(&{place})", self.function));
                self.readings += &match (self.has_bound, self.readings.is_empty()) {
                    (true, true) => format!("let ({point}, bounds) = {reading};"),
                    (true, false) => format!(
                        "let ({point}, bound) = {reading}; let bounds = rt::common_bound(bounds, bound);"
                    ),
                    (false, _) => format!("let ({point}, _) = {reading};"),
                };
                let method = if self.carrier == Carrier::F64 { "carried" } else { "number" };
                for at in 0..length.value {
                    self.coordinates.push(format!("{point}[{at}].__{method}()"));
                }
            }
        }
    }

    /// Converts one coordinate to the carrier, without loss.
    fn convert(&mut self, place: &str, number: Number) {
        let (place, number) = match self.numbers.get(self.coordinates.len()) {
            _ if number.is_answer() => (format!("{place} as i8"), Number::I8),
            Some(&held) if held != number && held == Number::I16 => {
                let least =
                    if number.range().is_some_and(|(least, _)| least < 0) { "-32767" } else { "0" };
                (format!("{}::clamp({place}, {least}, 32767) as i16", number.name()), held)
            }
            _ => (place.into(), number),
        };
        let place = &place;
        let float =
            if number == Number::F64 { place.into() } else { format!("f64::from({place})") };
        self.coordinates.push(match (self.carrier, number) {
            (Carrier::F64, _) if self.has_points => format!("T::Carrier::from({float})"),
            (Carrier::F64, _) => float,
            (Carrier::I64, Number::I64) | (Carrier::I128, Number::I128) => place.into(),
            (Carrier::I64, _) => format!("{place} as i64"),
            (Carrier::I128, _) => format!("{place} as i128"),
            (Carrier::Mixed, Number::Integer) => format!("rt::Number::Integer(&{place})"),
            (Carrier::Mixed, Number::Rational) => format!("rt::Number::Rational(&{place})"),
            (Carrier::Mixed, Number::U128) => format!("rt::Number::Unsigned({place})"),
            (Carrier::Mixed, Number::I128) => format!("rt::Number::Int({place})"),
            (Carrier::Mixed, _) if number.fits_f64() => format!("rt::Number::Float({float})"),
            (Carrier::Mixed, _) => format!("rt::Number::Int({place} as i128)"),
        });
    }
}

/// An expression that borrows the argument `name` once, however many references its type has.
pub fn borrowed(mut layout: &Layout, name: &str) -> String {
    let mut reference = String::from("&");
    while let Layout::Reference(to) = layout {
        reference.push('*');
        layout = to;
    }
    reference + name
}

/// The place of what `reference` points to. An index or a field needs no `*`.
fn behind(layout: &Layout, reference: &str) -> String {
    let has_parts = matches!(layout.owned(), Layout::Array(..) | Layout::Tuple(_));
    format!("{}{reference}", when(!has_parts, "*"))
}

/// An expression that builds the value at `place` again, part by part. Each point is replaced by
/// what `point` prints for its place and length. Arrays are indexed as slices, since their length
/// may be generic.
pub fn rebuilt(layout: &Layout, place: &str, point: fn(&str, usize) -> String) -> String {
    let parts = |place: &dyn Fn(usize) -> String| {
        let parts = layout.parts();
        list((0..parts.len()).map(|at| rebuilt(parts[at], &place(at), point)))
    };
    match layout {
        Layout::Number(_) | Layout::Option(_) | Layout::Named(_) => {
            format!("Clone::clone(&{place})")
        }
        Layout::Convertible => format!("Into::<f64>::into({place})"),
        Layout::Point(length) => point(place, length.value),
        Layout::Array(..) => format!("[{}]", parts(&|at| format!("{place}.as_slice()[{at}]"))),
        Layout::Tuple(_) => format!("({})", parts(&|at| format!("{place}.{at}"))),
        Layout::Reference(to) => format!("&{}", rebuilt(to, &format!("(*{place})"), point)),
    }
}
