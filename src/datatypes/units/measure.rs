//! Units as people write them, and what to tell those who get one wrong.

use super::ucum::{MOST_BYTES, Unit};
use crate::values::{Rational, Value};
use elver_support::diagnostic::Diagnostic;

/// FHIRPath's words for durations, which may also be plural.
const WORDS: &str = "year a,month mo,week wk,day d,hour h,minute min,second s,millisecond ms";
/// What is often written for a code, in lower case and singular.
const SLIPS: &str = "mcg ug,microgram ug,milligram mg,gram g,gm g,kilogram kg,lb [lb_av],pound [lb_av],oz [oz_av],cc mL,\
                     ml mL,litre L,liter L,iu [iU],unit [iU],hr h,sec s,yr a,y a,mmhg mm[Hg],°c Cel,°f [degF],inch [in_i],\
                     mg mg,kg kg,meq meq,mmol mmol,tablet {tablet},dose {dose}";

fn look_up(table: &'static str, word: &str) -> Option<&'static str> {
    let is_meant = |own: &str| own == word || word.strip_suffix('s') == Some(own);
    table.split(',').filter_map(|row| row.split_once(' ')).find(|row| is_meant(row.0)).map(|row| row.1)
}

/// The text with a code for each of its parts that the table has.
fn respelt(text: &str, table: &'static str, key: fn(&str) -> String) -> String {
    text.split('/').map(|part| look_up(table, &key(part)).unwrap_or(part)).collect::<Vec<_>>().join("/")
}

fn plainly(text: &str) -> String {
    let text = text.replace(['µ', 'μ'], "u").replace('²', "2").replace('³', "3").replace("m^", "m");
    respelt(&text, WORDS, str::to_owned)
}

/// `mg/5mL` as `mg/(5.mL)`.
fn with_amounts(code: &str) -> String {
    let part = |(at, part): (usize, &str)| match part.trim_start_matches(|c: char| c.is_ascii_digit()) {
        unit if at > 0 && unit.len() < part.len() && unit.starts_with(|c: char| c.is_ascii_alphabetic()) => {
            format!("({}.{})", &part[..part.len() - unit.len()], plainly(unit))
        }
        _ => part.to_owned(),
    };
    code.split('/').enumerate().map(part).collect::<Vec<_>>().join("/")
}

/// The part of a code that is valid, and far more often a slip for a thousandth.
fn mega(code: &str) -> Option<&str> {
    let mut parts = code.split('/').map(|part| part.trim_start_matches(|c: char| c.is_ascii_digit()));
    parts.find(|part| matches!(*part, "Mg" | "MG" | "Ml" | "ML" | "Mmol" | "Meq"))
}

/// A unit, with its UCUM code.
#[derive(Clone, Debug)]
pub struct Measure {
    pub code: String,
    pub unit: Unit,
}

impl Measure {
    /// The unit of a plain number.
    pub fn one() -> Self {
        Self { code: "1".to_owned(), unit: Unit::ONE }
    }

    /// Reads a code, in which a micro sign, a raised power, FHIRPath's words and the `5mL` of `mg/5mL` are taken for what they
    /// mean. The error has no position yet.
    pub fn read(text: &str) -> Result<Self, Box<Diagnostic>> {
        let parsed = |code: String| Some(Self { unit: Unit::parse(&code)?, code });
        if let Some(measure) = parsed(plainly(text)).or_else(|| parsed(with_amounts(&plainly(text)))) {
            return Ok(measure);
        }
        let help = match Self::meant(text) {
            Some(meant) => format!("did you mean `{}`?", spelt(&meant)),
            None => "units are UCUM codes, in which letter case matters: mg, mL, h, 'mg/kg', '[lb_av]'".to_owned(),
        };
        let shown: String = text.chars().take(40).collect();
        Err(Diagnostic::error("unknown-unit", format!("`{shown}` is not a unit")).help(help).into())
    }

    /// The code for which a text is a common slip, or the text if it is a code.
    pub fn meant(text: &str) -> Option<String> {
        Some(with_amounts(&respelt(&plainly(text), SLIPS, str::to_lowercase)))
            .filter(|code| Unit::parse(code).is_some())
    }

    /// [`Self::read`], for a unit without quotes. It refuses a capital that makes a dose a billion times too large.
    pub fn read_bare(text: &str) -> Result<Self, Box<Diagnostic>> {
        let Some(part) = mega(text) else { return Self::read(text) };
        let meant = respelt(part, SLIPS, str::to_lowercase);
        let message =
            format!("in `{part}` the capital M stands for a million, and in `{meant}` the small one for a thousandth");
        let help = format!("write {meant}; if you do mean {part}, put the unit in 'single quotes'");
        Err(Diagnostic::error("ambiguous-unit", message).help(help).into())
    }

    /// This times another, or with `divides` over it. `None` where its code would be too long to read.
    pub fn times(&self, other: &Self, divides: bool) -> Option<Self> {
        let code = Some(joined(&self.code, &other.code, divides)).filter(|code| code.len() <= MOST_BYTES)?;
        Some(Self { code, unit: self.unit.clone().times(&other.unit, if divides { -1 } else { 1 }) })
    }

    /// What a number in this unit is multiplied by to be in the other. The error has no position yet.
    pub fn factor_to(&self, other: &Self) -> Result<Rational, Box<Diagnostic>> {
        self.unit.in_terms_of(&other.unit).ok_or_else(|| {
            let named = |it: &Self| match it.unit.quantity() {
                Some(quantity) if it.code == "1" => quantity.to_owned(),
                Some(quantity) => format!("{} ({quantity})", it.code),
                None => it.code.clone(),
            };
            let reason = match self.unit.obstacle(&other.unit) {
                Some(code) => format!("no plain factor leads to or from {code}"),
                None => "they measure different things".to_owned(),
            };
            let message = format!("{} cannot be converted to {}: {reason}", named(self), named(other));
            Diagnostic::error("unit-mismatch", message).into()
        })
    }
}

/// The code of a product or a quotient of two units.
pub fn joined(a: &str, b: &str, divides: bool) -> String {
    let (open, close) =
        if b.contains(['.', '/']) { (if b.starts_with('/') { "(1" } else { "(" }, ")") } else { ("", "") };
    match (a, b, divides) {
        (_, "1", _) => a.to_owned(),
        ("1", _, false) => b.to_owned(),
        _ => [a, if divides { "/" } else { "." }, open, b, close].concat(),
    }
}

/// A code as the readable syntax writes it: bare if it is one word, and otherwise in quotes.
pub fn spelt(code: &str) -> String {
    if code.bytes().all(|byte| byte.is_ascii_alphabetic()) && mega(code).is_none() {
        code.to_owned()
    } else {
        quoted(code)
    }
}

pub fn quoted(code: &str) -> String {
    format!("'{}'", code.replace('\\', "\\\\").replace('\'', "\\'"))
}

pub fn with_unit(number: &str, code: Option<&str>) -> String {
    code.map_or_else(|| number.to_owned(), |code| [number, " ", &spelt(code)].concat())
}

/// In the readable syntax. Only an exact number has the unit.
pub fn show_value(value: &Value, code: Option<&str>) -> String {
    with_unit(&value.to_string(), code.filter(|_| value.as_number().is_some()))
}
