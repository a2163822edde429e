"""IPA in ASCII, by X-SAMPA (Wells 1995)."""

_IPA = "ɑæɐɒɔəɘɛɜɞɤɨɪɯɵøœʉʊʌʏɚɝβçðɡɣɫɬɱŋɲɹɻɾʁʃʍʒʔθχʋʰʲʷ"
_SAMPA = (
    r"A { 6 Q O @ @\ E 3 3\ 7 1 I M 8 2 9 } U V Y @` 3` "
    r"B C D g G 5 K F N J r\ r\` 4 R S W Z ? T X P _h ' _w"
)
_MARKS = {
    "ː": ":",
    "ˑ": ":\\",
    "˞": "`",
    "ˈ": '"',
    "ˌ": "%",
    "\N{COMBINING VERTICAL LINE BELOW}": "=",
    "\N{COMBINING BRIDGE BELOW}": "_d",
    "\N{COMBINING INVERTED BRIDGE BELOW}": "_a",
    "\N{COMBINING RING BELOW}": "_0",
    "\N{COMBINING TILDE}": "~",
    "\N{COMBINING DIAERESIS}": '_"',
}
_TABLE = str.maketrans(dict(zip(_IPA, _SAMPA.split(), strict=True)) | _MARKS)


def sampa(ipa: str) -> str:
    return ipa.translate(_TABLE)
