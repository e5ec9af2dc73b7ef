//! Works out, from all statements together, what kind of thing each name is.
//!
//! What the ontology or a declaration states is never overruled. Otherwise a property is a data property where some
//! statement gives it a value or a datatype, or relates it to a data property, and else an object property; a name
//! is a datatype only where it is built in or defined as one. The order of the statements does not matter.

use super::kinds::Kinds;
use super::tree::{NameId, NodeId, Shape, Statement, Tree};
use super::words::{ANNOTATION, Form};
use elver_model::Construct::*;
use elver_model::Term;
use elver_support::Groups;
use elver_support::hash::Map;

/// The evidence that needs more than one name.
pub struct Inference {
    /// Of the names that must be of one kind.
    groups: Groups,
    /// For each leader, the kinds of all in its group.
    shared: Vec<Kinds>,
    /// A property, and a name in its filler or range.
    fillers: Vec<(NameId, NameId)>,
    /// What the statements show: a name, its kind, and the line.
    uses: Vec<(Kinds, u32)>,
    /// Whether a name stands where nothing but a class is likely.
    presumed: Vec<bool>,
}

fn is_boolean(shape: Shape) -> bool {
    matches!(shape, Shape::Operator(ObjectIntersectionOf | ObjectUnionOf | ObjectComplementOf))
}

/// What an expression's own form says that it is; `of_name` speaks for the names in it.
fn form_of(tree: &Tree, node: NodeId, of_name: &mut dyn FnMut(NameId) -> Kinds) -> Kinds {
    let children = tree.children(node);
    match tree.node(node).shape {
        Shape::Name(id) | Shape::Digits(id, _) => of_name(id),
        Shape::Built(Term::THING) | Shape::Tuple | Shape::Unit(_) => Kinds::NONE,
        Shape::Comparison(_) => Kinds::DATATYPE,
        Shape::Literal(_) | Shape::Built(_) | Shape::Operator(DatatypeRestriction) => Kinds::DATATYPE,
        Shape::Operator(ObjectInverseOf | ObjectPropertyChain) => Kinds::OBJECT,
        Shape::Operator(ObjectOneOf) if children.iter().any(|&child| is_value(tree, child)) => Kinds::DATATYPE,
        shape if is_boolean(shape) => {
            let all = children.iter().fold(Kinds::NONE, |all, &child| all.or(form_of(tree, child, of_name)));
            all.and(Kinds::CLASS.or(Kinds::DATATYPE))
        }
        Shape::Operator(_) => Kinds::CLASS,
    }
}

pub fn is_value(tree: &Tree, node: NodeId) -> bool {
    matches!(tree.node(node).shape, Shape::Literal(_) | Shape::Digits(..))
}

impl Inference {
    /// The names' `stated` must hold what the ontology has. The statements that `skipped` marks are no evidence.
    pub fn new(tree: &mut Tree, skipped: &[bool]) -> Inference {
        let count = tree.names.len();
        let mut this = Inference {
            groups: Groups::new(count),
            shared: vec![Kinds::NONE; count],
            fillers: Vec::new(),
            uses: vec![(Kinds::NONE, 0); count],
            presumed: vec![false; count],
        };
        for index in (0..tree.statements.len()).filter(|&index| skipped.get(index) != Some(&true)) {
            let statement = tree.statements[index];
            match (statement.form, tree.list(statement.operands).first().and_then(|&node| tree.name_id(node))) {
                (Form(Declaration, kind), Some(id)) => {
                    let name = &mut tree.names[id.0 as usize];
                    name.stated = name.stated.or(kind);
                }
                _ => this.statement(tree, statement),
            }
        }
        for (id, name) in tree.names.iter_mut().enumerate() {
            (name.used, name.data_line) = this.uses[id];
            name.is_presumed_class = this.presumed[id];
            if let Some(built_in) = name.built_in {
                let rival = if built_in.kind == Kinds::DATATYPE { Kinds::CLASS } else { Kinds::PROPERTY };
                if !name.stated.or(name.used).has(rival) || built_in.kind.has(Kinds::OBJECT.or(Kinds::DATA)) {
                    name.used = name.used.or(built_in.kind);
                }
            }
            let root = this.groups.find(id);
            this.shared[root] = this.shared[root].or(if name.stated == Kinds::NONE { name.used } else { name.stated });
        }
        for (property, filler) in std::mem::take(&mut this.fillers) {
            if this.kinds(tree, filler).and(Kinds::CLASS.or(Kinds::DATATYPE)) == Kinds::DATATYPE {
                let root = this.groups.find(property.0 as usize);
                this.shared[root] = this.shared[root].or(Kinds::DATA);
            }
        }
        this
    }

    fn mark(&mut self, tree: &Tree, node: NodeId, kinds: Kinds) {
        let Some(id) = tree.name_id(node) else { return };
        self.presumed[id.0 as usize] |= kinds == Kinds::NONE;
        let (used, data_line) = &mut self.uses[id.0 as usize];
        *used = used.or(kinds);
        if kinds.has(Kinds::DATA) && *data_line == 0 {
            *data_line = tree.node(node).span.line;
        }
    }

    fn statement(&mut self, tree: &Tree, statement: Statement) {
        let (Form(family, allowed), operands) = (statement.form, tree.list(statement.operands));
        let property = if allowed == Kinds::OBJECT { allowed } else { Kinds::PROPERTY };
        match (family, operands) {
            (SubClassOf | EquivalentClasses | DisjointClasses, _) => self.alike(tree, operands, allowed),
            (AnnotationAssertion, &[subject, _]) => self.mark(tree, subject, Kinds::DATA),
            (DLSafeRule, _) => self.rule(tree, statement),
            (ObjectPropertyDomain, &[subject, class]) => {
                self.mark(tree, subject, property);
                self.expression(tree, class, Kinds::NONE);
            }
            (ObjectPropertyRange, &[subject, range]) => self.restriction(tree, subject, Some(range)),
            (ClassAssertion, &[class, individual]) => {
                self.expression(tree, class, Kinds::CLASS);
                self.mark(tree, individual, Kinds::INDIVIDUAL);
            }
            (_, &[property, ..]) if statement.form == ANNOTATION => self.mark(tree, property, Kinds::ANNOTATION),
            (ObjectPropertyAssertion | NegativeObjectPropertyAssertion, &[property, subject, value]) => {
                self.mark(tree, property, if is_value(tree, value) { Kinds::DATA } else { Kinds::OBJECT });
                self.mark(tree, subject, Kinds::MENTIONED);
                self.mark(tree, value, Kinds::MENTIONED);
            }
            (HasKey, &[class, ref keys @ ..]) => {
                self.expression(tree, class, Kinds::CLASS);
                keys.iter().for_each(|&key| self.expression(tree, key, Kinds::PROPERTY));
            }
            _ => operands.iter().for_each(|&node| {
                self.expression(tree, node, if family == DisjointUnion { allowed } else { property })
            }),
        }
    }

    /// The properties that lead to one variable are of one kind, which the variable's other places show.
    fn rule(&mut self, tree: &Tree, statement: Statement) {
        let mut leading: Map<Term, NodeId> = Map::default();
        for (_, _, operands) in tree.atoms(statement).filter(|atom| atom.1 == ObjectPropertyAtom) {
            let (property, object) = (operands[0], operands[2]);
            self.expression(tree, property, Kinds::PROPERTY);
            let Some(variable) = tree.variable(object) else {
                self.mark(tree, property, if is_value(tree, object) { Kinds::DATA } else { Kinds::OBJECT });
                continue;
            };
            let first = *leading.entry(variable).or_insert(property);
            self.alike(tree, &[first, property], Kinds::OBJECT.or(Kinds::DATA));
        }
        for (_, family, operands) in tree.atoms(statement) {
            let has_predicate = matches!(family, ClassAtom | ObjectPropertyAtom | BuiltInAtom);
            let arguments = &operands[usize::from(has_predicate)..];
            let property = |&argument: &NodeId| tree.variable(argument).and_then(|term| leading.get(&term).copied());
            match family {
                ClassAtom => match property(&arguments[0]) {
                    Some(property) => self.restriction(tree, property, Some(operands[0])),
                    None => self.expression(tree, operands[0], Kinds::NONE),
                },
                BuiltInAtom => {
                    arguments.iter().filter_map(property).for_each(|node| self.mark(tree, node, Kinds::DATA))
                }
                _ => {}
            }
            arguments.iter().for_each(|&argument| self.mark(tree, argument, Kinds::MENTIONED));
        }
    }

    /// Operands that are all of one of the allowed kinds.
    fn alike(&mut self, tree: &Tree, operands: &[NodeId], allowed: Kinds) {
        let (mut evident, mut first) = (Kinds::NONE, None);
        for &operand in operands {
            evident = evident.or(form_of(tree, operand, &mut |name| {
                let other = *first.get_or_insert(name);
                if allowed != allowed.first() {
                    self.groups.join(name.0 as usize, other.0 as usize);
                }
                Kinds::NONE
            }));
        }
        let kind = match allowed {
            _ if allowed == allowed.first() => allowed,
            _ if evident.has(allowed) => evident.and(allowed).first(),
            _ if allowed.has(Kinds::CLASS) => Kinds::NONE,
            _ => Kinds::PROPERTY,
        };
        // Only the side that is defined becomes a datatype: an unknown name in its definition is a mistake.
        let mut defined = operands.iter().copied().find(|&operand| tree.name_id(operand).is_some());
        // The names of `a = b` may be of any kind.
        let is_open = |&operand: &NodeId| {
            kind == Kinds::NONE && allowed.has(Kinds::INDIVIDUAL) && tree.name_id(operand).is_some()
        };
        for &operand in operands.iter().filter(|operand| !is_open(operand)) {
            let is_marked = kind != Kinds::DATATYPE || defined.take_if(|defined| *defined == operand).is_some();
            self.expression(tree, operand, if is_marked { kind } else { Kinds::NONE });
        }
    }

    /// An expression in a place where a name would be of this kind.
    fn expression(&mut self, tree: &Tree, node: NodeId, kind: Kinds) {
        let (shape, children) = (tree.node(node).shape, tree.children(node));
        let mut each = |kind| children.iter().for_each(|&child| self.expression(tree, child, kind));
        match shape {
            _ if is_boolean(shape) => each(kind),
            Shape::Operator(ObjectInverseOf | ObjectPropertyChain | ObjectHasSelf) => each(Kinds::OBJECT),
            Shape::Operator(ObjectOneOf) => each(Kinds::INDIVIDUAL),
            Shape::Tuple => each(Kinds::DATA),
            Shape::Operator(ObjectHasValue) => {
                self.mark(tree, children[0], Kinds::PROPERTY);
                self.expression(
                    tree,
                    children[0],
                    if is_value(tree, children[1]) { Kinds::DATA } else { Kinds::OBJECT },
                );
                self.mark(tree, children[1], Kinds::INDIVIDUAL);
            }
            Shape::Operator(ObjectSomeValuesFrom | ObjectAllValuesFrom) => {
                self.restriction(tree, children[0], Some(children[1]))
            }
            Shape::Operator(ObjectMinCardinality | ObjectMaxCardinality | ObjectExactCardinality) => {
                self.restriction(tree, children[1], children.get(2).copied());
            }
            _ => self.mark(tree, node, kind),
        }
    }

    fn restriction(&mut self, tree: &Tree, property: NodeId, filler: Option<NodeId>) {
        self.expression(tree, property, Kinds::PROPERTY);
        let Some(filler) = filler else { return };
        let form = form_of(tree, filler, &mut |name| {
            self.fillers.extend(tree.name_id(property).map(|property| (property, name)));
            Kinds::NONE
        });
        if form == Kinds::DATATYPE {
            self.mark(tree, property, Kinds::DATA);
        }
        self.expression(tree, filler, Kinds::NONE);
    }

    /// What a name is, with one kind of property at most unless more are stated. It may be nothing yet.
    pub fn kinds(&self, tree: &Tree, id: NameId) -> Kinds {
        let (name, shared) = (&tree.names[id.0 as usize], self.shared[self.groups.leader(id.0 as usize)]);
        let (individual, any_property) =
            (Kinds::INDIVIDUAL.or(Kinds::MENTIONED), Kinds::ANY_PROPERTY.or(Kinds::PROPERTY));
        let own = name.stated.or(name.used);
        let all = if own.and(individual) == own { own.or(shared) } else { own };
        let property = match all.or(shared) {
            _ if name.stated.has(Kinds::ANY_PROPERTY) => name.stated.and(Kinds::ANY_PROPERTY),
            _ if !all.has(any_property) => Kinds::NONE,
            seen if seen.has(Kinds::ANNOTATION) => Kinds::ANNOTATION,
            seen if seen.has(Kinds::DATA) => Kinds::DATA,
            _ => Kinds::OBJECT,
        };
        let individual = if all.has(individual) { Kinds::INDIVIDUAL } else { Kinds::NONE };
        all.and(Kinds::CLASS.or(Kinds::DATATYPE)).or(property).or(individual)
    }

    /// The same for a node, with a class for a name that nothing shows to be anything else.
    pub fn presumed(&self, tree: &Tree, node: NodeId) -> Kinds {
        let kinds = self.form(tree, node);
        let is_class = tree.name(node).is_some_and(|name| name.is_presumed_class)
            && !kinds.has(Kinds::ANY_PROPERTY.or(Kinds::DATATYPE));
        if is_class { kinds.or(Kinds::CLASS) } else { kinds }
    }

    pub fn form(&self, tree: &Tree, node: NodeId) -> Kinds {
        form_of(tree, node, &mut |name| self.kinds(tree, name))
    }
}
