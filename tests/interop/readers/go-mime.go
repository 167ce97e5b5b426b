// Go's standard library: net/mail and mime/multipart.
package main

import (
	"encoding/json"
	"mime"
	"mime/multipart"
	"net/mail"
	"os"
	"path/filepath"
)

func lastName(path string) (name *string) {
	file, _ := os.Open(path)
	defer file.Close()
	message, err := mail.ReadMessage(file)
	if err != nil {
		return nil
	}
	_, top, _ := mime.ParseMediaType(message.Header.Get("Content-Type"))
	parts := multipart.NewReader(message.Body, top["boundary"])
	for part, err := parts.NextPart(); err == nil; part, err = parts.NextPart() {
		_, params, _ := mime.ParseMediaType(part.Header.Get("Content-Disposition"))
		if value, ok := params["filename"]; ok {
			name = &value
		}
	}
	return name
}

func main() {
	paths, _ := filepath.Glob(os.Args[1] + "/*.eml")
	for _, path := range paths {
		json.NewEncoder(os.Stdout).Encode(lastName(path))
	}
}
