package model

// End records how the order ended: Completed, or the reason of its failure.
func (o *Order) End(outcome string) {
	spendable := o.Card.Spendable()
	o.Card.force(func() {
		switch o.Type {
		case TopUp:
			o.Card.incoming -= o.Held - o.fee
		case Withdraw:
			o.Card.outgoing -= o.Amount
		}
		if outcome == Completed {
			o.complete()
		} else {
			o.fail(outcome)
		}
	})
	if outcome == "business4xx" || outcome == "not_found" {
		o.Card.books.addTicket(Ticket{Kind: "supplier_refused", Card: o.Card})
	}
	if o.byRule {
		o.reportToRule()
	}
	if o.Replacement != nil {
		o.handOver(spendable)
	}
}

func (o *Order) complete() {
	c, effect := o.Card, onCompletion[o.Type]
	o.Status = Completed
	c.books.emit("order.completed", o.UUID)
	c.books.emit(effect.event, c.UUID)
	c.books.post("held_capture", held, c.ownAccount(), o.Held-o.fee, o.memo())
	c.books.post(effect.feeReason, held, revenue, o.fee, o.memo())
	c.theirs += o.Held - o.fee
	switch o.Type {
	case Withdraw:
		c.books.post("card_withdrawal", c.ownAccount(), available, o.Amount, o.memo())
		c.theirs -= o.Amount
	case Close:
		c.closedReason = o.closedReason
		c.close(o.memo())
	}
	if effect.status != "" {
		c.Status = effect.status
		c.block("")
	}
}

func (o *Order) fail(reason string) {
	b, release := o.Card.books, "held_release"
	o.Status, o.Failure = "failed", reason
	b.emit("order.failed", o.UUID)
	if reason == RefundClosed {
		release = "held_release_admin"
	}
	b.post(release, held, available, o.Held, o.memo())
	switch o.Type {
	case Issue, Replace:
		o.Card.Status = "failed"
	case Freeze, Close:
		o.Card.block(onCompletion[o.Type].status)
		o.Card.closeFailed = o.Card.closeFailed || o.Type == Close
	}
}
