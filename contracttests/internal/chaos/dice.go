package chaos

import (
	"math/rand/v2"

	"github.com/cardstock/cardstock/contracttests/internal/chaos/model"
)

// dice is a seeded source of choices.
type dice struct{ random *rand.Rand }

func newDice(seed, stream uint64) dice { return dice{rand.New(rand.NewPCG(seed, stream))} }

// below takes one draw whatever n is, so a length that timing has changed does not shift later choices.
func (d dice) below(n int) int { return int(d.random.Uint64() % uint64(n)) }

func (d dice) oneIn(n int) bool { return d.below(n) == 0 }

// amount includes both ends.
func (d dice) amount(least, most model.Cents) model.Cents {
	return least + model.Cents(d.below(int(most-least)+1))
}

func pick[T any](d interface{ below(int) int }, from []T) T { return from[d.below(len(from))] }

// pickRecent prefers an item that suits, among the latest. It is false if there are none at all.
func pickRecent[T any](w *workspace, from []T, suits func(T) bool) (item T, found bool) {
	var suited []T
	for i := len(from) - 1; i >= 0 && len(suited) < 10; i-- {
		if suits(from[i]) {
			suited = append(suited, from[i])
		}
	}
	switch {
	case len(from) == 0:
		return item, false
	case len(suited) == 0 || w.oneIn(15):
		return pick(w, from[max(0, len(from)-20):]), true
	}
	return pick(w, suited), true
}
