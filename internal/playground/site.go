package playground

import (
	"bytes"
	"compress/gzip"
	"context"
	"embed"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

//go:embed web
var web embed.FS

// Write builds the site into a folder. It replaces the files of an earlier build, and
// refuses a folder that holds another site. It runs the go command, within a clone of ps0c.
func Write(ctx context.Context, folder string) error {
	if page, err := os.ReadFile(filepath.Join(folder, "index.html")); err == nil && !bytes.Contains(page, []byte("ps0c playground")) {
		return fmt.Errorf("%s holds the index.html of another site; choose another folder", folder)
	}
	files, err := builtFiles(ctx)
	if err != nil {
		return err
	}
	err = fs.WalkDir(web, "web", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[strings.TrimPrefix(name, "web/")], err = web.ReadFile(name)
		}
		return err
	})
	if err != nil {
		return err
	}
	for name, content := range files {
		path := filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return err
		}
		if err := os.WriteFile(path, content, 0o666); err != nil {
			return err
		}
	}
	return nil
}

// builtFiles returns the worker as WebAssembly, and the script by which that version of Go starts it.
func builtFiles(ctx context.Context) (map[string][]byte, error) {
	scratch, err := os.MkdirTemp("", "ps0c-wasm")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	binary := filepath.Join(scratch, "ps0c.wasm")
	if _, err := runGo(ctx, "build", "-trimpath", "-ldflags=-s -w", "-o", binary, "github.com/ps0c/ps0c/cmd/playground"); err != nil {
		return nil, err
	}
	wasm, err := os.ReadFile(binary)
	if err != nil {
		return nil, err
	}
	root, err := runGo(ctx, "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	starter, err := os.ReadFile(filepath.Join(root, "lib", "wasm", "wasm_exec.js"))
	return map[string][]byte{"ps0c.wasm.gz": compressed(wasm), "wasm_exec.js": starter}, err
}

// compressed returns data as gzip. Many static hosts would send WebAssembly as it is, at four times the size.
func compressed(data []byte) []byte {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	w.Write(data) // a Buffer does not fail
	w.Close()
	return packed.Bytes()
}

func runGo(ctx context.Context, args ...string) (string, error) {
	var complaints strings.Builder
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Env, cmd.Stderr = append(os.Environ(), "GOOS=js", "GOARCH=wasm"), &complaints
	output, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s, which must run within a clone of ps0c: %w\n%s", args[0], err, complaints.String())
	}
	return strings.TrimSpace(string(output)), nil
}
