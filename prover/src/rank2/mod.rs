//! The searches for rank two, which mirror `checker/src/rank2` and `spec/rank2`.

mod automorphism;
mod claims;
pub(crate) mod kind;
mod outer;
mod torus;
mod walk;

pub(crate) use claims::{decides_twisted, prove};

#[cfg(test)]
mod tests {
    use crate::error::Result;
    use crate::proof::Proof;
    use crate::words::word::Word;
    use fixcert_checker::certificate::{Certificate, Claim, KindEvidence};

    /// Has the checker verify evidence that a test has found.
    pub(super) fn certify(
        images: &[Word; 2],
        kind: KindEvidence,
        claims: Vec<Claim>,
    ) -> Result<Proof> {
        let images = images.clone().map(Into::into).into();
        Proof::of(fixcert_checker::encode(&Certificate { rank: 2, images, kind, claims }), 1)
    }
}
