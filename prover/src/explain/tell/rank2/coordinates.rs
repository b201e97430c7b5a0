//! A basis of F in which a step is told, with names for its two elements.

use crate::error::{Error, Result};
use crate::explain::document::Step;
use crate::explain::formula::{Alphabet, GENERATORS, listed};
use crate::rank2::kind::Injection;
use crate::words::basis::Basis;
use crate::words::word::{Word, both, generators};
use fixcert_checker::certificate::{self, Frame};

/// The most letters that are handled to write out one basis.
const MAX_WORK: u64 = 1 << 32;

pub(super) struct Coordinates {
    basis: Basis,
    conjugator: Word,
    /// The two elements, as words in a and b.
    pub(super) words: [Word; 2],
    /// x and y, except that a first element a and a second element b keep their names.
    pub(super) names: [&'static str; 2],
}

/// The words of a basis. The checker need not have formed them, so its limits do not bound this.
fn words(basis: &Basis) -> Result<[Word; 2]> {
    let mut work = 0;
    basis.moves().iter().try_fold(generators(), |pair, &step| {
        work += pair[1].len() as u64;
        if work > MAX_WORK {
            return Err(Error::Limit(
                "writing out a basis is past the limit of 2^32 letters of work".into(),
            ));
        }
        Basis::default().then(&[step]).follow(pair)
    })
}

impl Coordinates {
    fn new(basis: Basis, conjugator: Word) -> Result<Self> {
        let words = words(&basis)?.map(|word| word.conjugate(&conjugator));
        let name =
            |i: usize| if words[i] == generators()[i] { ["a", "b"][i] } else { ["x", "y"][i] };
        Ok(Self { names: [name(0), name(1)], basis, conjugator, words })
    }

    pub(super) fn of_basis(basis: &certificate::Basis) -> Result<Self> {
        Self::new(basis.into(), Word::default())
    }

    pub(super) fn of_frame(frame: &Frame) -> Result<Self> {
        Self::new((&frame.basis).into(), (&frame.conjugator).into())
    }

    /// An element of F, as a word in this basis.
    pub(super) fn rewrite(&self, element: &Word) -> Result<Word> {
        self.basis.rewrite(element.conjugate(&self.conjugator.inverse()))
    }

    /// The images of the basis under ψ, as words in the basis.
    pub(super) fn images(&self, map: &Injection) -> Result<[Word; 2]> {
        both(&self.words, |element| self.rewrite(&map.apply(element)?))
    }

    /// A word in this basis, as a formula.
    pub(super) fn show(&self, word: &[u8]) -> String {
        Alphabet(&self.names).word(word)
    }

    /// The basis as a phrase, such as "the basis $(x, b)$ with $x = ab$".
    pub(super) fn phrase(&self) -> String {
        let named =
            self.names.iter().zip(&self.words).filter(|(name, _)| ["x", "y"].contains(name));
        let definitions =
            listed(named.map(|(name, word)| format!("{name} = {}", GENERATORS.word(word))));
        let with = if definitions.is_empty() { "" } else { " with " };
        format!("the basis $({})${with}{definitions}", self.names.join(", "))
    }

    /// The words that lead to formulas in this basis.
    pub(super) fn we_have(&self) -> String {
        if self.words == generators() {
            "We have".into()
        } else {
            format!("In {}, we have", self.phrase())
        }
    }

    /// Displays ψ in this basis, where its images have these formulas.
    pub(super) fn display_map(&self, step: &mut Step, images: [String; 2], stop: &str) {
        step.say(self.we_have());
        step.display(&[0, 1].map(|i| format!("ψ({}) = {}", self.names[i], images[i])), stop);
    }
}
