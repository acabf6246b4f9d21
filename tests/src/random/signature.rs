//! Draws the parameters of a definition: their numbers, their forms and their patterns.

use std::ops::Range;

use predgen_workloads::Random;
use rand::RngExt;
use rand::seq::IndexedRandom;

use super::declarations::Declarations;
use super::layout::{Container, Layout, Parameter, listed};
use super::number::Number;

/// Any run of this many seeds has every [`Palette`], so that a short run misses no type.
pub const PALETTES: u64 = 32;

/// The types that one definition draws from.
struct Palette {
    numbers: Vec<Number>,
    /// The chance that a vector is an `impl Point`, and the numbers that are passed for one.
    point_chance: f64,
    point_numbers: Vec<Number>,
    /// The chance that a scalar is an `impl Into<f64>`.
    convertible_chance: f64,
}

pub struct Argument {
    pub pattern: String,
    pub layout: Layout,
    pub written_type: String,
}

pub struct Signature {
    pub arguments: Vec<Argument>,
    pub declarations: Declarations,
    /// The text by which the body reaches each point and then each scalar, with its dimension.
    pub operands: Vec<(String, Option<usize>)>,
    /// Those of all arguments.
    pub parameters: Vec<Parameter>,
    pub held_numbers: Vec<Number>,
}

impl Palette {
    fn of(seed: u64) -> Self {
        let those = |test: fn(&Number) -> bool| Number::all().into_iter().filter(test).collect();
        let narrow = || those(|number| number.fits_f64());
        let (floats, wide) = (vec![Number::F64], vec![Number::I64]);
        let (numbers, point_chance, point_numbers, convertible_chance) = match seed % PALETTES {
            at @ 0..14 => (vec![Number::all()[at as usize]], 0.0, vec![], 0.0),
            14..17 => (floats, 0.0, vec![], 0.0),
            17..21 => (floats.clone(), 1.0, floats, 0.0),
            21 => (floats, 1.0, narrow(), 0.0),
            22 => (narrow(), 0.0, vec![], 0.0),
            23 => (narrow(), 0.7, narrow(), 0.3),
            24 => (narrow(), 0.0, vec![], 0.9),
            25 => (narrow(), 1.0, wide, 0.2),
            26 => (Number::all(), 0.7, wide, 0.1),
            27 => (those(|number| number.fits_i64()), 0.0, vec![], 0.0),
            28 => (those(|number| !number.is_float() && number.bits() == 64), 0.0, vec![], 0.0),
            29 => (those(|number| !number.is_float()), 0.0, vec![], 0.0),
            30 => (those(|number| number.is_float() || number.bits() >= 64), 0.0, vec![], 0.0),
            _ => (Number::all(), 0.3, narrow(), 0.2),
        };
        Self { numbers, point_chance, point_numbers, convertible_chance }
    }

    fn scalar(&self, random: &mut Random) -> Layout {
        let number = *self.numbers.choose(random).expect("a number");
        match number.fits_f64() && random.random_bool(self.convertible_chance) {
            true => Layout::Convertible(number),
            false => Layout::Number(number),
        }
    }

    fn vector(&self, dimension: usize, random: &mut Random) -> Layout {
        if random.random_bool(self.point_chance) {
            let containers = [Container::Array, Container::Tuple, Container::OwnPoint];
            let number = *self.point_numbers.choose(random).expect("a number");
            return Layout::Point(number, dimension, containers[random.random_range(0..3)]);
        }
        match random.random_range(0..6) {
            0 => Layout::Tuple(vec![self.scalar(random); dimension]),
            1 => Layout::Tuple(
                (0..dimension).map(|_| perhaps_borrowed(self.scalar(random), random)).collect(),
            ),
            _ => Layout::Array(Box::new(self.scalar(random)), dimension),
        }
    }
}

/// What holds references gets no further one, since the caller builds it only for a moment.
fn perhaps_borrowed(layout: Layout, random: &mut Random) -> Layout {
    if random.random_bool(0.15) && !layout.is_rebuilt(false) {
        Layout::Reference(Box::new(layout))
    } else {
        layout
    }
}

impl Argument {
    /// Whether its pattern is one name, which the option `perturb` can use.
    pub fn is_named(&self) -> bool {
        self.pattern.chars().all(char::is_alphanumeric)
    }
}

impl Signature {
    pub fn draw(seed: u64, random: &mut Random) -> Self {
        let palette = Palette::of(seed);
        let dimension = [1, 2, 2, 2, 3, 3, 4][random.random_range(0..7)];
        let (points, scalars) =
            (random.random_range(1..=5), random.random_range(0..5_usize).saturating_sub(2));
        let mut signature = Self {
            arguments: Vec::new(),
            declarations: Declarations::default(),
            operands: Vec::new(),
            parameters: Vec::new(),
            held_numbers: Vec::new(),
        };
        if palette.point_chance == 0.0 && dimension * points <= 6 && random.random_bool(0.15) {
            (0..points).for_each(|_| signature.add_as_scalars(&palette, dimension, random));
        } else {
            // Only points of one type can come from one slice, as `batch_indexed` needs.
            let common = random.random_bool(0.4).then(|| palette.vector(dimension, random));
            let draw = |_| common.clone().unwrap_or_else(|| palette.vector(dimension, random));
            let vectors = (0..points).map(draw).map(|one| (one, Some(dimension))).collect();
            signature.add_in_lists(vectors, random);
        }
        let scalars = (0..scalars).map(|_| (palette.scalar(random), None)).collect();
        signature.add_in_lists(scalars, random);
        signature.spell(dimension, random);
        signature
    }

    fn next_name(&self) -> String {
        format!("p{}", self.arguments.len())
    }

    fn add(&mut self, pattern: String, layout: Layout) {
        self.parameters.extend(layout.parameters());
        self.held_numbers.extend(layout.held_numbers());
        self.arguments.push(Argument { pattern, layout, written_type: String::new() });
    }

    /// A point whose coordinates are each an argument.
    fn add_as_scalars(&mut self, palette: &Palette, dimension: usize, random: &mut Random) {
        let mut names = Vec::new();
        for _ in 0..dimension {
            names.push(self.next_name());
            self.add(self.next_name(), perhaps_borrowed(palette.scalar(random), random));
        }
        self.operands.push((format!("[{}]", listed(names)), Some(dimension)));
    }

    /// Makes arguments of these operands, most of them alone and some in an array or a tuple.
    fn add_in_lists(&mut self, mut rest: Vec<(Layout, Option<usize>)>, random: &mut Random) {
        while !rest.is_empty() {
            let (name, is_list) = (self.next_name(), random.random_bool(0.2));
            if !is_list {
                let (layout, dimension) = rest.remove(0);
                let pattern = self.bind(name, dimension, random);
                self.add(pattern, perhaps_borrowed(layout, random));
                continue;
            }
            let count = random.random_range(1..=rest.len().min(4));
            let (mut parts, dimensions): (Vec<_>, Vec<_>) = rest.drain(..count).unzip();
            let (layout, open, close) = if random.random() {
                let element = perhaps_borrowed(parts.remove(0), random);
                (Layout::Array(Box::new(element), count), "[", "]")
            } else {
                let parts = parts.into_iter().map(|part| perhaps_borrowed(part, random));
                (Layout::Tuple(parts.collect()), "(", ")")
            };
            let dimensions = dimensions.into_iter().enumerate();
            let pattern = if random.random() {
                let parts = dimensions.map(|(at, n)| self.bind(format!("{name}_{at}"), n, random));
                format!("{open}{}{close}", listed(parts))
            } else {
                self.operands.extend(dimensions.map(|(at, dimension)| match open {
                    "[" => (format!("{name}[{at}]"), dimension),
                    _ => (format!("{name}.{at}"), dimension),
                }));
                name
            };
            self.add(pattern, perhaps_borrowed(layout, random));
        }
    }

    /// Adds an operand, and returns its pattern: `name`, or at times one name for each coordinate.
    fn bind(&mut self, name: String, dimension: Option<usize>, random: &mut Random) -> String {
        let pattern = match dimension.filter(|_| random.random_bool(0.1)) {
            Some(n) => format!("[{}]", listed((0..n).map(|axis| format!("{name}_{axis}")))),
            None => name,
        };
        self.operands.push((pattern.clone(), dimension));
        pattern
    }

    fn spell(&mut self, dimension: usize, random: &mut Random) {
        // A function with a `const N` takes no points of `i64`, and rustc must be able to infer `N`.
        let has_length = |one: &Argument| match one.layout.dereferenced() {
            Layout::Array(_, length) | Layout::Point(_, length, _) => *length == dimension,
            _ => false,
        };
        let may_be_generic = self.arguments.iter().any(has_length) && !self.has_integer_points();
        if may_be_generic && random.random_bool(0.2) {
            self.declarations.generic_dimension = Some(dimension);
            self.declarations.generics.push("const N: usize".into());
        }
        self.declarations.names_integer_points = self.has_integer_points() && random.random();
        for argument in &mut self.arguments {
            argument.written_type = self.declarations.spell(&argument.layout, random);
        }
    }

    pub fn has_points(&self) -> bool {
        self.arguments
            .iter()
            .any(|one| one.layout.contains(|part| matches!(part, Layout::Point(..))))
    }

    pub fn has_integer_points(&self) -> bool {
        let is_one = |part: &Layout| matches!(part, Layout::Point(Number::I64, ..));
        self.arguments.iter().any(|one| one.layout.contains(is_one))
    }

    /// Whether C has its types.
    pub fn fits_c(&self) -> bool {
        self.held_numbers.iter().all(|number| number.fits_f64())
            || self.parameters.iter().all(|parameter| parameter.number.fits_i64())
    }

    /// The layout of the argument that a batch varies.
    pub fn last(&self) -> &Layout {
        self.arguments.last().expect("an argument").layout.dereferenced()
    }

    /// How many coordinates come before that argument.
    pub fn fixed_coordinates(&self) -> usize {
        self.held_numbers.len() - self.last().held_numbers().len()
    }

    /// The coordinates that each id of `perturbed` moves, if `perturb` names these arguments.
    pub fn moved(&self, named: &[usize]) -> Vec<Range<usize>> {
        let (mut all, mut start) = (Vec::new(), 0);
        for (at, argument) in self.arguments.iter().enumerate() {
            for parameter in argument.layout.parameters() {
                all.push((at, parameter.dimension.is_some(), start..start + parameter.length()));
                start += parameter.length();
            }
        }
        let has_vectors = all.iter().any(|&(_, is_vector, _)| is_vector);
        let chosen: Vec<_> = match named {
            [] => all.iter().filter(|(_, is_vector, _)| *is_vector == has_vectors).collect(),
            _ => named.iter().flat_map(|at| all.iter().filter(move |one| one.0 == *at)).collect(),
        };
        chosen.into_iter().map(|(_, _, inputs)| inputs.clone()).collect()
    }
}
