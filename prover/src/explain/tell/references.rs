//! The works that a proof may cite. spec/README.md says how far each was compared with its source.

use crate::explain::document::{Document, Reference};

const WORKS: &[[&str; 2]] = &[
    [
        "[BeH]",
        "M. Bestvina and M. Handel, *Train tracks and automorphisms of free groups*, Ann. of Math. \
         (2) 135 (1992), 1–51.",
    ],
    [
        "[BrH]",
        "M. R. Bridson and A. Haefliger, *Metric spaces of non-positive curvature*, Springer, 1999.",
    ],
    ["[Bri]", "P. Brinkmann, *Hyperbolic automorphisms of free groups* (quoted from memory)."],
    [
        "[CL]",
        "L. Ciobanu and A. D. Logan, *Fixed points and stable images of endomorphisms for the free \
         group of rank two*, arXiv 2009.04937.",
    ],
    [
        "[CT]",
        "D. J. Collins and E. C. Turner, *All automorphisms of free groups with maximal rank fixed \
         subgroups* (quoted from memory).",
    ],
    [
        "[GT]",
        "R. Z. Goldstein and E. C. Turner, *Fixed subgroups of homomorphisms of free groups* \
         (quoted from memory).",
    ],
    ["[LS]", "R. C. Lyndon and P. E. Schupp, *Combinatorial group theory* (quoted from memory)."],
    [
        "[Mut1]",
        "J. P. Mutanguha, *The dynamics and geometry of free group endomorphisms*, arXiv 2005.11896.",
    ],
    [
        "[Mut2]",
        "J. P. Mutanguha, *Irreducible nonsurjective endomorphisms of* $Fₙ$ *are hyperbolic*, arXiv \
         1908.08214.",
    ],
    [
        "[Nie]",
        "J. Nielsen, *Die Isomorphismen der allgemeinen, unendlichen Gruppe mit zwei Erzeugenden* \
         (quoted from memory).",
    ],
    ["[Ser]", "J.-P. Serre, *Trees* (quoted from memory)."],
    ["[Sta]", "J. R. Stallings, *Topology of finite graphs* (quoted from memory)."],
    [
        "[Thu]",
        "W. P. Thurston, *On the geometry and dynamics of diffeomorphisms of surfaces* (quoted from \
         memory).",
    ],
    [
        "[Tur]",
        "E. C. Turner, *Test words for automorphisms of free groups*, Bull. London Math. Soc. 28 \
         (1996), 255–263.",
    ],
];

/// The works whose keys occur in a document.
pub(super) fn cited(document: &Document) -> Vec<Reference> {
    let works = WORKS.iter().map(|&[key, entry]| Reference { key, entry });
    works.filter(|work| document.holds(work.key)).collect()
}
