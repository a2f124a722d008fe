//! Where do I keep an arena or a symbol table? In the struct, which actions see as `self`.

use grammar::grammar;
use std::collections::HashMap;

#[derive(Clone, Copy, Debug, PartialEq)]
struct NodeId(usize);

#[derive(Debug, PartialEq)]
enum Node {
    Number(i64),
    Add(NodeId, NodeId),
}

grammar! {
    /// Declaring `'input` lets the struct keep slices of the text.
    #[derive(Default)]
    struct Graph<'input> {
        nodes: Vec<Node>,
        names: HashMap<&'input str, NodeId>,
    }

    skip r"\s+";
    token NAME = r"[a-z]+";
    token NUM = r"[0-9]+";

    left "+";

    pub rule program -> NodeId {
        definition* result:expr => result,
    }

    rule definition {
        "let" name:NAME "=" node:expr ";" => {
            self.names.insert(name, node);
        }
    }

    rule expr -> NodeId {
        a:expr "+" b:expr => self.add(Node::Add(a, b)),
        n:NUM => self.add(Node::Number(n.parse()?)),
        name:NAME => *self.names.get(name).ok_or_else(|| format!("`{name}` is not defined"))?,
    }
}

impl Graph<'_> {
    fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        NodeId(self.nodes.len() - 1)
    }
}

const SAMPLE: &str = "let a = 1; let b = a + a; b + b";

fn main() -> Result<(), grammar::Error> {
    let mut graph = Graph::default();
    let result = graph.program().parse(SAMPLE)?;
    println!("{SAMPLE} is {result:?} of {:?}", graph.nodes);
    Ok(())
}

#[test]
fn names_share_their_nodes() {
    let mut graph = Graph::default();
    assert_eq!(graph.program().parse(SAMPLE).unwrap(), NodeId(2));
    assert_eq!(graph.nodes, [Node::Number(1), Node::Add(NodeId(0), NodeId(0)), Node::Add(NodeId(1), NodeId(1))]);
    assert_eq!(graph.program().parse("a + c").unwrap_err().to_string(), "1:5: `c` is not defined");
}
