package main

// The commands of the manual, run in the order shown. Each page has an empty folder.
//
//   - A console block is a transcript. A line … stands for any lines, and " …" for the rest of one.
//   - An sh block has commands that must succeed, and a pycon block goes to doctest.
//   - A comment before a block may say "file: NAME", which saves it; "in a clone", which runs it in one;
//     or "run by: SCRIPT", for commands that CI runs anyway, or that would run this test again.
//   - A whole command of ours within a sentence is run after the blocks.

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/causalent/causalent/internal/testkit"
)

var (
	codeBlock = regexp.MustCompile("(?ms)(?:^<!-- ([^\n]*) -->\n)?^```(\\w*)\n(.*?)^```")
	prompt    = regexp.MustCompile(`(?m)^\$ `)
	command   = regexp.MustCompile(`(?m)^(\$ |>>> |causalent |go |pip )`)
	inline    = regexp.MustCompile("`((?:source <\\()?causalent (?:list|\\w+ [^`]+))`")
	picture   = regexp.MustCompile(`\]\(([\w./]*pictures/([\w-]+)\.svg)\)`)
)

const repository = "../.."

func TestManual(t *testing.T) {
	testkit.Slow(t)
	if testing.Short() {
		t.Skip("it builds and installs")
	}
	for _, page := range manualPages(t, repository) {
		t.Run(page, func(t *testing.T) { newReader(t, page).follow() })
	}
}

// reader follows one page. The clone lies beside its folder, as ../causalent.
type reader struct {
	workspace
	page, text  string
	clone       string
	environment []string
}

func newReader(t *testing.T, page string) *reader {
	text, err := os.ReadFile(filepath.Join(repository, page))
	testkit.Must(t, err)
	home := t.TempDir()
	r := &reader{workspace: workspace{t, filepath.Join(home, "work")}, page: page, text: string(text)}
	testkit.Must(t, os.Mkdir(r.dir, 0o777))
	source, err := filepath.Abs(repository)
	testkit.Must(t, err)

	// Whatever the page installs goes into its own folders. With these flags, all clones share their compiled code.
	r.environment = []string{
		"PATH=" + filepath.Join(home, "venv", "bin") + string(os.PathListSeparator) + os.Getenv("PATH"),
		"GOBIN=" + filepath.Join(home, "bin"), "GOFLAGS=-trimpath", "PIP_NO_INDEX=1", "PYTHONDONTWRITEBYTECODE=1",
	}
	if strings.Contains(r.text, "in a clone -->") || strings.Contains(r.text, "=../causalent") {
		r.clone = filepath.Join(home, "causalent")
		r.run(testkit.Tool(t, "git"), "clone", "--quiet", source, r.clone)
	}
	venv := []string{"-m", "venv", "--system-site-packages", filepath.Join(home, "venv")}
	switch {
	case strings.Contains(r.text, "pip install"):
		r.run(testkit.Tool(t, "/usr/bin/python3"), venv...)
	case strings.Contains(r.text, "$ python") || strings.Contains(r.text, "```pycon"):
		r.run(testkit.Tool(t, "/usr/bin/python3"), append(venv, "--without-pip")...)
	}
	r.environment = append(r.environment,
		"PYTHONPATH="+filepath.Join(source, "python"), "CAUSALENT_BINARY="+testkit.Tool(t, "causalent"))
	if strings.Contains(r.text, "-tags clp") {
		testkit.Tool(t, "pkgconf")
	}
	for _, tool := range []string{"Rscript", "pdflatex"} {
		if strings.Contains(r.text, "\n$ "+tool) || strings.Contains(r.text, "\n"+tool+" ") {
			testkit.Tool(t, tool)
		}
	}
	return r
}

func (r *reader) follow() {
	session := ""
	for _, block := range codeBlock.FindAllStringSubmatch(r.text, -1) {
		comment, language, body := block[1], block[2], block[3]
		folder := r.dir
		if comment == "in a clone" {
			folder = r.clone
		}
		switch key, value, _ := strings.Cut(comment, ": "); {
		case key == "file":
			r.write(value, body)
		case key == "run by":
			r.findIn(value, body)
		case language == "console":
			r.replay(folder, body)
		case language == "sh":
			r.script(folder, body)
		case language == "pycon":
			session += body + "\n"
		case command.MatchString(body):
			r.Errorf("no test runs this block:\n%s", body)
		}
	}
	if session != "" {
		r.write("session.txt", strings.ReplaceAll(session, "…", "..."))
		r.script(r.dir, "python3 -m doctest -o ELLIPSIS session.txt")
	}
	for _, m := range inline.FindAllStringSubmatch(r.text, -1) {
		r.script(r.dir, m[1])
	}
	r.checkPictures()
}

func (r *reader) shell(folder, text string) *exec.Cmd {
	cmd := r.command(testkit.Tool(r.T, "bash"), "-e", "-c", text)
	cmd.Dir, cmd.Env = folder, append(cmd.Env, r.environment...)
	return cmd
}

// A server never ends, so it is stopped once it has printed its address.
var server = regexp.MustCompile(`(?m)^go run \./tools/site *(#.*)?$`)

const tryServer = `set -m; go run ./tools/site >served & ` +
	`until grep -q 127.0.0.1 served; do kill -0 $$!; sleep 0.2; done; kill -- -$$!`

func (r *reader) script(folder, body string) {
	if out, err := r.shell(folder, server.ReplaceAllString(body, tryServer)).CombinedOutput(); err != nil {
		r.Errorf("%s\n%v\n%s", body, err, out)
	}
}

func (r *reader) replay(folder, body string) {
	for _, entry := range prompt.Split(strings.ReplaceAll(body, " \\\n", " "), -1)[1:] {
		line, want, _ := strings.Cut(entry, "\n")
		pattern := `\A` + strings.NewReplacer(" …", " .*", "…\n", `(?:.*\n)*`).Replace(regexp.QuoteMeta(want)) + `\z`
		var stderr strings.Builder
		cmd := r.shell(folder, line)
		cmd.Stderr = &stderr
		out, _ := cmd.Output()
		code := cmd.ProcessState.ExitCode()
		answered := code == exitDone || strings.Contains(line, "causalent ") && (code == exitNo || code == exitStopped)
		if !answered || !regexp.MustCompile(pattern).Match(out) {
			r.Errorf("$ %s\nends with %d, and prints\n%.3000s%s", line, code, out, &stderr)
		}
	}
}

func (r *reader) findIn(script, body string) {
	text, err := os.ReadFile(filepath.Join(repository, script))
	testkit.Must(r, err)
	for line := range strings.Lines(body) {
		if line, _, _ = strings.Cut(line, " #"); !strings.Contains(string(text), strings.TrimSpace(line)) {
			r.Errorf("%s does not run %s", script, line)
		}
	}
}

// checkPictures holds each picture of a graph against its spec: a file of the page, or an entry of the catalogue.
func (r *reader) checkPictures() {
	for _, m := range picture.FindAllStringSubmatch(r.text, -1) {
		path, name := filepath.Join(repository, filepath.Dir(r.page), m[1]), m[2]
		if strings.HasPrefix(name, "figure-") {
			continue
		}
		own := regexp.MustCompile(`<!-- file: (` + name + `\.(?:toml|dag|dagitty|dot|R|gml)) `).FindStringSubmatch(r.text)
		drawn := r.run("causalent", "show", cmp.Or(append(own, "", "")[1], name), "--format", "svg")
		if os.Getenv("CAUSALENT_REDRAW") != "" {
			testkit.Must(r, os.WriteFile(path, []byte(drawn), 0o666))
		}
		if saved, _ := os.ReadFile(path); string(saved) != drawn {
			r.Errorf("%s is not what show draws; CAUSALENT_REDRAW=1 writes it again", m[1])
		}
	}
}
