//! `crack` and `period`: capped in number, limited in time, and stopped when the client goes away.

use std::convert::Infallible;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use axum::Router;
use axum::body::Body;
use axum::extract::State;
use axum::http::{HeaderMap, Uri, header};
use axum::response::{IntoResponse, Response};
use axum::routing::{MethodRouter, post};
use keytwist::{Monitor, Progress};
use keytwist_requests::{Goal, Search, Wording};
use serde_json::json;
use tokio::sync::{Semaphore, mpsc};

use crate::api::{Upload, respond, wording};
use crate::limits::Limits;
use crate::refusal::Refusal;

const JSON_LINES: &str = "application/x-ndjson";
const PROGRESS_EVERY_MS: u128 = 100;
/// Progress beyond this many unread events is dropped, so a slow reader never holds a search up.
const BACKLOG: usize = 8;

enum Event {
    Progress(Progress),
    /// The report, as JSON.
    Done(Result<String, Refusal>),
}

#[derive(Clone)]
struct Searches {
    limits: Limits,
    turns: Arc<Semaphore>,
}

pub fn routes(limits: Limits) -> Router {
    let searches = Searches { limits, turns: Arc::new(Semaphore::new(limits.searches.into())) };
    let add = |router: Router<Searches>, (name, goal)| router.route(&format!("/{name}"), route(goal));
    Goal::ROUTES.into_iter().fold(Router::new(), add).with_state(searches)
}

fn route(goal: Goal) -> MethodRouter<Searches> {
    post(move |State(searches): State<Searches>, address: Uri, headers: HeaderMap, upload: Upload| async move {
        let wording = wording(&address);
        let events = searches.start(Search::parse(goal, &upload?)?, wording).await?;
        let accepted = headers.get(header::ACCEPT).and_then(|accept| accept.to_str().ok()).unwrap_or_default();
        Ok::<_, Refusal>(if accepted.contains(JSON_LINES) {
            streamed(events, wording)
        } else {
            respond(wording, whole(events).await)
        })
    })
}

impl Searches {
    /// Starts a search when it has a turn. Dropping the receiver stops it.
    async fn start(&self, search: Search, wording: Wording) -> Result<mpsc::Receiver<Event>, Refusal> {
        let Ok(Ok(turn)) = tokio::time::timeout(self.limits.wait, self.turns.clone().acquire_owned()).await else {
            return Err(Refusal::Busy(self.limits.searches));
        };
        let (events, receiver) = mpsc::channel(BACKLOG);
        let watcher = Watcher { events, started: Instant::now(), limit: self.limits.search_time, ticks: 0.into() };
        tokio::task::spawn_blocking(move || {
            let outcome = run(&search, wording, &watcher);
            drop(turn);
            // A client that has gone needs no answer.
            let _ = watcher.events.blocking_send(Event::Done(outcome));
        });
        Ok(receiver)
    }
}

fn run(search: &Search, wording: Wording, watcher: &Watcher) -> Result<String, Refusal> {
    // In a shared pool a short search would queue behind a long one's tasks.
    let pool = rayon::ThreadPoolBuilder::new().build().map_err(|_| Refusal::Failed)?;
    Ok(pool.install(|| search.run(wording, watcher))?)
}

struct Watcher {
    events: mpsc::Sender<Event>,
    started: Instant,
    limit: Duration,
    /// The last interval in which progress was passed on.
    ticks: AtomicU64,
}

impl Monitor for Watcher {
    fn update(&self, progress: Progress) -> ControlFlow<()> {
        let elapsed = self.started.elapsed();
        let tick = (elapsed.as_millis() / PROGRESS_EVERY_MS) as u64;
        if self.ticks.fetch_max(tick, Ordering::Relaxed) < tick {
            let _ = self.events.try_send(Event::Progress(progress));
        }
        if elapsed >= self.limit || self.events.is_closed() {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }
}

async fn whole(mut events: mpsc::Receiver<Event>) -> Result<String, Refusal> {
    loop {
        if let Event::Done(outcome) = events.recv().await.ok_or(Refusal::Failed)? {
            return outcome;
        }
    }
}

/// Lines of progress, and then one with the report or the error.
fn streamed(events: mpsc::Receiver<Event>, wording: Wording) -> Response {
    let lines = futures_util::stream::unfold(Some(events), move |events| async move {
        let mut events = events?;
        let (line, rest) = match events.recv().await.unwrap_or(Event::Done(Err(Refusal::Failed))) {
            Event::Progress(progress) => (json!({ "progress": progress }).to_string(), Some(events)),
            Event::Done(outcome) => (outcome.unwrap_or_else(|refusal| refusal.to_json(wording).to_string()), None),
        };
        Some((Ok::<_, Infallible>(line + "\n"), rest))
    });
    ([(header::CONTENT_TYPE, JSON_LINES)], Body::from_stream(lines)).into_response()
}
