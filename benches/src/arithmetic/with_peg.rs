peg::parser! {
    grammar arithmetic() for str {
        pub rule whole() -> i64 = _ value:expr() { value }

        rule _ = quiet! { [' ' | '\t' | '\n' | '\r']* }

        rule expr() -> i64 = precedence! {
            a:(@) "+" _ b:@ { a.wrapping_add(b) }
            a:(@) "-" _ b:@ { a.wrapping_sub(b) }
            --
            a:(@) "*" _ b:@ { a.wrapping_mul(b) }
            --
            "-" _ e:(@) { e.wrapping_neg() }
            --
            n:number() _ { n }
            "(" _ e:expr() ")" _ { e }
        }

        rule number() -> i64 = n:$(['0'..='9']+) {? n.parse().or(Err("a number")) }
    }
}

pub fn parse(text: &str) -> Option<i64> {
    arithmetic::whole(text).ok()
}
