//! Turtle, and the mapping from triples to axioms.

use super::*;

/// Its own lines start at 2.
fn turtle(body: &str) -> String {
    format!("@prefix : <{EXAMPLE}> .\n{body}")
}

#[test]
fn turtle_has_all_its_abbreviations() {
    let text = r#"
        BASE <http://example.org/x/y>
        prefix e: <../>
        e:p a owl:DatatypeProperty ;; .
        <../a> e:p 1, -1.5, .5e1, true, 'x', """a "b"
c""", "\u00e9\n"@EN-gb, "7"^^xsd:byte . # a comment
        e:a\.b.c a e:1A, [ owl:oneOf ( e:a ) ] .
        [ e:p 2 ] . [] e:p 3.
    "#;
    let values = ["\"1\"^^xsd:integer", "\"-1.5\"^^xsd:decimal", "\".5e1\"^^xsd:double", "\"true\"^^xsd:boolean"];
    let values = values.into_iter().chain(["\"x\"", "\"a \\\"b\\\"\nc\"", "\"é\n\"@en-gb", "\"7\"^^xsd:byte"]);
    let mut expected: String = values.map(|value| format!("DataPropertyAssertion(:p :a {value})")).collect();
    expected += "ClassAssertion(:1A :a.b.c) ClassAssertion(ObjectOneOf(:a) :a.b.c)
        DataPropertyAssertion(:p _:x \"2\"^^xsd:integer) DataPropertyAssertion(:p _:y \"3\"^^xsd:integer)";
    assert_means(text, &expected);
}

#[test]
fn typographic_spellings_give_the_same_triples() {
    let text = turtle(":p\u{a0}a owl:DatatypeProperty .\r:a :p “x”@en,\u{a0}−5, \"“kept”\" .\r\n");
    let expected = r#"DataPropertyAssertion(:p :a "x"@en) DataPropertyAssertion(:p :a "-5"^^xsd:integer) DataPropertyAssertion(:p :a "“kept”")"#;
    assert_means(&text, expected);
}

#[test]
fn bad_turtle_is_refused_where_it_goes_wrong() {
    assert_refused(&turtle(":A rdfs:subClassOf :B\n:C a owl:Class ."), "syntax", (3, 1), "`,`, `;` or `.`");
    assert_refused(&turtle(":A rdfs:label \"𝄞\", \"open .\n"), "syntax", (2, 21), "no closing quote");
    assert_refused(&turtle(":A a ex:B ."), "unknown-prefix", (2, 6), "@prefix ex:");
    assert_refused(&turtle(":A a [ a :B ."), "syntax", (2, 13), "`]`");
    assert_refused(&turtle(":A rdfs:label \"\\q\" ."), "syntax", (2, 16), "escape");
    assert_refused(&turtle(":A a <open ."), "syntax", (2, 6), "`>`");
}

#[test]
fn an_ill_formed_literal_is_refused_with_its_axiom() {
    let text = turtle(":A rdfs:subClassOf [ owl:onProperty :dose ; owl:hasValue \"2,5\"^^xsd:decimal ] .");
    assert_refused(&text, "ill-formed-literal", (2, 20), "SubClassOf");
}

#[test]
fn the_kinds_of_undeclared_properties_are_inferred() {
    let cases = [
        (
            ":A rdfs:subClassOf [ owl:onProperty :p ; owl:someValuesFrom :B ] .",
            "SubClassOf(:A ObjectSomeValuesFrom(:p :B))",
        ),
        (
            ":A rdfs:subClassOf [ owl:onProperty :p ; owl:someValuesFrom xsd:int ] .",
            "SubClassOf(:A DataSomeValuesFrom(:p xsd:int))",
        ),
        (
            ":p rdfs:subPropertyOf :q . :q rdfs:subPropertyOf :r . :r a owl:TransitiveProperty .",
            "SubObjectPropertyOf(:p :q) SubObjectPropertyOf(:q :r) TransitiveObjectProperty(:r)",
        ),
        (
            ":p a owl:FunctionalProperty ; rdfs:domain :A ; rdfs:range xsd:string .",
            "FunctionalDataProperty(:p) DataPropertyDomain(:p :A) DataPropertyRange(:p xsd:string)",
        ),
        (
            ":p rdfs:domain :A . :a :p :b ; :q \"x\" .",
            "ObjectPropertyDomain(:p :A) ObjectPropertyAssertion(:p :a :b) DataPropertyAssertion(:q :a \"x\")",
        ),
        (":p owl:propertyChainAxiom ( :q :r ) .", "SubObjectPropertyOf(ObjectPropertyChain(:q :r) :p)"),
        (
            ":A rdfs:subClassOf :B ; :note \"x\" . :a :note \"y\" .",
            "SubClassOf(:A :B) AnnotationAssertion(:note :A \"x\") AnnotationAssertion(:note :a \"y\")",
        ),
        (
            ":p rdfs:subPropertyOf rdfs:label . :a :p \"x\" .",
            "SubAnnotationPropertyOf(:p rdfs:label) AnnotationAssertion(:p :a \"x\")",
        ),
        (
            ":a <http://purl.org/dc/terms/title> \"x\" .",
            "AnnotationAssertion(<http://purl.org/dc/terms/title> :a \"x\")",
        ),
    ];
    for (body, expected) in cases {
        assert_means(&turtle(body), expected);
    }
}

#[test]
fn a_property_whose_kind_is_in_doubt_makes_gaps() {
    for body in [
        ":p rdfs:domain :A .",
        ":p rdfs:subPropertyOf :q .",
        ":A rdfs:subClassOf [ owl:onProperty :p ; owl:minCardinality 1 ] .",
        ":p rdfs:range :A, xsd:int .",
    ] {
        let ontology = load(&turtle(body));
        assert_eq!(logical(&ontology).len(), 0, "{body}");
        assert!(ontology.gaps[0].help.as_ref().unwrap().starts_with("declare <http://example.org/p>"), "{body}");
    }
}

#[test]
fn a_later_document_settles_a_kind_and_positions_keep_their_document() {
    let ontology = load_all(&[&turtle(":p rdfs:domain :A ."), "Declaration(DataProperty(:p))"], None).unwrap();
    assert_eq!(logical(&ontology), logical(&load("DataPropertyDomain(:p :A)")));
    let position = ontology.position(ontology.axioms().last().unwrap());
    assert_eq!((position.source.as_deref(), position.line), (Some("document 0"), Some(2)));
}

#[test]
fn each_fault_in_the_triples_makes_one_gap_and_no_axiom() {
    let faults = [
        ":A rdfs:subclassOf :B .",
        ":A rdfs:subClassOf \"B\" .",
        ":A rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :r ] .",
        ":A rdfs:subClassOf [ owl:onProperty :r ; owl:someValuesFrom :B, :C ] .",
        ":A rdfs:subClassOf [ owl:onProperty :r ; owl:someValuesFrom :B ; owl:allValuesFrom :C ] .",
        ":A rdfs:subClassOf [ owl:onProperty :r ; owl:hasSelf false ] .",
        ":A rdfs:subClassOf [ owl:onProperty :r ; owl:minQualifiedCardinality 1 ] .",
        ":A rdfs:subClassOf _:x . _:x owl:complementOf _:x .",
        ":A rdfs:subClassOf [ owl:unionOf _:x ] . _:x rdf:first :B ; rdf:rest [ rdf:first :C ; rdf:rest _:x ] .",
        ":A rdfs:subClassOf [ owl:unionOf [ rdf:first :B ] ] .",
        "[ a owl:Restriction ; owl:onProperty :r ; owl:someValuesFrom :B ] .",
        "[ a owl:AllDisjointClasses ] .",
        "[ a owl:Axiom ; owl:annotatedSource :A ; rdfs:label \"x\" ] .",
        ":a :r \"not an individual\" .",
        ":a a owl:Clas .",
    ];
    for fault in faults {
        let text = turtle(&format!(":r a owl:ObjectProperty .\n{fault}"));
        assert_eq!((gaps(&text), logical(&load(&text)).len()), (vec![("unread-content", 3)], 0), "{fault}");
    }
}

#[test]
fn an_axiom_that_cannot_be_read_leaves_no_classes_behind() {
    let ontology = load(&turtle(":A rdfs:subClassOf [ owl:intersectionOf ( :B 1 ) ] ."));
    let terms = &ontology.terms;
    assert_eq!(terms.entities_of(terms.find_iri("http://example.org/B").unwrap()).count(), 0);
}

#[test]
fn a_rule_is_one_gap() {
    let text = turtle(
        "@prefix swrl: <http://www.w3.org/2003/11/swrl#> . :x a swrl:Variable .
        [ a swrl:Imp ; rdfs:label \"rule\" ; swrl:head () ; swrl:body ( [ a swrl:ClassAtom ; swrl:argument1 :x ;
          swrl:classPredicate [ owl:complementOf :A ] ] ) ] .",
    );
    assert_eq!(gaps(&text), [("unsupported-rule", 3)]);
}

#[test]
fn gaps_beyond_a_hundred_are_counted() {
    let gaps = load(&turtle(&":A rdfs:subClassOf 1 .\n".repeat(250))).gaps;
    assert_eq!((gaps.len(), gaps[100].position.line), (101, Some(102)));
    assert!(gaps[100].message.starts_with("150 more"));
}

#[test]
fn the_forms_of_owl_1_are_read() {
    let text = turtle(
        ":A a rdfs:Class, owl:DeprecatedClass ; owl:intersectionOf ( :B :C ) .
        :R a owl:Restriction ; owl:onProperty :r ; owl:someValuesFrom [ owl:unionOf () ] .
        [ a owl:AllDifferent ; owl:distinctMembers ( :a :b :c ) ] .
        :p a rdf:Property ; rdfs:range [ a owl:DataRange ; owl:oneOf ( \"x\" ) ] .",
    );
    let expected = r#"EquivalentClasses(:A ObjectIntersectionOf(:B :C)) AnnotationAssertion(owl:deprecated :A "true"^^xsd:boolean)
        EquivalentClasses(:R ObjectSomeValuesFrom(:r owl:Nothing)) DifferentIndividuals(:a :b :c) DataPropertyRange(:p DataOneOf("x"))"#;
    assert_means(&text, expected);
}

#[test]
fn an_annotated_copy_replaces_its_triple_even_with_a_blank_node_of_its_own() {
    let text = turtle(
        ":A rdfs:subClassOf [ owl:complementOf :B ] .
        [ a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty rdfs:subClassOf ;
          owl:annotatedTarget [ owl:complementOf :B ] ; :source \"x\" ] .",
    );
    assert_means(&text, "SubClassOf(Annotation(:source \"x\") :A ObjectComplementOf(:B))");
}

#[test]
fn imports_meet_one_another_in_a_cycle_across_syntaxes() {
    let documents = [
        &turtle(":two a owl:Ontology . :one a owl:Ontology ; owl:imports :two ."),
        "Ontology: :two\nImport: <http://purl.obolibrary.org/obo/three.owl>",
        "ontology: three\nimport: http://example.org/one\nimport: four",
    ];
    let gaps = load_all(&documents, None).unwrap().gaps;
    assert_eq!(gaps.iter().map(|gap| (gap.code, gap.position.line)).collect::<Vec<_>>(), [("unmet-import", Some(3))]);
    assert!(gaps[0].message.contains("obo/four.owl"));
}

#[test]
fn blank_nodes_stay_apart_within_a_document_and_between_two() {
    let text = turtle("_:a.b a :A . _:a:b a :A . [] a :A . _:genid2 a :A .");
    let terms = load_all(&[&text, &text], None).unwrap().terms;
    assert_eq!(terms.all().filter(|&term| terms.construct(term) == Construct::AnonymousIndividual).count(), 8);
}
