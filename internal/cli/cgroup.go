package cli

import (
	"io/fs"
	"math"
	"path"
	"slices"
	"strings"
)

// cgroupCap returns the least cap on memory among the control groups of this
// process and their ancestors, in either version. Root is the whole file system.
func cgroupCap(root fs.FS) int64 {
	least := int64(math.MaxInt64)
	groups, _ := fs.ReadFile(root, "proc/self/cgroup")
	mounts, _ := fs.ReadFile(root, "proc/self/mountinfo")
	for line := range strings.Lines(string(groups)) {
		_, line, _ = strings.Cut(strings.TrimSuffix(line, "\n"), ":")
		controllers, group, _ := strings.Cut(line, ":")
		var m mount
		var capFile string
		switch {
		case controllers == "":
			m, capFile = mount{kind: "cgroup2", point: "/sys/fs/cgroup"}, "memory.max"
		case listsMemory(controllers):
			m, capFile = mount{kind: "cgroup", point: "/sys/fs/cgroup/memory"}, "memory.limit_in_bytes"
		default:
			continue
		}
		m.locate(string(mounts))
		for group = m.below(group); ; group = path.Dir(group) {
			least = min(least, numberIn(root, path.Join(m.point, group, capFile)[1:], `^(\d+)`))
			if group == "/" {
				break
			}
		}
	}
	return least
}

func listsMemory(list string) bool { return slices.Contains(strings.Split(list, ","), "memory") }

// A mount shows, at a point in the file system, the groups from top down.
type mount struct{ kind, point, top string }

// locate finds m in the lines of mountinfo. If it is not there, m stays at its usual point.
func (m *mount) locate(mountinfo string) {
	for line := range strings.Lines(mountinfo) {
		before, after, _ := strings.Cut(line, " - ")
		place, system := strings.Fields(before), strings.Fields(after)
		if len(place) >= 5 && len(system) >= 3 && system[0] == m.kind && (m.kind == "cgroup2" || listsMemory(system[2])) {
			m.top, m.point = place[3], place[4]
			return
		}
	}
}

// below returns the path of a group from the top of m, which in a container is the group itself.
func (m *mount) below(group string) string {
	inside, _ := strings.CutPrefix(group+"/", m.top+"/")
	return path.Join("/", inside)
}
