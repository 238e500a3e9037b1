//! Nothing leaks, nothing is used after it is freed, and memory comes back.

use std::process::Command;

use transpile::optimise::Passes;

use super::{build_host, compile};
use crate::cases::runnable_programs;
use crate::support::{Build, Folder, Program, Target};

fn host(build: Build) -> Folder {
    let work = compile("work.ls", include_str!("hosts/work.ls"));
    let folder = Folder::with(&[("main.rs", include_str!("hosts/main.rs")), ("work.rs", &work)]);
    let mut lazy = Program::new("lazy.jam", include_str!("hosts/lazy.jam"));
    lazy.flags.push("--lazy-cons".into());
    folder.write("lazy.rs", Target::Rust(Passes::ALL).generate(&lazy.check()).unwrap());
    build_host(&folder, build);
    folder
}

#[track_caller]
fn check(host: &Folder, name: &str) {
    host.run(Command::new(host.path().join("host")), &[name]).success();
}

#[test]
fn stays_flat_over_a_million_calls_on_eight_threads() {
    check(&host(Build::Debug), "many_calls");
}

#[test]
#[cfg(target_os = "linux")]
fn comes_back_from_a_finished_thread() {
    check(&host(Build::Debug), "finished_thread");
}

#[test]
#[cfg(target_os = "linux")]
fn comes_back_once_a_large_call_is_over_and_stays_for_small_ones() {
    check(&host(Build::Debug), "large_call");
}

#[test]
fn outlives_the_pool_if_a_later_destructor_needs_it() {
    valgrind(&host(Build::Debug), &["--leak-check=no"], "late_destructor");
}

#[test]
fn freed_by_cells_of_one_size_serves_another() {
    check(&host(Build::Debug), "other_sizes");
}

#[test]
fn of_a_finished_list_is_not_held_through_recursion() {
    check(&host(Build::Debug), "copies");
}

#[test]
fn of_a_lazy_list_is_freed_as_it_is_read_and_its_cycles_when_the_program_ends() {
    check(&host(Build::Unpooled), "lazy_lists");
}

#[test]
fn is_reused_in_place_by_the_only_owner() {
    check(&host(Build::Unpooled), "reuse");
}

/// `CASES=/` takes every case that is not about depth, and about a minute.
#[test]
fn has_no_leak_or_invalid_access_under_valgrind() {
    let is_chosen = std::env::var_os("CASES").is_some();
    let files = ["ownership/", "programs/", "failures/", "jam/"];
    let mut programs = runnable_programs();
    programs.retain(|(name, _)| {
        !name.starts_with("depth/")
            && !name.contains("stack")
            && (is_chosen || files.iter().any(|file| name.starts_with(file)))
    });
    let folder = Folder::new();
    let (mut modules, mut entries) = (String::new(), String::new());
    for (index, (_, program)) in programs.iter().enumerate() {
        let code = Target::Rust(Passes::ALL).generate(&program.check()).unwrap();
        folder.write(&format!("m{index}.rs"), code);
        modules += &format!("mod m{index};\n");
        entries += &format!("m{index}::main as fn(), ");
    }
    let main = format!(
        r#"{modules}
        fn main() {{
            // Twice, since a run must also leave nothing behind that spoils the next.
            let round = || [{entries}].map(lambdascript::catch);
            let run = move || {{ let first = round(); assert_eq!(first, round()); first }}.iter().filter(|it| it.is_err()).count();
            let thread = std::thread::Builder::new().stack_size(16 << 20).spawn(run).unwrap();
            println!("{{}}", thread.join().unwrap());
        }}"#
    );
    folder.write("main.rs", main);
    build_host(&folder, Build::Unpooled);
    let options = ["--leak-check=full", "--errors-for-leak-kinds=definite,indirect"];
    let failures: usize = valgrind(&folder, &options, "").lines().last().unwrap().parse().unwrap();
    assert!(is_chosen || (failures > 0 && failures < programs.len()));
}

#[track_caller]
fn valgrind(host: &Folder, options: &[&str], argument: &str) -> String {
    let mut valgrind = Command::new("valgrind");
    // A jump of the stack pointer beyond this is a change of segment, and not a frame.
    valgrind.args(["--quiet", "--error-exitcode=9", "--max-stackframe=200000"]).args(options);
    host.run(valgrind, &["./host", argument]).success()
}
