//! What an RF2 file holds, told by its name and by its header line.

/// The tables that axioms and labels depend on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Concept,
    Description,
    Language,
    Owl,
    Relationship,
    ConcreteValue,
    AttributeDomain,
    ModuleDependency,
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

const IDENTIFIER_COLUMNS: &str =
    "alternateIdentifier effectiveTime active moduleId identifierSchemeId referencedComponentId";

/// What comes with a release and is no table.
const COMPANIONS: [&str; 3] = ["readme_", "doc_snomed", "release_package_information"];
/// A classifier's output, and the largest table. Its header is that of the stated relationships.
const INFERRED: &str = "sct2_relationship_";

static LAYOUTS: [Layout; 8] = [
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
    Layout {
        kind: Kind::ModuleDependency,
        names: &["der2_ssrefset_moduledependency"],
        columns: "refsetId referencedComponentId sourceEffectiveTime targetEffectiveTime",
    },
];

impl Layout {
    pub fn header(&self) -> String {
        format!("{COMMON_COLUMNS} {}", self.columns)
    }
}

pub enum Header {
    Known(&'static Layout),
    /// Of any other reference set, with its columns after `referencedComponentId`.
    Members(Vec<String>),
    Identifiers,
    /// A sound header of a table that Elver has no use for.
    Unused,
    /// With the layout that was probably meant.
    Wrong(Option<&'static Layout>),
}

/// Those of a reference set's header that come after `referencedComponentId`.
pub fn further_columns(header: &str) -> Vec<String> {
    header.trim_end().split('\t').skip(6).map(|column| column.trim().to_owned()).collect()
}

/// As [`Layout::header`], for a reference set with these further columns.
pub fn members_header(columns: &[String]) -> String {
    format!("{COMMON_COLUMNS} {REFSET_COLUMNS} {}", columns.join(" ")).trim_end().to_owned()
}

/// `named` is the layout that the file's name promises. The header decides, but may not disown a file of axioms
/// or of components: a reference set can have any word in its name, and those cannot.
pub fn read_header(line: &str, named: Option<&'static Layout>) -> Header {
    let found = line.trim_end().to_ascii_lowercase();
    let spaced = found.replace('\t', " ");
    let distance = |layout: &Layout| {
        let header = layout.header().to_ascii_lowercase();
        // Lengths are quicker to compare, and a line may be very long.
        if spaced.len().abs_diff(header.len()) > 4 { usize::MAX } else { strsim::levenshtein(&spaced, &header) }
    };
    let nearest = LAYOUTS.iter().min_by_key(|layout| distance(layout)).filter(|layout| distance(layout) <= 4);
    let refset = format!("{COMMON_COLUMNS} {REFSET_COLUMNS}").to_ascii_lowercase();
    let may_be_other = named.is_none_or(|named| named.columns.starts_with(REFSET_COLUMNS) && named.kind != Kind::Owl);
    match nearest {
        Some(layout) if distance(layout) == 0 && !found.contains(' ') => Header::Known(layout),
        None if may_be_other && spaced.starts_with(&refset) => Header::Members(further_columns(line)),
        None if may_be_other && spaced == IDENTIFIER_COLUMNS.to_ascii_lowercase() => Header::Identifiers,
        // Identifier files had another order of columns while they had no rows.
        None if may_be_other && spaced.contains("identifierschemeid") => Header::Unused,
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
    /// Whether that is the name of a table, of any kind.
    pub is_table: bool,
    /// Whether that is the name of a reference set's file.
    pub is_refset: bool,
    /// Whether it is known to hold nothing that is read.
    pub needless: bool,
    pub layout: Option<&'static Layout>,
    pub release_type: Option<ReleaseType>,
    /// Whether it lies in a `Snapshot`, `Full` or `Delta` folder.
    pub packaged: bool,
    /// The same for the files of one package, of any release type: its folder, namespace and date.
    pub package: String,
    /// As YYYYMMDD, or else 0.
    pub date: u32,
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
        folders.extend(file.trim_end_matches(".gz").rsplit('_').take(2));
        let companion = COMPANIONS.iter().any(|start| file.starts_with(start));
        let conventional = companion || file.starts_with("sct2_") || file.starts_with("der2_");
        let starts = |layout: &&Layout| layout.names.iter().any(|name| file.starts_with(name));
        let date = file.rsplit('_').next().and_then(|end| end.get(..8)?.parse().ok()).filter(|_| conventional);
        let subtype = file.split('_').nth(2).filter(|_| conventional).unwrap_or_default();
        Self {
            conventional,
            is_table: conventional && !companion,
            is_refset: file.starts_with("der2_") && file.contains("refset_"),
            needless: companion || file.starts_with(INFERRED),
            date: date.unwrap_or(0),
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
