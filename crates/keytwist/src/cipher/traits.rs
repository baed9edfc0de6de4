//! What a search needs to know of each cipher. A new one does not compile until it has its line here.

use super::name::Cipher;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// Its tableau follows from the alphabet, and any schedule can move its key.
    Plain,
    /// Its name says how its key goes on.
    Scheduled,
    /// Its tableau has keyed alphabets.
    Quagmire,
    /// Its key is whole alphabets.
    Scrambled,
    Bytes,
}

#[derive(Clone, Copy)]
struct Traits {
    kind: Kind,
    /// Its rule holds for ten symbols as for its own.
    turns_digits: bool,
    /// It is tried unasked over other alphabets than the languages' own. Each that is slows those down.
    is_tried_anywhere: bool,
}

impl Cipher {
    fn traits(self) -> Traits {
        let of = |kind| Traits { kind, turns_digits: false, is_tried_anywhere: false };
        match self {
            Self::Vigenere | Self::Beaufort | Self::Variant => {
                Traits { turns_digits: true, is_tried_anywhere: true, ..of(Kind::Plain) }
            }
            Self::Gronsfeld => Traits { turns_digits: true, ..of(Kind::Plain) },
            Self::Porta => of(Kind::Plain),
            Self::Autokey => Traits { is_tried_anywhere: true, ..of(Kind::Scheduled) },
            Self::Progressive | Self::Running => of(Kind::Scheduled),
            Self::Quagmire1 | Self::Quagmire2 | Self::Quagmire3 | Self::Quagmire4 => of(Kind::Quagmire),
            Self::Substitution | Self::Polyalphabetic => of(Kind::Scrambled),
            Self::Xor | Self::Add | Self::XorSparing => of(Kind::Bytes),
        }
    }

    /// Whether it works on bytes, and not on the letters of an alphabet.
    pub fn is_over_bytes(self) -> bool {
        self.traits().kind == Kind::Bytes
    }

    pub(crate) fn is_scrambled(self) -> bool {
        self.traits().kind == Kind::Scrambled
    }

    pub(crate) fn is_quagmire(self) -> bool {
        self.traits().kind == Kind::Quagmire
    }

    /// Whether its key is a few letters, which any schedule can move along the text.
    pub(crate) fn takes_schedules(self) -> bool {
        !matches!(self.traits().kind, Kind::Scheduled | Kind::Scrambled)
    }

    pub(crate) fn turns_digits(self) -> bool {
        self.traits().turns_digits
    }

    pub(crate) fn is_tried_anywhere(self) -> bool {
        self.traits().is_tried_anywhere
    }
}
