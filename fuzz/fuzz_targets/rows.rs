//! Any bytes are a table of finite numbers, or an error.

#![no_main]

use predgen::rows::{RowOptions, Rows};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for rows in [Rows::parse(bytes), Rows::points(bytes, &RowOptions::default())].iter().flatten() {
        assert!(rows.values().len().is_multiple_of(rows.columns()));
        assert!(rows.values().iter().all(|value| value.is_finite()));
    }
});
