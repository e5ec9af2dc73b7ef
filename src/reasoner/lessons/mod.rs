//! The lessons that take a question, which only the full build has.

mod tableau;
#[cfg(test)]
mod tests;

pub(crate) use tableau::tableau;

use super::Options;
use super::textbook::{Lesson, lesson};
use crate::classified::{Lookups, Namer};
use crate::textbook::tableau::Asked;
use elver_io::load;
use elver_model::Ontology;
use elver_support::diagnostic::{Diagnostic, Error};

/// An axiom, a class, or nothing. Names are read as in any question to a reasoner, and nothing is classified.
fn read_question(ontology: &mut Ontology, text: &str, options: &Options) -> Result<Asked, Error> {
    let mut lookups = Lookups::new(options.prefixes.clone(), options.allow_unknown_names);
    ontology.settle();
    lookups.catch_up(ontology);
    let mut namer = Namer::new(&lookups);
    let as_class = match load::read_class(ontology, text, &mut namer) {
        Ok(class) => return Ok(Asked::Satisfiability(class)),
        Err(error) => error,
    };
    match load::read_axioms(ontology, text, &mut namer, false).as_deref() {
        Ok([]) => Ok(Asked::Consistency),
        Ok(&[axiom]) => Ok(Asked::Entailment(axiom)),
        Ok(_) => Err(Diagnostic::error("several-axioms", "the question has several axioms; ask one at a time").into()),
        // A text that has the shape of a class is at fault as a class.
        Err(error) if error.code() == "syntax" && as_class.code() != "syntax" => Err(as_class),
        Err(error) => Err(error.clone()),
    }
}

/// The completion rules, as far as they must go to answer the question.
pub(crate) fn derivation(ontology: &mut Ontology, question: &str, options: &Options) -> Result<Lesson, Error> {
    if let Asked::Entailment(axiom) = read_question(ontology, question, options)? {
        let lesson = lesson(ontology, true, Some(axiom))?;
        if lesson.goal.is_some() {
            return Ok(lesson);
        }
    }
    let error = Diagnostic::error("outside-textbook", "the EL rules cannot be asked this");
    Err(error.help("they answer `C SubClassOf D`, where both sides are made with `and` and `some`").into())
}
