//! The files of a release as they arrive: which are wanted, and their bytes cut into lines.
//!
//! A fault in a file is kept until the end, because a snapshot that comes later may make the file needless, and because
//! a zip's checksum is the better explanation of a garbled row.

use super::fields::{Fields, excerpt, spreadsheet};
use super::file::{File, FileId};
use super::layout::{Header, Kind, Layout, Name, ReleaseType, further_columns, members_header, read_header};
use super::rows::Tables;
use crate::common::ReadOptions;
use elver_model::Ontology;
use elver_support::diagnostic::{Diagnostic, Error, Position, Severity};
use elver_support::hash::Map;
use memchr::memchr2_iter;

const MAX_LINE: usize = 1 << 24;
const MAX_FILE: u64 = 1 << 30;
/// An edition with its national extensions is past the limit of other inputs, and most of its text is not kept.
const MAX_RELEASE: u64 = 3 << 30;

#[derive(Clone, Copy, Default)]
enum Stage {
    /// A file whose name promises no table that is read may be any text, and is `optional`.
    Header { named: Option<&'static Layout>, optional: bool },
    /// With the table that takes them, or the place of their pattern, or both.
    Rows(Option<&'static Layout>, Option<usize>),
    #[default]
    Closed,
}

/// Reads all the RF2 files of one load.
#[derive(Default)]
pub struct Files {
    files: Vec<File>,
    tables: Tables,
    /// Whether to pass over the reference sets that no axiom or label depends on.
    skips_members: bool,
    /// The fittest release type seen in each package.
    fittest: Map<String, ReleaseType>,
    /// Counts the archives, to keep their packages apart.
    archive: u32,
    /// Of the last file.
    stage: Stage,
    unfinished_line: Vec<u8>,
    after_carriage_return: bool,
    file_bytes: u64,
    /// What its archive says that it has.
    promised_bytes: u64,
    total_bytes: u64,
}

impl Files {
    pub fn new(skips_members: bool) -> Self {
        Self { skips_members, ..Self::default() }
    }

    pub fn is_empty(&self) -> bool {
        self.files.is_empty()
    }

    /// Whether a file of this name belongs to a release, whatever it holds.
    pub fn claims(path: &str) -> bool {
        Name::new(path).conventional
    }

    /// Whether this is the name of a table that is read.
    pub fn is_table(path: &str) -> bool {
        Name::new(path).layout.is_some() && is_text(path)
    }

    /// Takes note of an archive's members, before any is opened.
    pub fn begin_archive<'a>(&mut self, paths: impl Iterator<Item = &'a str>) {
        self.archive += 1;
        paths.for_each(|path| self.notice(&self.member_name(path)));
    }

    fn member_name(&self, path: &str) -> Name {
        Name::new(&format!("<{}>/{path}", self.archive))
    }

    fn notice(&mut self, name: &Name) {
        if let (Some(release_type), Some(_)) = (name.release_type, name.layout) {
            let fittest = self.fittest.entry_ref(&name.package).or_insert(release_type);
            *fittest = release_type.min(*fittest);
        }
    }

    /// A loose delta is taken to be meant as a layer, even where it is named like the snapshot beside it.
    fn is_replaceable(name: &Name) -> bool {
        name.packaged || name.release_type == Some(ReleaseType::Full)
    }

    fn is_replaced(&self, package: &str, release_type: Option<ReleaseType>) -> bool {
        self.fittest.get(package).is_some_and(|&fittest| Some(fittest) < release_type)
    }

    /// The header says what a file holds. Its name says only whether that is worth a look.
    fn wants(&self, name: &Name) -> bool {
        !(name.needless || Self::is_replaceable(name) && self.is_replaced(&name.package, name.release_type))
    }

    pub fn wants_member(&self, path: &str) -> bool {
        is_text(path) && self.wants(&self.member_name(path))
    }

    pub fn open_member(&mut self, shown: Option<&str>, path: &str, size: u64) {
        let name = self.member_name(path);
        let stage = Stage::Header { named: name.layout, optional: name.layout.is_none() };
        self.open(shown.unwrap_or(path).to_owned(), name, stage);
        self.promised_bytes = size;
        self.check_size(size);
    }

    pub fn open_loose(&mut self, path: Option<&str>) {
        let name = Name::new(path.unwrap_or_default());
        self.notice(&name);
        let optional = name.packaged && name.conventional && name.layout.is_none();
        let stage = if self.wants(&name) { Stage::Header { named: name.layout, optional } } else { Stage::Closed };
        self.open(path.map_or_else(|| format!("RF2 file {}", self.files.len() + 1), str::to_owned), name, stage);
    }

    fn open(&mut self, shown: String, name: Name, stage: Stage) {
        let (replaceable, Name { release_type, package, date, .. }) = (Self::is_replaceable(&name), name);
        let (kind, has_members, lines, fault) = Default::default();
        self.files.push(File {
            name: shown,
            kind,
            has_members,
            release_type,
            lines,
            used: true,
            package,
            date,
            replaceable,
            fault,
        });
        (self.stage, self.after_carriage_return, self.file_bytes, self.promised_bytes) = (stage, false, 0, 0);
    }

    /// Whether the rest of the last file is of no use.
    pub fn is_closed(&self) -> bool {
        matches!(self.stage, Stage::Closed)
    }

    /// Whether the last file has a fault that damage might explain.
    pub fn has_garbled_file(&self) -> bool {
        self.files.last().and_then(|file| file.fault.as_ref()).is_some_and(|fault| fault.code != "too-large")
    }

    fn check_size(&mut self, size: u64) {
        if size > MAX_FILE && !matches!(self.stage, Stage::Header { optional: true, .. } if size > self.file_bytes) {
            self.refuse(Diagnostic::error(
                "too-large",
                "this file is larger than 1 GiB, the limit for one file of a release",
            ));
        }
    }

    pub fn feed(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.file_bytes += bytes.len() as u64;
        self.total_bytes += bytes.len() as u64;
        self.check_size(self.file_bytes);
        if self.total_bytes > MAX_RELEASE {
            let error =
                Diagnostic::error("too-large", "the release's files are larger than the limit of 3 GiB together");
            let source = self.files.last().map(|file| file.name.clone());
            return Err(error.at(Position { source, ..Position::default() }).into());
        }
        let mut start = 0;
        for end in memchr2_iter(b'\n', b'\r', bytes) {
            if self.is_closed() {
                break;
            }
            let line = &bytes[std::mem::replace(&mut start, end + 1)..end];
            let after_return = std::mem::replace(&mut self.after_carriage_return, bytes[end] == b'\r');
            if !self.unfinished_line.is_empty() {
                self.finish_line(line);
            } else if !(line.is_empty() && after_return && bytes[end] == b'\n') {
                self.read_line(line);
            }
        }
        if !self.is_closed() {
            self.unfinished_line.extend_from_slice(&bytes[start..]);
        }
        if self.unfinished_line.len() > MAX_LINE {
            self.finish_line(&[]);
        }
        Ok(())
    }

    pub fn close(&mut self) {
        if !self.unfinished_line.is_empty() {
            self.finish_line(&[]);
        }
        if let Stage::Header { optional: false, .. } = self.stage {
            self.refuse(Diagnostic::error("rf2-header", "this file has no header line"));
        }
        self.stage = Stage::Closed;
    }

    fn finish_line(&mut self, end: &[u8]) {
        let mut line = std::mem::take(&mut self.unfinished_line);
        line.extend_from_slice(end);
        self.read_line(&line);
    }

    fn read_line(&mut self, line: &[u8]) {
        let id = FileId(self.files.len() as u32 - 1);
        let file = &mut self.files[id.index()];
        file.lines += 1;
        let line = if file.lines == 1 { line.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(line) } else { line };
        match self.stage {
            Stage::Header { optional: true, .. } if line.len() > MAX_LINE => self.stage = Stage::Closed,
            _ if line.len() > MAX_LINE => {
                self.refuse(Diagnostic::error("too-large", "this line is longer than 16 MiB"))
            }
            _ if line.starts_with(b"#") || line.trim_ascii_start().is_empty() => {}
            Stage::Header { named, optional } => self.read_header(line, named, optional),
            Stage::Rows(layout, pattern) => {
                let (mut fields, number) = (Fields::new(line), file.lines);
                if let Some(layout) = layout
                    && let Err(expected) = self.tables.push(layout.kind, &mut fields, id, number)
                {
                    return self.refuse(fields.fault(expected, &layout.header()));
                }
                fields = Fields::new(line);
                if let Some(pattern) = pattern
                    && let Err(expected) = self.tables.push_member(pattern, &mut fields, id, number)
                {
                    self.refuse(fields.fault(expected, &members_header(&self.tables.patterns[pattern].columns)));
                }
            }
            Stage::Closed => {}
        }
    }

    fn read_header(&mut self, bytes: &[u8], named: Option<&'static Layout>, optional: bool) {
        let line = String::from_utf8_lossy(bytes);
        match read_header(&line, named) {
            Header::Known(layout) => {
                let is_listed = matches!(layout.kind, Kind::AttributeDomain | Kind::ModuleDependency);
                let columns = is_listed.then(|| further_columns(&layout.header().replace(' ', "\t")));
                self.stage = Stage::Rows(Some(layout), columns.map(|columns| self.tables.pattern(columns, false)));
                self.files.last_mut().into_iter().for_each(|file| file.kind = Some(layout.kind));
            }
            Header::Members(columns) if !self.skips_members => self.begin_members(columns, false),
            Header::Identifiers if !self.skips_members => self.begin_members(Vec::new(), true),
            Header::Wrong(meant) if !optional || meant.is_some() => {
                let separator = [",", ";"].into_iter().find(|mark| line.contains(mark) && !line.contains('\t'));
                let refusal = if let Some(mark) = separator.filter(|_| line.contains("effectiveTime")) {
                    spreadsheet(&format!("its columns are separated by \"{mark}\", and RF2's by tabs"))
                } else if line.starts_with('"') {
                    spreadsheet("its fields are in quotes")
                } else if bytes.contains(&0) {
                    let message = "this has zero bytes: it is not text, or is UTF-16 without a byte order mark";
                    Diagnostic::error("encoding", message).help("save the file as UTF-8")
                } else {
                    let columns = meant.map_or("id effectiveTime active moduleId …".to_owned(), Layout::header);
                    Diagnostic::error("rf2-header", format!("the header is wrong: \"{}\"", excerpt(&line)))
                        .help(format!("expected the columns {columns}, with a tab between them"))
                };
                self.refuse(refusal);
            }
            Header::Wrong(_) if self.files.last().is_some_and(|file| Name::new(&file.name).is_refset) => {
                self.files.last_mut().into_iter().for_each(|file| file.has_members = true);
                let message = format!("the header is wrong: \"{}\"", excerpt(&line));
                self.refuse(Diagnostic::error("rf2-header", message));
            }
            _ => self.stage = Stage::Closed,
        }
    }

    fn begin_members(&mut self, columns: Vec<String>, is_identifiers: bool) {
        self.stage = Stage::Rows(None, Some(self.tables.pattern(columns, is_identifiers)));
        self.files.last_mut().into_iter().for_each(|file| file.has_members = true);
        self.check_size(self.promised_bytes);
    }

    /// Gives up on the last file, at its current line.
    fn refuse(&mut self, mut fault: Diagnostic) {
        self.stage = Stage::Closed;
        self.unfinished_line.clear();
        let Some(file) = self.files.last_mut() else { return };
        let Position { source, line, column, .. } = file.position(file.lines.max(1));
        let (column, end_column) = (fault.position.column.or(column), fault.position.end_column);
        fault.position = Position { source, line, column, end_line: end_column.and(line), end_column };
        file.fault = Some(fault);
    }

    /// Fails with the first fault of each file that is used. One in a file of members costs only that file.
    pub fn finish(mut self, ontology: &mut Ontology, options: &ReadOptions) -> Result<(), Error> {
        let mut files = std::mem::take(&mut self.files);
        if files.is_empty() {
            return Ok(());
        }
        for file in &mut files {
            file.used = !(file.replaceable && self.is_replaced(&file.package, file.release_type));
        }
        for file in files.iter_mut().filter(|file| file.used && file.has_members) {
            if let Some(fault) = file.fault.take() {
                let message = format!("this file is left out, so no reference set is complete: {}", fault.message);
                ontology.diagnostics.push(Diagnostic { severity: Severity::Warning, message, ..fault });
                (file.used, ontology.terminology.lacks_members) = (false, true);
            }
        }
        Error::from_all(files.iter_mut().filter(|file| file.used).filter_map(|file| file.fault.take()).collect())?;
        super::build::build(ontology, options, &files, self.tables)
    }
}

fn is_text(path: &str) -> bool {
    let path = path.to_ascii_lowercase();
    [".txt", ".tsv"].iter().any(|extension| path.trim_end_matches(".gz").ends_with(extension))
}
