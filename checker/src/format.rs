//! The bytes of a certificate (spec/format.md): magic, version, payload, SHA-256.

use crate::general::certificate::Certificate as General;
use crate::limits::{Limit, MAX_FILE_BYTES};
use crate::rank2::certificate::Certificate;
use crate::rejection::{Check, Hypothesis::*, Rejection, ensure};
use crate::word::{Word, index};
use bincode::config::{Config, standard};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};
use sha2::{Digest, Sha256};

/// The bytes that every certificate starts with.
pub const MAGIC: [u8; 8] = *b"\x89FIXCERT";
/// The format version that [`encode`] writes.
pub const VERSION: u16 = 1;
/// The format version that [`encode_general`] writes.
const GENERAL_VERSION: u16 = 2;

/// The payload of a file.
pub(crate) enum Contents {
    Rank2(Certificate),
    General(General),
}

/// bincode counts an integer at its full width, which is at most 8 times its size in the file.
fn config() -> impl Config {
    standard().with_limit::<{ 8 * MAX_FILE_BYTES }>()
}

/// The file without its digest.
fn unsealed(version: u16, certificate: &impl Serialize) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(256);
    bytes.extend(MAGIC.into_iter().chain(version.to_le_bytes()));
    // A value that its version cannot hold leaves the payload cut short, and so is rejected.
    let _ = bincode::serde::encode_into_std_write(certificate, &mut bytes, config());
    bytes
}

fn sealed(mut bytes: Vec<u8>) -> Vec<u8> {
    bytes.extend_from_slice(&Sha256::digest(&bytes));
    bytes
}

/// The file for a certificate. This checks nothing: only [`verify`](crate::verify) does.
pub fn encode(certificate: &Certificate) -> Vec<u8> {
    sealed(unsealed(VERSION, certificate))
}

/// The file for a certificate under the general rules. This checks nothing either.
pub fn encode_general(certificate: &General) -> Vec<u8> {
    sealed(unsealed(GENERAL_VERSION, certificate))
}

/// The value that a file without its digest encodes.
fn payload<'a, T: Serialize + Deserialize<'a>>(version: u16, bytes: &'a [u8]) -> Check<T> {
    let decoded = bincode::serde::borrow_decode_from_slice(&bytes[10..], config());
    let (certificate, _) = decoded.map_err(|_| FilePayload)?;
    // This rules out trailing bytes, padded integers and stray bits after a word's last letter.
    ensure(unsealed(version, &certificate) == bytes, FilePayload)?;
    Ok(certificate)
}

/// Rule `file`: the certificate that a file encodes, and the SHA-256 of the whole file.
pub(crate) fn file(bytes: &[u8]) -> Check<(Contents, [u8; 32])> {
    ensure(!bytes.is_empty(), FileEmpty)?;
    ensure(bytes.starts_with(&MAGIC), FileMagic)?;
    if bytes.len() > MAX_FILE_BYTES {
        return Err(Rejection::Declined(Limit::FileSize));
    }
    let (sealed, digest) = bytes.split_last_chunk::<32>().ok_or(FileDigest)?;
    let [.., low, high] = sealed.first_chunk::<10>().ok_or(FileDigest)?;
    let hasher = Sha256::new_with_prefix(sealed);
    ensure(hasher.clone().finalize()[..] == digest[..], FileDigest)?;
    let contents = match u16::from_le_bytes([*low, *high]) {
        0 => return Err(FileVersion.into()),
        VERSION => Contents::Rank2(payload(VERSION, sealed)?),
        GENERAL_VERSION => Contents::General(payload(GENERAL_VERSION, sealed)?),
        version => return Err(Rejection::Declined(Limit::Version(version))),
    };
    Ok((contents, hasher.chain_update(digest).finalize().into()))
}

/// In version 1 a word is its length, then its letters four to a byte, the first in the lowest two bits.
impl Serialize for Word {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.letters().iter().any(|&x| index(x) > 3) {
            return Err(serde::ser::Error::custom("the word is not in a and b"));
        }
        let pack = |four: &[u8]| four.iter().rfold(0, |byte, &x| 4 * byte + index(x) as u8);
        let packed: Vec<u8> = self.letters().chunks(4).map(pack).collect();
        (self.len(), packed).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Word {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (length, packed) = <(usize, &[u8])>::deserialize(deserializer)?;
        let unpack = |byte: &u8| [0, 2, 4, 6].map(|shift| b"aAbB"[usize::from(byte >> shift & 3)]);
        let mut letters: Vec<u8> = packed.iter().flat_map(unpack).collect();
        // A length that does not fit the bytes is caught when the word is encoded again.
        letters.truncate(length);
        Word::new(letters).ok_or_else(|| D::Error::custom("the word is not reduced"))
    }
}
