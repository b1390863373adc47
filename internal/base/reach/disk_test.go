//go:build unix

package reach

import (
	"errors"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

// tree makes a program's folder, `app`, beside others, and gives the folder that holds them.
func tree(t *testing.T) string {
	root := t.TempDir()
	at := func(path string) string { return filepath.Join(root, path) }
	for _, path := range []string{"app/main.doir", "app/lib/a.doir", "app2/secret", "extra/b.doir"} {
		must(t, os.MkdirAll(filepath.Dir(at(path)), 0o777))
		must(t, os.WriteFile(at(path), []byte(path), 0o666))
	}
	for link, target := range map[string]string{
		"app/relative": "lib/a.doir", "app/absolute": at("app/lib/a.doir"), "app/across": "../extra/b.doir",
		"app/leak": "../app2/secret", "app/up": "..", "app/dangling": "../app2/absent", "app/loop": "loop",
	} {
		must(t, os.Symlink(target, at(link)))
	}
	must(t, os.Link(at("app/lib/a.doir"), at("app/hard")))
	must(t, syscall.Mkfifo(at("app/fifo"), 0o666))
	return root
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func diskAt(root string) *Disk {
	return OnDisk(Layout{Name: "main.doir", Path: filepath.Join(root, "app/main.doir"), Include: []string{filepath.Join(root, "extra")}})
}

func TestEachFileHasOneName(t *testing.T) {
	disk := diskAt(tree(t))
	for _, c := range [][2]string{
		{"lib/a.doir", "lib/a.doir"}, {"relative", "lib/a.doir"}, {"absolute", "lib/a.doir"}, {"hard", "lib/a.doir"},
		{"up/app/lib/a.doir", "lib/a.doir"}, {"across", "../extra/b.doir"}, {"lib/../main.doir", "main.doir"},
	} {
		name, err := disk.Resolve("main.doir", c[0])
		must(t, err)
		data, err := Read(disk, name, MostBytes)
		if name != c[1] || string(data) != filepath.Join("app", name) {
			t.Errorf("%s is %s, with %q (%v); want %s", c[0], name, data, err, c[1])
		}
	}
}

func TestRefusals(t *testing.T) {
	root := tree(t)
	for path, want := range map[string]error{
		"../app2/secret": ErrOutside, "../app2/absent": ErrOutside, filepath.Join(root, "app2/secret"): ErrOutside,
		"leak": ErrOutside, "up/app2/secret": ErrOutside, "dangling": ErrOutside, "loop": ErrOutside,
		"fifo": ErrIrregular, "lib": ErrIrregular, "": ErrIrregular, "absent": errMissing,
	} {
		if _, err := diskAt(root).Resolve("main.doir", path); !errors.Is(err, want) {
			t.Errorf("%q gives %v, want %v", path, err, want)
		}
	}
}

func TestFileReplacedAfterResolving(t *testing.T) {
	for kind, replace := range map[string]func(path string) error{
		"link": func(path string) error { return os.Symlink("../../app2/secret", path) },
		"FIFO": func(path string) error { return syscall.Mkfifo(path, 0o666) },
	} {
		disk := diskAt(tree(t))
		name, err := disk.Resolve("main.doir", "lib/a.doir")
		must(t, err)
		must(t, os.Remove(disk.Path(name)))
		must(t, replace(disk.Path(name)))
		if data, err := Read(disk, name, MostBytes); err == nil {
			t.Errorf("a %s is read: %q", kind, data)
		}
	}
}

func TestHostsFiles(t *testing.T) {
	files := Within(os.DirFS(filepath.Join(tree(t), "app")), "main.doir")
	if _, err := Read(files, "fifo", MostBytes); !errors.Is(err, ErrIrregular) {
		t.Errorf("a FIFO gives %v", err)
	}
	if _, err := Read(files, "main.doir", 3); !errors.Is(err, ErrTooLarge) {
		t.Errorf("a file over the limit gives %v", err)
	}
	if name, err := files.Resolve("main.doir", "../app2/secret"); err == nil {
		t.Errorf("a path leads out, to %s", name)
	}
	if _, err := Within(nil, "main.doir").Resolve("main.doir", "a"); !errors.Is(err, ErrNoFiles) {
		t.Errorf("no file system gives %v", err)
	}
}
