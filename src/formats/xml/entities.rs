//! Expands references to XML entities, within a budget. An external entity is never read.

use crate::diagnostic::Diagnostic;
use crate::hash::Map;
use crate::syntax::Parsed;
use std::borrow::Cow;

/// How deep entities may refer to one another.
const MAX_DEPTH: usize = 16;
/// All expansions together may take this many bytes, and so many more for each byte of the document.
const ALLOWANCE: usize = 10 << 20;
const ALLOWANCE_PER_BYTE: usize = 10;

pub struct Entities<'a> {
    /// `None` for an external one.
    values: Map<&'a str, Option<&'a str>>,
    budget: usize,
}

impl<'a> Entities<'a> {
    pub fn new(document_size: usize) -> Self {
        let budget = ALLOWANCE.saturating_add(document_size.saturating_mul(ALLOWANCE_PER_BYTE));
        Self { values: Map::default(), budget }
    }

    /// The first declaration of a name is the one that holds.
    pub fn declare(&mut self, name: &'a str, value: Option<&'a str>) {
        self.values.entry(name).or_insert(value);
    }

    pub fn expand(&mut self, text: &'a str) -> Parsed<Cow<'a, str>> {
        if !text.contains('&') {
            return Ok(text.into());
        }
        let mut expanded = String::new();
        self.append(text, 0, &mut expanded)?;
        Ok(expanded.into())
    }

    fn append(&mut self, mut text: &str, depth: usize, out: &mut String) -> Parsed<()> {
        while let Some((before, after)) = text.split_once('&') {
            out.push_str(before);
            let is_name = |name: &str| !name.is_empty() && !name.contains(char::is_whitespace);
            let Some((name, rest)) = after.split_once(';').filter(|(name, _)| is_name(name)) else {
                return Err(Diagnostic::error("syntax", "this text has an `&` that starts no entity")
                    .help("write `&amp;`")
                    .into());
            };
            match character(name) {
                Some(c) => out.push(c),
                None => {
                    let value = self.spend(name, depth)?;
                    self.append(value, depth + 1, out)?;
                }
            }
            text = rest;
        }
        out.push_str(text);
        Ok(())
    }

    fn spend(&mut self, name: &str, depth: usize) -> Parsed<&'a str> {
        let refuse = |code, why: &str| Box::new(Diagnostic::error(code, format!("the XML entity `&{name};` {why}")));
        let value = self.values.get(name).ok_or_else(|| refuse("syntax", "is not declared"))?;
        let value = value.ok_or_else(|| refuse("external-entity", "names another file, and Elver fetches nothing"))?;
        if value.contains('<') {
            return Err(refuse("syntax", "holds markup, and Elver expands only entities that hold text"));
        }
        if depth == MAX_DEPTH {
            return Err(refuse(
                "too-large",
                &format!("refers to itself, or passes the limit of {MAX_DEPTH} entities within one another"),
            ));
        }
        let left = self.budget.checked_sub(value.len());
        self.budget = left.ok_or_else(|| {
            refuse(
                "too-large",
                "passes the limit on entity expansion, which is 10 MiB and ten times the size of the document",
            )
        })?;
        Ok(value)
    }
}

fn character(name: &str) -> Option<char> {
    match name {
        "amp" => Some('&'),
        "lt" => Some('<'),
        "gt" => Some('>'),
        "quot" => Some('"'),
        "apos" => Some('\''),
        _ => {
            let number = name.strip_prefix('#')?;
            let (digits, radix) = number.strip_prefix('x').map_or((number, 10), |digits| (digits, 16));
            char::from_u32(u32::from_str_radix(digits, radix).ok()?)
        }
    }
}
