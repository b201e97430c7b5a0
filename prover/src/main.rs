//! The `prover` command.

/// A census spends a third of its time in the system's allocator.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

pub(crate) fn main() -> std::process::ExitCode {
    fixcert_prover::cli::run()
}
