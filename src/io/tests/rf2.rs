//! The tables that a release leaves in the model.

use super::own::load_in_chunks;
use elver_model::last_segment;

/// Each row is its id, date, flag and other columns, with spaces between them.
fn file(columns: &str, rows: &[&str]) -> String {
    let row = |row: &&str| row.replacen(" M ", " 900000000000207008 ", 1) + "\n";
    (format!("id effectiveTime active moduleId {columns}\n") + &rows.iter().map(row).collect::<String>())
        .replace(' ', "\t")
        .replace('_', " ")
}

#[test]
fn concepts_descriptions_and_the_subjects_of_axioms_are_kept() {
    let files = [
        file(
            "definitionStatusId",
            &[
                "100001 20200131 1 M 900000000000074008",
                "100002 20200131 1 M 900000000000074008",
                "100002 20210131 1 100001 900000000000073002",
                "100003 20220131 0 M 900000000000074008",
            ],
        ),
        file(
            "conceptId languageCode typeId term caseSignificanceId",
            &[
                "200011 20200131 1 M 100002 en 900000000000013009 Elver 1",
                "200012 20200131 1 M 100002 de 300001 Glasaal 1",
                "200013 20200131 0 M 100002 en 900000000000013009 Eelet 1",
            ],
        ),
        file(
            "refsetId referencedComponentId acceptabilityId",
            &["a 20200131 1 M 400001 200011 900000000000548007", "b 20200131 1 M 400002 200011 900000000000549004"],
        ),
        file(
            "refsetId referencedComponentId owlExpression",
            &["c 20200131 1 M 733073007 100002 SubClassOf(:100002_:100001)"],
        ),
    ];
    let ontology = load_in_chunks(&files.each_ref().map(String::as_bytes), Default::default(), usize::MAX).unwrap();
    let (tables, id) = (&ontology.terminology, |iri| last_segment(ontology.terms.text(iri)));
    let concept = |digits: &str| {
        let it = tables.concept(ontology.terms.find_iri(&format!("http://snomed.info/id/{digits}")).unwrap()).unwrap();
        (it.id.0, id(it.module), it.effective_time, it.active, it.defined)
    };
    assert_eq!(concept("100002"), (100002, "100001", 20210131, true, true));
    assert_eq!(concept("100003"), (100003, "900000000000207008", 20220131, false, false));
    let descriptions = tables.descriptions.iter().map(|it| {
        let usage = tables.usages[it.usage as usize];
        let refsets: Vec<_> = tables.acceptability(usage.acceptability).map(|it| (it.refset.0, it.preferred)).collect();
        (
            it.id,
            id(it.concept),
            ontology.terms.text(it.term),
            usage.type_id.0,
            ontology.terms.text(usage.language),
            refsets,
        )
    });
    assert_eq!(
        descriptions.collect::<Vec<_>>(),
        [
            (200011, "100002", "Elver", 900000000000013009, "en", vec![(400002, false), (400001, true)]),
            (200012, "100002", "Glasaal", 300001, "de", vec![]),
            (200013, "100002", "Eelet", 900000000000013009, "en", vec![]),
        ]
    );
    let subjects = ontology
        .axioms()
        .filter_map(|axiom| Some((ontology.axiom(axiom).construct, id(tables.subject(axiom.index())?))));
    assert_eq!(subjects.collect::<Vec<_>>(), [(elver_model::Construct::SubClassOf, "100002")]);
}
