//! The server over real loopback connections: its answers, its guards and its limits.

mod support;

use std::io::{BufRead, BufReader, Write};
use std::net::TcpStream;
use std::path::Path;
use std::time::Duration;

use keytwist_web::{Error, Limits, MAX_BODY_BYTES, Server};
use serde_json::{Value, json};
use support::{ROMEO, Workbench, read_json};

const STREAM: [(&str, &str); 1] = [("accept", "application/x-ndjson")];

fn workbench() -> Workbench {
    Workbench::start(Limits::default())
}

#[track_caller]
fn assert_refused((status, body): (u16, Value), expected: u16, cause: &str) {
    assert_eq!(status, expected, "{body}");
    assert!(body["error"].as_str().unwrap().contains(cause), "{body}");
}

/// A search that cannot finish soon: random letters, and keys of any length.
fn endless_search() -> Value {
    let next = |state: &u64| Some(state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1));
    let letters = std::iter::successors(Some(1), next).map(|state| char::from(b'A' + ((state >> 33) % 26) as u8));
    json!({ "text": letters.take(200_000).collect::<String>(), "options": { "max_period": 20_000 } })
}

#[test]
fn searches_give_the_librarys_own_json() {
    let (workbench, ask) = (workbench(), json!({ "text": ROMEO }));
    let crack = serde_json::to_string(&keytwist::crack(ROMEO).unwrap()).unwrap();
    let period = serde_json::to_string(&keytwist::period(ROMEO).unwrap()).unwrap();
    for (path, expected) in [("/api/crack", crack), ("/api/period", period)] {
        let body = |headers| workbench.send("POST", path, headers, ask.to_string().as_bytes()).into_body();
        assert_eq!(body(&[]).read_to_string().unwrap(), expected);
        assert_eq!(body(&STREAM).read_to_string().unwrap().lines().last(), Some(expected.as_str()));
    }
}

#[test]
fn a_candidate_can_go_straight_to_decrypt_and_encrypt() {
    let workbench = workbench();
    let best = &workbench.post("/api/crack", &json!({ "text": ROMEO })).1["candidates"][0];
    assert_eq!(workbench.post("/api/decrypt", &json!({ "text": ROMEO, "scheme": best })).1["text"], best["plaintext"]);
    assert_eq!(workbench.post("/api/encrypt", &json!({ "text": best["plaintext"], "scheme": best })).1["text"], ROMEO);
}

#[test]
fn a_stray_field_in_a_scheme_is_warned_of_but_not_a_candidates_own() {
    let workbench = workbench();
    let warnings = |path, scheme: &Value| {
        let (status, answer) = workbench.post(path, &json!({ "text": ROMEO, "scheme": scheme }));
        assert_eq!(status, 200, "{answer}");
        answer["warnings"].clone()
    };
    let misspelt = r#"a scheme has no field "cypher", so it was ignored; did you mean "cipher"?"#;
    let unknown = r#"a scheme has no field "mode", so it was ignored"#;
    for path in ["/api/encrypt", "/api/decrypt?messages=parts", "/api/worksheet"] {
        assert_eq!(warnings(path, &json!({ "key": "WILL", "cypher": "porta", "mode": 1 })), json!([misspelt, unknown]));
    }
    let mut best = workbench.post("/api/crack", &json!({ "text": ROMEO })).1["candidates"][0].take();
    best["from_a_later_release"] = true.into();
    assert_eq!(warnings("/api/decrypt", &best), json!([]));
    assert_eq!(warnings("/api/worksheet", &best), Value::Null);
    best["cypher"] = "porta".into();
    assert_eq!(warnings("/api/decrypt", &best), json!([misspelt]));
}

#[test]
fn files_are_decoded_from_their_bytes() {
    let decode = |bytes: &[u8]| read_json(workbench().send("POST", "/api/decode", &[], bytes));
    assert_eq!(decode(b"\xFF\xFEH\0i\0").1["text"], "Hi");
    assert_refused(decode(b"%PDF-1.7 ..."), 422, "PDF");
}

#[test]
fn every_file_of_the_page_is_served_under_the_content_policy() {
    let (workbench, page) = (workbench(), Path::new(env!("CARGO_MANIFEST_DIR")).join("page"));
    let mut files = vec![("/".to_owned(), page.join("index.html"))];
    for folder in ["scripts", "styles", "examples"] {
        for entry in page.join(folder).read_dir().unwrap().map(Result::unwrap) {
            files.push((format!("/{folder}/{}", entry.file_name().display()), entry.path()));
        }
    }
    for (path, file) in files {
        let mut response = workbench.send("GET", &path, &[], b"");
        assert!(response.body_mut().read_to_vec().unwrap() == std::fs::read(file).unwrap(), "{path} differs");
        let policy = response.headers()["content-security-policy"].to_str().unwrap();
        assert!(policy.starts_with("default-src 'none'; script-src 'self';") && !policy.contains("unsafe"));
        assert_eq!(response.headers()["x-content-type-options"], "nosniff");
    }
}

#[test]
fn only_loopback_names_are_served() {
    let workbench = workbench();
    let about = |host| read_json(workbench.send("GET", "/api/about", &[("host", host)], b""));
    for host in ["keytwist.example", "localhost.example:1553", "127.0.0.1.example", "site.example@localhost"] {
        assert_refused(about(host), 403, "Host");
    }
    for host in ["localhost:1553", "LOCALHOST", "127.0.0.1:8000", "[::1]:1553"] {
        assert_eq!(about(host).0, 200, "{host}");
    }
}

#[test]
fn only_the_pages_own_origin_is_served() {
    let workbench = workbench();
    let decode = |origin| read_json(workbench.send("POST", "/api/decode", &[("origin", origin)], b"text"));
    for origin in ["https://site.example", "null", "http://127.0.0.1:1"] {
        assert_refused(decode(origin), 403, "another site");
    }
    assert_eq!(decode(&workbench.origin).0, 200);
}

#[test]
fn bodies_over_two_mebibytes_are_refused() {
    let send = |path, size| read_json(workbench().send("POST", path, &[], &vec![b'a'; size]));
    assert_eq!(send("/api/decode", MAX_BODY_BYTES).0, 200);
    for path in ["/api/decode", "/api/crack", "/api/encrypt"] {
        assert_refused(send(path, MAX_BODY_BYTES + 1), 413, "2 MiB");
    }
}

#[test]
fn it_binds_to_loopback_and_explains_a_busy_port() {
    let first = Server::bind(0, Limits::default()).unwrap();
    assert!(first.address().ip().is_loopback());
    let error = Server::bind(first.address().port(), Limits::default()).unwrap_err();
    assert!(matches!(error, Error::PortInUse(port) if port == first.address().port()));
    assert!(error.to_string().contains("--port"));
}

#[test]
fn errors_are_json_that_names_the_cause() {
    let workbench = workbench();
    let send = |method, path, body: &str| read_json(workbench.send(method, path, &[], body.as_bytes()));
    assert_refused(send("GET", "/missing", ""), 404, "nothing at this address");
    assert_refused(send("GET", "/api/crack", ""), 405, "method");
    assert_refused(send("POST", "/api/crack", "{"), 400, "EOF");
    assert_refused(send("POST", "/api/crack", r#"{"text": "abc", "options": {"colour": 1}}"#), 400, "colour");
    assert_refused(send("POST", "/api/crack", r#"{"text": "123"}"#), 422, "no letters");
    assert_refused(send("POST", "/api/encrypt", r#"{"text": "abc", "scheme": {}}"#), 422, "key is empty");
    assert_refused(send("POST", "/api/columns", r#"{"text": "abc", "period": 1001}"#), 422, "1 to 1000");
    let streamed = workbench.send("POST", "/api/crack", &STREAM, br#"{"text": "123"}"#).into_body().read_to_string();
    assert!(streamed.unwrap().lines().last().unwrap().starts_with(r#"{"error":"the text has no letters"#));
}

#[test]
fn a_search_stops_at_the_time_limit_and_says_so() {
    let mut limits = Limits::default();
    limits.search_time = Duration::from_millis(200);
    let (status, report) = Workbench::start(limits).post("/api/crack", &endless_search());
    assert_eq!(status, 200, "{report}");
    assert!(report["warnings"].to_string().contains("stopped early"));
}

#[test]
fn searches_are_capped_and_hanging_up_frees_a_turn() {
    let mut limits = Limits::default();
    (limits.searches, limits.search_time, limits.wait) = (1, Duration::from_secs(3_600), Duration::from_millis(200));
    let (workbench, short) = (Workbench::start(limits), json!({ "text": ROMEO }));
    let running = workbench.send("POST", "/api/crack", &STREAM, endless_search().to_string().as_bytes());
    let mut lines = BufReader::new(running.into_body().into_reader()).lines();
    assert!(lines.next().unwrap().unwrap().starts_with(r#"{"progress":"#));

    assert_refused(workbench.post("/api/period", &short), 503, "the limit is 1");
    assert_eq!(workbench.post("/api/encrypt", &json!({ "text": "a", "scheme": { "key": "b" } })).1["text"], "b");
    drop(lines);
    assert!((0..100).any(|_| workbench.post("/api/crack", &short).0 == 200), "the abandoned search kept its turn");
}

#[test]
fn hanging_up_stops_a_search_that_sends_no_progress() {
    let mut limits = Limits::default();
    (limits.searches, limits.search_time, limits.wait) = (1, Duration::from_secs(3_600), Duration::from_secs(1));
    let (workbench, body) = (Workbench::start(limits), endless_search().to_string());
    let is_busy = || workbench.post("/api/crack", &json!({ "text": "123" })).0 == 503;
    let mut client = TcpStream::connect(workbench.origin.trim_start_matches("http://")).unwrap();
    write!(client, "POST /api/crack HTTP/1.1\r\nHost: localhost\r\nContent-Length: {}\r\n\r\n{body}", body.len())
        .unwrap();
    assert!((0..1_000).any(|_| is_busy()), "the search never took its turn");

    drop(client);
    assert!((0..10).any(|_| !is_busy()), "the abandoned search kept its turn");
}

#[test]
fn two_hundred_requests_twenty_at_a_time_are_answered_or_clearly_refused() {
    let (workbench, ask) = (workbench(), json!({ "text": ROMEO }));
    let client = || (0..10).map(|_| workbench.post("/api/crack", &ask)).collect::<Vec<_>>();
    let replies: Vec<(u16, Value)> = std::thread::scope(|scope| {
        let clients: Vec<_> = (0..20).map(|_| scope.spawn(client)).collect();
        clients.into_iter().flat_map(|client| client.join().unwrap()).collect()
    });
    assert_eq!(replies.len(), 200);
    let (answers, refusals): (Vec<_>, Vec<_>) = replies.into_iter().partition(|reply| reply.0 == 200);
    println!("{} answered, {} refused", answers.len(), refusals.len());
    assert!(!answers.is_empty() && answers.iter().all(|(_, report)| report["candidates"][0]["key"] == "WILL"));
    refusals.into_iter().for_each(|refusal| assert_refused(refusal, 503, "too many searches"));
}

#[test]
fn asking_for_parts_keeps_the_order_of_fields_and_methods() {
    let (workbench, ask) = (workbench(), json!({ "text": ROMEO }).to_string());
    let body = |path: &str| workbench.send("POST", path, &[], ask.as_bytes()).into_body().read_to_string().unwrap();
    for path in ["/api/period", "/api/crack", "/api/repeats"] {
        assert_eq!(body(&format!("{path}?messages=parts")), body(path));
    }
}

#[test]
fn messages_come_in_parts_on_request() {
    let ask = json!({ "text": ROMEO, "options": { "top": 0 } });
    assert_refused(workbench().post("/api/crack", &ask), 422, "--top is 0");
    let parts = json!([{ "name": "top", "value": null }, " is 0; ask for at least 1 candidate"]);
    assert_eq!(workbench().post("/api/crack?messages=parts", &ask).1["error"], parts);
}
