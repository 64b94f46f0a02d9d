package main

// The manual as pages of the site. The README is its first page, and says in which order the others come.

import (
	"bytes"
	_ "embed"
	"fmt"
	"html/template"
	"io/fs"
	"path"
	"slices"
	"strings"
	"unicode"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/text"
)

//go:embed manual.html
var frameSource string

const (
	manualFolder = "manual"
	readme       = "README.md"
)

// parts are the folders of docs, in the order of the contents.
var parts = []string{"start", "tasks", "reference", "internals"}

// chapter is one page. Its source is a path in the repository.
type chapter struct {
	source, Title string
	Body          template.HTML
}

// Path is where the chapter lies in the manual's folder.
func (c chapter) Path() string { return published(c.source) }

func published(source string) string {
	if path.Base(source) == readme {
		return path.Join(path.Dir(source), "index.html")
	}
	return strings.TrimSuffix(source, ".md") + ".html"
}

// manual gathers the README, and every file that a chain of links leads to.
type manual struct {
	repository fs.FS
	markdown   goldmark.Markdown
	sources    []string // in the order in which they were found
	chapters   []chapter
}

func (s site) addManual(repository fs.FS) error {
	m := &manual{repository: repository, markdown: goldmark.New(goldmark.WithExtensions(extension.Table))}
	m.sources = []string{readme}
	// The list grows as pages are read.
	for i := 0; i < len(m.sources); i++ {
		source := m.sources[i]
		data, err := fs.ReadFile(repository, source)
		if err != nil {
			return err
		}
		if path.Ext(source) != ".md" {
			s[path.Join(manualFolder, source)] = data
		} else if err := m.convert(source, data); err != nil {
			return err
		}
	}

	frame := template.Must(template.New("").Parse(frameSource))
	contents := m.contents()
	for _, c := range m.chapters {
		var b bytes.Buffer
		up := "./" + strings.Repeat("../", strings.Count(c.source, "/"))
		if err := frame.Execute(&b, framed{c, up, contents}); err != nil {
			return err
		}
		s[path.Join(manualFolder, c.Path())] = b.Bytes()
	}
	return nil
}

// framed is what the template shows. Up leads from the chapter to the manual's folder.
type framed struct {
	Chapter  chapter
	Up       string
	Contents []part
}

type part struct {
	Name     string
	Chapters []chapter
}

// contents follows the README's last links, which are its own table of contents.
func (m *manual) contents() (contents []part) {
	front := string(m.chapters[0].Body)
	for _, name := range parts {
		p := part{Name: name}
		for _, c := range m.chapters {
			if path.Dir(c.source) == "docs/"+name {
				p.Chapters = append(p.Chapters, c)
			}
		}
		slices.SortStableFunc(p.Chapters, func(a, b chapter) int {
			return strings.LastIndex(front, a.Path()) - strings.LastIndex(front, b.Path())
		})
		contents = append(contents, p)
	}
	return contents
}

// convert adds a chapter. Any HTML in the source is left out, comments included.
func (m *manual) convert(source string, data []byte) error {
	c := chapter{source: source}
	document := m.markdown.Parser().Parse(text.NewReader(data))
	var folders []*ast.Link
	err := ast.Walk(document, func(node ast.Node, entering bool) (_ ast.WalkStatus, err error) {
		if !entering {
			return ast.WalkContinue, nil
		}
		switch node := node.(type) {
		case *ast.Heading:
			title := strings.ReplaceAll(string(node.Lines().Value(data)), "`", "")
			node.SetAttributeString("id", []byte(anchor(title)))
			if c.Title == "" {
				c.Title = title
			}
		case *ast.Image:
			node.Destination, err = m.follow(source, string(node.Destination))
		case *ast.Link:
			if node.Destination, err = m.follow(source, string(node.Destination)); node.Destination == nil {
				folders = append(folders, node)
			}
		}
		return ast.WalkContinue, err
	})
	if err != nil {
		return fmt.Errorf("%s: %w", source, err)
	}
	for _, link := range folders {
		unlink(link)
	}
	var body bytes.Buffer
	err = m.markdown.Renderer().Render(&body, data, document)
	c.Body = template.HTML(body.String())
	m.chapters = append(m.chapters, c)
	return err
}

// follow notes the target of a link, and returns its address on the site. That is nil for a
// folder, which a static host does not list.
func (m *manual) follow(source, address string) ([]byte, error) {
	file, fragment, hasFragment := strings.Cut(address, "#")
	if file == "" || strings.Contains(file, "://") {
		return []byte(address), nil
	}
	target := path.Join(path.Dir(source), file)
	info, err := fs.Stat(m.repository, target)
	if err != nil || info.IsDir() {
		return nil, err
	}
	if !slices.Contains(m.sources, target) {
		m.sources = append(m.sources, target)
	}
	if path.Ext(file) == ".md" {
		file = published(file)
	}
	if hasFragment {
		file += "#" + fragment
	}
	return []byte(file), nil
}

// unlink puts the text of a link in its place.
func unlink(link *ast.Link) {
	parent := link.Parent()
	for link.FirstChild() != nil {
		parent.InsertBefore(parent, link, link.FirstChild())
	}
	parent.RemoveChild(parent, link)
}

// anchor spells a heading as GitHub does, so that the same links work in both places.
func anchor(title string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == ' ':
			return '-'
		case unicode.IsLetter(r), unicode.IsNumber(r), r == '-', r == '_':
			return unicode.ToLower(r)
		}
		return -1
	}, title)
}
