//! What a word looks like: a usual terminal, English, a rule's letter, or a string of letters.

use std::collections::HashSet;
use std::sync::LazyLock;

/// Terminals that textbooks spell with several letters.
const KEYWORDS: &str = "id ident identifier num number digit letter int integer real float double char string str \
    bool boolean void var val const constant lit literal name op relop addop mulop binop unop if then else elif elsif \
    fi endif do od done while for to in of until repeat begin end case esac switch break continue return goto let fn \
    fun func function def proc procedure program call print read write skip assign other true false and or not xor \
    div mod add sub mul neg plus minus times lt le gt ge eq ne neq eof eol nil null new set type array record struct \
    class sin cos tan exp log sqrt atom stmt expr cond comma dot semi lparen rparen include define select from where \
    noun verb";

/// Words of English that a grammar seldom has as symbols.
const PROSE: &str = "the this that these those is are be was an we you it its which each following given consider \
    show find compute construct prove remove eliminate write below above has have can may here there what how \
    whether means denotes stands generates symbol symbols terminals nonterminals variables productions rules";

/// Words that start or make up a heading.
const TITLES: &str = "grammar grammars exercise example question problem figure fig table note hint answer solution \
    homework assignment quiz exam chapter section page slide lecture task part input output terminals nonterminals \
    non-terminals variables productions rules cfg bnf ebnf";

type Words = LazyLock<HashSet<&'static str>>;

fn is_among(words: &Words, word: &str) -> bool {
    const LONGEST: usize = 16;
    word.len() <= LONGEST && words.contains(word.to_ascii_lowercase().as_str())
}

pub(super) fn is_keyword(word: &str) -> bool {
    static WORDS: Words = LazyLock::new(|| KEYWORDS.split_whitespace().collect());
    // `if`, `If` and `IF` are keywords, but `iF` is two symbols.
    let has_usual_case = !word.contains(char::is_lowercase) || !word.chars().skip(1).any(char::is_uppercase);
    has_usual_case && is_among(&WORDS, word)
}

pub(super) fn is_prose(word: &str) -> bool {
    static WORDS: Words = LazyLock::new(|| PROSE.split_whitespace().collect());
    is_among(&WORDS, word)
}

pub(super) fn is_title(word: &str) -> bool {
    static WORDS: Words = LazyLock::new(|| TITLES.split_whitespace().collect());
    is_among(&WORDS, word)
}

/// Whether `name` is a rule's name in the manner of `S`, `E'`, `A1` and `A_1`.
pub(super) fn is_letter_name(name: &str) -> bool {
    let mut characters = name.chars();
    characters.next().is_some_and(char::is_uppercase) && !characters.any(char::is_alphabetic)
}

/// Whether `name` is like `λx`.
pub(super) fn is_binder(name: &str) -> bool {
    name.strip_prefix(['λ', 'Λ', 'μ']).is_some_and(|variable| variable.chars().count() == 1)
}

/// Whether `text` looks like a string over a small alphabet, such as `abba`, `xy`, `pq`, `01` or `λx`.
pub(super) fn is_formal_string(text: &str) -> bool {
    let is_within = |first: char, last: char| text.chars().all(|c| (first..=last).contains(&c));
    let is_greek = |c: char| ('α'..='ω').contains(&c);
    let mut alphabet: Vec<char> = text.chars().collect();
    alphabet.sort_unstable();
    alphabet.dedup();
    is_within('a', 'e')
        || is_within('u', 'z')
        || is_within('0', '9')
        || alphabet.windows(2).all(|pair| pair[1] as u32 - pair[0] as u32 == 1)
        || (text.contains(is_greek) && text.contains(|c: char| c.is_ascii_alphabetic()))
}

/// Whether `text` could be a word of some language: three letters or more, and a vowel if they are ASCII.
pub(super) fn is_pronounceable(text: &str) -> bool {
    let is_vowel = |c: char| "aeiouyAEIOUY".contains(c) || !c.is_ascii();
    text.chars().nth(2).is_some() && text.chars().all(char::is_alphabetic) && text.contains(is_vowel)
}
