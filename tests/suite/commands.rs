//! The commands as a user calls them: arguments, streams, files and exit statuses.

use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use serde_json::{Value, json};

use crate::support::{Finish, Folder, lambdascript, ls2js};

const MAIN: &str = "import Rate <- \"./lib/rate.ls\"\nlet main <- 6 * Rate.rate\n";
const RATE: &str = "pub let rate <- 7\n";

fn project() -> Folder {
    Folder::with(&[("main.ls", MAIN), ("lib/rate.ls", RATE), ("bad.ls", "1 +\n  true\n")])
}

fn node(folder: &Folder, arguments: &[&str]) -> String {
    folder.run(Command::new("node"), arguments).success()
}

fn names_in(folder: &Folder) -> Vec<String> {
    let entries = fs::read_dir(folder.path()).unwrap();
    let mut names: Vec<_> =
        entries.map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

mod input {
    use super::*;

    #[test]
    fn comes_from_a_file_the_command_line_or_standard_input() {
        let folder = project();
        assert_eq!(folder.run(lambdascript(), &["run", "main.ls"]).success(), "42\n");
        assert_eq!(folder.run(lambdascript(), &["run", "-e", "-1 + 3"]).success(), "2\n");
        let piped =
            lambdascript().args(["run", "-"]).current_dir(folder.path()).finish_with_input(MAIN);
        assert_eq!(piped.success(), "42\n");
    }

    #[test]
    fn imports_are_relative_to_the_importing_file() {
        let folder = project();
        assert_eq!(
            lambdascript().arg("run").arg(folder.path().join("main.ls")).finish().success(),
            "42\n"
        );
    }

    #[test]
    fn language_follows_the_extension_unless_it_is_named() {
        let folder = Folder::with(&[("sum.jam", "2 + 3 * 4"), ("sum.txt", "2 + 3 * 4")]);
        let run = |arguments: &[&str]| folder.run(lambdascript(), arguments).success();
        assert_eq!(run(&["run", "sum.jam"]), "20\n");
        assert_eq!(run(&["run", "sum.txt"]), "14\n");
        assert_eq!(run(&["run", "sum.jam", "--lang", "ls"]), "14\n");
        assert_eq!(run(&["run", "--lang=jam", "--by-name", "-e", "(map a to 1)(1 / 0)"]), "1\n");
        assert_eq!(
            run(&["run", "--lang=jam", "--lazy-cons", "-e", "first(cons(1, 1 / 0))"]),
            "1\n"
        );
    }

    #[test]
    fn files_as_people_save_them_give_the_same_result_and_places() {
        let text = "bind s <- \"é\n😀\" in\n\t(s, 1 /\u{a0}0)";
        let utf16 = |bytes: fn(u16) -> [u8; 2]| {
            format!("\u{feff}{text}").encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
        };
        let marked = format!("\u{feff}{text}\n").into_bytes();
        let [crlf, cr] = ["\r\n", "\r"].map(|end| text.replace('\n', end).into_bytes());
        for bytes in
            [text.into(), marked, crlf, cr, utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)]
        {
            let folder = Folder::new();
            folder.write("my fólder/a b.ls", bytes);
            let failure = folder.run(lambdascript(), &["run", "my fólder/a b.ls"]).failure(3);
            assert_eq!(failure, "division by zero at my fólder/a b.ls:3:8\n");
        }
    }

    #[test]
    fn that_cannot_be_read_is_named_with_the_reason() {
        let folder = project();
        folder.write("latin.ls", b"\"caf\xe9\"");
        let error = |file| folder.run(lambdascript(), &["check", file]).failure(1);
        assert_eq!(error("gone.ls"), "error: cannot read gone.ls: no such file or directory\n");
        assert_eq!(error("lib"), "error: cannot read lib: is a directory\n");
        assert!(error("latin.ls").contains("Windows-1252"));
        assert!(error("/dev/zero").contains("16 MiB"));
    }
}

mod messages {
    use super::*;

    #[test]
    fn check_prints_types_and_keeps_warnings_apart() {
        let finished = lambdascript().args(["check", "-e", "let first (x :: _) <- x"]).finish();
        assert!(finished.stderr.starts_with("warning"), "{finished}");
        assert_eq!(finished.success(), "first : [t1] -> t1\n");
    }

    #[test]
    fn an_error_in_the_source_is_status_1_from_every_command() {
        let folder = project();
        let subcommands: [&[&str]; 4] = [&["run"], &["check"], &["rust"], &["build", "-o", "out"]];
        let ends =
            subcommands.map(|start| folder.run(lambdascript(), &[start, &["bad.ls"]].concat()));
        for end in ends.into_iter().chain([folder.run(ls2js(), &["bad.ls"])]) {
            assert_eq!(end.stdout, "");
            assert!(end.failure(1).contains("bad.ls:2:3"));
        }
    }

    #[test]
    fn a_wrong_call_is_status_2() {
        let folder = project();
        let calls: [&[&str]; 9] = [
            &[],
            &["main.ls", "-e", "1"],
            &["main.ls", "--format", "amd"],
            &["main.ls", "--dts"],
            &["main.ls", "--source-map", "-o", "-"],
            &["main.ls", "--dts", "-o", "page.html"],
            &["main.ls", "--by-name"],
            &["-e", "1", "--watch", "-o", "out.js"],
            &["lib/rate.ls", "--format", "iife"],
        ];
        for arguments in calls {
            assert_ne!(folder.run(ls2js(), arguments).failure(2), "", "{arguments:?}");
        }
        folder.run(lambdascript(), &["build", "main.ls"]).failure(2);
    }

    #[test]
    fn a_failure_is_status_3_and_reads_the_same_on_every_target() {
        for target in ["eval", "js", "rust"] {
            let run =
                |source| lambdascript().args(["run", "--target", target, "-e", source]).finish();
            assert_eq!(
                run("trace \"a\" (1 / 0)").failure(3),
                "division by zero at <expression>:1:14\n"
            );
            let traced = run("trace \"a\" 1");
            assert_eq!((&*traced.stdout, &*traced.stderr), ("1\n", "a\n"), "{target}");
        }
    }

    #[test]
    fn what_cannot_run_says_why() {
        let error = |source| lambdascript().args(["run", "-e", source]).finish();
        assert!(error(RATE).failure(1).contains("let main"));
        let source = "extern now [ng -> int] let main <- now ()";
        assert!(error(source).failure(3).contains("extern `now`"));
        assert!(
            Folder::new()
                .run(lambdascript(), &["build", "-o", "out", "-e", source])
                .failure(1)
                .contains("`now`")
        );
    }

    #[test]
    fn a_missing_tool_is_named_and_the_evaluator_needs_none() {
        let run = |target| {
            lambdascript().args(["run", "-e", "1", "--target", target]).env("PATH", "").finish()
        };
        assert_eq!(run("eval").success(), "1\n");
        assert!(run("js").failure(1).contains("cannot start `node`"));
        assert!(run("rust").failure(1).contains("cannot start `cargo`"));
    }

    #[test]
    fn json_is_one_object_on_each_line() {
        let folder = project();
        let message = |arguments: &[&str], status| -> Value {
            let arguments = [arguments, &["--message-format", "json"]].concat();
            serde_json::from_str(&folder.run(lambdascript(), &arguments).failure(status)).unwrap()
        };
        let error = message(&["check", "bad.ls"], 1);
        assert_eq!(
            [&error["file"], &error["line"], &error["column"]],
            [&json!("bad.ls"), &json!(2), &json!(3)]
        );
        assert_eq!(message(&["run", "-e", "1 / 0"], 3)["message"], "division by zero");
        assert_eq!(message(&["check", "gone.ls"], 1)["severity"], "error");
    }

    #[test]
    fn colour_follows_the_terminal_and_no_color() {
        let has_colour = |prefix: &str, flags: &str| {
            let line =
                format!("{prefix} '{}' check -e x {flags}", env!("CARGO_BIN_EXE_lambdascript"));
            let mut terminal = Command::new("script");
            terminal.args(["-qec", &line, "/dev/null"]).env("TERM", "xterm").env_remove("NO_COLOR");
            let shown = terminal.finish().stdout;
            assert!(shown.contains("error"), "{shown}");
            shown.contains('\x1b')
        };
        assert!(has_colour("", ""));
        assert!(!has_colour("NO_COLOR=1", ""));
        assert!(!has_colour("", "2>&1 | cat"));
        assert!(has_colour("", "--color always 2>&1 | cat"));
    }

    #[test]
    fn both_commands_print_completions() {
        for shell in ["bash", "zsh", "fish"] {
            assert!(
                lambdascript().args(["completions", shell]).finish().success().contains("target")
            );
            assert!(ls2js().args(["--completions", shell]).finish().success().contains("minify"));
        }
    }
}

mod output {
    use super::*;

    #[test]
    fn goes_through_a_pipe_to_node() {
        let code = project().run(ls2js(), &["main.ls"]).success();
        assert_eq!(Command::new("node").finish_with_input(code).success(), "42\n");
    }

    #[test]
    fn is_the_same_in_a_file_whose_folder_is_new() {
        let folder = project();
        assert_eq!(
            folder.run(lambdascript(), &["rust", "main.ls", "-o", "new/main.rs"]).success(),
            ""
        );
        assert_eq!(
            folder.read("new/main.rs"),
            folder.run(lambdascript(), &["rust", "main.ls"]).success()
        );
    }

    #[test]
    fn has_its_declarations_and_map_beside_it() {
        let folder = project();
        for (code, declarations) in [("a.js", "a.d.ts"), ("b.mjs", "b.d.mts"), ("c.cjs", "c.d.cts")]
        {
            let path = format!("dist/{code}");
            folder.run(ls2js(), &["lib/rate.ls", "-o", &path, "--dts", "--source-map"]).success();
            assert!(folder.read(&format!("dist/{declarations}")).contains("rate"));
            assert!(folder.read(&path).contains(&format!("sourceMappingURL={code}.map")));
            assert!(folder.read(&format!("{path}.map")).contains("lib/rate.ls"));
        }
        assert_eq!(node(&folder, &["-p", "require('./dist/c.cjs').rate"]), "7\n");
    }

    #[test]
    fn imports_its_externs_from_where_it_stands() {
        let host = "export const double = (n) => n * 2;";
        let source = "extern double [int -> int] let main <- double 4";
        let folder =
            Folder::with(&[("host.mjs", host), ("dist/near.mjs", host), ("main.ls", source)]);
        for externs in ["host.mjs", "./host.mjs", "../host.mjs", "./near.mjs", "dist/near.mjs"] {
            folder
                .run(ls2js(), &["main.ls", "-o", "dist/main.mjs", "--externs", externs])
                .success();
            assert_eq!(node(&folder, &["dist/main.mjs"]), "8\n", "{externs}");
        }
        folder.run(ls2js(), &["main.ls", "-o", "host.mjs", "--externs", "./host.mjs"]).failure(1);
        assert_eq!(folder.read("host.mjs"), host);
    }

    #[test]
    fn never_replaces_an_input_under_any_name() {
        let folder = project();
        symlink("main.ls", folder.path().join("link.js")).unwrap();
        for name in ["main.ls", "./lib/../main.ls", "link.js", "lib/rate.ls", "new/../main.ls"] {
            for start in [&["rust"][..], &["build"], &[]] {
                let command = if start.is_empty() { ls2js() } else { lambdascript() };
                let error =
                    folder.run(command, &[start, &["main.ls", "-o", name]].concat()).failure(1);
                assert!(error.contains("it is an input"), "{error}");
            }
        }
        let source = File::open(folder.path().join("main.ls")).unwrap();
        let redirected =
            ls2js().args(["-", "-o", "main.ls"]).current_dir(folder.path()).stdin(source).output();
        assert_eq!(redirected.unwrap().status.code(), Some(1));
        assert_eq!([folder.read("main.ls"), folder.read("lib/rate.ls")], [MAIN, RATE]);
    }

    #[test]
    fn stays_as_it_was_if_compiling_or_any_write_fails() {
        let folder = project();
        folder.write("out.js", "old");
        folder.write("out.d.ts/in the way", "");
        let before = names_in(&folder);
        folder.run(ls2js(), &["bad.ls", "-o", "out.js"]).failure(1);
        folder.run(ls2js(), &["main.ls", "-o", "out.js", "--source-map", "--dts"]).failure(1);
        // A limit on the size of files stands in for a disk that fills up half way.
        let limited =
            ["-c", "trap '' XFSZ; ulimit -f 1; exec \"$@\"", "sh", env!("CARGO_BIN_EXE_ls2js")];
        let long = format!("\"{}\"", "x".repeat(5000));
        let arguments = [&limited[..], &["-e", &long, "-o", "out.js"]].concat();
        assert!(
            folder.run(Command::new("sh"), &arguments).failure(1).contains("cannot write out.js")
        );
        assert_eq!((folder.read("out.js"), names_in(&folder)), ("old".to_owned(), before));
    }

    #[test]
    fn keeps_links_and_permissions() {
        let folder = project();
        let real = folder.write("real.js", "old");
        fs::set_permissions(&real, PermissionsExt::from_mode(0o750)).unwrap();
        symlink("real.js", folder.path().join("link.js")).unwrap();
        folder.run(ls2js(), &["main.ls", "-o", "link.js"]).success();
        assert_eq!(node(&folder, &["real.js"]), "42\n");
        assert_eq!(fs::metadata(real).unwrap().permissions().mode() & 0o777, 0o750);
    }

    #[test]
    fn is_written_into_a_named_pipe() {
        let folder = project();
        folder.run(Command::new("mkfifo"), &["pipe"]).success();
        let pipe = folder.path().join("pipe");
        let reader = std::thread::spawn(|| (fs::read_to_string(&pipe).unwrap(), pipe));
        folder.run(ls2js(), &["-e", "\"sent\"", "-o", "pipe"]).success();
        assert!(fs::metadata(folder.path().join("pipe")).unwrap().file_type().is_fifo());
        assert!(reader.join().unwrap().0.contains("sent"));
    }

    #[test]
    fn to_a_full_disk_is_an_error() {
        let full = File::options().write(true).open("/dev/full").unwrap();
        let finished = lambdascript().args(["run", "-e", "1"]).stdout(full).output().unwrap();
        assert_eq!(finished.status.code(), Some(1));
        assert_eq!(
            finished.stderr,
            b"error: cannot write standard output: no space left on device\n"
        );
    }

    #[test]
    fn of_a_compiled_program_to_a_full_disk_is_an_error() {
        for target in ["js", "rust"] {
            let full = File::options().write(true).open("/dev/full").unwrap();
            let arguments = ["run", "-e", "1", "--target", target];
            let finished = lambdascript().args(arguments).stdout(full).output().unwrap();
            assert_eq!(finished.status.code(), Some(1), "{target}");
            assert!(String::from_utf8_lossy(&finished.stderr).contains("cannot write"), "{target}");
        }
    }

    #[test]
    fn to_a_closed_pipe_ends_even_an_endless_program_quietly() {
        for target in ["eval", "js", "rust"] {
            let line = format!(
                "timeout 120 \"$0\" run --target {target} --lang bella -e 'while true {{ print 1; }}' | head -n 1; echo ${{PIPESTATUS[0]}}"
            );
            let mut shell = Command::new("bash");
            shell.args(["-c", &line]).arg(lambdascript().get_program());
            shell.envs(lambdascript().get_envs().filter_map(|(name, value)| Some((name, value?))));
            let finished = shell.finish();
            assert_eq!((&*finished.stdout, &*finished.stderr), ("1\n0\n", ""), "{target}");
        }
    }
}

#[test]
fn a_build_takes_more_types_than_rustc_does_by_default() {
    let declare = |n: usize| format!("type T{n} = | E{n} | C{n} (T{}, int)\n", (n + 1) % 140);
    let source = (0..140).map(declare).collect::<String>() + "let main <- C0 (E1, 7)";
    let finished = lambdascript().args(["run", "--target", "rust", "-e", &source]).finish();
    assert_eq!(finished.success(), "C0 (E1, 7)\n");
}

#[test]
fn builds_that_run_at_once_each_give_their_own_executable() {
    let folder = Folder::new();
    std::thread::scope(|scope| {
        for number in ["1", "2"] {
            let folder = &folder;
            scope.spawn(move || {
                folder.run(lambdascript(), &["build", "-e", number, "-o", number]).success();
            });
        }
    });
    for number in ["1", "2"] {
        assert_eq!(Command::new(folder.path().join(number)).finish().success().trim(), number);
    }
}

#[test]
fn watch_follows_imports_and_outlives_errors() {
    struct Watcher(Child);
    impl Drop for Watcher {
        fn drop(&mut self) {
            _ = self.0.kill().and_then(|()| self.0.wait());
        }
    }
    let folder = project();
    let mut command = ls2js();
    command.args(["main.ls", "-o", "out.mjs", "--watch"]).current_dir(folder.path());
    let mut watcher = Watcher(command.stderr(Stdio::piped()).spawn().unwrap());
    let (sender, receiver) = std::sync::mpsc::channel();
    let lines = BufReader::new(watcher.0.stderr.take().unwrap()).lines().map_while(Result::ok);
    std::thread::spawn(move || {
        lines.filter(|it| it.contains("watching")).try_for_each(|it| sender.send(it))
    });
    let expect = |status: &str, value: &str| {
        assert!(receiver.recv_timeout(Duration::from_secs(120)).unwrap().contains(status));
        assert_eq!(node(&folder, &["out.mjs"]).trim(), value);
    };
    // As an editor saves: in one step.
    let save = |name: &str, text: &str| {
        fs::rename(folder.write("new", text), folder.path().join(name)).unwrap()
    };

    expect("wrote", "42");
    save("lib/rate.ls", "pub let rate <- 10");
    expect("wrote", "60");
    save("main.ls", "import Later <- \"./later.ls\" let main <- Later.value");
    expect("as it was", "60");
    save("later.ls", "pub let value <- 5");
    expect("wrote", "5");
}
