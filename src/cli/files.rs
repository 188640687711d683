//! Writes files so that a failure, such as a full disk, leaves the user's old ones whole.

use std::fs::{self, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use super::Result;

/// More symbolic links in a row than this form a loop.
const MAX_LINKS: usize = 40;

/// A file to be written.
pub struct NewFile<'a> {
    pub path: PathBuf,
    pub text: &'a str,
    pub is_executable: bool,
}

/// Writes each file beside its destination, and renames them only once all are complete.
pub fn write_all(files: &[NewFile]) -> Result<()> {
    let about = |file: &NewFile, error: io::Error| format!("{}: {error}", file.path.display());
    let staged = files.iter().map(|file| stage(file).map_err(|error| about(file, error)));
    for (file, staged) in files.iter().zip(staged.collect::<std::result::Result<Vec<_>, _>>()?) {
        if let Some((temporary, destination)) = staged {
            temporary.persist(destination).map_err(|failure| about(file, failure.error))?;
        }
    }
    Ok(())
}

/// Makes a write beyond the limit on file sizes (`ulimit -f`) an ordinary error. By default it kills the process, which
/// then can neither say why nor remove its temporary file.
pub fn survive_size_limit() -> io::Result<()> {
    #[cfg(unix)]
    signal_hook::flag::register(signal_hook::consts::SIGXFSZ, std::sync::Arc::default())?;
    Ok(())
}

/// Writes a temporary file, and returns it with the path that it is to replace. A device or a pipe cannot be replaced,
/// and has no content to lose, so it is written at once.
fn stage(file: &NewFile) -> io::Result<Option<(TempPath, PathBuf)>> {
    // Opening the old file refuses one that is read-only, which a rename would replace regardless.
    let old = match OpenOptions::new().append(true).open(&file.path) {
        Ok(mut old) if !old.metadata()?.is_file() || names_an_open_stream(&file.path) => {
            return old.write_all(file.text.as_bytes()).map(|()| None);
        }
        Ok(old) => Some(old.metadata()?),
        Err(error) if error.kind() == ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    let destination = through_links(&file.path);
    let folder = destination.parent().unwrap_or(Path::new("."));
    // Unlike the library's own way to create a file, this gives it the permissions that any new file gets.
    let mut new =
        tempfile::Builder::new().prefix(".waylay-").make_in(folder, |path| fs::File::create_new(path))?;
    if let Some(old) = old {
        // Only root may give a file away, and some file systems have no owners or permissions.
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            let _ = fchown(new.as_file(), Some(old.uid()), Some(old.gid()));
        }
        let _ = new.as_file().set_permissions(old.permissions());
    }
    #[cfg(unix)]
    if file.is_executable {
        new.as_file().set_permissions(std::os::unix::fs::PermissionsExt::from_mode(0o755))?;
    }
    new.as_file_mut().write_all(file.text.as_bytes())?;
    // Some file systems report a full disk only now.
    new.as_file().sync_all()?;
    Ok(Some((new.into_temp_path(), destination)))
}

/// Whether the path stands for a stream that the caller holds open, and would not see a new file through.
fn names_an_open_stream(path: &Path) -> bool {
    ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"].iter().any(|stream| path.starts_with(stream))
}

/// The path that a symbolic link leads to, so that the link itself stays. That file need not exist yet.
fn through_links(path: &Path) -> PathBuf {
    let follow = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), follow).take(MAX_LINKS).last().unwrap_or_default()
}
