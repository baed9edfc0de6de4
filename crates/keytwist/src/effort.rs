//! How much work a text may get while it is unsolved.

use crate::named::named_enum;

named_enum! {
    /// How much work a text may get while it is unsolved. Work is counted and never timed.
    #[derive(Default)]
    Effort, "effort" {
        /// For batches: no slow attacks, and no unlikely views.
        Quick = "quick",
        /// It gives up within a few seconds.
        #[default]
        Normal = "normal",
        /// It may take a minute.
        Thorough = "thorough",
    }
}

impl Effort {
    /// The one of these that goes with it: for quick, normal and thorough.
    pub(crate) fn pick<T: Copy>(self, each: [T; 3]) -> T {
        each[self as usize]
    }
}
