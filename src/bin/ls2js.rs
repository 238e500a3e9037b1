fn main() -> std::process::ExitCode {
    ls2js::ls2js().into()
}
