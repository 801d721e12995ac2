package source

import "errors"

var errPending = errors.New("this format cannot be read yet")

type drawing struct{ from *input }

func (r *reader) readJSON(*input, *textSink, *drawing) error { return errPending }
func (r *reader) finishDrawing(*drawing) (*Extract, error)   { return nil, errPending }
func (r *reader) readResearch() (*Network, error)            { return nil, errPending }
func researchFormat(string) (format, bool)                   { return 0, false }
