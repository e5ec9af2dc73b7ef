//! The sections that a reasoner adds to the model's.

use super::findings::{FINDINGS_VERSION, pack_findings, unpack_findings};
use crate::classified::{Question, Restored, WORDS_VERSION};
use crate::query::{Index, ROWS_VERSION};
use elver_io::snapshot::{self, section};
use elver_model::Ontology;
use elver_support::diagnostic::Error;
use elver_support::packing::{Packer, Unpacker};
use elver_support::sections::Section;

const SETTINGS_VERSION: u32 = 1;

/// The options that a reasoner had, and that the model does not record.
#[derive(Default)]
pub struct Settings {
    pub languages: Vec<String>,
    pub prefixes: Vec<(String, String)>,
    pub case_limit: u32,
}

impl Settings {
    fn pack(&self, packer: &mut Packer) {
        packer.list(&self.languages, |packer, language| packer.text(language));
        packer.list(&self.prefixes, |packer, (prefix, namespace)| {
            [prefix, namespace].iter().for_each(|it| packer.text(it))
        });
        packer.number(self.case_limit);
    }

    fn unpack(unpacker: &mut Unpacker) -> Option<Self> {
        let languages = unpacker.list(|it| it.text().map(str::to_owned))?;
        let prefixes = unpacker.list(|it| Some((it.text()?.to_owned(), it.text()?.to_owned())))?;
        Some(Self { languages, prefixes, case_limit: unpacker.number()? })
    }
}

/// What came with an ontology, where that is from a snapshot.
#[derive(Default)]
pub struct Saved {
    pub settings: Settings,
    pub findings: Option<Restored>,
    pub words: Option<Section>,
    pub rows: Option<Section>,
}

impl Saved {
    pub fn take_from(ontology: &mut Ontology) -> Self {
        let mut saved = Self::default();
        for section in std::mem::take(&mut ontology.saved) {
            match (&*section.name, section.version) {
                ("settings", SETTINGS_VERSION) => {
                    saved.settings = Unpacker::whole(&section, Settings::unpack).unwrap_or_default()
                }
                ("findings", FINDINGS_VERSION) => {
                    saved.findings = Unpacker::whole(&section, |it| unpack_findings(it, &ontology.terms))
                }
                ("words", WORDS_VERSION) => saved.words = Some(section),
                ("rows", ROWS_VERSION) => saved.rows = Some(section),
                _ => {}
            }
        }
        saved
    }
}

/// The ontology must have no removed axiom.
pub fn save(question: &mut Question, index: &Index, settings: &Settings) -> Result<Vec<u8>, Error> {
    let classified = question.classified;
    let mut sections = vec![
        section("settings", SETTINGS_VERSION, &mut |packer| settings.pack(packer))?,
        section("findings", FINDINGS_VERSION, &mut |packer| pack_findings(question, packer))?,
        section("words", WORDS_VERSION, &mut |packer| classified.words().pack(packer))?,
    ];
    // Where there are too many, a constraint that needs them says so when it is asked.
    if let Some(Ok(rows)) = (classified.findings.consistent != Some(false)).then(|| index.rows(question)) {
        sections.push(section("rows", ROWS_VERSION, &mut |packer| rows.pack(packer))?);
    }
    snapshot::write(&classified.ontology, sections)
}
