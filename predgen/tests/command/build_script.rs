use predgen::Build;

use crate::Folder;

#[test]
fn it_writes_what_the_command_prints() {
    let folder = Folder::new();
    Build::new(folder.path("shapes.pred"))
        .out_dir(folder.path("out"))
        .max_epsilon(3e-15)
        .run()
        .unwrap();
    assert_eq!(folder.read("out/shapes.rs"), folder.output("emit shapes.pred --lang rust"));
    assert_eq!(folder.read("out/shapes.md"), folder.output("report shapes.pred --format markdown"));
    assert_eq!(folder.read("out/shapes.json"), folder.output("report shapes.pred --format json"));
}

#[test]
fn a_bound_beyond_its_limit_fails_before_anything_is_written() {
    let folder = Folder::new();
    let build = Build::new(folder.path("shapes.pred")).out_dir(folder.path("out"));
    let message = build.clone().max_epsilon(2e-15).run().unwrap_err().to_string();
    assert!(
        message.contains("`orient2d` has ε(1) = 2.66") && message.contains("shapes.pred:3:8"),
        "{message}"
    );
    assert!(build.clone().max_epsilon(f64::NAN).run().is_err());
    assert!(build.clone().max_epsilon_of("misspelt", 1.0).run().is_err());
    assert!(!folder.path("out").exists());
    build.max_epsilon_of("right_of", 2e-15).run().unwrap();
}
