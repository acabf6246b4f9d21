//! Turns the bytes of a file into text, however an editor or a spreadsheet saved it.

/// Text whose lines end in `\n` alone.
pub struct Decoded {
    /// Without a byte-order mark.
    pub text: String,
    /// Whether some bytes were no Unicode, and became [`char::REPLACEMENT_CHARACTER`].
    pub is_lossy: bool,
}

/// Follows a byte-order mark. Without one, the zero byte of an ASCII character tells UTF-16.
pub fn decode(bytes: &[u8]) -> Decoded {
    let (text, is_lossy) = match bytes {
        [0xff, 0xfe, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] => utf32(bytes, u32::from_be_bytes),
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => utf16(bytes, u16::from_be_bytes),
        _ => (String::from_utf8_lossy(bytes).into_owned(), std::str::from_utf8(bytes).is_err()),
    };
    // Old Windows tools end a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    Decoded { text: text.replace("\r\n", "\n").replace('\r', "\n"), is_lossy }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> (String, bool) {
    let (units, rest) = units_of(bytes);
    collect(char::decode_utf16(units.map(unit)).map(Result::ok), rest)
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> (String, bool) {
    let (units, rest) = units_of(bytes);
    collect(units.map(unit).map(char::from_u32), rest)
}

fn units_of<const N: usize>(bytes: &[u8]) -> (impl Iterator<Item = [u8; N]>, &[u8]) {
    let units = bytes.chunks_exact(N);
    (units.clone().map(|unit| std::array::from_fn(|at| unit[at])), units.remainder())
}

/// `rest` is the part of a unit in which a truncated file ends.
fn collect(characters: impl Iterator<Item = Option<char>>, rest: &[u8]) -> (String, bool) {
    let mut is_lossy = false;
    let replace = |character: Option<char>| {
        is_lossy |= character.is_none();
        character.unwrap_or(char::REPLACEMENT_CHARACTER)
    };
    let text = characters.chain(rest.first().map(|_| None)).map(replace).collect();
    (text, is_lossy)
}
