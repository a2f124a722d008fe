//! Markup that cannot be made from text without escaping it.

/// Text that is safe to put in a page as it is.
#[derive(Default)]
pub(super) struct Html(String);

impl Html {
    /// For markup that holds nothing from the grammar, or that a library has escaped.
    pub fn trusted(markup: String) -> Self {
        Self(markup)
    }

    /// Its size in bytes.
    pub fn size(&self) -> usize {
        self.0.len()
    }
}

/// What can stand for a `{}` in [`html!`].
pub(super) trait Fragment {
    fn markup(&self) -> String;
}

impl Fragment for Html {
    fn markup(&self) -> String {
        self.0.clone()
    }
}

impl Fragment for str {
    fn markup(&self) -> String {
        self.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
    }
}

macro_rules! as_text {
    ($($ty:ty),*) => {$(
        impl Fragment for $ty {
            fn markup(&self) -> String {
                self.to_string().as_str().markup()
            }
        }
    )*};
}
as_text!(String, u32, usize);

impl<T: Fragment + ?Sized> Fragment for &T {
    fn markup(&self) -> String {
        (**self).markup()
    }
}

/// `format!` for markup. Every argument that is not [`Html`] is escaped, and none can be captured.
macro_rules! html {
    ($markup:literal $(, $argument:expr)*) => {
        $crate::report::html::Html::trusted(format!(concat!($markup) $(, $crate::report::html::Fragment::markup(&$argument))*))
    };
}
pub(super) use html;

impl FromIterator<Html> for Html {
    fn from_iter<I: IntoIterator<Item = Html>>(parts: I) -> Self {
        Self(parts.into_iter().map(|part| part.0).collect())
    }
}

impl From<Html> for String {
    fn from(html: Html) -> Self {
        html.0
    }
}
