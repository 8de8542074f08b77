package cli

import (
	"io"
	"strings"
	"testing"
	"testing/fstest"
)

func TestCgroupCap(t *testing.T) {
	const groups, mounts, v2, v1 = "proc/self/cgroup", "proc/self/mountinfo", "sys/fs/cgroup/", "sys/fs/cgroup/memory/"
	for name, files := range map[string]map[string]string{
		"own":       {groups: "0::/a/b\n", v2 + "a/b/memory.max": "500\n", v2 + "a/memory.max": "max\n", v2 + "c/memory.max": "1"},
		"ancestor":  {groups: "0::/a/b\n", v2 + "a/b/memory.max": "900\n", v2 + "a/memory.max": "500\n"},
		"namespace": {groups: "0::/\n", v2 + "memory.max": "500\n"},
		"version 1": {groups: "5:cpu:/c\n4:blkio,memory:/a/b\n0::/\n", v1 + "a/memory.limit_in_bytes": "500\n", v1 + "c/memory.limit_in_bytes": "1"},
		"container": {groups: "4:memory:/box/a\n", mounts: "30 20 0:9 /box /groups rw - cgroup cgroup rw,memory\n", "groups/a/memory.limit_in_bytes": "500\n"},
	} {
		root := fstest.MapFS{}
		for path, text := range files {
			root[path] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := memoryRoom(root); got != 500 {
			t.Errorf("%s: got %d, want 500", name, got)
		}
	}
	if got := memoryRoom(fstest.MapFS{}); got != uncapped {
		t.Errorf("with no cap, got %d", got)
	}
}

func TestReadingAndPrintingAreCharged(t *testing.T) {
	many := func(text string) string { return strings.Repeat(text, 30_000) }
	for _, c := range []struct{ line, input string }{
		{"eval", many("1+") + "1"},
		{"eval", many("x <- 1;")},
		{"eval --syntax coq", many("Plus 1 (") + "1" + many(")")},
		{"eval --syntax stack", many("iConst 1\n")},
		{"expand", many("swap ")},
		{"check --target postscript", many("exch ")},
		{"compile", strings.Repeat("1+", 5000) + "1"},
		{"expand", many("{") + many("}")},
		{"run", "{pop} 19 {copy cons} times"},
		{"run --json", "{pop} 19 {copy cons} times"},
	} {
		for memory, want := range map[string]int{"1MiB": exitFailed, "1GiB": exitDone} {
			var said strings.Builder
			got := Run(strings.Fields(c.line+" - --max-memory "+memory), strings.NewReader(c.input), io.Discard, &said)
			if got != want || strings.Contains(said.String(), "--max-memory") != (want == exitFailed) {
				t.Errorf("%s of %.20s in %s: status %d, and %.200s", c.line, c.input, memory, got, &said)
			}
		}
	}
}

func TestALongResultIsWrittenWhole(t *testing.T) {
	value := "{pop" + strings.Repeat(" pop", 1<<19-1) + "}"
	for flag, want := range map[string]string{"--json=false": value + " f | f", "--json": `{"stack":["` + value + `","f"],"rest":"f","steps":`} {
		var got strings.Builder
		Run([]string{"run", flag, "--stack", "f", "-e", "{pop} 19 {copy cons} times swap copy exec"}, nil, &got, io.Discard)
		if !strings.HasPrefix(got.String(), want) {
			t.Errorf("%s: got %d bytes, ending %q", flag, got.Len(), got.String()[max(got.Len()-50, 0):])
		}
	}
}
