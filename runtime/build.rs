//! Tells the runtime what this compiler has beyond the oldest one that is supported.

fn main() {
    let compiler = autocfg::new();
    for (name, minor) in [("has_avx512", 89), ("has_carrying", 91), ("has_cold_path", 95)] {
        autocfg::emit_possibility(name);
        if compiler.probe_rustc_version(1, minor) {
            autocfg::emit(name);
        }
    }
    autocfg::rerun_path("build.rs");
}
