package web

import (
	"bytes"
	"cmp"
	"embed"
	"fmt"
	"html/template"
	"io/fs"
	"mime"
	"net/http"
	"path"

	"github.com/cardstock/cardstock/adapters/internal/rest"
)

//go:embed templates assets
var files embed.FS

// Link is one of a row of links.
type Link struct {
	Text, To string
	Current  bool
}

// Site is a site's own templates and assets, with the shared ones.
type Site struct {
	own       fs.FS
	templates *template.Template
}

// NewSite takes the folders templates and assets. It panics if a template does not parse.
func NewSite(own fs.FS, functions template.FuncMap) Site {
	shared := template.Must(template.New("").Funcs(formats).Funcs(functions).ParseFS(files, "templates/*.html"))
	return Site{own, template.Must(shared.ParseFS(own, "templates/*.html"))}
}

// Render answers with a template inside the one named "frame", whose data frame returns. A status of zero is 200.
func (s Site) Render(v *Visit, status int, name string, data any, frame func(body template.HTML) any) error {
	var body, whole bytes.Buffer
	if err := s.templates.ExecuteTemplate(&body, name, data); err != nil {
		return err
	}
	if err := s.templates.ExecuteTemplate(&whole, "frame", frame(template.HTML(body.String()))); err != nil { // The template has escaped it.
		return err
	}
	v.Writer.Header().Set("Content-Type", "text/html; charset=utf-8")
	v.Writer.WriteHeader(cmp.Or(status, http.StatusOK))
	_, _ = whole.WriteTo(v.Writer) // If the reader has gone, there is no one to tell.
	return nil
}

// SendAsset answers with the asset that the path names.
func (s Site) SendAsset(v *Visit) error {
	name := "assets/" + v.PathValue("name")
	content, err := fs.ReadFile(s.own, name)
	if err != nil {
		content, err = fs.ReadFile(files, name)
	}
	if err != nil {
		return ErrNoPage
	}
	v.Writer.Header().Set("Content-Type", mime.TypeByExtension(path.Ext(name)))
	v.Writer.Header().Set("Cache-Control", "max-age=300")
	_, _ = v.Writer.Write(content)
	return nil
}

// Failure is what the page of an error shows.
type Failure struct {
	Title, Message, RequestID string
	Status                    int
}

// Explain notes an error for the log, and words it.
func (v *Visit) Explain(err error) Failure {
	shown, status := rest.Explain(v.Context(), err)
	f := Failure{"The request was refused", MessageOf(shown), rest.RequestID(v.Context()), status}
	switch {
	case status == http.StatusNotFound:
		f.Title = "Not found"
	case status >= http.StatusInternalServerError:
		f.Title = "Something went wrong"
	}
	return f
}

// Pager leads to the pages either side of one.
type Pager struct {
	Summary      string
	Newer, Older string
	NewerText    string
	OlderText    string // "Older" if empty.
}

// Numbered returns the pager of a list whose pages are counted.
func (v *Visit) Numbered(page, last int64) Pager {
	p := Pager{NewerText: "Newer"}
	if last > 1 {
		p.Summary = "Page " + Grouped(fmt.Sprint(page)) + " of " + Grouped(fmt.Sprint(last))
	}
	if page > 1 {
		p.Newer = v.With("page", fmt.Sprint(min(page-1, last)))
	}
	if page < last {
		p.Older = v.With("page", fmt.Sprint(page+1))
	}
	return p
}

// Continued returns the pager of a list that is too long to count. next is the key that the next page starts before, if there is one.
func (v *Visit) Continued(next string) Pager {
	p := Pager{NewerText: "Newest"}
	if v.Param("before") != "" {
		p.Newer = v.With("before", "")
	}
	if next != "" {
		p.Older = v.With("before", next)
	}
	return p
}
