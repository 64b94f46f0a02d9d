package main

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"golang.org/x/sync/errgroup"
)

// builder has the folder of the module, and one in which the tools leave their output.
type builder struct{ root, stage string }

// build returns all the files. It needs only Go.
func build() (site, error) {
	root, err := builder{}.goTool(nil, "list", "-m", "-f", "{{.Dir}}")
	if err != nil {
		return nil, err
	}
	stage, err := os.MkdirTemp("", "causalent-site")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(stage) }()

	b := builder{root, stage}
	var steps errgroup.Group
	steps.Go(b.engine)
	steps.Go(b.scripts)
	if err := steps.Wait(); err != nil {
		return nil, err
	}
	files := site{}
	for _, folder := range []string{stage, filepath.Join(root, "web", "static")} {
		if err := files.addFolder(folder); err != nil {
			return nil, err
		}
	}
	if files["engine.wasm.gz"], err = packed(files["engine.wasm"]); err != nil {
		return nil, err
	}
	delete(files, "engine.wasm")
	if err := files.addManual(os.DirFS(root)); err != nil {
		return nil, err
	}
	return files, b.addGoFiles(files)
}

// goTool runs the go command in the module, and returns what it prints.
func (b builder) goTool(environment []string, args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	cmd.Dir = b.root
	cmd.Env = append(os.Environ(), environment...)
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w", strings.Join(args, " "), err)
	}
	return strings.TrimSpace(string(out)), nil
}

// Every browser that has DecompressionStream has these two extensions of WebAssembly.
var forBrowser = []string{"GOOS=js", "GOARCH=wasm", "GOWASM=satconv,signext"}

const enginePackage = "./web/engine"

func (b builder) engine() error {
	out := filepath.Join(b.stage, "engine.wasm")
	_, err := b.goTool(forBrowser, "build", "-trimpath", "-ldflags", "-s -w", "-o", out, enginePackage)
	return err
}

// scripts runs esbuild as a tool. As a library it would be compiled by every go test ./... too.
func (b builder) scripts() error {
	_, err := b.goTool(nil, "tool", "esbuild",
		"web/src/main.ts", "web/src/worker.ts", "web/src/style.css", "web/src/manual.css",
		"--bundle", "--minify", "--format=esm", "--target=es2022", "--log-level=warning", "--outdir="+b.stage)
	return err
}

// addGoFiles adds Go's own script for WebAssembly, and the licences of all that the engine links.
func (b builder) addGoFiles(files site) error {
	goRoot, err := b.goTool(nil, "env", "GOROOT")
	if err != nil {
		return err
	}
	if files["wasm_exec.js"], err = os.ReadFile(filepath.Join(goRoot, "lib", "wasm", "wasm_exec.js")); err != nil {
		return err
	}
	const nameAndFolder = "{{with .Module}}{{.Path}} {{.Dir}}{{end}}"
	modules, err := b.goTool(forBrowser, "list", "-deps", "-f", nameAndFolder, enginePackage)
	if err != nil {
		return err
	}
	files["LICENSES.txt"] = licences("Go " + goRoot + "\n" + modules)
	return nil
}

// licences takes lines that each have a module's name and its folder, with repeats.
func licences(modules string) (text []byte) {
	seen := map[string]bool{"": true}
	for line := range strings.Lines(modules) {
		name, folder, _ := strings.Cut(strings.TrimSpace(line), " ")
		if seen[name] {
			continue
		}
		seen[name] = true
		for _, file := range []string{"LICENSE", "LICENSE.txt", "License.txt", "COPYING"} {
			if licence, err := os.ReadFile(filepath.Join(folder, file)); err == nil {
				text = fmt.Appendf(text, "==== %s ====\n\n%s\n", name, licence)
			}
		}
	}
	return text
}

func (s site) addFolder(folder string) error {
	files := os.DirFS(folder)
	return fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			s[name], err = fs.ReadFile(files, name)
		}
		return err
	})
}

func packed(data []byte) ([]byte, error) {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	if _, err := w.Write(data); err != nil {
		return nil, err
	}
	err := w.Close()
	return b.Bytes(), err
}
