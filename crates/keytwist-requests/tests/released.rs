//! Every public item of release da2329a; 5edb43a had no such crate. The compiler is the test. Add to it, but change
//! nothing.

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use keytwist::Monitor;
use keytwist_requests::{Fault, Goal, MAX_BODY_BYTES, QUICK_ROUTES, Quick, Search, Wording};
use serde::Serialize;
use serde_json::Value;

const _: usize = MAX_BODY_BYTES;
const _: fn() -> Value = keytwist_requests::about;

const _: &[(&str, Quick)] = &QUICK_ROUTES;
const _: fn(&[u8], Wording) -> Result<String, Fault> = QUICK_ROUTES[0].1;

const _: fn(String) -> Fault = Fault::Malformed;
const _: fn(keytwist::Error) -> Fault = Fault::Input;
const _: fn(serde_json::Error) -> Fault = Fault::Unwritable;
const _: fn(&Fault, Wording) -> Value = Fault::message;
fn _fault(
    fault: Fault,
) -> impl std::error::Error + From<keytwist::Error> + From<serde_json::Error> + Send + Sync + Unpin {
    fault
}

const _: &[Goal] = &[Goal::Crack, Goal::Period];
const _: &[(&str, Goal)] = &Goal::ROUTES;
fn _goal(goal: Goal) -> impl Debug + Copy + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {
    goal
}

const _: fn(Goal, &[u8]) -> Result<Search, Fault> = Search::parse;
const _: fn(&Search, Wording, &dyn Monitor) -> Result<String, Fault> = Search::run;
fn _search(search: Search) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {
    search
}

const _: &[Wording] = &[Wording::Strings, Wording::Parts];
fn _wording(wording: Wording) -> impl Debug + Copy + Eq + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {
    wording
}

const _: fn(String, Vec<String>) -> serde_json::Result<String> = keytwist_requests::with_warnings;
fn _with_field(json: &str, field: &str, value: &impl Serialize) -> serde_json::Result<String> {
    keytwist_requests::with_field(json, field, value)
}
