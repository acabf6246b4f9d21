//! The list of cases under the default cascade, on their hard inputs.

use std::sync::LazyLock;

use predgen_tests::cases;

use crate::subject::Subject;

macro_rules! listed {
    ($attribute:ident $name:ident ($($point:ident: $n:literal),* ; $($scalar:ident),*) $output:tt $body:tt) => {
        listed!($attribute $name $output $body $($point: [f64; $n],)* $($scalar: f64,)*)
    };
    ($attribute:ident $name:ident $output:tt $body:tt $($argument:ident: $t:tt,)+) => {{
        let inputs = cases::named(stringify!($name)).hard_inputs(1, 23);
        subject!(
            #[$attribute()] $name ($($argument: $t),+) -> $output $body,
            ($($argument: $t),+) in inputs.into_iter().map(arguments!($($t),+))
        )
    }};
}

macro_rules! quotients {
    ($($name:ident $parameters:tt $forms:tt $body:tt)*) => {
        vec![$(listed!(predicate $name $parameters Sign $body)),*]
    };
}

macro_rules! predicates {
    ($($name:ident $parameters:tt -> $output:tt $sum:tt $body:tt)*) => {
        vec![$(listed!(predicate $name $parameters $output $body)),*]
    };
}

macro_rules! constructions {
    ($($name:ident $parameters:tt -> $output:tt $sum:tt $body:tt)*) => {
        vec![$(listed!(construction $name $parameters $output $body)),*]
    };
}

pub static ALL: LazyLock<Vec<Subject>> = LazyLock::new(|| {
    let parts =
        [with_cases!(quotients), with_predicates!(predicates), with_constructions!(constructions)];
    parts.into_iter().flatten().collect()
});
