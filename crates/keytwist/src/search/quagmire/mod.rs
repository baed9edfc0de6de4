use super::{cost::Judge, reading::Reading, survey::Survey};
pub(crate) fn solve(_: &Survey, _: Judge) -> Vec<Reading> {
    Vec::new()
}
