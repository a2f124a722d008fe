//! What tests read from the result of `recover`.

use grammar::Recovered;

/// Each error as it displays.
pub fn messages<T>(recovered: &Recovered<T>) -> Vec<String> {
    recovered.errors.iter().map(ToString::to_string).collect()
}

/// `text` with the repairs of all its errors made.
pub fn repaired<T>(text: &str, recovered: &Recovered<T>) -> String {
    let mut result = String::new();
    let mut copied = 0;
    for repair in recovered.errors.iter().flat_map(grammar::Error::repairs) {
        result.push_str(&text[copied..repair.span.start]);
        result.push_str(&repair.text);
        copied = repair.span.end;
    }
    result + &text[copied..]
}
