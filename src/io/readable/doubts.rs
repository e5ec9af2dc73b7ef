//! Lines that could mean two things, settled by what the other lines say of their names.
//!
//! `Ref(knows)` may make a property reflexive or name a referee, and `Dog SameAs Cat` may be about individuals or a
//! slip for `EquivalentTo`. Where the other lines do not tell, the user is told.

use super::inference::Inference;
use super::kinds::Kinds;
use super::tree::{Doubt, NodeId, Shape, Statement, Tree};
use super::words::{self, DIFFERENT, Form, PROPERTY, RULE, SAME};
use crate::common::cursor::excerpt;
use elver_model::Construct::{BuiltInAtom, ClassAtom, DisjointClasses, ObjectPropertyAtom};
use elver_model::Term;
use elver_support::diagnostic::Diagnostic;
use elver_support::hash::Set;
use std::cell::OnceCell;

/// The words that people put between two names for a keyword, in lower case and without `_` or `-`. `v` and `w` are
/// what ⊑ and ⊒ become when they are copied from a PDF. One with a `*` may be any part of the word.
static STAND_INS: &[(&str, &str)] = &[
    ("DisjointWith", "*disjoint disj dis excludes"),
    ("EquivalentTo", "equals equal equalto eq equiv isequalto *equivalent iff means definedas"),
    (
        "SubClassOf",
        "sub subof subset subsetof subtypeof subsumedby issubsumedby *subclass subconceptof implies extends kindof iskindof isan sqsubseteq subseteq v",
    ),
    ("SuperClassOf", "*superclass subsumes supersetof sqsupseteq w"),
    ("SubPropertyOf", "*subrole *subproperty"),
    ("InverseOf", "inv invof *inverse"),
    ("Domain", "dom hasdomain"),
    ("Range", "hasrange"),
    ("Type", "in elementof hastype oftype isinstanceof"),
    ("SameAs", "issameas"),
    ("DifferentFrom", "different distinct distinctfrom notequal neq"),
];

/// The keyword that a word in the middle of three may stand for.
pub fn keyword_meant(word: &str) -> Option<&'static str> {
    let letters = || word.bytes().filter(|byte| !b"_-".contains(byte)).map(|byte| byte.to_ascii_lowercase());
    let has_stem =
        |stem: &str| word.as_bytes().windows(stem.len()).any(|part| part.eq_ignore_ascii_case(stem.as_bytes()));
    let is_spelt = |other: &str| other.strip_prefix('*').map_or_else(|| other.bytes().eq(letters()), has_stem);
    STAND_INS.iter().find(|row| row.1.split(' ').any(is_spelt)).map(|row| row.0)
}

/// The kinds of the names, once every doubt is settled or has its remark.
pub fn infer(tree: &mut Tree) -> Inference {
    super::unit::settle_unit_facts(tree);
    let stand_ins = vec![OnceCell::new(); tree.names.len()];
    let meant = |tree: &Tree, statement: Statement| {
        let property = tree.name_id(tree.list(statement.operands)[0]).filter(|_| statement.doubt == Doubt::Bare)?;
        *stand_ins[property.0 as usize].get_or_init(|| keyword_meant(tree.names[property.0 as usize].short()))
    };
    let is_open = |&statement: &Statement| {
        matches!(statement.doubt, Doubt::Call(_))
            || [SAME, DIFFERENT, RULE].contains(&statement.form)
            || meant(tree, statement).is_some()
    };
    let open: Vec<bool> = tree.statements.iter().map(is_open).collect();
    if open.contains(&true) {
        let evidence = Inference::new(tree, &open);
        for index in (0..open.len()).filter(|&index| open[index]) {
            let statement = tree.statements[index];
            let judge = Judge { tree, evidence: &evidence, nodes: tree.list(statement.operands) };
            let (form, remark) = match (statement.doubt, meant(tree, statement)) {
                (Doubt::Call(form), _) => judge.call(form),
                (_, Some(keyword)) => (None, judge.stand_in(keyword)),
                _ if statement.form != RULE => (None, judge.identity(statement.form)),
                _ => {
                    settle_built_ins(tree, &evidence, statement);
                    continue;
                }
            };
            if let Some(form) = form {
                tree.statements[index] = Statement { form, operands: statement.operands.without_first(), ..statement };
            }
            tree.remarks.extend(remark.map(|remark| (index, remark)));
        }
        tree.remarks.sort_by_key(|&(index, _)| index);
    }
    Inference::new(tree, &[])
}

struct Judge<'a> {
    tree: &'a Tree,
    /// From the statements that are not in doubt.
    evidence: &'a Inference,
    nodes: &'a [NodeId],
}

impl Judge<'_> {
    fn is(&self, node: NodeId, kinds: Kinds) -> bool {
        self.evidence.presumed(self.tree, node).has(kinds)
    }

    fn is_only_individual(&self, node: NodeId) -> bool {
        self.evidence.presumed(self.tree, node) == Kinds::INDIVIDUAL
    }

    fn word(&self, node: NodeId) -> &str {
        self.tree.name(node).map_or("", |name| name.short())
    }

    /// The form of `Ref(r)` or `Disj(r, s)`, unless it is an assertion.
    fn call(&self, form: Form) -> (Option<Form>, Option<Diagnostic>) {
        let (head, operands) = (self.nodes[0], &self.nodes[1..]);
        let (word, is_unary) = (self.word(head), operands.len() == 1);
        let fitting = if is_unary { Kinds::ANY_PROPERTY } else { Kinds::ANY_PROPERTY.or(Kinds::CLASS) };
        let is_name = self.is(head, if is_unary { Kinds::CLASS } else { Kinds::ANY_PROPERTY });
        let fits = operands.iter().any(|&operand| self.is(operand, fitting));
        let is_keyword = words::keyword(word).is_some();
        let is_assertion = is_name || operands.iter().any(|&operand| self.is_only_individual(operand));
        let first = self.word(operands[0]);
        let doubt = |make: fn(&'static str, String) -> Diagnostic, verdict: &str| {
            let keyword = words::spelling_of(form);
            let help = match operands {
                [_] => format!("write `{keyword}: {first}` for a property, or `{first} : {word}` for an individual"),
                _ => format!("write `{keyword}` between the two, or `{first} Facts: {word} …` for individuals"),
            };
            let message = format!("{} could be short for `{keyword}` or a name of your own{verdict}", excerpt(word));
            Some(make("ambiguous-notation", message).help(help))
        };
        match (fits, is_assertion) {
            (true, _) if is_name && !is_keyword => return (None, doubt(Diagnostic::error, "")),
            (false, true) if is_keyword => return (None, doubt(Diagnostic::error, "")),
            (false, true) => return (None, None),
            _ => {}
        }
        let is_of_roles = form.0 == DisjointClasses
            && !operands.iter().any(|&operand| self.is(operand, Kinds::CLASS))
            && first.starts_with(char::is_lowercase);
        let is_english = ["ref", "fun", "ran", "equivalent"].iter().any(|other| word.eq_ignore_ascii_case(other));
        let remark =
            if is_english && !fits { doubt(Diagnostic::warning, ", and is taken for the first") } else { None };
        (Some(if is_of_roles { Form(form.0, PROPERTY) } else { form }), remark)
    }

    /// `Dog Equals Hound` is a fact only where something shows the property or the individuals to be meant.
    fn stand_in(&self, keyword: &str) -> Option<Diagnostic> {
        let is_about_individuals = |&node: &NodeId| self.tree.name(node).is_none() || self.is_only_individual(node);
        let is_fact = self.is(self.nodes[0], Kinds::ANY_PROPERTY)
            || !matches!(keyword, "SameAs" | "DifferentFrom") && self.nodes[1..].iter().all(is_about_individuals)
            || super::inference::is_value(self.tree, self.nodes[2]);
        let word = self.word(self.nodes[0]);
        let message = format!("{} is no keyword, so this would be a fact about two individuals", excerpt(word));
        let help = format!("did you mean `{keyword}`? For a property of that name, declare it: ObjectProperty {word}");
        (!is_fact).then(|| Diagnostic::error("ambiguous-notation", message).help(help))
    }

    fn identity(&self, form: Form) -> Option<Diagnostic> {
        let is_other = |&&node: &&NodeId| self.is(node, Kinds::CLASS.or(PROPERTY)) && !self.is(node, Kinds::INDIVIDUAL);
        let &node = self.nodes.iter().filter(|&&node| self.tree.name(node).is_some()).find(is_other)?;
        let (written, meant) =
            if form == SAME { ("SameAs", "EquivalentTo") } else { ("DifferentFrom", "DisjointWith") };
        let (name, kind) = (self.word(node), if self.is(node, Kinds::CLASS) { "class" } else { "property" });
        let message = format!("{} is a {kind}, but `{written}` is for individuals", excerpt(name));
        let help = format!("did you mean `{meant}`? For an individual of that name, declare it: Individual {name}");
        Some(Diagnostic::error("wrong-kind", message).help(help))
    }
}

/// Makes `contains(?x, ?y)` an atom on a property where there is one of that name, or where it is said of an individual.
fn settle_built_ins(tree: &mut Tree, evidence: &Inference, rule: Statement) {
    let individuals = tree.atoms(rule).flat_map(|(_, family, operands)| match family {
        ClassAtom if evidence.form(tree, operands[0]).has(Kinds::DATATYPE) => &[],
        ObjectPropertyAtom if evidence.form(tree, operands[0]) == Kinds::OBJECT => &operands[1..],
        ClassAtom | ObjectPropertyAtom => &operands[1..2],
        BuiltInAtom => &[],
        _ => operands,
    });
    let individuals: Set<Term> = individuals.filter_map(|&argument| tree.variable(argument)).collect();
    let is_individual = |&node: &NodeId| {
        matches!(tree.node(node).shape, Shape::Name(_))
            || tree.variable(node).is_some_and(|term| individuals.contains(&term))
    };
    let settled = tree.atoms(rule).filter_map(|(atom, family, operands)| {
        let (&name, arguments) = operands.split_first().filter(|_| family == BuiltInAtom)?;
        let meant = *[ClassAtom, ObjectPropertyAtom].get(arguments.len().checked_sub(1)?)?;
        let is_meant = evidence.form(tree, name).has(Kinds::ANY_PROPERTY) || arguments.iter().any(is_individual);
        (tree.name(name).is_some() && is_meant).then_some((atom, meant))
    });
    for (atom, family) in settled.collect::<Vec<_>>() {
        tree.set_shape(atom, Shape::Operator(family));
    }
}
