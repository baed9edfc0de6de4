//! The ways of looking for a key, one to a file or folder. None knows of the others.

mod deepen;
mod evident;
mod feedback;
mod files;
mod flags;
mod glance;
mod interface;
mod interrupted;
mod listed;
mod partly;
mod quagmire;
mod relatives;
mod restarts;
mod running;
mod scrambled;
mod slips;
mod typed;
mod words;

pub(crate) use deepen::Deepen;
pub(crate) use evident::EvidentPeriod;
pub(crate) use feedback::Feedback;
pub(crate) use files::FileKeys;
pub(crate) use flags::FlagKeys;
pub(crate) use glance::Glance;
pub(crate) use interface::Attack;
pub(crate) use interrupted::Interrupted;
pub(crate) use listed::ListedKeys;
pub(crate) use partly::{ByCase, ByWords};
pub(crate) use quagmire::Quagmire;
pub(crate) use relatives::{Multiples, Refit, Swap};
pub(crate) use restarts::Restarts;
pub(crate) use running::RunningKey;
pub(crate) use scrambled::Scrambled;
pub(crate) use slips::Slips;
pub(crate) use typed::TypedKeys;
pub(crate) use words::WordKeys;
