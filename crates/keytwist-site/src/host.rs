//! What JavaScript does for the engine. Text goes out as a pointer and a length, and bytes come in through a queue.

#![expect(unsafe_code, reason = "calls out of the module cannot be checked")]

use keytwist::Progress;

mod imported {
    #[link(wasm_import_module = "host")]
    unsafe extern "C" {
        /// The length of the first item in the queue.
        pub safe fn input_length() -> usize;
        /// Moves that item to `to`, which must have room for it.
        pub fn take_input(to: *mut u8);
        pub safe fn fetch_section(name: *const u8, length: usize) -> bool;
        pub safe fn reject_section(name: *const u8, length: usize);
        pub safe fn is_cancelled() -> bool;
        pub safe fn progress(stage: *const u8, length: usize, done: usize, total: usize);
        pub safe fn reply(json: *const u8, length: usize);
        pub safe fn log(message: *const u8, length: usize);
    }
}

pub fn take_input() -> Vec<u8> {
    let mut input = vec![0; imported::input_length()];
    // SAFETY: the host writes as many bytes as it has just announced.
    unsafe { imported::take_input(input.as_mut_ptr()) };
    input
}

/// A section of a model, such as `en/deep`, still gzipped. It blocks while that is downloaded.
pub fn fetch_section(name: &str) -> Option<Vec<u8>> {
    imported::fetch_section(name.as_ptr(), name.len()).then(take_input)
}

/// Says that a section came damaged, so that it is not kept.
pub fn reject_section(name: &str) {
    imported::reject_section(name.as_ptr(), name.len());
}

/// Whether the page has given the request up, and will drop its answer.
pub fn is_cancelled() -> bool {
    imported::is_cancelled()
}

pub fn progress(Progress { stage, done, total, .. }: Progress) {
    imported::progress(stage.as_ptr(), stage.len(), done, total);
}

pub fn reply(json: &str) {
    imported::reply(json.as_ptr(), json.len());
}

pub fn log(message: &str) {
    imported::log(message.as_ptr(), message.len());
}
