//! The encodings that a file may declare, under the names that Python has for them.
//!
//! encoding_rs decodes as web browsers do, so each [`Codec`] also says how Python differs from that.

use encoding_rs::*;

#[derive(Clone, Copy)]
pub enum Codec {
    Utf8,
    Ascii,
    Latin1,
    /// A part of ISO 8859. Bytes below 0xA0 stand for themselves.
    Iso(&'static Encoding),
    /// A code page of Windows. Its unassigned bytes are errors, and not control characters.
    Windows(&'static Encoding),
    Other(&'static Encoding, Swaps),
}

/// Characters as a browser reads them, each with the one that Python reads in its place.
type Swaps = &'static [(char, char)];

const KOI8_U_BOXES: Swaps = &[('ў', '╝'), ('Ў', '╬')];
const JIS_SIGNS: Swaps = &[('～', '〜'), ('∥', '‖'), ('－', '−'), ('￠', '¢'), ('￡', '£'), ('￢', '¬')];
const GB2312_SIGNS: Swaps = &[('·', '・'), ('—', '―')];
const BIG5_SIGNS: Swaps = &[
    ('‧', '•'),
    ('﹑', '､'),
    ('¯', '‾'),
    ('～', '∼'),
    ('⊕', '♁'),
    ('⊙', '☉'),
    ('∕', '／'),
    ('﹨', '＼'),
    ('￥', '¥'),
    ('￠', '¢'),
    ('￡', '£'),
];

static CODECS: &[(Codec, &str)] = &[
    (Codec::Utf8, "utf_8 u8 utf utf8 utf8_ucs2 utf8_ucs4 cp65001"),
    (
        Codec::Ascii,
        "ascii 646 ansi_x3_4_1968 ansi_x3_4_1986 cp367 csascii ibm367 iso646_us iso_646_irv_1991 iso_ir_6 us \
         us_ascii",
    ),
    (
        Codec::Latin1,
        "latin_1 8859 cp819 csisolatin1 ibm819 iso8859 iso8859_1 iso_8859_1 iso_8859_1_1987 iso_ir_100 l1 \
         latin latin1",
    ),
    (Codec::Iso(ISO_8859_2), "iso8859_2 csisolatin2 iso_8859_2 iso_8859_2_1987 iso_ir_101 l2 latin2"),
    (Codec::Iso(ISO_8859_3), "iso8859_3 csisolatin3 iso_8859_3 iso_8859_3_1988 iso_ir_109 l3 latin3"),
    (Codec::Iso(ISO_8859_4), "iso8859_4 csisolatin4 iso_8859_4 iso_8859_4_1988 iso_ir_110 l4 latin4"),
    (Codec::Iso(ISO_8859_5), "iso8859_5 csisolatincyrillic cyrillic iso_8859_5 iso_8859_5_1988 iso_ir_144"),
    (
        Codec::Iso(ISO_8859_6),
        "iso8859_6 arabic asmo_708 csisolatinarabic ecma_114 iso_8859_6 iso_8859_6_1987 iso_ir_127",
    ),
    (
        Codec::Iso(ISO_8859_7),
        "iso8859_7 csisolatingreek ecma_118 elot_928 greek greek8 iso_8859_7 iso_8859_7_1987 iso_ir_126",
    ),
    (Codec::Iso(ISO_8859_8), "iso8859_8 csisolatinhebrew hebrew iso_8859_8 iso_8859_8_1988 iso_ir_138"),
    (Codec::Iso(WINDOWS_1254), "iso8859_9 csisolatin5 iso_8859_9 iso_8859_9_1989 iso_ir_148 l5 latin5"),
    (Codec::Iso(ISO_8859_10), "iso8859_10 csisolatin6 iso_8859_10 iso_8859_10_1992 iso_ir_157 l6 latin6"),
    (
        Codec::Iso(WINDOWS_874),
        "iso8859_11 thai iso_8859_11 iso_8859_11_2001 tis_620 tis620 tis_620_0 tis_620_2529_0 tis_620_2529_1 \
         iso_ir_166",
    ),
    (Codec::Iso(ISO_8859_13), "iso8859_13 iso_8859_13 l7 latin7"),
    (Codec::Iso(ISO_8859_14), "iso8859_14 iso_8859_14 iso_8859_14_1998 iso_celtic iso_ir_199 l8 latin8"),
    (Codec::Iso(ISO_8859_15), "iso8859_15 iso_8859_15 l9 latin9"),
    (Codec::Iso(ISO_8859_16), "iso8859_16 iso_8859_16 iso_8859_16_2001 iso_ir_226 l10 latin10"),
    (Codec::Windows(WINDOWS_874), "cp874"),
    (Codec::Windows(WINDOWS_1250), "cp1250 1250 windows_1250"),
    (Codec::Windows(WINDOWS_1251), "cp1251 1251 windows_1251"),
    (Codec::Windows(WINDOWS_1252), "cp1252 1252 windows_1252"),
    (Codec::Windows(WINDOWS_1253), "cp1253 1253 windows_1253"),
    (Codec::Windows(WINDOWS_1254), "cp1254 1254 windows_1254"),
    (Codec::Windows(WINDOWS_1255), "cp1255 1255 windows_1255"),
    (Codec::Windows(WINDOWS_1256), "cp1256 1256 windows_1256"),
    (Codec::Windows(WINDOWS_1257), "cp1257 1257 windows_1257"),
    (Codec::Windows(WINDOWS_1258), "cp1258 1258 windows_1258"),
    (Codec::Other(IBM866, &[]), "cp866 866 csibm866 ibm866"),
    (Codec::Other(KOI8_R, &[]), "koi8_r cskoi8r"),
    (Codec::Other(KOI8_U, KOI8_U_BOXES), "koi8_u"),
    (Codec::Other(MACINTOSH, &[]), "mac_roman macintosh macroman"),
    (Codec::Other(X_MAC_CYRILLIC, &[]), "mac_cyrillic maccyrillic"),
    (Codec::Other(SHIFT_JIS, &[]), "cp932 932 ms932 mskanji ms_kanji"),
    (Codec::Other(SHIFT_JIS, JIS_SIGNS), "shift_jis csshiftjis shiftjis sjis s_jis x_mac_japanese"),
    (Codec::Other(EUC_JP, JIS_SIGNS), "euc_jp eucjp ujis u_jis"),
    (Codec::Other(ISO_2022_JP, JIS_SIGNS), "iso2022_jp csiso2022jp iso2022jp iso_2022_jp"),
    (
        Codec::Other(EUC_KR, &[]),
        "euc_kr euckr korean ksc5601 ks_c_5601 ks_c_5601_1987 ksx1001 ks_x_1001 x_mac_korean cp949 949 ms949 \
         uhc",
    ),
    (
        Codec::Other(GBK, GB2312_SIGNS),
        "gb2312 chinese csiso58gb231280 euc_cn euccn eucgb2312_cn gb2312_1980 gb2312_80 iso_ir_58 \
         x_mac_simp_chinese",
    ),
    (Codec::Other(GBK, &[]), "gbk 936 cp936 ms936 gb18030 gb18030_2000"),
    (Codec::Other(BIG5, &[]), "cp950 950 ms950"),
    (Codec::Other(BIG5, BIG5_SIGNS), "big5 big5_tw csbig5 x_mac_trad_chinese"),
];

impl Codec {
    /// Letter case and the kind of punctuation do not count.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.to_ascii_lowercase();
        let words: Vec<_> = name.split(['-', '_', '.']).filter(|word| !word.is_empty()).collect();
        // These may have a suffix, such as the `-unix` that Emacs adds.
        let name = match words[..] {
            ["utf", "8", ..] => return Some(Self::Utf8),
            ["latin", "1", ..] | ["iso", "8859" | "latin", "1", ..] => return Some(Self::Latin1),
            _ => words.join("_"),
        };
        let (codec, _) = CODECS.iter().find(|(_, names)| names.split(' ').any(|known| known == name))?;
        Some(*codec)
    }

    /// The text, or else as much of it as comes before the first byte that is not in this encoding.
    pub fn decode(self, bytes: &[u8]) -> Result<String, String> {
        match self {
            Self::Utf8 => decode_stream(UTF_8, bytes, &[]),
            Self::Other(encoding, swaps) => decode_stream(encoding, bytes, swaps),
            Self::Ascii => decode_each(bytes, |byte| byte.is_ascii().then_some(byte.into())),
            Self::Latin1 => decode_each(bytes, |byte| Some(byte.into())),
            Self::Iso(encoding) => {
                decode_each(bytes, |byte| if byte < 0xA0 { Some(byte.into()) } else { character(encoding, byte) })
            }
            Self::Windows(encoding) => {
                decode_each(bytes, |byte| character(encoding, byte).filter(|c| c.is_ascii() || !c.is_control()))
            }
        }
    }
}

fn character(encoding: &'static Encoding, byte: u8) -> Option<char> {
    encoding.decode_without_bom_handling_and_without_replacement(&[byte])?.chars().next()
}

fn decode_each(bytes: &[u8], character: impl Fn(u8) -> Option<char>) -> Result<String, String> {
    let mut text = String::new();
    for &byte in bytes {
        let Some(c) = character(byte) else { return Err(text) };
        text.push(c);
    }
    Ok(text)
}

fn decode_stream(encoding: &'static Encoding, bytes: &[u8], swaps: Swaps) -> Result<String, String> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(room.unwrap_or_default());
    let (result, _) = decoder.decode_to_string_without_replacement(bytes, &mut text, true);
    let swapped = |c| swaps.iter().find(|(browser, _)| *browser == c).map_or(c, |&(_, python)| python);
    let text = text.chars().map(swapped).collect();
    if result == DecoderResult::InputEmpty { Ok(text) } else { Err(text) }
}
