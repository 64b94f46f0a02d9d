// Command site builds the web page as static files, or serves it on this computer.
//
//	go run ./tools/site -o FOLDER
//	go run ./tools/site [-port 8000]
package main

import (
	"errors"
	"flag"
	"fmt"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strconv"
	"testing/fstest"
	"time"

	"github.com/causalent/causalent/internal/file/save"
)

func main() {
	folder := flag.String("o", "", "write the files to this `folder`, and do not serve them")
	port := flag.Int("port", 0, "serve on this port of 127.0.0.1 (default: any that is free)")
	flag.Parse()
	if err := run(*folder, *port); err != nil {
		fmt.Fprintln(os.Stderr, "site:", err)
		os.Exit(1)
	}
}

func run(folder string, port int) error {
	if flag.NArg() > 0 {
		return errors.New("it takes no arguments; name the folder with -o")
	}
	files, err := build()
	switch {
	case err != nil:
		return err
	case folder != "":
		return files.write(folder)
	}
	return files.serve(port)
}

// site has the contents of each file, by its path with slashes.
type site map[string][]byte

// write leaves the folder's other files alone.
func (s site) write(folder string) error {
	for name, data := range s {
		path := filepath.Join(folder, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return err
		}
		if err := save.File(path, data); err != nil {
			return err
		}
	}
	return nil
}

func (s site) serve(port int) error {
	listener, err := net.Listen("tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(port)))
	if err != nil {
		return err
	}
	files := fstest.MapFS{}
	for name, data := range s {
		files[name] = &fstest.MapFile{Data: data}
	}
	fmt.Printf("The page is at http://%s/ until you press Ctrl-C.\n", listener.Addr())
	server := http.Server{Handler: http.FileServerFS(files), ReadHeaderTimeout: time.Minute}
	return server.Serve(listener)
}
