# Run by `make test-alerts`. Each rule needs a case in which it fires, and a line in the healthy one.
rule_files: [alerts.yaml]
evaluation_interval: 1m

tests:
  - name: healthy
    interval: 1m
    input_series:
      - series: 'up{job="cardstock", instance="one"}'
        values: 1x120
      - series: 'cardstock_tickets_open{job="cardstock", instance="one"}'
        values: 0x90 1x30
      - series: 'cardstock_request_duration_seconds_count{job="cardstock", instance="one", route="GET /api/v1/wallet", status="200"}'
        values: 0+900x120
      - series: 'cardstock_request_duration_seconds_count{job="cardstock", instance="one", route="GET /api/v1/wallet", status="422"}'
        values: 0+100x120
      - series: 'cardstock_request_duration_seconds_count{job="cardstock", instance="one", route="GET /api/v1/wallet", status="503"}'
        values: 0+5x120
      - series: 'cardstock_request_duration_seconds_bucket{job="cardstock", instance="one", route="POST /supplier/v1/callbacks/accounts/{account}/card-events", status="200", le="1"}'
        values: 0+995x120
      - series: 'cardstock_request_duration_seconds_bucket{job="cardstock", instance="one", route="POST /supplier/v1/callbacks/accounts/{account}/card-events", status="200", le="2"}'
        values: 0+1000x120
      - series: 'cardstock_request_duration_seconds_bucket{job="cardstock", instance="one", route="POST /supplier/v1/callbacks/accounts/{account}/card-events", status="200", le="+Inf"}'
        values: 0+1000x120
      - series: 'cardstock_request_duration_seconds_bucket{job="cardstock", instance="one", route="GET /api/v1/orders/{order}", status="200", le="1"}'
        values: 0+0x120
      - series: 'cardstock_request_duration_seconds_bucket{job="cardstock", instance="one", route="GET /api/v1/orders/{order}", status="200", le="2"}'
        values: 0+1000x120
      - series: 'cardstock_request_duration_seconds_bucket{job="cardstock", instance="one", route="GET /api/v1/orders/{order}", status="200", le="+Inf"}'
        values: 0+1000x120
      - series: 'cardstock_supplier_events_dropped_total{job="cardstock", instance="one"}'
        values: 3x90 0x30
      - series: 'cardstock_order_oldest_age_seconds{job="cardstock", instance="one", status="pending"}'
        values: 890x120
      - series: 'cardstock_order_oldest_age_seconds{job="cardstock", instance="one", status="awaiting_platform"}'
        values: 0+60x120
      - series: 'cardstock_chain_failing{job="cardstock", instance="one", network="bsc"}'
        values: 0x110 1x10
      - series: 'cardstock_chain_lag_seconds{job="cardstock", instance="one", network="bsc"}'
        values: 3500x120
      - series: 'cardstock_queue_depth{job="cardstock", instance="one", queue="orders"}'
        values: 900x120
      - series: 'cardstock_queue_depth{job="cardstock", instance="one", queue="webhooks"}'
        values: 900x120
      - series: 'cardstock_supplier_call_duration_seconds_count{job="cardstock", instance="one", call="issue_card", result="applied", supplier="http"}'
        values: 0+95x120
      - series: 'cardstock_supplier_call_duration_seconds_count{job="cardstock", instance="one", call="issue_card", result="error", supplier="http"}'
        values: 0+5x120
      - series: 'cardstock_webhook_backlog{job="cardstock", instance="one"}'
        values: 9000x120
      - series: 'cardstock_redis_up{job="cardstock", instance="one"}'
        values: 1x117 0x3
    alert_rule_test:
      - {alertname: CardstockReplicaDown, eval_time: 2h, exp_alerts: []}
      - {alertname: CardstockDatabaseUnreadable, eval_time: 2h, exp_alerts: []}
      - {alertname: CardstockRequestsFailing, eval_time: 2h, exp_alerts: []}
      - {alertname: CardstockAuthorizationsSlow, eval_time: 2h, exp_alerts: []}
      - {alertname: CardstockEventDropped, eval_time: 2h, exp_alerts: []}
      - {alertname: CardstockOrderStuck, eval_time: 2h, exp_alerts: []}
      - {alertname: CardstockChainFailing, eval_time: 2h, exp_alerts: []}
      - {alertname: CardstockChainBehind, eval_time: 2h, exp_alerts: []}
      - {alertname: CardstockQueueGrowing, eval_time: 2h, exp_alerts: []}
      - {alertname: CardstockSupplierFailing, eval_time: 2h, exp_alerts: []}
      - {alertname: CardstockWebhookBacklog, eval_time: 2h, exp_alerts: []}
      - {alertname: CardstockTicketsWaiting, eval_time: 2h, exp_alerts: []}
      - {alertname: CardstockRedisDown, eval_time: 2h, exp_alerts: []}

  - name: a replica stops
    interval: 1m
    input_series:
      - series: 'up{job="cardstock", instance="one"}'
        values: 1x10
      - series: 'up{job="cardstock", instance="two"}'
        values: 1 0x4 1x5
    alert_rule_test:
      - {alertname: CardstockReplicaDown, eval_time: 2m, exp_alerts: []}
      - alertname: CardstockReplicaDown
        eval_time: 3m
        exp_alerts:
          - exp_labels: {severity: page, job: cardstock, instance: two}
            exp_annotations: {summary: A replica cannot be scraped.}
      - {alertname: CardstockReplicaDown, eval_time: 6m, exp_alerts: []}

  - name: one replica loses the database
    interval: 1m
    input_series:
      - series: 'up{job="cardstock", instance="one"}'
        values: 1x10
      - series: 'up{job="cardstock", instance="two"}'
        values: 1x10
      - series: 'cardstock_tickets_open{job="cardstock", instance="one"}'
        values: 0x10
      - series: 'cardstock_tickets_open{job="cardstock", instance="two"}'
        values: 0 stale _x4 0x4
    alert_rule_test:
      - {alertname: CardstockDatabaseUnreadable, eval_time: 2m, exp_alerts: []}
      - alertname: CardstockDatabaseUnreadable
        eval_time: 3m
        exp_alerts:
          - exp_labels: {severity: page, job: cardstock, instance: two}
            exp_annotations: {summary: "This replica cannot read PostgreSQL. If none is named, no replica reports that it can."}
      - {alertname: CardstockDatabaseUnreadable, eval_time: 6m, exp_alerts: []}

  - name: no replica reports the database
    interval: 1m
    input_series:
      - series: 'cardstock_tickets_open{job="cardstock", instance="one"}'
        values: 0 stale
    alert_rule_test:
      - {alertname: CardstockDatabaseUnreadable, eval_time: 2m, exp_alerts: []}
      - alertname: CardstockDatabaseUnreadable
        eval_time: 3m
        exp_alerts:
          - exp_labels: {severity: page}
            exp_annotations: {summary: "This replica cannot read PostgreSQL. If none is named, no replica reports that it can."}

  - name: two requests in a hundred fail
    interval: 1m
    input_series:
      - series: 'cardstock_request_duration_seconds_count{job="cardstock", instance="one", route="GET /api/v1/wallet", status="200"}'
        values: 0+98x20
      - series: 'cardstock_request_duration_seconds_count{job="cardstock", instance="one", route="GET /api/v1/wallet", status="503"}'
        values: 0+2x10 20x10
    alert_rule_test:
      - {alertname: CardstockRequestsFailing, eval_time: 5m, exp_alerts: []}
      - alertname: CardstockRequestsFailing
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: page}
            exp_annotations: {summary: Over 1% of requests get a 5xx. Their log lines hold the cause.}
      - {alertname: CardstockRequestsFailing, eval_time: 20m, exp_alerts: []}

  - name: authorizations from the http supplier are slow
    interval: 1m
    input_series:
      - series: 'cardstock_request_duration_seconds_bucket{job="cardstock", instance="one", route="POST /supplier/v1/callbacks/accounts/{account}/card-events", status="200", le="1"}'
        values: 0+980x10
      - series: 'cardstock_request_duration_seconds_bucket{job="cardstock", instance="one", route="POST /supplier/v1/callbacks/accounts/{account}/card-events", status="200", le="2"}'
        values: 0+1000x10
      - series: 'cardstock_request_duration_seconds_bucket{job="cardstock", instance="one", route="POST /supplier/v1/callbacks/accounts/{account}/card-events", status="200", le="+Inf"}'
        values: 0+1000x10
    alert_rule_test:
      - {alertname: CardstockAuthorizationsSlow, eval_time: 5m, exp_alerts: []}
      - alertname: CardstockAuthorizationsSlow
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: page}
            exp_annotations: {summary: "The supplier's callbacks take over 1 s, and an authorization has 2."}

  - name: authorizations from Stripe are slow
    interval: 1m
    input_series:
      - series: 'cardstock_request_duration_seconds_bucket{job="cardstock", instance="one", route="POST /stripe/v1/authorizations", status="200", le="1"}'
        values: 0+980x10
      - series: 'cardstock_request_duration_seconds_bucket{job="cardstock", instance="one", route="POST /stripe/v1/authorizations", status="200", le="2"}'
        values: 0+1000x10
      - series: 'cardstock_request_duration_seconds_bucket{job="cardstock", instance="one", route="POST /stripe/v1/authorizations", status="200", le="+Inf"}'
        values: 0+1000x10
    alert_rule_test:
      - {alertname: CardstockAuthorizationsSlow, eval_time: 5m, exp_alerts: []}
      - alertname: CardstockAuthorizationsSlow
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: page}
            exp_annotations: {summary: "The supplier's callbacks take over 1 s, and an authorization has 2."}

  - name: authorizations from Lithic are slow
    interval: 1m
    input_series:
      - series: 'cardstock_request_duration_seconds_bucket{job="cardstock", instance="one", route="POST /lithic/v1/authorizations", status="200", le="1"}'
        values: 0+980x10
      - series: 'cardstock_request_duration_seconds_bucket{job="cardstock", instance="one", route="POST /lithic/v1/authorizations", status="200", le="2"}'
        values: 0+1000x10
      - series: 'cardstock_request_duration_seconds_bucket{job="cardstock", instance="one", route="POST /lithic/v1/authorizations", status="200", le="+Inf"}'
        values: 0+1000x10
    alert_rule_test:
      - {alertname: CardstockAuthorizationsSlow, eval_time: 5m, exp_alerts: []}
      - alertname: CardstockAuthorizationsSlow
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: page}
            exp_annotations: {summary: "The supplier's callbacks take over 1 s, and an authorization has 2."}

  - name: an event is dropped
    interval: 1m
    input_series:
      - series: 'cardstock_supplier_events_dropped_total{job="cardstock", instance="one"}'
        values: 0x5 1x70
    alert_rule_test:
      - {alertname: CardstockEventDropped, eval_time: 5m, exp_alerts: []}
      - alertname: CardstockEventDropped
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: page, job: cardstock, instance: one}
            exp_annotations: {summary: "An event from Stripe or Lithic was not booked, and may have moved money. The log has its id."}
      - {alertname: CardstockEventDropped, eval_time: 70m, exp_alerts: []}

  - name: an order does not end
    interval: 1m
    input_series:
      - series: 'cardstock_order_oldest_age_seconds{job="cardstock", instance="one", status="processing"}'
        values: 0+60x25 0
    alert_rule_test:
      - {alertname: CardstockOrderStuck, eval_time: 20m, exp_alerts: []}
      - alertname: CardstockOrderStuck
        eval_time: 21m
        exp_alerts:
          - exp_labels: {severity: page}
            exp_annotations: {summary: "An order has not ended in 15 minutes. Check the workers, the supplier, and the order ahead of it."}
      - {alertname: CardstockOrderStuck, eval_time: 26m, exp_alerts: []}

  - name: a network cannot be read
    interval: 1m
    input_series:
      - series: 'cardstock_chain_failing{job="cardstock", instance="one", network="bsc"}'
        values: 1x20 0
      - series: 'cardstock_chain_failing{job="cardstock", instance="one", network="base"}'
        values: 0x21
    alert_rule_test:
      - {alertname: CardstockChainFailing, eval_time: 14m, exp_alerts: []}
      - alertname: CardstockChainFailing
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: page, network: bsc}
            exp_annotations: {summary: "A network cannot be read, so its payments wait. The console's Treasury page says why."}
      - {alertname: CardstockChainFailing, eval_time: 21m, exp_alerts: []}

  - name: a network stalls
    interval: 1m
    input_series:
      - series: 'cardstock_chain_lag_seconds{job="cardstock", instance="one", network="bsc"}'
        values: 3601+60x20 5
    alert_rule_test:
      - {alertname: CardstockChainBehind, eval_time: 14m, exp_alerts: []}
      - alertname: CardstockChainBehind
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning, network: bsc}
            exp_annotations: {summary: "The last block that was read is over an hour old. A node may have stalled, or no worker is running."}
      - {alertname: CardstockChainBehind, eval_time: 21m, exp_alerts: []}

  - name: jobs pile up
    interval: 1m
    input_series:
      - series: 'cardstock_queue_depth{job="cardstock", instance="one", queue="orders"}'
        values: 1001x15 0
    alert_rule_test:
      - {alertname: CardstockQueueGrowing, eval_time: 9m, exp_alerts: []}
      - alertname: CardstockQueueGrowing
        eval_time: 10m
        exp_alerts:
          - exp_labels: {severity: warning, queue: orders}
            exp_annotations: {summary: Jobs wait for workers.}
      - {alertname: CardstockQueueGrowing, eval_time: 16m, exp_alerts: []}

  - name: a small supplier fails beside a busy one
    interval: 1m
    input_series:
      - series: 'cardstock_supplier_call_duration_seconds_count{job="cardstock", instance="one", call="issue_card", result="applied", supplier="http"}'
        values: 0+1000x15
      - series: 'cardstock_supplier_call_duration_seconds_count{job="cardstock", instance="one", call="issue_card", result="error", supplier="lithic"}'
        values: 0+5x15
    alert_rule_test:
      - {alertname: CardstockSupplierFailing, eval_time: 10m, exp_alerts: []}
      - alertname: CardstockSupplierFailing
        eval_time: 12m
        exp_alerts:
          - exp_labels: {severity: warning, supplier: lithic}
            exp_annotations: {summary: Over 10% of calls to a supplier fail or are throttled.}

  - name: a supplier throttles
    interval: 1m
    input_series:
      - series: 'cardstock_supplier_call_duration_seconds_count{job="cardstock", instance="one", call="issue_card", result="applied", supplier="stripe"}'
        values: 0+80x15
      - series: 'cardstock_supplier_call_duration_seconds_count{job="cardstock", instance="one", call="issue_card", result="throttled", supplier="stripe"}'
        values: 0+20x15
    alert_rule_test:
      - {alertname: CardstockSupplierFailing, eval_time: 10m, exp_alerts: []}
      - alertname: CardstockSupplierFailing
        eval_time: 12m
        exp_alerts:
          - exp_labels: {severity: warning, supplier: stripe}
            exp_annotations: {summary: Over 10% of calls to a supplier fail or are throttled.}

  - name: deliveries pile up
    interval: 1m
    input_series:
      - series: 'cardstock_webhook_backlog{job="cardstock", instance="one"}'
        values: 10001x35 0
    alert_rule_test:
      - {alertname: CardstockWebhookBacklog, eval_time: 29m, exp_alerts: []}
      - alertname: CardstockWebhookBacklog
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: Deliveries are piling up. A partner's endpoint is probably down.}
      - {alertname: CardstockWebhookBacklog, eval_time: 36m, exp_alerts: []}

  - name: a ticket waits
    interval: 1m
    input_series:
      - series: 'cardstock_tickets_open{job="cardstock", instance="one"}'
        values: 1x65 0
    alert_rule_test:
      - {alertname: CardstockTicketsWaiting, eval_time: 59m, exp_alerts: []}
      - alertname: CardstockTicketsWaiting
        eval_time: 1h
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: Tickets wait for an operator. See docs/runbook.md.}
      - {alertname: CardstockTicketsWaiting, eval_time: 66m, exp_alerts: []}

  - name: Redis is lost
    interval: 1m
    input_series:
      - series: 'cardstock_redis_up{job="cardstock", instance="one"}'
        values: 0x10 1
    alert_rule_test:
      - {alertname: CardstockRedisDown, eval_time: 4m, exp_alerts: []}
      - alertname: CardstockRedisDown
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: warning, job: cardstock, instance: one}
            exp_annotations: {summary: Rate limits count per process.}
      - {alertname: CardstockRedisDown, eval_time: 11m, exp_alerts: []}
