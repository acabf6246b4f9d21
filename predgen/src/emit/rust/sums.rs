//! Prints `sum` and `try_sum`. Their loops are generated, and not in the runtime, because a call's
//! coordinates may borrow from the iterator's item.

use super::reading::{Arguments, Items};
use super::spelling::output_type;
use super::template::code;
use crate::plan::Carrier;

const SUM: &str = "
    /// The $noun of the exact sum over `calls`, each a tuple of arguments.
    /// Panics where `try_sum` fails.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn sum$generics(calls: impl IntoIterator<Item = $item, IntoIter: Clone>) -> $output {
        rt::or_fail(self::try_sum(calls))
    }

    /// The $noun of the exact sum over `calls`, each a tuple of arguments.
    /// It goes through them once, or twice where floats do not decide.
    ///
    /// # Errors
    ///
    /// When a call, or the sum, has no result.
    #[inline]
    pub fn try_sum$generics(calls: impl IntoIterator<Item = $item, IntoIter: Clone>) -> Result<$output, rt::Error> {
        let calls = calls.into_iter();
        $stages
    }
";

const SIGN: &str = "
    let mut total = rt::FloatSum::default();
    for item in calls.clone() { $unpack total.add::<Compiled, _, $count>(&$call.x); }
    if let Some(sign) = total.sign() { return Ok(sign); }
    let mut total = rt::ExactSum::default();
    for item in calls { $unpack total.add_term::<Compiled, _, $count>(&$call.x)?; }
    Ok(total.sign())
";

const VALUE: &str = "
    #[inline(always)]
    fn enclose$generics(calls: &(impl Iterator<Item = $item> + Clone), products: impl rt::Products) -> rt::EnclosedSum<$length> {
        let mut total = rt::EnclosedSum::default();
        $additions
        total
    }
    if let Some(value) = rt::with_best_products(&calls, enclose, enclose).value() { return Ok(value); }
    let mut total = rt::ExactSum::<$length>::default();
    for item in calls { $unpack total.add::<Compiled, _, $count>(&$call.x)?; }
    total.value(REPORT.name)
";

const ONE_BY_ONE: &str =
    "for item in calls.clone() { $unpack total.add::<Compiled, _, $count>(&$call.x, products); }";
const ON_LANES: &str =
    "total.extend::<Compiled, _, $count>(calls.clone().map(|item| { $unpack $call.x }), products);";

pub fn items(arguments: &Arguments<'_>) -> String {
    let (plan, call, count) = (arguments.plan, arguments.call(), arguments.plan.inputs.len());
    let Items { generics, item, unpack } = arguments.items();
    let (output, noun, stages) = match plan.rounding() {
        None => ("rt::Sign".into(), "exact sign", code!(SIGN, unpack, call, count)),
        Some(rounding) => {
            let additions = if plan.carrier == Carrier::Mixed { ONE_BY_ONE } else { ON_LANES };
            let (additions, length) = (code!(additions, unpack, call, count), rounding.parts.len());
            let stages = code!(VALUE, generics, item, length, additions, unpack, call, count);
            (output_type(plan, "rt"), "correctly rounded value", stages)
        }
    };
    code!(SUM, noun, generics, item, output, stages)
}
