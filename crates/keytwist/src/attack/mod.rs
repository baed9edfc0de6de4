//! The ways of looking for a key, one to a file or folder. None knows of the others.

mod deepen;
mod glance;
mod interface;
mod listed;
mod quagmire;
mod slips;

pub(crate) use deepen::Deepen;
pub(crate) use glance::{Glance, is_settled};
pub(crate) use interface::Attack;
pub(crate) use listed::ListedKeys;
pub(crate) use quagmire::Quagmire;
pub(crate) use slips::Slips;
