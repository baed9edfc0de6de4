//! The ways of looking for a key, one to a file or folder. None knows of the others.

pub(crate) mod bytes;
mod deepen;
mod flags;
mod glance;
mod interface;
mod listed;
mod quagmire;
mod slips;
mod words;

pub(crate) use deepen::Deepen;
pub(crate) use flags::FlagKeys;
pub(crate) use glance::{Glance, is_settled};
pub(crate) use interface::Attack;
pub(crate) use listed::ListedKeys;
pub(crate) use quagmire::Quagmire;
pub(crate) use slips::Slips;
pub(crate) use words::WordKeys;
