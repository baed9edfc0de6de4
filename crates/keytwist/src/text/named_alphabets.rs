//! The alphabets that have names.

pub(crate) const LATIN: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
pub(crate) const SPANISH: &str = "ABCDEFGHIJKLMNÑOPQRSTUVWXYZ";
pub(crate) const RUSSIAN: &str = "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ";
pub(crate) const RUSSIAN_32: &str = "АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ";
pub(crate) const UKRAINIAN: &str = "АБВГҐДЕЄЖЗИІЇЙКЛМНОПРСТУФХЦЧШЩЬЮЯ";
pub(crate) const UKRAINIAN_32: &str = "АБВГДЕЄЖЗИІЇЙКЛМНОПРСТУФХЦЧШЩЬЮЯ";
const GREEK: &str = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ";
const SMALL: &str = "abcdefghijklmnopqrstuvwxyz";
const DIGITS: &str = "0123456789";
const VISIBLE: &str =
    r##"!"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\]^_`abcdefghijklmnopqrstuvwxyz{|}~"##;
const GERMAN: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZÄÖÜ";
const SWEDISH: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZÅÄÖ";
const POLISH: &str = "AĄBCĆDEĘFGHIJKLŁMNŃOÓPRSŚTUWYZŹŻ";
const CZECH: &str = "AÁBCČDĎEÉĚFGHIÍJKLMNŇOÓPQRŘSŠTŤUÚŮVWXYÝZŽ";
const HUNGARIAN: &str = "AÁBCDEÉFGHIÍJKLMNOÓÖŐPQRSTUÚÜŰVWXYZ";
const TURKISH: &str = "ABCÇDEFGĞHIİJKLMNOÖPRSŞTUÜVYZ";
const DANISH: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZÆØÅ";
const ROMANIAN: &str = "AĂÂBCDEFGHIÎJKLMNOPQRSȘTȚUVWXYZ";

/// The usual alphabets of the languages.
pub(crate) const BUILT_IN: &[(&str, &str)] = &[
    ("latin", LATIN),
    ("spanish", SPANISH),
    ("russian", RUSSIAN),
    ("russian32", RUSSIAN_32),
    ("ukrainian", UKRAINIAN),
    ("ukrainian32", UKRAINIAN_32),
    ("greek", GREEK),
];

/// One that is tried only where a text calls for it.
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
    named("letters-digits", &[LATIN, DIGITS]),
    named("digits-letters", &[DIGITS, LATIN]),
    named("letters-space", &[LATIN, " "]),
    named("space-letters", &[" ", LATIN]),
    named("letters-underscore", &[LATIN, "_"]),
    named("letters-digits-space", &[LATIN, DIGITS, " "]),
    named("letters-digits-underscore", &[LATIN, DIGITS, "_"]),
    named("letters-braces", &[LATIN, "{}"]),
    named("letters-underscore-braces", &[LATIN, "_{}"]),
    named("letters-digits-underscore-braces", &[LATIN, DIGITS, "_{}"]),
    named("both-cases", &[LATIN, SMALL]),
    named("both-cases-small-first", &[SMALL, LATIN]),
    named("alphanumeric", &[LATIN, SMALL, DIGITS]),
    named("alphanumeric-small-first", &[SMALL, LATIN, DIGITS]),
    named("base64-symbols", &[LATIN, SMALL, DIGITS, "+/"]),
    named("printable-ascii", &[" ", VISIBLE]),
    named("visible-ascii", &[VISIBLE]),
    named("latin-without-j", &["ABCDEFGHIKLMNOPQRSTUVWXYZ"]),
    named("latin-without-jv", &["ABCDEFGHIKLMNOPQRSTUWXYZ"]),
    named("latin-without-ju", &["ABCDEFGHIKLMNOPQRSTVWXYZ"]),
    named("latin-without-w", &["ABCDEFGHIJKLMNOPQRSTUVXYZ"]),
    national("german-letters", "de", &[GERMAN]),
    national("german-space", "de", &[GERMAN, " "]),
    national("german-letters-eszett", "de", &[GERMAN, "ß"]),
    national("swedish-letters", "sv", &[SWEDISH]),
    national("swedish-space", "sv", &[SWEDISH, " "]),
    national("polish-letters", "pl", &[POLISH]),
    national("polish-space", "pl", &[POLISH, " "]),
    national("czech-letters", "cs", &[CZECH]),
    national("czech-space", "cs", &[CZECH, " "]),
    national("hungarian-letters", "hu", &[HUNGARIAN]),
    national("hungarian-space", "hu", &[HUNGARIAN, " "]),
    national("turkish-letters", "tr", &[TURKISH]),
    national("turkish-space", "tr", &[TURKISH, " "]),
    national("finnish-letters", "fi", &[SWEDISH]),
    national("finnish-space", "fi", &[SWEDISH, " "]),
    national("danish-letters", "da", &[DANISH]),
    national("danish-space", "da", &[DANISH, " "]),
    national("norwegian-letters", "no", &[DANISH]),
    national("norwegian-space", "no", &[DANISH, " "]),
    national("romanian-letters", "ro", &[ROMANIAN]),
    national("romanian-space", "ro", &[ROMANIAN, " "]),
    national("spanish-space", "es", &[SPANISH, " "]),
    national("russian-space", "ru", &[RUSSIAN, " "]),
    national("ukrainian-space", "uk", &[UKRAINIAN, " "]),
    national("greek-space", "el", &[GREEK, " "]),
];

impl NamedAlphabet {
    pub fn symbols(&self) -> String {
        self.parts.concat()
    }
}
