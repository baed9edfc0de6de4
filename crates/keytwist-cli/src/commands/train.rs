//! `train`.

use anyhow::Result;
use keytwist::Trainer;

use crate::args::TrainArgs;
use crate::files;
use crate::note::note;
use crate::status::Status;
use crate::supervisor::Supervisor;

pub fn run(args: &TrainArgs) -> Result<Status> {
    files::check_writable(&args.output, args.force)?;
    let stem = args.output.file_stem().unwrap_or_default().to_string_lossy();
    let mut trainer = Trainer::new(args.name.as_deref().unwrap_or(&stem));
    trainer = args.alphabet.iter().fold(trainer, Trainer::alphabet);
    trainer = args.contexts.into_iter().fold(trainer, Trainer::contexts);
    trainer = args.words.into_iter().fold(trainer, Trainer::words);
    trainer = args.word_pairs.into_iter().fold(trainer, Trainer::word_pairs);
    trainer = args.typed.into_iter().fold(trainer, Trainer::typed);

    let read = |path: &std::path::PathBuf| files::read_text(path, args.encoding.as_deref());
    if let Some(path) = &args.keys {
        trainer = trainer.keys(read(path)?.lines());
    }
    if let Some(path) = &args.flags {
        trainer = trainer.flags(read(path)?.lines());
    }
    trainer = trainer.code(files::expand(&args.code)?.iter().map(read).collect::<Result<Vec<_>>>()?);
    let texts: Vec<String> = files::expand(&args.files)?.iter().map(read).collect::<Result<_>>()?;
    let model = trainer.train_with(&texts, &Supervisor::new(None))?;
    files::write_whole(&args.output, model.as_bytes(), args.force)?;
    let (path, size, bits) = (args.output.display(), model.as_bytes().len(), model.bits_per_letter());
    note(format_args!("wrote {path}: {size} bytes, {bits:.2} bits a letter on held-out text"));
    Ok(Status::Done)
}
