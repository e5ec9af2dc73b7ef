//! Where each axiom stands, in half the room of a [`Span`]. A release has millions.

use super::Span;

/// In place of the bits of a span that has too many lines or too long a one.
const LONG: u32 = u32::MAX;

#[derive(Default)]
pub struct Spans {
    /// The line and the rest in bits, or else a place in `long` and [`LONG`].
    short: Vec<(u32, u32)>,
    long: Vec<Span>,
}

/// From the top: 8 bits for the number of lines, which is 0 where the end is unknown, 10 for the column and 14 for the last.
#[inline]
fn bits(Span { line, column, end_line, end_column }: Span) -> Option<u32> {
    let lines = if end_line == 0 { 0 } else { end_line.checked_sub(line)?.checked_add(1)? };
    (lines < 0xFF && column < 1 << 10 && end_column < 1 << 14).then_some(lines << 24 | column << 14 | end_column)
}

impl Spans {
    pub fn with_room(count: usize) -> Self {
        Self { short: Vec::with_capacity(count), long: Vec::new() }
    }

    pub fn reserve(&mut self, count: usize) {
        self.short.reserve(count);
    }

    #[inline]
    pub fn push(&mut self, span: Span) {
        let short = bits(span).map(|bits| (span.line, bits)).unwrap_or_else(|| {
            self.long.push(span);
            (self.long.len() as u32 - 1, LONG)
        });
        self.short.push(short);
    }

    pub fn get(&self, at: usize) -> Span {
        match self.short[at] {
            (place, LONG) => self.long[place as usize],
            (line, bits) => {
                let end_line = (bits >> 24).checked_sub(1).map_or(0, |more| line + more);
                Span { line, column: bits >> 14 & 0x3FF, end_line, end_column: bits & 0x3FFF }
            }
        }
    }

    pub fn truncate(&mut self, count: usize) {
        let long = self.short.drain(count..).filter(|it| it.1 == LONG).count();
        self.long.truncate(self.long.len() - long);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_a_list() {
        let (mut random, mut spans, mut list) = (fastrand::Rng::with_seed(1), Spans::default(), Vec::new());
        let numbers = [0, 1, 2, 254, 255, 256, 1023, 1024, 16383, 16384, u32::MAX];
        for round in 0..3000 {
            let [line, column, end_line, end_column] = [(); 4].map(|()| numbers[random.usize(..numbers.len())]);
            list.push(Span { line, column, end_line, end_column });
            spans.push(list[list.len() - 1]);
            if round % 100 == 99 {
                list.truncate(random.usize(..list.len()));
                spans.truncate(list.len());
            }
            assert!(list.iter().enumerate().all(|(at, &span)| spans.get(at) == span));
        }
    }
}
