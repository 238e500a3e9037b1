//! The machine, as the JavaScript host offers it. native.rs documents each item, and
//! npm/host.d.ts each function of the host.
//!
//! Paths are text with `/` between their steps, and an absolute one starts with `/`. There is one
//! thread, so every call of the host waits for its answer.

use std::ffi::{OsStr, OsString};
use std::io::{self, BufRead, BufReader, ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::time::Duration;

use url::Url;
use wasm_bindgen::prelude::*;

use super::{Access, Exit, Kind, Metadata, Received, Stream};

#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

mod host {
    use wasm_bindgen::prelude::*;

    #[wasm_bindgen]
    extern "C" {
        pub type Failure;
        #[wasm_bindgen(method, getter)]
        pub fn code(this: &Failure) -> Option<String>;
        #[wasm_bindgen(method, getter)]
        pub fn message(this: &Failure) -> String;

        pub type Entry;
        #[wasm_bindgen(method, getter)]
        pub fn name(this: &Entry) -> String;
        #[wasm_bindgen(method, getter)]
        pub fn kind(this: &Entry) -> String;

        pub type Status;
        #[wasm_bindgen(method, getter)]
        pub fn kind(this: &Status) -> String;
        #[wasm_bindgen(method, getter)]
        pub fn size(this: &Status) -> f64;
        #[wasm_bindgen(method, getter)]
        pub fn modified(this: &Status) -> f64;
        #[wasm_bindgen(method, getter, js_name = isReadOnly)]
        pub fn is_read_only(this: &Status) -> bool;

        pub type Reply;
        #[wasm_bindgen(method, getter)]
        pub fn line(this: &Reply) -> Option<String>;
        #[wasm_bindgen(method, getter)]
        pub fn status(this: &Reply) -> Option<i32>;
        #[wasm_bindgen(method, getter)]
        pub fn signal(this: &Reply) -> Option<String>;
    }

    #[wasm_bindgen(js_namespace = host)]
    extern "C" {
        #[wasm_bindgen(js_name = commandLine)]
        pub fn command_line() -> Vec<String>;
        pub fn variable(name: &str) -> Option<String>;
        pub fn now() -> f64;
        pub fn random() -> f64;
        pub fn sleep(milliseconds: f64);
        pub fn panicked(message: &str);

        #[wasm_bindgen(catch)]
        pub fn write(stream: u8, text: &str) -> Result<(), JsValue>;
        #[wasm_bindgen(js_name = isTerminal)]
        pub fn is_terminal(stream: u8) -> bool;
        #[wasm_bindgen(catch, js_name = readInput)]
        pub fn read_input(limit: usize) -> Result<Vec<u8>, JsValue>;
        #[wasm_bindgen(js_name = hasInputWithin)]
        pub fn has_input_within(milliseconds: f64) -> bool;

        #[wasm_bindgen(catch, js_name = realPath)]
        pub fn real_path(path: &str) -> Result<String, JsValue>;
        #[wasm_bindgen(catch)]
        pub fn status(path: &str) -> Result<Status, JsValue>;
        #[wasm_bindgen(catch)]
        pub fn list(folder: &str) -> Result<Vec<Entry>, JsValue>;
        #[wasm_bindgen(catch)]
        pub fn read(path: &str, limit: usize) -> Result<Vec<u8>, JsValue>;
        #[wasm_bindgen(catch)]
        pub fn append(path: &str, contents: &[u8]) -> Result<(), JsValue>;
        #[wasm_bindgen(catch)]
        pub fn create(
            folder: &str,
            contents: &[u8],
            like: Option<String>,
        ) -> Result<String, JsValue>;
        #[wasm_bindgen(catch)]
        pub fn rename(from: &str, to: &str) -> Result<(), JsValue>;
        #[wasm_bindgen(catch)]
        pub fn remove(path: &str) -> Result<(), JsValue>;
        #[wasm_bindgen(js_name = temporaryRoot)]
        pub fn temporary_root() -> String;
        #[wasm_bindgen(catch, js_name = createTemporaryFolder)]
        pub fn create_temporary_folder() -> Result<String, JsValue>;

        #[wasm_bindgen(catch)]
        pub fn run(program: &str, arguments: Vec<String>) -> Result<Reply, JsValue>;
        #[wasm_bindgen(catch)]
        pub fn start(program: &str, arguments: Vec<String>) -> Result<u32, JsValue>;
        pub fn send(child: u32, line: &str);
        pub fn receive(child: u32, milliseconds: f64) -> Reply;
        pub fn kill(child: u32);
        #[wasm_bindgen(js_name = residentBytes)]
        pub fn resident_bytes(child: Option<u32>) -> Option<f64>;
    }
}

/// The host's error, in the words that the native command gets from the system.
fn io_error(thrown: JsValue) -> io::Error {
    let failure: host::Failure = thrown.unchecked_into();
    let (kind, words) = match failure.code().as_deref().unwrap_or_default() {
        "ENOENT" => (ErrorKind::NotFound, "no such file or directory"),
        "EACCES" => (ErrorKind::PermissionDenied, "permission denied"),
        "EPERM" => (ErrorKind::PermissionDenied, "operation not permitted"),
        "EEXIST" => (ErrorKind::AlreadyExists, "file exists"),
        "EISDIR" => (ErrorKind::IsADirectory, "is a directory"),
        "ENOTDIR" => (ErrorKind::NotADirectory, "not a directory"),
        "ENOSPC" => (ErrorKind::StorageFull, "no space left on device"),
        "EROFS" => (ErrorKind::ReadOnlyFilesystem, "read-only file system"),
        "ENAMETOOLONG" => (ErrorKind::InvalidFilename, "file name too long"),
        "ELOOP" => (ErrorKind::Other, "too many levels of symbolic links"),
        "EPIPE" => (ErrorKind::BrokenPipe, "broken pipe"),
        _ => return io::Error::other(failure.message()),
    };
    io::Error::new(kind, words)
}

/// Everything here came from the host as text, so nothing is lost.
fn text(name: impl AsRef<OsStr>) -> String {
    name.as_ref().to_string_lossy().into_owned()
}

fn milliseconds(time: Duration) -> f64 {
    time.as_secs_f64() * 1000.0
}

fn duration(milliseconds: f64) -> Duration {
    Duration::try_from_secs_f64(milliseconds / 1000.0).unwrap_or_default()
}

/// A panic is a trap in wasm, which has no message of its own.
#[wasm_bindgen(start)]
fn report_panics() {
    std::panic::set_hook(Box::new(|panic| host::panicked(&panic.to_string())));
}

pub fn arguments<Arguments: clap::Parser>() -> Result<Arguments, u8> {
    Arguments::try_parse_from(host::command_line()).map_err(|error| {
        let stream = if error.use_stderr() { Stream::Error } else { Stream::Output };
        _ = stream.write(&match stream.shows_colour() {
            true => error.render().ansi().to_string(),
            false => error.render().to_string(),
        });
        error.exit_code() as u8
    })
}

pub fn variable(name: &str) -> OsString {
    host::variable(name).unwrap_or_default().into()
}

pub fn sleep(time: Duration) {
    host::sleep(milliseconds(time));
}

pub fn elapsed() -> Duration {
    duration(host::now())
}

pub fn random_seed() -> u64 {
    (host::random() * 2f64.powi(f64::MANTISSA_DIGITS as i32)) as u64
}

/// With one thread, `work` is done before this returns.
pub fn in_background(work: impl FnOnce() + Send + 'static) {
    work();
}

pub fn resident_bytes() -> Option<u64> {
    host::resident_bytes(None).map(|bytes| bytes as u64)
}

impl Stream {
    pub fn write(self, text: &str) -> io::Result<()> {
        host::write(self.descriptor(), text).map_err(io_error)
    }

    pub fn is_terminal(self) -> bool {
        host::is_terminal(self.descriptor())
    }

    fn descriptor(self) -> u8 {
        match self {
            Stream::Output => 1,
            Stream::Error => 2,
        }
    }
}

struct StandardInput;

impl Read for StandardInput {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        host::read_input(buffer.len()).map_err(io_error)?.as_slice().read(buffer)
    }
}

pub fn standard_input() -> impl Read {
    StandardInput
}

pub struct Incoming {
    input: BufReader<StandardInput>,
    read_message: fn(&mut dyn BufRead) -> Option<Vec<u8>>,
}

impl Incoming {
    pub fn new(read_message: fn(&mut dyn BufRead) -> Option<Vec<u8>>) -> Self {
        Incoming { input: BufReader::new(StandardInput), read_message }
    }

    pub fn next(&mut self) -> Option<Vec<u8>> {
        (self.read_message)(&mut self.input)
    }

    /// Once a message has begun, this waits for the rest of it.
    pub fn next_within(&mut self, time: Duration) -> Option<Vec<u8>> {
        let has_begun =
            !self.input.buffer().is_empty() || host::has_input_within(milliseconds(time));
        if has_begun { self.next() } else { None }
    }
}

pub fn working_folder() -> io::Result<PathBuf> {
    canonicalize(Path::new("."))
}

pub fn canonicalize(path: &Path) -> io::Result<PathBuf> {
    host::real_path(&text(path)).map(PathBuf::from).map_err(io_error)
}

pub fn path_of_url(url: &Url) -> Option<PathBuf> {
    let path = percent_encoding::percent_decode_str(url.path()).decode_utf8().ok()?;
    url.host().is_none().then(|| path.as_ref().into())
}

pub fn url_of_path(path: &str) -> Option<Url> {
    let mut url = Url::parse("file:///").ok()?;
    url.path_segments_mut().ok()?.clear().extend(path.strip_prefix('/')?.split('/'));
    Some(url)
}

pub fn metadata(path: &Path) -> io::Result<Metadata> {
    let status = host::status(&text(path)).map_err(io_error)?;
    Ok(Metadata {
        kind: kind(&status.kind()),
        len: status.size() as u64,
        modified: duration(status.modified()),
        is_read_only: status.is_read_only(),
    })
}

pub fn list_folder(folder: &Path) -> io::Result<Vec<(PathBuf, Kind)>> {
    let entries = host::list(&text(folder)).map_err(io_error)?;
    Ok(entries.iter().map(|entry| (folder.join(entry.name()), kind(&entry.kind()))).collect())
}

fn kind(name: &str) -> Kind {
    match name {
        "file" => Kind::File,
        "folder" => Kind::Folder,
        _ => Kind::Other,
    }
}

pub fn read_file(path: &Path, limit: usize) -> io::Result<Vec<u8>> {
    host::read(&text(path), limit).map_err(io_error)
}

pub fn append(path: &Path, contents: &[u8]) -> io::Result<()> {
    host::append(&text(path), contents).map_err(io_error)
}

/// A path that is removed when this is dropped, if it is still there.
struct Temporary(String);

impl Drop for Temporary {
    fn drop(&mut self) {
        _ = host::remove(&self.0);
    }
}

pub struct NewFile(Temporary);

impl NewFile {
    pub fn write(folder: &Path, contents: &[u8], access: Access) -> io::Result<Self> {
        let like = match access {
            Access::Ordinary => None,
            Access::Like(old) => Some(text(old)),
            // Only `lambdascript build` writes one.
            Access::Executable => return Err(ErrorKind::Unsupported.into()),
        };
        Ok(NewFile(Temporary(host::create(&text(folder), contents, like).map_err(io_error)?)))
    }

    pub fn move_to(self, place: &Path) -> io::Result<()> {
        host::rename(&self.0.0, &text(place)).map_err(io_error)
    }
}

pub struct TemporaryFolder(Temporary);

impl TemporaryFolder {
    pub fn parent() -> PathBuf {
        host::temporary_root().into()
    }

    pub fn new() -> io::Result<Self> {
        Ok(TemporaryFolder(Temporary(host::create_temporary_folder().map_err(io_error)?)))
    }

    pub fn path(&self) -> &Path {
        Path::new(&self.0.0)
    }
}

pub fn run_attached(program: &OsStr, arguments: &[&OsStr]) -> io::Result<Exit> {
    let reply =
        host::run(&text(program), arguments.iter().map(text).collect()).map_err(io_error)?;
    let stopped = || Exit::Stopped(reply.signal().unwrap_or_default());
    Ok(reply.status().map_or_else(stopped, Exit::Status))
}

pub struct Child(u32);

impl Child {
    pub fn start(program: &OsStr, arguments: &[&OsStr]) -> io::Result<Self> {
        let started = host::start(&text(program), arguments.iter().map(text).collect());
        started.map(Child).map_err(io_error)
    }

    pub fn send(&mut self, line: &str) {
        host::send(self.0, line);
    }

    pub fn receive(&mut self, within: Duration) -> Received {
        let reply = host::receive(self.0, milliseconds(within));
        match (reply.line(), reply.status(), reply.signal()) {
            (Some(line), _, _) => Received::Line(line),
            (_, Some(status), _) => Received::Ended(format!("exit status: {status}")),
            (_, _, Some(signal)) => Received::Ended(signal),
            (None, None, None) => Received::Silent,
        }
    }

    pub fn resident_bytes(&self) -> Option<u64> {
        host::resident_bytes(Some(self.0)).map(|bytes| bytes as u64)
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        host::kill(self.0);
    }
}
