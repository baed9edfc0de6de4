//! The workbench's routes, with the fields that they take and give.

use keytwist_web::{Limits, Server};
use serde_json::json;

use super::fields::cases;
use crate::desk::Desk;

const ROMEO: &str = include_str!("../../../../../examples/romeo.txt");

/// A picture under XOR with the key 9f 03 e1, in Base64.
fn secret_picture() -> String {
    let desk = Desk::new();
    desk.write("picture.png", include_bytes!("../../../../keytwist/tests/fixtures/picture.png"));
    desk.run("encrypt picture.png --cipher xor --key-hex 9f03e1 --layer base64", 0)[0].split_whitespace().collect()
}

#[test]
fn every_route_answers_with_its_status_and_fields() {
    let server = Server::bind(0, Limits::default()).unwrap();
    let address = server.address();
    std::thread::spawn(|| server.run());
    let client: ureq::Agent = ureq::Agent::config_builder().http_status_as_error(false).proxy(None).build().into();
    let (romeo, picture) = (json!(ROMEO).to_string(), secret_picture());

    for case in cases(include_str!("routes.txt")) {
        let mut words = case.request.splitn(3, ' ');
        let (status, path) = (words.next().unwrap(), words.next().unwrap());
        let url = format!("http://{address}{path}");
        let response = match words.next() {
            Some(body) => client.post(url).send(body.replace("ROMEO", &romeo).replace("PICTURE", &picture)),
            None => client.get(url).call(),
        };
        let (head, mut body) = response.unwrap().into_parts();
        let answer = body.read_to_string().unwrap();
        assert_eq!(head.status.as_str(), status, "{}: {answer}", case.request);
        assert_eq!(case.missing_from(&answer), [""; 0], "missing from {}", case.request);
    }
}
