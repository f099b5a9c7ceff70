package app

import (
	"context"
	"slices"
	"time"

	"go.uber.org/fx"

	"github.com/cardstock/cardstock/adapters/postgres"
	"github.com/cardstock/cardstock/core/billing"
	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/cashout"
	"github.com/cardstock/cardstock/core/correction"
	"github.com/cardstock/cardstock/core/funding"
	"github.com/cardstock/cardstock/core/issuing"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/notify"
	"github.com/cardstock/cardstock/core/reconcile"
	"github.com/cardstock/cardstock/core/reveal"
	"github.com/cardstock/cardstock/core/spending"
	"github.com/cardstock/cardstock/core/supplier"
)

const housekeepingInterval = 10 * time.Minute

// work is everything that runs outside a request.
type work struct {
	fx.In

	Settings   *settings
	Store      *postgres.Store
	Orders     *issuing.Processor
	Spending   *spending.Service
	Reconciler *reconcile.Reconciler
	Secrets    *reveal.Service
	Invoicing  *funding.Invoicing
	Cashout    *cashout.Service
	Webhooks   *notify.Dispatcher
	Coverer    correction.Coverer
	Holders    issuing.HolderSync
	Disputes   spending.DisputeSync
	Suppliers  *supplier.Roster
	MoreChores []postgres.Chore `group:"chores"`
}

func (w work) handlers() map[books.JobKind]books.Handler {
	topUps := issuing.AutoTopUps{Books: w.Store, Waiting: w.Store}
	return map[books.JobKind]books.Handler{
		books.AutoTopUp:           topUps.TopUp,
		books.ResumeAutoTopUps:    topUps.Resume,
		books.SyncHolder:          w.Holders.Sync,
		books.SyncDispute:         w.Disputes.Sync,
		books.EraseTraces:         w.Holders.EraseTraces,
		books.AdvanceOrder:        w.Orders.Advance,
		books.AdvanceFreeze:       w.Orders.Advance,
		books.AnnounceSecrets:     w.Secrets.Announce,
		books.CoverCard:           w.Coverer.Cover,
		books.DeliverEvent:        w.Webhooks.Deliver,
		books.DeliverInvoiceEvent: w.Webhooks.Deliver,
		books.AdvancePayout:       w.Cashout.Advance,
		books.ReplayEvents:        w.Webhooks.ReplayBatch,
	}
}

func (w work) chores() []postgres.Chore {
	s, store := w.Settings, w.Store
	upkeep := issuing.Upkeep{Books: store, Due: store}
	learning := list.Map(w.Suppliers.Links(), func(link supplier.Link) postgres.Chore {
		learn := func(ctx context.Context) error { return upkeep.LearnExpiries(ctx, link) }
		return postgres.Chore{Name: "learn_expiries_" + kindOf(link.Names[0]), Every: s.ScheduleInterval, Do: learn}
	})
	return slices.Concat([]postgres.Chore{
		{Name: "expire_authorizations", Every: s.ScheduleInterval, Do: w.Spending.ExpireOverdue},
		{Name: "tend_cards", Every: s.ScheduleInterval, Do: upkeep.Run},
		{Name: "expire_invoices", Every: s.ScheduleInterval, Do: w.Invoicing.ExpireOverdue},
		{Name: "charge_subscriptions", Every: s.ScheduleInterval, Do: func(ctx context.Context) error { return billing.ChargeDue(ctx, store, store) }},
		{Name: postgres.ReconcileChore, Every: s.ScheduleInterval, Do: w.Reconciler.Work},
		{Name: "forget_events", Every: s.ScheduleInterval, Do: func(ctx context.Context) error { return store.ForgetEvents(ctx, s.EventRetention) }},
		{Name: "reseal_secrets", Every: housekeepingInterval, Do: w.Webhooks.Reseal},
		{Name: "reseal_cardholders", Every: housekeepingInterval, Do: store.ResealHolders},
		{Name: "reseal_authenticators", Every: housekeepingInterval, Do: store.ResealPeople},
		{Name: "forget_sign_ins", Every: housekeepingInterval, Do: store.ForgetSignIns},
	}, learning, w.MoreChores)
}

func runWorkers(lc fx.Lifecycle, w work) {
	if w.Settings.Role == roleAPI {
		return
	}
	var suppliers card.Suppliers
	for _, link := range w.Suppliers.Links() {
		suppliers |= link.Key.Alone()
	}
	var workers *postgres.Workers
	lc.Append(fx.Hook{
		OnStart: func(ctx context.Context) (err error) {
			workers, err = w.Store.StartWorkers(ctx, postgres.WorkerConfig{
				Handlers: w.handlers(), Chores: w.chores(), Concurrency: w.Settings.Workers, SupplierTimeout: w.Settings.SupplierTimeout,
				Suppliers: suppliers,
			})
			return err
		},
		OnStop: func(ctx context.Context) error { return workers.Stop(ctx) },
	})
}
