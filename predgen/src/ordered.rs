//! Builds ordered maps and sets without `collect`.
//!
//! Their `collect` and `from` sort first, and each call compiles a sort of its own. Every user of
//! the macro would wait for those.

/// A `BTreeMap` or `BTreeSet` of `items`.
pub fn ordered<T, C: Default + Extend<T>>(items: impl IntoIterator<Item = T>) -> C {
    let mut collection = C::default();
    collection.extend(items);
    collection
}
