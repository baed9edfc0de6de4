//! The routes on bytes and layers.

mod support;

use data_encoding::BASE64;
use keytwist_web::Limits;
use serde_json::json;
use support::{ROMEO, Workbench};

#[test]
fn bytes_go_in_and_come_back_as_base64() {
    let (workbench, message) = (Workbench::start(Limits::default()), "The ferry left the harbour an hour before dawn.");
    let scheme = json!({ "cipher": "xor", "key_hex": "9f03e1" });
    let (_, secret) = workbench.post("/api/encrypt", &json!({ "text": message, "scheme": scheme }));
    assert!(secret["text"].as_str().unwrap().starts_with("\\xcbk"), "{secret}");
    let ask = json!({ "base64": secret["base64"] });
    assert_eq!(workbench.post("/api/period", &ask).1["period"], 3);
    let best = workbench.post("/api/crack", &ask).1["candidates"][0].take();
    let (_, plain) = workbench.post("/api/decrypt", &json!({ "base64": secret["base64"], "scheme": best }));
    assert_eq!(plain, json!({ "text": message, "warnings": [] }));

    let scheme = json!({ "cipher": "add", "key_hex": "01", "layers": ["hex"] });
    let (_, raw) = workbench.post("/api/decrypt", &json!({ "text": "0001", "scheme": scheme }));
    assert_eq!(raw["base64"], BASE64.encode(b"\xFF\0"));
}

#[test]
fn what_cannot_be_done_with_bytes_is_refused_with_its_cause() {
    let workbench = Workbench::start(Limits::default());
    let (xor, mixed) = (json!({ "cipher": "xor", "key": "k" }), json!({ "cipher": "substitution", "key": "zebra" }));
    for (path, ask, status, cause) in [
        ("/api/crack", json!({ "base64": "!" }), 400, "Base64"),
        ("/api/crack", json!({ "text": ROMEO, "base64": "" }), 400, "not both"),
        ("/api/crack", json!({ "base64": BASE64.encode(b"%PDF-1.7 ...") }), 422, "PDF"),
        ("/api/worksheet", json!({ "text": ROMEO, "scheme": { "cipher": "xor", "key": "k" } }), 422, "by hand"),
        ("/api/worksheet", json!({ "text": "41", "scheme": { "key": "k", "layers": ["hex"] } }), 422, "by hand"),
        ("/api/byte-sheet", json!({ "text": ROMEO, "scheme": { "key": "k" } }), 422, "works on letters"),
        ("/api/byte-sheet", json!({ "text": ROMEO, "scheme": { "cipher": "xor" } }), 422, "empty"),
        ("/api/fit-byte", json!({ "text": "a", "scheme": xor, "position": 0, "byte": 1 }), 422, "no key byte"),
        ("/api/fit-byte", json!({ "text": "a", "scheme": xor, "position": 2, "byte": 1 }), 422, "no key byte"),
        ("/api/fit-byte", json!({ "text": "a", "scheme": xor, "position": 1, "byte": 256 }), 400, "256"),
        ("/api/swap-letters", json!({ "text": "a", "scheme": mixed, "position": 2, "letter": "b" }), 422, "no letter"),
    ] {
        let (got, body) = workbench.post(path, &ask);
        assert!(got == status && body["error"].as_str().unwrap().contains(cause), "{ask}: {got} {body}");
    }
}
