//! Snapshots that have been changed behind their checksums, for the test of the reader and for its fuzz target.

use elver::{Reasoner, WriteOptions};
use elver_support::sections::{self, Section, SectionReader};

const SIGNATURE: usize = 12;

const AXIOMS: &str = r#"
Prefix(:=<urn:x#>) Ontology(<urn:x> Annotation(rdfs:comment "c") Import(<urn:y>)
SubClassOf(Annotation(rdfs:comment "why") :Elver ObjectIntersectionOf(:Eel ObjectSomeValuesFrom(:in ObjectIntersectionOf(:River :Cold))))
EquivalentClasses(:Eel :Anguilla) DisjointUnion(:Fish :Eel :Cod) SubClassOf(:Odd ObjectIntersectionOf(:Eel :Cod))
SubClassOf(:Cod ObjectMaxCardinality(2 ObjectInverseOf(:eats) ObjectOneOf(:rocky)))
SubObjectPropertyOf(ObjectPropertyChain(:in :near) :in) FunctionalDataProperty(:size) HasKey(:Eel (:in) (:size))
SubClassOf(:Elver DataSomeValuesFrom(:size DatatypeRestriction(xsd:integer xsd:maxInclusive "9"^^xsd:integer)))
SubClassOf(:Cod DataSomeValuesFrom(:size :age DataComparison(Arguments(x y) leq(times(2 x) plus(y 1)))))
DatatypeDefinition(:small DataOneOf("1"^^xsd:integer "a"@en)) DataPropertyAssertion(:size :rocky "3"^^xsd:integer)
DLSafeRule(Body(ClassAtom(:Eel Variable(:v))) Head(ObjectPropertyAtom(:near Variable(:v) :rocky)))
ClassAssertion(:Elver :rocky) ObjectPropertyAssertion(:in :rocky _:b) AnnotationAssertion(rdfs:label :Eel "ål"@sv))"#;

/// Of a release, of a part of it, and of most of OWL's constructs.
pub fn snapshots() -> Vec<Vec<u8>> {
    let release = Reasoner::load(include_bytes!("../snapshot/frozen/release-1.elver"), &Default::default()).unwrap();
    let part = release.part("<< 459999999104").unwrap();
    [&release, &part, &Reasoner::load(AXIOMS, &Default::default()).unwrap()].map(|it| it.save().unwrap()).into()
}

/// Each four bytes of `changes` pick a section, a place in it, and what to put there.
pub fn tampered(snapshot: &[u8], changes: &[u8]) -> Vec<u8> {
    let (mut reader, mut rest, mut all) = (SectionReader::new(1), &snapshot[SIGNATURE..], Vec::new());
    while let Ok(Some(section)) = reader.next(&mut rest) {
        all.push((section.unpacked().unwrap(), section));
    }
    for &[which, high, low, value] in changes.as_chunks().0 {
        let count = all.len();
        let bytes = &mut all[usize::from(which & 0x3F) % count].0;
        let at = usize::from(u16::from_be_bytes([high, low])) % bytes.len().max(1);
        match (which >> 6, bytes.get_mut(at)) {
            (0, Some(byte)) => *byte = value,
            (1, Some(byte)) => *byte = byte.wrapping_add(value % 9).wrapping_sub(4),
            (2, Some(_)) => _ = bytes.remove(at),
            _ => bytes.insert(at, value),
        }
    }
    let (all, mut file) = (all.iter(), snapshot[..SIGNATURE].to_vec());
    sections::write(all.filter_map(|(bytes, it)| Section::new(&it.name, it.version, bytes)).collect(), 1, &mut file);
    file
}

/// Opens it, and asks every kind of question. Says whether it opened.
pub fn exercise(snapshot: &[u8]) -> bool {
    let mut options = elver::Options::default();
    options.case_limit = 20;
    let mut reasoner = match Reasoner::load(snapshot, &options) {
        Ok(reasoner) => reasoner,
        Err(error) => {
            assert!(["damaged-snapshot", "newer-snapshot"].contains(&error.code()), "{error}");
            return false;
        }
    };
    let _ = (
        reasoner.hierarchy(),
        reasoner.search("e", &Default::default()),
        reasoner.axioms(None),
        reasoner.root_causes(),
    );
    let _ = (reasoner.write(WriteOptions::default()), elver::validate(snapshot, None, &options));
    for constraint in
        ["!!< (* : { * = * } OR R * = *)", "* {{ term = \"e\" }} {{ C active = 1 }} {{ + HISTORY }}", "^ * . *"]
    {
        let _ = (reasoner.select(constraint, &Default::default()), reasoner.matches(constraint, &["Eel and Cold"]));
    }
    for name in ["Elver", "in", "rocky", "479999999109", "709999999105", "699999999105", "900000000000509007"] {
        let _ = (reasoner.describe(name), reasoner.ancestors(name, true), reasoner.normal_form(name, false));
        let _ = (reasoner.members(name, &[]), reasoner.memberships(name), reasoner.types(name, true));
    }
    let _ = reasoner.validate_expression("429999999105 : { 39999999107 = 229999999109 }");
    let _ = (reasoner.descendants("Eel and in some River", false), reasoner.explain("Elver SubClassOf Fish"));
    let _ = reasoner.part("*").and_then(|part| part.save());
    let _ = reasoner.add("Fry SubClassOf Elver");
    true
}
