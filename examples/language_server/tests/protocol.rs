//! The life of a session, the syncing of text, and malformed input.

use super::client::{Script, URI, position, range};
use serde_json::{Value, json};
use std::process::ExitCode;

const NONE: [&str; 0] = [];

/// The error code of each reply, or 0 for a result.
fn codes(script: Script) -> Vec<i64> {
    let replies = script.run().messages.into_iter().filter(|message| message.get("id").is_some());
    replies.map(|reply| reply["error"]["code"].as_i64().unwrap_or(0)).collect()
}

fn started() -> Script {
    Script::initialized(json!({}))
}

#[test]
fn requests_are_served_only_between_initialize_and_shutdown() {
    let initialize = json!({ "capabilities": {} });
    let script = Script::default()
        .request("shutdown", Value::Null)
        .request("initialize", json!({ "capabilities": 3 }))
        .request("initialize", initialize.clone())
        .request("initialize", initialize)
        .request("shutdown", Value::Null)
        .ask("foldingRange", json!({}));
    assert_eq!(codes(script), [-32002, -32602, 0, -32600, 0, -32600]);
}

#[test]
fn the_exit_code_says_whether_shutdown_came_first() {
    let shut_down = || started().request("shutdown", Value::Null);
    let transcript = shut_down().notify("exit", Value::Null).request("unread", Value::Null).run();
    assert_eq!(transcript.messages[1..], [json!({ "jsonrpc": "2.0", "id": 1, "result": null })]);
    assert_eq!((transcript.code, transcript.log.as_str()), (ExitCode::SUCCESS, ""));
    assert_eq!(started().notify("exit", Value::Null).run().code, ExitCode::FAILURE);
    assert_eq!(shut_down().run().code, ExitCode::SUCCESS);
}

#[test]
fn the_end_of_input_ends_the_server_wherever_it_comes() {
    for rest in ["", "Content-Le", "Content-Length: 9\r\n", "Content-Length: 18446744073709551615\r\n\r\n{"] {
        let transcript = started().bytes(rest.as_bytes()).run();
        assert_eq!((transcript.messages.len(), transcript.code), (1, ExitCode::FAILURE), "{rest}");
    }
}

#[test]
fn a_body_that_is_no_message_gets_an_error() {
    let deep = "[".repeat(100_000);
    let bodies: [(&[u8], Value); 9] = [
        (b"", Value::Null),
        (b"{not json", Value::Null),
        (b"\"\xFF\"", Value::Null),
        (br#"["exit"]"#, Value::Null),
        (b"{}", Value::Null),
        (deep.as_bytes(), Value::Null),
        (br#"{"id": 1.5, "method": "shutdown"}"#, Value::Null),
        (br#"{"id": 7, "method": 3}"#, json!(7)),
        (br#"{"id": "a"}"#, json!("a")),
    ];
    for (body, id) in bodies {
        let script = || started().frame(body).request("shutdown", Value::Null);
        let is_json = serde_json::from_slice::<Value>(body).is_ok();
        assert_eq!(codes(script()), [0, if is_json { -32600 } else { -32700 }, 0]);
        assert_eq!(script().run().messages[1]["id"], id);
    }
}

#[test]
fn the_next_frame_is_found_after_a_bad_header() {
    for frame in ["Content-Type: x\r\n\r\n{}", "Content-Length: -2\r\n\r\n{}", "Content-Length: 1\r\n\r\n{}"] {
        let script = started().bytes(frame.as_bytes()).request("shutdown", Value::Null);
        assert_eq!(codes(script), [0, -32700, 0], "{frame}");
    }
}

#[test]
fn a_bad_request_gets_an_error() {
    let script = Script::editing("a = 1")
        .request("no/such/method", json!({}))
        .ask("completion", json!({ "position": { "line": -1, "character": 0 } }))
        .request("textDocument/completion", Value::Null)
        .request("textDocument/foldingRange", json!({ "textDocument": { "uri": "file:///other.lua" } }))
        .ask("semanticTokens/range", json!({ "range": range((0, 3), (0, 1)) }))
        .ask("completion", json!({ "position": position(u32::MAX, u32::MAX) }));
    assert_eq!(codes(script), [0, -32601, -32602, -32602, -32602, -32602, 0]);
}

#[test]
fn a_bad_notification_is_logged_and_changes_nothing() {
    let transcript = started()
        .change(json!([]))
        .notify("textDocument/didClose", json!({ "textDocument": { "uri": URI } }))
        .notify("textDocument/didOpen", json!({}))
        .notify("$/unknown", json!({}))
        .frame(br#"{"id": 5, "result": null}"#)
        .open("a = 1")
        .change(json!([{ "text": "?" }, { "range": range((0, 1), (0, 0)), "text": "" }]))
        .change(json!([]))
        .run();
    let log = [
        "ignored textDocument/didChange: file:///test.lua is not open",
        "ignored textDocument/didClose: file:///test.lua is not open",
        "ignored textDocument/didOpen: missing field `textDocument`",
        "ignored a response to 5",
        "ignored textDocument/didChange: the range ends before it starts",
    ];
    assert_eq!(transcript.log.lines().collect::<Vec<_>>(), log);
    assert_eq!(transcript.messages.len(), 3);
    assert_eq!(transcript.messages[2]["params"], json!({ "uri": URI, "version": 2, "diagnostics": [] }));
}

#[test]
fn columns_are_in_the_first_encoding_that_both_sides_know() {
    let cases = [
        (Value::Null, "utf-16", 10),
        (json!(["ebcdic"]), "utf-16", 10),
        (json!(["ebcdic", "utf-8", "utf-16"]), "utf-8", 13),
        (json!(["utf-32", "utf-8"]), "utf-32", 9),
    ];
    for (offered, agreed, column) in cases {
        let script = || Script::initialized(json!({ "general": { "positionEncodings": offered } }));
        assert_eq!(script().result()["capabilities"]["positionEncoding"], agreed);
        let opened = || script().open("--é\r\na = 'é😀' )");
        let stray = range((1, column), (1, column + 1));
        assert_eq!(opened().run().messages[1]["params"]["diagnostics"][0]["range"], stray);
        assert_eq!(opened().change(json!([{ "range": stray, "text": "" }])).diagnostics(), NONE);
    }
}

#[test]
fn changes_apply_in_order() {
    let changes = json!([
        { "text": "a = 1\r\nb = 2\r\n" },
        { "range": range((0, 4), (1, 4)), "text": "{\r\n\r\n'😀', " },
        { "range": range((2, 7), (2, 7)), "text": ",,}" },
    ]);
    let script = Script::editing("?").change(changes);
    assert_eq!(script.diagnostics(), [r#"2:8-2:9 expected an expression, "[" or "}", found ","; inserted "...""#]);
}

#[test]
fn positions_outside_the_text_or_inside_a_character_are_clamped() {
    let edit = |text, start, end, new| {
        Script::editing(text).change(json!([{ "range": range(start, end), "text": new }])).diagnostics()
    };
    assert_eq!(edit("f( -- a\r\n", (9, 0), (9, 9), ")"), NONE);
    assert_eq!(edit("f(\r\n-- a", (0, 99), (0, 99), ")"), NONE);
    assert_eq!(edit("a = 😀'", (0, 5), (0, 5), "'"), NONE);
}

#[test]
fn closing_a_file_clears_its_diagnostics_and_forgets_it() {
    let script = Script::editing("a =")
        .notify("textDocument/didClose", json!({ "textDocument": { "uri": URI } }))
        .ask("foldingRange", json!({}));
    let messages = script.run().messages;
    let diagnostic = json!({
        "range": range((0, 3), (0, 3)),
        "severity": 1,
        "source": "lua",
        "message": "expected an expression, found end of input; inserted \"...\"",
    });
    assert_eq!(messages[1]["method"], "textDocument/publishDiagnostics");
    assert_eq!(messages[1]["params"], json!({ "uri": URI, "version": 1, "diagnostics": [diagnostic] }));
    assert_eq!(messages[2]["params"], json!({ "uri": URI, "diagnostics": [] }));
    assert_eq!(messages[3]["error"]["message"], "file:///test.lua is not open");
}
