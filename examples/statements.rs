//! Recursive descent on a small statement language, from a grammar written the natural way: with
//! left recursion, alternatives that start alike, operators and a dangling `else`.

use grammar::grammar;
use std::collections::HashMap;

enum Statement<'a> {
    Assign(&'a str, Expr<'a>),
    Print(Expr<'a>),
    If(Expr<'a>, Box<Statement<'a>>, Option<Box<Statement<'a>>>),
    While(Expr<'a>, Box<Statement<'a>>),
    Block(Vec<Statement<'a>>),
}

enum Expr<'a> {
    Number(i64),
    Variable(&'a str),
    Binary(Box<Expr<'a>>, &'a str, Box<Expr<'a>>),
}

grammar! {
    #[parser(recursive_descent)]
    struct Script;

    skip r"\s+";
    token NAME = r"[a-z]+";
    token NUM = r"[0-9]+";

    nonassoc "<" "==";
    left "+" "-";
    left "*";

    pub rule program -> Statement<'input> {
        all:statement* => Statement::Block(all),
    }

    rule statement -> Statement<'input> {
        name:NAME "=" value:expr ";" => Statement::Assign(name, value),
        name:NAME "+=" more:expr ";" => {
            Statement::Assign(name, Expr::Binary(Expr::Variable(name).into(), "+", more.into()))
        }
        "print" value:expr ";" => Statement::Print(value),
        #[greedy]
        "if" "(" test:expr ")" then:statement otherwise:("else" statement)? => {
            Statement::If(test, then.into(), otherwise.map(Box::new))
        }
        "while" "(" test:expr ")" body:statement => Statement::While(test, body.into()),
        "{" program "}",
    }

    rule expr -> Expr<'input> {
        a:expr op:("<" | "==" | "+" | "-" | "*") b:expr => Expr::Binary(a.into(), op, b.into()),
        "(" expr ")",
        n:NUM => Expr::Number(n.parse()?),
        name:NAME => Expr::Variable(name),
    }
}

#[derive(Default)]
struct Machine<'a> {
    variables: HashMap<&'a str, i64>,
    printed: Vec<i64>,
}

impl<'a> Machine<'a> {
    fn run(&mut self, statement: &Statement<'a>) {
        match statement {
            Statement::Assign(name, value) => drop(self.variables.insert(name, self.value(value))),
            Statement::Print(value) => self.printed.push(self.value(value)),
            Statement::If(test, then, _) if self.value(test) != 0 => self.run(then),
            Statement::If(_, _, otherwise) => otherwise.iter().for_each(|otherwise| self.run(otherwise)),
            Statement::While(test, body) => {
                while self.value(test) != 0 {
                    self.run(body);
                }
            }
            Statement::Block(all) => all.iter().for_each(|statement| self.run(statement)),
        }
    }

    fn value(&self, expr: &Expr<'a>) -> i64 {
        match expr {
            Expr::Number(number) => *number,
            Expr::Variable(name) => self.variables.get(name).copied().unwrap_or(0),
            Expr::Binary(a, op, b) => match (self.value(a), *op, self.value(b)) {
                (a, "<", b) => (a < b).into(),
                (a, "==", b) => (a == b).into(),
                (a, "+", b) => a.wrapping_add(b),
                (a, "-", b) => a.wrapping_sub(b),
                (a, _, b) => a.wrapping_mul(b),
            },
        }
    }
}

fn output(program: &str) -> Result<Vec<i64>, grammar::Error> {
    let mut machine = Machine::default();
    machine.run(&Script.program().parse(program)?);
    Ok(machine.printed)
}

const FACTORIALS: &str = "f = 1; while (n < 5) { n += 1; f = f * n; if (1 < n) if (n == 3) print 0; else print f; }";

fn main() -> Result<(), grammar::Error> {
    println!("{FACTORIALS}\n{:?}", output(FACTORIALS)?);
    Ok(())
}

#[test]
fn runs_the_program() {
    assert_eq!(output(FACTORIALS).unwrap(), [2, 0, 24, 120]);
}
