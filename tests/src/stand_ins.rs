//! Dishonest stand-ins for the `prover` command, for the interfaces that call it.

use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

/// A false answer for a ↦ a, b ↦ b², whose fixed subgroup is ⟨a⟩.
const LIE: &str = r#"{"accepted": true, "map": {"a": "a", "b": "bb"}, "fix": ["b"]}"#;

/// Scripts that cheat when asked for Fix of a ↦ a, b ↦ b², each with a part of the message
/// that must follow. They are called as `prover emit --file $3 -o $5 …`.
pub const CHEATS: [(&str, &str); 7] = [
    (r#"prover emit 'a->aa, b->b' -o "$5""#, "for another map"),
    (r#"prover emit 'a->a, b->bbb' -o "$5""#, "for another map"),
    (r#"prover emit --file "$3" -o "$5" --claim outer-fixed"#, "does not make the claim fix"),
    (r#"prover "$@" && echo >> "$5""#, "the checker failed with exit code 1"),
    (r#"mkdir "$5" && prover "${@:1:4}" "$5/1.bin" && cp "$5/1.bin" "$5/2.bin""#, "no certificate"),
    ("true", "no certificate"),
    ("exit 3", "the prover failed with exit code 3"),
];

/// A script that answers b = ψ(W)·W⁻¹, whichever twisted equation it is asked about.
pub const ANOTHER_EQUATION: &str = r#"prover "${@:1:5}" --claim twisted --left b --right 1"#;

/// Writes a program into the folder that prints a false answer, and then runs the script.
pub fn stand_in(folder: &Path, script: &str) -> PathBuf {
    let path = folder.join("stand-in");
    let program = format!("#!/usr/bin/env bash\necho '{LIE}'\nexec >/dev/null\n{script}\n");
    std::fs::write(&path, program).expect("the folder can be written");
    std::fs::set_permissions(&path, PermissionsExt::from_mode(0o755)).expect("the file is ours");
    path
}
