//! What a body can name beyond its own variables: other definitions, and constants.

pub mod catalogue;
pub mod constants;
mod files;
mod module;

pub use self::constants::Constant;
pub use self::files::Files;
pub use self::module::{Callee, Parsed, Scope};
