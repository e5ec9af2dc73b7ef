//! Exact rational numbers of any size.
//!
//! A number is in lowest terms with a positive denominator, and is `Small` whenever it fits, so equal numbers have
//! equal representations and everyday ones never allocate. Those have arithmetic of their own because `BigRational`
//! was measured to take 19 times as long to add, multiply and compare them.

use super::LiteralError;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::sync::Arc;

/// The most digits that a written number may have, counting those that its exponent stands for.
const MAX_DIGITS: usize = 1000;

#[derive(Clone, Debug)]
pub struct Rational(Parts);

#[derive(Clone, Debug)]
enum Parts {
    Small(i64, i64),
    Big(Arc<BigRational>),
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
        // Most numbers are small and whole.
        if text.len() <= 18 && all_digits(text) {
            return Ok(text.bytes().fold(0, |n, digit| n * 10 + i64::from(digit - b'0')).into());
        }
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
            return Err(LiteralError::no_number(text));
        }
        let exponent = exponent.parse::<i16>().ok().filter(|n| count + usize::from(n.unsigned_abs()) <= MAX_DIGITS);
        let message = "a number may have at most 1,000 digits, counting those that its exponent stands for";
        let exponent = exponent.ok_or_else(|| LiteralError::TooLarge { message: message.into() })?;
        let magnitude = if count <= 18 {
            Self::from(digits().fold(0, |n, digit| n * 10 + i64::from(digit - b'0')))
        } else {
            Self::big(digits().fold(BigInt::ZERO, |n, digit| n * 10u32 + u32::from(digit - b'0')).into())
        };
        let magnitude = &magnitude * &Self::power(10, i32::from(exponent) - fraction.len() as i32);
        Ok(if text.starts_with('-') { -&magnitude } else { magnitude })
    }

    pub(super) fn power(base: i64, exponent: i32) -> Self {
        let times = exponent.unsigned_abs();
        let big = || Self::big(BigInt::from(base).pow(times).into());
        let power = base.checked_pow(times).map_or_else(big, Self::from);
        if exponent < 0 { power.reciprocal() } else { power }
    }

    fn big(number: BigRational) -> Self {
        Self(match (number.numer().to_i64(), number.denom().to_i64()) {
            (Some(above), Some(below)) => Parts::Small(above, below),
            _ => Parts::Big(Arc::new(number)),
        })
    }

    /// The denominator must be positive.
    fn small(above: i64, below: i64) -> Self {
        let common = if below == 1 { 1 } else { (above % below).gcd(&below) };
        Self(Parts::Small(above / common, below / common))
    }

    fn to_big(&self) -> BigRational {
        match &self.0 {
            &Parts::Small(above, below) => BigRational::new_raw(above.into(), below.into()),
            Parts::Big(number) => (**number).clone(),
        }
    }

    fn reciprocal(&self) -> Self {
        match self.0 {
            Parts::Small(above, below) if above != i64::MIN => Self(Parts::Small(below * above.signum(), above.abs())),
            _ => Self::big(self.to_big().recip()),
        }
    }

    /// How it compares with zero.
    pub fn sign(&self) -> Ordering {
        match &self.0 {
            Parts::Small(above, _) => above.cmp(&0),
            Parts::Big(big) => big.numer().cmp(&BigInt::ZERO),
        }
    }

    pub fn is_zero(&self) -> bool {
        self.sign().is_eq()
    }

    pub fn is_integer(&self) -> bool {
        match &self.0 {
            Parts::Small(_, below) => *below == 1,
            Parts::Big(big) => big.is_integer(),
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
            Parts::Big(big) => {
                let twos = big.denom().trailing_zeros().unwrap_or(0);
                // The only power of five that can have as many bits as the rest, since log₂ 5 is 2.321928….
                let fives = ((big.denom().bits() - twos) * 1_000_000 / 2_321_928) as u32;
                (twos as u32, fives, BigInt::from(5).pow(fives) << twos == *big.denom())
            }
        };
        ends.then_some(twos.max(fives))
    }

    pub fn to_i64(&self) -> Option<i64> {
        if let Parts::Small(n, 1) = self.0 { Some(n) } else { None }
    }

    pub(super) fn denominator(&self) -> Self {
        match &self.0 {
            &Parts::Small(_, below) => below.into(),
            Parts::Big(big) => Self::big(big.denom().clone().into()),
        }
    }

    pub fn floor(&self) -> Self {
        match &self.0 {
            Parts::Small(above, below) => above.div_euclid(*below).into(),
            Parts::Big(big) => Self::big(big.floor()),
        }
    }

    pub fn ceiling(&self) -> Self {
        -&(-self).floor()
    }

    pub(super) fn abs(&self) -> Self {
        if self.sign().is_lt() { -self } else { self.clone() }
    }

    /// What an operation on it costs, in units of a [`Budget`](super::Budget).
    pub(super) fn cost(&self) -> usize {
        let Parts::Big(big) = &self.0 else { return 1 };
        let words = (big.numer().bits() + big.denom().bits()) as usize / 32;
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
        Rational::big(self.to_big() + other.to_big())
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
        Rational::big(self.to_big() * other.to_big())
    }
}

impl Neg for &Rational {
    type Output = Rational;

    fn neg(self) -> Rational {
        match self.0 {
            Parts::Small(above, below) if above != i64::MIN => Rational(Parts::Small(-above, below)),
            _ => Rational::big(-self.to_big()),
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

// `BigRational` compares and hashes by recursion, as deep as a number is long. Lowest terms make that needless.
impl PartialEq for Rational {
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Parts::Small(a, b), Parts::Small(c, d)) => (a, b) == (c, d),
            (Parts::Big(a), Parts::Big(b)) => (a.numer(), a.denom()) == (b.numer(), b.denom()),
            _ => false,
        }
    }
}

impl Eq for Rational {}

impl Hash for Rational {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match &self.0 {
            Parts::Small(above, below) => (above, below).hash(state),
            Parts::Big(number) => (number.numer(), number.denom()).hash(state),
        }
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
                let (left, right) = (self.to_big(), other.to_big());
                (left.numer() * right.denom()).cmp(&(right.numer() * left.denom()))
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
        let Some(places) = self.decimal_places() else { return self.to_big().fmt(f) };
        let digits = (&self.abs() * &Self::power(10, places as i32)).to_big().to_string();
        let digits = "0".repeat((places as usize + 1).saturating_sub(digits.len())) + &digits;
        let (whole, fraction) = digits.split_at(digits.len() - places as usize);
        let (sign, point) = (if self.sign().is_lt() { "-" } else { "" }, if places > 0 { "." } else { "" });
        write!(f, "{sign}{whole}{point}{fraction}")
    }
}
