//! Prints the batches of a generated module.

use super::reading::{Arguments, Items, borrowed, rebuilt};
use super::spelling::{Spelling, output_type};
use super::template::{code, list};
use crate::plan::Carrier;
use crate::syntax::layout::Layout;

/// The two functions of one batch: the first panics, and the second returns an error.
const BATCH: &str = "
    /// Writes one $noun for $which.
    /// Panics where `try_$name` fails.
    #[inline]
    #[track_caller]
    pub fn $name$generics($parameters, $slots: &mut [$element]) {
        rt::or_panic(self::try_$name($names, $slots));
    }

    /// Writes one $noun for $which.
    ///
    /// # Errors
    ///
    /// When there are not as many slots as calls, or a call cannot be made or has no result. What
    /// was written is then unspecified.
    #[inline]
    pub fn try_$name$generics($parameters, $slots: &mut [$element]) -> Result<(), rt::Error> { $body }
";

struct Batch {
    name: &'static str,
    /// The words that tell, in its doc comment, which calls the batch makes.
    which: &'static str,
    generics: String,
    /// The declarations of its parameters, without the slice that it writes to.
    parameters: String,
    /// The names of those parameters, separated by commas.
    names: String,
    /// The template of its body. `$job` stands for the runtime's type for the work on each call,
    /// `$slots` for the slice that it writes to, and `$count` for the number of coordinates.
    body: String,
}

pub fn items(arguments: &Arguments<'_>) -> String {
    let (noun, slots, element, job) = match arguments.plan.rounding() {
        None if is_assembled(arguments) => {
            ("result", "values", output_type(arguments.plan, "rt"), String::new())
        }
        None => ("sign", "signs", "rt::Sign".into(), "rt::Signs<Compiled>".into()),
        Some(rounding) => {
            let job = format!("rt::Values<Compiled, {}>", rounding.parts.len());
            ("value", "values", output_type(arguments.plan, "rt"), job)
        }
    };
    let mut items = String::new();
    for batch in [over_the_last, over_columns, indexed, over_calls] {
        if let Some(Batch { name, which, generics, parameters, names, body }) = batch(arguments) {
            let body = code!(&body, job, slots, count = arguments.plan.inputs.len());
            items +=
                &code!(BATCH, noun, slots, element, name, which, generics, parameters, names, body);
        }
    }
    items
}

/// An assembled result has no filter on lanes, so its calls are made one at a time.
fn is_assembled(arguments: &Arguments<'_>) -> bool {
    arguments.plan.section().is_some()
}

/// The batch that makes the call `read` of each `pattern` in `calls`.
fn one_by_one(calls: &str, pattern: &str, prelude: &str, read: &str) -> String {
    format!(
        "rt::assemble_each(REPORT.name, {calls}, $slots, |{pattern}| {{ {prelude} self::assemble({read}.x) }})"
    )
}

fn slice_type(layout: &Layout) -> String {
    format!("&[{}]", Spelling { bounds: "+ Sync", ..Spelling::INSIDE }.of(layout.owned()))
}

/// A batch in which only the last argument varies, so that the others are read once.
///
/// `driver` is the runtime's loop, and `slice` is the type that holds the varying values. `last` is
/// the template of the expression that hands one value, `$last`, to the generated function `read`.
fn varying_the_last(
    arguments: &Arguments<'_>,
    (name, which): (&'static str, &'static str),
    (driver, slice, last): (&str, &str, &str),
) -> Option<Batch> {
    let (varied, fixed) = arguments.names.split_last()?;
    let mut body = String::new();
    for (layout, name) in arguments.layouts.iter().zip(fixed) {
        body += &format!("let {name} = {};", borrowed(layout, name));
        if layout.is_generic() {
            let copy = |place: &str, _| format!("rt::Coords::of(&{place})");
            body +=
                &format!("let {name} = &{};", rebuilt(layout.owned(), &format!("(*{name})"), copy));
        }
    }
    let read = format!("self::read({}{})", list(fixed), code!(last, last = varied));
    body += &match is_assembled(arguments) {
        true => one_by_one(&format!("{varied}.iter()"), varied, "", &read),
        false => {
            format!("rt::{driver}({varied}, $slots, #[inline(always)] move |{varied}| {read}.x)")
        }
    };
    Some(Batch {
        name,
        which,
        generics: arguments.generics(""),
        parameters: format!("{}{varied}: {slice}", arguments.declarations(fixed.len())),
        names: arguments.names.join(", "),
        body,
    })
}

fn over_the_last(arguments: &Arguments<'_>) -> Option<Batch> {
    let last = arguments.layouts.last()?.owned();
    let driver = match last {
        Layout::Point(length) => format!("for_each_point::<$job, _, _, {}, $count>", length.value),
        _ => "for_each_item::<$job, _, _, $count>".into(),
    };
    let title = ("batch", "each value of the last argument");
    varying_the_last(arguments, title, (&driver, &slice_type(last), "$last"))
}

/// `batch_columns` exists only where the last argument is a vector of primitive numbers.
fn over_columns(arguments: &Arguments<'_>) -> Option<Batch> {
    let last = arguments.layouts.last()?.owned();
    let (shape, number) = last.simple().filter(|(_, number)| {
        !number.is_big() && !number.is_answer() && !is_assembled(arguments)
    })?;
    let (coordinate, row) = match last {
        Layout::Point(_) => ("T", "&rt::Coords($last)"),
        Layout::Array(element, _) if !matches!(**element, Layout::Reference(_)) => {
            (number.name(), "&$last")
        }
        _ => return None,
    };
    let title =
        ("batch_columns", "each value of the last argument, which has a slice for each axis");
    let slices = format!("[&[{coordinate}]; {}]", shape.coordinates());
    let driver = format!("for_each_row::<$job, _, _, {}, $count>", shape.coordinates());
    varying_the_last(arguments, title, (&driver, &slices, row))
}

/// `batch_calls` takes an iterator over tuples of arguments, so any argument may vary.
fn over_calls(arguments: &Arguments<'_>) -> Option<Batch> {
    let (Items { generics, item, unpack }, call) = (arguments.items(), arguments.call());
    let one_by_one = one_by_one("calls.into_iter()", "item", "$unpack", "$call");
    let body = match arguments.plan.carrier {
        _ if is_assembled(arguments) => &one_by_one,
        // These coordinates borrow from the item, so each call is decided before the next is read.
        Carrier::Mixed => {
            "rt::one_at_a_time::<$job, _, _, $count>(calls.into_iter(), $slots, |item| {
            $unpack <$job as rt::Job<_, $count>>::settle($call.x)
        })"
        }
        _ => {
            "rt::for_each_call::<$job, _, $count>(calls.into_iter().map(|item| { $unpack $call.x }), $slots)"
        }
    };
    Some(Batch {
        name: "batch_calls",
        which: "each of `calls`, each a tuple of arguments",
        generics,
        parameters: format!("calls: impl IntoIterator<Item = {item}>"),
        names: "calls".into(),
        body: code!(body, unpack, call),
    })
}

/// `batch_indexed` takes all arguments from one slice, so it exists only where they share a type.
fn indexed(arguments: &Arguments<'_>) -> Option<Batch> {
    let first = arguments.layouts.first()?.owned();
    if arguments.layouts.iter().any(|other| other.owned() != first) {
        return None;
    }
    let (names, arity) = (arguments.names.join(", "), arguments.names.len());
    let driver = match first {
        Layout::Point(length) if arguments.plan.carrier == Carrier::F64 => {
            format!("for_each_cell_of_points::<$job, T, _, {}, {arity}, $count>", length.value)
        }
        _ => format!("for_each_cell::<$job, _, _, {arity}, $count>"),
    };
    Some(Batch {
        name: "batch_indexed",
        which: "each cell, which holds the indices of its arguments in `points`",
        generics: arguments.generics(""),
        parameters: format!(
            "points: {}, cells: &[[impl Copy + Sync + ::core::convert::TryInto<usize>; {arity}]]",
            slice_type(first)
        ),
        names: "points, cells".into(),
        body: match is_assembled(arguments) {
            true => {
                let corners = format!(
                    "let [{names}] = rt::cell_items(REPORT.name, |at| {:?}[at], points, __cell)?;",
                    arguments.names
                );
                one_by_one("cells.iter()", "__cell", &corners, &format!("self::read({names})"))
            }
            false => format!(
                "rt::{driver}(points, cells, $slots, #[inline(always)] |[{names}]| self::read({names}).x)"
            ),
        },
    })
}
