//! Gathers a class's role groups from itself and its ancestors, and removes what another attribute or group covers.
//!
//! Covering is transitive, so one reduction over all the ancestors gives what a pass down the hierarchy would, and
//! nothing needs to be kept between questions.

use super::told::{self, Expressions, Form, Group, as_set};
use crate::classified::{Question, Relation};
use crate::decide::Obstacle;
use elver_datatypes::data::value_of;
use elver_model::{Construct, Term, Terms, reachable};
use elver_support::hash::{Map, Set};

/// From this many groups on, or this many subsumers along a path, one walk through the taxonomy is worth making that.
const MANY_GROUPS: usize = if cfg!(test) { 2 } else { 128 };
const MANY_SUBSUMERS: usize = if cfg!(test) { 4 } else { 4096 };

pub struct Normalizer<'a, 'b> {
    pub question: &'a mut Question<'b>,
    /// Why parents or inherited attributes may be missing from the forms so far.
    pub gaps: Vec<Obstacle>,
    /// The attributes of the values that a chain has been followed through, reduced by inclusion alone.
    followed: Map<Term, Vec<Term>>,
    expressions: Expressions,
}

/// One way in which `attribute` covers others: those with one of `types`, and one of `keys`. Both are sets.
struct Reach {
    attribute: Term,
    types: Vec<Term>,
    keys: Vec<Term>,
}

impl<'a, 'b> Normalizer<'a, 'b> {
    pub fn new(question: &'a mut Question<'b>) -> Self {
        Self { question, gaps: Vec::new(), followed: Map::default(), expressions: Expressions::default() }
    }

    pub fn related(&mut self, class: Term, relation: Relation) -> Vec<Term> {
        let listed = self.question.related(class, relation);
        self.gaps.extend(listed.gaps);
        listed.names
    }

    pub fn is_below(&mut self, specific: Term, general: Term) -> bool {
        self.question.holds(specific, general) == Some(true)
    }

    /// A class with all the named ones that subsume it, as a set.
    fn subsumers(&mut self, class: Term) -> Vec<Term> {
        let (above, equal) = (self.related(class, Relation::Ancestors), self.related(class, Relation::Equivalents));
        as_set([above, equal, Form::of(&self.question.ontology, class).parents, vec![class, Term::THING]].concat())
    }

    /// A class's own groups, then those of its subsumers.
    fn gather(&mut self, class: Term) -> Vec<Group> {
        let mut form = Form::of(&self.question.ontology, class);
        for subject in std::iter::once(class).chain(self.subsumers(class).into_iter().rev()) {
            self.expressions.add_own(&self.question.ontology, subject, &mut form);
        }
        form.groups
    }

    pub fn inferred_groups(&mut self, class: Term) -> Vec<Group> {
        let groups = self.gather(class);
        self.without_redundancy(groups)
    }

    pub fn without_redundancy(&mut self, groups: Vec<Group>) -> Vec<Group> {
        let groups = self.reduce(groups, false);
        self.reduce(groups, true)
    }

    /// The focus concepts of an expression that the ontology lacks, and that are therefore not listed.
    pub fn unknown_parents(&mut self, class: Term) -> Vec<Term> {
        let mut parents = Form::of(&self.question.ontology, class).parents;
        let known =
            as_set([Relation::Ancestors, Relation::Equivalents].map(|relation| self.related(class, relation)).concat());
        parents.retain(|parent| known.binary_search(parent).is_err());
        parents
    }

    /// The parents that no other one implies.
    pub fn most_specific(&mut self, mut parents: Vec<Term>) -> Vec<Term> {
        let implied = as_set(parents.iter().flat_map(|&parent| self.related(parent, Relation::Ancestors)).collect());
        parents.retain(|parent| implied.binary_search(parent).is_err());
        parents
    }

    fn reduce(&mut self, groups: Vec<Group>, chains: bool) -> Vec<Group> {
        let mut groups = self.uncovered(groups, chains);
        for group in &mut groups {
            let alone = group.attributes.iter().copied().map(Group::bare);
            group.attributes =
                self.uncovered(alone.collect(), chains).iter().map(|alone| alone.attributes[0]).collect();
        }
        groups
    }

    /// Of groups that cover each other, the first stays.
    fn uncovered(&mut self, mut groups: Vec<Group>, chains: bool) -> Vec<Group> {
        if groups.len() < 2 {
            return groups;
        }
        let keys = self.rarest_keys(&groups);
        // Each group is filed under its rarest key and type, so that only groups that may be covered are compared.
        let terms = &self.question.ontology.terms;
        let pairs =
            |at: usize| keys[at].iter().zip(&groups[at].attributes).map(|(&key, &a)| (key, terms.operands(a)[0]));
        let mut counts = Map::<(Term, Term), u32>::default();
        (0..groups.len()).flat_map(pairs).for_each(|pair| *counts.entry(pair).or_default() += 1);
        let rarest = |at: usize| Some((pairs(at).min_by_key(|pair| counts[pair])?, at));
        let mut filed: Vec<((Term, Term), usize)> = (0..groups.len()).filter_map(rarest).collect();
        filed.sort_unstable();
        let types = as_set(
            groups
                .iter()
                .flat_map(|group| &group.attributes)
                .map(|&a| self.question.ontology.terms.operands(a)[0])
                .collect(),
        );

        let topmost = if groups.len() < MANY_GROUPS { Set::default() } else { self.topmost(&keys.concat()) };
        let mut stays = vec![true; groups.len()];
        for (coverer, group) in groups.iter().enumerate() {
            if !stays[coverer] {
                continue;
            }
            let mut reaches = Vec::new();
            group.attributes.iter().for_each(|&attribute| {
                self.reach(attribute, if chains { &types } else { &[] }, &topmost, &mut reaches)
            });
            let mut suspects = Vec::new();
            for reach in &reaches {
                for pair in reach.keys.iter().flat_map(|&key| reach.types.iter().map(move |&it| (key, it))) {
                    let alike = filed[filed.partition_point(|it| it.0 < pair)..].iter().take_while(|it| it.0 == pair);
                    suspects.extend(alike.map(|it| it.1).filter(|&other| other != coverer && stays[other]));
                }
            }
            suspects.sort_unstable();
            suspects.dedup();
            let mut by_key = Map::<Term, Vec<&Reach>>::default();
            for reach in reaches.iter().filter(|_| !suspects.is_empty()) {
                reach.keys.iter().for_each(|&key| by_key.entry(key).or_default().push(reach));
            }
            for other in suspects {
                let mut attributes = groups[other].attributes.iter().zip(&keys[other]);
                stays[other] = !attributes
                    .all(|(&a, key)| by_key.get(key).into_iter().flatten().any(|it| self.covers(it, a, key)));
            }
        }
        let mut stays = stays.into_iter();
        groups.retain(|_| stays.next() == Some(true));
        groups
    }

    /// A [key](Self::key) for each attribute of each group. Of a complex value's parents, the one that the fewest share.
    fn rarest_keys(&mut self, groups: &[Group]) -> Vec<Vec<Term>> {
        let (ontology, mut counts) = (&self.question.ontology, Map::<Term, u32>::default());
        let (terms, attributes) = (&ontology.terms, groups.iter().flat_map(|group| &group.attributes));
        let complex = attributes.filter(|&&a| terms.construct(terms.operands(a)[1]) == Construct::ObjectIntersectionOf);
        let parents: Map<Term, Vec<Term>> =
            complex.map(|&a| (a, Form::of(ontology, terms.operands(a)[1]).parents)).collect();
        parents.values().flatten().for_each(|&parent| *counts.entry(parent).or_default() += 1);
        let rarest = |attribute| parents.get(attribute)?.iter().copied().min_by_key(|parent| counts[parent]);
        let mut key = |attribute| rarest(attribute).unwrap_or_else(|| self.key(*attribute));
        groups.iter().map(|group| group.attributes.iter().map(&mut key).collect()).collect()
    }

    /// The named classes among these keys that no other one subsumes.
    fn topmost(&mut self, keys: &[Term]) -> Set<Term> {
        let (taxonomy, mut children) = (self.question.taxonomy(), Map::<u32, Vec<u32>>::default());
        let nodes: Vec<u32> = keys.iter().filter_map(|&key| taxonomy.node_of(key)).collect();
        reachable(&nodes, |node| {
            taxonomy.parents(node).iter().for_each(|&parent| children.entry(parent).or_default().push(node));
            taxonomy.parents(node).iter().copied()
        });
        let children = |node| children.get(&node).into_iter().flatten().copied();
        let below = reachable(&nodes.iter().copied().flat_map(children).collect::<Vec<_>>(), children);
        let is_topmost = |node| !below.contains(&node) && taxonomy.members(node).len() == 1;
        keys.iter().copied().filter(|&key| taxonomy.node_of(key).is_some_and(is_topmost)).collect()
    }

    /// What any attribute that covers this one has among its keys: its value, or for a complex one something above it.
    fn key(&mut self, attribute: Term) -> Term {
        let terms = &mut self.question.ontology.terms;
        let value = terms.operands(attribute)[1];
        match terms.construct(attribute) {
            Construct::DataHasValue => {
                value_of(terms, value).map_or(value, |same| terms.leaf(Construct::Number, &same.to_string()))
            }
            Construct::ObjectHasValue => value,
            _ if terms.construct(value) == Construct::Class => value,
            _ => Form::of(&self.question.ontology, value).parents.first().copied().unwrap_or(Term::THING),
        }
    }

    /// The reach must have the attribute's key.
    fn covers(&mut self, reach: &Reach, attribute: Term, key: &Term) -> bool {
        let terms = &self.question.ontology.terms;
        let (property, value) = (terms.operands(attribute)[0], terms.operands(attribute)[1]);
        let is_exact = *key == value || terms.construct(attribute) == Construct::DataHasValue;
        reach.types.binary_search(&property).is_ok() && (is_exact || self.is_below(reach.attribute, attribute))
    }

    /// ```text
    /// u = D covers r = C   if u ⊑ r and D ⊑ C,
    ///                      or if u ⊑ t, t ∘ s ⊑ r, and following s from D leads to a subclass of C
    /// ```
    /// Only chains whose result is in the set `results` are followed. Nothing above a `topmost` value matters.
    fn reach(&mut self, attribute: Term, results: &[Term], topmost: &Set<Term>, reaches: &mut Vec<Reach>) {
        let terms = &self.question.ontology.terms;
        let (property, value) = (terms.operands(attribute)[0], terms.operands(attribute)[1]);
        let types = told::super_properties(&self.question.ontology, property);
        if terms.construct(attribute) != Construct::ObjectSomeValuesFrom {
            return reaches.push(Reach { attribute, types, keys: as_set(vec![self.key(attribute), Term::THING]) });
        }
        for chain in told::chains(&self.question.ontology, &types) {
            if results.binary_search(&chain.result).is_ok() {
                reaches.push(Reach { attribute, types: vec![chain.result], keys: self.follow(value, chain.next) });
            }
        }
        let keys = if topmost.contains(&value) { vec![value] } else { self.subsumers(value) };
        reaches.push(Reach { attribute, types, keys });
    }

    /// The subsumers of all that any number of steps along `link` lead to, as a set.
    fn follow(&mut self, start: Term, link: Term) -> Vec<Term> {
        let mut seen = Set::default();
        seen.insert(start);
        let (mut open, mut found) = (vec![start], Vec::new());
        while let Some(class) = open.pop() {
            let were_few = found.len() < MANY_SUBSUMERS;
            found.extend(self.subsumers(class));
            if let Some(all) =
                (were_few && found.len() >= MANY_SUBSUMERS).then(|| self.follow_plainly(start, link)).flatten()
            {
                return all;
            }
            if !self.followed.contains_key(&class) {
                let groups = self.gather(class);
                // Reducing is the dear part, and can only take steps away.
                let mut attributes = groups.iter().flat_map(|group| &group.attributes);
                if !attributes
                    .any(|&a| step(&self.question.ontology.terms, a, link).is_some_and(|value| !seen.contains(&value)))
                {
                    continue;
                }
                let attributes = self.reduce(groups, false).into_iter().flat_map(|group| group.attributes).collect();
                self.followed.insert(class, attributes);
            }
            let steps = self.followed[&class]
                .iter()
                .filter_map(|&attribute| step(&self.question.ontology.terms, attribute, link));
            open.extend(steps.filter(|&value| seen.insert(value)));
        }
        as_set(found)
    }

    /// [`Self::follow`] without reducing, which visits each class once. A step that another step covers leads to nothing
    /// new, so the result is the same. `None` where a sub-property could cover one, or a value is no satisfiable name.
    fn follow_plainly(&mut self, start: Term, link: Term) -> Option<Vec<Term>> {
        let (taxonomy, ontology) = (self.question.taxonomy(), &self.question.ontology);
        let mut is_plain = true;
        let nodes = reachable(&[taxonomy.node_of(start)?], |node| {
            let (mut form, mut next) = (Form::default(), taxonomy.parents(node).to_vec());
            taxonomy.members(node).iter().for_each(|&class| self.expressions.add_own(ontology, class, &mut form));
            for attribute in form.groups.into_iter().flat_map(|group| group.attributes) {
                let end = step(&ontology.terms, attribute, link).and_then(|value| taxonomy.node_of(value));
                let property = ontology.terms.operands(attribute)[0];
                is_plain &= end.is_some() || !told::super_properties(ontology, property).contains(&link);
                next.extend(end);
            }
            next
        });
        is_plain.then(|| as_set(nodes.into_iter().flat_map(|node| taxonomy.members(node)).copied().collect()))
    }
}

/// Where an attribute leads, if its type is `link`.
fn step(terms: &Terms, attribute: Term, link: Term) -> Option<Term> {
    match (terms.construct(attribute), terms.operands(attribute)) {
        (Construct::ObjectSomeValuesFrom, &[property, value]) if property == link => Some(value),
        _ => None,
    }
}
