//! Exact rational numbers of any size.
//!
//! A number is in lowest terms with a positive denominator, and is `Small` whenever it fits, so equal numbers have
//! equal representations and everyday ones never allocate.

use super::LiteralError;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::sync::Arc;

/// The most digits that a written number may have, counting those that its exponent stands for.
const MAX_DIGITS: usize = 1000;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rational(Parts);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Parts {
    Small(i64, i64),
    Big(Arc<(BigInt, BigInt)>),
}

impl From<i64> for Rational {
    fn from(n: i64) -> Self {
        Self(Parts::Small(n, 1))
    }
}

pub(super) fn all_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

pub(super) fn unsigned(text: &str) -> &str {
    text.strip_prefix(['+', '-']).unwrap_or(text)
}

impl Rational {
    pub const ZERO: Self = Self(Parts::Small(0, 1));
    pub const ONE: Self = Self(Parts::Small(1, 1));

    /// Reads `-3`, `0.5`, `2.5e-3` or `1/3`.
    pub fn parse(text: &str) -> Result<Self, LiteralError> {
        let Some((above, below)) = text.split_once('/') else { return Self::parse_scientific(text) };
        if !all_digits(unsigned(above)) || !all_digits(below) {
            return Err(LiteralError::malformed("a fraction is a whole number, a slash and a positive whole number"));
        }
        let (above, below) = (Self::parse_scientific(above)?, Self::parse_scientific(below)?);
        if below.is_zero() { Err(LiteralError::malformed("its denominator is zero")) } else { Ok(&above / &below) }
    }

    fn parse_scientific(text: &str) -> Result<Self, LiteralError> {
        let (mantissa, exponent) = unsigned(text).split_once(['e', 'E']).unwrap_or((unsigned(text), "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits = || whole.bytes().chain(fraction.bytes());
        let count = whole.len() + fraction.len();
        if count == 0 || !digits().all(|byte| byte.is_ascii_digit()) || !all_digits(unsigned(exponent)) {
            let error = LiteralError::malformed("it is not a number");
            let comma = text.contains(',');
            return Err(if comma {
                error.help("write a decimal point for the comma, and do not group digits")
            } else {
                error
            });
        }
        let exponent = exponent.parse::<i16>().ok().filter(|n| count + usize::from(n.unsigned_abs()) <= MAX_DIGITS);
        let message = "a number may have at most 1,000 digits, counting those that its exponent stands for";
        let exponent = exponent.ok_or_else(|| LiteralError::TooLarge { message: message.into() })?;
        let magnitude = if count <= 18 {
            Self::from(digits().fold(0, |n, digit| n * 10 + i64::from(digit - b'0')))
        } else {
            Self::big(digits().fold(BigInt::ZERO, |n, digit| n * 10u32 + u32::from(digit - b'0')), BigInt::one())
        };
        let magnitude = &magnitude * &Self::power(10, i32::from(exponent) - fraction.len() as i32);
        Ok(if text.starts_with('-') { -&magnitude } else { magnitude })
    }

    pub(super) fn power(base: i64, exponent: i32) -> Self {
        let times = exponent.unsigned_abs();
        let big = || Self::big(BigInt::from(base).pow(times), BigInt::one());
        let power = base.checked_pow(times).map_or_else(big, Self::from);
        if exponent < 0 { power.reciprocal() } else { power }
    }

    /// The denominator must be positive.
    fn big(above: BigInt, below: BigInt) -> Self {
        // One step of Euclid first: the library's binary algorithm is slow on numbers of unlike size.
        let common = Some(&above % &below).filter(|rest| !rest.is_zero());
        let common = common.map_or_else(|| below.clone(), |rest| (&below % &rest).gcd(&rest));
        Self::lowest(&above / &common, &below / &common)
    }

    fn lowest(above: BigInt, below: BigInt) -> Self {
        Self(match (above.to_i64(), below.to_i64()) {
            (Some(above), Some(below)) => Parts::Small(above, below),
            _ => Parts::Big(Arc::new((above, below))),
        })
    }

    /// The denominator must be positive.
    fn small(above: i64, below: i64) -> Self {
        let common = if below == 1 { 1 } else { (above % below).gcd(&below) };
        Self(Parts::Small(above / common, below / common))
    }

    fn parts(&self) -> (BigInt, BigInt) {
        match &self.0 {
            &Parts::Small(above, below) => (above.into(), below.into()),
            Parts::Big(parts) => (**parts).clone(),
        }
    }

    fn reciprocal(&self) -> Self {
        match self.0 {
            Parts::Small(above, below) if above != i64::MIN => Self(Parts::Small(below * above.signum(), above.abs())),
            _ => {
                let (above, below) = self.parts();
                Self::lowest(&below * &above.signum(), above.abs())
            }
        }
    }

    /// How it compares with zero.
    pub fn sign(&self) -> Ordering {
        match &self.0 {
            Parts::Small(above, _) => above.cmp(&0),
            Parts::Big(parts) => parts.0.cmp(&BigInt::ZERO),
        }
    }

    pub fn is_zero(&self) -> bool {
        self.sign().is_eq()
    }

    pub fn is_integer(&self) -> bool {
        match &self.0 {
            Parts::Small(_, below) => *below == 1,
            Parts::Big(parts) => parts.1.is_one(),
        }
    }

    /// How many digits follow the decimal point, unless they never end.
    pub(super) fn decimal_places(&self) -> Option<u32> {
        let (twos, fives, ends) = match &self.0 {
            Parts::Small(_, below) => {
                let (mut rest, mut fives) = (below >> below.trailing_zeros(), 0);
                while rest % 5 == 0 {
                    (rest, fives) = (rest / 5, fives + 1);
                }
                (below.trailing_zeros(), fives, rest == 1)
            }
            Parts::Big(parts) => {
                let twos = parts.1.trailing_zeros().unwrap_or(0);
                // The only power of five that can have as many bits as the rest, since log₂ 5 is 2.321928….
                let fives = ((parts.1.bits() - twos) * 1_000_000 / 2_321_928) as u32;
                (twos as u32, fives, BigInt::from(5).pow(fives) << twos == parts.1)
            }
        };
        ends.then_some(twos.max(fives))
    }

    pub(super) fn to_i64(&self) -> Option<i64> {
        if let Parts::Small(n, 1) = self.0 { Some(n) } else { None }
    }

    pub(super) fn denominator(&self) -> Self {
        match &self.0 {
            &Parts::Small(_, below) => below.into(),
            Parts::Big(parts) => Self::lowest(parts.1.clone(), BigInt::one()),
        }
    }

    pub(super) fn floor(&self) -> Self {
        match &self.0 {
            Parts::Small(above, below) => above.div_euclid(*below).into(),
            Parts::Big(parts) => Self::lowest(parts.0.div_floor(&parts.1), BigInt::one()),
        }
    }

    pub(super) fn ceiling(&self) -> Self {
        -&(-self).floor()
    }

    /// The nearest integer, and the even one of two.
    pub(super) fn round(&self) -> Self {
        let half = Self::small(1, 2);
        let raised = self + &half;
        if raised.is_integer() && !(&raised * &half).is_integer() { self.floor() } else { raised.floor() }
    }

    pub(super) fn abs(&self) -> Self {
        if self.sign().is_lt() { -self } else { self.clone() }
    }

    /// The whole part of a positive number's binary logarithm.
    pub(super) fn log2(&self) -> i32 {
        let (above, below) = self.parts();
        let guess = above.bits() as i32 - below.bits() as i32;
        guess - i32::from(*self < Self::power(2, guess))
    }

    /// What an operation on it costs, in units of a [`Budget`](super::Budget).
    pub(super) fn cost(&self) -> usize {
        let Parts::Big(parts) = &self.0 else { return 1 };
        let words = (parts.0.bits() + parts.1.bits()) as usize / 32;
        words.saturating_mul(words + 20).min(1 << 24)
    }
}

impl Add for &Rational {
    type Output = Rational;

    fn add(self, other: Self) -> Rational {
        if let (&Parts::Small(a, b), &Parts::Small(c, d)) = (&self.0, &other.0) {
            let sum = || Some(Rational::small(a.checked_mul(d)?.checked_add(c.checked_mul(b)?)?, b.checked_mul(d)?));
            if let Some(sum) = sum() {
                return sum;
            }
        }
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        Rational::big(&a * &d + &c * &b, &b * &d)
    }
}

impl Mul for &Rational {
    type Output = Rational;

    fn mul(self, other: Self) -> Rational {
        if let (&Parts::Small(a, b), &Parts::Small(c, d)) = (&self.0, &other.0)
            && let (Some(above), Some(below)) = (a.checked_mul(c), b.checked_mul(d))
        {
            return Rational::small(above, below);
        }
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        Rational::big(&a * &c, &b * &d)
    }
}

impl Neg for &Rational {
    type Output = Rational;

    fn neg(self) -> Rational {
        match self.0 {
            Parts::Small(above, below) if above != i64::MIN => Rational(Parts::Small(-above, below)),
            _ => {
                let (above, below) = self.parts();
                Rational::lowest(-above, below)
            }
        }
    }
}

impl Sub for &Rational {
    type Output = Rational;

    fn sub(self, other: Self) -> Rational {
        self + &-other
    }
}

/// The divisor must not be zero.
impl Div for &Rational {
    type Output = Rational;

    fn div(self, other: Self) -> Rational {
        self.mul(&other.reciprocal())
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Parts::Small(a, b), Parts::Small(c, d)) if b == d => a.cmp(c),
            (&Parts::Small(a, b), &Parts::Small(c, d)) => {
                (i128::from(a) * i128::from(d)).cmp(&(i128::from(c) * i128::from(b)))
            }
            _ => {
                let ((a, b), (c, d)) = (self.parts(), other.parts());
                (&a * &d).cmp(&(&c * &b))
            }
        }
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// As a decimal where it is one, and else as a fraction.
impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(places) = self.decimal_places() else {
            let (above, below) = self.parts();
            return write!(f, "{above}/{below}");
        };
        let digits = (&self.abs() * &Self::power(10, places as i32)).parts().0.to_string();
        let digits = "0".repeat((places as usize + 1).saturating_sub(digits.len())) + &digits;
        let (whole, fraction) = digits.split_at(digits.len() - places as usize);
        let (sign, point) = (if self.sign().is_lt() { "-" } else { "" }, if places > 0 { "." } else { "" });
        write!(f, "{sign}{whole}{point}{fraction}")
    }
}
