package input

import (
	"fmt"
	"regexp"
)

// binaryFormat is a kind of file that users hold, and that is not text.
type binaryFormat struct {
	// signature matches the start of a file, with each byte taken as the character of its number.
	signature    func() *regexp.Regexp
	name, wayOut string
}

const (
	saveAsText = "save it as CSV or plain text"
	unpackIt   = "unpack it first; only gzip is read as it is"
)

// No signature is made of letters alone, since a column may have any name.
var binaryFormats = []binaryFormat{
	// Up to Stata 12 the file starts with its release, its byte order and a 1.
	{Pattern(`^(?:<stata_dta>|[\x66-\x73][\x01\x02]\x01)`),
		"a Stata file", "in Stata, write it with: export delimited using FILE.csv"},
	{Pattern(`^(?:\$FL[23]@\(#\)|(?s:.{40})ASCII SPSS PORT FILE)`),
		"an SPSS file", "in SPSS, save it as CSV"},
	{Pattern(`^(?:\x00{12}\xc2\xea\x81\x60|HEADER RECORD\*{7}LIB)`),
		"a SAS file", "in SAS, write it with: proc export dbms=csv"},
	{Pattern(`^(?:RD[ABX][23]\r?\n)?(?:X\n\x00{3}[\x02\x03]|B\n[\x02\x03]\x00{3}|A\r?\n[23]\r?\n(?:\d{6}\r?\n){2})`),
		"an R data file (RDS or RData)", "in R, load it and write it with write.csv"},
	{Pattern(`^PAR1[\x00\x15]`), "a Parquet file", saveAsText},
	{Pattern(`^(?:ARROW1|FEA1)\x00`), "an Arrow or Feather file", saveAsText},
	{Pattern(`^\x80[\x02-\x05]`), "a Python pickle", saveAsText},
	{Pattern(`^\x93NUMPY`), "a NumPy array", saveAsText},
	{Pattern(`^\x89HDF\r\n`), "an HDF5 file", saveAsText},
	{Pattern(`^(?:\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*|%PDF-)`),
		"a picture or a PDF", "type what it shows as plain text"},
	{Pattern(`^SQLite format 3\x00`), "an SQLite database", saveAsText},
	{Pattern(`^(?:\xd0\xcf\x11\xe0|PK\x03\x04(?s:.{26})(?:\[Content_Types\]|_rels/|docProps/|xl/|mimetype))`),
		"a spreadsheet or a document, such as Excel's", saveAsText},
	{Pattern(`^PK\x03\x04`), "a zip archive or a spreadsheet", "unpack it, or " + saveAsText},
	{Pattern(`^(?s:.{257})ustar[\x00 ][0 ][0\x00]`), "a tar archive", unpackIt},
	{Pattern(`^7z\xbc\xaf`), "a 7-Zip archive", unpackIt},
	{Pattern(`^\xfd7zXZ\x00`), "compressed with xz", unpackIt},
	{Pattern(`^BZh[1-9]1AY&SY`), "compressed with bzip2", unpackIt},
	{Pattern(`^\x28\xb5\x2f\xfd`), "compressed with zstd", unpackIt},
	{Pattern(`^\x1f\x8b`), "compressed with gzip", "unpack it first"},
}

// refuseBinary names the format of a file that starts as a known binary one does, and otherwise returns nil.
func refuseBinary(start []byte) error {
	characters := make([]rune, len(start))
	for i, b := range start {
		characters[i] = rune(b)
	}
	text := string(characters)
	for _, f := range binaryFormats {
		if f.signature().MatchString(text) {
			return fmt.Errorf("this is %s, not text; %s", f.name, f.wayOut)
		}
	}
	return nil
}
