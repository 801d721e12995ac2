// Package packed holds tables of numbers and of strings in a form that is small
// and is read straight from a mapped file.
package packed

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math/bits"
)

const (
	// MaxFields is the most fields that a row can have.
	MaxFields = 12
	// MaxValue is the largest value of a field: any field is then within one 8-byte load.
	MaxValue = 1<<maxWidth - 1

	maxWidth   = 56
	headerSize = 8 + MaxFields // the row count, then each field's width in bits
	padding    = 8             // lets the last field be loaded as 8 bytes
)

// Table is an immutable table of unsigned integers. Each field takes only the bits that its
// largest value needs, and a row's fields lie together, so a row costs one cache miss.
type Table struct {
	raw     []byte
	body    []byte
	rows    int
	rowBits uint64
	offset  [MaxFields]uint16
	mask    [MaxFields]uint64
}

// NewTable packs a table. It calls fill twice for each row, to set that row's fields.
// A value above MaxValue is the caller's bug.
func NewTable(rows, fields int, fill func(row int, values []uint64)) Table {
	values, seen := make([]uint64, fields), make([]uint64, fields)
	for row := range rows {
		clear(values)
		fill(row, values)
		for f, v := range values {
			seen[f] |= v
		}
	}
	header := binary.LittleEndian.AppendUint64(nil, uint64(rows))
	header = append(header, make([]byte, MaxFields)...)
	rowBits := 0
	for f, v := range seen {
		header[8+f] = byte(bits.Len64(v))
		rowBits += bits.Len64(v)
	}
	t, err := OpenTable(append(header, make([]byte, (rows*rowBits+7)/8+padding)...))
	if err != nil {
		panic(fmt.Sprintf("packed: %v", err))
	}
	for row := range rows {
		clear(values)
		fill(row, values)
		for f, v := range values {
			at := uint64(row)*t.rowBits + uint64(t.offset[f])
			word := t.body[at/8:]
			binary.LittleEndian.PutUint64(word, binary.LittleEndian.Uint64(word)|v<<(at%8))
		}
	}
	return t
}

// Column packs one value for each row.
func Column[T ~uint8 | ~uint16 | ~uint32 | ~uint64](values []T) Table {
	return NewTable(len(values), 1, func(row int, v []uint64) { v[0] = uint64(values[row]) })
}

// OpenTable reads what Bytes returned, without copying it.
func OpenTable(raw []byte) (Table, error) {
	if len(raw) < headerSize+padding {
		return Table{}, errors.New("a table is cut short")
	}
	t := Table{raw: raw, body: raw[headerSize:]}
	for f, width := range raw[8:headerSize] {
		if width > maxWidth {
			return Table{}, fmt.Errorf("a table has a field of %d bits", width)
		}
		t.offset[f], t.mask[f] = uint16(t.rowBits), 1<<width-1
		t.rowBits += uint64(width)
	}
	rows := binary.LittleEndian.Uint64(raw)
	if rows >= 1<<32 || (rows*t.rowBits+7)/8+padding != uint64(len(t.body)) {
		return Table{}, errors.New("a table's size does not match its rows")
	}
	t.rows = int(rows)
	return t, nil
}

// Bytes returns the table's stored form.
func (t *Table) Bytes() []byte { return t.raw }

// Len returns the number of rows.
func (t *Table) Len() int { return t.rows }

// Get returns one field of one row.
func (t *Table) Get(row uint32, field int) uint64 {
	at := uint64(row)*t.rowBits + uint64(t.offset[field])
	return binary.LittleEndian.Uint64(t.body[at/8:]) >> (at % 8) & t.mask[field]
}
