//! Every public item of releases 5edb43a and da2329a. The compiler is the test. Add to it, but change nothing.

use std::fmt::Debug;
use std::io;
use std::net::SocketAddr;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::time::Duration;

use keytwist_web::{Error, Limits, MAX_BODY_BYTES, Server};

const _: usize = MAX_BODY_BYTES;

const _: fn(Limits) -> (Duration, u16, Duration) = |limits| (limits.search_time, limits.searches, limits.wait);
fn _limits(limits: Limits) -> impl Debug + Copy + Eq + Default + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {
    limits
}

const _: fn(u16) -> Error = Error::PortInUse;
const _: fn(u16, io::Error) -> Error = Error::Listen;
const _: fn(io::Error) -> Error = Error::Stopped;
fn _error(error: Error) -> impl std::error::Error + Send + Sync + Unpin {
    error
}

const _: fn(u16, Limits) -> Result<Server, Error> = Server::bind;
const _: fn(&Server) -> SocketAddr = Server::address;
const _: fn(&Server) -> String = Server::url;
const _: fn(Server) -> Result<(), Error> = Server::run;
fn _server(server: Server) -> impl Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {
    server
}
