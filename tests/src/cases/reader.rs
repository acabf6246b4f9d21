//! Reads the list.

/// Defines `all` and `with_cases!` from entries of the form
/// `name(points; scalars) [further semi-static forms that fit] figure, { body } => oracle;`.
macro_rules! cases {
    ($($name:ident ($($point:ident: $n:literal),* ; $($scalar:ident),*) [$($form:ident),*] $figure:expr, $body:tt => $oracle:expr;)*) => {
        /// Every case, in the order of the list.
        #[allow(unused_variables)]
        pub fn all() -> Vec<Case> {
            vec![$(Case {
                name: stringify!($name),
                shape: const { &[$($n,)* $({ let $scalar = 1; $scalar },)*] },
                points: <[usize]>::len(&[$($n),*]),
                function: stringify!(($($point: [f64; $n],)* $($scalar: f64,)*) -> Sign $body),
                forms: &["paper", "permanent", $(stringify!($form)),*],
                figure: $figure,
                oracle: |x| $crate::flat_oracle!($oracle, ($($point: $n),* ; $($scalar),*))(&exact(x)),
            }),*]
        }

        /// Calls `$compile!` with `name (points; scalars) [further forms] { body }` for all cases.
        #[macro_export]
        macro_rules! with_cases {
            ($compile:ident) => {
                $compile! { $($name ($($point: $n),* ; $($scalar),*) [$($form),*] $body)* }
            };
        }
    };
}
