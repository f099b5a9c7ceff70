package reconcile

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/supplier"
)

func TestOnlyTheStatusIsComparedWhenTheSupplierKeepsNoBalance(t *testing.T) {
	ours := &card.Card{Status: card.Active, Balance: money.USD.Minor(1000)}
	against := func(theirs supplier.CardView) sighting { return sighting{ours: ours, theirs: &theirs} }

	assert.True(t, against(supplier.CardView{Status: card.Active, NoBalance: true}).agrees())
	assert.False(t, against(supplier.CardView{Status: card.Active, Balance: money.USD.Zero()}).agrees())

	frozen := against(supplier.CardView{Status: card.Frozen, NoBalance: true})
	assert.False(t, frozen.agrees())
	here, there := frozen.describe()
	assert.Equal(t, []string{"active", "frozen"}, []string{here, there})
}
