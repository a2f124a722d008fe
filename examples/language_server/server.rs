//! A language server for any grammar. It knows the protocol and nothing of the language: to serve yours, copy this
//! file, implement [`Language`], and call [`serve`].

use grammar::{Document, Encoding, Error, ErrorKind, LineColumn, Node, NodeKind, Repair, Span};
use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response};
use lsp_types::notification::{self, Notification as _};
use lsp_types::request::{self, Request as _};
use lsp_types::{self as lsp, Position, Range, Uri};
use serde_json::{Value, json};
use std::cmp::Reverse;
use std::collections::{BTreeSet, HashMap};
use std::io::{self, BufRead, Read, Write};
use std::iter::{once, successors};
use std::marker::PhantomData;
use std::process::ExitCode;

// Symbols and selection ranges nest in JSON, which serde writes and drops by recursion. These limits also keep a
// reply within the 128 levels that serde_json reads.
const MOST_SYMBOL_LEVELS: usize = 32;
const MOST_SELECTION_LEVELS: usize = 64;

/// How many lines back completion looks for a place to start parsing, when repairs do not mend the text.
const MOST_RESTART_LINES: u32 = 40;

/// How many edits the title of a quick fix lists.
const MOST_TITLE_EDITS: usize = 3;

/// What the server must know of a language.
pub trait Language {
    /// Editors show it beside each diagnostic.
    const NAME: &str;
    /// The characters, other than those of words, after which an editor should ask for completion.
    const COMPLETION_TRIGGERS: &[&str];

    /// Calls `document` on the entry rule.
    fn document(text: &str) -> Document;

    /// Calls `expected_after` on the same rule, and gives `None` for an error.
    fn expected_after(prefix: &str) -> Option<Vec<&'static str>>;

    /// Whether `leaf` is a name, which completion offers wherever its token may come.
    fn is_name(leaf: Node) -> bool;

    /// Whether text typed at `offset`, which is in `leaf` or at its end, would be part of a comment or a literal.
    fn suppresses_completion(leaf: Node, offset: usize) -> bool;

    /// How to colour a token or a piece of skipped text.
    fn highlight(leaf: Node) -> Option<Highlight>;

    /// What `node` itself declares. The server visits its descendants, and nests symbols by their spans.
    fn symbols(node: Node) -> Vec<Symbol>;

    /// The fold that `node` starts.
    fn fold(node: Node) -> Option<Fold>;
}

/// The type of a semantic token.
#[derive(Clone, Copy)]
pub enum Highlight {
    Comment,
    Keyword,
    Operator,
    Number,
    String,
    Variable,
    Parameter,
    Property,
    Function,
    Method,
}

impl Highlight {
    /// The protocol's name for each variant, in the same order.
    const LEGEND: [lsp::SemanticTokenType; 10] = [
        lsp::SemanticTokenType::COMMENT,
        lsp::SemanticTokenType::KEYWORD,
        lsp::SemanticTokenType::OPERATOR,
        lsp::SemanticTokenType::NUMBER,
        lsp::SemanticTokenType::STRING,
        lsp::SemanticTokenType::VARIABLE,
        lsp::SemanticTokenType::PARAMETER,
        lsp::SemanticTokenType::PROPERTY,
        lsp::SemanticTokenType::FUNCTION,
        lsp::SemanticTokenType::METHOD,
    ];
}

/// An entry in the outline of a file.
pub struct Symbol {
    pub name: String,
    pub kind: lsp::SymbolKind,
    /// The whole declaration.
    pub span: Span,
    /// The part of `span` that names it.
    pub name_span: Span,
}

/// Text that an editor can hide, all but its first line.
pub enum Fold {
    /// Its last line stays in view too, since that has the closing token and perhaps more code.
    Code(Span),
    /// Comments on consecutive lines fold as one.
    Comment(Span),
}

/// Serves one client, until it sends `exit` or `input` ends. The code is a success if it asked for `shutdown` first.
pub fn serve<L: Language>(
    mut input: impl BufRead,
    mut output: impl Write,
    mut log: impl Write,
) -> io::Result<ExitCode> {
    let mut server = Server::<L>::new();
    while let Some(frame) = read_frame(&mut input)? {
        match frame.and_then(|body| decode(&body)) {
            Ok(Message::Request(request)) => Message::from(server.respond(request)).write(&mut output)?,
            Ok(Message::Notification(Notification { method, .. })) if method == notification::Exit::METHOD => break,
            Ok(Message::Notification(Notification { method, params })) => match server.notice(&method, params) {
                Ok(Some(diagnostics)) => {
                    let method = notification::PublishDiagnostics::METHOD.into();
                    Message::from(Notification::new(method, diagnostics)).write(&mut output)?;
                }
                Ok(None) => {}
                // A log that nobody reads is no reason to stop.
                Err(refusal) => _ = writeln!(log, "ignored {method}: {}", refusal.message),
            },
            Ok(Message::Response(response)) => _ = writeln!(log, "ignored a response to {}", response.id),
            Err(malformed) => malformed.reply(&mut output)?,
        }
    }
    Ok(if server.phase == Phase::ShutDown { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// A frame that holds no message.
struct Malformed {
    id: Option<RequestId>,
    code: ErrorCode,
    reason: String,
}

impl Malformed {
    fn unreadable(reason: impl ToString) -> Self {
        Self { id: None, code: ErrorCode::ParseError, reason: reason.to_string() }
    }

    /// The frame holds JSON, but not a message.
    fn invalid(id: Option<RequestId>, reason: impl ToString) -> Self {
        Self { id, code: ErrorCode::InvalidRequest, reason: reason.to_string() }
    }

    /// The id may have to be null, which a `Response` cannot say.
    fn reply(self, output: &mut impl Write) -> io::Result<()> {
        let error = json!({ "code": self.code as i32, "message": self.reason });
        let body = json!({ "jsonrpc": "2.0", "id": self.id, "error": error }).to_string();
        write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
        output.flush()
    }
}

/// The body of the next frame, or `None` at the end of input. lsp-server's own transport stops for good at the first
/// malformed message.
fn read_frame(input: &mut impl BufRead) -> io::Result<Option<Result<Vec<u8>, Malformed>>> {
    let mut length = None;
    let mut has_header = false;
    loop {
        let mut line = Vec::new();
        if input.read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        let is_blank = line.trim().is_empty();
        if is_blank && has_header {
            break;
        }
        has_header |= !is_blank;
        // After a wrong or missing length, the rest of that body comes before this header on its line.
        if let Some((_, value)) = line.rsplit_once("content-length:") {
            length = value.trim().parse::<u64>().ok();
        }
    }
    let Some(length) = length else {
        return Ok(Some(Err(Malformed::unreadable("the header has no valid Content-Length"))));
    };
    // The buffer grows as bytes arrive, so an absurd length allocates nothing.
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body)?;
    Ok((body.len() as u64 == length).then_some(Ok(body)))
}

/// Deserializing a `Message` would take a request with a bad id for a notification, and leave it without a reply.
fn decode(body: &[u8]) -> Result<Message, Malformed> {
    let value: Value = serde_json::from_slice(body).map_err(Malformed::unreadable)?;
    if !value.is_object() {
        return Err(Malformed::invalid(None, "a message must be an object"));
    }
    let id = value.get("id").and_then(|id| serde_json::from_value(id.clone()).ok());
    let message = if value.get("id").is_none() {
        serde_json::from_value(value).map(Message::Notification)
    } else if value.get("result").is_some() || value.get("error").is_some() {
        serde_json::from_value(value).map(Message::Response)
    } else {
        serde_json::from_value(value).map(Message::Request)
    };
    message.map_err(|error| Malformed::invalid(id, error))
}

/// Why a request or a notification was not carried out.
struct Refusal {
    code: ErrorCode,
    message: String,
}

impl Refusal {
    fn new(code: ErrorCode, message: impl Into<String>) -> Self {
        Self { code, message: message.into() }
    }

    fn not_open(uri: &Uri) -> Self {
        Self::new(ErrorCode::InvalidParams, format!("{} is not open", uri.as_str()))
    }
}

impl From<serde_json::Error> for Refusal {
    fn from(error: serde_json::Error) -> Self {
        Self::new(ErrorCode::InvalidParams, error.to_string())
    }
}

fn check_order(range: Range) -> Result<(), Refusal> {
    if range.start > range.end {
        return Err(Refusal::new(ErrorCode::InvalidParams, "the range ends before it starts"));
    }
    Ok(())
}

/// Runs `handler` with the types that the protocol gives the request `R`.
fn answer<R: request::Request>(
    params: Value,
    handler: impl FnOnce(R::Params) -> Result<R::Result, Refusal>,
) -> Result<Value, Refusal> {
    Ok(serde_json::to_value(handler(serde_json::from_value(params)?)?)?)
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Uninitialized,
    Running,
    ShutDown,
}

struct Server<L> {
    phase: Phase,
    encoding: Encoding,
    client_nests_symbols: bool,
    /// The open files, by their URIs.
    files: HashMap<String, File<L>>,
}

impl<L: Language> Server<L> {
    fn new() -> Self {
        Self {
            phase: Phase::Uninitialized,
            encoding: Encoding::Utf16,
            client_nests_symbols: false,
            files: HashMap::new(),
        }
    }

    fn check_running(&self) -> Result<(), Refusal> {
        match self.phase {
            Phase::Uninitialized => Err(Refusal::new(ErrorCode::ServerNotInitialized, "initialize must come first")),
            Phase::Running => Ok(()),
            Phase::ShutDown => Err(Refusal::new(ErrorCode::InvalidRequest, "the server has shut down")),
        }
    }

    fn file(&self, id: &lsp::TextDocumentIdentifier) -> Result<&File<L>, Refusal> {
        self.files.get(id.uri.as_str()).ok_or_else(|| Refusal::not_open(&id.uri))
    }

    fn respond(&mut self, Request { id, method, params }: Request) -> Response {
        match self.dispatch(&method, params) {
            Ok(result) => Response { id, response_result: Ok(result) },
            Err(Refusal { code, message }) => Response::new_err(id, code as i32, message),
        }
    }

    fn dispatch(&mut self, method: &str, params: Value) -> Result<Value, Refusal> {
        if self.phase == Phase::Uninitialized && method == request::Initialize::METHOD {
            return answer::<request::Initialize>(params, |params| Ok(self.initialize(params.capabilities)));
        }
        self.check_running()?;
        match method {
            request::Initialize::METHOD => Err(Refusal::new(ErrorCode::InvalidRequest, "initialize came twice")),
            request::Shutdown::METHOD => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            request::CodeActionRequest::METHOD => answer::<request::CodeActionRequest>(params, |params| {
                let file = self.file(&params.text_document)?;
                let span = file.span(params.range)?;
                let is_wanted = params.context.only.is_none_or(|kinds| kinds.contains(&lsp::CodeActionKind::QUICKFIX));
                Ok(Some(if is_wanted { file.quick_fixes(span) } else { Vec::new() }))
            }),
            request::Completion::METHOD => answer::<request::Completion>(params, |params| {
                let lsp::TextDocumentPositionParams { text_document, position } = params.text_document_position;
                let file = self.file(&text_document)?;
                Ok(Some(file.completions(file.offset(position)).into()))
            }),
            request::DocumentSymbolRequest::METHOD => answer::<request::DocumentSymbolRequest>(params, |params| {
                let file = self.file(&params.text_document)?;
                Ok(Some(if self.client_nests_symbols { file.outline().into() } else { file.flat_outline().into() }))
            }),
            request::FoldingRangeRequest::METHOD => answer::<request::FoldingRangeRequest>(params, |params| {
                Ok(Some(self.file(&params.text_document)?.folding_ranges()))
            }),
            request::SelectionRangeRequest::METHOD => answer::<request::SelectionRangeRequest>(params, |params| {
                let file = self.file(&params.text_document)?;
                Ok(Some(params.positions.iter().map(|&position| file.selection(file.offset(position))).collect()))
            }),
            request::SemanticTokensFullRequest::METHOD => {
                answer::<request::SemanticTokensFullRequest>(params, |params| {
                    let file = self.file(&params.text_document)?;
                    Ok(Some(file.semantic_tokens(file.whole()).into()))
                })
            }
            request::SemanticTokensRangeRequest::METHOD => {
                answer::<request::SemanticTokensRangeRequest>(params, |params| {
                    let file = self.file(&params.text_document)?;
                    Ok(Some(file.semantic_tokens(file.span(params.range)?).into()))
                })
            }
            _ => Err(Refusal::new(ErrorCode::MethodNotFound, format!("there is no method {method}"))),
        }
    }

    fn initialize(&mut self, client: lsp::ClientCapabilities) -> lsp::InitializeResult {
        let known = [
            (lsp::PositionEncodingKind::UTF8, Encoding::Utf8),
            (lsp::PositionEncodingKind::UTF16, Encoding::Utf16),
            (lsp::PositionEncodingKind::UTF32, Encoding::Utf32),
        ];
        // The client lists its favourite first.
        let offered = client.general.and_then(|general| general.position_encodings).unwrap_or_default();
        let agreed = offered.iter().find_map(|offer| known.iter().find(|(name, _)| name == offer));
        let (name, encoding) = agreed.cloned().unwrap_or((lsp::PositionEncodingKind::UTF16, Encoding::Utf16));
        let symbols = client.text_document.and_then(|document| document.document_symbol);
        self.client_nests_symbols = symbols.is_some_and(|it| it.hierarchical_document_symbol_support == Some(true));
        self.encoding = encoding;
        self.phase = Phase::Running;
        lsp::InitializeResult {
            capabilities: Self::capabilities(name),
            server_info: Some(lsp::ServerInfo { name: L::NAME.into(), version: None }),
        }
    }

    fn capabilities(encoding: lsp::PositionEncodingKind) -> lsp::ServerCapabilities {
        let sync = lsp::TextDocumentSyncOptions {
            open_close: Some(true),
            change: Some(lsp::TextDocumentSyncKind::INCREMENTAL),
            ..Default::default()
        };
        let completion = lsp::CompletionOptions {
            trigger_characters: Some(L::COMPLETION_TRIGGERS.iter().map(|&trigger| trigger.into()).collect()),
            ..Default::default()
        };
        let tokens = lsp::SemanticTokensOptions {
            legend: lsp::SemanticTokensLegend { token_types: Highlight::LEGEND.into(), token_modifiers: Vec::new() },
            range: Some(true),
            full: Some(lsp::SemanticTokensFullOptions::Bool(true)),
            ..Default::default()
        };
        lsp::ServerCapabilities {
            position_encoding: Some(encoding),
            text_document_sync: Some(sync.into()),
            code_action_provider: Some(true.into()),
            completion_provider: Some(completion),
            document_symbol_provider: Some(lsp::OneOf::Left(true)),
            folding_range_provider: Some(true.into()),
            selection_range_provider: Some(true.into()),
            semantic_tokens_provider: Some(tokens.into()),
            ..Default::default()
        }
    }

    /// Acts on a notification, and returns the diagnostics of the file that it has changed.
    fn notice(&mut self, method: &str, params: Value) -> Result<Option<lsp::PublishDiagnosticsParams>, Refusal> {
        self.check_running()?;
        match method {
            notification::DidOpenTextDocument::METHOD => self.open(serde_json::from_value(params)?).map(Some),
            notification::DidChangeTextDocument::METHOD => self.change(serde_json::from_value(params)?).map(Some),
            notification::DidCloseTextDocument::METHOD => self.close(serde_json::from_value(params)?).map(Some),
            // Clients send many that a server need not act on, such as `initialized` and `$/cancelRequest`.
            _ => Ok(None),
        }
    }

    fn open(&mut self, params: lsp::DidOpenTextDocumentParams) -> Result<lsp::PublishDiagnosticsParams, Refusal> {
        let lsp::TextDocumentItem { uri, version, text, .. } = params.text_document;
        if u32::try_from(text.len()).is_err() {
            return Err(Refusal::new(ErrorCode::InvalidParams, "the text has 4 GiB or more"));
        }
        let file = File { uri, document: L::document(&text), encoding: self.encoding, language: PhantomData };
        let diagnostics = file.diagnostics(version);
        self.files.insert(file.uri.as_str().into(), file);
        Ok(diagnostics)
    }

    fn change(&mut self, params: lsp::DidChangeTextDocumentParams) -> Result<lsp::PublishDiagnosticsParams, Refusal> {
        let lsp::VersionedTextDocumentIdentifier { uri, version } = params.text_document;
        let file = self.files.get_mut(uri.as_str()).ok_or_else(|| Refusal::not_open(&uri))?;
        // Check them all first, so that a malformed notification is not half applied.
        for range in params.content_changes.iter().filter_map(|change| change.range) {
            check_order(range)?;
        }
        for change in params.content_changes {
            let span = match change.range {
                Some(range) => file.span(range)?,
                None => file.whole(),
            };
            let edited = file.document.edit(span.range(), &change.text);
            edited.map_err(|error| Refusal::new(ErrorCode::InvalidParams, error.to_string()))?;
        }
        Ok(file.diagnostics(version))
    }

    fn close(&mut self, params: lsp::DidCloseTextDocumentParams) -> Result<lsp::PublishDiagnosticsParams, Refusal> {
        let uri = params.text_document.uri;
        self.files.remove(uri.as_str()).ok_or_else(|| Refusal::not_open(&uri))?;
        Ok(lsp::PublishDiagnosticsParams { uri, diagnostics: Vec::new(), version: None })
    }
}

/// An open file.
struct File<L> {
    uri: Uri,
    document: Document,
    encoding: Encoding,
    language: PhantomData<L>,
}

/// Positions.
impl<L> File<L> {
    fn whole(&self) -> Span {
        self.document.root().span()
    }

    /// A position inside a character stands for the character's start, and one past the last line for the text's end.
    fn offset(&self, position: Position) -> usize {
        let line = position.line as usize;
        // A character has at most four units.
        let mut columns = (0..=position.character as usize).rev().take(4);
        let offset = columns.find_map(|column| self.document.offset(LineColumn { line, column }, self.encoding));
        offset.unwrap_or(self.whole().end)
    }

    fn span(&self, range: Range) -> Result<Span, Refusal> {
        check_order(range)?;
        Ok(Span::new(self.offset(range.start), self.offset(range.end)))
    }

    fn position(&self, offset: usize) -> Position {
        let place = self.document.line_column(offset, self.encoding).expect("the offset comes from the document");
        Position::new(place.line as u32, place.column as u32)
    }

    fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    fn leaf_before(&self, offset: usize) -> Option<Node<'_, '_>> {
        self.document.node_at(offset.checked_sub(1)?)
    }
}

/// Diagnostics and quick fixes.
impl<L: Language> File<L> {
    /// This runs after every change, so it must not call `Document::text`, which would copy the text.
    fn diagnostics(&self, version: i32) -> lsp::PublishDiagnosticsParams {
        let diagnostics = self.document.errors().iter().map(|error| self.diagnostic(error)).collect();
        lsp::PublishDiagnosticsParams { uri: self.uri.clone(), diagnostics, version: Some(version) }
    }

    fn diagnostic(&self, error: &Error) -> lsp::Diagnostic {
        lsp::Diagnostic {
            range: self.range(error.span()),
            severity: Some(lsp::DiagnosticSeverity::ERROR),
            source: Some(L::NAME.into()),
            message: error.message().to_string(),
            ..Default::default()
        }
    }

    /// A fix is offered at its edits as well as at its error, which may be lines later.
    fn quick_fixes(&self, wanted: Span) -> Vec<lsp::CodeActionOrCommand> {
        let touches = |span: Span| span.start <= wanted.end && wanted.start <= span.end;
        let mut fixes = Vec::new();
        for error in self.document.errors().iter().filter(|error| !error.repairs().is_empty()) {
            if touches(error.span()) || error.repairs().iter().any(|repair| touches(repair.span)) {
                fixes.push(self.quick_fix(error).into());
            }
        }
        fixes
    }

    fn quick_fix(&self, error: &Error) -> lsp::CodeAction {
        let repairs = error.repairs();
        let mut steps: Vec<_> = repairs.iter().take(MOST_TITLE_EDITS).map(|repair| self.describe(repair)).collect();
        if repairs.len() > MOST_TITLE_EDITS {
            steps.push(format!("and {} more", repairs.len() - MOST_TITLE_EDITS));
        }
        let edits = repairs.iter().map(|repair| lsp::TextEdit::new(self.range(repair.span), repair.text.clone()));
        lsp::CodeAction {
            title: steps.join("; "),
            kind: Some(lsp::CodeActionKind::QUICKFIX),
            diagnostics: Some(vec![self.diagnostic(error)]),
            edit: Some(lsp::WorkspaceEdit::new([(self.uri.clone(), edits.collect())].into())),
            is_preferred: Some(true),
            ..Default::default()
        }
    }

    fn describe(&self, repair: &Repair) -> String {
        match (self.document.text()[repair.span].trim(), repair.text.trim()) {
            ("", new) => format!("Insert `{}`", excerpt(new)),
            (old, "") => format!("Delete `{}`", excerpt(old)),
            (old, new) => format!("Replace `{}` with `{}`", excerpt(old), excerpt(new)),
        }
    }
}

/// As much of `text` as suits a line of a menu.
fn excerpt(text: &str) -> String {
    let start: String = text.chars().take_while(|c| !matches!(c, '\n' | '\r')).take(30).collect();
    if start.len() < text.len() { start + "…" } else { start }
}

/// Whether to keep what a repair inserts at the end of the file. That often finishes what is still being typed.
#[derive(Clone, Copy, PartialEq)]
enum Ending {
    Open,
    Closed,
}

/// Completion.
impl<L: Language> File<L> {
    /// All that may start where the word at `offset` does. The editor filters it by what has been typed.
    fn completions(&self, offset: usize) -> Vec<lsp::CompletionItem> {
        if self.is_in_comment_or_literal(offset) {
            return Vec::new();
        }
        let word_start = self.document.text()[..offset].trim_end_matches(is_word_character).len();
        let mut viable = self.prefixes(word_start).filter_map(|prefix| Some((L::expected_after(&prefix)?, prefix)));
        let Some((expected, prefix)) = viable.next() else { return Vec::new() };
        let item = |label, kind| lsp::CompletionItem { label, kind: Some(kind), ..Default::default() };

        let mut items = Vec::new();
        // A literal token is named by its text in quotes, with escapes that JSON has too.
        for literal in expected.iter().filter_map(|name| serde_json::from_str::<String>(name).ok()) {
            let is_keyword = literal.starts_with(is_word_character);
            let kind = if is_keyword { lsp::CompletionItemKind::KEYWORD } else { lsp::CompletionItemKind::OPERATOR };
            items.push(item(literal, kind));
        }
        let names = self.names_after(&prefix, word_start);
        items.extend(names.into_iter().map(|name| item(name.into(), lsp::CompletionItemKind::VARIABLE)));
        items
    }

    /// The names in the file that may follow `prefix`, less the one that is being typed at `word_start`.
    fn names_after(&self, prefix: &str, word_start: usize) -> BTreeSet<&str> {
        // The expected tokens go by what errors call them, and nodes do not. So try one name of each token.
        let mut fits = HashMap::new();
        let mut names = BTreeSet::new();
        for name in self.document.root().tokens().filter(|&it| L::is_name(it) && it.span().start != word_start) {
            let try_name = || L::expected_after(&format!("{prefix}{}", name.text())).is_some();
            if *fits.entry(name.name()).or_insert_with(try_name) {
                names.insert(name.text());
            }
        }
        names
    }

    fn is_in_comment_or_literal(&self, offset: usize) -> bool {
        self.leaf_before(offset).is_some_and(|leaf| L::suppresses_completion(leaf, offset))
            || self.broken_tokens().any(|span| span.start < offset && offset <= span.end)
    }

    /// The text that matches no token, such as a string with a bad escape, or a comment that is not closed yet.
    fn broken_tokens(&self) -> impl Iterator<Item = Span> {
        // More text can mend an error before the end only in an open comment that was read as `/`, `*` and so on.
        let is_in_comment = |error: &Error| error.is_incomplete() && error.span().end < self.whole().end;
        let errors = self
            .document
            .errors()
            .iter()
            .filter(move |error| error.kind() == ErrorKind::InvalidToken || is_in_comment(error));
        errors.map(|error| {
            // The error ends where the lexer stopped, which may be well before the token would have.
            let Span { start, end } = error.span();
            let leaf_end = self.document.node_at(start).map_or(end, |leaf| leaf.span().end);
            Span::new(start, if error.is_incomplete() { self.whole().end } else { end.max(leaf_end) })
        })
    }

    /// Texts that can stand for the one before `end`, the most faithful first. The last resort is its last few lines,
    /// which lack whatever was opened earlier.
    fn prefixes(&self, end: usize) -> impl Iterator<Item = String> {
        let text = &self.document.text()[..end];
        let last = self.position(end).line;
        let starts = (last.saturating_sub(MOST_RESTART_LINES)..=last).map(|line| self.offset(Position::new(line, 0)));
        let starts = starts.filter(|&start| !self.is_in_comment_or_literal(start));
        let tails = starts.map(|start| text[start..].to_owned());
        let repaired = [Ending::Open, Ending::Closed].into_iter().map(move |ending| self.repaired_prefix(end, ending));
        once(text.to_owned()).chain(repaired).chain(tails)
    }

    /// The text before `end`, as recovery has mended it.
    fn repaired_prefix(&self, end: usize, ending: Ending) -> String {
        let text = self.document.text();
        let line_start = self.offset(Position::new(self.position(end).line, 0));
        let mut prefix = String::new();
        let mut copied = 0;
        for error in self.document.errors().iter().filter(|error| error.span().start < end) {
            // The last line is unfinished, so the repair of an error above it may have deleted good tokens there.
            let limit = if error.span().start < line_start { line_start } else { end };
            let ends_the_file = error.repairs().last().is_some_and(|last| text[last.span.end..].trim().is_empty());
            for repair in error.repairs() {
                if (copied..limit).contains(&repair.span.start) {
                    prefix += &text[copied..repair.span.start];
                    prefix += if ends_the_file && ending == Ending::Open { " " } else { &repair.text };
                    copied = repair.span.end.min(limit);
                }
            }
        }
        prefix + &text[copied..end]
    }
}

fn is_word_character(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Symbols, folds, selections and colours.
impl<L: Language> File<L> {
    /// Each symbol comes before those inside it.
    fn symbols(&self) -> Vec<Symbol> {
        let mut symbols: Vec<_> = self.document.root().descendants().flat_map(L::symbols).collect();
        symbols.sort_by_key(|symbol| (symbol.span.start, Reverse(symbol.span.end)));
        symbols
    }

    #[expect(deprecated, reason = "the struct cannot be built without its deprecated field")]
    fn flat_outline(&self) -> Vec<lsp::SymbolInformation> {
        let information = |Symbol { name, kind, span, .. }| {
            let location = lsp::Location::new(self.uri.clone(), self.range(span));
            lsp::SymbolInformation { name, kind, location, container_name: None, tags: None, deprecated: None }
        };
        self.symbols().into_iter().map(information).collect()
    }

    /// Symbols that lie too deep are listed side by side at the deepest level.
    #[expect(deprecated, reason = "the struct cannot be built without its deprecated field")]
    fn outline(&self) -> Vec<lsp::DocumentSymbol> {
        let mut outline: Vec<lsp::DocumentSymbol> = Vec::new();
        for Symbol { name, kind, span, name_span } in self.symbols() {
            let range = self.range(span);
            let mut siblings = &mut outline;
            for _ in 1..MOST_SYMBOL_LEVELS {
                if siblings.last().is_none_or(|last| last.range.end < range.end) {
                    break;
                }
                let parent = siblings.len() - 1;
                siblings = siblings[parent].children.get_or_insert_default();
            }
            siblings.push(lsp::DocumentSymbol {
                name,
                kind,
                range,
                selection_range: self.range(name_span),
                children: None,
                detail: None,
                tags: None,
                deprecated: None,
            });
        }
        outline
    }

    fn folds(&self) -> Vec<Fold> {
        let mut folds = Vec::new();
        for fold in self.document.root().descendants().filter_map(L::fold) {
            match (folds.last_mut(), fold) {
                (Some(Fold::Comment(run)), Fold::Comment(next)) if self.are_adjacent(*run, next) => run.end = next.end,
                (_, fold) => folds.push(fold),
            }
        }
        folds
    }

    /// Whether only whitespace, and no blank line, lies between them.
    fn are_adjacent(&self, first: Span, second: Span) -> bool {
        self.position(second.start).line <= self.position(first.end).line + 1
            && self.document.text()[first.end..second.start].trim().is_empty()
    }

    fn folding_ranges(&self) -> Vec<lsp::FoldingRange> {
        let mut ranges = Vec::new();
        for fold in self.folds() {
            let (span, lines_in_view, kind) = match fold {
                Fold::Code(span) => (span, 1, None),
                Fold::Comment(span) => (span, 0, Some(lsp::FoldingRangeKind::Comment)),
            };
            let start_line = self.position(span.start).line;
            let end_line = self.position(span.end).line.saturating_sub(lines_in_view);
            if start_line < end_line {
                ranges.push(lsp::FoldingRange { start_line, end_line, kind, ..Default::default() });
            }
        }
        // An editor has one fold for a line, and the outermost comes first.
        ranges.dedup_by_key(|range| range.start_line);
        ranges
    }

    /// The leaf at `offset`, its nearest ancestors, and the whole text.
    fn selection(&self, offset: usize) -> lsp::SelectionRange {
        let after = self.document.node_at(offset);
        let before = self.leaf_before(offset);
        let token = after.into_iter().chain(before).find(|leaf| leaf.kind() == NodeKind::Token);
        let nodes = token.or(after).or(before).into_iter().flat_map(|leaf| once(leaf).chain(leaf.ancestors()));
        let mut spans = Vec::new();
        for span in nodes.map(Node::span) {
            if span == self.whole() || spans.len() + 1 == MOST_SELECTION_LEVELS {
                break;
            }
            if spans.last() != Some(&span) {
                spans.push(span);
            }
        }
        let mut selection = lsp::SelectionRange { range: self.range(self.whole()), parent: None };
        for span in spans.into_iter().rev() {
            selection = lsp::SelectionRange { range: self.range(span), parent: Some(Box::new(selection)) };
        }
        selection
    }

    /// The tokens that overlap `wanted`. One of several lines is split, since not every client can show it whole.
    fn semantic_tokens(&self, wanted: Span) -> lsp::SemanticTokens {
        let leaves = successors(self.document.node_at(wanted.start), |leaf| self.document.node_at(leaf.span().end));
        let mut data = Vec::new();
        let mut previous = Position::default();
        for leaf in leaves.take_while(|leaf| leaf.span().start < wanted.end) {
            let Some(highlight) = L::highlight(leaf) else { continue };
            for line in lines_of(leaf).filter(|line| line.start < wanted.end && wanted.start < line.end) {
                let Range { start, end } = self.range(line);
                let origin = if start.line == previous.line { previous.character } else { 0 };
                data.push(lsp::SemanticToken {
                    delta_line: start.line - previous.line,
                    delta_start: start.character - origin,
                    length: end.character - start.character,
                    token_type: highlight as u32,
                    token_modifiers_bitset: 0,
                });
                previous = start;
            }
        }
        lsp::SemanticTokens { result_id: None, data }
    }
}

/// The lines of `leaf` that are not empty, without their line ends.
fn lines_of(leaf: Node) -> impl Iterator<Item = Span> {
    let mut start = leaf.span().start;
    let lines = leaf.text().split(['\n', '\r']).map(move |line| {
        let span = Span::new(start, start + line.len());
        start = span.end + 1;
        span
    });
    lines.filter(|line| !line.is_empty())
}
