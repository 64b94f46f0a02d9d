package graph

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
)

// extensions are those of the spec files in a folder. The second kind counts only where there is none of the first,
// since such files are often copies for other tools. Tables and JSON never count: they may be data or results.
var extensions = [][]string{{".toml", ".dagitty", ".dag"}, {".gml", ".bif", ".dot", ".gv"}}

// FilesIn returns the paths of the spec files directly in a folder, of which there must be one.
func FilesIn(folder string) (paths []string, err error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, input.FileError(folder, err)
	}
	for _, kind := range extensions {
		for _, e := range entries {
			name := e.Name()
			if !e.IsDir() && name[0] != '.' && slices.Contains(kind, strings.ToLower(filepath.Ext(name))) {
				paths = append(paths, filepath.Join(folder, name))
			}
		}
		if len(paths) > 0 {
			return paths, nil
		}
	}
	return nil, input.FileError(folder, errors.New("the folder has no "+
		strings.Join(slices.Concat(extensions...), ", ")+" file; name any other spec by itself"))
}
