//go:build !js

package playground

import (
	"bufio"
	"context"
	"io"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestCommandLine(t *testing.T) {
	foreign := t.TempDir()
	index := filepath.Join(foreign, "index.html")
	if err := os.WriteFile(index, []byte("mine"), 0o666); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		args   []string
		status int
		want   string
	}{
		{[]string{"--help"}, 0, "--output DIR"},
		{[]string{"--nothing"}, 2, "unknown flag"},
		{[]string{"site"}, 2, "use -o"},
		{[]string{"-o", ""}, 2, "name of a folder"},
		{[]string{"-o", foreign, "--port", "1"}, 2, "does not go with --port"},
		{[]string{"--port", "65536"}, 2, "65536"},
		{[]string{"-o", foreign}, 1, "another site"},
	} {
		var out strings.Builder
		if status := Main(c.args, &out, &out); status != c.status || !strings.Contains(out.String(), c.want) {
			t.Errorf("%q gave status %d and %q", c.args, status, &out)
		}
	}
	if text, _ := os.ReadFile(index); string(text) != "mine" {
		t.Error("another site's page was overwritten")
	}
}

func TestServesOnLoopback(t *testing.T) {
	siteFolder(t) // which skips a short run, and fills Go's cache
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	printed, stdout := io.Pipe()
	ended := make(chan error, 1)
	go func() {
		ended <- serve(ctx, 0, stdout)
		stdout.Close()
	}()
	line, err := bufio.NewReader(printed).ReadString('\n')
	if err != nil {
		t.Fatal(<-ended)
	}
	response, err := http.Get(regexp.MustCompile(`http://127\.0\.0\.1:\d+/`).FindString(line))
	if err != nil {
		t.Fatalf("it printed %q: %v", line, err)
	}
	defer response.Body.Close()
	if page, _ := io.ReadAll(response.Body); !strings.Contains(string(page), "ps0c playground") {
		t.Errorf("the page is %q", page)
	}
	stop()
	if err := <-ended; err != nil {
		t.Error(err)
	}
}

func TestSiteIsSmall(t *testing.T) {
	site, size := os.DirFS(siteFolder(t)), 0
	err := fs.WalkDir(site, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := fs.ReadFile(site, name)
		size += len(compressed(content))
		return err
	})
	t.Logf("the site is %d bytes compressed", size)
	if err != nil || size > 4_000_000 {
		t.Errorf("want at most 4 MB; error: %v", err)
	}
}
