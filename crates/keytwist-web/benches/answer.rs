//! From request to parsed answer over loopback, for 300 letters and no options.

#[path = "../tests/support/mod.rs"]
mod support;

use criterion::Criterion;
use serde_json::json;
use support::{ROMEO, Workbench};

fn main() {
    let workbench = Workbench::start(keytwist_web::Limits::default());
    let ask = json!({ "text": ROMEO.chars().filter(char::is_ascii_alphabetic).take(300).collect::<String>() });
    assert_eq!(workbench.post("/api/crack", &ask).1["candidates"][0]["key"], "WILL");

    let mut criterion = Criterion::default().sample_size(30).configure_from_args();
    for route in ["crack", "period"] {
        let path = format!("/api/{route}");
        criterion.bench_function(&format!("{route} 300 letters"), |timer| timer.iter(|| workbench.post(&path, &ask)));
    }
    criterion.final_summary();
}
