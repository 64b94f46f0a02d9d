package causalent_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/causalent/causalent/internal/testkit"
)

// layers lists the folders from the lowest up, as docs/internals/developing.md lists them. A
// package may import only from its own folder and from those before it.
var layers = []string{
	"internal/exact", "internal/perm", "internal/pace", "internal/file", "internal/option",
	"dag", "entropy", "internal/structure",
	"internal/project",
	"internal/model",
	"internal/proof",
	"internal/polyhedron", "internal/marginal", "internal/district",
	"internal/polytope", "internal/linear", "internal/data", "internal/bound",
	"internal/format", "internal/catalogue", "internal/atlas",
	"internal/report",
	"internal/task", "internal/page", "internal/batch", "internal/experiment",
	"instances", "fm", "shannon", ".",
	"cmd", "web", "internal/testkit", "tools",
}

const module = "github.com/causalent/causalent"

func layerOf(t *testing.T, folder string) int {
	layer := slices.IndexFunc(layers, func(top string) bool { return folder == top || strings.HasPrefix(folder, top+"/") })
	if layer < 0 {
		t.Fatalf("%s has no place among the layers", folder)
	}
	return layer
}

// sourceFiles visits every Go file but the tests, whatever its build tags.
func sourceFiles(t *testing.T, visit func(folder string, file *ast.File)) {
	count := 0
	testkit.Must(t, filepath.WalkDir(".", func(name string, _ fs.DirEntry, err error) error {
		if filepath.Base(name) == "node_modules" {
			return filepath.SkipDir
		}
		if err != nil || !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.SkipObjectResolution)
		if err == nil {
			count++
			visit(filepath.ToSlash(filepath.Dir(name)), file)
		}
		return err
	}))
	if count < 100 {
		t.Fatalf("only %d files were found", count)
	}
}

func TestImportsPointDownwards(t *testing.T) {
	sourceFiles(t, func(folder string, file *ast.File) {
		own := layerOf(t, folder)
		for _, spec := range file.Imports {
			rest, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), module)
			imported := path.Clean("." + rest)
			if ours && layerOf(t, imported) > own {
				t.Errorf("%s imports %s, which lies above it", folder, imported)
			}
		}
	})
}

// Batches are the command's alone, and write its command lines.
func TestOnlyTheCommandSpellsFlags(t *testing.T) {
	flag := regexp.MustCompile(`(^"|[ (])--[a-z]{2,}`)
	sourceFiles(t, func(folder string, file *ast.File) {
		if layerOf(t, folder) >= layerOf(t, "cmd") || folder == "internal/batch" {
			return
		}
		ast.Inspect(file, func(node ast.Node) bool {
			if text, ok := node.(*ast.BasicLit); ok && flag.MatchString(text.Value) {
				t.Errorf("%s has %s; mention the option through package option", folder, text.Value)
			}
			return true
		})
	})
}
