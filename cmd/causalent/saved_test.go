package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"

	"github.com/causalent/causalent/internal/testkit"
)

// workspace is a folder in which the command runs.
type workspace struct {
	*testing.T
	dir string
}

func newWorkspace(t *testing.T) workspace { return workspace{t, t.TempDir()} }

func (w workspace) write(name, text string) {
	testkit.Must(w, os.WriteFile(filepath.Join(w.dir, name), []byte(text), 0o666))
}

func (w workspace) read(name string) string {
	data, err := os.ReadFile(filepath.Join(w.dir, name))
	testkit.Must(w, err)
	return string(data)
}

func (w workspace) command(program string, args ...string) *exec.Cmd {
	cmd := exec.Command(program, args...)
	cmd.Dir, cmd.Env = w.dir, append(os.Environ(), "GORACE=atexit_sleep_ms=0")
	return cmd
}

// run returns the standard output of a program that must answer yes or no.
func (w workspace) run(program string, args ...string) string {
	w.Helper()
	cmd := w.command(program, args...)
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if code := cmd.ProcessState.ExitCode(); code != exitDone && (code != exitNo || program != "causalent") {
		w.Fatalf("%s %q: %v\n%s%s", program, args, err, out, &stderr)
	}
	return string(out)
}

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

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const spec = "observed = [\"É\", \"B\", \"C\"]\nlatent = [\"L\"]\nedges = [\"É <- L -> B\", \"B <-> C\"]\nconstraints = [\"I(É;B) -0.5 H(B) <= 0\"]\n"
	w := newWorkspace(t)
	w.write("clean.toml", spec)
	for _, c := range []struct {
		text string
		args []string
	}{
		{spec, []string{"run", "file"}},
		{strings.ReplaceAll(spec, "É", "ώ"), []string{"run", "file"}},
		{"dag {\nL [latent]\nÉ <- L -> B <-> C\n}\n", []string{"run", "file"}},
		{"# é\nI(É;B) -0.5 H(B) <= 0\nI(É;C) = 0\n", []string{"compare", "clean.toml", "file"}},
		{"* é\nbegin\n2 3 real\n1 -1/2 1\n0.25 1 -3\nend\nproject 1 1\n", []string{"project", "file"}},
		{"DIM = 2\nINEQUALITIES_SECTION\nx1 -2x2 <= -1\nEND\n", []string{"project", "file"}},
		{"É, B, C\nsí, -1, 0\nno, 1, 0\nsí, 1, 1\n", []string{"check", "clean.toml", "file"}},
	} {
		w.write("file", c.text)
		want := w.run("causalent", c.args...)
		for form, save := range savedForms {
			w.write("file", save(c.text))
			if got := w.run("causalent", c.args...); got != want {
				t.Errorf("%s of\n%s\ngives\n%s", form, c.text, got)
			}
		}
	}
}

func TestUnreadableFilesAreExplained(t *testing.T) {
	w := newWorkspace(t)
	w.write("clean.toml", "variables = ['A']")
	for text, want := range map[string]string{
		"A\n# é\n# \xe9\n": "file:3: the file is damaged, mixes encodings",
		"A\n# \xe9\n# é\n": "file:3: the file is damaged, mixes encodings",
		"PK\x03\x04":       "save it as CSV",
		"A\n1\n2\n3\n\x00": "file:5: the file is not text",
	} {
		w.write("file", text)
		for _, args := range [][]string{{"run"}, {"project"}, {"verify"}, {"compare", "clean.toml"}, {"check", "clean.toml"}} {
			cmd := w.command("causalent", slices.Concat(args, []string{"file"})...)
			if out, _ := cmd.CombinedOutput(); cmd.ProcessState.ExitCode() != exitUsage || !strings.Contains(string(out), want) {
				t.Errorf("%s on %q: %s", args[0], text, out)
			}
		}
	}
}
