fn main() -> std::process::ExitCode {
    ls2js::lambdascript().into()
}
