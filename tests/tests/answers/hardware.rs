//! One operation as a construction is the hardware's, but for the sign of an exact zero.

use libm::Libm;
use predgen_runtime::construction;
use predgen_workloads::seeded;
use rand::RngExt;

use crate::instructions::on_each_set;

const CALLS: usize = if cfg!(debug_assertions) { 4000 } else { 300_000 };

macro_rules! formats {
    ($($module:ident: $t:ident from $bits:ident),+) => {$(
        mod $module {
            use super::*;

            #[construction]
            fn fused(a: $t, b: $t, c: $t) -> $t {
                a * b + c
            }

            #[construction]
            fn quotient(a: $t, b: $t) -> $t {
                a / b
            }

            #[construction]
            fn root(x: $t) -> $t {
                sqrt(x)
            }

            /// Any exponent or a moderate one, with a significand of any length.
            fn draw(random: &mut predgen_workloads::Random) -> $t {
                let moderate = random.random_range::<$t, _>(-8.0..8.0).to_bits();
                let subnormal = random.random_range(0..$t::MIN_POSITIVE.to_bits());
                let any = random.random_range(0..$t::INFINITY.to_bits());
                let bits = [moderate, moderate, subnormal, any, any][random.random_range(0..5)];
                $t::from_bits(bits & $bits::MAX << random.random_range(0..$t::MANTISSA_DIGITS))
            }

            #[test]
            fn operations_are_those_of_the_hardware() {
                let mut random = seeded(1);
                on_each_set(|_| for _ in 0..CALLS {
                    let [a, b, other] = [0; 3].map(|_| draw(&mut random));
                    let product = (a * b).clamp($t::MIN, $t::MAX);
                    let c = [other, -product, product * $t::EPSILON, 0.0][random.random_range(0..4)];
                    // The hardware's exact zero is negative only as a sum of two such zeros.
                    let expected = if a == 0.0 || b == 0.0 { c + 0.0 } else { Libm::<$t>::fma(a, b, c) };
                    let found = [fused(a, b, c), fused::exact(a, b, c)];
                    assert_eq!(found.map($t::to_bits), [expected.to_bits(); 2], "{a:e} * {b:e} + {c:e}");

                    for a in [a, product] {
                        let expected = (b != 0.0).then(|| if a == 0.0 { 0.0 } else { a / b });
                        let found = quotient::try_call(a, b).ok();
                        assert_eq!(found.map($t::to_bits), expected.map($t::to_bits), "{a:e} / {b:e}");
                    }
                    for x in [a, (b * b).min($t::MAX)] {
                        let expected = (x >= 0.0).then(|| x.abs().sqrt());
                        let found = root::try_call(x).ok();
                        assert_eq!(found.map($t::to_bits), expected.map($t::to_bits), "sqrt({x:e})");
                    }
                });
            }
        }
    )+};
}

formats!(double: f64 from u64, single: f32 from u32);
