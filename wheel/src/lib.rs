//! maturin puts the commands of one package into a wheel, and the prover and the checker are two.
//! So this package builds both from their own sources, and has no code itself.
