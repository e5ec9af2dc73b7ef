//! Documents, questions and edits: each is parsed, its kinds are inferred, and its terms are built.

use super::build::Builder;
use super::kinds::Kinds;
use super::lookup::{look_up_kinds, resolve_labels};
use super::measures::Measures;
use super::parser::{Dialect, Parser};
use super::token::Kind;
use super::tree::{NodeId, Shape, Tree};
use super::words::{Form, Keyword};
use super::{doubts, lexer, slips};
use crate::common::cursor::{Cursor, Place, located};
use crate::common::{DocumentReader, Names, Parsed, ReadOptions, Resolver};
use crate::functional;
use elver_model::{Construct, Ontology, Sort, Term};
use elver_support::diagnostic::{Diagnostic, Error};

/// Parses a text into the tree, and returns what its prefixes and node ids stand for.
fn parse(
    tree: &mut Tree,
    ontology: &mut Ontology,
    text: &str,
    options: &ReadOptions,
    mut resolver: Option<&mut (dyn Resolver + '_)>,
) -> Parsed<Names> {
    let mut state = functional::State::new(options);
    let (mut cursor, mut tokens) = (Cursor::new(text, Place::START), Vec::new());
    lexer::skip_blanks(&mut cursor);
    while !cursor.at_end() {
        if state.read_item(&mut cursor, ontology, resolver.as_deref_mut())? {
            lexer::skip_blanks(&mut cursor);
            continue;
        }
        let indent = cursor.place().1;
        lexer::logical_line(&mut cursor, ontology, indent, &mut tokens)?;
        let dialect = if resolver.is_some() { Dialect::Question } else { Dialect::Document };
        Parser::new(&tokens, tree, state.names(), ontology, dialect).statements()?;
    }
    state.finish(cursor, ontology)
}

pub fn read_axioms(ontology: &mut Ontology, text: &str, resolver: &mut dyn Resolver) -> Parsed<()> {
    let mut tree = Tree::default();
    let mut names = parse(&mut tree, ontology, text, &ReadOptions::default(), Some(resolver))?;
    look_up_kinds(&mut tree, ontology, Some(resolver));
    let (inference, names, dialect) = (&doubts::infer(&mut tree), &mut names, Dialect::Question);
    let (resolver, measures) = (Some(resolver), &mut Measures::default());
    let mut builder = Builder { tree: &tree, inference, names, ontology, resolver, dialect, depth: 0, measures };
    builder.learn_units();
    (0..tree.statements.len()).try_for_each(|index| builder.statement(index))
}

pub fn read_class(ontology: &mut Ontology, text: &str, resolver: &mut dyn Resolver) -> Parsed<Term> {
    let (mut tree, mut names) = (Tree::default(), Names::new(&ReadOptions::default()));
    let (mut cursor, mut tokens) = (Cursor::new(text, Place::START), Vec::new());
    lexer::skip_blanks(&mut cursor);
    if cursor.at_end() {
        let error = Diagnostic::error("syntax", "expected a class expression, but the text is empty");
        return Err(located(ontology, Place::START.to(Place::START), error));
    }
    lexer::logical_line(&mut cursor, ontology, 0, &mut tokens)?;
    let mut parser = Parser::new(&tokens, &mut tree, &mut names, ontology, Dialect::Question);
    let class = parser.expression()?;
    if parser.peek().kind != Kind::End {
        let mut error = parser.expected_after_operand("the end of the class expression");
        if parser.peek().keyword.is_some_and(Keyword::is_relation) {
            error.help = Some("this is an axiom, and a class is wanted".to_owned());
        }
        return Err(error);
    }
    Ok(parser.build(&[(class, Sort::Class)], Some(resolver))?[0])
}

impl Parser<'_> {
    /// The terms for the nodes, by what they and the ontology show of their names.
    pub fn build(mut self, nodes: &[(NodeId, Sort)], mut resolver: Option<&mut dyn Resolver>) -> Parsed<Vec<Term>> {
        if let [(class, Sort::Class)] = *nodes {
            self.state(Form(Construct::SubClassOf, Kinds::CLASS), &[class], self.tree.node(class).span);
        }
        let Parser { tree, names, ontology, dialect, .. } = self;
        look_up_kinds(tree, ontology, resolver.as_deref_mut());
        let (inference, measures) = (&doubts::infer(tree), &mut Measures::default());
        let mut builder = Builder { tree, inference, names, ontology, resolver, dialect, depth: 0, measures };
        builder.learn_units();
        nodes.iter().map(|&(node, sort)| builder.term(node, sort)).collect()
    }
}

/// A document that has been parsed.
struct Waiting {
    name: Option<String>,
    names: Names,
    /// How many nodes and statements the tree had at its end.
    nodes: usize,
    end: usize,
}

pub struct ReadableReader {
    options: ReadOptions,
    text: String,
    tree: Tree,
    documents: Vec<Waiting>,
}

impl ReadableReader {
    pub fn new(options: &ReadOptions) -> Self {
        Self { options: options.clone(), text: String::new(), tree: Tree::default(), documents: Vec::new() }
    }
}

impl DocumentReader for ReadableReader {
    fn feed(&mut self, _: &mut Ontology, text: &str) -> Result<(), Error> {
        self.text.push_str(text);
        Ok(())
    }

    fn end(&mut self, ontology: &mut Ontology) -> Result<(), Error> {
        let names = parse(&mut self.tree, ontology, &std::mem::take(&mut self.text), &self.options, None)?;
        self.documents.push(Waiting {
            name: ontology.current_document().name.clone(),
            names,
            nodes: self.tree.nodes.len(),
            end: self.tree.statements.len(),
        });
        Ok(())
    }

    fn finish(&mut self, ontology: &mut Ontology) -> Result<(), Error> {
        let mut tree = std::mem::take(&mut self.tree);
        if let Err((label, error)) = resolve_labels(&mut tree, ontology) {
            let node = tree.nodes.iter().position(|node| node.shape == Shape::Name(label)).unwrap_or(0);
            ontology
                .begin_document(self.documents.drain(..).find(|document| node < document.nodes).and_then(|d| d.name));
            return Err(located(ontology, tree.nodes[node].span, *error).into());
        }
        look_up_kinds(&mut tree, ontology, None);
        let inference = &doubts::infer(&mut tree);
        let (mut start, mut first_node, mut slips) = (0, 0, slips::find(&tree, inference));
        let measures = &mut Measures::default();
        for (index, Waiting { name, mut names, nodes, end }) in self.documents.drain(..).enumerate() {
            ontology.begin_document(name);
            let (names, dialect) = (&mut names, Dialect::Document);
            let mut builder =
                Builder { tree: &tree, inference, names, ontology, resolver: None, dialect, depth: 0, measures };
            if index == 0 {
                builder.learn_units();
            }
            (start..end).try_for_each(|index| builder.statement(index))?;
            for node in &tree.nodes[first_node..nodes] {
                if let Shape::Name(id) = node.shape
                    && let Some(warning) = slips[id.0 as usize].take()
                {
                    crate::common::checks::remark(ontology, node.span, *warning);
                }
            }
            (start, first_node) = (end, nodes);
        }
        Ok(())
    }
}
