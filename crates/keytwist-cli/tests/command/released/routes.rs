//! The workbench's routes, with the fields that they take and give.

use keytwist_web::{Limits, Server};
use serde_json::json;

use super::fields::cases;

const ROMEO: &str = include_str!("../../../../../examples/romeo.txt");

#[test]
fn every_route_answers_with_its_status_and_fields() {
    let server = Server::bind(0, Limits::default()).unwrap();
    let address = server.address();
    std::thread::spawn(|| server.run());
    let client: ureq::Agent = ureq::Agent::config_builder().http_status_as_error(false).proxy(None).build().into();

    for case in cases(include_str!("routes.txt")) {
        let mut words = case.request.splitn(3, ' ');
        let (status, path) = (words.next().unwrap(), words.next().unwrap());
        let url = format!("http://{address}{path}");
        let response = match words.next() {
            Some(body) => client.post(url).send(body.replace("ROMEO", &json!(ROMEO).to_string())),
            None => client.get(url).call(),
        };
        let (head, mut body) = response.unwrap().into_parts();
        let answer = body.read_to_string().unwrap();
        assert_eq!(head.status.as_str(), status, "{}: {answer}", case.request);
        assert_eq!(case.missing_from(&answer), [""; 0], "missing from {}", case.request);
    }
}
