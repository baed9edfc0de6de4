//! Advice names the likeliest cause.

use keytwist::{Advice, Cipher, Options, Scheme};

use crate::support::*;

#[test]
fn a_cipher_that_does_not_fit_is_the_first_suspect() {
    for cipher in [Cipher::Beaufort, Cipher::Porta, Cipher::Autokey] {
        let text = Scheme::new(cipher, "WINTER").encrypt(&letters(300)).unwrap().text;
        assert_eq!(crack(told(), &text).advice[0], Advice::OtherCipher, "{cipher}");
    }
}

#[test]
fn words_joined_by_underscores_are_not_base64() {
    for text in ["Xqzj_Vkwp_QZXJ", "QzXjVk_wpQZx", "Xqzj_VKwp_QZxj_Bqkz_WXJq"] {
        assert!(!crack(Options::new().language("en"), text).advice.contains(&Advice::Base64), "{text}");
    }
}

#[test]
fn a_longer_key_is_suggested_only_if_the_text_could_show_it() {
    let longer = |letters| {
        let advice = crack(told().max_period(20), &random_letters(letters, 5)).advice;
        assert!(advice.contains(&Advice::NoPeriod(20)), "{advice:?}");
        advice.into_iter().find(|advice| matches!(advice, Advice::LongerKey(_)))
    };
    assert_eq!([longer(60), longer(150)], [None, Some(Advice::LongerKey(50))]);
}
