package together

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestCallsThatArriveDuringABatchMakeUpTheNext(t *testing.T) {
	batches, release := make(chan []int), make(chan struct{})
	g := NewGroup(func(calls []int) {
		batches <- calls
		<-release
	})
	first := g.Join(1)
	assert.Equal(t, []int{1}, <-batches)
	second, third := g.Join(2), g.Join(3)
	release <- struct{}{}
	<-first
	assert.Equal(t, []int{2, 3}, <-batches)
	select {
	case <-second:
		t.Error("a call was answered before its batch had run")
	default:
	}
	close(release)
	<-third

	last := g.Join(4)
	assert.Equal(t, []int{4}, <-batches)
	<-last
}
