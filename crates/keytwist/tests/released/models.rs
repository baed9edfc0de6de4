//! Language models.

use std::fmt::Debug;

use keytwist::{Model, Monitor, Result, Trainer};

use crate::checks::{Portable, implements};

implements! { Model: Clone, Debug, Portable }
const _: fn(&str) -> Result<Model> = Model::embedded;
const _: fn(Vec<u8>) -> Result<Model> = Model::from_bytes;
const _: fn(&Model) -> &[u8] = Model::as_bytes;
const _: fn(&Model) -> &str = Model::name;
const _: fn(&Model) -> String = Model::symbols;
const _: fn(&Model) -> f64 = Model::bits_per_letter;

implements! { Trainer: Debug, Clone, Portable }
fn _trainer_new(name: impl Into<String>) -> Trainer {
    Trainer::new(name)
}
fn _trainer_alphabet(this: Trainer, symbols: impl Into<String>) -> Trainer {
    Trainer::alphabet(this, symbols)
}
const _: fn(Trainer, usize) -> Trainer = Trainer::contexts;
const _: fn(Trainer, usize) -> Trainer = Trainer::words;
const _: fn(Trainer, usize) -> Trainer = Trainer::word_pairs;
fn _trainer_train(this: &Trainer, texts: &[impl AsRef<str>]) -> Result<Model> {
    Trainer::train(this, texts)
}
fn _trainer_train_with(this: &Trainer, texts: &[impl AsRef<str>], monitor: &dyn Monitor) -> Result<Model> {
    Trainer::train_with(this, texts, monitor)
}

const _: fn() -> Vec<&'static str> = keytwist::languages;

// Added in da2329a.

implements! { Model: PartialEq, Eq }

const _: fn(Trainer, usize) -> Trainer = Trainer::typed;
fn _trainer_keys(this: Trainer, keys: impl IntoIterator<Item = impl Into<String>>) -> Trainer {
    Trainer::keys(this, keys)
}
fn _trainer_flags(this: Trainer, flags: impl IntoIterator<Item = impl Into<String>>) -> Trainer {
    Trainer::flags(this, flags)
}
fn _trainer_code(this: Trainer, sources: impl IntoIterator<Item = impl Into<String>>) -> Trainer {
    Trainer::code(this, sources)
}

const _: fn(&str) -> Option<&'static str> = keytwist::language_name;

#[test]
#[cfg(feature = "default")]
fn every_language_keeps_its_code_and_its_names() {
    for names in [
        ["en", "English", "English"],
        ["de", "German", "Deutsch"],
        ["fr", "French", "français"],
        ["es", "Spanish", "español"],
        ["it", "Italian", "italiano"],
        ["pt", "Portuguese", "português"],
        ["nl", "Dutch", "Nederlands"],
        ["sv", "Swedish", "svenska"],
        ["pl", "Polish", "polski"],
        ["la", "Latin", "Latina"],
        ["ru", "Russian", "русский"],
        ["cs", "Czech", "čeština"],
        ["hu", "Hungarian", "magyar"],
        ["el", "Greek", "ελληνικά"],
        ["tr", "Turkish", "Türkçe"],
        ["fi", "Finnish", "suomi"],
        ["da", "Danish", "dansk"],
        ["no", "Norwegian", "norsk"],
        ["uk", "Ukrainian", "українська"],
        ["ro", "Romanian", "română"],
    ] {
        for name in names {
            assert_eq!(Model::embedded(name).unwrap().name(), names[0]);
        }
    }
}
