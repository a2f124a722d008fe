//! Recursive descent straight over the bytes, with no tokens and no error messages.

pub fn parse(text: &str) -> Option<i64> {
    let mut parser = Parser { text, at: 0 };
    let value = parser.sum(0)?;
    parser.peek().is_none().then_some(value)
}

struct Parser<'a> {
    text: &'a str,
    at: usize,
}

impl Parser<'_> {
    #[inline]
    fn skip(&mut self, wanted: impl Fn(u8) -> bool) -> Option<u8> {
        loop {
            let byte = *self.text.as_bytes().get(self.at)?;
            if !wanted(byte) {
                return Some(byte);
            }
            self.at += 1;
        }
    }

    /// The next byte that is not white space.
    #[inline]
    fn peek(&mut self) -> Option<u8> {
        self.skip(|byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r'))
    }

    fn sum(&mut self, depth: usize) -> Option<i64> {
        let mut value = self.product(depth)?;
        while let Some(operator @ (b'+' | b'-')) = self.peek() {
            self.at += 1;
            let operand = self.product(depth)?;
            value = if operator == b'+' { value.wrapping_add(operand) } else { value.wrapping_sub(operand) };
        }
        Some(value)
    }

    #[inline]
    fn product(&mut self, depth: usize) -> Option<i64> {
        let mut value = self.factor(depth)?;
        while self.peek() == Some(b'*') {
            self.at += 1;
            value = value.wrapping_mul(self.factor(depth)?);
        }
        Some(value)
    }

    fn factor(&mut self, depth: usize) -> Option<i64> {
        let (first, start) = (self.peek()?, self.at);
        self.at += 1;
        match first {
            b'0'..=b'9' => {
                self.skip(|byte| byte.is_ascii_digit());
                self.text[start..self.at].parse().ok()
            }
            b'-' if depth < 1000 => self.factor(depth + 1).map(i64::wrapping_neg),
            b'(' if depth < 1000 => {
                let value = self.sum(depth + 1)?;
                let closed = self.peek()? == b')';
                self.at += 1;
                closed.then_some(value)
            }
            _ => None,
        }
    }
}
