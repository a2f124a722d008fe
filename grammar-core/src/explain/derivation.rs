//! Derivation trees, and how they are drawn in a message.

use crate::model::{Grammar, Production, ProductionId, RuleKind, Symbol};

/// A derivation of some symbols, with a mark where the parser has to choose.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Derivation {
    /// A symbol that is left as it is.
    Leaf(Symbol),
    /// The place of the conflict.
    Dot,
    /// A production, and what its symbols derive. The dot may stand among them.
    Node(ProductionId, Vec<Derivation>),
}

/// Two derivations from an entry rule that part at a conflict.
#[derive(Clone)]
pub struct Example {
    /// Whether they derive the same symbols, which proves the grammar ambiguous.
    pub unifying: bool,
    /// The one that reduces, and the one that shifts or reduces something else.
    pub derivations: [Derivation; 2],
}

impl Example {
    /// The productions that `#[prefer]` compares: the first, in preorder, that are of different written alternatives.
    /// There are none if the derivations do not differ so, or if that depends on what a leaf derives.
    pub(super) fn rivals<'g>(&self, grammar: &'g Grammar) -> Option<[&'g Production; 2]> {
        let [ours, theirs] = self.derivations.each_ref().map(|derivation| {
            let mut pieces = Vec::new();
            derivation.left_parse(grammar, &mut 0, &mut pieces);
            pieces
        });
        for pair in ours.into_iter().zip(theirs) {
            match pair {
                (Piece::Written(ours), Piece::Written(theirs)) if ours.alternative == theirs.alternative => {}
                (Piece::Written(ours), Piece::Written(theirs)) => return Some([ours, theirs]),
                (Piece::Leaf(ours), Piece::Leaf(theirs)) if ours == theirs => {}
                _ => return None,
            }
        }
        None
    }
}

/// A piece of a left parse.
enum Piece<'g> {
    /// A production of a rule that shows in trees.
    Written(&'g Production),
    /// A rule that is left as it is, by its position among the leaves.
    Leaf(usize),
}

/// A bracket under the columns from `first` to `last`.
struct Bracket<'a> {
    name: &'a str,
    first: usize,
    last: usize,
    row: usize,
}

impl Derivation {
    /// Its leaves, with `None` for the dot.
    pub fn leaves(&self) -> Vec<Option<Symbol>> {
        match self {
            Self::Leaf(symbol) => vec![Some(*symbol)],
            Self::Dot => vec![None],
            Self::Node(_, children) => children.iter().flat_map(Self::leaves).collect(),
        }
    }

    /// The symbols that it derives.
    pub fn symbols(&self) -> Vec<Symbol> {
        self.leaves().into_iter().flatten().collect()
    }

    /// Adds its pieces, in preorder. `position` counts the leaves.
    fn left_parse<'g>(&self, grammar: &'g Grammar, position: &mut usize, pieces: &mut Vec<Piece<'g>>) {
        match self {
            Self::Dot => {}
            Self::Leaf(symbol) => {
                if symbol.rule().is_some() {
                    pieces.push(Piece::Leaf(*position));
                }
                *position += 1;
            }
            Self::Node(id, children) => {
                let production = &grammar.productions[*id];
                if grammar.rules[production.rule].kind == RuleKind::Written {
                    pieces.push(Piece::Written(production));
                }
                for child in children {
                    child.left_parse(grammar, position, pieces);
                }
            }
        }
    }

    /// The number of the entry rule that a whole derivation starts from.
    pub(super) fn entry(&self, grammar: &Grammar) -> usize {
        let root = match self {
            Self::Node(production, _) => Some(grammar.productions[*production].rule),
            Self::Leaf(symbol) => symbol.rule(),
            Self::Dot => None,
        };
        grammar.entries.iter().position(|&entry| Some(entry) == root).unwrap_or(0)
    }

    /// The smallest parts of two derivations outside which they are the same.
    pub fn differing<'a>(mut ours: &'a Self, mut theirs: &'a Self) -> [&'a Self; 2] {
        while let (Self::Node(a, our_children), Self::Node(b, their_children)) = (ours, theirs) {
            let symbols = |children: &'a [Self]| children.iter().filter(|child| **child != Self::Dot);
            let mut pairs = symbols(our_children).zip(symbols(their_children)).filter(|(ours, theirs)| ours != theirs);
            match (pairs.next(), pairs.next()) {
                (Some(pair @ (Self::Node(..), Self::Node(..))), None) if a == b => (ours, theirs) = pair,
                _ => break,
            }
        }
        [ours, theirs]
    }

    /// The smallest part that holds the dot and a symbol on each side of it.
    pub fn around_dot(&self) -> &Self {
        let holds_choice = |part: &&Self| {
            let leaves = part.leaves();
            leaves.iter().position(Option::is_none).is_some_and(|dot| dot > 0 && dot + 1 < leaves.len())
        };
        match self {
            Self::Node(_, children) => children.iter().find(holds_choice).map_or(self, Self::around_dot),
            _ => self,
        }
    }

    /// Its leaves on one line, and under them a bracket for each rule.
    pub fn draw(&self, grammar: &Grammar) -> String {
        let (mut words, mut brackets) = (Vec::new(), Vec::new());
        self.lay_out(grammar, true, &mut words, &mut brackets);
        let mut widths: Vec<_> = words.iter().map(|word| word.chars().count()).collect();
        let width = |widths: &[usize], bracket: &Bracket| {
            widths[bracket.first..=bracket.last].iter().map(|w| w + 1).sum::<usize>() - 1
        };
        for bracket in &brackets {
            widths[bracket.last] += (bracket.name.chars().count() + 2).saturating_sub(width(&widths, bracket));
        }
        let mut lines =
            vec![words.iter().zip(&widths).map(|(word, &width)| format!("{word:width$} ")).collect::<String>()];
        for bracket in &brackets {
            lines.resize(lines.len().max(bracket.row + 1), String::new());
            let (line, start) = (&mut lines[bracket.row], widths[..bracket.first].iter().map(|w| w + 1).sum::<usize>());
            line.extend(std::iter::repeat_n(' ', start - line.chars().count()));
            *line += &format!("└{:─^1$}┘", bracket.name, width(&widths, bracket) - 2);
        }
        lines.iter().map(|line| line.trim_end()).collect::<Vec<_>>().join("\n")
    }

    /// Returns the lowest row used. Of a chain of rules over the same symbols, only the innermost and
    /// the root are drawn.
    fn lay_out<'g>(
        &self,
        grammar: &'g Grammar,
        is_root: bool,
        words: &mut Vec<&'g str>,
        brackets: &mut Vec<Bracket<'g>>,
    ) -> usize {
        let (production, children) = match self {
            Self::Node(production, children) => (&grammar.productions[*production], children),
            Self::Leaf(symbol) => {
                words.push(grammar.name(*symbol));
                return 0;
            }
            Self::Dot => {
                words.push("•");
                return 0;
            }
        };
        let first = words.len();
        words.extend(production.symbols.is_empty().then_some("()"));
        let below = children.iter().map(|child| child.lay_out(grammar, false, words, brackets)).max().unwrap_or(0);
        let rule = &grammar.rules[production.rule];
        let wraps_a_unit =
            |inner: &Self| matches!(inner, Self::Node(id, _) if grammar.productions[*id].symbols.len() == 1);
        if rule.kind == RuleKind::Tail || (!is_root && matches!(&children[..], [only] if wraps_a_unit(only))) {
            return below;
        }
        brackets.push(Bracket { name: &rule.name, first, last: words.len() - 1, row: below + 1 });
        below + 1
    }
}
