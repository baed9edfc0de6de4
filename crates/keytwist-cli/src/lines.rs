//! `--lines`: answers each line as it arrives, in order, in constant memory.

use std::io::{self, BufRead, BufReader, Read};
use std::sync::mpsc::{RecvTimeoutError, SyncSender, sync_channel};
use std::time::Duration;

use anyhow::{Context, Result};
use keytwist::Decoded;
use rayon::prelude::*;

use crate::framing::{Framing, Line};
use crate::note::note;
use crate::output::print;
use crate::status::Status;
use crate::supervisor;

/// A batch is the lines that one read of this size completes.
const BATCH_BYTES: usize = 1 << 15;

/// `answer` gets each line with its number, from 1, and returns what to write for it.
pub fn stream(
    source: Box<dyn Read + Send>,
    encoding: Option<&str>,
    answer: impl Fn(usize, keytwist::Result<Decoded>) -> (Vec<u8>, Status) + Sync,
) -> Result<Status> {
    let mut source = BufReader::with_capacity(BATCH_BYTES, source);
    let start = source.fill_buf().context("cannot read the input")?;
    if let Err(error @ keytwist::Error::NotText(_)) = keytwist::decode(start, encoding) {
        return Err(error).context("cannot read the input");
    }
    let framing = Framing::of(start, encoding)?;
    let mark_length = if start.starts_with(framing.mark) { framing.mark.len() } else { 0 };
    source.consume(mark_length);
    // Reading has its own thread so that Ctrl-C is heard while the input is silent.
    let (sender, batches) = sync_channel(1);
    let reader = std::thread::spawn(move || read_batches(source, framing, &sender));
    supervisor::catch_interrupts();

    let (mut worst, mut done) = (Status::Done, 0);
    while !supervisor::interrupted() {
        let batch = match batches.recv_timeout(Duration::from_millis(100)) {
            Ok(batch) => batch,
            Err(RecvTimeoutError::Timeout) => continue,
            Err(RecvTimeoutError::Disconnected) => {
                reader.join().unwrap_or(Ok(())).context("cannot read the input")?;
                return Ok(worst);
            }
        };
        for group in batch.chunks(16 * rayon::current_num_threads()).take_while(|_| !supervisor::interrupted()) {
            let answered = |(at, line): (usize, &Line)| {
                answer(
                    done + at + 1,
                    line.as_ref().map_err(Clone::clone).and_then(|bytes| keytwist::decode(bytes, encoding)),
                )
            };
            let (written, statuses): (Vec<Vec<u8>>, Vec<Status>) = group.par_iter().enumerate().map(answered).unzip();
            print(&written.concat())?;
            (worst, done) = (statuses.into_iter().fold(worst, Status::max), done + group.len());
        }
    }
    note(format_args!("stopped after {done} line{}", if done == 1 { "" } else { "s" }));
    Ok(worst.max(Status::Unsure))
}

fn read_batches(mut source: BufReader<impl Read>, framing: Framing, batches: &SyncSender<Vec<Line>>) -> io::Result<()> {
    let mut batch = Vec::new();
    while let Some(line) = framing.read_line(&mut source)? {
        batch.push(line);
        if !framing.has_line(source.buffer()) && batches.send(std::mem::take(&mut batch)).is_err() {
            break;
        }
    }
    Ok(())
}
