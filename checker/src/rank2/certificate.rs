//! What a certificate holds: a map, evidence for its kind, and claims with their evidence.
//!
//! These types are format version 1 (spec/format.md). The order of fields and variants is their
//! encoding, so a struct never changes and an enum only grows at its end. No type is recursive.
//! A value proves nothing until [`verify`](crate::verify) has accepted its bytes.

pub use crate::identity::Step;
pub use crate::statement::Bounds;
use crate::word::Word;
use serde::{Deserialize, Serialize};

/// An endomorphism ψ and claims about it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Certificate {
    /// The rank of the free group, which must be 2.
    pub rank: u32,
    /// ψ(a) and ψ(b).
    pub images: Vec<Word>,
    /// Whether ψ is injective and onto.
    pub kind: KindEvidence,
    /// At least one claim, in the order of the variants, and none twice.
    pub claims: Vec<Claim>,
}

/// A Nielsen move on a pair (x, y).
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Move {
    /// To (y, x).
    Swap,
    /// To (x, y⁻¹).
    Invert,
    /// To (x, y·xᵏ).
    Multiply(i64),
}

/// The basis (x, y) that these moves make from (a, b).
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Basis(pub Vec<Move>);

/// A graph of rank two with no vertex of valence below three.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Shape {
    /// Two loops at vertex 0.
    Rose,
    /// Three edges from vertex 0 to vertex 1.
    Theta,
    /// A loop at vertex 0, a loop at vertex 1, and an edge from 0 to 1.
    Barbell,
}

/// The kind of the map, with its evidence.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum KindEvidence {
    /// A word w and exponents with ψ = (wⁱ, wʲ).
    NonInjective(Word, [i64; 2]),
    /// Injective, not onto.
    ProperInjective(FoldingGraph),
    /// Injective and onto.
    Automorphism(FoldingGraph),
    /// No evidence, and no encoding: the verdict is on a file of a later format version.
    #[serde(skip)]
    General,
}

/// The Stallings graph of ψ(F). Its edge labels follow from these fields.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FoldingGraph {
    /// The core of the graph.
    pub shape: Shape,
    /// The basis that ψ sends to the two standard loops of the shape.
    pub basis: Basis,
    /// For each vertex, the word read on the way to it from the base point.
    pub vertices: Vec<Word>,
}

/// A statement about ψ: its answer, then its evidence.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Claim {
    /// A free basis of the fixed subgroup.
    Fix(Vec<Word>, FixEvidence),
    /// A free basis of the stable image. A proper injective map has candidates for ε = 1 and −1.
    StableImage(Vec<Word>, Option<[Vec<Candidate<Walk>>; 2]>),
    /// The maximal outer fixed points, up to inversion. A proper injective map has candidates.
    OuterFixed(Vec<Word>, Option<Vec<Candidate<()>>>),
    /// Whether the mapping torus is hyperbolic.
    MappingTorus(Torus),
    /// The solution of P = ψ(W)·aᵏ·W⁻¹, if there is one.
    Twisted(Twisted),
}

/// A primitive class x that ψ might send to the class of x^ε. But for `Irreducible`, ε is ±1.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Candidate<T> {
    /// A basis that starts with x.
    pub basis: Basis,
    /// Whether it does.
    pub fate: Fate<T>,
}

/// What ψ does to a candidate class.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Fate<T> {
    /// x^ε and ψ(x) have different traces.
    Moved(Representation),
    /// P with ψ(x) = P⁻¹x^εP, and whatever else the claim needs.
    Kept(Word, T),
}

/// A homomorphism from F to SL₂(F_p). A matrix is listed row by row.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Representation {
    /// The prime p.
    pub prime: u32,
    /// The matrices of a and b.
    pub matrices: [[u32; 4]; 2],
}

/// The decision of an equation P = φ(W)·xᵏ·W⁻¹.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Walk {
    /// N(P), which bounds N(W) for a solution.
    pub bound: u64,
    /// The solution W, or the word that leads to the stop.
    pub word: Word,
    /// What is found there.
    pub end: End,
}

/// How a walk ends.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum End {
    /// At a solution with this k.
    Solution(i64),
    /// There is no next step.
    DeadEnd,
    /// The next two steps cancel.
    Reversal,
    /// The next step does not change the state.
    Loop,
}

/// The question P = ψ(W)·aᵏ·W⁻¹, its answer and its evidence.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Twisted {
    /// P.
    pub left: Word,
    /// aᵏ, if k is prescribed.
    pub right: Option<Word>,
    /// The answer: W and k.
    pub solution: Option<(Word, i64)>,
    /// A basis that starts with a.
    pub basis: Basis,
    /// The decision for arbitrary k.
    pub walk: Walk,
}

/// The basis (w·x·w⁻¹, w·y·w⁻¹).
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Frame {
    /// (x, y).
    pub basis: Basis,
    /// w.
    pub conjugator: Word,
}

/// The rule that gives the fixed subgroup. All but the first two are for automorphisms.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum FixEvidence {
    /// ψ is not injective.
    CyclicImage,
    /// ψ is proper injective, with these candidates for ε = 1.
    Candidates(Vec<Candidate<Walk>>),
    /// ψ is the identity.
    IdentityMap,
    /// This word is fixed and is not a proper power.
    FixedWord(Word),
    /// In this frame ψ is one of five maps of finite order.
    Symmetry(Frame),
    /// Ψ has determinant −1 and non-zero trace.
    Reversing,
    /// A representation, and a matrix T that realises ψ in it and is not parabolic.
    Loxodromic(Representation, [u32; 4]),
    /// A frame and g: there ψ is i_g∘(a, baⁿ), and translates the base vertex along an axis.
    TwistAxis(Frame, Word),
    /// A frame and g: there ψ is i_g∘(a, baⁿ), and fixes the base vertex.
    TwistVertex(Frame, Word),
    /// A frame and g: there ψ is i_g∘(bAB, aⁿB), and translates the base vertex along an axis.
    FlipAxis(Frame, Word),
    /// In this frame ψ is (bAB, aⁿB).
    FlipVertex(Frame),
    /// In this frame ψ is (A, aⁱBaʲ).
    FlipEdge(Frame),
}

/// The verdict on the mapping torus, with its evidence.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Torus {
    /// Not hyperbolic: a step from x to a power of x.
    Power(Step),
    /// Not hyperbolic: a step from x to a power of y, and one from y to a power of x. The word
    /// is the conjugator of ψ²(x). It may be left out, as its length can be quadratic.
    Swap([Step; 2], Option<Word>),
    /// Hyperbolic: the group is Z.
    Line(Bounds),
    /// Hyperbolic: a clean immersion represents ψ.
    Immersion(Bounds, Immersion),
    /// Hyperbolic, with no bounds: for each eigenvalue q of Ψ, no candidate has ψ(x) ~ x^q.
    Irreducible([Vec<Candidate<()>>; 2]),
}

/// A map f of a marked graph that represents ψ. The images of edges follow from these fields.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Immersion {
    /// The graph.
    pub shape: Shape,
    /// The marking: the basis that the two standard loops of the shape stand for.
    pub basis: Basis,
    /// C, a conjugator that is taken off ψ before it is written in the marking, where C could be
    /// far longer.
    pub conjugator: Word,
    /// For each vertex v, a path from vertex 0 to f(v): a word in the standard loops, and whether
    /// the third edge follows.
    pub vertices: Vec<(Word, bool)>,
}
