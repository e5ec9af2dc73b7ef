//! OBO flat files and OBO Graphs JSON, translated as the OBO 1.4 specification and OWL API translate them.

mod clause;
mod graphs;
mod header;
mod json;
mod meta;
mod stanza;
mod tags;
mod term;
mod translator;

pub use graphs::read as read_graphs;

use crate::foreign::sink::Sink;
use crate::foreign::source::Source;
use clause::Clause;
use elver_model::Construct;
use elver_support::diagnostic::Error;
use translator::Translator;

#[inline(never)]
pub fn read(source: &Source, sink: &mut Sink) -> Result<(), Error> {
    let mut reader = stanza::Reader::new(source, Translator::new(sink));
    // The relations come last in a file, and say what the terms before them mean.
    for_each_stanza(
        source,
        &|title| title.is_none_or(|title| title == "[Typedef]"),
        &mut |title, clauses| match title {
            None => header::read(&mut reader, clauses),
            Some(title) => reader.survey_relation(title, clauses),
        },
    )?;
    for_each_stanza(source, &|title| title.is_some(), &mut |title, clauses| match title.unwrap_or_default() {
        title @ "[Term]" => reader.stanza(Construct::Class, title, clauses),
        title @ "[Typedef]" => reader.stanza(Construct::ObjectProperty, title, clauses),
        title @ "[Instance]" => reader.stanza(Construct::NamedIndividual, title, clauses),
        title if !title.ends_with(']') => Err(source.expected(source.offset_of(title), "a title such as `[Term]`")),
        title => {
            let what = format!("the stanza `{}`", crate::foreign::source::excerpt(title, 40));
            reader.out.sink.gap(source.span_of(title), &what, "OBO has [Term], [Typedef] and [Instance]");
            Ok(())
        }
    })?;
    reader.check_id_mappings();
    reader.finish()
}

type Visit<'a, 'v> = &'v mut dyn FnMut(Option<&'a str>, &[Clause<'a>]) -> Result<(), Error>;

/// Visits the wanted stanzas with their titles. The header has none.
fn for_each_stanza<'a>(
    source: &Source<'a>,
    wanted: &dyn Fn(Option<&str>) -> bool,
    visit: Visit<'a, '_>,
) -> Result<(), Error> {
    let (mut title, mut clauses, mut is_wanted) = (None, Vec::new(), wanted(None));
    for line in clause::lines(source.text) {
        if line.starts_with('[') {
            if is_wanted {
                visit(title, &clauses)?;
            }
            title = line.split('!').next().map(str::trim_end);
            is_wanted = wanted(title);
            clauses.clear();
        } else if is_wanted {
            clauses.push(Clause::new(source, line)?);
        }
    }
    if is_wanted { visit(title, &clauses) } else { Ok(()) }
}
