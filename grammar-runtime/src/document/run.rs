//! Runs a grammar's parser on a job. This is the only part of a document that is compiled for each grammar.

use super::cutter::{Cutter, Progress};
use super::job::{Job, Outcome, Shortfall};
use super::segment::Snapshot;
use crate::engine::{Engine, Halt, OwnedGuards, ParseState, Settings, Syntax, TextSource};
use crate::recovery::{Mended, Recovering, Recovery};
use crate::tree::{Log, Vocabulary};

/// All that a parser was told, but for its text.
pub(crate) struct Setup {
    pub vocabulary: Vocabulary,
    pub settings: Settings,
    pub recovery: Recovery,
    pub guards: OwnedGuards,
}

type Parse<'a, X> = Recovering<X, TextSource<'a, X>, Log<'a>>;

pub(super) fn run<X: Syntax<Machine: Engine>>(syntax: X, setup: &Setup, job: &Job<'_>) -> Outcome {
    let mut parse = begin(syntax, setup, job);
    let mut cutter = Cutter::new(job, &progress(&mut parse), parse.sink());
    let ending = match cut_segments(&mut parse, &mut cutter) {
        Ok(Stop::AtEnd(ending)) => ending,
        Ok(Stop::InStep) => return Outcome::Done(cutter.into_parsed(parse.sink())),
        Err(shortfall) => return Outcome::Short(shortfall, cutter.into_unfinished(parse.sink())),
    };
    let end = Progress { offset: job.window.text.len(), ..progress(&mut parse) };
    let (mut log, is_complete) = parse.finish(ending);
    if let Err(shortfall) = cutter.absorb(&end, &mut log) {
        return Outcome::Short(shortfall, cutter.into_unfinished(&mut log));
    }
    log.finish(setup.vocabulary.details.entry(setup.settings.entry), is_complete, end.offset);
    cutter.end(&end, &log);
    Outcome::Done(cutter.into_parsed(&log))
}

/// Why a parse need not go on.
enum Stop {
    InStep,
    AtEnd(Result<(), Halt>),
}

fn cut_segments<X: Syntax<Machine: Engine>>(
    parse: &mut Parse<'_, X>,
    cutter: &mut Cutter<'_>,
) -> Result<Stop, Shortfall> {
    loop {
        parse.sink().pause_at = cutter.next_pause(parse.state().offset);
        match parse.run() {
            Err(Halt::Stopped) => {
                let progress = progress(parse);
                cutter.absorb(&progress, parse.sink())?;
                match parse.save().and_then(|saved| Some((saved, parse.sink().save(progress.offset)?))) {
                    Some((saved, log)) => cutter.cut(&progress, parse.sink(), Snapshot { parse: saved, log }),
                    None => cutter.pass(&progress),
                }
                if cutter.is_in_step() {
                    return Ok(Stop::InStep);
                }
            }
            Err(Halt::Rejected) => {
                cutter.check_room_for_recovery(parse.state().offset)?;
                match parse.mend() {
                    Ok(Mended::Resumes) => cutter.absorb(&progress(parse), parse.sink())?,
                    ending => return Ok(Stop::AtEnd(ending.map(drop))),
                }
            }
            ending => return Ok(Stop::AtEnd(ending)),
        }
    }
}

fn begin<'a, X: Syntax<Machine: Engine>>(syntax: X, setup: &'a Setup, job: &Job<'a>) -> Parse<'a, X> {
    let text = job.window.text;
    let mut source = TextSource::new(syntax, setup.settings.entry, text);
    source.lexer_mut().scanner.observe_scans();
    source.lexer_mut().scanner.set_origin(job.origin);
    if !X::CONTEXTUAL {
        source.lexer_mut().scanner.use_code(|text, start, mode, effect| X::lex(text, start, mode, true, effect));
    }
    let state = ParseState::new(syntax, setup.settings, source);
    let log = Log::new(setup.vocabulary, &setup.guards, text.start());
    let mut parse = Recovering::new(state, setup.vocabulary.details, setup.recovery, log);
    if let Some(snapshot) = job.snapshot {
        let offset = job.start - job.window.start;
        parse.restore(&snapshot.parse, offset, snapshot.log.symbols(), job.debts);
        parse.sink().restore(&snapshot.log, offset);
    }
    parse
}

fn progress<X: Syntax<Machine: Engine>>(parse: &mut Parse<'_, X>) -> Progress {
    let (debts, draws) = (parse.debts(), parse.take_draws());
    let state = parse.state();
    let observed = state.source.lexer_mut().scanner.take_observed();
    Progress { offset: state.offset, debts, draws, effort: state.effort(), observed }
}
