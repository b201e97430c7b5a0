//! A marked graph, and the test whether ψ is a clean immersion of it.

use super::bounds;
use crate::error::{Error, Result};
use crate::rank2::kind::Injection;
use crate::words::basis::{Basis, Move};
use crate::words::fold::{Folding, fold};
use crate::words::graph::{collapse, lift, origins};
use crate::words::letters::{index, inverse};
use crate::words::word::Word;
use fixcert_checker::certificate::{Immersion, Shape, Torus};
use std::borrow::Cow;

/// A stem of at most this length is not worth taking off.
const SHORT_STEM: usize = 8;

/// The three pairs of circles of a theta, as moves from the first.
const PAIRS: [&[Move]; 3] = [&[], &[Move::Multiply(-1)], &[Move::Swap, Move::Multiply(-1)]];

/// A shape whose standard loops stand for a basis, with ψ written in that basis.
#[derive(Clone)]
pub(super) struct MarkedGraph<'a> {
    shape: Shape,
    marking: Basis,
    /// C, in a and b. The images are those of i_C⁻¹∘ψ.
    conjugator: Word,
    images: Cow<'a, [Word; 2]>,
    /// The work that the checker can spend on an immersion of this map, with room to spare.
    allowance: usize,
}

impl<'a> MarkedGraph<'a> {
    /// The rose on a and b.
    pub(super) fn rose(map: &Injection<'a>) -> Self {
        let allowance = (1 << 24) + 128 * (map.images[0].len() + map.images[1].len());
        let images = Cow::Borrowed(map.images);
        let (marking, conjugator) = Default::default();
        Self { shape: Shape::Rose, marking, conjugator, images, allowance }
    }

    pub(super) fn marking(&self) -> &Basis {
        &self.marking
    }

    /// The graph that a folding over this one gives. A long stem goes into the conjugator first,
    /// since each change of marking would lengthen it.
    pub(super) fn folded(mut self, folding: &Folding) -> Result<Self> {
        if folding.stem.len() > SHORT_STEM {
            let (stem, _) = collapse(self.shape, &folding.stem);
            let back = stem.inverse();
            self.images =
                Cow::Owned([0, 1].map(|i| Word::product(&[&back, &self.images[i], &stem])));
            self.conjugator.append(&self.marking.expand(stem)?);
        }
        self.moved(folding.shape, &folding.basis)
    }

    /// The graph of another shape, whose marking is some moves further on.
    pub(super) fn moved(self, shape: Shape, moves: &Basis) -> Result<Self> {
        if moves.moves().is_empty() {
            return Ok(Self { shape, ..self });
        }
        let images = moves.rewrite_map(self.images.into_owned())?;
        let marking = self.marking.then(moves.moves());
        // The checker passes over the images once for each move, and a few times more.
        if (images[0].len() + images[1].len()) * (marking.moves().len() + 6) > self.allowance {
            return Err(Error::Limit(
                "the immersion is too long for the checker's work limit".into(),
            ));
        }
        Ok(Self { shape, marking, images: Cow::Owned(images), ..self })
    }

    /// The roses that this graph collapses to.
    pub(super) fn collapses(&self) -> impl Iterator<Item = Result<Self>> {
        let count = match self.shape {
            Shape::Theta => 3,
            Shape::Barbell => 1,
            _ => 0,
        };
        let rose = |moves: &&[Move]| self.clone().moved(Shape::Rose, &Basis::default().then(moves));
        PAIRS[..count].iter().map(rose)
    }

    /// The folded graph of ψ(F) over this graph. Its labels are paths.
    pub(super) fn fold(&self) -> Folding {
        let loops = self.images.each_ref().map(|image| lift(self.shape, image));
        fold(loops).expect("the images under an injective map do not commute")
    }

    /// Whether folding gives this marked graph back, so that ψ is an immersion of it.
    pub(super) fn is_kept_by(&self, folding: &Folding) -> bool {
        folding.shape == self.shape && folding.basis.moves().is_empty()
    }

    /// The evidence, if the folding over this graph is a clean immersion.
    pub(super) fn clean_immersion(
        &self,
        map: &Injection,
        folding: &Folding,
    ) -> Result<Option<Torus>> {
        if !self.is_kept_by(folding) || !is_clean(self.shape, folding.edges()) {
            return Ok(None);
        }
        let paths: Vec<Word> = folding.vertices().collect();
        let Self { shape, marking, conjugator, .. } = self;
        let bounds =
            bounds::of_immersion(map.images, marking, conjugator, folding.edges(), &paths)?;
        let vertices = paths.iter().map(|path| collapse(self.shape, path));
        let vertices = vertices.map(|(word, crosses)| (word.into(), crosses)).collect();
        let immersion = Immersion {
            shape: *shape,
            basis: marking.into(),
            conjugator: conjugator.clone().into(),
            vertices,
        };
        Ok(Some(Torus::Immersion(bounds, immersion)))
    }
}

/// Whether an immersion has a primitive transition matrix and connected Whitehead graphs. Both
/// stay true as more of the images is read, and a short prefix nearly always shows them.
fn is_clean(shape: Shape, edges: &[Word]) -> bool {
    let first_letters = |edge: &Word| [index(edge[0]), index(inverse(edge[edge.len() - 1]))];
    let mut derivative = [0; 6];
    for (slot, edge) in derivative.as_chunks_mut::<2>().0.iter_mut().zip(edges) {
        *slot = first_letters(edge);
    }
    [256, usize::MAX].into_iter().any(|prefix| {
        // Bit sets: the edges that each image crosses, and the directions that make a turn.
        let (mut crosses, mut turns) = ([0_u8; 3], [0_u8; 6]);
        for (crossed, edge) in crosses.iter_mut().zip(edges) {
            let letters = &edge[..edge.len().min(prefix)];
            letters.iter().for_each(|&x| *crossed |= 1 << (index(x) / 2));
            letters.windows(2).for_each(|x| turns[index(x[0]) ^ 1] |= 1 << index(x[1]));
        }
        is_primitive(&crosses[..edges.len()]) && is_connected(shape, turns, derivative)
    })
}

/// The members of a bit set.
fn members(set: u8) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(set), |&rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

/// By Wielandt's bound, the fifth power of a primitive 3×3 matrix is positive.
fn is_primitive(crosses: &[u8]) -> bool {
    let all = (1 << crosses.len()) - 1;
    let image = |set: u8| members(set).fold(0, |union, edge| union | crosses[edge]);
    crosses.iter().all(|&set| (1..5).fold(set, |set, _| image(set)) == all)
}

/// Merges the two directions of each turn, and then their images under Df, until nothing changes.
fn is_connected(shape: Shape, turns: [u8; 6], derivative: [usize; 6]) -> bool {
    let mut component: [usize; 6] = std::array::from_fn(|direction| direction);
    let directions = origins(shape).len();
    let mut count = directions;
    for (start, &set) in turns.iter().enumerate() {
        for end in members(set) {
            let (mut d, mut e) = (start, end);
            while component[d] != component[e] {
                let (kept, merged) = (component[d], component[e]);
                component = component.map(|name| if name == merged { kept } else { name });
                count -= 1;
                (d, e) = (derivative[d], derivative[e]);
            }
        }
    }
    count == directions / 2 - 1
}
