fn main() -> Result<(), predgen::Error> {
    predgen::Build::new("src/discs.pred").max_epsilon(1e-14).run()
}
