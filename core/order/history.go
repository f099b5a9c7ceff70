package order

import (
	"slices"
	"time"
)

// maxHistory bounds an order's row, however often an operator retries it.
const maxHistory = 50

// Step is one exchange with the supplier about an order.
type Step struct {
	At     time.Time // When it was sent, or, if it is not a send, when it was answered.
	Call   string    // send, poll, void or callback.
	Answer string    // The supplier's result, or why there was none. Empty for a send that is under way, or whose worker died.
	Times  int       // Above 1 where polls in a row got the same answer. At is then the last one's.
}

// NoteSend records an attempt before it is made.
func (o *Order) NoteSend(at time.Time) { o.note(Step{At: at, Call: sendCall, Times: 1}) }

// NoteAnswer records what came of a call.
func (o *Order) NoteAnswer(at time.Time, call, answer string) {
	for i, step := range slices.Backward(o.History) {
		sameAgain := i == len(o.History)-1 && call != sendCall && step.Call == call && step.Answer == answer
		if sameAgain {
			step.At, step.Times = at, step.Times+1
		} else if call != sendCall || step.Call != sendCall || step.Answer != "" {
			continue
		}
		step.Answer = answer
		o.History = slices.Clone(o.History) // A decision never edits a slice in place.
		o.History[i] = step
		return
	}
	o.note(Step{At: at, Call: call, Answer: answer, Times: 1})
}

const sendCall = "send"

func (o *Order) note(step Step) {
	o.History = append(slices.Clone(o.History[max(0, len(o.History)-maxHistory+1):]), step)
}
