//! A workbench on a free port, and a client for it.

use keytwist_web::{Limits, Server};
use serde_json::Value;
use ureq::http::{Request, Response};

pub const ROMEO: &str = include_str!("../../page/examples/romeo.txt");

pub struct Workbench {
    pub origin: String,
    agent: ureq::Agent,
}

impl Workbench {
    pub fn start(limits: Limits) -> Self {
        let server = Server::bind(0, limits).unwrap();
        let origin = format!("http://{}", server.address());
        std::thread::spawn(|| server.run());
        Self { origin, agent: ureq::Agent::config_builder().http_status_as_error(false).proxy(None).build().into() }
    }

    pub fn send(&self, method: &str, path: &str, headers: &[(&str, &str)], body: &[u8]) -> Response<ureq::Body> {
        let request = Request::builder().method(method).uri(format!("{}{path}", self.origin));
        let request = headers.iter().fold(request, |request, &(name, value)| request.header(name, value));
        self.agent.run(request.body(body).unwrap()).unwrap()
    }

    pub fn post(&self, path: &str, body: &Value) -> (u16, Value) {
        read_json(self.send("POST", path, &[], body.to_string().as_bytes()))
    }
}

pub fn read_json(mut response: Response<ureq::Body>) -> (u16, Value) {
    assert_eq!(response.headers()["content-type"], "application/json");
    (response.status().as_u16(), serde_json::from_reader(response.body_mut().as_reader()).unwrap())
}
