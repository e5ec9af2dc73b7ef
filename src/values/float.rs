//! `xsd:float` and `xsd:double` as finite ordered sets, in integer arithmetic.
//!
//! A value's *ordinal* is its bit pattern where it is positive, and the bitwise complement of its magnitude's where it
//! is negative. So −0 is −1, +0 is 0, and neighbours have consecutive ordinals. NaN follows +∞.

use super::{LiteralError, Rational};

#[derive(Clone, Copy)]
pub(super) struct Format {
    fraction_bits: i32,
    exponent_bits: i32,
}

impl Format {
    pub const SINGLE: Self = Self { fraction_bits: 23, exponent_bits: 8 };
    pub const DOUBLE: Self = Self { fraction_bits: 52, exponent_bits: 11 };

    pub fn infinity(self) -> i64 {
        ((1 << self.exponent_bits) - 1) << self.fraction_bits
    }

    pub fn nan(self) -> i64 {
        self.infinity() + 1
    }

    /// The binary exponent of the smallest positive value.
    fn tiniest(self) -> i32 {
        2 - (1 << (self.exponent_bits - 1)) - self.fraction_bits
    }

    /// The ordinal of the value nearest to a number that is not negative.
    fn nearest(self, number: &Rational) -> i64 {
        if number.is_zero() {
            return 0;
        }
        let unit = (number.log2() - self.fraction_bits).max(self.tiniest());
        let binades = i64::from(unit - self.tiniest());
        if binades >= (1 << self.exponent_bits) - 2 {
            return self.infinity();
        }
        // The significand's leading bit, and a carry out of it, both add to the exponent field, as they should.
        (binades << self.fraction_bits) + (number * &Rational::power(2, -unit)).round().to_i64().unwrap_or(0)
    }

    /// The ordinal of a lexical form.
    pub fn parse(self, text: &str) -> Result<i64, LiteralError> {
        let magnitude = match text {
            "NaN" => self.nan(),
            "INF" | "+INF" | "-INF" => self.infinity(),
            _ if text.contains('/') => return Err(LiteralError::malformed("it is a fraction").help("use owl:rational")),
            _ => self.nearest(&Rational::parse(text)?.abs()),
        };
        Ok(if text.starts_with('-') { !magnitude } else { magnitude })
    }

    /// A short lexical form of an ordinal.
    pub fn write(self, ordinal: &Rational) -> String {
        let ordinal = ordinal.to_i64().unwrap_or(0);
        let (sign, magnitude) = if ordinal < 0 { ("-", !ordinal) } else { ("", ordinal) };
        if magnitude >= self.infinity() {
            return format!("{sign}{}", if magnitude == self.nan() { "NaN" } else { "INF" });
        }
        let binades = ((magnitude >> self.fraction_bits) - 1).max(0);
        let significand = Rational::from(magnitude - (binades << self.fraction_bits));
        let exact = &significand * &Rational::power(2, binades as i32 + self.tiniest());
        let size = if magnitude == 0 { 0 } else { (exact.log2() * 30_103).div_euclid(100_000) };
        let rounded = |digits: i32| {
            let unit = Rational::power(10, size - digits);
            &(&exact / &unit).round() * &unit
        };
        let short = (0..20).map(rounded).find(|short| self.nearest(short) == magnitude).unwrap_or(exact);
        match size {
            -6..16 => format!("{sign}{short}"),
            _ => format!("{sign}{}E{size}", &short * &Rational::power(10, -size)),
        }
    }
}
