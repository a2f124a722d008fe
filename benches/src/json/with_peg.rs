use super::Json;

peg::parser! {
    grammar json() for str {
        pub rule document() -> Json<'input> = _ value:value() { value }

        rule _ = quiet! { [' ' | '\t' | '\n' | '\r']* }

        rule value() -> Json<'input> = value:bare() _ { value }

        rule bare() -> Json<'input>
            = text:string() { Json::String(text) }
            / number:$("-"? ("0" / digits()) ("." digits())? (['e' | 'E'] ['+' | '-']? digits())?) {?
                number.parse().map(Json::Number).or(Err("a number"))
            }
            / "[" _ items:value() ** ("," _) "]" { Json::Array(items) }
            / "{" _ members:member() ** ("," _) "}" { Json::Object(members) }
            / "null" { Json::Null }
            / "true" { Json::Bool(true) }
            / "false" { Json::Bool(false) }

        rule member() -> (&'input str, Json<'input>) = key:string() _ ":" _ value:value() { (key, value) }

        rule digits() = ['0'..='9']+

        rule string() -> &'input str = "\"" text:$(([^ '"' | '\\' | '\0'..='\x1F'] / "\\" escape())*) "\"" { text }

        rule escape()
            = ['"' | '\\' | '/' | 'b' | 'f' | 'n' | 'r' | 't']
            / "u" ['0'..='9' | 'a'..='f' | 'A'..='F']*<4>
    }
}

pub fn parse(text: &str) -> Option<Json<'_>> {
    json::document(text).ok()
}
