//! The command, driven as a user would.
#![cfg(feature = "en")]

mod analyse;
mod bytes;
mod desk;
mod experiment;
mod explain;
mod files;
mod flags;
mod habits;
mod help;
mod layout;
mod own_method;
mod released;
mod schedules;
mod streams;
mod tables;
