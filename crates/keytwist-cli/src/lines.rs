//! `--lines`: answers each line as it arrives, in order, in constant memory.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::sync::mpsc::{RecvTimeoutError, SyncSender, sync_channel};
use std::time::Duration;

use anyhow::{Context, Result};
use encoding_rs_io::DecodeReaderBytesBuilder;
use keytwist::{Decoded, MAX_TEXT_BYTES};
use rayon::prelude::*;

use crate::note::note;
use crate::status::Status;
use crate::supervisor;

/// A batch is the lines that one read of this size completes.
const BATCH_BYTES: usize = 1 << 15;

type Line = keytwist::Result<Vec<u8>>;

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
    let wide =
        keytwist::wide_encoding(start, encoding)?.and_then(|name| encoding_rs::Encoding::for_label(name.as_bytes()));
    let (source, encoding): (Box<dyn Read + Send>, _) = match wide {
        Some(_) => (Box::new(DecodeReaderBytesBuilder::new().encoding(wide).build(source)), Some("utf-8")),
        None => (Box::new(source), encoding),
    };
    // Reading has its own thread so that Ctrl-C is heard while the input is silent.
    let (sender, batches) = sync_channel(1);
    let reader = std::thread::spawn(move || read_batches(source, &sender));
    supervisor::catch_interrupts();

    let (mut out, mut worst, mut done) = (anstream::stdout().lock(), Status::Done, 0);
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
            out.write_all(&written.concat())?;
            out.flush()?;
            (worst, done) = (statuses.into_iter().fold(worst, Status::max), done + group.len());
        }
    }
    note(format_args!("stopped after {done} line{}", if done == 1 { "" } else { "s" }));
    Ok(worst.max(Status::Unsure))
}

fn read_batches(source: Box<dyn Read + Send>, batches: &SyncSender<Vec<Line>>) -> io::Result<()> {
    let (mut source, mut batch) = (BufReader::with_capacity(BATCH_BYTES, source), Vec::new());
    loop {
        let mut line = Vec::new();
        if (&mut source).take(MAX_TEXT_BYTES as u64 + 2).read_until(b'\n', &mut line)? == 0 {
            return Ok(());
        }
        let is_whole = line.pop_if(|last| *last == b'\n').is_some();
        line.pop_if(|last| *last == b'\r');
        if line.len() <= MAX_TEXT_BYTES {
            batch.push(Ok(line));
        } else {
            if !is_whole {
                source.skip_until(b'\n')?;
            }
            batch.push(Err(keytwist::Error::TooLarge));
        }
        if !source.buffer().contains(&b'\n') && batches.send(std::mem::take(&mut batch)).is_err() {
            return Ok(());
        }
    }
}
