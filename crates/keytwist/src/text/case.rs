//! Capitals and small letters, as the language of an alphabet pairs them.

pub(super) const FINAL_SIGMA: char = 'ς';
pub(super) const SIGMA: char = 'σ';
const TURKISH: [(char, char); 2] = [('I', 'ı'), ('İ', 'i')];

/// The capital and the small form of each symbol. Where both cases of a letter are listed, no symbol has another form.
pub(super) fn pairs(written: &[char]) -> Vec<(char, char)> {
    if written.iter().any(|&c| matches!(case_pair(c), (u, l) if u == c && l != c && written.contains(&l))) {
        return written.iter().map(|&c| (c, c)).collect();
    }
    let is_turkish = TURKISH.iter().all(|(upper, lower)| written.contains(upper) != written.contains(lower));
    let turkish = |c: char| TURKISH.into_iter().find(|&(upper, lower)| is_turkish && (c == upper || c == lower));
    written.iter().map(|&c| turkish(c).unwrap_or_else(|| case_pair(c))).collect()
}

/// `text` with ς for each σ that ends a word.
pub(super) fn with_final_sigmas(text: &str) -> String {
    let ends_word = |at: usize| {
        text[..at].ends_with(char::is_alphabetic) && !text[at + SIGMA.len_utf8()..].starts_with(char::is_alphabetic)
    };
    text.char_indices().map(|(at, c)| if c == SIGMA && ends_word(at) { FINAL_SIGMA } else { c }).collect()
}

/// Upper and lower case, where each turns into the other; otherwise the character twice.
fn case_pair(c: char) -> (char, char) {
    fn only(mut forms: impl Iterator<Item = char>) -> Option<char> {
        forms.next().filter(|_| forms.next().is_none())
    }
    let pair = only(c.to_uppercase()).zip(only(c.to_lowercase()));
    pair.filter(|&(upper, lower)| {
        (c == upper || c == lower)
            && only(upper.to_lowercase()) == Some(lower)
            && only(lower.to_uppercase()) == Some(upper)
    })
    .unwrap_or((c, c))
}
