//! The largest definitions that the compiler accepts. `docs/language.md` states each of them.

/// Brackets inside one another.
pub const NESTING: usize = 64;
/// Tokens in one definition.
pub const TOKENS: usize = 100_000;
/// Tokens in one parameter, return type or option.
pub const TYPE_TOKENS: usize = 64;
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
