package order

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func at(second int64) time.Time { return time.Unix(second, 0) }

func TestHistoryPairsAnswersWithSendsAndFoldsPolls(t *testing.T) {
	var o Order
	o.NoteSend(at(1)) // Its worker dies.
	o.NoteSend(at(2))
	before := o.History
	o.NoteAnswer(at(3), "callback", "pending")
	o.NoteAnswer(at(4), "send", "pending")
	o.NoteAnswer(at(5), "poll", "pending")
	o.NoteAnswer(at(6), "poll", "pending")
	o.NoteAnswer(at(7), "poll", "applied")

	assert.Equal(t, []Step{
		{at(1), "send", "", 1}, {at(2), "send", "pending", 1}, {at(3), "callback", "pending", 1},
		{at(6), "poll", "pending", 2}, {at(7), "poll", "applied", 1},
	}, o.History)
	assert.Empty(t, before[1].Answer, "a copy taken earlier is unchanged")

	for range 2 * maxHistory {
		o.NoteSend(at(8))
	}
	assert.Len(t, o.History, maxHistory)
}

func TestHistoryFoldsNoCallbackOrLastLookUp(t *testing.T) {
	for _, call := range []string{"callback", "void"} {
		var o Order
		o.NoteAnswer(at(1), call, "unknown")
		o.NoteAnswer(at(2), call, "unknown")
		assert.Equal(t, []Step{{at(1), call, "unknown", 1}, {at(2), call, "unknown", 1}}, o.History)
	}
}

func TestHistoryFoldsNothingAcrossARefundClose(t *testing.T) {
	for _, call := range []string{"poll", "void"} {
		o := Order{Status: AwaitingPlatform}
		o.NoteAnswer(at(1), call, "network")
		o.Status, o.EndedAt = Failed, at(2)
		for range 2 * maxHistory {
			o.NoteAnswer(at(3), call, "network")
		}
		assert.Equal(t, []Step{{at(1), call, "network", 1}, {at(3), call, "network", 2 * maxHistory}}, o.History)
	}
}
