//! What follows a constraint's colon.

use super::parser::{Joint, Parser};
use super::scanner::{Read, undefined};
use super::tree::{At, Attribute, Cardinality, Operand, Refinement};
use elver_support::diagnostic::Diagnostic;

fn joined(joint: Joint, mut parts: Vec<Refinement>) -> Refinement {
    match joint {
        _ if parts.len() == 1 => parts.remove(0),
        Joint::And => Refinement::All(parts),
        _ => Refinement::Any(parts),
    }
}

fn has_group(refinement: &Refinement) -> bool {
    match refinement {
        Refinement::All(parts) | Refinement::Any(parts) => parts.iter().any(has_group),
        Refinement::Group(..) => true,
        Refinement::Attribute(_) => false,
    }
}

/// The grammar joins attributes into sets, and sets with groups. So AND and OR may be mixed without brackets where
/// just one of them stands beside a group; otherwise the text has two readings or none.
fn in_runs(parts: Vec<Refinement>, joints: &[(Joint, At)]) -> Read<Refinement> {
    let first = joints.first().map_or(Joint::And, |it| it.0);
    let Some(&(second, at)) = joints.iter().find(|it| it.0 != first) else { return Ok(joined(first, parts)) };
    let is_outer =
        |joint| joints.iter().zip(parts.windows(2)).any(|(it, pair)| it.0 == joint && pair.iter().any(has_group));
    let (outer, inner) = match (is_outer(first), is_outer(second)) {
        (true, false) => (first, second),
        (false, true) => (second, first),
        _ => {
            let error = Diagnostic::error("syntax", "AND and OR are mixed here, which can be read in two ways");
            return Err(at.locate(error.help("put the attributes that belong together in brackets")));
        }
    };
    let (mut runs, mut run) = (Vec::new(), Vec::new());
    for (part, after) in parts.into_iter().zip(joints.iter().map(|it| it.0).chain([outer])) {
        run.push(part);
        if after == outer {
            runs.push(joined(inner, std::mem::take(&mut run)));
        }
    }
    Ok(joined(outer, runs))
}

impl Parser<'_> {
    pub(super) fn refinement(&mut self, in_group: bool) -> Read<Refinement> {
        let (mut parts, mut joints) = (Vec::new(), Vec::new());
        loop {
            parts.push(self.nested(|parser| parser.sub_refinement(in_group))?);
            let before = self.scanner;
            match self.joint().filter(|joint| joint.0 != Joint::Minus) {
                Some(joint) => joints.push(joint),
                None => {
                    self.scanner = before;
                    return in_runs(parts, &joints);
                }
            }
        }
    }

    fn sub_refinement(&mut self, in_group: bool) -> Read<Refinement> {
        if self.scanner.rest().starts_with('(') && !self.scanner.is_at_bracketed_name() {
            self.scanner.take(1);
            let inner = self.refinement(in_group)?;
            return if self.scanner.eat(")") { Ok(inner) } else { Err(self.unfinished("`)`")) };
        }
        let start = self.scanner.place();
        let cardinality = if self.scanner.eat("[") { self.cardinality()? } else { Cardinality::SOME };
        if cardinality.min > cardinality.max {
            let error = Diagnostic::error("syntax", "this minimum is greater than its maximum").help("swap the two");
            return Err(self.scanner.since(start).locate(error));
        }
        if !in_group && self.scanner.eat("{") {
            let inner = self.refinement(true)?;
            self.scanner.expect("}", "`,`, AND, OR or `}`")?;
            return Ok(Refinement::Group(cardinality, inner.into(), self.scanner.since(start)));
        }
        let is_reversed = self.scanner.prefix("R") || self.scanner.prefix("reverseOf");
        let name = self.sub_constraint()?;
        let (comparison, value) = self.compared(false)?;
        let at = self.scanner.since(start);
        match value {
            _ if is_reversed && in_group => Err(undefined(at, "`R` inside braces", "move it out of the braces")),
            Operand::Number(_) | Operand::Patterns(_) | Operand::Flag(_) if is_reversed => {
                Err(undefined(at, "`R` with a concrete value", "only a concept has attributes; leave `R` out"))
            }
            _ => Ok(Refinement::Attribute(Attribute { cardinality, is_reversed, name, comparison, value, at }.into())),
        }
    }

    /// After the opening bracket.
    fn cardinality(&mut self) -> Read<Cardinality> {
        let scanner = &mut self.scanner;
        let help = Some("a cardinality looks like `[0..1]`, `[2..*]` or `[1 to many]`");
        let mut ends = [u32::MAX; 2];
        for (end, is_max) in ends.iter_mut().zip([false, true]) {
            if is_max && !scanner.eat("..") && !scanner.keyword("to") {
                return Err(scanner.expected("`..`", help));
            }
            match scanner.digits().len() {
                0 if is_max && (scanner.eat("*") || scanner.keyword("many")) => {}
                0 => return Err(scanner.expected("a whole number", help)),
                length => *end = scanner.take(length).parse().unwrap_or(u32::MAX),
            }
        }
        scanner.expect("]", "`]`").map(|()| Cardinality { min: ends[0], max: ends[1] })
    }
}
