//! The machine, as the operating system offers it.

use std::ffi::{OsStr, OsString};
use std::fs::{self, File, FileType, Permissions};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, BufRead, BufReader, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{self, Command, Stdio};
use std::sync::LazyLock;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant, UNIX_EPOCH};

use tempfile::{NamedTempFile, TempDir};
use url::Url;

use super::{Access, Exit, Kind, Metadata, Received, Stream};

/// The compiler makes and frees many small nodes: with the system's allocator it takes twice as long.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// The command line, or the exit status once help or a mistake has been printed.
pub fn arguments<Arguments: clap::Parser>() -> Result<Arguments, u8> {
    Arguments::try_parse().map_err(|error| {
        _ = error.print();
        error.exit_code() as u8
    })
}

/// Empty if it is not set.
pub fn variable(name: &str) -> OsString {
    std::env::var_os(name).unwrap_or_default()
}

pub fn sleep(time: Duration) {
    std::thread::sleep(time);
}

/// A clock that never goes back. Only the difference between two readings means anything.
pub fn elapsed() -> Duration {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    START.elapsed()
}

pub fn random_seed() -> u64 {
    RandomState::new().hash_one(())
}

/// Starts `work`, and does not wait for it.
pub fn in_background(work: impl FnOnce() + Send + 'static) {
    std::thread::spawn(work);
}

/// The memory that this process uses, where the system tells.
pub fn resident_bytes() -> Option<u64> {
    resident_bytes_of(process::id())
}

fn resident_bytes_of(process: u32) -> Option<u64> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let kibibytes = status.lines().find_map(|line| line.strip_prefix("VmRSS:"))?;
    Some(kibibytes.trim_end_matches("kB").trim().parse::<u64>().ok()? * 1024)
}

impl Stream {
    /// Writes all of `text`, at once.
    pub fn write(self, text: &str) -> io::Result<()> {
        match self {
            Stream::Output => {
                let mut stream = io::stdout().lock();
                stream.write_all(text.as_bytes()).and_then(|()| stream.flush())
            }
            Stream::Error => io::stderr().write_all(text.as_bytes()),
        }
    }

    pub fn is_terminal(self) -> bool {
        match self {
            Stream::Output => io::stdout().is_terminal(),
            Stream::Error => io::stderr().is_terminal(),
        }
    }
}

pub fn standard_input() -> impl Read {
    io::stdin()
}

/// Standard input as a series of messages, for a reader who must know whether one is waiting.
pub struct Incoming(Receiver<Vec<u8>>);

impl Incoming {
    /// `read_message` gives none at the end of the input.
    pub fn new(read_message: fn(&mut dyn BufRead) -> Option<Vec<u8>>) -> Self {
        let (sender, messages) = mpsc::channel();
        std::thread::spawn(move || {
            let mut input = io::stdin().lock();
            while read_message(&mut input).is_some_and(|message| sender.send(message).is_ok()) {}
        });
        Incoming(messages)
    }

    pub fn next(&mut self) -> Option<Vec<u8>> {
        self.0.recv().ok()
    }

    pub fn next_within(&mut self, time: Duration) -> Option<Vec<u8>> {
        self.0.recv_timeout(time).ok()
    }
}

pub fn working_folder() -> io::Result<PathBuf> {
    std::env::current_dir()
}

pub fn canonicalize(path: &Path) -> io::Result<PathBuf> {
    fs::canonicalize(path)
}

pub fn path_of_url(url: &Url) -> Option<PathBuf> {
    url.to_file_path().ok()
}

/// None unless `path` is absolute.
pub fn url_of_path(path: &str) -> Option<Url> {
    Url::from_file_path(path).ok()
}

pub fn metadata(path: &Path) -> io::Result<Metadata> {
    let found = fs::metadata(path)?;
    let modified = found.modified().ok().and_then(|time| time.duration_since(UNIX_EPOCH).ok());
    Ok(Metadata {
        kind: kind(found.file_type()),
        len: found.len(),
        modified: modified.unwrap_or_default(),
        is_read_only: found.permissions().readonly(),
    })
}

/// The paths of a folder's entries, in no order.
pub fn list_folder(folder: &Path) -> io::Result<Vec<(PathBuf, Kind)>> {
    let describe = |entry: fs::DirEntry| Ok((entry.path(), kind(entry.file_type()?)));
    fs::read_dir(folder)?.map(|entry| describe(entry?)).collect()
}

fn kind(of: FileType) -> Kind {
    match (of.is_file(), of.is_dir()) {
        (true, _) => Kind::File,
        (_, true) => Kind::Folder,
        _ => Kind::Other,
    }
}

/// No more than its first `limit` bytes.
pub fn read_file(path: &Path, limit: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(limit as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}

pub fn append(path: &Path, contents: &[u8]) -> io::Result<()> {
    File::options().append(true).open(path)?.write_all(contents)
}

/// A file under a temporary name, which is removed unless it is moved into place.
pub struct NewFile(NamedTempFile);

impl NewFile {
    /// Makes `folder` if it is missing.
    pub fn write(folder: &Path, contents: &[u8], access: Access) -> io::Result<Self> {
        fs::create_dir_all(folder)?;
        let mut builder = tempfile::Builder::new();
        if let Some(permissions) = usual_permissions(matches!(access, Access::Executable)) {
            builder.permissions(permissions);
        }
        let mut new = builder.tempfile_in(folder)?;
        new.as_file_mut().write_all(contents)?;
        if let Access::Like(old) = access {
            new.as_file().set_permissions(fs::metadata(old)?.permissions())?;
        }
        Ok(NewFile(new))
    }

    pub fn move_to(self, place: &Path) -> io::Result<()> {
        self.0.persist(place).map(drop).map_err(|error| error.error)
    }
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

/// Removed with all that it holds when it is dropped.
pub struct TemporaryFolder(TempDir);

impl TemporaryFolder {
    /// Where they are made.
    pub fn parent() -> PathBuf {
        std::env::temp_dir()
    }

    pub fn new() -> io::Result<Self> {
        tempfile::tempdir().map(TemporaryFolder)
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }
}

/// Runs a program on our own standard streams, until it ends.
pub fn run_attached(program: &OsStr, arguments: &[&OsStr]) -> io::Result<Exit> {
    let status = Command::new(program).args(arguments).status()?;
    Ok(status.code().map_or_else(|| Exit::Stopped(status.to_string()), Exit::Status))
}

/// A program that we talk to in lines. It shares our standard error, and is killed when dropped.
pub struct Child {
    process: process::Child,
    lines: Receiver<String>,
}

impl Child {
    pub fn start(program: &OsStr, arguments: &[&OsStr]) -> io::Result<Self> {
        let mut command = Command::new(program);
        let mut process =
            command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let output = BufReader::new(process.stdout.take().expect("it is piped"));
        let (sender, lines) = mpsc::channel();
        std::thread::spawn(move || {
            output.lines().map_while(Result::ok).try_for_each(|line| sender.send(line))
        });
        Ok(Child { process, lines })
    }

    /// If the program has ended, the next [`Child::receive`] says so.
    pub fn send(&mut self, line: &str) {
        let input = self.process.stdin.as_mut().expect("it is piped");
        _ = input.write_all(format!("{line}\n").as_bytes());
    }

    pub fn receive(&mut self, within: Duration) -> Received {
        match self.lines.recv_timeout(within) {
            Ok(line) => Received::Line(line),
            Err(RecvTimeoutError::Timeout) => Received::Silent,
            Err(RecvTimeoutError::Disconnected) => Received::Ended(match self.process.wait() {
                Ok(status) => status.to_string(),
                Err(error) => error.to_string(),
            }),
        }
    }

    pub fn resident_bytes(&self) -> Option<u64> {
        resident_bytes_of(self.process.id())
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}
