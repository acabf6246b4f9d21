//! Shows in rustdoc which feature an item needs. Rustdoc's own badges need a nightly compiler.

#![allow(unused_macros, unused_imports, reason = "without features no item has a badge")]

/// The text of a badge for one feature, or for several of which any will do.
macro_rules! needs {
    ($first:literal $(, $other:literal)*) => {
        concat!(
            "<span class=\"stab portability\">feature <code>", $first,
            $("</code> or <code>", $other,)* "</code></span>"
        )
    };
}
pub(crate) use needs;
