//! How each method is drawn.

use plotters::style::{BLACK, RGBColor};

use crate::experiment::Contender;

type Corners = &'static [(i32, i32)];

const ROUND: Corners = &[(-2, -5), (2, -5), (5, -2), (5, 2), (2, 5), (-2, 5), (-5, 2), (-5, -2)];
const SQUARE: Corners = &[(-4, -4), (4, -4), (4, 4), (-4, 4)];
const DIAMOND: Corners = &[(0, -6), (6, 0), (0, 6), (-6, 0)];
const UP: Corners = &[(0, -6), (6, 5), (-6, 5)];
const DOWN: Corners = &[(0, 6), (6, -5), (-6, -5)];
const STAR: Corners = &[(0, -8), (2, -2), (8, 0), (2, 2), (0, 8), (-2, 2), (-8, 0), (-2, -2)];
const LEFT: Corners = &[(-6, 0), (5, -6), (5, 6)];
const RIGHT: Corners = &[(6, 0), (-5, -6), (-5, 6)];

/// The user's methods take these in turn, which gives twelve looks that no built-in method has.
const OWN_COLOURS: [RGBColor; 4] = [BLACK, RGBColor(136, 34, 85), RGBColor(153, 153, 51), RGBColor(51, 34, 136)];
const OWN_MARKERS: [Corners; 3] = [STAR, LEFT, RIGHT];

/// The method that a line belongs to. These sort as the legend lists them.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Series {
    pub method: Contender,
    /// Its place among the user's own methods, if it is one.
    pub place: usize,
    pub name: String,
    /// Whether its points are only outlined, with no line through them.
    pub is_hollow: bool,
}

impl From<Contender> for Series {
    fn from(method: Contender) -> Self {
        Self { method, place: 0, name: method.name().into(), is_hollow: false }
    }
}

impl Series {
    pub fn filled(self) -> Self {
        Self { is_hollow: false, ..self }
    }

    /// Its colour, and the corners of its marker.
    pub fn look(&self) -> (RGBColor, Vec<(i32, i32)>) {
        let (colour, corners) = match self.method {
            Contender::Twist => (RGBColor(0, 158, 115), UP),
            Contender::TwistPlus => (RGBColor(213, 94, 0), SQUARE),
            Contender::TwistPlusPlus => (RGBColor(0, 114, 178), ROUND),
            Contender::Friedman => (RGBColor(204, 121, 167), DOWN),
            Contender::Kasiski => (RGBColor(230, 159, 0), DIAMOND),
            Contender::Columns => (RGBColor(86, 180, 233), DOWN),
            Contender::Shifts => (RGBColor(120, 120, 120), SQUARE),
            Contender::Search => (RGBColor(204, 121, 167), ROUND),
            Contender::Period => (RGBColor(0, 114, 178), UP),
            Contender::Crack => (BLACK, DIAMOND),
            Contender::Own => {
                (OWN_COLOURS[self.place % OWN_COLOURS.len()], OWN_MARKERS[self.place % OWN_MARKERS.len()])
            }
        };
        (colour, corners.to_vec())
    }
}
