//! A client that writes all its messages first, and then reads all that the server has said.

use crate::server::serve;
use crate::syntax::Lua;
use serde_json::{Value, json};
use std::process::ExitCode;

pub const URI: &str = "file:///test.lua";

#[derive(Default)]
pub struct Script {
    input: Vec<u8>,
}

pub struct Transcript {
    pub messages: Vec<Value>,
    pub log: String,
    pub code: ExitCode,
}

impl Script {
    pub fn initialized(capabilities: Value) -> Self {
        Self::default().request("initialize", json!({ "capabilities": capabilities })).notify("initialized", json!({}))
    }

    pub fn editing(text: &str) -> Self {
        let symbols = json!({ "hierarchicalDocumentSymbolSupport": true });
        Self::initialized(json!({ "textDocument": { "documentSymbol": symbols } })).open(text)
    }

    pub fn bytes(mut self, bytes: &[u8]) -> Self {
        self.input.extend(bytes);
        self
    }

    pub fn frame(self, body: &[u8]) -> Self {
        self.bytes(format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes()).bytes(body)
    }

    pub fn request(self, method: &str, params: Value) -> Self {
        self.frame(json!({ "jsonrpc": "2.0", "id": 1, "method": method, "params": params }).to_string().as_bytes())
    }

    pub fn notify(self, method: &str, params: Value) -> Self {
        self.frame(json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string().as_bytes())
    }

    pub fn open(self, text: &str) -> Self {
        let document = json!({ "uri": URI, "languageId": "lua", "version": 1, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }))
    }

    pub fn change(self, changes: Value) -> Self {
        let params = json!({ "textDocument": { "uri": URI, "version": 2 }, "contentChanges": changes });
        self.notify("textDocument/didChange", params)
    }

    /// A request about the open file.
    pub fn ask(self, method: &str, mut params: Value) -> Self {
        params["textDocument"] = json!({ "uri": URI });
        self.request(&format!("textDocument/{method}"), params)
    }

    pub fn run(self) -> Transcript {
        let mut output = Vec::new();
        let mut log = Vec::new();
        let code = serve::<Lua>(&self.input[..], &mut output, &mut log).unwrap();
        let mut messages = Vec::new();
        let mut rest = str::from_utf8(&output).unwrap();
        while !rest.is_empty() {
            let (length, after) = rest.strip_prefix("Content-Length: ").unwrap().split_once("\r\n\r\n").unwrap();
            let (body, after) = after.split_at(length.parse().unwrap());
            messages.push(serde_json::from_str(body).unwrap());
            rest = after;
        }
        Transcript { messages, log: String::from_utf8(log).unwrap(), code }
    }

    /// The result of the last request.
    pub fn result(self) -> Value {
        let reply = self.run().messages.pop().unwrap();
        reply.get("result").unwrap_or_else(|| panic!("{reply}")).clone()
    }

    /// The diagnostics that were published last, each as its range and its message.
    pub fn diagnostics(self) -> Vec<String> {
        let published = self.run().messages.pop().unwrap();
        each(&published["params"]["diagnostics"], |it| format!("{} {}", show(&it["range"]), string(&it["message"])))
    }
}

pub fn position(line: u32, character: u32) -> Value {
    json!({ "line": line, "character": character })
}

pub fn range(start: (u32, u32), end: (u32, u32)) -> Value {
    json!({ "start": position(start.0, start.1), "end": position(end.0, end.1) })
}

pub fn show(range: &Value) -> String {
    let (start, end) = (&range["start"], &range["end"]);
    format!("{}:{}-{}:{}", start["line"], start["character"], end["line"], end["character"])
}

pub fn string(value: &Value) -> String {
    value.as_str().unwrap().into()
}

pub fn each<T>(array: &Value, map: impl FnMut(&Value) -> T) -> Vec<T> {
    array.as_array().unwrap().iter().map(map).collect()
}
