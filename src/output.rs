//! Writing results. A file is replaced whole or not at all, and never if it is an input.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use crate::files::{Files, real_path};
use crate::report::{Outcome, Stop, reason};
use crate::system::{self, Access, Kind, NewFile, Stream, TemporaryFolder};

/// Writes to standard output, at once.
pub fn print(text: &str) -> Outcome {
    match Stream::Output.write(text) {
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
            Staged::File { new, place } => new.move_to(&place),
            Staged::Device => system::append(output.path, output.contents),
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
        new: NewFile,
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
    let old = system::metadata(&place).ok();
    let access = match old {
        Some(old) if old.kind == Kind::Folder => return Err(ErrorKind::IsADirectory.into()),
        Some(old) if old.kind == Kind::Other => return Ok(Staged::Device),
        Some(old) if old.is_read_only => return Err(io::Error::other("it is read-only")),
        _ if output.executable => Access::Executable,
        Some(_) => Access::Like(&place),
        None => Access::Ordinary,
    };
    let folder = place.parent().ok_or(ErrorKind::IsADirectory)?;
    Ok(Staged::File { new: NewFile::write(folder, output.contents, access)?, place })
}

pub fn temporary_folder() -> Outcome<TemporaryFolder> {
    TemporaryFolder::new().map_err(|error| cannot_write(&TemporaryFolder::parent(), &error))
}

pub fn cannot_write(path: &Path, error: &io::Error) -> Stop {
    Stop::Problem(format!("cannot write {}: {}", path.display(), reason(error)))
}
