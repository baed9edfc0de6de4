//! Claims about a type that compile only while they are true.

use std::panic::{RefUnwindSafe, UnwindSafe};

/// The traits that a type has unasked, and can lose through a private field.
pub trait Portable: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}
impl<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> Portable for T {}

macro_rules! fields {
    ($owner:ty: $($field:ident: $kind:ty),+ $(,)?) => {
        // A raw pointer rules out the coercions that would let `Box<T>` pass for `T`.
        $(const _: fn(&$owner) -> *const $kind = |owner| &raw const owner.$field;)+
    };
}

macro_rules! variants {
    ($owner:ident: $($variant:ident),+ $(,)?) => {
        const _: &[$owner] = &[$($owner::$variant),+];
    };
}

macro_rules! implements {
    ($owner:ty: $($bound:path),+ $(,)?) => {
        const _: () = {
            const fn check<T: $($bound +)+>() {}
            check::<$owner>();
        };
    };
}

pub(crate) use {fields, implements, variants};
