//! Inputs that are degenerate by construction: exact zeros, radicands and divisors that vanish, and
//! values halfway between two results. `BITS` is the precision of the result.

use predgen_workloads::Random;
use rand::RngExt;

fn small(random: &mut Random) -> f64 {
    random.random_range(-3..=3).into()
}

fn signed(value: f64, random: &mut Random) -> f64 {
    if random.random() { value } else { -value }
}

/// An odd integer of exactly so many bits.
fn odd(bits: u32, random: &mut Random) -> f64 {
    (random.random_range(1_u64 << (bits - 1)..1 << bits) | 1) as f64
}

/// An odd integer of at most so many bits.
fn short(bits: u32, random: &mut Random) -> f64 {
    odd(random.random_range(1..=bits), random)
}

/// `value`, or now and then the float on either side.
fn or_beside(value: f64, random: &mut Random) -> f64 {
    [value, value, value.next_up(), value.next_down()][random.random_range(0..4)]
}

/// Two legs of either sign and their hypotenuse, of at most so many bits.
fn triple(bits: u32, random: &mut Random) -> [f64; 3] {
    let (m, n) = (short(bits / 2, random), short(bits / 2 - 1, random) + 1.0);
    [signed(m * m - n * n, random), signed(2.0 * m * n, random), m * m + n * n]
}

/// Small multiples of one number, with many coincidences.
pub fn lattice<const N: usize>(random: &mut Random) -> Vec<f64> {
    let step = [1.0, 0.1, odd(50, random)][random.random_range(0..3)];
    let most = random.random_range(1..=3);
    (0..N).map(|_| f64::from(random.random_range(-most..=most)) * step).collect()
}

/// Two points and a number on a lattice, which agree in their first keys.
pub fn equal_keys(random: &mut Random) -> Vec<f64> {
    let mut x = lattice::<5>(random);
    for (to, from) in [(2, 0), (3, 1), (4, 1)].into_iter().take(random.random_range(1..=3)) {
        x[to] = x[from];
    }
    x
}

/// A point and two discs that are equally far from it: mirror images, or at whole distances.
pub fn discs(random: &mut Random) -> Vec<f64> {
    let [x, y, r] = [0; 3].map(|_| random.random_range(-1.0..1.0));
    if random.random() {
        return vec![r, r, x, y, y, x, 0.3, 0.3];
    }
    let ([ax, ay, far_a], [bx, by, far_b]) = (triple(50, random), triple(50, random));
    let [x, y, r] = [0; 3].map(|_| short(40, random));
    vec![x, y, x + ax, y + ay, x + bx, y + by, far_a - r, far_b - r]
}

/// A direction, and two more at the same angle to it: multiples, or mirror images.
pub fn directions(random: &mut Random) -> Vec<f64> {
    let [x, y, z, u, v] = [0; 5].map(|_| signed(short(45, random), random));
    let k = small(random).abs() * 3.0;
    let other = if random.random() { [x, y, z] } else { [y, x, z] };
    [[u, u, v], [x, y, z], other.map(|value| value * k)].concat()
}

/// ab - c² = d², where d is often zero, or `a` an ulp off.
pub fn radicands(random: &mut Random) -> Vec<f64> {
    let [m, n, k] = [0; 3].map(|_| short(17, random));
    let [c, d, h] = triple(50, random);
    match random.random_range(0..4) {
        0 => vec![h, h, c, d.abs()],
        _ => vec![or_beside(m * m * k, random), n * n * k, m * n * k, small(random).min(1.0) % 2.0],
    }
}

/// Three numbers that are not negative.
pub fn last_two_equal(random: &mut Random) -> Vec<f64> {
    let [a, b] = [0; 2].map(|_| small(random).abs() * random.random_range(0.0..1.0));
    vec![a, b, b]
}

/// Two triples whose roots have equal sums: the same numbers, or squares times one number.
pub fn sums_of_roots(random: &mut Random) -> Vec<f64> {
    let [a, b, c] = [0; 3].map(|_| random.random_range(0.0..1.0));
    let [i, j, k, l] = [0; 4].map(|_| short(15, random));
    match random.random() {
        true => vec![a, b, c, c, a, b],
        false => [i + j, k + l, 0.0, i, j + k, l].map(|root| root * root * 7.0).into(),
    }
}

/// √m + √n = √(2·((m + n)/2 + √(mn))), times a constant.
pub fn nested(random: &mut Random) -> Vec<f64> {
    let (m, n, k) = (short(50, random), short(50, random), random.random_range(-1.0..1.0));
    vec![k, k, -k, 0.0, m, n, (m + n) / 2.0, 2.0]
}

/// c = a - b², where `a` is often b².
pub fn conjugates(random: &mut Random) -> Vec<f64> {
    let b = signed(short(25, random), random);
    let a = if random.random() { short(50, random) } else { or_beside(b * b, random) };
    vec![a, b, a - b * b]
}

/// √x = y² + y.
pub fn fourth_roots(random: &mut Random) -> Vec<f64> {
    let y = (short(12, random) - 1.0) / 64.0;
    vec![(y * y + y) * (y * y + y), y]
}

/// A vector, twice, and a radius near its length or well below it, twice.
pub fn clipped(random: &mut Random) -> Vec<f64> {
    let [x, y, h] = triple(48, random);
    let r = if random.random() { or_beside(h, random) } else { h / 4.0 };
    vec![x, y, x / 4.0, y / 4.0, r, if r < h / 2.0 { r } else { h / 2.0 }]
}

/// A point at the distance r from the inside of a segment, from its end, or from a mere point.
pub fn segments(random: &mut Random) -> Vec<f64> {
    let [x, y, h] = triple(48, random);
    let [from, to] = [small(random), small(random)];
    vec![x, y, -y * from, x * from, -y * to, x * to, or_beside(h, random)]
}

/// Two odd factors whose product has about one bit too many, and a term that leaves the tie, breaks
/// it from far below, or cancels the product.
pub fn products<const BITS: u32>(random: &mut Random) -> Vec<f64> {
    let bits = random.random_range(2..BITS);
    let (a, b) =
        (signed(odd(bits, random), random), odd(BITS + 2 - bits, random) % 2_f64.powi(BITS as i32));
    let c = [0.0, 2.0, 1e-40, -1e-300, -a * b][random.random_range(0..5)];
    vec![a, b, c]
}

/// ab + c is odd or nearly so, often within a few units of ±2^(`BITS` + 1).
pub fn halves<const BITS: u32>(random: &mut Random) -> Vec<f64> {
    let [a, b] = match random.random() {
        true => [2_f64.powi(BITS as i32), 2.0],
        false => [short(BITS / 2, random), short(BITS / 2, random) + 1.0],
    };
    vec![signed(a, random), b, or_beside(small(random), random)]
}

/// Quotients that are exact, and halfway between two subnormal numbers.
pub fn quotients(random: &mut Random) -> Vec<f64> {
    let (quotient, divisor) = (signed(short(26, random), random), short(26, random));
    let scale = [1.0, 5e-324][random.random_range(0..2)];
    vec![quotient * divisor * scale, divisor * 2.0 * small(random)]
}

/// ab/c has about 54 bits, and `d` is huge or tiny.
pub fn cancelling(random: &mut Random) -> Vec<f64> {
    let [a, b, c] = [odd(27, random), odd(28, random), short(20, random)];
    vec![a * c, b, c, [1e300, -1e-300, 5e-324, 3.0][random.random_range(0..4)]]
}

/// The diagonals of a parallelogram, whose centre has one bit too many. It may be flat.
pub fn crossings<const BITS: u32>(random: &mut Random) -> Vec<f64> {
    let (x, y) = (odd(BITS, random) - 8.0, small(random));
    let [px, py, rx, ry] = [0; 4].map(|_| small(random));
    vec![x + px, y + py, x + 1.0 - px, y - py, x + rx, y + ry, x + 1.0 - rx, y - ry]
}

/// Their circumcentres are midpoints, which have one bit too many. They may be flat.
pub fn right_triangles(random: &mut Random) -> Vec<f64> {
    let (x, y) = (odd(53, random) - 32.0, small(random));
    let [u, v, k] = [0; 3].map(|_| small(random));
    vec![x, y, x + u, y + v, x - k * v, y + k * u]
}

/// Squares, their neighbours, and numbers whose root is nearly a tie.
pub fn squares(random: &mut Random) -> Vec<f64> {
    let root = short(26, random) - 1.0;
    let near_one = 1.0 + small(random) * f64::EPSILON / 2.0 + f64::EPSILON;
    vec![or_beside(if random.random() { root * root } else { near_one }, random)]
}

/// Legs of at most `BITS` bits, whose hypotenuse is odd and often has one more.
pub fn legs<const BITS: u32>(random: &mut Random) -> Vec<f64> {
    if random.random() {
        return triple(BITS, random)[..2].into();
    }
    let size = (2_f64.powi(BITS as i32) * random.random_range(1.01..1.2)).sqrt();
    let [m, n] = [0.92, 0.4].map(|share| (size * share / 2.0) as i64 * 2);
    vec![((m + 1).pow(2) - n * n) as f64, (2 * (m + 1) * n) as f64]
}

/// √a·√b is an odd integer, though neither root is rational.
pub fn halves_of_roots(random: &mut Random) -> Vec<f64> {
    let [m, n] = [0; 2].map(|_| short(24, random));
    vec![m * m * 3.0, or_beside(n * n * 3.0, random), small(random)]
}

/// A line that touches a circle about the origin, or cuts it at a point with whole coordinates.
pub fn chords(random: &mut Random) -> Vec<f64> {
    let ([x, y, r], k) = (triple(48, random), small(random));
    let [dx, dy] = if random.random() { [-y, x] } else { [small(random), small(random)] };
    vec![x + k * dx, y + k * dy, dx, dy, or_beside(r, random)]
}
