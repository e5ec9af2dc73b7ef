use super::*;
use crate::common::DocumentReader;
use crate::functional::FunctionalReader;
use elver_model::MAX_NESTING;

#[test]
fn pasted_axioms_and_whole_documents_read() {
    check(&[
        ("", ""),
        ("# only a comment", ""),
        ("SubClassOf(A :B)", "SubClassOf(A B)"),
        ("Prefix(:=<e:>) Ontology(<o> <v> SubClassOf(A :B))", "SubClassOf(e:A e:B)"),
        ("Prefix( x: = <e:> )\nSubClassOf (x:A # why )\n owl:Thing )", "SubClassOf(e:A owl:Thing)"),
        ("SubClassOf(http://e/x#A <e:B>)", "SubClassOf(http://e/x#A e:B)"),
        ("SubClassOf(Class eq)", "SubClassOf(Class eq)"),
        ("HasKey(A (r) ()) HasKey(A()(p q))", "HasKey(A (r) ()) HasKey(A () (p q))"),
        (
            "EquivalentClasses(A) SubClassOf(A ObjectIntersectionOf(B))",
            "EquivalentClasses(A) SubClassOf(A ObjectIntersectionOf(B))",
        ),
        (
            r#"SubClassOf(Annotation(Annotation(p "a") q "b\"\\"@EN) A B)"#,
            r#"SubClassOf(Annotation(Annotation(p "a") q "b\"\\"@en) A B)"#,
        ),
        (r#"DataPropertyAssertion(p a "x@en"^^rdf:PlainLiteral)"#, r#"DataPropertyAssertion(p a "x"@en)"#),
        (r#"AnnotationAssertion(p a "no"^^xsd:integer)"#, r#"AnnotationAssertion(p a "no"^^xsd:integer)"#),
    ]);
}

#[test]
fn a_prefixed_name_may_hold_a_hash() {
    let text = "Prefix(x:=<e:>) SubClassOf(x:k#A x:k) SubClassOf(x:k#B x:k#A) SubClassOf(x:k# a comment\nx:k#B)";
    check(&[(text, "SubClassOf(e:k#A e:k) SubClassOf(e:k#B e:k#A) SubClassOf(e:k e:k#B)")]);
}

#[test]
fn a_prefix_that_is_declared_again_holds_from_there_on() {
    let padding = " ".repeat(30);
    let text = format!("Prefix(x:=<a:>) SubClassOf(x:A x:B) Prefix(x:=<b:>) SubClassOf(x:A x:B){padding}");
    check(&[(&text, "SubClassOf(a:A a:B) SubClassOf(b:A b:B)")]);
}

fn comparison(relation: &str) -> String {
    format!("SubClassOf(A DataAllValuesFrom(p q DataComparison(Arguments(x y) {relation})))")
}

#[test]
fn comparisons_read_as_loosely_as_the_draft_writes_them() {
    for (written, meant) in [
        ("leq( x y )", "leq(x y)"),
        ("leq(x times(2, Y))", "leq(x times(2 y))"),
        ("lt (times(\"4\"^^owl:real x) times(y))", "lt(times(4 x) times(1 y))"),
        ("eq(plus(times(1 / -3 x) times(y −.5) 7) y)", "eq(plus(times(-1/3 x) times(-0.5 y) 7) y)"),
        ("eq(times(x y) x)", "eq(times(1 x y) x)"),
        ("eq(x z)", "unbound-variable 1:71…`z`"),
        ("eq(x times(1/0 y))", "ill-formed-literal 1:77…zero"),
    ] {
        check(&[(&comparison(written), &if meant.contains('…') { meant.to_owned() } else { comparison(meant) })]);
    }
    assert_eq!(load(comparison("eq(x Y)")).unwrap().diagnostics[0].code, "variable-case");
}

#[test]
fn errors_say_where_what_was_expected_and_what_was_meant() {
    check(&[
        ("SubClasOf(A B)", "syntax 1:1 expected an axiom…did you mean `SubClassOf`"),
        ("subclassof(A B)", "syntax 1:1…did you mean `SubClassOf`"),
        ("SubClassOf(A\n ObjectSomeValueFrom(r B))", "syntax 2:2 expected a class expression…`ObjectSomeValuesFrom`"),
        ("Foo(A B)", "syntax 1:1 expected an axiom…"),
        ("SubClassOf(A, B)", "syntax 1:13…only spaces"),
        ("SubClassOf(A)", "syntax 1:13 expected a class expression, but found `)`…"),
        ("SubClassOf(A B C)", "syntax 1:16 expected `)` to close SubClassOf…"),
        ("SubClassOf(A B\nSubClassOf(C D)", "syntax 1:11 this `(` of SubClassOf is never closed…before line 2"),
        ("EquivalentClasses(A B SubClassOf(C D)", "syntax 1:23…`)` of EquivalentClasses missing"),
        ("SubClassOf(A ObjectUnionOf(B C\n\nSubClassOf(C D)", "syntax 1:11…before line 3"),
        ("Ontology(\nSubClassOf(A B)\nSubClassOf(C D\n)\n", "syntax 3:11…never closed"),
        ("Ontology(\nSubClassOf(A B))\nSubClassOf(C D)\n)", "syntax 2:16 this `)` is one too many…line 4"),
        ("Ontology(\nSubClassOf(A B))\n)", "syntax 2:16…"),
        ("Ontology(\nSubClassOf(A B)\n)\n)", "syntax 4:1…closes nothing"),
        ("SubClassOf(A B))", "syntax 1:16…closes nothing"),
        ("Ontology(\nSubClassOf(A B)\n", "syntax 3:1 expected `)`…line 1 is never closed"),
        ("SubClassOf(𝒜 ü \"x\")", "syntax 1:17…"),
        ("SubClassOf(A <e:B)\n", "syntax 1:14 expected `>`…"),
        ("SubClassOf(A DataHasValue(p \"5))", "syntax 1:29…never closed"),
        ("SubClassOf(A DataHasValue(p 5))", "syntax 1:29 expected a literal…"),
        ("SubClassOf(A ObjectIntersectionOf())", "syntax 1:35…"),
        ("SubClassOf(A ObjectInverseOf(r))", "syntax 1:14…makes an object property"),
        ("SubClassOf(_:a B)", "syntax 1:12…"),
        ("SubClassOf(A owll:Thing)", "unknown-prefix 1:14…did you mean `owl:`"),
        ("DataPropertyAssertion(p a \"2,5\"^^xsd:decimal)", "ill-formed-literal 1:27…"),
        ("DataPropertyAssertion(p a \"1e2000\"^^xsd:decimal)", "number-too-large 1:27…"),
    ]);
}

#[test]
fn nesting_is_refused_just_past_the_limit() {
    let nested = |depth: usize| format!("SubClassOf(A {}B{})", "ObjectComplementOf(".repeat(depth), ")".repeat(depth));
    assert!(load(nested(MAX_NESTING)).is_ok());
    check(&[(&nested(MAX_NESTING + 1), "too-deep 1:…"), (&nested(100_000), "too-deep 1:…")]);
}

#[test]
fn a_rule_is_kept_and_an_unmet_import_is_a_gap() {
    let rule = "DLSafeRule(Body(ClassAtom(A Variable(<x>)) BuiltInAtom(f \")\"^^xsd:string)) Head())";
    let (first, second) = (format!("Ontology(<a> Import(<b>) Import(<c>)\n{rule})"), "Ontology(<b> Import(<a>))");
    let ontology = load_in_chunks(&[first.as_bytes(), second.as_bytes()], ReadOptions::default(), 9).unwrap();
    let gaps: Vec<_> = ontology.gaps.iter().map(|gap| (gap.code, gap.position.line)).collect();
    assert_eq!(gaps, [("unmet-import", Some(1))]);
    assert_eq!(ontology.axioms().map(|id| ontology.axiom(id).construct).collect::<Vec<_>>(), [Construct::DLSafeRule]);
}

#[test]
fn anonymous_individuals_belong_to_their_document() {
    let documents: [&[u8]; 2] = [b"SameIndividual(_:x _:x)", b"_:x SameAs _:x"];
    let ontology = load_in_chunks(&documents, ReadOptions::default(), 99).unwrap();
    let operands: Vec<Term> = ontology.axioms().flat_map(|id| ontology.axiom(id).operands).copied().collect();
    assert!(operands[0] == operands[1] && operands[2] == operands[3] && operands[0] != operands[2]);
}

#[test]
fn where_the_text_is_cut_makes_no_difference() {
    let good = "Prefix(:=<e:>) # a (comment)\nOntology(<o>\r\n# :)\nSubClassOf(Annotation(:p \"(é)\n𝒜)\"@en) :A # )\n \
                DataSomeValuesFrom(:p # )\n :q DataComparison(Arguments(x y) lt(X y)))) ClassAssertion(<a)b> _:x)\n\
                SubClassOf(A ObjectUnionOf # )\n (:B)) DLSafeRule(Body() Head()) SubClassOf(:A DataHasValue(:p \"5\" # )\n^^xsd:int)))";
    for text in [good.to_owned(), good.replace("ClassAssertion", "ClassAsertion"), good.replace("\"5\"", "\"5")] {
        let read = |size: usize| {
            let (mut ontology, mut reader) = (Ontology::default(), FunctionalReader::new(&ReadOptions::default()));
            for piece in text.chars().collect::<Vec<_>>().chunks(size) {
                reader.feed(&mut ontology, &String::from_iter(piece))?;
            }
            reader.end(&mut ontology)?;
            let positions: Vec<_> = ontology.axioms().map(|id| ontology.position(id)).collect();
            let entities = ontology.terms.all().filter(|&term| ontology.terms.construct(term).is_entity()).count();
            Ok::<_, Error>((axioms(&ontology), positions, entities, ontology.diagnostics, ontology.gaps))
        };
        assert_eq!(read(usize::MAX).is_ok(), text == good);
        (1..text.len()).for_each(|size| assert_eq!(read(size), read(usize::MAX), "in pieces of {size}"));
    }
}

#[test]
fn spans_count_as_javascript_does() {
    let ontology = load("SubClassOf(𝒜\n  ObjectUnionOf(é B))").unwrap();
    let id = ontology.axioms().next().unwrap();
    let corners =
        |p: elver_support::diagnostic::Position| [p.line, p.column, p.end_line, p.end_column].map(Option::unwrap);
    let operands = ontology.axiom(id).operands;
    assert_eq!(corners(ontology.position(id)), [1, 1, 2, 22]);
    assert_eq!(corners(ontology.position_of(id, operands[0])), [1, 12, 1, 14]);
    assert_eq!(corners(ontology.position_of(id, operands[1])), [2, 3, 2, 21]);
}
