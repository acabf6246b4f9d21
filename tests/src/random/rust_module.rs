//! Writes the Rust module that compiles one random definition, and calls each of its forms.

use predgen::RustOptions;
use predgen_workloads::seeded;
use rand::RngExt;

use super::c_kernel;
use super::entry::{Entry, Variant};
use super::layout::{Container, Layout, listed};
use super::number::Number;
use super::signature::Signature;

/// The module is called `d` and the seed, and its function `subject` gives the forms.
pub fn write(entry: &Entry, single: &Variant) -> String {
    let Entry { seed, definition, whole } = entry;
    let (signature, mut random) = (&definition.signature, seeded(*seed));
    // A file sees the value of a `const`, and the macro does not. So `single`, whose stage was
    // chosen to fit the file, goes under the macro only if it has none.
    let is_whole_emitted = definition.constants.is_empty() && random.random();
    let mut items = format!("{}{}", definition.constants, signature.declarations.type_items);
    for (variant, is_emitted) in [(whole, is_whole_emitted), (single, !is_whole_emitted)] {
        let Variant { name, item, compiled } = variant;
        items += &if is_emitted {
            let kernel = compiled.rust(&RustOptions::default()).expect("a Rust kernel");
            format!("mod emitted {{ {kernel} }} use self::emitted::{name};\n")
        } else {
            let formulas = &definition.formulas;
            format!(
                "#[predicate] mod expanded {{ use super::*; {formulas} {item} }} use self::expanded::{name};\n"
            )
        };
        let inner = signature.declarations.generic_dimension.map(|n| format!("::d{n}"));
        items += &format!("use self::{name}{} as {name}_instance;\n", inner.unwrap_or_default());
    }
    format!("mod d{seed} {{ use super::*;\n{items}\n{}}}\n", subject(entry, single))
}

/// The function that gives the forms.
pub fn subject(entry: &Entry, single: &Variant) -> String {
    let Entry { seed, definition, whole } = entry;
    // Another seed keeps the kind of batch independent of which variant is emitted.
    let (signature, mut random) = (&definition.signature, seeded(!*seed));
    let arguments = arguments(signature, false);
    let each = |text: &dyn Fn(&str) -> String| listed([whole.name, single.name].map(text));
    let (kind, forms, blank, convert) = match definition.format() {
        Some(_) => ("Construction", "values", "Default::default()", "Components::components"),
        None => ("Predicate", "signs", "Sign::Zero", "|sign| sign"),
    };
    let answer = if definition.format().is_some() { convert } else { "|answer| answer as i8" };
    let variants = each(&|name| format!("{forms}!({name}_instance, {arguments})"));
    let functions = each(&|name| {
        format!(
            "|x| [call!({name}, x, {arguments}), call!({name}::try_call, x, {arguments}).unwrap()].map({answer})"
        )
    });
    let batches = batches(signature);
    // The last kinds fit few definitions, so they are preferred where they do.
    let kind_of_batch = random.random_range(0..batches.len() + 2).min(batches.len() - 1);
    let (batch, varies_every_argument) = &batches[kind_of_batch];
    let (held, tuples) = (held(signature), tuples(signature));
    let sum = option(
        definition.has_sum(),
        format!("|calls| {{ {held} whole_instance::try_sum({tuples}).map({convert}) }}"),
    );
    let own_fields = definition.format().map_or(fields_of_predicate(entry), |_| String::new());
    let in_c = |name: &str| {
        let symbol = c_kernel::symbol(*seed, name);
        format!(
            "{{ unsafe extern \"C\" {{ fn {symbol}(request: &mut Request) -> i32; }} {symbol} }}"
        )
    };
    format!(
        "pub fn subject() -> Subject {{ Subject {{
                seed: {seed},
                in_c: vec![{}],
                batch_varies_every_argument: {varies_every_argument},
                forms: Forms::{kind}({kind} {{
                    variants: vec![{variants}],
                    functions: vec![{functions}],
                    batch: |calls| {{
                        {held}
                        let mut slots = vec![{blank}; calls.len()];
                        {batch}?;
                        Ok(slots.into_iter().map({convert}).collect())
                    }},
                    sum: {sum},
                    {own_fields}
                }}),
            }} }}\n",
        if signature.fits_c() { each(&in_c) } else { String::new() },
    )
}

fn fields_of_predicate(Entry { definition, .. }: &Entry) -> String {
    let signature = &definition.signature;
    let bounded = format!("|x| call!(whole_instance::traced, x, {})", arguments(signature, true));
    let names = each_argument(signature, |name, _| name.into());
    let perturbed = format!(
        "|ids, x| call!(|{names}| whole_instance::perturbed(ids.try_into().unwrap(), {names}), x, {})",
        arguments(signature, false)
    );
    let surely =
        |side| format!("call!(whole_instance::surely_{side}, x, {})", arguments(signature, false));
    format!(
        "one_sided: |x| [{}], bounded: {}, perturbed: {},",
        listed(["negative", "positive"].map(surely)),
        option(signature.has_points() && !signature.has_integer_points(), bounded),
        option(definition.has_perturbed(), perturbed)
    )
}

fn option(is_some: bool, value: String) -> String {
    if is_some { format!("Some({value})") } else { "None".into() }
}

fn each_argument(signature: &Signature, text: impl Fn(&str, &Layout) -> String) -> String {
    let arguments = signature.arguments.iter().enumerate();
    listed(arguments.map(|(at, argument)| text(&format!("p{at}"), &argument.layout)))
}

/// The last part of a [`call!`](crate::call).
fn arguments(signature: &Signature, with_bounds: bool) -> String {
    let all = each_argument(signature, |name, layout| {
        let passed = layout.passed(&format!("*{name}"), with_bounds);
        format!("{name}: {} => {passed}", layout.held_type())
    });
    format!("{{{}}}", all.trim_end_matches(", "))
}

/// A statement that makes `held`, which has a tuple of values for each of `calls`.
fn held(signature: &Signature) -> String {
    let values =
        each_argument(signature, |_, layout| format!("<{}>::take(rest)", layout.held_type()));
    format!(
        "let held: Vec<_> = calls.iter().map(|x| {{ let rest = &mut &x[..]; ({values}) }}).collect();"
    )
}

/// An iterator over `held` that gives `value`, in which `p0`, … are references to the values.
fn over_held(signature: &Signature, value: &str) -> String {
    format!("held.iter().map(|({})| {value})", each_argument(signature, |name, _| name.into()))
}

/// An iterator that gives the arguments of each call.
fn tuples(signature: &Signature) -> String {
    let passed = each_argument(signature, |name, layout| layout.passed(&format!("*{name}"), false));
    over_held(signature, &format!("({passed})"))
}

/// A call of each kind of batch that the definition has, and whether it varies every argument.
fn batches(signature: &Signature) -> Vec<(String, bool)> {
    let (arguments, last) = (&signature.arguments, signature.last());
    let count = arguments.len();
    let fixed = arguments[..count - 1].iter().enumerate();
    let fixed = listed(fixed.map(|(at, one)| one.layout.passed(&format!("held[0].{at}"), false)));
    let lasts = over_held(signature, &last.passed(&format!("*p{}", count - 1), false));
    let mut batches = vec![
        (format!("try_batch({fixed} &{lasts}.collect::<Vec<_>>()"), false),
        (format!("try_batch_calls({}", tuples(signature)), true),
    ];
    let column_type = match last {
        Layout::Point(Number::I64, ..) => Some(Number::I64),
        Layout::Point(..) => Some(Number::F64),
        Layout::Array(element, _) if !element.is_rebuilt(false) => element.scalar(),
        _ => None,
    };
    if let Some(number) = column_type {
        let column = |at| {
            format!("&calls.iter().map(|x| {number}::take(&mut &x[{at}..])).collect::<Vec<_>>()")
        };
        let columns = (signature.fixed_coordinates()..signature.held_numbers.len()).map(column);
        batches.push((format!("try_batch_columns({fixed} [{}]", listed(columns)), false));
    }
    if arguments.iter().all(|one| one.layout.dereferenced() == last) {
        let points = each_argument(signature, |name, _| last.passed(&format!("*{name}"), false));
        let points = over_held(signature, &format!("[{points}]"));
        let cells = format!(
            "(0..calls.len()).map(|call| [{}])",
            listed((0..count).map(|at| format!("{count} * call + {at}")))
        );
        let collection = match last {
            Layout::Point(number, n, Container::Array) if *number != Number::I64 => {
                format!("PointSet<{n}>")
            }
            _ => "Vec<_>".into(),
        };
        let call = format!(
            "try_batch_indexed(&{points}.flatten().collect::<{collection}>(), &{cells}.collect::<Vec<_>>()"
        );
        batches.push((call, true));
    }
    let finished = |(start, varies)| (format!("whole_instance::{start}, &mut slots)"), varies);
    batches.into_iter().map(finished).collect()
}
