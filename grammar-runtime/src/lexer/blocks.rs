//! The blocks that indentation has opened.

use super::word::run;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::cmp::Ordering;

/// The width of the blanks at the start of a line. As in Python, it is measured twice: two lines can be compared
/// only if the width of a tab makes no difference.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Indent {
    /// With a tab stop at every eighth column.
    pub columns: usize,
    /// With a tab as wide as a space.
    pub characters: usize,
}

impl Indent {
    /// The indentation of `line`, and its length in bytes. A form feed starts the count again.
    #[inline]
    pub fn of(line: &[u8]) -> (Self, usize) {
        let spaces = run(line, 0, |word| word.is(b' '));
        let mut indent = Self { columns: spaces, characters: spaces };
        for (len, byte) in line.iter().enumerate().skip(spaces) {
            indent = match byte {
                b' ' => Self { columns: indent.columns + 1, characters: indent.characters + 1 },
                b'\t' => Self { columns: (indent.columns / 8 + 1) * 8, characters: indent.characters + 1 },
                b'\x0c' => Self::default(),
                _ => return (indent, len),
            };
        }
        (indent, line.len())
    }

    /// How it compares with `other`, unless that depends on the width of a tab.
    pub fn compare(self, other: Self) -> Option<Ordering> {
        let by_columns = self.columns.cmp(&other.columns);
        (by_columns == self.characters.cmp(&other.characters)).then_some(by_columns)
    }
}

/// The open blocks, as an id in a [`BlockStacks`]. The default holds only the outermost, which has no indentation.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct BlockStack(usize);

/// The innermost block of a stack.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Block {
    /// The blocks around it.
    pub outer: Option<BlockStack>,
    pub indent: Indent,
    /// The last wrong indentation that was met in it. That has had its error, and now counts as the block's too.
    pub tolerated: Option<Indent>,
    /// How many `DEDENT`s close it. Recovery can insert or delete an `INDENT`, so it need not be one.
    pub dedents: usize,
}

impl Block {
    /// The block that an `INDENT` opens.
    pub fn inside(outer: BlockStack, indent: Indent) -> Self {
        Self { outer: Some(outer), indent, tolerated: None, dedents: 1 }
    }

    pub fn holds(&self, line: Indent) -> bool {
        line == self.indent || Some(line) == self.tolerated
    }
}

/// Every stack of blocks met so far, each stored once.
pub(super) struct BlockStacks {
    nodes: Vec<Node>,
    ids: BTreeMap<Block, BlockStack>,
}

/// A stack, and where it last led. A text goes the same ways again and again, so few of them need a search.
#[derive(Default)]
struct Node {
    top: Block,
    indented: Option<BlockStack>,
    dedented: Option<BlockStack>,
}

impl BlockStacks {
    pub fn new() -> Self {
        Self { nodes: alloc::vec![Node::default()], ids: BTreeMap::from([(Block::default(), BlockStack::default())]) }
    }

    pub fn top(&self, stack: BlockStack) -> Block {
        self.nodes[stack.0].top
    }

    /// The stack that has `top` as its innermost block.
    pub fn with_top(&mut self, top: Block) -> BlockStack {
        *self.ids.entry(top).or_insert_with(|| {
            self.nodes.push(Node { top, indented: None, dedented: None });
            BlockStack(self.nodes.len() - 1)
        })
    }

    /// The blocks of `stack`, innermost first, with no links between them.
    pub fn save(&self, stack: BlockStack) -> Vec<Block> {
        let blocks = core::iter::successors(Some(self.top(stack)), |block| Some(self.top(block.outer?)));
        blocks.map(|block| Block { outer: None, ..block }).collect()
    }

    pub fn restore(&mut self, saved: &[Block]) -> BlockStack {
        saved.iter().rev().fold(None, |outer, &block| Some(self.with_top(Block { outer, ..block }))).unwrap_or_default()
    }

    /// `stack`, after the `INDENT` of a line with this `indent`.
    pub fn indented(&mut self, stack: BlockStack, indent: Indent) -> BlockStack {
        let known = self.nodes[stack.0].indented.filter(|&inner| self.top(inner).indent == indent);
        let indented = known.unwrap_or_else(|| self.with_top(Block::inside(stack, indent)));
        self.nodes[stack.0].indented = Some(indented);
        indented
    }

    /// `stack`, after one of the `DEDENT`s that close its innermost block.
    pub fn dedented(&mut self, stack: BlockStack) -> BlockStack {
        let Node { top, dedented: known, .. } = self.nodes[stack.0];
        let dedented = known.unwrap_or_else(|| self.with_top(Block { dedents: top.dedents - 1, ..top }));
        self.nodes[stack.0].dedented = Some(dedented);
        dedented
    }

    /// `stack`, when the parser has one more block open than the text shows.
    pub fn with_one_more_dedent(&mut self, stack: BlockStack) -> BlockStack {
        let top = self.top(stack);
        self.with_top(Block { dedents: top.dedents + 1, ..top })
    }

    /// `stack`, when the parser has closed a block that the text leaves open.
    pub fn with_one_less_dedent(&mut self, stack: BlockStack) -> BlockStack {
        let mut silent = Vec::new();
        let mut block = self.top(stack);
        while block.dedents == 0 {
            let Some(outer) = block.outer else { return stack };
            silent.push(block);
            block = self.top(outer);
        }
        let mut rebuilt = self.with_top(Block { dedents: block.dedents - 1, ..block });
        for block in silent.into_iter().rev() {
            rebuilt = self.with_top(Block { outer: Some(rebuilt), ..block });
        }
        rebuilt
    }
}
