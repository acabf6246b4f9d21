//! Reads the list.

/// A [`Case`](super::Case) with nothing special about it.
macro_rules! case {
    ($name:ident ($($point:ident: $n:literal),* ; $($scalar:ident),*) -> $output:tt $body:tt => $oracle:expr) => {
        Case {
            name: stringify!($name),
            shape: const { &[$($n,)* $({ let $scalar = 1; $scalar },)*] },
            points: <[usize]>::len(&[$($n),*]),
            output: Output::of(stringify!($output)),
            function: stringify!(($($point: [f64; $n],)* $($scalar: f64,)*) -> $output $body),
            forms: &[],
            is_summed: false,
            figure: None,
            ties: None,
            values: |mut rest| {
                $(let $point = $crate::first(&mut rest, $n);)*
                $(let $scalar = &$crate::first(&mut rest, 1)[0];)*
                $oracle.into()
            },
            oracle: |_| None,
        }
    };
}

/// Defines `all`, and a macro for each part of the list. The entries have the forms
/// `name(points; scalars) [further semi-static forms that fit] figure, { body } => oracle;` and
/// `name(points; scalars) -> output [sum, if it has one] ties, { body } => oracle;`.
macro_rules! cases {
    (
        quotients {
            $($name:ident ($($point:ident: $n:literal),* ; $($scalar:ident),*) [$($form:ident),*] $figure:expr, $body:tt => $oracle:expr;)*
        }
        predicates {
            $($p_name:ident ($($p_point:ident: $p_n:literal),* ; $($p_scalar:ident),*) -> $p_output:tt [$($p_sum:ident)?] $p_ties:expr, $p_body:tt => $p_oracle:expr;)*
        }
        constructions {
            $($c_name:ident $c_parameters:tt -> $c_output:tt [$($c_sum:ident)?] $c_ties:expr, $c_body:tt => $c_oracle:expr;)*
        }
    ) => {
        /// Every case, in the order of the list.
        #[allow(unused_variables)]
        pub fn all() -> Vec<Case> {
            vec![
                $(Case {
                    forms: &["paper", "permanent", $(stringify!($form)),*],
                    figure: $figure,
                    oracle: |x| $crate::flat_oracle!($oracle, ($($point: $n),* ; $($scalar),*))(&exact(x)),
                    ..case!($name ($($point: $n),* ; $($scalar),*) -> Sign $body => [$oracle])
                },)*
                $(Case {
                    is_summed: stringify!($($p_sum)?) == "sum",
                    ties: Some($p_ties),
                    oracle: |x| $crate::flat_oracle!($p_oracle, ($($p_point: $p_n),* ; $($p_scalar),*))(&exact(x)),
                    ..case!($p_name ($($p_point: $p_n),* ; $($p_scalar),*) -> $p_output $p_body => [$p_oracle])
                },)*
                $(Case {
                    is_summed: stringify!($($c_sum)?) == "sum",
                    ties: Some($c_ties),
                    ..case!($c_name $c_parameters -> $c_output $c_body => $c_oracle)
                },)*
            ]
        }

        /// Calls `$compile!` with `name (points; scalars) [further forms] { body }` for all quotients.
        #[macro_export]
        macro_rules! with_cases {
            ($compile:ident) => {
                $compile! { $($name ($($point: $n),* ; $($scalar),*) [$($form),*] $body)* }
            };
        }

        /// Calls `$compile!` with `name (points; scalars) -> output [sum] { body }` for the other
        /// predicates.
        #[macro_export]
        macro_rules! with_predicates {
            ($compile:ident) => {
                $compile! { $($p_name ($($p_point: $p_n),* ; $($p_scalar),*) -> $p_output [$($p_sum)?] $p_body)* }
            };
        }

        /// As `with_predicates!`, for the constructions.
        #[macro_export]
        macro_rules! with_constructions {
            ($compile:ident) => {
                $compile! { $($c_name $c_parameters -> $c_output [$($c_sum)?] $c_body)* }
            };
        }
    };
}
