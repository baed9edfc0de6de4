//! The checks of a file's own checksums end on any bytes, and name an end that is within them.
#![no_main]

// They are private to the library, and a search would reach them too seldom.
#[path = "../../crates/keytwist/src/model/files/checks.rs"]
mod checks;

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    for check in [checks::png, checks::zip, checks::gzip, checks::zlib] {
        if let checks::Checked::Holds { length, .. } = check(file) {
            assert!(length <= file.len());
        }
    }
});
