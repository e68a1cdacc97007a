//! Keeps the finished points of a simulation, and finds them again.
//!
//! No save leaves fewer points on the disk than were there. Another run's file gives way only under `--force`,
//! and only to a complete run; until then the points go beside it.

use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use evariste::experiments::{CsvUpdate, CsvWriter, Results};
use evariste_spec::Lines;

use crate::host::open;
use crate::output::draft::{free_partial, partial, sync};
use crate::output::file::{self, Destination, is_taken, named};
use crate::output::tell;
use crate::stop::{Result, bad};

/// Appended rows are put on the disk this often, and at the end.
const SYNC_INTERVAL: Duration = Duration::from_secs(1);

/// A file that was there before the run.
pub(super) struct Earlier {
    path: PathBuf,
    /// Its points, or else why they are not this run's.
    pub(super) results: std::result::Result<Results, String>,
}

impl Earlier {
    fn read(path: PathBuf) -> Self {
        let text = open(Some(&path)).and_then(|source| Lines::new(source).read_all());
        let results = text.map_err(|error| error.to_string()).and_then(|text| {
            // A crash can leave half a row at the end.
            let whole =
                text.trim_end().rsplit_once('\n').filter(|(_, last)| !last.ends_with(",end"));
            let results = Results::from_csv(&text);
            results.or_else(|error| {
                whole.and_then(|(rows, _)| Results::from_csv(rows).ok()).ok_or(error.to_string())
            })
        });
        Self { path, results }
    }

    /// The output and the files beside it, where they hold anything.
    pub(super) fn all(output: &Path) -> Vec<Self> {
        let beside = (1..).map(|number| partial(output, number)).take_while(|path| is_taken(path));
        is_taken(output).then(|| output.into()).into_iter().chain(beside).map(Self::read).collect()
    }
}

pub(super) struct Journal {
    output: PathBuf,
    /// Where the points go until they are complete. A pipe or a device gets them once, at the end.
    pub(super) progress: Option<PathBuf>,
    /// What that file held of this run before.
    held: Option<Results>,
    /// Whether it was not there, so that one that has appeared since is someone else's.
    is_new: bool,
    /// The file beside the output that a complete run makes needless.
    needless: Option<PathBuf>,
    writer: CsvWriter,
    appending: Option<File>,
    last_sync: Instant,
}

impl Journal {
    /// Returns the most that an earlier run with these settings has finished too.
    pub(super) fn new(
        output: &Path,
        earlier: Vec<Earlier>,
        is_forced: bool,
    ) -> Result<(Self, Results)> {
        let own = earlier.iter().find(|file| file.path != output && file.results.is_ok());
        let beside = own.map_or_else(|| free_partial(output), |file| file.path.clone());
        let found =
            |path: &Path| earlier.iter().find(|file| file.path == path).map(|file| &file.results);
        let progress = match found(output) {
            Some(Err(difference)) if !is_forced => {
                return Err(bad(format!(
                    "{} holds something other than this run: {difference}\nwrite to another file, or add --force to replace it",
                    output.display()
                )));
            }
            Some(Err(_)) => &beside,
            _ => output,
        };
        let is_file = matches!(Destination::of(output), Destination::File(_));
        file::check_writable(progress)?;
        let finished = earlier
            .iter()
            .flat_map(|file| &file.results)
            .max_by_key(|results| results.points().len());
        let journal = Self {
            output: output.into(),
            progress: is_file.then(|| progress.into()),
            held: found(progress).and_then(|results| results.clone().ok()),
            is_new: found(progress).is_none(),
            needless: (progress == beside || own.is_some()).then(|| beside.clone()),
            writer: CsvWriter::new(),
            appending: None,
            last_sync: Instant::now(),
        };
        Ok((journal, finished.cloned().unwrap_or_default()))
    }

    /// Saves the points so far. It takes time for the new ones only.
    pub(super) fn save(&mut self, results: &Results) -> Result<()> {
        let Some(path) = &mut self.progress else { return Ok(()) };
        if self.held.as_ref().is_some_and(|held| held.points().len() >= results.points().len()) {
            return Ok(());
        }
        if std::mem::take(&mut self.is_new) && is_taken(path) {
            let name = free_partial(&self.output);
            tell(
                "note",
                &format!(
                    "something else has written {} since this run began, so the results go to {}",
                    path.display(),
                    name.display()
                ),
            );
            (*path, self.output, self.needless) = (name.clone(), name, None);
        }
        let rows = match self.writer.update(results) {
            CsvUpdate::Replace(text) => {
                self.appending = None;
                return file::replace(path, &text);
            }
            CsvUpdate::Append(rows) => rows,
        };
        let mut file = match &self.appending {
            Some(file) => file,
            None => self.appending.insert(named(path, File::options().append(true).open(&*path))?),
        };
        let length = named(path, file.metadata())?.len();
        named(path, file.write_all(rows.as_bytes()).inspect_err(|_| _ = file.set_len(length)))?;
        if self.last_sync.elapsed() >= SYNC_INTERVAL {
            self.last_sync = Instant::now();
            named(path, sync(file))?;
        }
        Ok(())
    }

    pub(super) fn close(&mut self, results: &Results) -> Result<()> {
        let Some(progress) = &self.progress else {
            return file::replace(&self.output, &results.to_csv());
        };
        self.appending.take().iter().try_for_each(|file| named(progress, sync(file)))?;
        if !results.is_complete() {
            return Ok(());
        }
        // A file that is the same stays as it is, with whatever its owner has added.
        let is_saved = *progress == self.output && self.held.as_ref() == Some(results);
        if !is_saved {
            file::replace(&self.output, &results.to_csv())?;
        }
        let _ = self.needless.as_ref().map(std::fs::remove_file);
        Ok(())
    }
}
