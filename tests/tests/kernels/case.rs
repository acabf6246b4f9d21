//! The definitions of the cascade tests, as text for a file.

use predgen_runtime::Sign;
use predgen_tests::inputs::Generator;
use predgen_workloads::{Figure, Workload, seeded};

pub struct Case {
    pub name: &'static str,
    /// The dimension of each point. The scalars follow them.
    pub points: &'static [usize],
    pub scalars: usize,
    /// The function, from its parameters on.
    pub function: &'static str,
    /// The semi-static forms that fit, beyond those that fit any polynomial.
    pub forms: &'static [&'static str],
    pub figure: Option<Figure>,
    pub oracle: fn(&[f64]) -> Option<Sign>,
}

impl Case {
    pub fn definition(&self, name: &str, options: &str) -> String {
        format!("#[predicate({options})] fn {name}{}\n", self.function)
    }

    /// `rounds` calls of each workload with their variations, then every `stride`th scale.
    pub fn hard_inputs(&self, rounds: usize, stride: usize) -> Vec<Vec<f64>> {
        let shape = [self.points, &vec![1; self.scalars]].concat();
        let generator = Generator { shape: &shape, figure: self.figure, oracle: &self.oracle };
        let (mut random, mut inputs) = (seeded(3), Vec::new());
        for (round, workload) in Workload::ALL.repeat(rounds).into_iter().enumerate() {
            let call = generator.call(workload, &mut random);
            let calls =
                if round % 5 == 0 { generator.across_zero(call, &mut random) } else { vec![call] };
            calls.iter().for_each(|call| inputs.extend(generator.variations(call, &mut random)));
        }
        let calls = Workload::ALL.map(|workload| generator.call(workload, &mut random));
        for (call, exponent) in calls.iter().cycle().zip((-1080..=1024).step_by(stride)) {
            inputs.push(generator.scaled_by_axis(call, |_| exponent));
            let skewed = |axis| if axis == 0 { exponent } else { -exponent / 2 };
            inputs.push(generator.scaled_by_axis(call, skewed));
        }
        inputs
    }
}

/// Reads the same table as the macro of this name in the cascade tests.
macro_rules! cases {
    ($($name:ident ($($point:ident: $n:literal),* ; $($scalar:ident),*) [$($form:ident),*] $figure:expr, $body:tt => $oracle:expr;)*) => {
        #[allow(unused_variables)]
        pub fn all() -> Vec<$crate::case::Case> {
            vec![$($crate::case::Case {
                name: stringify!($name),
                points: &[$($n),*],
                scalars: <[&str]>::len(&[$(stringify!($scalar)),*]),
                function: stringify!(($($point: [f64; $n],)* $($scalar: f64,)*) -> Sign $body),
                forms: &[$(stringify!($form)),*],
                figure: $figure,
                oracle: |x| {
                    let values = exact(x);
                    let mut rest = values.as_slice();
                    $(let $point = rest.split_off(..$n)?;)*
                    $(let $scalar = rest.split_off_first()?;)*
                    $oracle.sign()
                },
            }),*]
        }
    };
}
