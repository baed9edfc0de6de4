//! Runs the `console` blocks of the README and the guide, and compares their output. `TRYCMD=overwrite` updates them.

#[test]
fn the_manuals_commands_print_what_it_shows() {
    std::env::set_current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../..")).unwrap();
    trycmd::TestCases::new().env("COLUMNS", "100").case("README.md").case("docs/guide.md").run();
}
