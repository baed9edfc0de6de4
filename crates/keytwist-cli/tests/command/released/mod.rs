//! All that release 0.1.0 offered is still there. The lists were read from its build, and allow for additions.

mod fields;
mod flags;
mod json;
mod routes;
