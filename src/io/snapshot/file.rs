//! A snapshot as a whole: its signature, its version, and the order of its sections.

use super::axioms::{pack_axioms, unpack_axioms};
use super::places::{defer_places, pack_places};
use super::release::{
    defer_descriptions, defer_members, pack_descriptions, pack_members, pack_release, unpack_release,
};
use super::remarks::{pack_remarks, unpack_remarks};
use super::terms::{Constructs, pack_all_terms, unpack_all_terms};
use elver_model::{Ontology, Restorer};
use elver_support::diagnostic::{Diagnostic, Error};
use elver_support::packing::{Packer, Unpacker};
use elver_support::sections::{self, Damage, Section, SectionReader};

/// As in PNG, the first byte is no text, and the last two show whether line ends have been changed.
const MAGIC: &[u8; 8] = b"\x89ELVER\r\n";
const VERSION: u32 = 1;
/// The magic and the version.
pub const SIGNATURE: usize = 12;

/// The model's sections, in their order.
const SECTIONS: [&str; 8] = ["text", "terms", "axioms", "places", "remarks", "release", "descript", "members"];
/// How many others a file may have.
const MAX_OTHERS: usize = 32;

/// Also one that has been decoded as text, so that the message can say so.
pub fn is_snapshot(start: &[u8]) -> bool {
    let start = start.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(start);
    [&b"\x89ELVER"[..], "\u{FFFD}ELVER".as_bytes(), "\u{89}ELVER".as_bytes()].iter().any(|it| start.starts_with(it))
}

pub fn section(name: &str, version: u32, pack: &mut dyn FnMut(&mut Packer)) -> Result<Section, Error> {
    let mut packer = Packer::default();
    pack(&mut packer);
    let too_large = || Diagnostic::error("too-large", format!("the snapshot's {name} would pass the limit of 1 GiB"));
    Section::new(name, version, &packer.bytes).ok_or_else(|| too_large().help("keep a part, with `keep`").into())
}

/// The ontology must have no removed axiom. `others` are the reasoner's sections.
pub fn write(ontology: &Ontology, others: Vec<Section>) -> Result<Vec<u8>, Error> {
    let mut text = Vec::new();
    let terms = section(SECTIONS[1], VERSION, &mut |packer| pack_all_terms(&ontology.terms, packer, &mut text))?;
    let mut all = vec![section(SECTIONS[0], VERSION, &mut |packer| packer.bytes = std::mem::take(&mut text))?, terms];
    let packers = [pack_axioms, pack_places, pack_remarks, pack_release, pack_descriptions, pack_members];
    for (name, pack) in SECTIONS[2..].iter().zip(packers) {
        all.push(section(name, VERSION, &mut |packer| pack(ontology, packer))?);
    }
    all.extend(others);
    let mut file = [&MAGIC[..], &VERSION.to_le_bytes()].concat();
    sections::write(all, VERSION, &mut file);
    Ok(file)
}

fn damaged(Damage(cause): Damage) -> Diagnostic {
    Diagnostic::error("damaged-snapshot", format!("this snapshot is damaged: {cause}"))
        .help("fetch or copy it again, as bytes and not as text, or save it again")
}

fn newer(version: u32) -> Diagnostic {
    let message =
        format!("this snapshot has the format version {version}, and this Elver reads only version {VERSION}");
    Diagnostic::error("newer-snapshot", message).help("upgrade Elver, or save the snapshot again with this version")
}

/// Takes a snapshot in pieces of any size. A section is unpacked as soon as it is whole, or kept until it is needed.
pub struct SnapshotReader {
    sections: SectionReader,
    /// How many of [`SECTIONS`] have been read.
    done: usize,
    text: String,
    terms: Option<(Restorer, Constructs)>,
    ontology: Ontology,
}

impl SnapshotReader {
    /// From the first [`SIGNATURE`] bytes, or all where there are fewer.
    pub fn new(signature: &[u8]) -> Result<Self, Diagnostic> {
        let version = signature.strip_prefix(MAGIC).map(|rest| rest.try_into().map(u32::from_le_bytes));
        match version {
            Some(Ok(VERSION)) => {}
            Some(Ok(later)) if later > VERSION => return Err(newer(later)),
            None if signature.len() == SIGNATURE => return Err(damaged(Damage("it has been treated as text".into()))),
            _ => return Err(damaged(Damage("its header is wrong".into()))),
        }
        let (sections, ontology) = (SectionReader::new(VERSION), Ontology::default());
        Ok(Self { sections, done: 0, text: String::new(), terms: None, ontology })
    }

    #[inline(never)]
    pub fn feed(&mut self, mut bytes: &[u8]) -> Result<(), Diagnostic> {
        while let Some(section) = self.sections.next(&mut bytes).map_err(damaged)? {
            let name = section.name.clone();
            let taken = match SECTIONS.get(self.done) {
                None => (self.ontology.saved.len() < MAX_OTHERS).then(|| self.ontology.saved.push(section)),
                Some(&next) if next != name => None,
                Some(_) if section.version > VERSION => return Err(newer(section.version)),
                Some(_) => self.take(section),
            };
            taken.ok_or_else(|| damaged(Damage(format!("its section \"{name}\" does not hold what it should"))))?;
        }
        Ok(())
    }

    /// The next of [`SECTIONS`].
    #[inline(never)]
    fn take(&mut self, section: Section) -> Option<()> {
        self.done += 1;
        match SECTIONS[self.done - 1] {
            "text" => self.text = section.text()?,
            "terms" => {
                self.terms = Some(Unpacker::whole(&section, |it| unpack_all_terms(it, std::mem::take(&mut self.text)))?)
            }
            "axioms" => {
                let (restorer, constructs) = self.terms.as_mut()?;
                self.ontology = Unpacker::whole(&section, |it| unpack_axioms(it, restorer, constructs))?;
            }
            "places" => self.ontology.places = defer_places(section, self.ontology.axiom_count()),
            "descript" => self.ontology.terminology.descriptions = defer_descriptions(section, &self.ontology),
            "members" => self.ontology.terminology.refsets = defer_members(section),
            "remarks" => {
                let (restorer, _) = self.terms.take()?;
                Unpacker::whole(&section, |it| unpack_remarks(it, restorer, &mut self.ontology))?;
            }
            _ => *self.ontology.terminology = Unpacker::whole(&section, |it| unpack_release(it, &self.ontology.terms))?,
        }
        Some(())
    }

    pub fn finish(self) -> Result<Ontology, Diagnostic> {
        let is_whole = self.sections.has_ended() && self.done == SECTIONS.len();
        if is_whole { Ok(self.ontology) } else { Err(damaged(Damage("it is cut short".into()))) }
    }
}
