//! The kinds of typed text. The search and the judge between views both take them from the one list here.

use super::priors;
use crate::model::{AnyTypist, Capitals, Model, may_be_code};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Genre {
    Prose,
    Capitals,
    Flag,
    Code,
}

/// Which models a genre is searched with.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Models {
    EachLanguage,
    LikeliestLanguage,
    /// It has no language, so the plan's common model serves.
    Common,
}

pub(crate) struct Traits {
    /// What a report calls it.
    pub name: Option<&'static str>,
    /// In nats. Only the likeliest contents are screened at every period.
    pub prior: f64,
    /// A true text seldom costs more nats than this for each byte. A reading that does is not trusted.
    pub dearest: f64,
    pub models: Models,
    /// Whether a model has its tables. This fetches nothing.
    pub is_known: fn(&Model) -> bool,
    /// A cheap test that no such text fails. It spares the judge those tables.
    pub may_be: fn(&[u8]) -> bool,
    /// Whether it is searched under an encoding too. That needs a [`Prose`](crate::model::Prose) as its typist.
    pub is_encoded: bool,
}

impl Genre {
    pub const ALL: [Self; 4] = [Self::Prose, Self::Capitals, Self::Flag, Self::Code];

    pub fn traits(self) -> Traits {
        match self {
            Self::Prose => Traits {
                name: None,
                prior: priors::PROSE,
                dearest: 3.0,
                models: Models::EachLanguage,
                is_known: Model::knows_prose,
                may_be: |_| true,
                is_encoded: true,
            },
            Self::Capitals => Traits {
                prior: priors::CAPITALS,
                models: Models::LikeliestLanguage,
                may_be: |text| !text.iter().any(u8::is_ascii_lowercase),
                is_encoded: false,
                ..Self::Prose.traits()
            },
            Self::Flag => Traits {
                name: Some("flag"),
                prior: priors::FLAG,
                dearest: 3.35,
                models: Models::Common,
                is_known: |_| true,
                may_be: |text| text.contains(&b'{'),
                is_encoded: false,
            },
            Self::Code => Traits {
                name: Some("code or data"),
                prior: priors::CODE,
                dearest: 3.4,
                models: Models::Common,
                is_known: Model::knows_code,
                may_be: may_be_code,
                is_encoded: true,
            },
        }
    }

    pub fn typist(self, model: &Model) -> Option<AnyTypist<'_>> {
        match self {
            Self::Prose => model.prose().map(AnyTypist::Prose),
            Self::Capitals => model.prose().map(Capitals).map(AnyTypist::Capitals),
            Self::Flag => model.flags().map(AnyTypist::Flags),
            Self::Code => model.code().map(AnyTypist::Prose),
        }
    }
}
