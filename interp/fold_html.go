package interp

import (
	"context"

	"doir/internal/htmlreport"
	"doir/internal/load"
)

// toPage checks the program again, since the page tells of the checker's work too, and Load keeps no record of that.
func (r *rounds) toPage(ctx context.Context) ([]byte, error) {
	r.page = &htmlreport.Report{}
	name, options := r.source.name, r.source.options
	loaded, err := load.File(ctx, name, []byte(r.source.text), r.page.Listen(options.forChecking(ctx)))
	if err != nil {
		return nil, err
	}
	p, err := newProgram(name, loaded, options)
	if err != nil {
		return nil, err
	}
	first := r.folding
	first.Journal = &r.page.Journal
	whole, err := p.foldAll(ctx, first)
	if err != nil {
		return nil, err
	}
	text, err := r.print(p, whole)
	if err != nil {
		return nil, err
	}
	if _, err := p.settle(text, func(text []byte) ([]byte, error) { return r.again(ctx, text) }); err != nil {
		return nil, err
	}
	return r.page.Page(loaded), nil
}
