# Prometheus rules. Scrape each replica's operator listener under the job name "cardstock". `make test-alerts` tests them.
groups:
  - name: cardstock
    rules:
      - alert: CardstockReplicaDown
        expr: up{job="cardstock"} == 0
        for: 2m
        labels: {severity: page}
        annotations: {summary: A replica cannot be scraped.}
      - alert: CardstockDatabaseUnreadable
        expr: (up{job="cardstock"} == 1 unless on (job, instance) cardstock_tickets_open) or absent(cardstock_tickets_open)
        for: 2m
        labels: {severity: page}
        annotations: {summary: "This replica cannot read PostgreSQL. If none is named, no replica reports that it can."}
      - alert: CardstockRequestsFailing
        expr: >-
          sum(rate(cardstock_request_duration_seconds_count{status=~"5.."}[5m]))
          / sum(rate(cardstock_request_duration_seconds_count[5m])) > 0.01
        for: 5m
        labels: {severity: page}
        annotations: {summary: Over 1% of requests get a 5xx. Their log lines hold the cause.}
      - alert: CardstockAuthorizationsSlow
        expr: >-
          histogram_quantile(0.99, sum by (le) (rate(cardstock_request_duration_seconds_bucket{route=~".*/(card-events|authorizations)"}[5m]))) > 1
        for: 5m
        labels: {severity: page}
        annotations: {summary: "The supplier's callbacks take over 1 s, and an authorization has 2."}
      - alert: CardstockEventDropped
        expr: increase(cardstock_supplier_events_dropped_total[1h]) > 0
        labels: {severity: page}
        annotations: {summary: "An event from Stripe or Lithic was not booked, and may have moved money. The log has its id."}
      - alert: CardstockOrderStuck
        expr: max(cardstock_order_oldest_age_seconds{status!="awaiting_platform"}) > 900
        for: 5m
        labels: {severity: page}
        annotations: {summary: "An order has not ended in 15 minutes. Check the workers, the supplier, and the order ahead of it."}
      - alert: CardstockChainFailing
        expr: max by (network) (cardstock_chain_failing) > 0
        for: 15m
        labels: {severity: page}
        annotations: {summary: "A network cannot be read, so its payments wait. The console's Treasury page says why."}
      - alert: CardstockChainBehind
        expr: max by (network) (cardstock_chain_lag_seconds) > 3600
        for: 15m
        labels: {severity: warning}
        annotations: {summary: "The last block that was read is over an hour old. A node may have stalled, or no worker is running."}
      - alert: CardstockQueueGrowing
        expr: max by (queue) (cardstock_queue_depth) > 1000
        for: 10m
        labels: {severity: warning}
        annotations: {summary: Jobs wait for workers.}
      - alert: CardstockSupplierFailing
        expr: >-
          sum by (supplier) (rate(cardstock_supplier_call_duration_seconds_count{result=~"error|throttled"}[5m]))
          / sum by (supplier) (rate(cardstock_supplier_call_duration_seconds_count[5m])) > 0.1
        for: 10m
        labels: {severity: warning}
        annotations: {summary: Over 10% of calls to a supplier fail or are throttled.}
      - alert: CardstockWebhookBacklog
        expr: max(cardstock_webhook_backlog) > 10000
        for: 30m
        labels: {severity: warning}
        annotations: {summary: Deliveries are piling up. A partner's endpoint is probably down.}
      - alert: CardstockTicketsWaiting
        expr: max(cardstock_tickets_open) > 0
        for: 1h
        labels: {severity: warning}
        annotations: {summary: Tickets wait for an operator. See docs/runbook.md.}
      - alert: CardstockRedisDown
        expr: cardstock_redis_up == 0
        for: 5m
        labels: {severity: warning}
        annotations: {summary: Rate limits count per process.}
