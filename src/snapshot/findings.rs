//! The section `findings`: the status, the taxonomy and the types of individuals.

use crate::classified::{Findings, Question, Restored};
use elver_el::taxonomy::Taxonomy;
use elver_io::snapshot::{pack_diagnostics, pack_terms, unpack_diagnostics, unpack_terms};
use elver_model::{Construct, Term, Terms};
use elver_support::hash::Map;
use elver_support::packing::{Packer, Unpacker};
use elver_support::{Bits, Lists, strides};

pub const FINDINGS_VERSION: u32 = 1;

/// Parents first, and otherwise by the classes' own order, so that nothing depends on how the taxonomy was made.
fn in_order(taxonomy: &Taxonomy, terms: &Terms) -> Vec<u32> {
    let (mut order, mut is_placed, mut todo) =
        (Vec::with_capacity(taxonomy.len()), Bits::new(taxonomy.len()), Vec::new());
    let least = |&node: &u32| taxonomy.members(node).iter().min().copied();
    strides::for_each_index(terms.count(), |index| {
        todo.extend(taxonomy.node_of(terms.at(index)));
        while let Some(&node) = todo.last() {
            match taxonomy.parents(node).iter().copied().filter(|&it| !is_placed.contains(it)).min_by_key(least) {
                Some(parent) => todo.push(parent),
                None => {
                    order.extend(todo.pop().filter(|&it| !is_placed.contains(it)));
                    is_placed.insert(node);
                }
            }
        }
    });
    order
}

pub fn pack_findings(question: &mut Question, packer: &mut Packer) {
    let (classified, taxonomy) = (question.classified, question.taxonomy());
    let (Findings { consistent, complete, unsatisfiable, .. }, terms) =
        (&classified.findings, &classified.ontology.terms);
    packer.number(consistent.map_or(2, u32::from));
    packer.flag(*complete);
    pack_terms(packer, unsatisfiable);
    pack_diagnostics(packer, question.diagnostics());

    let (order, mut places, mut last) = (in_order(taxonomy, terms), vec![0; taxonomy.len()], 0);
    (0..).zip(&order).for_each(|(place, &node)| places[node as usize] = place);
    let pack_nodes = |packer: &mut Packer, nodes: &[u32]| {
        let mut nodes: Vec<u32> = nodes.iter().map(|&node| places[node as usize]).collect();
        nodes.sort_unstable();
        packer.list(&nodes, |packer, &node| packer.number(node));
    };
    packer.list(&order, |packer, &node| {
        let mut members = taxonomy.members(node).to_vec();
        members.sort_unstable();
        packer.list(&members, |packer, member| packer.step(&mut last, member.index() as u64));
        pack_nodes(packer, taxonomy.parents(node));
    });
    let types = (classified.findings.has_all_types && *consistent != Some(false)).then(|| question.direct_types());
    packer.list(types.as_slice(), |packer, types| {
        let mut individuals: Vec<Term> = types.keys().copied().collect();
        individuals.sort_unstable();
        pack_terms(packer, &individuals);
        individuals.iter().for_each(|individual| pack_nodes(packer, &types[individual]));
    });
}

pub fn unpack_findings(unpacker: &mut Unpacker, terms: &Terms) -> Option<Restored> {
    let (consistent, complete) = ([Some(false), Some(true), None][unpacker.below(3)? as usize], unpacker.flag()?);
    let unsatisfiable = unpack_terms(unpacker, terms).filter(|all| all.is_sorted())?;
    let diagnostics = unpack_diagnostics(unpacker)?;
    let (mut members, mut parents, mut seen, mut last) =
        (Lists::default(), Lists::default(), Bits::new(terms.count()), 0);
    unpacker.list(|it| {
        for _ in 0..it.size().filter(|&count| count > 0)? {
            let index = it.step_below(&mut last, terms.count()).filter(|&index| !seen.contains(index))?;
            seen.insert(index);
            members.items.push(Some(terms.at(index as usize)).filter(|&it| terms.construct(it) == Construct::Class)?);
        }
        for _ in 0..it.size()? {
            parents.items.push(it.below(parents.count())?);
        }
        members.end_list();
        parents.end_list();
        Some(())
    })?;
    (members.items.first() == (consistent != Some(false)).then_some(&Term::THING)).then_some(())?;
    let mut types = unpacker.list(|it| {
        let individuals = unpack_terms(it, terms)?.into_iter();
        individuals.map(|one| Some((one, it.list(|it| it.below(parents.count()))?))).collect::<Option<Map<_, _>>>()
    })?;
    let taxonomy = Taxonomy::of(members, parents);
    Some(Restored { consistent, complete, unsatisfiable, diagnostics, taxonomy, types: types.pop() })
}
