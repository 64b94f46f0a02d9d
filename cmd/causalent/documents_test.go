package main

import (
	"html"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/causalent/causalent/internal/testkit"
)

const awkward = `name = '</title><script>document.title="run"</script> \input{x} 100% & λ 中'
observed = ["X_1", "λ", '</textarea><img src=x>', '\input{x}']
latent = ["=1+1"]
edges = [["X_1", "λ"], ["λ", '\input{x}'], ["=1+1", "λ"], ["=1+1", '\input{x}'], ["=1+1", '</textarea><img src=x>']]
`

// probe runs in the page, and reports what a reader would see.
const probe = `<script>
const shown = () => [...document.querySelectorAll("section")].map(s => s.innerText).join("");
const before = shown();
document.getElementById("notation-i").click();
const labels = [...document.querySelectorAll("svg g")].map(g => [g.querySelector("text").getBBox(), g.querySelector("ellipse").getBBox()]);
document.body.dataset.probe = JSON.stringify({
	title: document.title, foreign: document.querySelectorAll("img, link, [src], [href]").length, scripts: document.scripts.length,
	nodes: labels.length, latent: document.querySelectorAll("svg .latent").length, fit: labels.every(([text, oval]) => text.width < oval.width),
	h: before.includes("I("), i: shown().includes("I("), wide: document.documentElement.scrollWidth > innerWidth,
});
</script>`

func TestPageInABrowser(t *testing.T) {
	testkit.Slow(t)
	browser := testkit.Tool(t, "chromium")
	w := newWorkspace(t)
	w.write("s.toml", awkward)
	w.write("page.html", strings.Replace(w.run("causalent", "run", "s.toml", "--format", "html", "--rays"), "</body>", probe+"</body>", 1))
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
		"--disable-sync", "--user-data-dir=" + filepath.Join(w.dir, "profile"), "--dump-dom",
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // Chromium does not start as root without it
	}
	m := regexp.MustCompile(`data-probe="([^"]*)"`).FindStringSubmatch(w.run(browser, append(args, "file://"+filepath.Join(w.dir, "page.html"))...))
	const want = `{"title":"</title><script>document.title=\"run\"</script> \\input{x} 100% & λ 中","foreign":0,"scripts":2,` +
		`"nodes":5,"latent":1,"fit":true,"h":false,"i":true,"wide":false}`
	if m == nil || html.UnescapeString(m[1]) != want {
		t.Errorf("got  %s\nwant %s", html.UnescapeString(strings.Join(m, " ")), want)
	}
}

func TestNamesStayTextInEveryPage(t *testing.T) {
	w := newWorkspace(t)
	w.write("s.toml", awkward)
	w.write("<b>.ineq", "H(λ) <= 0")
	for _, args := range [][]string{{"run", "s.toml"}, {"compare", "s.toml", "<b>.ineq"}} {
		page := w.run("causalent", append(args, "--format", "html")...)
		if strings.Count(page, "<script") != 1 || strings.Contains(page, "<img") || strings.Contains(page, "<b>") || !strings.Contains(page, "&lt;img src=x&gt;") {
			t.Errorf("%s lets markup through:\n%s", args[0], page)
		}
	}
}

func TestLaTeXCompiles(t *testing.T) {
	pdflatex, pdftotext := testkit.Tool(t, "pdflatex"), testkit.Tool(t, "pdftotext")
	w := newWorkspace(t)
	w.write("s.toml", awkward)
	for _, args := range [][]string{
		{"run", "ring5", "--classes"},
		{"polytope", "iv322"},
		{"run", "s.toml", "--notation", "i", "--rays"},
		{"prove", "s.toml", `I(X_1;"\input{x}") <= H(λ)`},
		{"prove", "s.toml", `H(λ) <= H("=1+1")`},
	} {
		w.run("causalent", append(args, "--format", "latex", "-o", "out.tex")...)
		log := w.run(pdflatex, "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "out.tex")
		if strings.Contains(log, "Overfull") {
			t.Errorf("%q runs off the page:\n%s", args, log)
		}
		if text := w.run(pdftotext, "out.pdf", "-"); args[1] == "s.toml" && !strings.Contains(text, `\input{x}`) {
			t.Errorf("%q prints\n%s", args, text)
		}
	}
}
