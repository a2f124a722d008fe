//! How much work `recover` gives a `#[scan]` function.

use crate::outcome::messages;
use std::cell::RefCell;

thread_local! {
    /// The length of the text that each call was shown.
    static SHOWN: RefCell<Vec<usize>> = const { RefCell::new(Vec::new()) };
}

fn formula(rest: &str, _: usize) -> Option<usize> {
    SHOWN.with_borrow_mut(|shown| shown.push(rest.len()));
    rest.find('}').map(|at| at + 1)
}

under!(cells: engines {
    pub struct Cells;

    skip " ";
    token NUM = r"[0-9]+";
    #[scan(formula)]
    token FORMULA = "${";

    pub rule row -> Vec<&'input str> { ((NUM | FORMULA) "|")* }
} {
    fn bytes_shown_for(openers: usize) -> usize {
        let text = "${ 1 | 2 | ".repeat(openers);
        let recovered = Cells.row().recover(&text);
        assert_eq!(recovered.errors.len(), openers);
        assert_eq!(recovered.value.unwrap(), ["1", "2"].repeat(openers));
        SHOWN.take().iter().sum()
    }

    #[test]
    fn four_times_the_unclosed_tokens_show_it_about_four_times_the_bytes() {
        let few = bytes_shown_for(250);
        let many = bytes_shown_for(1000);
        assert!(many < 5 * few, "{few} bytes, then {many}");
    }

    #[test]
    fn the_search_for_a_repair_does_not_scan_a_token_again() {
        SHOWN.take();
        let recovered = Cells.row().recover("1 ${a} | ${b} | ${c} |");
        assert_eq!(messages(&recovered), [r#"1:3: expected "|", found "${a}"; inserted "|""#]);
        assert_eq!(recovered.value.unwrap(), ["1", "${a}", "${b}", "${c}"]);
        assert_eq!(SHOWN.take(), [20, 13, 6]);
    }
});
