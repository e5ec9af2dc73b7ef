//! The Unified Code for Units of Measure: what a code means, as an exact multiple of base units.
//!
//! The two tables have the codes and definitions of `ucum-essence.xml`, version 2.2. A line of `prefixes.txt` is a code and
//! its factor. One of `atoms.txt` is a code, `M` if it takes a prefix or else `N`, and the number and the unit that define it.
//! An atom without those is a dimension of its own: one of the seven base units, a unit on a scale such as `Cel`, or an
//! arbitrary one such as `[iU]`. So the last two kinds convert to nothing else.

use crate::values::Rational;

const PREFIXES: &str = include_str!("prefixes.txt");
const ATOMS: &str = include_str!("atoms.txt");
const BASE_UNITS: [&str; 7] = ["m", "s", "g", "rad", "K", "C", "cd"];

/// These bound the size of a factor, and the nesting of brackets.
pub(super) const MOST_BYTES: usize = 200;
const MOST_EXPONENT: u32 = 30;

/// Units are equal if they mean the same, as `mL` and `cm3` do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unit {
    factor: Rational,
    /// In order, and none with the exponent zero.
    dimensions: Vec<(&'static str, i32)>,
}

fn row(table: &'static str, code: &str) -> Option<&'static str> {
    table.lines().find(|line| line.strip_prefix(code).is_some_and(|rest| rest.starts_with(' ')))
}

fn atom(code: &str, needs_metric: bool) -> Option<Unit> {
    let mut fields = row(ATOMS, code)?.split(' ');
    let (code, is_metric) = (fields.next()?, fields.next()? == "M");
    (is_metric || !needs_metric).then_some(())?;
    let Some((number, unit)) = fields.next().zip(fields.next()) else {
        return Some(Unit { factor: Rational::ONE, dimensions: vec![(code, 1)] });
    };
    Some(Unit::parse(unit)?.scaled(&Rational::parse(number).ok()?))
}

/// An atom, with a prefix if it is none by itself.
fn simple(code: &str) -> Option<Unit> {
    atom(code, false).or_else(|| {
        PREFIXES.lines().filter_map(|line| line.split_once(' ')).find_map(|(prefix, factor)| {
            Some(atom(code.strip_prefix(prefix)?, true)?.scaled(&Rational::parse(factor).ok()?))
        })
    })
}

/// Takes components that `.` and `/` join, from the left.
fn term(rest: &mut &str) -> Option<Unit> {
    let mut unit = if rest.starts_with('/') { Unit::ONE } else { component(rest)? };
    while let Some(after) = rest.strip_prefix(['.', '/']) {
        let exponent = if rest.starts_with('/') { -1 } else { 1 };
        *rest = after;
        unit = unit.times(&component(rest)?, exponent);
    }
    Some(unit)
}

fn component(rest: &mut &str) -> Option<Unit> {
    let mut in_brackets = false;
    let length = rest.find(|c| {
        in_brackets = c == '[' || in_brackets && c != ']';
        !in_brackets && "./(){".contains(c)
    });
    let (symbol, after) = rest.split_at(length.unwrap_or(rest.len()));
    *rest = after;
    let code = symbol.trim_end_matches(|c: char| c.is_ascii_digit());
    let unit = if let Some(inner) = rest.strip_prefix('(').filter(|_| symbol.is_empty()) {
        *rest = inner;
        let unit = term(rest)?;
        *rest = rest.strip_prefix(')')?;
        unit
    } else if symbol.is_empty() {
        rest.starts_with('{').then_some(Unit::ONE)?
    } else if code.is_empty() {
        Unit::ONE.scaled(&Rational::parse(symbol).ok().filter(|number| !number.is_zero())?)
    } else if code == symbol {
        simple(code)?
    } else {
        let code = code.strip_suffix(['+', '-']).unwrap_or(code);
        let exponent = symbol[code.len()..].parse::<i32>().ok().filter(|it| it.unsigned_abs() <= MOST_EXPONENT)?;
        Unit::ONE.times(&simple(code)?, exponent)
    };
    // An annotation has no meaning.
    if let Some(annotation) = rest.strip_prefix('{') {
        *rest = annotation.split_once('}').filter(|(text, _)| !text.contains('{'))?.1;
    }
    Some(unit)
}

impl Unit {
    pub const ONE: Self = Self { factor: Rational::ONE, dimensions: Vec::new() };

    /// Of a code in UCUM's case-sensitive form.
    pub fn parse(mut code: &str) -> Option<Self> {
        (code.len() <= MOST_BYTES && code.bytes().all(|byte| byte.is_ascii_graphic())).then_some(())?;
        term(&mut code).filter(|_| code.is_empty())
    }

    fn scaled(self, factor: &Rational) -> Self {
        Self { factor: &self.factor * factor, ..self }
    }

    /// This unit times a power of another.
    pub fn times(mut self, other: &Self, exponent: i32) -> Self {
        for _ in 0..exponent.unsigned_abs() {
            self.factor = if exponent > 0 { &self.factor * &other.factor } else { &self.factor / &other.factor };
        }
        for &(base, power) in &other.dimensions {
            match self.dimensions.binary_search_by_key(&base, |dimension| dimension.0) {
                Ok(at) => self.dimensions[at].1 += power * exponent,
                Err(at) => self.dimensions.insert(at, (base, power * exponent)),
            }
        }
        self.dimensions.retain(|dimension| dimension.1 != 0);
        self
    }

    /// How many of `other` make one of this, if they measure the same thing.
    pub fn in_terms_of(&self, other: &Self) -> Option<Rational> {
        (self.dimensions == other.dimensions).then(|| &self.factor / &other.factor)
    }

    /// A unit on a scale, or an arbitrary one, that stands in the way of converting between the two.
    pub(super) fn obstacle(&self, other: &Self) -> Option<&'static str> {
        let quotient = self.clone().times(other, -1);
        quotient.dimensions.into_iter().map(|dimension| dimension.0).find(|base| !BASE_UNITS.contains(base))
    }

    /// What it measures, where that has an everyday name.
    pub(super) fn quantity(&self) -> Option<&'static str> {
        Some(match self.dimensions[..] {
            [] => "a plain number",
            [("g", 1)] => "a mass",
            [("s", 1)] => "a time",
            [("m", 1)] => "a length",
            [("m", 2)] => "an area",
            [("m", 3)] => "a volume",
            [("g", 1), ("m", -3)] => "a mass for each volume",
            _ => return None,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ratio(from: &str, to: &str) -> Option<String> {
        Some(Unit::parse(from)?.in_terms_of(&Unit::parse(to)?)?.to_string())
    }

    #[test]
    fn every_atom_of_the_table_has_a_meaning() {
        let codes: Vec<&str> = ATOMS.lines().filter_map(|line| line.split(' ').next()).collect();
        assert_eq!(codes.len(), 312);
        codes.iter().for_each(|code| assert!(Unit::parse(code).is_some(), "{code}"));
    }

    #[test]
    fn conversions_are_exact() {
        let cases = [
            ("[lb_av]", "kg", "0.45359237"),
            ("mg/kg/d", "ug/(kg.min)", "25/36"),
            ("mo", "a", "1/12"),
            ("[ft_us]", "m", "1200/3937"),
            ("10*9/L", "/uL", "1000"),
            ("mg{total}", "g", "0.001"),
            ("{tablet}", "%", "100"),
            ("cm3", "mL", "1"),
            ("mg/m2", "g.m-2", "0.001"),
            ("mm[Hg]", "Pa", "133.322"),
            ("k[IU]/L", "[iU]/mL", "1"),
            ("dam", "m", "10"),
        ];
        cases.iter().for_each(|&(from, to, factor)| assert_eq!(ratio(from, to).as_deref(), Some(factor), "{from}"));
    }

    #[test]
    fn scales_and_arbitrary_units_convert_to_nothing_else() {
        for (from, to) in [("Cel", "K"), ("[degF]", "Cel"), ("[pH]", "mol/L"), ("[iU]", "1"), ("[iU]", "[CFU]")] {
            assert!(Unit::parse(from).zip(Unit::parse(to)).is_some_and(|(a, b)| a.in_terms_of(&b).is_none()), "{from}");
        }
    }

    #[test]
    fn what_is_no_code_is_refused() {
        for code in
            ["", "mcg", "KG", "k[lb_av]", "mg/", "(mg", "mg)", "m g", "0", "m999", "g{a", "m-", "kg2.", "µg", "mg//kg"]
        {
            assert_eq!(Unit::parse(code), None, "{code}");
        }
    }
}
