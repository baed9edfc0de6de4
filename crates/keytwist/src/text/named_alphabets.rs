//! The alphabets that have names, beyond the usual one of each language.

const CAPITALS: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const SMALL: &str = "abcdefghijklmnopqrstuvwxyz";
const DIGITS: &str = "0123456789";
const VISIBLE: &str =
    r##"!"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\]^_`abcdefghijklmnopqrstuvwxyz{|}~"##;
const GERMAN: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZÄÖÜ";
const SWEDISH: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZÅÄÖ";
const POLISH: &str = "AĄBCĆDEĘFGHIJKLŁMNŃOÓPRSŚTUWYZŹŻ";

pub(crate) struct NamedAlphabet {
    /// It has some character twice, so that it cannot be taken for a list of symbols.
    pub name: &'static str,
    parts: &'static [&'static str],
    /// The one language that is written in it.
    pub language: Option<&'static str>,
}

const fn named(name: &'static str, parts: &'static [&'static str]) -> NamedAlphabet {
    NamedAlphabet { name, parts, language: None }
}

const fn national(name: &'static str, language: &'static str, parts: &'static [&'static str]) -> NamedAlphabet {
    NamedAlphabet { name, parts, language: Some(language) }
}

pub(crate) const NAMED_ALPHABETS: &[NamedAlphabet] = &[
    named("letters-digits", &[CAPITALS, DIGITS]),
    named("digits-letters", &[DIGITS, CAPITALS]),
    named("letters-space", &[CAPITALS, " "]),
    named("space-letters", &[" ", CAPITALS]),
    named("letters-underscore", &[CAPITALS, "_"]),
    named("letters-digits-space", &[CAPITALS, DIGITS, " "]),
    named("letters-digits-underscore", &[CAPITALS, DIGITS, "_"]),
    named("letters-braces", &[CAPITALS, "{}"]),
    named("letters-underscore-braces", &[CAPITALS, "_{}"]),
    named("letters-digits-underscore-braces", &[CAPITALS, DIGITS, "_{}"]),
    named("both-cases", &[CAPITALS, SMALL]),
    named("both-cases-small-first", &[SMALL, CAPITALS]),
    named("alphanumeric", &[CAPITALS, SMALL, DIGITS]),
    named("alphanumeric-small-first", &[SMALL, CAPITALS, DIGITS]),
    named("base64-symbols", &[CAPITALS, SMALL, DIGITS, "+/"]),
    named("printable-ascii", &[" ", VISIBLE]),
    named("visible-ascii", &[VISIBLE]),
    named("latin-without-j", &["ABCDEFGHIKLMNOPQRSTUVWXYZ"]),
    named("latin-without-w", &["ABCDEFGHIJKLMNOPQRSTUVXYZ"]),
    national("german-letters", "de", &[GERMAN]),
    national("german-space", "de", &[GERMAN, " "]),
    national("german-letters-eszett", "de", &[GERMAN, "ß"]),
    national("swedish-letters", "sv", &[SWEDISH]),
    national("swedish-space", "sv", &[SWEDISH, " "]),
    national("polish-letters", "pl", &[POLISH]),
    national("polish-space", "pl", &[POLISH, " "]),
    national("spanish-space", "es", &["ABCDEFGHIJKLMNÑOPQRSTUVWXYZ "]),
    national("russian-space", "ru", &["АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ "]),
];

impl NamedAlphabet {
    pub fn symbols(&self) -> String {
        self.parts.concat()
    }
}
