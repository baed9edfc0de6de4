//! The Romanian language model of keytwist.

/// The model file, as `keytwist train` wrote it.
pub static MODEL: &[u8] = include_bytes!("ro.ktm");
