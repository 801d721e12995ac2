// Package web holds the files of the web map, for Turnwise's server to embed. It is not part of the library's API.
package web

import "embed"

// Files has index.html and the folder static. It has static/maplibre only if "make web" ran before the build.
//
//go:embed index.html static
var Files embed.FS
