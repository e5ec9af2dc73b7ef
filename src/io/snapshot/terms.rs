//! The sections `text` and `terms`: every term, in order.
//!
//! A term opens with four times the place of its construct in the section's own list, plus [`INTERNED`] and
//! [`SAME_TEXT`]. It refers to an earlier term by how far back that is, and to a literal's type by a step from the last.

use elver_model::{Construct, Restorer, Term, Terms};
use elver_support::packing::{Packer, Unpacker};
use elver_support::strides;

const INTERNED: u32 = 1;
/// As the term before it has.
const SAME_TEXT: u32 = 2;

/// What the numbers of a file stand for.
pub type Constructs = Vec<Option<Construct>>;

pub fn pack_all_terms(terms: &Terms, packer: &mut Packer, text: &mut Vec<u8>) {
    let (mut body, mut operands, mut interned, mut last_type) = (Packer::default(), 0, 0, 0);
    strides::for_each_index(terms.count(), |index| {
        let (term, construct) = (terms.at(index), terms.construct(terms.at(index)));
        let back = |body: &mut Packer, earlier: &Term| body.size(index - earlier.index());
        if construct.is_entity() {
            body.number(4 * construct as u32);
            back(&mut body, &terms.iri_of(term));
        } else if !construct.is_leaf() {
            body.number(4 * construct as u32);
            body.list(terms.operands(term), back);
            operands += terms.operands(term).len();
        } else {
            let is_literal = construct == Construct::Literal;
            let is_interned = !is_literal || terms.is_interned(term);
            let is_same =
                is_literal && !terms.text(term).is_empty() && terms.text(term) == terms.text(terms.at(index - 1));
            body.number(4 * construct as u32 + INTERNED * u32::from(is_interned) + SAME_TEXT * u32::from(is_same));
            interned += usize::from(is_interned);
            if !is_same {
                body.size(terms.text(term).len());
                text.extend(terms.text(term).as_bytes());
            }
            if is_literal {
                body.step(&mut last_type, terms.literal_type(term).index() as u64);
            }
        }
    });
    packer.text(Construct::NAMES);
    [terms.count(), operands, interned].into_iter().for_each(|size| packer.size(size));
    packer.bytes.extend(body.bytes);
}

pub fn unpack_all_terms(unpacker: &mut Unpacker, text: String) -> Option<(Restorer, Constructs)> {
    let named = |name| Construct::NAMES.split(' ').zip(Construct::ALL).find(|it| it.0 == name).map(|it| *it.1);
    let constructs: Constructs = unpacker.text()?.split(' ').take(256).map(named).collect();
    let (count, operands, interned) = (unpacker.size()?, unpacker.size()?, unpacker.size()?);
    let (mut restorer, mut operands, mut last_type) = (Restorer::new(text, count, operands, interned), Vec::new(), 0);
    unpacker.repeat(count, &mut |unpacker| {
        let head = unpacker.number()?;
        let construct = (*constructs.get(head as usize / 4)?)?;
        let back = |unpacker: &mut Unpacker| restorer.term((restorer.count() as u32).wrapping_sub(unpacker.number()?));
        if construct.is_entity() {
            let iri = back(unpacker)?;
            restorer.entity(construct, iri)
        } else if !construct.is_leaf() {
            operands.clear();
            for _ in 0..unpacker.size()? {
                operands.push(back(unpacker)?);
            }
            restorer.expression(construct, &operands)
        } else {
            let length = if head & SAME_TEXT == 0 { Some(unpacker.number()?) } else { None };
            let literal_type = match construct {
                Construct::Literal => restorer.term(unpacker.step_below(&mut last_type, count)?),
                _ => None,
            };
            restorer.leaf(construct, length, literal_type, head & INTERNED != 0 || construct != Construct::Literal)
        }
    })?;
    Some((restorer, constructs))
}
