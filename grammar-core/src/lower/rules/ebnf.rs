//! Helper rules for groups, options, repetitions and lists.
//!
//! Equal pieces of EBNF share one rule. Two rules for `x+` would make a parser choose between them
//! before it has seen what follows.

use super::{Lowering, Part, Place, read_errors_as_spans};
use crate::diagnostic::Site;
use crate::lower::Fallible;
use crate::lower::names::ListForm;
use crate::model::{Production, Rule, RuleId, RuleKind, Symbol, Type, Value};
use crate::syntax::{Repeat, SymbolItem};

/// What a helper rule stands for.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Helper {
    Group(Vec<Vec<Part>>),
    Optional(Symbol),
    List { form: ListForm, element: Symbol, separator: Option<Symbol> },
}

/// A production of a helper.
type Choice = (Vec<Symbol>, Value);

impl Lowering<'_> {
    pub(super) fn group(&mut self, written: &[Vec<SymbolItem>], site: Site, place: Place<'_>) -> Fallible<RuleId> {
        let mut choices = Vec::new();
        for sequence in written {
            let parts = sequence.iter().filter(|item| !item.is_nothing()).map(|item| self.part(item, place));
            choices.push(parts.collect::<Fallible<Vec<_>>>()?);
        }
        let symbols = |parts: &Vec<Part>| parts.iter().map(|part| part.symbol).collect::<Vec<_>>();
        let spellings: Vec<_> = choices.iter().map(|parts| self.lowered.grammar.spell(&symbols(parts))).collect();
        let (_, ty) = self.default_value(&choices[0]);
        let choice = |(parts, items): (&Vec<Part>, &Vec<SymbolItem>)| {
            (symbols(parts), self.default_value_as(parts, &ty, items.first().map_or(site, |item| item.site)))
        };
        let productions: Vec<_> = choices.iter().zip(written).map(choice).collect();
        let rule = Rule { ty, ..Rule::new(format!("({})", spellings.join(" | ")), RuleKind::Choice, site) };
        let parts: Vec<_> = choices.iter().flat_map(symbols).collect();
        self.helper(Helper::Group(choices), rule, parts, place, |_| productions)
    }

    pub(super) fn repeated(&mut self, inner: Symbol, repeat: Repeat, site: Site, place: Place<'_>) -> Fallible<RuleId> {
        let name = format!("{}{}", self.lowered.grammar.name(inner), repeat.operator());
        let ty = Box::new(self.lowered.grammar.type_of(inner).clone());
        let form = match repeat {
            Repeat::ZeroOrMore => ListForm::ZeroOrMore,
            Repeat::OneOrMore => ListForm::OneOrMore,
            Repeat::Optional => {
                let rule = Rule { ty: Type::Option(ty), ..Rule::new(name, RuleKind::Choice, site) };
                let choices = vec![(vec![inner], Value::Some(Box::new(Value::Symbol(0)))), (Vec::new(), Value::None)];
                return self.helper(Helper::Optional(inner), rule, vec![inner], place, |_| choices);
            }
        };
        self.repetition(
            form,
            inner,
            None,
            Rule { ty: Type::List(ty), ..Rule::new(name, RuleKind::Choice, site) },
            place,
        )
    }

    pub(super) fn list(
        &mut self,
        form: ListForm,
        element: Symbol,
        separator: Symbol,
        site: Site,
        place: Place<'_>,
    ) -> Fallible<RuleId> {
        let grammar = &self.lowered.grammar;
        let name =
            format!("{}<{}, {}>", ListForm::NAMES[form as usize], grammar.name(element), grammar.name(separator));
        let rule = Rule {
            ty: Type::List(Box::new(grammar.type_of(element).clone())),
            ..Rule::new(name, RuleKind::Choice, site)
        };
        self.repetition(form, element, Some(separator), rule, place)
    }

    /// Every form is a choice over one left-recursive rule, which goes by the name first written.
    fn repetition(
        &mut self,
        form: ListForm,
        element: Symbol,
        separator: Option<Symbol>,
        rule: Rule,
        place: Place<'_>,
    ) -> Fallible<RuleId> {
        let parts: Vec<_> = separator.into_iter().chain([element]).collect();
        let key = |form| Helper::List { form, element, separator };
        let value_at = |position| Box::new(Value::Symbol(position));
        let repeating = Rule { kind: RuleKind::Repetition, ..rule.clone() };
        let some = self.helper(key(ListForm::OneOrMore), repeating, parts.clone(), place, |list| {
            let longer = [Symbol::Rule(list)].into_iter().chain(parts.iter().copied()).collect();
            vec![
                (vec![element], Value::ListOf(value_at(0))),
                (longer, Value::Append(value_at(0), value_at(parts.len()))),
            ]
        })?;
        let mut choices = vec![(vec![Symbol::Rule(some)], Value::Symbol(0))];
        match form {
            ListForm::OneOrMore => return Ok(some),
            ListForm::Trailing => {
                choices.push(([Symbol::Rule(some)].into_iter().chain(separator).collect(), Value::Symbol(0)))
            }
            ListForm::ZeroOrMore => {}
        }
        choices.push((Vec::new(), Value::EmptyList));
        self.helper(key(form), rule, parts, place, |_| choices)
    }

    fn helper(
        &mut self,
        key: Helper,
        rule: Rule,
        parts: Vec<Symbol>,
        place: Place<'_>,
        choices: impl FnOnce(RuleId) -> Vec<Choice>,
    ) -> Fallible<RuleId> {
        if let Some(&known) = self.helpers.get(&key) {
            return Ok(known);
        }
        let rule = self.add_rule(rule, parts)?;
        self.helpers.insert(key, rule);
        for (symbols, value) in choices(rule) {
            let mut production =
                Production { semantics: value.into(), ..Production::new(rule, symbols, place.alternative) };
            production.semantics = read_errors_as_spans(&production);
            self.lowered.grammar.add_production(production);
        }
        Ok(rule)
    }
}
