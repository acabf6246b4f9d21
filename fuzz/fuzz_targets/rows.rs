//! Any bytes are a table of finite numbers, or an error.

#![no_main]

use predgen::rows::Rows;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(rows) = Rows::parse(bytes) {
        assert!(rows.values().len().is_multiple_of(rows.columns()));
        assert!(rows.values().iter().all(|value| value.is_finite()));
    }
});
