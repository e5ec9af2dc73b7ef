//! What an RF2 file holds, told by its name and by its header line.

/// The tables that Elver reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Concept,
    Description,
    Language,
    Owl,
    Relationship,
    ConcreteValue,
    AttributeDomain,
}

pub struct Layout {
    pub kind: Kind,
    /// How the files' names start, in lower case.
    names: &'static [&'static str],
    /// Those after [`COMMON_COLUMNS`].
    columns: &'static str,
}

const COMMON_COLUMNS: &str = "id effectiveTime active moduleId";
const REFSET_COLUMNS: &str = "refsetId referencedComponentId";

const COMPANIONS: [&str; 3] = ["readme_", "doc_snomed", "release_package_information"];

/// The inferred relationships are a classifier's output, so no name leads to them.
static LAYOUTS: [Layout; 7] = [
    Layout { kind: Kind::Concept, names: &["sct2_concept_"], columns: "definitionStatusId" },
    Layout {
        kind: Kind::Description,
        names: &["sct2_description_", "sct2_textdefinition_"],
        columns: "conceptId languageCode typeId term caseSignificanceId",
    },
    Layout {
        kind: Kind::Language,
        names: &["der2_crefset_language"],
        columns: "refsetId referencedComponentId acceptabilityId",
    },
    Layout {
        kind: Kind::Owl,
        names: &["sct2_srefset_owl", "der2_srefset_owl"],
        columns: "refsetId referencedComponentId owlExpression",
    },
    Layout {
        kind: Kind::Relationship,
        names: &["sct2_statedrelationship_"],
        columns: "sourceId destinationId relationshipGroup typeId characteristicTypeId modifierId",
    },
    Layout {
        kind: Kind::ConcreteValue,
        names: &["sct2_relationshipconcretevalues_"],
        columns: "sourceId value relationshipGroup typeId characteristicTypeId modifierId",
    },
    Layout {
        kind: Kind::AttributeDomain,
        names: &["der2_cissccrefset_mrcmattributedomain"],
        columns: "refsetId referencedComponentId domainId grouped attributeCardinality attributeInGroupCardinality \
                  ruleStrengthId contentTypeId",
    },
];

impl Layout {
    pub fn columns(&self) -> impl Iterator<Item = &'static str> {
        COMMON_COLUMNS.split(' ').chain(self.columns.split(' '))
    }

    pub fn header(&self) -> String {
        format!("{COMMON_COLUMNS} {}", self.columns)
    }
}

pub enum Header {
    Known(&'static Layout),
    /// A sound header of a table that Elver has no use for.
    Unused,
    /// With the layout that was probably meant.
    Wrong(Option<&'static Layout>),
}

/// `named` is the layout that the file's name promises. The header decides, but may not disown the file.
pub fn read_header(line: &str, named: Option<&'static Layout>) -> Header {
    let found = line.trim_end().to_ascii_lowercase();
    let spaced = found.replace('\t', " ");
    // A misspelling is short, and comparing at length would be quadratic.
    let distance = |layout: &Layout| match spaced.len() {
        ..500 => strsim::levenshtein(&spaced, &layout.header().to_ascii_lowercase()),
        _ => usize::MAX,
    };
    let nearest = LAYOUTS.iter().min_by_key(|layout| distance(layout)).filter(|layout| distance(layout) <= 4);
    let refset = format!("{COMMON_COLUMNS} {REFSET_COLUMNS}").to_ascii_lowercase();
    match nearest {
        Some(layout) if distance(layout) == 0 && !found.contains(' ') => Header::Known(layout),
        None if named.is_none() && (spaced.starts_with(&refset) || spaced.contains("identifierschemeid")) => {
            Header::Unused
        }
        _ => Header::Wrong(named.or(nearest)),
    }
}

/// From the most to the least fit to be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ReleaseType {
    Snapshot,
    Full,
    Delta,
}

/// What a path says of its file.
pub struct Name {
    /// Whether it follows RF2's convention for names.
    pub conventional: bool,
    /// Whether it comes with a release and is no table.
    pub companion: bool,
    pub layout: Option<&'static Layout>,
    pub release_type: Option<ReleaseType>,
    /// Whether it lies in a `Snapshot`, `Full` or `Delta` folder.
    pub packaged: bool,
    /// The same for the files of one package, of any release type: its folder, namespace and date.
    pub package: String,
}

impl Name {
    pub fn new(path: &str) -> Self {
        const TYPES: [(&str, ReleaseType); 3] =
            [("snapshot", ReleaseType::Snapshot), ("full", ReleaseType::Full), ("delta", ReleaseType::Delta)];
        let path = path.to_ascii_lowercase();
        let mut folders: Vec<&str> = path.split(['/', '\\']).collect();
        let file = folders.pop().unwrap_or_default();
        let file = file.strip_prefix('x').unwrap_or(file);
        let type_folder = folders.iter().rposition(|folder| TYPES.iter().any(|(word, _)| word == folder));
        folders.truncate(type_folder.unwrap_or(folders.len()));
        folders.extend(file.rsplit('_').take(2));
        let companion = COMPANIONS.iter().any(|start| file.starts_with(start));
        let conventional = companion || file.starts_with("sct2_") || file.starts_with("der2_");
        // National releases put their own words between the pattern and "Language".
        let national = file.starts_with("der2_crefset_") && file.contains("language");
        let starts = |layout: &&Layout| {
            layout.names.iter().any(|name| file.starts_with(name)) || national && layout.kind == Kind::Language
        };
        let subtype = file.split('_').nth(2).filter(|_| conventional).unwrap_or_default();
        Self {
            conventional,
            companion,
            layout: LAYOUTS.iter().find(starts),
            release_type: TYPES
                .iter()
                .filter_map(|&(word, kind)| Some((subtype.rfind(word)?, kind)))
                .max()
                .map(|(_, kind)| kind),
            packaged: type_folder.is_some(),
            package: folders.join("/"),
        }
    }
}
