//! The struct's generics, and what generated code does not disturb.

pub trait Builder {
    type Node;
    fn leaf(&mut self, text: &str) -> Self::Node;
}

/// Neither `Clone`, `Debug`, `Default` nor `Send`.
pub struct Bare(usize, std::marker::PhantomData<*const ()>);

struct Lengths;

impl Builder for Lengths {
    type Node = Bare;

    fn leaf(&mut self, text: &str) -> Bare {
        Bare(text.len(), std::marker::PhantomData)
    }
}

struct Private<'a>(&'a str);

under!(generics: engines {
    pub struct Generic<'b, 'input, B: Builder, const N: usize = 2>
    where
        B::Node: Sized,
        Self: Sized,
    {
        builder: &'b mut B,
        seen: Vec<&'input str>,
    }

    skip " ";
    token WORD = r"[a-z]+";

    pub rule nodes -> (Vec<B::Node>, [u8; N]) { nodes:node* => (nodes, Self::ZEROS) }
    pub(crate) rule word -> &str { private:private => private.0 }
    rule private -> Private<'input> { word:WORD => Private(word) }
    rule node -> <B as Builder>::Node {
        word:word => {
            self.seen.push(word);
            self.builder.leaf(word)
        }
    }
} {
    impl<B: Builder, const N: usize> Generic<'_, '_, B, N> {
        const ZEROS: [u8; N] = [0; N];
    }

    #[test]
    fn associated_types_bounds_const_generics_and_two_lifetimes() {
        let mut generic = Generic::<_, 3> { builder: &mut Lengths, seen: Vec::new() };
        let (nodes, zeros) = generic.nodes().parse("ab cde").unwrap();
        assert_eq!((nodes[0].0, nodes[1].0, zeros), (2, 3, [0; 3]));
        assert_eq!((generic.word().parse("f").unwrap(), generic.seen), ("f", vec!["ab", "cde"]));
    }
});

under!(hygiene: engines {
    pub struct Own(usize);

    pub rule shift -> Result { input:"a"+ state:"b"? stack:new value:level text:"e" spans:"f"* => {
        let (token, production) = (self.0, span!());
        Ok(Vec(input.len() + state.iter().len() + stack.0 + value + text.len() + spans.len() + token + production.len()))
    } }
    rule new -> Span { "c" => Span(Option::Error(Error).size()) }
    rule level -> usize { "d" => usize::from(Some == None) }
} {
    #[derive(PartialEq)]
    pub struct Ok(Vec);
    pub type Result = Ok;
    #[derive(PartialEq)]
    pub struct Vec(usize);
    struct Span(usize);
    struct Error;
    enum Option {
        Error(Error),
    }
    #[allow(non_upper_case_globals)]
    const Some: u8 = 0;
    #[allow(non_upper_case_globals)]
    const None: u8 = 0;

    impl Option {
        fn size(&self) -> usize {
            100
        }
    }

    #[test]
    fn the_users_names_mean_the_users_things() {
        assert!(Own(1000).shift().parse("aabcdef").unwrap() == Ok(Vec(2 + 1 + 100 + 1 + 1 + 1 + 1000 + 7)));
    }
});

#[test]
fn the_macro_works_in_a_function_twice_over_and_sees_its_items() {
    fn twice(value: usize) -> usize {
        2 * value
    }
    grammar::grammar! {
        struct First;
        pub rule count -> usize { xs:"x"+ => twice(xs.len()) }
    }
    grammar::grammar! {
        #[parser(recursive_descent)]
        struct Second;
        pub rule count -> usize { ys:"y"+ => twice(twice(ys.len())) }
    }
    assert_eq!((First.count().parse("xx").unwrap(), Second.count().parse("yy").unwrap()), (4, 8));
}

macro_rules! with_fragments {
    ($visibility:vis $name:ident, $ty:ty, $literal:literal, $pattern:expr, $value:expr, #[$attribute:meta]) => {
        grammar::grammar! {
            #[$attribute]
            $visibility struct $name(u8);
            token WORD = $pattern;
            pub rule start -> $ty { $literal WORD => self.0 * $value }
        }
    };
}
with_fragments!(Fragments, u8, "x", r"[0-9]+", 1 + 2, #[parser(ll1)]);

#[test]
fn fragments_of_a_macro_rules_are_taken_whole() {
    assert_eq!(Fragments(5).start().parse("x12").unwrap(), 15);
}
