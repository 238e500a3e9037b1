//! `lambdascript repl`, from a pipe and on a terminal.

use std::io::{Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use crate::support::{Finish, Finished, Folder, lambdascript};

/// A session always ends well, whatever its inputs were.
#[track_caller]
fn session_in(folder: &Folder, input: impl AsRef<[u8]>) -> Finished {
    let finished = lambdascript().arg("repl").current_dir(folder.path()).finish_with_input(input);
    assert_eq!(finished.status, Some(0), "{finished}");
    finished
}

#[track_caller]
fn session(input: &str) -> Finished {
    session_in(&Folder::new(), input)
}

#[test]
fn a_pipe_gets_answers_and_no_prompts() {
    let finished =
        session("12 * 12\nlet twice f x <- f (f x)\n\n// nothing\ntwice not\n:type twice abs\n");
    let answers = "int: 144\ntwice : (t1 -> t1) -> t1 -> t1\nbool -> bool: function\nint -> int\n";
    assert_eq!((&*finished.stdout, &*finished.stderr), (answers, ""));
}

#[test]
fn a_new_definition_hides_the_old_one_from_later_inputs_only() {
    let input = "let k <- 1\nlet get _ <- k\nlet k <- \"two\"\n(get (), k)\n\
        type T = | A\nlet a <- A\ntype T = | B | A\n(a, A == B)\nlet main <- 5\n1";
    let answers = session(input).stdout;
    assert!(answers.contains("(int, str): (1, \"two\")\n"), "{answers}");
    assert!(answers.ends_with("(T, bool): (A, false)\nmain : int\nint: 1\n"), "{answers}");
}

#[test]
fn an_error_or_a_failure_loses_no_definitions() {
    let input =
        b"let x <- 1\nlet x <- y\nlet x <- 1 / 0\n1 + )\n:nope\n\xE9\n(1 +\nlet z <- 2\nx + z";
    let finished = session_in(&Folder::new(), input);
    assert_eq!(finished.stdout, "x : int\nz : int\nint: 3\n");
    for message in ["unknown name `y`", "division by zero at <input 3>:1:12", "`:nope`", "UTF-8"] {
        assert!(finished.stderr.contains(message), "{message}: {finished}");
    }
}

#[test]
fn an_input_goes_on_while_it_is_unfinished() {
    let input = "/// Its sign.\nlet sign n <-\n  switch n =>\n  | 0 -> 0\n\n  | _ -> 1\n  end\n[sign 0,\n sign 5]\n\
        :{\nlet rec even n <- n == 0 || odd (n - 1)\nlet rec odd n <- n != 0 && even (n - 1)\n:}\neven 4";
    let answers =
        "sign : int -> int\n[int]: [0, 1]\neven : int -> bool\nodd : int -> bool\nbool: true\n";
    assert_eq!(session(input).stdout, answers);
}

#[test]
fn a_line_that_starts_with_a_bar_extends_the_last_input() {
    let input = "type T =\n  | A\n  | B\n[A, B]\n|> List.length\nlet n <- 1\n|> not\n|> show\nn";
    let answers = "type T\ntype T\n[T]: [A, B]\nint: 2\nn : int\nn : str\nstr: \"1\"\n";
    assert_eq!(session(input).stdout, answers);
}

#[test]
fn a_constant_is_computed_once() {
    let input = "let m <- trace \"computed\" (Set.from_list [2, 1])\nStr.length \"a\"\nm\nlet n <- Set.size m\nn";
    let finished = session(input);
    assert!(
        finished.stdout.ends_with("Set int: Set.from_list [1, 2]\nn : int\nint: 2\n"),
        "{finished}"
    );
    assert_eq!(finished.stderr, "computed\n");
}

#[test]
fn load_brings_in_a_whole_file_and_its_imports() {
    let folder = Folder::with(&[
        ("my shop/tax.ls", "pub let rate <- 20"),
        (
            "my shop/shop.ls",
            "import Tax <- \"./tax.ls\"\nlet tax n <- n * Tax.rate / 100\nlet main <- fail \"no\"",
        ),
    ]);
    let finished = session_in(&folder, ":load my shop/shop.ls\n:load gone.ls\ntax 50 + Tax.rate");
    assert_eq!(finished.stdout, "import Tax\ntax : int -> int\nmain : t1\nint: 30\n");
    assert!(finished.stderr.contains("cannot read gone.ls"), "{finished}");
}

#[test]
fn the_javascript_that_is_shown_runs() {
    let shown = session("let square n <- n * n\n:js square").stdout;
    let module = format!("{}\nconsole.log(square(12));", shown.split_once('\n').unwrap().1);
    let folder = Folder::with(&[("square.mjs", &module)]);
    assert_eq!(folder.run(Command::new("node"), &["square.mjs"]).success(), "144\n");
}

#[test]
fn rust_is_shown_for_a_name_a_function_a_value_or_the_session() {
    let defined = "let square n <- n * n\nlet flip b <- not b\n";
    for (command, wanted) in [
        (":rust square", "pub fn square(n: i64) -> i64"),
        (":rust fn s -> s ^ \"!\"", "pub fn it("),
        (":rust square 2", "pub fn main()"),
        (":rust let cube n <- n * square n", "pub fn cube("),
        (":rust", "pub fn flip("),
    ] {
        let shown =
            session(&format!("{defined}{command}")).stdout.replace("::core::primitive::", "");
        assert!(shown.contains(wanted), "{command}: {shown}");
    }
}

#[test]
fn help_lists_the_commands_and_quit_leaves() {
    let finished = session(":h\n:quit\n1 + 1");
    assert!([":type", ":load", ":js", ":rust"].iter().all(|it| finished.stdout.contains(it)));
    assert!(!finished.stdout.contains("int: 2"));
}

/// The REPL on a pseudo-terminal, which util-linux's `script` provides.
struct Terminal {
    child: Child,
    output: Receiver<Vec<u8>>,
    unread: String,
}

impl Terminal {
    fn open(folder: &Folder) -> Terminal {
        let command =
            format!("stty cols 200 && exec '{}' repl", env!("CARGO_BIN_EXE_lambdascript"));
        let mut script = Command::new("script");
        script.args(["-qefc", &command, "/dev/null"]).current_dir(folder.path());
        script.env("XDG_STATE_HOME", folder.path()).env("TERM", "xterm").env("SHELL", "/bin/sh");
        let mut child = script.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (mut screen, (sender, output)) = (child.stdout.take().unwrap(), channel());
        std::thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(count @ 1..) = screen.read(&mut buffer) {
                _ = sender.send(buffer[..count].to_vec());
            }
        });
        let mut terminal = Terminal { child, output, unread: String::new() };
        terminal.wait_for("> ");
        terminal
    }

    fn press(&mut self, keys: &str) {
        self.child.stdin.as_mut().unwrap().write_all(keys.as_bytes()).unwrap();
    }

    #[track_caller]
    fn wait_for(&mut self, text: &str) {
        while !self.unread.contains(text) {
            let Ok(bytes) = self.output.recv_timeout(Duration::from_secs(120)) else {
                panic!("{text:?} never came, only {:?}", self.unread)
            };
            self.unread += &String::from_utf8_lossy(&bytes);
        }
        self.unread = self.unread.split_once(text).unwrap().1.to_owned();
    }

    /// Presses `keys`, and waits for `answer` and the next prompt.
    #[track_caller]
    fn ask(&mut self, keys: &str, answer: &str) {
        self.press(keys);
        self.wait_for(answer);
        self.wait_for("> ");
    }

    fn leave(mut self) {
        self.press("\x04");
        assert!(self.child.wait().unwrap().success());
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

#[test]
fn control_c_stops_an_endless_loop_and_keeps_the_definitions() {
    let folder = Folder::new();
    let mut terminal = Terminal::open(&folder);
    terminal.ask("let kept <- 41\r", "kept : int");
    terminal.ask("let rec loop n [int] <- if n < 0 then n else loop n\r", "loop : int");
    terminal.press("loop (trace (\"run\" ^ \"ning\") 1)\r");
    terminal.wait_for("running");
    terminal.ask("\x03", "interrupted");
    terminal.press("(kept +\r");
    terminal.wait_for(". ");
    terminal.ask("\x03", "\n");
    terminal.ask("kept + 1\r", "int: 42");
    terminal.leave();
}

#[test]
fn tab_completes_and_history_outlives_the_session() {
    let folder = Folder::new();
    let mut terminal = Terminal::open(&folder);
    terminal.ask("type Item = { quantity: int } let basket <- { quantity: 7 }\r", "basket : Item");
    terminal.ask("bask\t.qua\t\r", "int: 7");
    terminal.ask("(fn number -> numb\t) 3\r", "int: 3");
    terminal.ask(":ty\t not\r", "bool -> bool");
    terminal.ask("List.rever\t [1, 2]\r", "[int]: [2, 1]");
    terminal.leave();

    let mut terminal = Terminal::open(&folder);
    terminal.ask("\x1b[A\r", "[int]: [2, 1]");
    terminal.leave();
}

#[test]
fn an_edited_import_is_read_again_and_breaks_no_definition() {
    let folder = Folder::with(&[("tax.ls", "pub let rate <- 20")]);
    let mut terminal = Terminal::open(&folder);
    terminal.ask("import Tax <- \"tax.ls\" let old _ <- Tax.rate + 1\r", "old : t1");
    folder.write("tax.ls", "pub let rate <- \"high\"");
    terminal.ask("import Tax <- \"tax.ls\" let new <- Tax.rate\r", "new : str");
    terminal.ask("(old (), new)\r", "(21, \"high\")");
    terminal.leave();
}

#[test]
fn a_test_runs_as_soon_as_it_is_typed() {
    let input =
        "let k <- trace \"once\" 50\n#[test]\nlet fine <- 1 < 2\n#[test] let fine n <- n < 50\nk";
    let finished = session(input);
    assert!(finished.stdout.starts_with("k : int\n`fine` passed\nFAILED fine at"), "{finished}");
    assert!(finished.stdout.contains("n = 50") && finished.stdout.ends_with("int: 50\n"));
    assert_eq!(finished.stderr.matches("once").count(), 1, "{finished}");
}
