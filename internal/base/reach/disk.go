package reach

import (
	"cmp"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
)

// Layout says where a program is on disk, and what else it may read.
type Layout struct {
	// Name is what reports call the main file. If Path is no regular file, its folder is the working directory.
	Name, Path string
	// Homeless keeps even the main file's folder from being read.
	Homeless bool
	Include  []string
	// Unsaved has texts that take the place of files, by their RealPath.
	Unsaved map[string]string
}

// Disk is the regular files under a program's folder, and under those that are included. It is safe for concurrent use.
type Disk struct {
	layout Layout

	mutex sync.Mutex
	// home is the main file's real folder, and shownHome the same as reports spell it. Both are found at the first use.
	home, shownHome string
	allowed         []string
	byName          map[string]diskFile
	// bySize narrows the search for a file that has a name already.
	bySize map[int64][]diskFile
	// asked has the real path of each file that was looked for.
	asked map[string]bool
}

// diskFile is a file that has a name. Its info is nil if it is only in the editor.
type diskFile struct {
	name, path string
	info       fs.FileInfo
}

// OnDisk gives the files that a program may read. It touches none until one is asked for.
func OnDisk(layout Layout) *Disk { return &Disk{layout: layout} }

// RealPath makes a path absolute, and resolves the links in as much of it as exists.
func RealPath(path string) string {
	if !filepath.IsAbs(path) {
		// filepath.Abs would take `..` from the working directory as the shell spells it.
		if here, err := os.Getwd(); err == nil {
			here, _ = resolveLinks(here)
			path = filepath.Join(here, path)
		}
	}
	resolved, _ := resolveLinks(filepath.Clean(path))
	return resolved
}

// resolveLinks also reports whether what stopped it is a link, which may lead anywhere.
func resolveLinks(path string) (resolved string, brokenLink bool) {
	for existing := path; ; existing = filepath.Dir(existing) {
		if resolved, err := filepath.EvalSymlinks(existing); err == nil {
			return filepath.Join(resolved, path[len(existing):]), brokenLink
		}
		if _, err := os.Lstat(existing); err == nil {
			brokenLink = true
		}
		if existing == filepath.Dir(existing) {
			return path, brokenLink
		}
	}
}

func (d *Disk) start() {
	d.byName, d.bySize, d.asked = map[string]diskFile{}, map[int64][]diskFile{}, map[string]bool{}
	main := diskFile{name: d.layout.Name}
	d.home, d.shownHome = RealPath("."), "."
	if d.layout.Path != "" {
		path := d.layout.Path
		if resolved, err := filepath.EvalSymlinks(path); err == nil {
			path = resolved
		}
		path = RealPath(path)
		_, unsaved := d.layout.Unsaved[path]
		if info, err := os.Stat(path); unsaved || err == nil && info.Mode().IsRegular() {
			main.path, main.info = path, info
			d.home, d.shownHome = filepath.Dir(path), filepath.Dir(main.name)
			if d.home != RealPath(filepath.Dir(d.layout.Path)) {
				d.shownHome = d.home
			}
		}
	}
	d.remember(main)
	if !d.layout.Homeless {
		d.allowed = append(d.allowed, d.home)
	}
	for _, folder := range d.layout.Include {
		d.allowed = append(d.allowed, RealPath(folder))
	}
}

func (d *Disk) remember(file diskFile) {
	d.byName[file.name] = file
	if file.info != nil {
		d.bySize[file.info.Size()] = append(d.bySize[file.info.Size()], file)
	}
}

// holder gives an allowed folder that holds a real path, and the path from there.
func (d *Disk) holder(path string) (folder, within string, ok bool) {
	for _, folder := range d.allowed {
		if within, err := filepath.Rel(folder, path); err == nil && filepath.IsLocal(within) {
			return folder, within, true
		}
	}
	return "", "", false
}

// Resolve gives the same error for all that is outside the folders, whether it exists or not.
func (d *Disk) Resolve(from, written string) (string, error) {
	const longestPath = 4096
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if d.byName == nil {
		d.start()
	}
	path := filepath.FromSlash(written)
	switch {
	case strings.Contains(written, `\`):
		return "", errBackslash
	case len(written) > longestPath:
		return "", errMissing
	case filepath.VolumeName(path) != "":
		// Merely looking at a share's path would call its host.
		return "", ErrOutside
	case filepath.IsAbs(path):
		path = filepath.Clean(path)
	case from == d.layout.Name:
		path = filepath.Join(d.home, path)
	default:
		path = filepath.Join(filepath.Dir(d.byName[from].path), path)
	}
	path, brokenLink := resolveLinks(path)
	if _, _, ok := d.holder(path); !ok || brokenLink {
		return "", ErrOutside
	}
	d.asked[path] = true
	return d.name(path)
}

// name gives the name of the file at a real path: the one that it has, if it has been met under any path.
func (d *Disk) name(path string) (string, error) {
	info, err := os.Lstat(path)
	if _, unsaved := d.layout.Unsaved[path]; err != nil && !unsaved {
		return "", plain(err)
	}
	if info != nil {
		if !info.Mode().IsRegular() {
			return "", ErrIrregular
		}
		alike := d.bySize[info.Size()]
		if i := slices.IndexFunc(alike, func(known diskFile) bool { return os.SameFile(known.info, info) }); i >= 0 {
			return alike[i].name, nil
		}
	}
	name := path
	if fromHome, err := filepath.Rel(d.home, path); err == nil {
		name = filepath.Join(d.shownHome, fromHome)
	}
	if other, taken := d.byName[name]; taken && other.path != path {
		name = path
	}
	d.remember(diskFile{name, path, info})
	return name, nil
}

// Open goes through an os.Root, so that a link that is made after Resolve cannot lead outside either.
func (d *Disk) Open(name string) (fs.File, error) {
	path := d.Path(name)
	if text, unsaved := d.layout.Unsaved[path]; unsaved {
		return unsavedFile{strings.NewReader(text)}, nil
	}
	folder, within, ok := d.holder(path)
	if !ok {
		return nil, ErrOutside
	}
	root, err := os.OpenRoot(folder)
	if err != nil {
		return nil, err
	}
	defer root.Close()
	file, err := root.OpenFile(within, openFlags, 0)
	if err != nil {
		return nil, err
	}
	if info, err := file.Stat(); err != nil || !info.Mode().IsRegular() {
		file.Close()
		return nil, cmp.Or(err, ErrIrregular)
	}
	return file, nil
}

// Path gives the real path of the file with a name, or "" if Resolve gave no such name.
func (d *Disk) Path(name string) string {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	return d.byName[name].path
}

// Holds reports whether a file, under any name, is one of the program's so far.
func (d *Disk) Holds(file fs.FileInfo) bool {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	return slices.ContainsFunc(d.bySize[file.Size()], func(known diskFile) bool { return os.SameFile(known.info, file) })
}

// Asked reports whether the program has looked for the file at a real path.
func (d *Disk) Asked(path string) bool {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	return d.asked[path]
}

type unsavedFile struct{ *strings.Reader }

func (unsavedFile) Stat() (fs.FileInfo, error) { return nil, fs.ErrInvalid }
func (unsavedFile) Close() error               { return nil }
