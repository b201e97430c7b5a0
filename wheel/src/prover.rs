//! The `prover` command, from its own source.

#[path = "../../prover/src/main.rs"]
mod command;

fn main() -> std::process::ExitCode {
    command::main()
}
