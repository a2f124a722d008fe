//! The numbers that the graph and the forest speak in.

/// A vertex of the graph. The entries of the real stack come first, numbered by their height.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Vertex(pub u32);

/// A point between two leaves of the forest. The leaves are the symbols that were on the stack when it split,
/// and then the tokens taken since.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Place(pub u32);

/// Indices that an `Option` adds no size to.
macro_rules! indices {
    ($($(#[$doc:meta])* $name:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) struct $name(core::num::NonZeroU32);

        impl $name {
            #[inline]
            pub const fn new(index: usize) -> Self {
                Self(core::num::NonZeroU32::MIN.saturating_add(index as u32))
            }

            #[inline]
            pub fn index(self) -> usize {
                self.0.get() as usize - 1
            }
        }
    )*};
}
pub(crate) use indices;

indices! {
    /// An edge of the graph.
    EdgeId;
    /// A phrase of the forest.
    PhraseId;
    /// One way to derive a phrase.
    DerivationId;
    /// A reduction that waits at a vertex for more edges.
    WaitingId;
}
