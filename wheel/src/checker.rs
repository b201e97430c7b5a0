//! The `checker` command, from its own source.

#[path = "../../checker/src/main.rs"]
mod command;

fn main() -> std::process::ExitCode {
    command::main()
}
