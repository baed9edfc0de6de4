//! An input once it is read, and the library's call for each kind.

use keytwist::{Decoded, Monitor, PeriodReport, Report, Result, Solver};

pub enum Content {
    /// What is known to be text.
    Text(Decoded),
    /// A file as it is, which may be text or not.
    Bytes(Vec<u8>),
}

impl Content {
    pub fn crack(&self, solver: &Solver, monitor: &dyn Monitor) -> Result<Report> {
        match self {
            Self::Bytes(bytes) => solver.crack_bytes_with(bytes, monitor),
            Self::Text(decoded) => {
                let mut report = solver.crack_with(&decoded.text, monitor)?;
                report.warnings.splice(0..0, decoded.warnings.clone());
                Ok(report)
            }
        }
    }

    pub fn period(&self, solver: &Solver, monitor: &dyn Monitor) -> Result<PeriodReport> {
        match self {
            Self::Bytes(bytes) => solver.period_bytes_with(bytes, monitor),
            Self::Text(decoded) => {
                let mut report = solver.period_with(&decoded.text, monitor)?;
                report.warnings.splice(0..0, decoded.warnings.clone());
                Ok(report)
            }
        }
    }

    pub fn into_text(self) -> Result<Decoded> {
        match self {
            Self::Text(decoded) => Ok(decoded),
            Self::Bytes(bytes) => keytwist::decode(&bytes, None),
        }
    }
}
