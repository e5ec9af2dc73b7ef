use super::*;
use crate::load::{read_axioms, read_class};
use elver_model::{MAX_NESTING, Numbers};

#[test]
fn both_styles_and_their_natural_spellings_agree() {
    same(
        &[
            "A SubClassOf B and r some C",
            "A subclassof: B AND r Some C",
            "A is a subclass of B that r some C.",
            "A rdfs:subClassOf (B and (r some (C)))",
            "A SubClassOf:B and r some C",
            "Ontology(<o>\nA ⊑ B ⊓ ∃r.C\n)",
            "A⊑B⊓∃r.C",
            "A ⊑ B ⊓ ∃ r . C # why",
            "A \\sqsubseteq B \\sqcap \\exists r.C",
            "A SubClassOf B ⊓ exists r.C",
            "B and r some C ⊒ A",
            "A SubClassOf\n  B\n  # a remark\n\n  and r some C",
            "A SubClassOf (B\nand r some C)",
            "'A' SubClassOf\u{A0}<B> and :r some ‘C’",
        ],
        "SubClassOf(A ObjectIntersectionOf(B ObjectSomeValuesFrom(r C)))",
    );
    same(
        &["A SubClassOf B\nB SubClassOf C", "  A ⊑ B\n  B ⊑ C", "A ⊑ B\n    B ⊑ C", "A ⊑ B ⊑ C", "A ⊑ B; B ⊑ C"],
        "SubClassOf(A B) SubClassOf(B C)",
    );
    same(
        &["Transitive: r", "Transitive(r)", "transitive r", "r is transitive", "r Characteristics: Transitive"],
        "TransitiveObjectProperty(r)",
    );
    same(
        &["r o s SubPropertyOf t", "r ∘ s ⊑ t", "t SubPropertyChain: r o s"],
        "SubObjectPropertyOf(ObjectPropertyChain(r s) t)",
    );
    same(&["a Type A", "a : A", "a: A", "A(a)", "a ∈ A", "a Types: A"], "ClassAssertion(A a)");
    same(&["a r b", "r(a, b)", "(a, b) : r", "a Facts: r b"], "ObjectPropertyAssertion(r a b)");
    same(&["a not r b", "not (a r b)", "¬r(a, b)", "a Facts: not r b"], "NegativeObjectPropertyAssertion(r a b)");
    same(&["DisjointClasses: A, B, C", "Disjoint(A, B, C)"], "DisjointClasses(A B C)");
    same(&["A ⊑ r Self", "A ⊑ ∃r.Self", "A ⊑ r some Self"], "SubClassOf(A ObjectHasSelf(r))");
    same(&["A ⊑ inverse (r) min 2 B", "A ⊑ ≥2 r⁻.B"], "SubClassOf(A ObjectMinCardinality(2 ObjectInverseOf(r) B))");
    same(&["Thing ⊑ Nothing", "⊤ ⊑ ⊥", "owl:Thing SubClassOf owl:Nothing"], "SubClassOf(owl:Thing owl:Nothing)");
    check(&[
        ("A ≡ B or not C and D", "EquivalentClasses(A ObjectUnionOf(B ObjectIntersectionOf(ObjectComplementOf(C) D)))"),
        ("A ⊑ r some B and C", "SubClassOf(A ObjectIntersectionOf(ObjectSomeValuesFrom(r B) C))"),
        ("Range SubClassOf value some Type", "SubClassOf(Range ObjectSomeValuesFrom(value Type))"),
        ("Кошка ⊑ ∃часть-тела.猫", "SubClassOf(Кошка ObjectSomeValuesFrom(часть-тела 猫))"),
        ("123456 |a| SubClassOf ∃234567.345678", "SubClassOf(123456 ObjectSomeValuesFrom(234567 345678))"),
        ("Prefix: x: <e:>\nPrefix : <d:>\nx:A ⊑ B", "SubClassOf(e:A d:B)"),
        ("Prefix(x:=<e:>)\nx:A ⊑ B", "SubClassOf(e:A B)"),
        ("@prefix x: <e:> .\nx:A ⊑ B", "SubClassOf(e:A B)"),
        ("SubClassOf(A B)\nB ⊑ C", "SubClassOf(A B) SubClassOf(B C)"),
        ("Class: A SubClassOf: B, C\nB ⊑ C", "Declaration(Class(A)) SubClassOf(A B) SubClassOf(A C) SubClassOf(B C)"),
    ]);
}

#[test]
fn values_are_exact_and_typed_by_their_form() {
    for (written, literal) in [
        ("500", "\"500\"^^xsd:integer"),
        ("#500", "\"500\"^^xsd:integer"),
        ("1234567", "\"1234567\"^^xsd:integer"),
        ("−2.50", "\"-2.50\"^^xsd:decimal"),
        (".5", "\"0.5\"^^xsd:decimal"),
        ("1/3", "\"1/3\"^^owl:rational"),
        ("1.5e3", "\"1500\"^^xsd:integer"),
        ("25e-3", "\"0.025\"^^xsd:decimal"),
        ("2.5f", "\"2.5\"^^xsd:float"),
        ("True", "\"true\"^^xsd:boolean"),
        ("“a # b”@en", "\"a # b\"@en"),
        ("\"5\"^^int", "\"5\"^^xsd:int"),
    ] {
        check(&[(&format!("A ⊑ p value {written}"), &format!("SubClassOf(A DataHasValue(p {literal}))"))]);
    }
}

#[test]
fn a_bare_range_is_over_the_chosen_numbers() {
    let six = "xsd:maxExclusive \"6\"^^xsd:integer";
    for (numbers, written, range) in [
        (Numbers::Real, "some [< 6]", format!("DatatypeRestriction(owl:real {six})")),
        (Numbers::Natural, "some [<6]", format!("DatatypeRestriction(xsd:nonNegativeInteger {six})")),
        (Numbers::Integer, "< 6", format!("DatatypeRestriction(xsd:integer {six})")),
        (Numbers::Natural, "some ℚ[< 6]", format!("DatatypeRestriction(owl:rational {six})")),
        (
            Numbers::Real,
            "some double[< 6]",
            "DatatypeRestriction(xsd:double xsd:maxExclusive \"6\"^^xsd:double)".into(),
        ),
        (Numbers::Natural, "some [= 3]", "DataOneOf(\"3\"^^xsd:integer)".into()),
        (
            Numbers::Natural,
            "some [= -3]",
            "DataIntersectionOf(xsd:nonNegativeInteger DataOneOf(\"-3\"^^xsd:integer))".into(),
        ),
        (
            Numbers::Real,
            "some [≠ 3]",
            "DataIntersectionOf(owl:real DataComplementOf(DataOneOf(\"3\"^^xsd:integer)))".into(),
        ),
        (Numbers::Real, "some [length 3]", "DatatypeRestriction(xsd:string xsd:length \"3\"^^xsd:integer)".into()),
    ] {
        let result = load_in_chunks(
            &[format!("A ⊑ p {written}").as_bytes()],
            ReadOptions { numbers: Some(numbers), ..Default::default() },
            99,
        );
        assert_eq!(outcome(result), format!("SubClassOf(A DataSomeValuesFrom(p {range}))"));
    }
}

#[test]
fn comparisons_name_their_properties_or_list_their_variables() {
    for (written, meant) in [
        ("dose <= 2 * weight", "leq(dose times(2 weight))"),
        ("dose ≤ 2 weight", "leq(dose times(2 weight))"),
        ("dose/3 - weight = -1", "eq(plus(times(1/3 dose) times(-1 weight)) -1)"),
        ("dose / 2 / 3 > 3 * (weight + 2)", "gt(times(1/6 dose) plus(times(3 weight) 6))"),
        ("dose * weight < 5", "lt(times(1 dose weight) 5)"),
        ("dose, weight: weight != dose", "neq(weight dose)"),
    ] {
        let meant =
            format!("SubClassOf(A DataAllValuesFrom(dose weight DataComparison(Arguments(dose weight) {meant})))");
        same(&[&format!("A ⊑ (dose, weight) only [{written}]"), &format!("A ⊑ ∀(dose, weight).[{written}]")], &meant);
    }
    check(&[
        ("Less ≡ [x, y: x < y]", "DataComparisonDefinition(Less DataComparison(Arguments(x y) lt(x y)))"),
        ("A ⊑ (dose, q) only [dosis < 5]", "unbound-variable 1:21…"),
        ("A ⊑ (p, q) only [x: x < 5]", "arity 1:…"),
        ("A ⊑ (p, q) only [p / 0 < q]", "ill-formed-literal 1:18…"),
    ]);
}

#[test]
fn kinds_are_inferred_from_the_whole_load_in_any_order() {
    check(&[
        (
            "p ⊑ q\nq ⊑ s\nA ⊑ s value 1",
            "SubDataPropertyOf(p q) SubDataPropertyOf(q s) SubClassOf(A DataHasValue(s \"1\"^^xsd:integer))",
        ),
        ("r ≡ s\nA ⊑ ∃s.B", "EquivalentObjectProperties(r s) SubClassOf(A ObjectSomeValuesFrom(s B))"),
        (
            "Functional: p\np Range Age\nAge ≡ integer",
            "FunctionalDataProperty(p) DataPropertyRange(p Age) DatatypeDefinition(Age xsd:integer)",
        ),
        ("A HasKey r, p\np Range string", "HasKey(A (r) (p)) DataPropertyRange(p xsd:string)"),
        ("∃p.⊤ ⊑ A\na p \"x\"", "SubClassOf(DataSomeValuesFrom(p rdfs:Literal) A) DataPropertyAssertion(p a \"x\")"),
        ("a = b\na r c", "SameIndividual(a b) ObjectPropertyAssertion(r a c)"),
        ("string SubClassOf A\nB ⊑ r some string", "SubClassOf(string A) SubClassOf(B ObjectSomeValuesFrom(r string))"),
        ("'a b' ⊑ 'Crohn's d'\nX label \"a b\"", "SubClassOf(X Crohn's d) AnnotationAssertion(rdfs:label X \"a b\")"),
    ]);
    let documents: [&[u8]; 2] = [b"p SubPropertyOf q", b"Declaration(DataProperty(q))"];
    let expected = "Declaration(DataProperty(q)) SubDataPropertyOf(p q)";
    assert_eq!(outcome(load_in_chunks(&documents, ReadOptions::default(), 99)), expected);
}

#[test]
fn errors_tell_a_student_what_to_write() {
    check(&[
        ("A SubClasOf B", "syntax 1:3…did you mean `SubClassOf`"),
        ("A ⊑ B\nA EquivalntTo B and C", "syntax 2:3…did you mean `EquivalentTo`"),
        ("A SubClassOf r sme B", "syntax 1:16…did you mean `some`"),
        (
            "A SubClassOf B and\nB ⊑ C",
            "syntax 1:16 expected a name or an expression after `and`, but the line ends…indent",
        ),
        ("A SubClassOf B\nand C", "syntax 2:1…indent"),
        ("A SubClassOf r some (B and C\nB ⊑ C", "syntax 1:21 this `(` is never closed…"),
        ("A SubClassOf B)", "syntax 1:15…no partner"),
        ("Heart attack SubClassOf B", "syntax 1:7…single quotes"),
        ("Cat is a Animal", "syntax 1:5…SubClassOf…Type"),
        ("Cat", "syntax 1:1…relates two things"),
        ("this is not an ontology", "syntax 1:6…"),
        ("A ⊑ ∃r B", "syntax 1:8 expected a dot…"),
        ("A ⊑ p some 5", "syntax 1:12…`value`"),
        ("A ⊑ p some < 5", "syntax 1:12…square brackets"),
        ("A ⊑ p value 500 mg", "unit-mismatch 1:13…no unit"),
        ("A ⊑ p value 500mg", "unit-mismatch 1:13…no unit"),
        ("A ⊑ p value 2,5", "ill-formed-literal 1:13…2.5"),
        ("A ⊑ p value 1/0", "ill-formed-literal 1:13…"),
        ("A ⊑ p value 1e1001", "number-too-large 1:13…"),
        ("A ⊑ p value 1e99999999999", "number-too-large 1:13…"),
        ("A ⊑ p some intger[< 5]", "wrong-kind 1:12…did you mean `integer`"),
        ("A ⊑ p value 5\nB ⊑ p some Old", "wrong-kind 2:12 `p` is a data property (see line 1)…"),
        ("A ⊑ [< 5]", "wrong-kind 1:5…"),
        ("r ⊑ A\nA SubClassOf r some B", "wrong-kind 1:5…"),
        ("Cat SubClassOf Animal\nCat eats Fish", "wrong-kind 2:1…eats some Fish"),
        ("Domain(r, A)", "syntax 1:1…r Domain C"),
        ("A -> B", "syntax 1:3…`SubClassOf`"),
        ("A => B", "syntax 1:3…`SubClassOf`"),
        ("A ⊑ B // why", "syntax 1:7…`#`"),
        ("A ⊑ x:B", "unknown-prefix 1:5…"),
        ("A ⊑ B → C", "syntax 1:7…"),
        ("A label \"x\"\nB label \"x\"\n'x' ⊑ C", "ambiguous-name 3:1…"),
    ]);
}

#[test]
fn a_name_that_is_both_a_class_and_a_property_gets_a_warning() {
    let ontology = load("A SubClassOf r some B\nr SubClassOf s").unwrap();
    assert!(describe(&ontology.diagnostics[0]).starts_with("mixed-kinds 1:14"));
    assert!(load("A SubClassOf r some B\nr SubPropertyOf s").unwrap().diagnostics.is_empty());
}

#[test]
fn nesting_is_refused_just_past_the_limit() {
    for (open, close) in [("r some (", ")"), ("∃r.", ""), ("not ", ""), ("(B and ", ")"), ("(", ")")] {
        let nested = |depth: usize| format!("A ⊑ {}B{}", open.repeat(depth), close.repeat(depth));
        assert!(load(nested(MAX_NESTING)).is_ok(), "{open}");
        check(&[(&nested(MAX_NESTING + 1), "too-deep 1:…"), (&nested(20_000), "too-deep 1:…")]);
    }
    check(&[(&format!("A ⊑ {}r some B", "inverse ".repeat(20_000)), "too-deep 1:…")]);
}

#[test]
fn the_writer_uses_few_brackets_and_short_names() {
    for lines in [
        ["A SubClassOf r some (B and p value 500)", "A ⊑ ∃r.(B ⊓ p value 500)"],
        ["A EquivalentTo B and p some integer[>= 1, < 6]", "A ≡ B ⊓ ∃p.integer[≥ 1, < 6]"],
        ["r some (s some B) SubClassOf owl:Nothing", "∃r.∃s.B ⊑ ⊥"],
        ["r o r SubPropertyOf r", "r ∘ r ⊑ r"],
        ["A SubClassOf (dose, weight) only [dose <= 2 * weight - 1]", "A ⊑ ∀(dose, weight).[dose ≤ 2 * weight - 1]"],
        ["a Type A", "a : A"],
    ] {
        let ontology = load(format!("Prefix: : <http://e/#>\n{}", lines[0])).unwrap();
        let axiom = ontology.axiom(ontology.axioms().next().unwrap());
        assert_eq!([Writer::readable(&ontology).axiom(axiom), Writer::textbook(&ontology).axiom(axiom)], lines);
    }
}

#[test]
fn a_question_may_be_any_one_name_and_a_failed_one_leaves_nothing() {
    let text =
        "SubClassOf(<http://e/a(b)> <http://e/some>) SubClassOf(<two words> <http://e/5>) SubClassOf(<http://e/x#A> B)";
    let mut ontology = load(text).unwrap();
    for (question, iri) in [
        ("http://e/a(b)", "http://e/a(b)"),
        (" <http://e/some>\n", "http://e/some"),
        ("some", "http://e/some"),
        ("two words", "two words"),
        ("‘two\u{A0}words’", "two words"),
        ("5", "http://e/5"),
        ("(http://e/x#A)", "http://e/x#A"),
    ] {
        let class = read_class(&mut ontology, question, &mut ByLocalName).unwrap();
        assert_eq!(ontology.terms.text(class), iri);
    }
    let sizes = |ontology: &Ontology| (ontology.terms.count(), ontology.axiom_count(), ontology.documents.len());
    let before = sizes(&ontology);
    assert!(read_axioms(&mut ontology, "A ⊑ A or B\nA ⊑ Unknown", &mut ByLocalName, false).is_err());
    assert_eq!(sizes(&ontology), before);
}

#[test]
fn the_examples_read_without_a_remark() {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples"))
        .unwrap()
        .map(|file| file.unwrap().path());
    let texts: Vec<_> = files.filter(|path| path.extension().is_some_and(|extension| extension == "txt")).collect();
    assert!(!texts.is_empty());
    for path in texts {
        let ontology =
            load(std::fs::read(&path).unwrap()).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
        assert!(ontology.axiom_count() > 0 && ontology.diagnostics.is_empty(), "{}", path.display());
    }
}
