package main

import (
	"cmp"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"github.com/causalent/causalent/internal/testkit"
)

// manualPages lists the pages in a clone or a release archive, with slashes.
func manualPages(t *testing.T, root string) []string {
	pages, err := fs.Glob(os.DirFS(root), "docs/*/*.md")
	testkit.Must(t, err)
	if len(pages) == 0 {
		t.Fatalf("%s has no manual", root)
	}
	return append(pages, "README.md", "CONTRIBUTING.md")
}

func readPage(t *testing.T, root, page string) string {
	text, err := os.ReadFile(filepath.Join(root, page))
	testkit.Must(t, err)
	return string(text)
}

var (
	link        = regexp.MustCompile(`\]\(([^)\s]+)\)`)
	codeSpan    = regexp.MustCompile("`[^`\n]*`")
	heading     = regexp.MustCompile(`(?m)^#+ (.*)$`)
	punctuation = regexp.MustCompile(`[^\pL\pN _-]`)
)

// anchorsOf spells the headings as GitHub does.
func anchorsOf(text string) (anchors []string) {
	for _, m := range heading.FindAllStringSubmatch(codeBlock.ReplaceAllString(text, ""), -1) {
		anchors = append(anchors, strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(m[1]), ""), " ", "-"))
	}
	return anchors
}

// CAUSALENT_ARCHIVE names an unpacked release, to be checked in place of the repository.
func TestLinksResolve(t *testing.T) {
	root := cmp.Or(os.Getenv("CAUSALENT_ARCHIVE"), repository)
	pages := manualPages(t, root)
	var inContents []string
	for _, page := range pages {
		prose := codeSpan.ReplaceAllString(codeBlock.ReplaceAllString(readPage(t, root, page), ""), "")
		for _, m := range link.FindAllStringSubmatch(prose, -1) {
			if strings.HasPrefix(m[1], "https://") {
				continue
			}
			file, anchor, _ := strings.Cut(m[1], "#")
			target := path.Join(path.Dir(page), cmp.Or(file, path.Base(page)))
			if page == "README.md" {
				inContents = append(inContents, target)
			}
			if _, err := os.Stat(filepath.Join(root, target)); err != nil {
				t.Errorf("%s links to %s, which is not there", page, m[1])
			} else if anchor != "" && !slices.Contains(anchorsOf(readPage(t, root, target)), anchor) {
				t.Errorf("%s links to %s, which has no such heading", page, m[1])
			}
		}
	}
	for _, page := range pages {
		if page != "README.md" && !slices.Contains(inContents, page) {
			t.Errorf("the README does not list %s", page)
		}
	}
}

func TestTheManualsFlagsExist(t *testing.T) {
	// These are of other programs.
	known := strings.Fields("--help --version --mem --array --target --user --sdist")
	root, _ := newRoot()
	for _, cmd := range root.Commands() {
		cmd.Flags().VisitAll(func(f *pflag.Flag) { known = append(known, "--"+f.Name) })
	}
	flag := regexp.MustCompile("[ `](--[a-z][a-z-]+)")
	for _, page := range manualPages(t, repository) {
		for _, m := range flag.FindAllStringSubmatch(codeBlock.ReplaceAllString(readPage(t, repository, page), ""), -1) {
			if !slices.Contains(known, m[1]) {
				t.Errorf("%s has %s, which no command takes", page, m[1])
			}
		}
	}
}
