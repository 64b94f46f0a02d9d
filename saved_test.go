package causalent_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"

	"github.com/causalent/causalent"
	"github.com/causalent/causalent/fm"
	"github.com/causalent/causalent/internal/task"
	"github.com/causalent/causalent/internal/testkit"
)

func encoded(e encoding.Encoding) func(string) string {
	return func(text string) string {
		if out, err := e.NewEncoder().String(text); err == nil {
			return out
		}
		return text // the code page lacks a letter
	}
}

var savedForms = map[string]func(string) string{
	"a byte-order mark":  encoded(unicode.UTF8BOM),
	"UTF-16LE":           encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
	"UTF-16BE, unmarked": encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
	"UTF-32":             encoded(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
	"Windows-1252":       encoded(charmap.Windows1252),
	"CRLF":               strings.NewReplacer("\n", "\r\n").Replace,
	"CR":                 strings.NewReplacer("\n", "\r").Replace,
	"tabs":               strings.NewReplacer(" ", "\t").Replace,
	"no-break spaces":    strings.NewReplacer(" ", "\u00a0").Replace,
	"invisible marks":    strings.NewReplacer("B", "\u200bB\u200e").Replace,
	"pasted signs":       strings.NewReplacer("<->", "↔", "->", "→", "<-", "←", "<=", "≤", " -", " −", "H(", "𝐻(").Replace,
	"decomposed accents": norm.NFD.String,
	"no last line end":   strings.TrimSpace,
	"a Markdown fence":   func(text string) string { return "```text\n" + text + "```\n" },
}

// onFile is a task that reads the given input.
type onFile func(causalent.Input) causalent.Task

func run(in causalent.Input) causalent.Task { return causalent.Run{Spec: in} }

func project(in causalent.Input) causalent.Task { return causalent.Project{File: in} }

func verify(in causalent.Input) causalent.Task { return causalent.Verify{Certificate: in} }

func compareWith(spec string) onFile {
	return func(in causalent.Input) causalent.Task {
		return causalent.Compare{A: causalent.Input{Data: []byte(spec)}, B: in}
	}
}

func checkAgainst(spec string) onFile {
	return func(in causalent.Input) causalent.Task {
		return causalent.Check{Spec: causalent.Input{Data: []byte(spec)}, Data: in}
	}
}

func reportOn(t *testing.T, task onFile, text string) (string, error) {
	result, err := causalent.Do(t.Context(), task(causalent.Input{Name: "file", Data: []byte(text)}), fm.Options{})
	if err != nil {
		return "", err
	}
	report, err := result.Report("")
	return string(report), err
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const spec = "observed = [\"É\", \"B\", \"C\"]\nlatent = [\"L\"]\nedges = [\"É <- L -> B\", \"B <-> C\"]\n" +
		"constraints = [\"I(É;B) -0.5 H(B) <= 0\"]\n"
	for _, c := range []struct {
		text string
		task onFile
	}{
		{spec, run},
		{strings.ReplaceAll(spec, "É", "ώ"), run},
		{"dag {\nL [latent]\nÉ <- L -> B <-> C\n}\n", run},
		{"# é\nI(É;B) -0.5 H(B) <= 0\nI(É;C) = 0\n", compareWith(spec)},
		{"* é\nbegin\n2 3 real\n1 -1/2 1\n0.25 1 -3\nend\nproject 1 1\n", project},
		{"DIM = 2\nINEQUALITIES_SECTION\nx1 -2x2 <= -1\nEND\n", project},
		{"É, B, C\nsí, -1, 0\nno, 1, 0\nsí, 1, 1\n", checkAgainst(spec)},
	} {
		want, err := reportOn(t, c.task, c.text)
		testkit.Must(t, err)
		for form, save := range savedForms {
			if got, err := reportOn(t, c.task, save(c.text)); got != want {
				t.Errorf("%s of\n%s\ngives %v\n%s", form, c.text, err, got)
			}
		}
	}
}

func TestUnreadableFilesAreExplained(t *testing.T) {
	const spec = "variables = ['A']"
	for text, want := range map[string]string{
		"A\n# é\n# \xe9\n": "file:3: the file is damaged, mixes encodings",
		"A\n# \xe9\n# é\n": "file:3: the file is damaged, mixes encodings",
		"PK\x03\x04":       "save it as CSV",
		"A\n1\n2\n3\n\x00": "file:5: the file is not text",
	} {
		for i, reader := range []onFile{run, project, verify, compareWith(spec), checkAgainst(spec)} {
			if _, err := reportOn(t, reader, text); !task.BadInput(err) || !strings.Contains(err.Error(), want) {
				t.Errorf("task %d on %q: %v", i, text, err)
			}
		}
	}
}
