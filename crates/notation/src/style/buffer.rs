//! Text with room after its end, so that a short piece can be copied as a whole block.

/// Text up to this length is copied as one block, which is cheaper than a copy of varying length.
pub const BLOCK: usize = 64;

#[derive(Clone, Debug, Default)]
pub struct Buffer {
    /// The text, and then bytes that mean nothing.
    pub bytes: Vec<u8>,
    pub length: usize,
}

impl Buffer {
    #[inline]
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes[..self.length]
    }

    /// Appends `text`, and leaves room for a block after it.
    #[inline]
    pub fn append(&mut self, text: &[u8]) {
        self.skip(text.len()).copy_from_slice(text);
    }

    /// Appends so many bytes that mean nothing yet, and returns them.
    #[inline]
    pub fn skip(&mut self, length: usize) -> &mut [u8] {
        let start = self.length;
        self.length += length;
        if self.bytes.len() < self.length + BLOCK {
            self.grow(self.length + BLOCK);
        }
        &mut self.bytes[start..self.length]
    }

    #[cold]
    fn grow(&mut self, needed: usize) {
        self.bytes.resize(needed + needed / 4, 0);
    }

    pub fn truncate(&mut self, length: usize) {
        self.length = self.length.min(length);
    }

    pub fn delete_character(&mut self) {
        self.length = last_character(self.as_bytes());
    }
}

/// Deletes the last character of `text`, unless it stands before `floor`.
pub fn delete_character(text: &mut Vec<u8>, floor: usize) {
    text.truncate(floor + last_character(&text[floor..]));
}

/// Where the last character of some UTF-8 begins; 0 if there is none.
fn last_character(text: &[u8]) -> usize {
    text.iter().rposition(|byte| byte & 0xc0 != 0x80).unwrap_or(0)
}
