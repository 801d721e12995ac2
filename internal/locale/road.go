package locale

import (
	"slices"
	"strings"

	"github.com/turnwise/turnwise/internal/directions"
	"github.com/turnwise/turnwise/internal/roads"
)

// refLeads reports whether a road goes by its number, as motorways do.
func refLeads(step *directions.Step) bool {
	return step.Ref != "" && (step.Name == "" || step.Class == roads.Motorway)
}

// appendRoad appends "High Street (A4)", or "M4 (South Wales Motorway)".
func appendRoad(dst []byte, step *directions.Step) []byte {
	first, second := step.Name, step.Ref
	if refLeads(step) {
		first, second = second, first
	}
	dst = appendList(dst, first, " / ")
	if second != "" && second != first {
		dst = append(appendList(append(dst, " ("...), second, " / "), ')')
	}
	return dst
}

// appendList appends a tag's value with joint in place of each semicolon between its items.
func appendList(dst []byte, value, joint string) []byte {
	for {
		item, rest, more := strings.Cut(value, ";")
		if dst = append(dst, item...); !more {
			return dst
		}
		dst, value = append(dst, joint...), strings.TrimLeft(rest, " ")
	}
}

// destinations returns the sign's text without the ref that the sentence has named already.
func destinations(step *directions.Step) string {
	ref, places, _ := strings.Cut(step.Toward, ": ")
	if ref == step.Ref || ref == step.Name {
		return places
	}
	return step.Toward
}

func (s sentence) articleOfRoad() *article {
	if refLeads(s.step) {
		return s.articleOf(s.step.Ref, true)
	}
	return s.articleOf(s.step.Name, false)
}

var noArticle article

// articleOf returns the first article that matches a name or a ref.
func (s sentence) articleOf(text string, isRef bool) *article {
	for i := range s.Article {
		if a := &s.Article[i]; (isRef && a.matchesRef(text)) || (!isRef && a.matchesName(text)) {
			return a
		}
	}
	return &noArticle
}

func (a *article) matchesRef(ref string) bool {
	return slices.ContainsFunc(a.Refs, func(prefix string) bool { return strings.HasPrefix(ref, prefix) })
}

func (a *article) matchesName(name string) bool {
	first, _, _ := strings.Cut(name, " ")
	return slices.ContainsFunc(a.First, func(word string) bool { return strings.EqualFold(word, first) }) ||
		slices.ContainsFunc(a.Endings, func(ending string) bool {
			stem, found := strings.CutSuffix(name, ending)
			return found && !strings.Contains(stem, " ")
		})
}
