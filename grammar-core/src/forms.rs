//! Each alternative as a regular expression over the children of its node, with its bindings marked.
//!
//! Forms are made from the grammar as it was written, so they are the same under every algorithm.

use crate::id::{IdVec, ids};
use crate::model::{AlternativeId, Grammar, Production, RuleId, RuleKind, Symbol, Value};
use std::collections::{BTreeMap, BTreeSet};

/// How many groups, repetitions and `#[inline]` rules are written out in one form, and how deep. Past that, and where an
/// `#[inline]` rule holds a repetition of itself, any children match.
const MOST_WRITTEN_OUT: usize = 2000;
const MOST_NESTED: usize = 100;

ids! {
    /// A [`Form`].
    pub struct FormId;
    /// The name of a binding.
    pub struct FieldId;
    /// The fields that one child is in.
    pub struct FieldSetId;
}

impl FieldSetId {
    const EMPTY: Self = Self(0);
}

/// An alternative of a rule that shows in trees.
pub struct Form {
    /// Its rule, with any arguments.
    pub rule: RuleId,
    /// The alternative.
    pub alternative: AlternativeId,
    /// Its program. That is empty if it has no fields and cannot collapse.
    pub steps: Vec<Step>,
}

/// An instruction of a [`Form`].
#[derive(Clone, Copy)]
pub enum Step {
    /// Match a child that stands for the symbol, or with `None` any child.
    Child(Option<Symbol>, FieldSetId),
    /// Go on at the first index and, if that fails, at the second.
    Either(usize, usize),
    /// The children must be over.
    End,
}

/// The forms of a grammar.
#[derive(Default)]
pub struct Forms {
    /// Those of one rule lie together, in written order.
    pub list: IdVec<FormId, Form>,
    /// The names of the bindings.
    pub field_names: IdVec<FieldId, String>,
    /// The members of each set.
    pub field_sets: IdVec<FieldSetId, Vec<FieldId>>,
    field_ids: BTreeMap<String, FieldId>,
    set_ids: BTreeMap<Vec<FieldId>, FieldSetId>,
}

/// What a field of a form can hold.
#[derive(Default)]
pub struct Contents {
    /// The symbols. `None` stands for any.
    pub symbols: BTreeSet<Option<Symbol>>,
    /// Whether there can be several children in it.
    pub is_many: bool,
}

impl Forms {
    /// The forms of a grammar in which nothing has been written out yet.
    pub fn new(grammar: &Grammar) -> Self {
        let mut forms = Self::default();
        forms.set_of(Vec::new());
        for (id, rule) in grammar.rules.entries().filter(|(_, rule)| rule.kind == RuleKind::Written) {
            for production in grammar.productions_of(id) {
                let mut writer = Writer { grammar, forms: &mut forms, steps: Vec::new(), open: Vec::new(), count: 0 };
                writer.alternative(production, FieldSetId::EMPTY);
                let mut steps = writer.steps;
                steps.push(Step::End);
                let has_fields =
                    steps.iter().any(|step| matches!(step, Step::Child(_, set) if *set != FieldSetId::EMPTY));
                if !(has_fields || rule.collapses) || steps.len() >= u16::MAX.into() {
                    steps.clear();
                }
                forms.list.push(Form { rule: id, alternative: production.alternative, steps });
            }
        }
        forms
    }

    fn set_of(&mut self, fields: Vec<FieldId>) -> FieldSetId {
        *self.set_ids.entry(fields).or_insert_with_key(|fields| self.field_sets.push(fields.clone()))
    }

    /// `set`, and the field called `name`.
    fn with_field(&mut self, set: FieldSetId, name: &str) -> FieldSetId {
        let field = *self.field_ids.entry(name.into()).or_insert_with(|| self.field_names.push(name.into()));
        let mut fields = self.field_sets[set].clone();
        if !fields.contains(&field) {
            fields.push(field);
        }
        self.set_of(fields)
    }

    /// Adds what each field of `form` can hold to `fields`.
    pub fn add_contents(&self, form: FormId, fields: &mut BTreeMap<FieldId, Contents>) {
        let steps = &self.list[form].steps;
        let mut places: BTreeMap<FieldId, Vec<usize>> = BTreeMap::new();
        for (index, &step) in steps.iter().enumerate() {
            let Step::Child(symbol, set) = step else { continue };
            for &field in &self.field_sets[set] {
                fields.entry(field).or_default().symbols.insert(symbol);
                places.entry(field).or_default().push(index);
            }
        }
        for (field, places) in places {
            let later = reached(steps, places.iter().map(|index| index + 1).collect(), Passing::Children);
            fields.entry(field).or_default().is_many |= places.iter().any(|&index| later[index]);
        }
    }

    /// For each rule, the symbols that `#[collapse]` can leave in its place.
    pub fn stand_ins(&self, grammar: &Grammar) -> IdVec<RuleId, BTreeSet<Symbol>> {
        let mut lone = IdVec::filled(Vec::new(), grammar.rules.len());
        for form in self.list.iter().filter(|form| grammar.rules[form.rule].collapses) {
            lone[form.rule].extend(lone_children(&form.steps));
        }
        let closure = |rule: RuleId| {
            let mut found = BTreeSet::new();
            let mut pending = lone[rule].clone();
            while let Some(symbol) = pending.pop() {
                if let (true, Symbol::Rule(inner)) = (found.insert(symbol), symbol) {
                    pending.extend(&lone[inner]);
                }
            }
            found
        };
        grammar.rules.ids().map(closure).collect()
    }
}

/// What a search through a form's steps may pass over.
#[derive(PartialEq)]
enum Passing {
    Nothing,
    Children,
}

/// Which steps can be reached from those in `pending`.
fn reached(steps: &[Step], mut pending: Vec<usize>, passing: Passing) -> Vec<bool> {
    let mut is_reached = vec![false; steps.len()];
    while let Some(index) = pending.pop() {
        if std::mem::replace(&mut is_reached[index], true) {
            continue;
        }
        match steps[index] {
            Step::Either(first, second) => pending.extend([first, second]),
            Step::Child(..) if passing == Passing::Children => pending.push(index + 1),
            Step::Child(..) | Step::End => {}
        }
    }
    is_reached
}

/// The symbols that can be the only child.
pub fn lone_children(steps: &[Step]) -> Vec<Symbol> {
    lone_steps(steps).into_iter().map(|(symbol, _)| symbol).collect()
}

/// The same, each with the fields that it is then in.
pub fn lone_steps(steps: &[Step]) -> Vec<(Symbol, FieldSetId)> {
    let Some(end) = steps.len().checked_sub(1) else { return Vec::new() };
    let is_first = reached(steps, vec![0], Passing::Nothing);
    let mut lone = Vec::new();
    for (index, &step) in steps.iter().enumerate() {
        if let Step::Child(Some(symbol), fields) = step
            && is_first[index]
            && reached(steps, vec![index + 1], Passing::Nothing)[end]
        {
            lone.push((symbol, fields));
        }
    }
    lone
}

/// Writes the steps of one form.
struct Writer<'a> {
    grammar: &'a Grammar,
    forms: &'a mut Forms,
    steps: Vec<Step>,
    /// The rules that are being written out.
    open: Vec<RuleId>,
    /// How many have been.
    count: usize,
}

impl Writer<'_> {
    /// An alternative that the user wrote, all of which is in the fields `outer`.
    fn alternative(&mut self, production: &Production, outer: FieldSetId) {
        let bindings = &self.grammar.alternatives[production.alternative].bindings;
        for (position, &symbol) in production.symbols.iter().enumerate() {
            let binding = bindings.iter().find(|binding| binding.position == position);
            let fields = binding.map_or(outer, |binding| self.forms.with_field(outer, &binding.name));
            self.symbol(symbol, fields);
        }
    }

    /// A choice of a group or an option. The symbols that make its value are in `fields` or, if none does, all are.
    fn choice(&mut self, production: &Production, fields: FieldSetId) {
        let mut valued = Vec::new();
        production.semantics.value.for_each_leaf(&mut |leaf| match leaf {
            Value::Symbol(position) => valued.push(*position),
            Value::Span(positions) => valued.extend(positions.clone()),
            _ => {}
        });
        for (position, &symbol) in production.symbols.iter().enumerate() {
            self.symbol(
                symbol,
                if valued.is_empty() || valued.contains(&position) { fields } else { FieldSetId::EMPTY },
            );
        }
    }

    fn symbol(&mut self, symbol: Symbol, fields: FieldSetId) {
        let Some(rule) = symbol.rule().filter(|&rule| self.grammar.rules[rule].kind != RuleKind::Written) else {
            return self.steps.push(Step::Child(Some(symbol), fields));
        };
        self.count += 1;
        if self.count > MOST_WRITTEN_OUT || self.open.len() == MOST_NESTED || self.open.contains(&rule) {
            let start = self.steps.len();
            let any = [Step::Either(start + 1, start + 3), Step::Child(None, fields), Step::Either(start, start)];
            return self.steps.extend(any);
        }
        self.open.push(rule);
        match self.grammar.rules[rule].kind {
            RuleKind::Repetition => self.repetition(rule, fields),
            _ => self.choices(rule, fields),
        }
        self.open.pop();
    }

    fn repetition(&mut self, rule: RuleId, fields: FieldSetId) {
        let longer = self.grammar.productions_of(rule).last().map_or(&[][..], |production| &production.symbols);
        let [_, separators @ .., item] = longer else { unreachable!("a repetition ends with itself and an item") };
        let start = self.steps.len();
        self.symbol(*item, fields);
        let branch = self.reserve();
        for &separator in separators {
            self.symbol(separator, FieldSetId::EMPTY);
        }
        self.steps.push(Step::Either(start, start));
        self.steps[branch] = Step::Either(branch + 1, self.steps.len());
    }

    fn choices(&mut self, rule: RuleId, fields: FieldSetId) {
        let grammar = self.grammar;
        let mut exits = Vec::new();
        let mut productions = grammar.productions_of(rule).peekable();
        while let Some(production) = productions.next() {
            let branch = productions.peek().map(|_| self.reserve());
            match grammar.rules[rule].kind {
                RuleKind::Inline => self.alternative(production, fields),
                _ => self.choice(production, fields),
            }
            if let Some(branch) = branch {
                exits.push(self.reserve());
                self.steps[branch] = Step::Either(branch + 1, self.steps.len());
            }
        }
        for exit in exits {
            self.steps[exit] = Step::Either(self.steps.len(), self.steps.len());
        }
    }

    /// Makes room for a jump whose target is not yet known.
    fn reserve(&mut self) -> usize {
        self.steps.push(Step::End);
        self.steps.len() - 1
    }
}
