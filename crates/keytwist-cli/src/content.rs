//! An input once it is read, and the library's call for each kind.

use keytwist::{Decoded, Monitor, PeriodReport, Report, Result, Scheme, Solver, Warning};

pub enum Content {
    /// What is known to be text.
    Text(Decoded),
    /// A file as it is, which may be text or not.
    Bytes(Vec<u8>),
}

/// What a known key makes of an input.
pub struct Applied {
    pub bytes: Vec<u8>,
    pub warnings: Vec<Warning>,
    /// Whether the input was text in another form than the result's.
    pub is_recoded: bool,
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

    pub fn encrypt(self, scheme: &Scheme, groups: Option<usize>) -> Result<Applied> {
        if scheme.writes_bytes() && groups.is_none() {
            return Ok(Applied {
                bytes: scheme.encrypt_bytes(self.as_bytes())?,
                warnings: Vec::new(),
                is_recoded: false,
            });
        }
        let (Decoded { text, warnings, .. }, is_recoded) = self.into_text(None)?;
        let output = groups.map_or_else(|| scheme.encrypt(&text), |size| scheme.encrypt_in_groups(&text, size))?;
        Ok(Applied { bytes: output.text.into_bytes(), warnings: [warnings, output.warnings].concat(), is_recoded })
    }

    pub fn decrypt(self, scheme: &Scheme) -> Result<Applied> {
        let is_over_bytes = scheme.cipher.is_over_bytes();
        if scheme.reads_bytes() {
            return Ok(Applied {
                bytes: scheme.decrypt_bytes(self.as_bytes())?,
                warnings: Vec::new(),
                is_recoded: false,
            });
        }
        let (Decoded { text, mut warnings, .. }, is_recoded) = self.into_text(scheme.encoding.as_deref())?;
        if is_over_bytes {
            return Ok(Applied { bytes: scheme.decrypt_bytes(text.as_bytes())?, warnings, is_recoded: false });
        }
        let mut output = scheme.decrypt(&text)?;
        let is_preview = output.warnings.extract_if(.., |warning| *warning == Warning::NotText).count() > 0;
        warnings.append(&mut output.warnings);
        let bytes = if is_preview { scheme.decrypt_bytes(text.as_bytes())? } else { output.text.into_bytes() };
        Ok(Applied { bytes, warnings, is_recoded })
    }

    pub fn as_bytes(&self) -> &[u8] {
        match self {
            Self::Text(decoded) => decoded.text.as_bytes(),
            Self::Bytes(bytes) => bytes,
        }
    }

    /// The text, and whether its bytes differ from the input's.
    pub fn into_text(self, encoding: Option<&str>) -> Result<(Decoded, bool)> {
        match self {
            Self::Text(decoded) => Ok((decoded, false)),
            Self::Bytes(bytes) => {
                let decoded = keytwist::decode(&bytes, encoding)?;
                let is_recoded = decoded.text.as_bytes() != bytes;
                Ok((decoded, is_recoded))
            }
        }
    }
}
