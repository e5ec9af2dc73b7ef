//! From a literal's lexical form to its value, or to the reason why it has none.

use super::duration::Duration;
use super::rational::{all_digits, unsigned};
use super::strings::{is_language, string};
use super::value::Lane;
use super::{Datatype, LiteralError, Rational, Value, datetime};
use base64::prelude::{BASE64_STANDARD, Engine};

fn require(holds: bool, cause: &str) -> Result<(), LiteralError> {
    if holds { Ok(()) } else { Err(LiteralError::malformed(cause)) }
}

fn is_space(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\n' | '\r')
}

impl Value {
    /// The value of a literal. Where it has a language tag, the datatype is ignored.
    pub fn parse(lexical: &str, datatype_iri: &str, language: Option<&str>) -> Result<Value, LiteralError> {
        if let Some(tag) = language {
            return tagged(lexical, tag).map_err(|error| error.about(tag, "language tag"));
        }
        let Some(datatype) = Datatype::find(datatype_iri) else {
            // OWL 2 does not say what these datatypes' literals look like, so one that cannot be read is no error.
            let value = Datatype::find_beyond_the_map(datatype_iri).and_then(|it| temporal(lexical, it.lanes));
            return value.ok_or(LiteralError::UnknownDatatype);
        };
        typed(lexical, datatype).map_err(|error| error.about(lexical, datatype.name))
    }
}

/// A date, a time or a duration, of the datatype with these first and last lanes.
fn temporal(lexical: &str, (first, last): (Lane, Lane)) -> Option<Value> {
    let text = lexical.trim_matches(is_space);
    match last {
        Lane::Time => Some(timed(first, datetime::parse_time(text)?)),
        Lane::Months | Lane::Seconds | Lane::Forward => Duration::parse(text, last).map(|duration| duration.value()),
        _ => {
            let calendar = last.calendar()?;
            let (index, zone) = calendar.parse(text)?;
            Some(Value::keyed(if zone.is_some() { first } else { last }, calendar.key(index, zone).into()))
        }
    }
}

/// The value at an instant, in a lane of zoned values or the next.
fn timed(zoned: Lane, (instant, zone): (Rational, Option<u16>)) -> Value {
    Value::near(if zone.is_some() { zoned } else { zoned.next() }, instant, zone.unwrap_or(0))
}

fn typed(lexical: &str, datatype: &Datatype) -> Result<Value, LiteralError> {
    // XML Schema ignores the space around anything but a string.
    let text = lexical.trim_matches(is_space);
    let lane = datatype.lanes.1;
    if let Some(format) = lane.format() {
        return Ok(Value::keyed(lane, format.parse(text)?.into()));
    }
    match lane {
        Lane::Integer | Lane::Decimal | Lane::Fraction => number(text, datatype),
        Lane::Irrational | Lane::Other => Err(LiteralError::malformed("that datatype has no literals of its own")
            .help("use a narrower one, such as xsd:decimal, owl:rational or xsd:string")),
        Lane::Boolean => {
            require(matches!(text, "true" | "false" | "1" | "0"), "it is not true, false, 1 or 0")?;
            Ok(Value::keyed(lane, i64::from(matches!(text, "true" | "1")).into()))
        }
        Lane::Zoned | Lane::Local => {
            let value = timed(Lane::Zoned, datetime::parse(text)?);
            require(value.0.lane <= lane, "it has no time zone").map_err(|error| error.help("add one, such as Z"))?;
            Ok(value)
        }
        Lane::Hex => {
            require(
                text.len().is_multiple_of(2) && text.bytes().all(|b| b.is_ascii_hexdigit()),
                "it is not pairs of hexadecimal digits",
            )?;
            Ok(Value::text(lane, &text.to_ascii_uppercase()))
        }
        Lane::Base64 => {
            // The decoder takes only one spelling of each value, so the text can stand for the bytes.
            let text = text.replace(is_space, "");
            require(BASE64_STANDARD.decode(&text).is_ok(), "it is not whole groups of four Base64 digits")?;
            Ok(Value::text(lane, &text))
        }
        Lane::Uri => Ok(Value::text(lane, text)),
        Lane::Xml => Ok(Value::text(lane, &super::markup::canonical(lexical).ok_or(LiteralError::UnknownDatatype)?)),
        Lane::Tagged => match lexical.rsplit_once('@') {
            Some((text, tag)) => tagged(text, tag),
            None => {
                Err(LiteralError::malformed("it has no @").help("end it with @ and a language tag, or with @ alone"))
            }
        },
        _ => {
            let value = string(lexical);
            require(value.0.lane <= lane, string_rule(lane)).map_err(|error| error.help("use xsd:string"))?;
            Ok(value)
        }
    }
}

fn number(text: &str, datatype: &Datatype) -> Result<Value, LiteralError> {
    let value = Value::from(Rational::parse(text)?);
    let refuse = |cause, help| Err(LiteralError::malformed(cause).help(help));
    match (datatype.lanes.1, text.bytes().any(|byte| byte == b'/')) {
        (Lane::Fraction, true) => Ok(value),
        (Lane::Fraction, false) => refuse("it is not a fraction", "write it like 5/2, or use xsd:decimal"),
        (_, true) => refuse("it is a fraction", "use owl:rational"),
        _ if text.bytes().any(|byte| matches!(byte, b'e' | b'E')) => {
            refuse("it has an exponent", "write all its digits, or use xsd:double")
        }
        (Lane::Integer, _) if !all_digits(unsigned(text)) => refuse("it has a decimal point", "use xsd:decimal"),
        _ if datatype.is_limited() && !datatype.values().contains(&value) => {
            refuse(&format!("it is out of the range {}", datatype.values()), "use xsd:integer")
        }
        _ => Ok(value),
    }
}

fn tagged(text: &str, tag: &str) -> Result<Value, LiteralError> {
    if tag.is_empty() {
        return Ok(string(text));
    }
    require(is_language(tag), string_rule(Lane::Language))?;
    Ok(Value::text(Lane::Tagged, &[text, "@", &tag.to_ascii_lowercase()].concat()))
}

fn string_rule(lane: Lane) -> &'static str {
    match lane {
        Lane::Language => "a language tag is groups of one to eight letters or digits, as in en or de-CH",
        Lane::NcName => "it is not an XML name without a colon",
        Lane::Name => "it is not an XML name",
        Lane::NmToken => "it is not made of the characters of XML names",
        Lane::Token => "it has a tab, a line break, or a space that is not between two words",
        _ => "it has a tab or a line break",
    }
}
