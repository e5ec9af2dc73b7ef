//! A finished graph as an interpretation.
//!
//! Leading each edge into a blocked node to its blocker gives a finite interpretation, which is a model unless a maximum
//! counts such edges. It is checked against the axioms. Where it fails, blocked nodes stay, and stand for endless trees.

use crate::interpretation::{Interpretation, Pairs, Semantics};
use crate::solver::{Answer, Solver, answer};
use crate::tableau::Tableau;
use crate::tableau::graph::{NodeId, Status};
use crate::tableau::reasons::Reason;
use crate::translate::Side;
use elver_datatypes::data::Solution;
use elver_model::{AxiomId, Construct, Ontology, Term};
use elver_support::hash::Map;

/// The links that property axioms imply are worked out, and the axioms checked, up to this much.
const MOST_ELEMENTS: usize = 2000;
const MOST_LINKS: usize = 100_000;

/// Element 0 is the member that was asked for.
pub struct Model {
    pub interpretation: Interpretation,
    /// Each blocked element, with the earlier one whose links it repeats, and so on for ever.
    pub blocked: Vec<(usize, usize)>,
    /// Whether it has all implied links, and each axiom but the rules was found to hold in it.
    pub is_checked: bool,
}

impl Solver {
    /// A model in which something is in `inside` and not in `outside`. The axioms must be those of the solver.
    pub fn model(
        mut self,
        ontology: &Ontology,
        axioms: &[AxiomId],
        inside: Term,
        outside: Term,
    ) -> Result<Model, Answer> {
        if !self.unfolded.is_empty() {
            self = Self::compiled(ontology, axioms, &[inside, outside], self.allowance as u64, false);
        }
        let (terms, rules) = (&ontology.terms, &mut self.shared.rules);
        let concepts = [
            self.names.class(rules, terms, inside, Side::Holds),
            !self.names.class(rules, terms, outside, Side::Fails),
        ];
        self.shared.take_no_shortcuts();
        let (root, mut tableau) = self.metered(|solver| {
            let (mut tableau, start) = solver.populate();
            let (root, shared) = (NodeId(0), &mut solver.shared);
            tableau.subject = Some(root);
            let start = start.and_then(|()| {
                let (root, _) = tableau.survivor(root);
                concepts.iter().try_for_each(|&concept| tableau.add(shared, root, concept, Reason::NONE))
            });
            match answer(tableau.search(shared, start)) {
                Answer::Yes => Ok((tableau.survivor(root).0, tableau)),
                other => Err(other),
            }
        })?;
        let (mut folded, _) = self.read_off(&mut tableau, root, true).ok_or(Answer::Doubtful)?;
        let theory = &self.shared.rules.data.theory;
        if folded.size <= MOST_ELEMENTS && close(&mut folded, ontology, axioms, &self) {
            let semantics = Semantics { terms, theory, of: &folded };
            let holds = |&id: &AxiomId| {
                let axiom = ontology.axiom(id);
                axiom.construct == Construct::DLSafeRule || semantics.satisfies(axiom) == Some(true)
            };
            let is_in = |class: Term| semantics.members(class).map(|members| members[0]);
            if axioms.iter().all(holds) && (is_in(inside), is_in(outside)) == (Some(true), Some(false)) {
                return Ok(Model { interpretation: folded, blocked: Vec::new(), is_checked: true });
            }
        }
        let (interpretation, blocked) = self.read_off(&mut tableau, root, false).ok_or(Answer::Doubtful)?;
        Ok(Model { interpretation, blocked, is_checked: false })
    }

    fn read_off(
        &mut self,
        tableau: &mut Tableau,
        root: NodeId,
        folds: bool,
    ) -> Option<(Interpretation, Vec<(usize, usize)>)> {
        let graph = &tableau.graph;
        let blocker = |node: NodeId| if let Status::Like(other) = graph[node].status { Some(other) } else { None };
        let is_shown = |&node: &NodeId| {
            graph[node].is_alive() && graph[node].status != Status::Spare && !(folds && blocker(node).is_some())
        };
        let nodes: Vec<NodeId> =
            [root].into_iter().chain((0..graph.len()).map(NodeId).filter(|&it| it != root).filter(is_shown)).collect();
        let places: Map<NodeId, usize> = nodes.iter().copied().zip(0..).collect();
        let place = |node: NodeId| places.get(&blocker(node).filter(|_| folds).unwrap_or(node)).copied();
        let properties: Map<_, Term> = self.names.roles.iter().map(|(&term, &role)| (role, term)).collect();
        let (mut out, mut budget) = (Interpretation { size: nodes.len(), ..Interpretation::default() }, self.allowance);
        for (at, &node) in nodes.iter().enumerate() {
            for class in graph[node].label.iter().filter_map(|fact| self.names.class_named(fact.concept)) {
                out.classes.entry(class).or_default().insert(at);
            }
            // A blocked node's edges to nominals are its blocker's too.
            for edge in graph.edges(node).filter(|it| places.contains_key(&it.to) || graph[it.to].parent == Some(node))
            {
                if let Some((&property, end)) = properties.get(&edge.role.named()).zip(place(edge.to)) {
                    out.links.entry(property).or_default().insert(if edge.role == edge.role.named() {
                        (at, end)
                    } else {
                        (end, at)
                    });
                }
            }
            let claims = [tableau.claims(&self.shared, node), tableau.key_claims(&mut self.shared, node)].concat();
            let data = &self.shared.rules.data;
            let Solution::Found(values) = data.solve(&claims, &mut budget) else { return None };
            for (property, value) in values {
                let above = data.theory.supers(property).into_iter().filter(|&it| it != Term::TOP_DATA_PROPERTY);
                out.values.extend(above.map(|property| (at, property, value.clone())));
            }
        }
        let blocked = nodes.iter().enumerate().filter_map(|(at, &node)| Some((at, places[&blocker(node)?]))).collect();
        for &(individual, nominal) in &self.names.individuals {
            let node = tableau.survivor(tableau.graph.home(nominal)?).0;
            out.individuals.insert(individual, places[&node]);
        }
        Some((out, blocked))
    }
}

/// Adds the links that the property axioms imply, unless they are too many.
fn close(interpretation: &mut Interpretation, ontology: &Ontology, axioms: &[AxiomId], solver: &Solver) -> bool {
    use Construct::*;
    let (terms, theory) = (&ontology.terms, &solver.shared.rules.data.theory);
    let count = |it: &Interpretation| it.links.values().map(Pairs::len).sum::<usize>();
    loop {
        let before = count(interpretation);
        for axiom in axioms.iter().map(|&id| ontology.axiom(id)) {
            let (operands, semantics) = (axiom.operands, Semantics { terms, theory, of: interpretation });
            let inverse =
                |property: Term| semantics.pairs(property).into_iter().map(|(a, b)| (b, a)).collect::<Pairs>();
            let implied: Vec<(Term, Pairs)> = match (axiom.construct, operands) {
                (SubObjectPropertyOf, &[sub, sup]) => vec![(sup, semantics.pairs(sub))],
                (EquivalentObjectProperties, _) => operands
                    .iter()
                    .zip(operands.iter().cycle().skip(1))
                    .map(|(&sub, &sup)| (sup, semantics.pairs(sub)))
                    .collect(),
                (InverseObjectProperties, &[a, b]) | (SymmetricObjectProperty, &[a @ b]) => {
                    vec![(a, inverse(b)), (b, inverse(a))]
                }
                (TransitiveObjectProperty, &[property]) => {
                    let pairs = semantics.pairs(property);
                    let onward = |&(a, b): &(usize, usize)| pairs.range((b, 0)..(b + 1, 0)).map(move |it| (a, it.1));
                    vec![(property, pairs.iter().flat_map(onward).collect())]
                }
                _ => continue,
            };
            for (property, pairs) in implied {
                let (name, is_inverse) =
                    terms.operands(property).first().map_or((property, false), |&name| (name, true));
                if name != Term::TOP_OBJECT_PROPERTY {
                    interpretation
                        .links
                        .entry(name)
                        .or_default()
                        .extend(pairs.into_iter().map(|(a, b)| if is_inverse { (b, a) } else { (a, b) }));
                }
            }
            if count(interpretation) > MOST_LINKS {
                return false;
            }
        }
        if count(interpretation) == before {
            return true;
        }
    }
}
