//! Lines of the format `nickel`.

use diagram::Diagram;
use diagram::parts::bits::{CACHE_PLACES, cache_place, copy_short};
use diagram::parts::{DiagramParts, Symmetry};

use crate::record::value::{put_symmetry, put_vertices};

/// Room for a tab, any factor that fits a machine word, and a line end.
const FACTOR_BYTES: usize = 23;

/// The index, s and any labelled legs.
#[inline]
pub(in crate::record) fn put_start(diagram: &Diagram, out: &mut Vec<u8>) {
    out.extend_from_slice(&diagram.parts().index);
    // An empty index would be read back as the empty graph.
    if diagram.parts().index.is_empty() && diagram.nickel().is_none() {
        out.push(b'?');
    }
    out.push(b'\t');
    put_symmetry(diagram, out);
    if !diagram.parts().labelled_legs.is_empty() {
        out.push(b'\t');
        put_vertices(out, diagram.parts().labelled_legs.iter().copied());
    }
}

/// Writes lines that hold only an index and s, many at a time. A search finds such a graph in
/// about 100 ns, and [`put_start`] would add a good part to that.
#[derive(Clone, Debug, Default)]
pub(in crate::record) struct BareLines {
    /// Each in the place that its factor hashes to. Empty until the first line.
    factors: Vec<FactorText>,
}

/// All of a line that follows the index. The factor 0 marks a free place.
#[derive(Clone, Copy, Debug, Default)]
struct FactorText {
    factor: u64,
    text: [u8; FACTOR_BYTES],
    length: u8,
}

impl BareLines {
    /// Writes the first diagrams, for as long as they have such lines and indices of one length.
    /// Returns how many that were.
    pub(in crate::record) fn put(&mut self, diagrams: &[Diagram], out: &mut Vec<u8>) -> usize {
        let [first, ..] = diagrams else { return 0 };
        let length = first.parts().index.len();
        if length == 0 || bare_factor(first).is_none() {
            return 0;
        }
        self.factors.resize(CACHE_PLACES, FactorText::default());
        let (factors, mut end) = (&mut self.factors[..CACHE_PLACES], out.len());
        out.resize(end + diagrams.len() * (length + FACTOR_BYTES), 0);
        let room = &mut out[..];
        let mut written = 0;
        for diagram in diagrams {
            let index = &diagram.parts().index;
            let Some(factor) = bare_factor(diagram).filter(|_| index.len() == length) else {
                break;
            };
            let known = &mut factors[cache_place(factor)];
            if known.factor != factor {
                *known = FactorText::new(factor);
            }
            let (start, rest) = room[end..][..length + FACTOR_BYTES].split_at_mut(length);
            copy_short(start, index);
            rest.copy_from_slice(&known.text);
            end += length + usize::from(known.length);
            written += 1;
        }
        out.truncate(end);
        written
    }
}

/// The symmetry factor, if it is small and all that follows the index.
#[inline(always)]
fn bare_factor(diagram: &Diagram) -> Option<u64> {
    let is_bare = diagram.parts().labelled_legs.is_empty()
        & diagram.assignment().is_none()
        & diagram.labels().is_none();
    match diagram.parts().symmetry {
        Symmetry::Small(factor) if is_bare => Some(factor),
        _ => None,
    }
}

impl FactorText {
    #[cold]
    fn new(factor: u64) -> Self {
        let (spelt, mut text) = (format!("\t{factor}\n"), [0; _]);
        text[..spelt.len()].copy_from_slice(spelt.as_bytes());
        Self { factor, text, length: spelt.len() as u8 }
    }
}
