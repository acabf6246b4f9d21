//! The largest definitions that the compiler accepts. `docs/language.md` states each of them.

/// A graph outgrew its limit.
pub struct TooLarge;

/// Brackets inside one another.
pub const NESTING: usize = 64;
/// Tokens in one definition.
pub const TOKENS: usize = 100_000;
/// Tokens in one parameter, return type or option.
pub const TYPE_TOKENS: usize = 64;
/// Structs and aliases inside one another.
pub const TYPE_DEPTH: usize = 16;
/// The rounds of all loops and iterators in a definition, which are unrolled.
pub const ROUNDS: usize = 4096;
/// The signs, conditions and groups of numbers in one result, each of which is compiled apart.
pub const PARTS: usize = 64;
/// The adapters of one iterator, and the closures that hold one another.
pub const LAYERS: usize = 32;
/// Formulas that call one another, in one chain.
pub const CALL_DEPTH: usize = 8;
/// The degree, after denominators are cleared.
pub const DEGREE: u32 = 64;
/// The factors in one product, constants included. It bounds the size of exact constants.
pub const FACTORS: u32 = 256;
/// The rows of a determinant.
pub const ORDER: usize = 10;
/// The components of a point or a vector.
pub const DIMENSION: usize = 64;
/// The coordinates of all parameters together.
pub const INPUTS: usize = 256;
/// The operations of a definition, after determinants are expanded.
pub const NODES: usize = 20_000;
/// The subexpressions evaluated while formulas are inlined.
pub const INLINING_STEPS: usize = 200_000;
/// The distinct denominators.
pub const DENOMINATORS: usize = 32;
/// The distinct square roots. Each may double the degree of the exact stage.
pub const ROOTS: usize = 6;
/// The distinct choices: each `if`, `&&`, `sign` and so on, once for each component.
pub const CHOICES: usize = 512;
/// The divisors and radicands to check. One that occurs in several branches counts once for each.
pub const CONDITIONS: usize = 256;
/// The operations of all the signs that a definition takes. What several signs share counts once
/// for each.
pub const ALL_NODES: usize = 40_000;
/// The operations of all exact stages, with the roots removed. An index into them has 16 bits.
pub const EXACT_STEPS: usize = 65_000;
/// The cost of the exact stages on the worst input: the sum, over their products, of one operand's
/// degree times the other's. A polynomial within the limits above can reach it.
pub const EXACT_WORK: u64 = 10_000_000;
/// The entries in the list of one option.
pub const OPTION_ENTRIES: usize = 16;
/// Files that include one another, in one chain.
pub const INCLUDE_DEPTH: usize = 8;
/// The size of a file that is included.
pub const INCLUDED_BYTES: u64 = 1 << 22;
