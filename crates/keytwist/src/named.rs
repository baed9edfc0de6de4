//! Enums whose variants have one name on the command line, in JSON and in Python.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// Whether two spellings differ only in case, accents and what parts their words.
pub(crate) fn is_same_name(one: &str, other: &str) -> bool {
    fn bare(name: &str) -> impl Iterator<Item = char> {
        name.nfd().filter(|&c| !is_combining_mark(c) && !" -_".contains(c)).flat_map(char::to_lowercase)
    }
    bare(one).eq(bare(other))
}

/// After its name a variant may list others, which are read but never written. An `unlisted` one cannot be asked for.
macro_rules! named_enum {
    (
        $(#[$meta:meta])* $enum:ident, $what:literal {
            $($(#[$doc:meta])* $variant:ident = $name:literal $(| $other:literal)*,)+
        }
        $(unlisted { $(#[$unlisted_doc:meta])* $unlisted:ident = $unlisted_name:literal, })?
    ) => {
        $(#[$meta])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum $enum {
            $($(#[$doc])* $variant,)+
            $($(#[$unlisted_doc])* $unlisted,)?
        }

        impl $enum {
            /// Every value, in the order in which they are shown.
            pub const ALL: &'static [Self] = &[$(Self::$variant),+];

            /// The name that flags and JSON use.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)+
                    $(Self::$unlisted => $unlisted_name,)?
                }
            }
        }

        impl std::fmt::Display for $enum {
            fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.pad(self.name())
            }
        }

        impl std::str::FromStr for $enum {
            type Err = $crate::error::Error;

            fn from_str(name: &str) -> $crate::error::Result<Self> {
                let spellings = [$(($name, Self::$variant), $(($other, Self::$variant),)*)+];
                let found = spellings.into_iter().find(|(known, _)| $crate::named::is_same_name(known, name));
                found.map(|(_, value)| value)
                    .ok_or_else(|| $crate::error::Error::unknown($what, name, &[$($name),+]))
            }
        }

        impl serde::Serialize for $enum {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
                serializer.serialize_str(self.name())
            }
        }

        impl<'de> serde::Deserialize<'de> for $enum {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
                <String as serde::Deserialize>::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
            }
        }
    };
}

pub(crate) use named_enum;
