//! The values of `--format`.

use clap::ValueEnum;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum CrackFormat {
    Text,
    Json,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum TableFormat {
    Text,
    Json,
    Csv,
}

impl From<CrackFormat> for TableFormat {
    fn from(format: CrackFormat) -> Self {
        if format == CrackFormat::Json { Self::Json } else { Self::Text }
    }
}
