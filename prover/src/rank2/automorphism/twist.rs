//! Automorphisms whose matrix is parabolic: twists i_g∘(a, baⁿ) and flips i_g∘(bAB, aⁿB). Both act
//! on the tree of cosets of V = ⟨a, baB⟩, and the base vertex is moved to where they move it least.

use super::frame::{Frame, inner_part};
use super::{generated_by, trivial};
use crate::error::Result;
use crate::rank2::kind::Injection;
use crate::words::basis::Basis;
use crate::words::letters::{cancellation, index, is_a};
use crate::words::word::Word;
use fixcert_checker::certificate::{Claim, FixEvidence};

/// The place of the first b-letter that is not in a pinch, among letters that come with their
/// places. A pinch is b·aᵏ·B, and `opening` is the end of it that is met first.
fn crossing<'a>(letters: impl Iterator<Item = (usize, &'a u8)>, opening: u8) -> Option<usize> {
    let mut b_letters = letters.filter(|&(_, &letter)| !is_a(letter));
    loop {
        let (place, &letter) = b_letters.next()?;
        if letter != opening || b_letters.next().is_none_or(|(_, &next)| next == opening) {
            return Some(place);
        }
    }
}

/// The place of the letter with which a word first crosses an edge of the tree, unless it is in V.
fn first_crossing(word: &[u8]) -> Option<usize> {
    crossing(word.iter().enumerate(), b'b')
}

fn last_crossing(word: &[u8]) -> Option<usize> {
    crossing(word.iter().enumerate().rev(), b'B')
}

/// What ψ does to the base vertex once that cannot be moved any nearer to its image.
enum Motion {
    Translation,
    Fixed,
    /// ψ inverts the edge that g crosses with its letter at this place.
    Inversion(usize),
}

/// ψ as i_g∘model, in the frame of a basis and a conjugator w.
struct Parabolic {
    basis: Basis,
    w: Word,
    /// g is what follows the first `peeled` of these letters.
    letters: Vec<u8>,
    peeled: usize,
    /// aⁿ.
    power: Word,
    /// The images of b and B under the model.
    crossings: [Word; 2],
    /// The images of `aAbB` under the model for n = 0, which is the same map on V.
    untwisted: [&'static [u8]; 4],
}

impl Parabolic {
    /// The eigenvalue is 1 for a twist and −1 for a flip.
    fn new(map: &Injection, eigenvalue: i64) -> Result<Self> {
        let vector = map.matrix.eigenvector(eigenvalue).expect("a parabolic matrix fixes one line");
        let basis = Basis::starting_with(vector);
        let images = basis.rewrite_map(map.images.clone())?;
        let power = Word::of("a").power(images[1].vector()[0])?;
        let (untwisted, image_of_b): ([&[u8]; 4], Word) = match eigenvalue {
            1 => ([b"a", b"A", b"b", b"B"], Word::product(&[b"b", &power])),
            _ => ([b"bAB", b"baB", b"B", b"b"], Word::product(&[&power, b"B"])),
        };
        let crossings = [image_of_b.clone(), image_of_b.inverse()];
        let letters = inner_part(&images, &[Word::of(untwisted[0]), image_of_b]).to_vec();
        Ok(Self { basis, w: Word::default(), letters, peeled: 0, power, crossings, untwisted })
    }

    fn g(&self) -> &[u8] {
        &self.letters[self.peeled..]
    }

    /// Multiplies a word on the right by the image of some letters under the model for n = 0.
    fn append_untwisted(&self, word: &mut Word, letters: &[u8]) {
        letters.iter().for_each(|&letter| word.append(self.untwisted[index(letter)]));
    }

    /// Moves the base vertex towards its image for as long as that brings them nearer.
    ///
    /// A step takes v·b^±1 off the front of g and puts its image, which holds aⁿ, on the back. The
    /// next step is made only if that aⁿ cancels against letters of g, so the time is linear.
    fn descend(&mut self) -> Motion {
        let mut turn = Word::default();
        loop {
            let g = self.g();
            let Some((first, last)) = first_crossing(g).zip(last_crossing(g)) else {
                return Motion::Fixed;
            };
            // The last edge of the path to ψ(V), and the first of the path from there to ψ²(V).
            turn.letters_mut().clear();
            turn.append(&g[last..]);
            self.append_untwisted(&mut turn, &g[..first]);
            let (onwards, back) = (index(g[first]), index(g[first]) ^ 1);
            turn.append(self.untwisted[onwards]);
            if first_crossing(&turn).is_some() {
                return Motion::Translation;
            } else if first == last {
                return Motion::Inversion(first);
            }
            turn.append(self.untwisted[back]);
            turn.append(&self.crossings[onwards - 2]);
            let kept = self.peeled + last;
            self.w.append(&self.letters[self.peeled..=self.peeled + first]);
            self.peeled += first + 1;
            let cancelled = cancellation(&self.letters[self.peeled..kept], &turn);
            self.letters.truncate(kept - cancelled);
            self.letters.extend_from_slice(&turn[cancelled..]);
        }
    }

    /// The frame after its conjugator is multiplied by these letters.
    fn frame(&self, further: &[u8]) -> Result<Frame> {
        Frame::new(self.basis.clone(), Word::product(&[&self.w, further]))
    }
}

/// The claim `fix` for trace 2.
pub(super) fn fix_of_twist(map: &Injection) -> Result<Claim> {
    let mut twist = Parabolic::new(map, 1)?;
    let motion = twist.descend();
    let mut g = Word::of(twist.g());
    if !matches!(motion, Motion::Fixed) {
        return Ok(trivial(FixEvidence::TwistAxis(twist.frame(&[])?.into(), g.into())));
    }
    // If g is conjugate to a^±n, then ψ fixes an edge, and the rule applies at its other end.
    let [head, core, _] = g.cyclic_reduction();
    let (power, inverse) = (&twist.power, twist.power.inverse());
    let mut further = Word::default();
    if core == &power[..] || core == &inverse[..] {
        (further, g) = if first_crossing(head).is_some() {
            (Word::of(head), Word::product(&[core, power]))
        } else {
            (Word::product(&[head, b"B"]), Word::product(&[b"b", core, &inverse, b"B"]))
        };
    }
    let frame = twist.frame(&further)?;
    let basis = if g.is_empty() { vec![Word::of("a"), Word::of("baB")] } else { vec![g.root()] };
    let basis = basis.into_iter().map(|word| frame.expand(word).map(Into::into));
    Ok(Claim::Fix(basis.collect::<Result<_>>()?, FixEvidence::TwistVertex(frame.into(), g.into())))
}

/// The claim `fix` for trace −2.
pub(super) fn fix_of_flip(map: &Injection) -> Result<Claim> {
    let mut flip = Parabolic::new(map, -1)?;
    let motion = flip.descend();
    let g = flip.g();
    let evidence = match motion {
        Motion::Translation => FixEvidence::FlipAxis(flip.frame(&[])?.into(), Word::of(g).into()),
        Motion::Inversion(place) => {
            // The rule wants the end of the edge from which it is crossed with B.
            let end = place + usize::from(g[place] == b'b');
            FixEvidence::FlipEdge(flip.frame(&g[..end])?.into())
        }
        Motion::Fixed => {
            let mut h = Word::of(g);
            flip.append_untwisted(&mut h, g);
            if !h.is_empty() {
                return Ok(generated_by(flip.frame(&[])?.expand(h.root())?));
            }
            FixEvidence::FlipVertex(flip.frame(&first_half_in_vertex_group(g))?.into())
        }
    };
    Ok(trivial(evidence))
}

/// The first half of an element of V, as a word in a and baB. Each of these has one a-letter.
fn first_half_in_vertex_group(g: &[u8]) -> Word {
    let mut places = (0..g.len()).filter(|&place| is_a(g[place]));
    let count = places.clone().count();
    let mut half = Word::of(&g[..places.nth(count / 2).unwrap_or(0)]);
    if first_crossing(&half).is_some() {
        half.append(b"B");
    }
    half
}
