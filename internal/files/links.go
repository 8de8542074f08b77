package files

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
)

// Descriptor returns the open file of this process that path names, as
// /dev/stdout names 1 and /dev/fd/3 names 3, through any symbolic links.
func Descriptor(path string) (descriptor int, ok bool) { return descriptorAt(follow(path)) }

func descriptorAt(path string) (descriptor int, ok bool) {
	folder, name := filepath.Split(path)
	descriptor, err := strconv.Atoi(name)
	if err != nil || descriptor < 0 {
		return 0, false
	}
	folder, _ = filepath.EvalSymlinks(folder)
	ok, _ = regexp.MatchString(fmt.Sprintf(`^/(dev|proc/%d(/task/\d+)?)/fd$`, os.Getpid()), folder)
	return descriptor, ok
}

// follow returns where the symbolic links from path end, whether or not a file is there.
func follow(path string) string {
	const maxLinks = 255 // more than any system follows
	for range maxLinks {
		target, err := os.Readlink(path)
		if _, isDescriptor := descriptorAt(path); err != nil || isDescriptor {
			break
		}
		if folder, _ := filepath.Split(path); !filepath.IsAbs(target) {
			target = folder + target // not cleaned: a ".." may come after a link
		}
		path = target
	}
	return path
}
