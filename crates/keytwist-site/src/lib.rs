//! The engine of the static site: the workbench's requests as WebAssembly, with models that are downloaded as the
//! search wants them. `crates/keytwist-web/site/scripts/wasm.js` is the other side.

mod answer;
mod host;
mod languages;

use std::sync::{Mutex, PoisonError};

use languages::Languages;

static LANGUAGES: Mutex<Languages> = Mutex::new(Languages::NONE);

/// Takes the list of languages from the host. It comes before any request.
#[expect(unsafe_code, reason = "the host calls it by name, and nothing else in the module has that name")]
#[unsafe(no_mangle)]
pub extern "C" fn start_engine() {
    std::panic::set_hook(Box::new(|panic| host::log(&panic.to_string())));
    let languages = Languages::new(&host::take_input()).expect("the site's build wrote the list");
    *LANGUAGES.lock().unwrap_or_else(PoisonError::into_inner) = languages;
}

/// Takes a route's name and a body from the host, and replies with the answer or an `error`.
#[expect(unsafe_code, reason = "the host calls it by name, and nothing else in the module has that name")]
#[unsafe(no_mangle)]
pub extern "C" fn answer_request() {
    let (route, body) = (host::take_input(), host::take_input());
    let mut languages = LANGUAGES.lock().unwrap_or_else(PoisonError::into_inner);
    host::reply(&answer::to(&String::from_utf8_lossy(&route), &body, &mut languages));
}
