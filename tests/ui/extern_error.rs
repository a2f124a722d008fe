use grammar::grammar;

struct Stray;
struct Mistake;

grammar! {
    struct NotConvertible;

    type Error = Mistake;

    #[error(Stray)]
    extern char { "a" = 'a' }

    pub rule a { "a" }
}

grammar! {
    struct NoType;

    #[error]
    extern char { "a" = 'a' }

    pub rule a { "a" }
}

grammar! {
    struct TwoTypes;

    #[error(String, u8)]
    extern char { "a" = 'a' }

    pub rule a { "a" }
}

grammar! {
    struct Opaque;

    #[error(impl std::error::Error)]
    extern char { "a" = 'a' }

    pub rule a { "a" }
}

grammar! {
    struct Misplaced;

    #[error(String)]
    token A = "a";

    pub rule a { A }
}

fn main() {}
