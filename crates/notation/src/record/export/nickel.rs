//! The start of a line of the format `nickel`.

use diagram::Diagram;
use diagram::parts::{DiagramParts, Symmetry};

use crate::record::value::{put_symmetry, put_vertices};

/// Enough that two factors which are both common seldom share a place.
const HASH_BITS: u32 = 10;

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
    put_legs(diagram, out);
}

#[inline(always)]
fn put_legs(diagram: &Diagram, out: &mut Vec<u8>) {
    if !diagram.parts().labelled_legs.is_empty() {
        out.push(b'\t');
        put_vertices(out, diagram.parts().labelled_legs.iter().copied());
    }
}

/// Writes whole lines that have no further cells. A search finds one in some dozens of
/// nanoseconds, and spelling s anew would take a good part of that.
#[derive(Clone, Debug, Default)]
pub(in crate::record) struct BareLines {
    /// Each in the place that its factor hashes to. Empty until the first line.
    factors: Vec<FactorText>,
}

/// A tab, a factor and a line end. The factor 0 marks a free place.
#[derive(Clone, Copy, Debug, Default)]
struct FactorText {
    factor: u64,
    text: [u8; 23],
    length: u8,
}

impl BareLines {
    #[inline(always)]
    pub(in crate::record) fn put(&mut self, diagram: &Diagram, out: &mut Vec<u8>) {
        let parts = diagram.parts();
        if let Symmetry::Small(factor) = parts.symmetry
            && let Some(known) = self.factors.get(place(factor))
            && known.factor == factor
            && !parts.index.is_empty()
        {
            out.extend_from_slice(&parts.index);
            // A copy of fixed length needs no call.
            let end = out.len() + usize::from(known.length);
            out.extend_from_slice(&known.text);
            out.truncate(end);
            if !parts.labelled_legs.is_empty() {
                out.pop();
                put_legs(diagram, out);
                out.push(b'\n');
            }
        } else {
            self.put_and_remember(diagram, out);
        }
    }

    #[cold]
    fn put_and_remember(&mut self, diagram: &Diagram, out: &mut Vec<u8>) {
        put_start(diagram, out);
        out.push(b'\n');
        if let Symmetry::Small(factor) = diagram.parts().symmetry {
            let (spelt, mut text) = (format!("\t{factor}\n"), [0; _]);
            text[..spelt.len()].copy_from_slice(spelt.as_bytes());
            self.factors.resize(1 << HASH_BITS, FactorText::default());
            self.factors[place(factor)] = FactorText { factor, text, length: spelt.len() as u8 };
        }
    }
}

#[inline(always)]
fn place(factor: u64) -> usize {
    (factor.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (u64::BITS - HASH_BITS)) as usize
}
