package graph

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
)

var extensions = []string{".toml", ".dagitty", ".dag"}

// FilesIn returns the paths of the spec files directly in a folder, of which there must be one.
func FilesIn(folder string) (paths []string, err error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, input.FileError(folder, err)
	}
	for _, e := range entries {
		name := e.Name()
		if !e.IsDir() && name[0] != '.' && slices.Contains(extensions, strings.ToLower(filepath.Ext(name))) {
			paths = append(paths, filepath.Join(folder, name))
		}
	}
	if len(paths) == 0 {
		return nil, input.FileError(folder, errors.New("the folder has no "+strings.Join(extensions, ", ")+" file"))
	}
	return paths, nil
}
