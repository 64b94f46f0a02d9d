package checker

import (
	"bytes"
	"encoding/json"
	"fmt"

	"github.com/causalent/causalent/internal/file/input"
)

// MaxSize is the size limit of a certificate file.
const MaxSize = 1 << 30

// Read decodes a certificate, without checking it. file labels errors.
func Read(file string, data []byte) (*Certificate, error) {
	c := new(Certificate)
	err := input.DecodeJSON(data, Format, Version, func(d *json.Decoder) error {
		if err := d.Decode(c); err != nil {
			return err
		}
		if c.Version < c.oldestVersion() {
			return fmt.Errorf("its structure needs version %d", c.oldestVersion())
		}
		return nil
	})
	if err == nil {
		text, _ := input.DecodeVerbatim(data) // it has been decoded once
		err = checkShape(text)
	}
	return c, input.At(file, 0, err)
}

// oldestVersion is the first that can hold c, so that the most releases read it.
func (c *Certificate) oldestVersion() int {
	switch st := c.Structure; {
	case c.Probabilities != nil:
		return 4
	case st == nil:
	case st.Inherit:
		return 5
	case st.hasQuantum() || st.hasAxiomsOrCopies():
		return 3
	case st.Normal:
		return 2
	}
	return 1
}

// lineStarts are the texts before which the file has a line break.
var lineStarts = []string{
	`{"text":`, `{"row":`, `{"column":`, `{"nodes":`,
	`"structure":`, `"polyhedron":`, `"probabilities":`, `"districts":`,
	`"lines":`, `"elimination":`, `"generators":`,
}

// JSON encodes c, with each object of a list on a line of its own.
func (c *Certificate) JSON() ([]byte, error) {
	c.Format = Format
	c.Version = c.oldestVersion()
	if c.Probabilities != nil && c.Lines == nil {
		c.Lines = []Line{} // the file has [], not null
	}
	var compact bytes.Buffer
	e := json.NewEncoder(&compact)
	e.SetEscapeHTML(false)
	if err := e.Encode(c); err != nil {
		return nil, err
	}
	// Inside a string a quote is escaped, so these only match between values.
	text := compact.Bytes()
	for _, key := range lineStarts {
		text = bytes.ReplaceAll(text, []byte(","+key), []byte(",\n"+key))
	}
	return text, nil
}
