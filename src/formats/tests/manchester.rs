//! What Manchester documents have that Elver's writer does not use.

use super::*;

#[test]
fn operators_bind_as_the_specification_says() {
    let text =
        "Class: A SubClassOf: B or not C that r some s only D and E, inverse r min 2, r some Self, r max 1 Thing";
    let expected = "SubClassOf(:A ObjectUnionOf(:B ObjectIntersectionOf(ObjectComplementOf(:C) ObjectSomeValuesFrom(:r ObjectAllValuesFrom(:s :D)) :E)))
        SubClassOf(:A ObjectMinCardinality(2 ObjectInverseOf(:r))) SubClassOf(:A ObjectHasSelf(:r)) SubClassOf(:A ObjectMaxCardinality(1 :r))";
    assert_means(text, expected);
}

#[test]
fn a_frame_or_else_the_filler_tells_a_data_property() {
    let text = "Class: A SubClassOf: p some integer[>= −1, <5], q value 1.5f, u only (not {“x”}), late some D\nDataProperty: late";
    let expected = r#"SubClassOf(:A DataSomeValuesFrom(:p DatatypeRestriction(xsd:integer xsd:minInclusive "-1"^^xsd:integer xsd:maxExclusive "5"^^xsd:integer)))
        SubClassOf(:A DataHasValue(:q "1.5"^^xsd:float)) SubClassOf(:A DataAllValuesFrom(:u DataComplementOf(DataOneOf("x"))))
        SubClassOf(:A DataSomeValuesFrom(:late :D))"#;
    assert_means(text, expected);
}

#[test]
fn a_frame_may_be_about_an_expression() {
    let text = "Class: r some A\n  SubClassOf: B\nObjectProperty: inverse (r)\n  Characteristics: Transitive";
    assert_means(text, "SubClassOf(ObjectSomeValuesFrom(:r :A) :B) TransitiveObjectProperty(ObjectInverseOf(:r))");
}

#[test]
fn an_axiom_in_the_frames_of_both_operands_counts_once() {
    let ontology = load("Class: A\n  EquivalentTo: B\nClass: B\n  EquivalentTo: A");
    let lines = ontology
        .axioms()
        .filter(|&id| ontology.axiom(id).construct.is_logical_axiom())
        .map(|id| ontology.position(id).line);
    assert_eq!(lines.collect::<Vec<_>>(), [Some(2)]);
}

#[test]
fn a_rule_is_a_gap_and_the_next_frame_is_read() {
    let text = "Class: A\nRule: A(?<urn:x>), p(?x, \"Class: no\") -> B(?x)\nClass: B SubClassOf: A";
    assert_eq!(
        (gaps(text), logical(&load(text))),
        (vec![("unsupported-rule", 2)], logical(&load("SubClassOf(:B :A)")))
    );
}

#[test]
fn bad_frames_are_refused_where_they_go_wrong() {
    assert_refused("Class: A\n  SubclassOf: B", "syntax", (2, 3), "did you mean `SubClassOf:`?");
    assert_refused("Class: A\n  SubClassOf: (B and", "syntax", (2, 21), "a class expression");
    assert_refused("Class: A\n  Domain: B", "syntax", (2, 3), "another section");
    assert_refused("Class: A\n  SubClassOf: ex:B", "unknown-prefix", (2, 15), "Prefix: ex:");
    assert_refused("Class: A\nRule: p(?x, \"open)\nClass: B", "syntax", (2, 13), "never closed");
    assert_refused("Class: A\n  HasKey: p", "syntax", (2, 11), "object property or a data property");
    assert_refused("Class: A\n  Annotations: rdfs:label \"open", "syntax", (2, 27), "never closed");
}

#[test]
fn a_key_needs_no_commas() {
    assert_means(
        "Class: A HasKey: p inverse r, r\nDataProperty: p\nObjectProperty: r",
        "HasKey(:A (ObjectInverseOf(:r) :r) (:p))",
    );
}
