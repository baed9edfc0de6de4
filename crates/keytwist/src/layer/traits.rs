//! What a search needs to know of each layer. A new one does not compile until it has its line here.

use super::name::Layer;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// It writes any bytes, all of them anew.
    Dense,
    /// It leaves most of an ordinary text as it is.
    Sparse,
    /// It writes only letters.
    Letters,
    /// It only moves or swaps characters, so that it hides any other layer.
    Turn,
    Archive,
}

#[derive(Clone, Copy)]
pub(crate) struct Traits {
    kind: Kind,
    /// It is met often enough to be looked for under a turn.
    pub is_common: bool,
    /// It is written in digits, which give text in most ways of reading them, so that a text is no sign of it.
    pub gives_text_by_chance: bool,
    /// No ciphertext looks like it by chance, so it is never read as it stands.
    pub is_unmistakable: bool,
    /// Taking it off can give far more than there was.
    pub expands: bool,
    /// What it can write, for the error where it cannot.
    pub holds: &'static str,
}

const DENSE: Traits = Traits {
    kind: Kind::Dense,
    is_common: false,
    gives_text_by_chance: false,
    is_unmistakable: false,
    expands: false,
    holds: "bytes",
};

impl Layer {
    pub(crate) fn traits(self) -> Traits {
        let letters = Traits { kind: Kind::Letters, holds: "A to Z and spaces", ..DENSE };
        match self {
            Self::Hex | Self::Numbers => {
                Traits { is_common: true, gives_text_by_chance: true, is_unmistakable: true, ..DENSE }
            }
            Self::Base64 | Self::Base32 | Self::Binary => Traits { is_common: true, ..DENSE },
            Self::Ascii85 | Self::Base85 => DENSE,
            Self::Octal => Traits { gives_text_by_chance: true, ..DENSE },
            Self::Base58 => Traits { holds: "a few kilobytes", ..DENSE },
            Self::Integer => Traits { holds: "a few kilobytes, and none that start with zero", ..DENSE },
            Self::Dump => Traits { is_unmistakable: true, expands: true, ..DENSE },
            Self::Escapes | Self::Percent | Self::Characters => Traits { kind: Kind::Sparse, ..DENSE },
            Self::Html | Self::String => Traits { kind: Kind::Sparse, holds: "text", ..DENSE },
            Self::Morse => {
                Traits { is_unmistakable: true, holds: "A to Z, digits, spaces and common punctuation", ..letters }
            }
            Self::A1z26 | Self::A0z25 | Self::FiveBits => Traits { gives_text_by_chance: true, ..letters },
            Self::Backwards | Self::Rot13 | Self::Rot47 => Traits { kind: Kind::Turn, ..DENSE },
            Self::Gzip | Self::Zlib => Traits { kind: Kind::Archive, expands: true, ..DENSE },
        }
    }

    pub(crate) fn is_archive(self) -> bool {
        self.traits().kind == Kind::Archive
    }

    pub(crate) fn is_turn(self) -> bool {
        self.traits().kind == Kind::Turn
    }

    pub(crate) fn holds_letters(self) -> bool {
        self.traits().kind == Kind::Letters
    }

    pub(crate) fn is_sparse(self) -> bool {
        self.traits().kind == Kind::Sparse
    }
}
