//! The browser workbench behind `keytwist serve`: an embedded page, and JSON routes onto the `keytwist` library.
//!
//! ```no_run
//! let server = keytwist_web::Server::bind(0, keytwist_web::Limits::default())?;
//! println!("{}", server.url());
//! server.run()?;
//! # Ok::<(), keytwist_web::Error>(())
//! ```
//!
//! It listens on loopback only, and answers only its own page and programs on the same machine.

mod api;
mod guard;
mod limits;
mod page;
mod refusal;
mod search;

use std::io;
use std::net::{Ipv4Addr, SocketAddr, TcpListener};

use axum::extract::DefaultBodyLimit;
use axum::serve::ListenerExt;
use axum::{Router, middleware};

pub use limits::{Limits, MAX_BODY_BYTES};
use refusal::Refusal;

/// Threads for the work that is not a search, so that searches never hold it up.
const QUICK_THREADS: usize = 8;

/// Why the workbench could not be served.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Another program has the port.
    #[error("port {0} is in use, perhaps by another `keytwist serve`; choose another with --port, or --port 0 for any")]
    PortInUse(u16),
    /// The system would not give the port.
    #[error("cannot listen on port {0}: {1}; choose one above 1023 with --port, or --port 0 for any")]
    Listen(u16, io::Error),
    /// The system failed the server once it had its port.
    #[error("the workbench stopped: {0}")]
    Stopped(io::Error),
}

/// A workbench that has its port. Connections wait until it is [`run`](Self::run).
#[derive(Debug)]
pub struct Server {
    listener: TcpListener,
    address: SocketAddr,
    limits: Limits,
}

impl Server {
    /// Takes `port` on 127.0.0.1, or any free one if that is 0.
    pub fn bind(port: u16, limits: Limits) -> Result<Self, Error> {
        let explain = |error: io::Error| match error.kind() {
            io::ErrorKind::AddrInUse => Error::PortInUse(port),
            _ => Error::Listen(port, error),
        };
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(explain)?;
        Ok(Self { address: listener.local_addr().map_err(explain)?, listener, limits })
    }

    /// Where it listens.
    pub fn address(&self) -> SocketAddr {
        self.address
    }

    /// The address of the page.
    pub fn url(&self) -> String {
        format!("http://{}/", self.address)
    }

    /// Serves until the process ends. It blocks, and starts a runtime of its own.
    pub fn run(self) -> Result<(), Error> {
        let threads = usize::from(self.limits.searches) + QUICK_THREADS;
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().max_blocking_threads(threads).build();
        runtime.and_then(|runtime| runtime.block_on(self.serve())).map_err(Error::Stopped)
    }

    async fn serve(self) -> io::Result<()> {
        self.listener.set_nonblocking(true)?;
        let listener = tokio::net::TcpListener::from_std(self.listener)?.tap_io(|connection| {
            // Without this a streamed answer may wait for an acknowledgement, which is slower but still right.
            let _ = connection.set_nodelay(true);
        });
        axum::serve(listener, router(self.limits)).await
    }
}

fn router(limits: Limits) -> Router {
    page::routes()
        .nest("/api", api::routes().merge(search::routes(limits)))
        .fallback(async || Refusal::NoSuchRoute)
        .method_not_allowed_fallback(async || Refusal::WrongMethod)
        .layer(DefaultBodyLimit::max(MAX_BODY_BYTES))
        .layer(middleware::from_fn(guard::guard))
}
