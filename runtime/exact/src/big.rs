//! Big integers from `num-bigint` or from GMP, with the operations that the two spell differently.

#[cfg(feature = "gmp")]
pub use gmp::*;
#[cfg(not(feature = "gmp"))]
pub use pure::*;

#[cfg(not(feature = "gmp"))]
mod pure {
    use alloc::vec::Vec;
    use core::cmp::Ordering;

    pub use num_bigint::BigInt as Big;
    use num_bigint::Sign;
    use num_integer::Integer;

    pub fn sign(x: &Big) -> Ordering {
        x.sign().cmp(&Sign::NoSign)
    }

    /// The number of bits in the magnitude.
    pub fn bits(x: &Big) -> i64 {
        x.bits() as i64
    }

    pub fn of_limbs(magnitude: &[u64]) -> Big {
        let halves = magnitude.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]);
        Big::new(Sign::Plus, halves.collect::<Vec<u32>>())
    }

    pub fn sum(a: &Big, b: &Big) -> Big {
        a + b
    }

    pub fn product(a: &Big, b: &Big) -> Big {
        a * b
    }

    pub fn shifted(x: &Big, bits: usize) -> Big {
        x << bits
    }

    pub fn gcd(a: &Big, b: &Big) -> Big {
        a.gcd(b)
    }

    /// The magnitude of a quotient that is below 2¹²⁸, and whether there is a remainder.
    pub fn short_quotient(a: &Big, b: &Big) -> (u128, bool) {
        let (quotient, remainder) = a.div_rem(b);
        let limbs = quotient.iter_u64_digits().rev();
        (limbs.fold(0, |high, limb| high << 64 | u128::from(limb)), sign(&remainder).is_ne())
    }
}

#[cfg(feature = "gmp")]
mod gmp {
    use core::cmp::Ordering;

    pub use rug::Integer as Big;
    use rug::integer::Order;

    pub fn sign(x: &Big) -> Ordering {
        x.cmp0()
    }

    /// The number of bits in the magnitude.
    pub fn bits(x: &Big) -> i64 {
        x.significant_bits().into()
    }

    pub fn of_limbs(magnitude: &[u64]) -> Big {
        Big::from_digits(magnitude, Order::Lsf)
    }

    pub fn sum(a: &Big, b: &Big) -> Big {
        (a + b).into()
    }

    pub fn product(a: &Big, b: &Big) -> Big {
        (a * b).into()
    }

    pub fn shifted(x: &Big, bits: usize) -> Big {
        (x << bits).into()
    }

    pub fn gcd(a: &Big, b: &Big) -> Big {
        a.gcd_ref(b).into()
    }

    /// The magnitude of a quotient that is below 2¹²⁸, and whether there is a remainder.
    pub fn short_quotient(a: &Big, b: &Big) -> (u128, bool) {
        let (quotient, remainder): (Big, Big) = a.div_rem_ref(b).into();
        (quotient.abs().to_u128_wrapping(), sign(&remainder).is_ne())
    }
}
