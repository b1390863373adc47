package lsp

import (
	"net/url"
	"path/filepath"
	"runtime"
	"strings"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"doir/internal/base/reach"
)

// splitURI gives a URI's decoded parts. url.Parse refuses hosts that editors send, such as `wsl%24` and `ssh-remote%2Bbox`.
func splitURI(uri protocol.DocumentUri) (scheme, host, path string) {
	if end := strings.IndexAny(uri, "?#"); end >= 0 {
		uri = uri[:end]
	}
	scheme, path, found := strings.Cut(uri, ":")
	if !found {
		scheme, path = "", uri
	}
	if rest, hasHost := strings.CutPrefix(path, "//"); hasHost {
		host, _, _ = strings.Cut(rest, "/")
		path = rest[len(host):]
	}
	return strings.ToLower(scheme), unescape(host), unescape(path)
}

// unescape takes a part with a stray `%` for one that the editor did not escape.
func unescape(part string) string {
	if decoded, err := url.PathUnescape(part); err == nil {
		return decoded
	}
	return part
}

// pathOf gives the real path of a file that this machine can name, and "" for any other URI.
func pathOf(uri protocol.DocumentUri) string {
	scheme, host, path := splitURI(uri)
	switch local := host == "" || strings.EqualFold(host, "localhost"); {
	case scheme != "file" || !strings.HasPrefix(path, "/") || !local && runtime.GOOS != "windows":
		return ""
	case !local:
		path = "//" + host + path
	case filepath.VolumeName(path[1:]) != "":
		// A drive's letter follows a slash.
		path = path[1:]
	}
	return reach.RealPath(filepath.FromSlash(path))
}

func fileURI(path string) protocol.DocumentUri {
	host, path := "", filepath.ToSlash(path)
	if shared, isShared := strings.CutPrefix(path, "//"); isShared {
		host, path, _ = strings.Cut(shared, "/")
	}
	return (&url.URL{Scheme: "file", Host: host, Path: "/" + strings.TrimPrefix(path, "/")}).String()
}
