//! Writing results. A file is replaced whole or not at all, and never if it is an input.

use std::fs::{self, File, Permissions};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::files::{Files, real_path};
use crate::report::{Outcome, Stop, reason};

/// Writes to standard output, at once.
pub fn print(text: &str) -> Outcome {
    let mut stream = io::stdout().lock();
    match stream.write_all(text.as_bytes()).and_then(|()| stream.flush()) {
        Ok(()) => Ok(()),
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Err(Stop::ClosedPipe),
        Err(error) => Err(cannot_write(Path::new("standard output"), &error)),
    }
}

/// The file that `-o` names, if it names one; `-` is standard output.
pub fn named_file(argument: &Option<PathBuf>) -> Option<&Path> {
    argument.as_deref().filter(|path| *path != Path::new("-"))
}

pub struct Output<'a> {
    pub path: &'a Path,
    pub contents: &'a [u8],
    pub executable: bool,
}

impl<'a> Output<'a> {
    pub fn text(path: &'a Path, text: &'a str) -> Self {
        Output { path, contents: text.as_bytes(), executable: false }
    }
}

/// Writes every output beside its place before it moves any there.
pub fn replace(outputs: &[Output], inputs: &Files) -> Outcome {
    outputs.iter().try_for_each(|output| refuse_input(output.path, inputs))?;
    let mut staged = Vec::new();
    for output in outputs {
        staged.push(stage(output).map_err(|error| cannot_write(output.path, &error))?);
    }
    for (output, staged) in outputs.iter().zip(staged) {
        match staged {
            Staged::File { new, place } => {
                new.persist(place).map(drop).map_err(|error| error.error)
            }
            Staged::Device => File::options()
                .append(true)
                .open(output.path)
                .and_then(|mut device| device.write_all(output.contents)),
        }
        .map_err(|error| cannot_write(output.path, &error))?;
    }
    Ok(())
}

pub fn refuse_input(path: &Path, inputs: &Files) -> Outcome {
    match inputs.contains(path) {
        true => Err(Stop::Problem(format!(
            "cannot write {}: it is an input; choose another name for the output",
            path.display()
        ))),
        false => Ok(()),
    }
}

enum Staged {
    File {
        new: NamedTempFile,
        place: PathBuf,
    },
    /// Such as `/dev/null` or a pipe, which is written to and must not be replaced.
    Device,
}

fn stage(output: &Output) -> io::Result<Staged> {
    if ["/dev/stdout", "/dev/stderr", "/dev/fd"].iter().any(|name| output.path.starts_with(name)) {
        return Ok(Staged::Device);
    }
    // A symbolic link stays, and the file that it names is replaced.
    let place = real_path(output.path);
    let old = fs::metadata(&place).ok();
    match &old {
        Some(old) if old.is_dir() => return Err(ErrorKind::IsADirectory.into()),
        Some(old) if !old.is_file() => return Ok(Staged::Device),
        Some(old) if old.permissions().readonly() => {
            return Err(io::Error::other("it is read-only"));
        }
        _ => {}
    }
    let folder = place.parent().ok_or(ErrorKind::IsADirectory)?;
    fs::create_dir_all(folder)?;
    let mut builder = tempfile::Builder::new();
    if let Some(permissions) = usual_permissions(output.executable) {
        builder.permissions(permissions);
    }
    let mut new = builder.tempfile_in(folder)?;
    new.as_file_mut().write_all(output.contents)?;
    if let Some(old) = old.filter(|_| !output.executable) {
        new.as_file().set_permissions(old.permissions())?;
    }
    Ok(Staged::File { new, place })
}

/// Those of any new file, before the umask; a temporary file would be private.
#[cfg(unix)]
fn usual_permissions(executable: bool) -> Option<Permissions> {
    Some(std::os::unix::fs::PermissionsExt::from_mode(if executable { 0o777 } else { 0o666 }))
}

#[cfg(not(unix))]
fn usual_permissions(_executable: bool) -> Option<Permissions> {
    None
}

pub fn cannot_write(path: &Path, error: &io::Error) -> Stop {
    Stop::Problem(format!("cannot write {}: {}", path.display(), reason(error)))
}
