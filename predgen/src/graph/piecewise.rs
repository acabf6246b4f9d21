//! Roots and choices of fractions, which keep their denominators cleared.

use super::fraction::Divisors;
use super::{Demand, Fraction, Graph, Id, Real, RustType};
use crate::ordered::ordered;

impl Fraction {
    /// The divisors whose signs the fraction's depends on.
    fn signed_divisors(&self, graph: &Graph<Real>) -> Vec<Id> {
        let matters =
            |(&id, power): (&Id, &u32)| (power % 2 == 1 && !graph.is_nonnegative(id)).then_some(id);
        ordered(self.divisors.iter().filter_map(matters))
    }

    /// A node with the sign of this fraction.
    fn test(&self, graph: &mut Graph<Real>) -> Id {
        self.signed_divisors(graph).into_iter().fold(self.numerator, |test, id| graph.mul(test, id))
    }

    /// `numerator` over the magnitude of this denominator.
    fn over_magnitudes(
        &self,
        graph: &mut Graph<Real>,
        numerator: Id,
        power: fn(u32) -> u32,
    ) -> Self {
        let mut divisors = Divisors::new();
        for (&divisor, power) in self.divisors.iter().map(|(id, &own)| (id, power(own))) {
            let magnitude = if power % 2 == 1 { graph.abs(divisor) } else { divisor };
            *divisors.entry(magnitude).or_default() += power;
        }
        Self::from_parts(numerator, divisors, [self])
    }

    /// √(n/d) = √(n·d)/|d|, and a square in d leaves the root as it is.
    pub fn root(&self, graph: &mut Graph<Real>) -> Self {
        let odd = self.divisors.iter().filter(|(_, power)| *power % 2 == 1);
        let radicand = odd.fold(self.numerator, |radicand, (&id, _)| graph.mul(radicand, id));
        let numerator = graph.root(radicand);
        let mut root = self.over_magnitudes(graph, numerator, |power| power.div_ceil(2));
        root.conditions.demand(graph, radicand, Demand::NonNegative);
        root
    }

    pub fn abs(&self, graph: &mut Graph<Real>) -> Self {
        let numerator = graph.abs(self.numerator);
        self.over_magnitudes(graph, numerator, |power| power)
    }

    pub fn max(&self, graph: &mut Graph<Real>, other: &Self) -> Self {
        // Over a common denominator, the degree of a running maximum would grow with each term.
        if !self.is_polynomial() && !other.is_polynomial() && self.divisors != other.divisors {
            return self.sub(graph, other).choose(graph, [other, self, self]).typed(RustType::Real);
        }
        let over_positive = [self, other].map(|fraction| {
            let flip = |numerator, divisor, graph: &mut Graph<Real>| {
                let opposite = graph.neg(numerator);
                graph.choice(divisor, [opposite, numerator, numerator])
            };
            let divisors = fraction.signed_divisors(graph).into_iter();
            let numerator = divisors.fold(fraction.numerator, |above, id| flip(above, id, graph));
            fraction.over_magnitudes(graph, numerator, |power| power)
        });
        let (numerators, divisors) = Self::aligned(graph, &over_positive);
        Self::from_parts(graph.max(numerators[0], numerators[1]), divisors, [self, other])
    }

    pub fn min(&self, graph: &mut Graph<Real>, other: &Self) -> Self {
        let (a, b) = (self.neg(graph), other.neg(graph));
        a.max(graph, &b).neg(graph)
    }

    /// One of `arms`, as this is negative, zero or positive. It is defined where this and that
    /// arm are.
    pub fn choose(&self, graph: &mut Graph<Real>, arms: [&Self; 3]) -> Self {
        let test = self.test(graph);
        // What all arms divide by stays a divisor, and the rest becomes one that is chosen too.
        let shared = |id: &Id| {
            let powers = arms.iter().map(|arm| arm.divisors.get(id).copied().unwrap_or(0));
            powers.min().filter(|&power| power > 0).map(|power| (*id, power))
        };
        let divisors: Divisors = ordered(arms[0].divisors.keys().filter_map(shared));
        let mut rests = arms.map(Self::clone);
        for rest in &mut rests {
            divisors.iter().for_each(|(id, power)| *rest.divisors.entry(*id).or_default() -= power);
        }
        let checks_own_divisors = self.leave_divisors_to_the_choice(&mut rests);
        let mut conditions = self.conditions.clone();
        conditions.add_arms(graph, test, rests.each_ref().map(|arm| &arm.conditions));
        let rests = rests.map(|rest| rest.denominator(graph));
        let numerator = graph.choice(test, arms.map(|arm| arm.numerator));
        let rust_type = arms[0].rust_type.or(arms[1].rust_type).or(arms[2].rust_type);
        let mut chosen = Self { numerator, divisors, conditions, rust_type };
        let rest = graph.choice(test, rests);
        for divisor in chosen.divide_by(graph, rest).into_iter().filter(|_| checks_own_divisors) {
            chosen.conditions.demand(graph, divisor, Demand::NonZero);
        }
        chosen
    }

    /// Drops from each of `arms` the checks of its own divisors, and tells whether there were any. The
    /// chosen denominator is zero just where one of them fails, so one check of that serves for all.
    ///
    /// That check comes last. So this is done only if every condition fails in the same way.
    fn leave_divisors_to_the_choice(&self, arms: &mut [Self; 3]) -> bool {
        if arms.iter().flat_map(|arm| &arm.conditions.0).any(|one| one.demand != Demand::NonZero) {
            return false;
        }
        let mut has_dropped = false;
        for Self { conditions, divisors, .. } in arms {
            conditions.0.retain(|one| {
                let is_dropped = divisors.get(&one.value).is_some_and(|&power| power > 0)
                    && !self.conditions.0.contains(one);
                has_dropped |= is_dropped;
                !is_dropped
            });
        }
        has_dropped
    }

    /// The same between three numbers.
    pub fn choose_number(&self, graph: &mut Graph<Real>, numbers: [f64; 3]) -> Self {
        let arms = numbers.map(|number| Self::from(graph.constant(number)));
        self.choose(graph, arms.each_ref())
    }
}
