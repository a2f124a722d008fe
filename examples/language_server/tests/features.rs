//! What the server says about Lua.

use super::client::{Script, URI, each, position, range, show, string};
use serde_json::{Value, json};
use std::iter::successors;

const NONE: [&str; 0] = [];

#[test]
fn only_the_first_line_may_be_a_shebang() {
    assert_eq!(Script::editing("#!/usr/bin/env lua\r\nreturn #t").diagnostics(), NONE);
    let wanted = r##"1:0-1:5 expected a statement, "return" or "end", found "#!lua"; deleted "#!lua""##;
    assert_eq!(Script::editing("do\n#!lua\nend").diagnostics(), [wanted]);
}

/// Each fix as its title and its edits.
fn fixes(text: &str, range: Value, only: Value) -> Vec<String> {
    let params = json!({ "range": range, "context": { "diagnostics": [], "only": only } });
    each(&Script::editing(text).ask("codeAction", params).result(), |fix| {
        let edits = each(&fix["edit"]["changes"][URI], |edit| format!("{} {}", show(&edit["range"]), edit["newText"]));
        format!("{}: {}", string(&fix["title"]), edits.join(", "))
    })
}

#[test]
fn quick_fixes_are_the_repairs_that_touch_the_range() {
    let text = "f('😀'\r\n\r\nlocal a = 1\r\nlocal b = = 2\r\nlocal c = 3\r\nc = '\\q'";
    let (insert, delete) = (r#"Insert `)`: 0:6-0:6 ")""#, r#"Delete `=`: 3:10-3:11 """#);
    let replace = r#"Replace `'\q'` with `""`: 5:4-5:8 "\"\"""#;
    assert_eq!(fixes(text, range((0, 0), (9, 0)), Value::Null), [insert, delete, replace]);
    assert_eq!(fixes(text, range((0, 6), (0, 6)), Value::Null), [insert]);
    assert_eq!(fixes(text, range((2, 1), (2, 1)), json!(["quickfix"])), [insert]);
    assert_eq!(fixes(text, range((4, 0), (4, 9)), Value::Null), NONE);
    assert_eq!(fixes(text, range((0, 0), (9, 0)), json!(["refactor"])), NONE);
}

#[test]
fn the_title_of_a_long_fix_is_cut_short() {
    let found = fixes("a = 1 then then then then", range((0, 6), (0, 6)), Value::Null);
    let edits = r#"0:6-0:10 "", 0:11-0:15 "", 0:16-0:20 "", 0:21-0:25 """#;
    assert_eq!(found, [format!("Delete `then`; Delete `then`; Delete `then`; and 1 more: {edits}")]);
}

/// The labels that are offered at the `$`, sorted.
fn completions(text: &str) -> String {
    let (before, after) = text.split_once('$').unwrap();
    let column = before.rsplit('\n').next().unwrap().encode_utf16().count();
    let params = json!({ "position": position(before.matches('\n').count() as u32, column as u32) });
    let items = Script::editing(&format!("{before}{after}")).ask("completion", params).result();
    let mut labels = each(&items, |item| string(&item["label"]));
    labels.sort();
    labels.join(" ")
}

#[test]
fn completion_offers_what_may_come_in_place_of_the_word() {
    assert_eq!(completions("$"), "( :: ; break do for function goto if local repeat return while");
    assert_eq!(completions("s = '😀'\r\nfor k $"), ", = in");
    assert_eq!(completions("for k i$n t do end"), ", = in");
    assert_eq!(completions("s = '😀' local fu$\r\nlater = s"), "function later s");
    assert_eq!(completions("#!lua\na.b = a.$"), "a b");
    let items = Script::editing("a = 1 local ").ask("completion", json!({ "position": position(0, 12) })).result();
    assert_eq!(items, json!([{ "label": "function", "kind": 14 }, { "label": "a", "kind": 6 }]));
}

#[test]
fn completion_works_after_errors() {
    assert_eq!(completions("a = = 1\nf(a\nlocal b = 'open\nb = 2 for k $"), ", = in");
    assert_eq!(completions("a = 1 @\nlocal $"), "a function");
    assert_eq!(completions("a = 1 + @ $"), completions("a = 1 + $"));
    let inside_repeat = completions("repeat a = = 1; $");
    assert_eq!(inside_repeat, "( :: ; a break do for function goto if local repeat return until while");
}

#[test]
fn completion_starts_afresh_where_repairs_do_not_mend_the_earlier_lines() {
    // The repair of this string deletes the `for`, and takes `k` as the value.
    assert_eq!(completions("local b = 'open\nfor k $"), ", = in");
}

#[test]
fn nothing_is_offered_in_comments_and_literals() {
    let texts = [
        "-- a $",
        "--$\r\na = 1",
        "--[[ a\n$ ]]",
        "--[[ a\nb $",
        "#!/bin/$",
        "a = 'b $'",
        "a = 'b $\nc = 1",
        "a = 'b \\q $'",
        "a = '$",
        "a = [[ b\n $]]",
        "a = [[ b\n $",
        "a = 1.$",
    ];
    for text in texts {
        assert_eq!(completions(text), "", "{text}");
    }
    assert_eq!(completions("for k --[[ a ]]$"), ", = in");
    assert_eq!(completions("for k -- a\r\n$"), ", = in");
}

fn outline(symbols: &Value) -> Vec<String> {
    let lines = each(symbols, |it| {
        let line =
            format!("{} {} {} {}", string(&it["name"]), it["kind"], show(&it["range"]), show(&it["selectionRange"]));
        let children = it.get("children").map(outline).unwrap_or_default();
        [line].into_iter().chain(children.iter().map(|child| format!("  {child}"))).collect::<Vec<_>>()
    });
    lines.concat()
}

#[test]
fn symbols_nest() {
    let lines = [
        "local M = { s = '😀', new = function() end }",
        "function M.a.b() local x <const>, y = 1, function() end end",
        "function M:c()",
        "  local function d() local e = = 1 end",
        "end",
        "M.f = function() end g = 1",
    ];
    let wanted = [
        "M 13 0:0-0:44 0:6-0:7",
        "  new 12 0:22-0:42 0:22-0:25",
        "M.a.b 12 1:0-1:59 1:13-1:14",
        "  x 13 1:23-1:32 1:23-1:24",
        "  y 12 1:34-1:35 1:34-1:35",
        "M:c 6 2:0-4:3 2:11-2:12",
        "  d 12 3:2-3:38 3:17-3:18",
        "    e 13 3:21-3:34 3:27-3:28",
        "f 12 5:0-5:20 5:2-5:3",
    ];
    assert_eq!(outline(&Script::editing(&lines.join("\r\n")).ask("documentSymbol", json!({})).result()), wanted);
}

#[test]
fn symbols_are_flat_for_a_client_that_cannot_nest_them() {
    let script = Script::initialized(json!({})).open("function f() local a end").ask("documentSymbol", json!({}));
    let symbols = each(&script.result(), |it| format!("{} {}", string(&it["name"]), show(&it["location"]["range"])));
    assert_eq!(symbols, ["f 0:0-0:24", "a 0:13-0:20"]);
}

#[test]
fn folds_leave_closing_lines_in_view() {
    let lines = [
        "-- é",
        "-- b",
        "",
        "--[[ c",
        "]]",
        "function f()",
        "  if a then -- d",
        "    g({ -- e",
        "      1,",
        "    })",
        "  elseif b then",
        "    while c do",
        "    end",
        "  else",
        "    g()",
        "  end",
        "end",
    ];
    let folds = Script::editing(&lines.join("\r\n")).ask("foldingRange", json!({})).result();
    let folds =
        each(&folds, |it| format!("{}-{} {}", it["startLine"], it["endLine"], it["kind"].as_str().unwrap_or("code")));
    assert_eq!(folds, ["0-1 comment", "3-4 comment", "5-15 code", "6-9 code", "7-8 code", "10-12 code", "13-14 code"]);
}

fn selections(text: &str, positions: Value) -> Vec<Vec<String>> {
    each(&Script::editing(text).ask("selectionRange", json!({ "positions": positions })).result(), |selection| {
        successors(Some(selection), |it| it.get("parent")).map(|it| show(&it["range"])).collect()
    })
}

#[test]
fn a_selection_grows_from_the_token_at_the_cursor() {
    let found = selections("a = 1\r\nb = '😀' .. c * d\r\n", json!([position(1, 13), position(1, 6), position(7, 0)]));
    assert_eq!(found[0], ["1:12-1:13", "1:12-1:17", "1:4-1:17", "1:0-1:17", "0:0-1:17", "0:0-2:0"]);
    assert_eq!(found[1], ["1:4-1:8", "1:4-1:17", "1:0-1:17", "0:0-1:17", "0:0-2:0"]);
    assert_eq!(found[2], ["1:17-2:0", "0:0-2:0"]);
    assert_eq!(selections("", json!([position(0, 0)])), [["0:0-0:0"]]);
}

/// Each token as its type and the text that it covers.
fn colours(text: &str, method: &str, params: Value) -> Vec<String> {
    let messages = Script::editing(text).ask(method, params).run().messages;
    let legend = each(&messages[0]["result"]["capabilities"]["semanticTokensProvider"]["legend"]["tokenTypes"], string);
    let lines: Vec<Vec<u16>> = text.lines().map(|line| line.encode_utf16().collect()).collect();
    let mut line = 0;
    let mut column = 0;
    let mut colours = Vec::new();
    for token in each(&messages[2]["result"]["data"], |number| number.as_u64().unwrap() as usize).chunks(5) {
        line += token[0];
        column = if token[0] == 0 { column + token[1] } else { token[1] };
        let text = String::from_utf16(&lines[line][column..column + token[2]]).unwrap();
        colours.push(format!("{} {text}", legend[token[3]]));
    }
    colours
}

#[test]
fn semantic_tokens_follow_the_tree() {
    let text = "#!lua\r\nlocal a <const> = '😀' < -1 -- é\r\nfunction t.u.f(p) t.x:m(g{k = p}) end function t:n() end";
    let wanted = "comment #!lua, keyword local, variable a, keyword const, string '😀', operator <, operator -, \
        number 1, comment -- é, keyword function, variable t, property u, function f, parameter p, variable t, \
        property x, method m, function g, property k, variable p, keyword end, keyword function, variable t, \
        method n, keyword end";
    assert_eq!(colours(text, "semanticTokens/full", json!({})).join(", "), wanted);
}

#[test]
fn semantic_tokens_are_split_by_line_and_kept_to_the_range() {
    let text = "a = [[😀\r\n\r\n b\nc]] d = 1";
    let all = ["variable a", "string [[😀", "string  b", "string c]]", "variable d", "number 1"];
    assert_eq!(colours(text, "semanticTokens/full", json!({})), all);
    assert_eq!(colours(text, "semanticTokens/range", json!({ "range": range((2, 1), (3, 5)) })), all[2..5]);
    assert_eq!(colours("", "semanticTokens/full", json!({})), NONE);
}

#[test]
fn deep_nesting_needs_no_deep_stack() {
    const DEPTH: usize = 1000;
    let script = Script::editing(&("function f()\n".repeat(DEPTH) + &"end\n".repeat(DEPTH)))
        .ask("documentSymbol", json!({}))
        .ask("selectionRange", json!({ "positions": [position(DEPTH as u32, 0)] }))
        .ask("foldingRange", json!({}))
        .ask("semanticTokens/full", json!({}))
        .ask("completion", json!({ "position": position(DEPTH as u32, 0) }));
    let server = std::thread::Builder::new().stack_size(256 << 10).spawn(|| script.run()).unwrap();
    let messages = server.join().unwrap().messages;
    let result = |index: usize| &messages[2 + index]["result"];
    let levels = successors(Some(result(0)), |level| level[0].get("children"));
    let widths: Vec<_> = levels.map(|level| level.as_array().unwrap().len()).collect();
    assert_eq!((widths.len(), widths.iter().sum()), (32, DEPTH));
    assert_eq!(successors(Some(&result(1)[0]), |it| it.get("parent")).count(), 64);
    assert_eq!(result(2).as_array().unwrap().len(), DEPTH - 1);
    assert_eq!(result(3)["data"].as_array().unwrap().len(), 5 * 3 * DEPTH);
    assert!(result(4).as_array().unwrap().contains(&json!({ "label": "end", "kind": 14 })));
}
