openapi: "3.0.3"
info:
  title: Cardstock operator API
  version: "1.0.0"
  description: |
    Runs the platform: workspaces, their tokens and funds, and card products. It is served on a listener of its own,
    which partners should not be able to reach.

    It keeps the conventions of the partner API. An idempotency key belongs to the operator who sent it, and the only
    rate limit is that of the IP address. Every write lands in the audit log, in the same commit.
servers:
  - url: /admin/v1
    description: The operator listener.
security:
  - {operatorToken: []}

tags:
  - name: Workspaces
    description: Partners, their tokens and their funds.
  - name: Card products
    description: The kinds of card on offer.
  - name: Operators
    description: Who runs the platform, and what they did.

paths:
  /workspaces:
    post:
      operationId: createWorkspace
      tags: [Workspaces]
      summary: Create a workspace
      description: Creates an active workspace with no plan, and an empty wallet in its base currency.
      x-ability: any
      parameters:
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/CreateWorkspaceRequest"}
            example:
              slug: acme
              name: Acme
              base_currency: USD
      responses:
        "201": {$ref: "#/components/responses/WorkspaceResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}
    get:
      operationId: listWorkspaces
      tags: [Workspaces]
      summary: List workspaces
      description: Returns workspaces, newest first.
      x-ability: any
      parameters:
        - {$ref: "#/components/parameters/Page"}
        - {$ref: "#/components/parameters/PerPage"}
      responses:
        "200": {$ref: "#/components/responses/WorkspaceListResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /workspaces/{id}:
    get:
      operationId: getWorkspace
      tags: [Workspaces]
      summary: Show a workspace
      description: Returns one workspace.
      x-ability: any
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
      responses:
        "200": {$ref: "#/components/responses/WorkspaceResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "404": {$ref: "#/components/responses/NotFound"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /workspaces/{id}/suspend:
    post:
      operationId: suspendWorkspace
      tags: [Workspaces]
      summary: Suspend a workspace
      description: Refuses its tokens on every replica within a second. Orders already accepted still finish.
      x-ability: any
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: "#/components/schemas/EmptyRequest"}
            example: {}
      responses:
        "200": {$ref: "#/components/responses/WorkspaceResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /workspaces/{id}/activate:
    post:
      operationId: activateWorkspace
      tags: [Workspaces]
      summary: Activate a workspace
      description: Lifts a suspension.
      x-ability: any
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: "#/components/schemas/EmptyRequest"}
            example: {}
      responses:
        "200": {$ref: "#/components/responses/WorkspaceResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /workspaces/{id}/plan:
    put:
      operationId: setWorkspacePlan
      tags: [Workspaces]
      summary: Set the plan
      description: Sets the rate limit that all tokens of the workspace share.
      x-ability: any
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SetPlanRequest"}
            example:
              plan: pro
      responses:
        "200": {$ref: "#/components/responses/WorkspaceResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /workspaces/{id}/tokens:
    post:
      operationId: createToken
      tags: [Workspaces]
      summary: Create a token
      description: Returns the secret once. Only its hash is kept.
      x-ability: any
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/CreateTokenRequest"}
            example:
              name: backend
              abilities:
                - cards.write
              rate_limit_per_minute: 600
              allowed_ips: [203.0.113.0/24]
              expires_at: "2099-01-01T00:00:00+00:00"
      responses:
        "201": {$ref: "#/components/responses/TokenResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}
    get:
      operationId: listTokens
      tags: [Workspaces]
      summary: List tokens
      description: Returns the tokens of a workspace, newest first, without their secrets.
      x-ability: any
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - {$ref: "#/components/parameters/Page"}
        - {$ref: "#/components/parameters/PerPage"}
      responses:
        "200": {$ref: "#/components/responses/TokenListResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "404": {$ref: "#/components/responses/NotFound"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /workspaces/{id}/tokens/{uuid}:
    delete:
      operationId: disableToken
      tags: [Workspaces]
      summary: Disable a token
      description: Refuses the token for good, on every replica within a second.
      x-ability: any
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - {$ref: "#/components/parameters/TokenUUID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      responses:
        "204": {$ref: "#/components/responses/NoContent"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /workspaces/{id}/wallet:
    get:
      operationId: getWorkspaceWallet
      tags: [Workspaces]
      summary: Show the wallet
      description: Returns the balances of a workspace, as its partner sees them.
      x-ability: any
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
      responses:
        "200": {$ref: "#/components/responses/WalletResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "404": {$ref: "#/components/responses/NotFound"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /workspaces/{id}/deposits:
    post:
      operationId: createDeposit
      tags: [Workspaces]
      summary: Credit a deposit
      description: |
        Credits money received outside an invoice, once for each reference. The same reference with another
        amount or currency is 409 `deposit.reference_conflict`.
      x-ability: any
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/CreateDepositRequest"}
            example:
              amount: "1000.00"
              currency: USD
              reference: wire-1042
      responses:
        "200": {$ref: "#/components/responses/DepositRepeated"}
        "201": {$ref: "#/components/responses/DepositResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /card-products:
    post:
      operationId: createCardProduct
      tags: [Card products]
      summary: Create a card product
      description: Offers a new kind of card to every workspace.
      x-ability: any
      parameters:
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/CreateCardProductRequest"}
            example:
              code: visa_gbp
              currency: GBP
              bin: "411111"
              issuer_country: GB
              display_name: Visa GBP
              default_billing_address:
                line1: 1 Market Street
                city: San Francisco
                state: CA
                postal_code: "94105"
                country: US
              fees:
                card_issue_fixed: "2.00"
                topup_fixed: "3.00"
                topup_percent: "0.0300"
                decline_penalty: "0.50"
              min_initial_topup_amount: "10.00"
              min_topup_amount: "5.00"
      responses:
        "201": {$ref: "#/components/responses/CardProductResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}
    get:
      operationId: listCardProducts
      tags: [Card products]
      summary: List card products
      description: Returns every product, in the order of their ids. Not paged.
      x-ability: any
      responses:
        "200": {$ref: "#/components/responses/CardProductListResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /card-products/{id}:
    get:
      operationId: getCardProduct
      tags: [Card products]
      summary: Show a card product
      description: Returns one product.
      x-ability: any
      parameters:
        - {$ref: "#/components/parameters/CardProductID"}
      responses:
        "200": {$ref: "#/components/responses/CardProductResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "404": {$ref: "#/components/responses/NotFound"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}
    patch:
      operationId: updateCardProduct
      tags: [Card products]
      summary: Change a card product
      description: Changes the fields that are sent, for orders accepted from now on.
      x-ability: any
      parameters:
        - {$ref: "#/components/parameters/CardProductID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/UpdateCardProductRequest"}
            example:
              fees:
                topup_percent: "0.0250"
      responses:
        "200": {$ref: "#/components/responses/CardProductResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /operators:
    post:
      operationId: createOperator
      tags: [Operators]
      summary: Create an operator
      description: Returns the token once. The first operator is made with `cardstock admin bootstrap`.
      x-ability: any
      parameters:
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/CreateOperatorRequest"}
            example:
              name: on-call
      responses:
        "201": {$ref: "#/components/responses/OperatorResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}
    get:
      operationId: listOperators
      tags: [Operators]
      summary: List operators
      description: Returns operators, newest first, without their tokens.
      x-ability: any
      parameters:
        - {$ref: "#/components/parameters/Page"}
        - {$ref: "#/components/parameters/PerPage"}
      responses:
        "200": {$ref: "#/components/responses/OperatorListResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /operators/{uuid}:
    delete:
      operationId: disableOperator
      tags: [Operators]
      summary: Disable an operator
      description: Refuses their token for good.
      x-ability: any
      parameters:
        - {$ref: "#/components/parameters/OperatorUUID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      responses:
        "204": {$ref: "#/components/responses/NoContent"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /audit-log:
    get:
      operationId: listAuditLog
      tags: [Operators]
      summary: List the audit log
      description: Returns what operators did, newest first.
      x-ability: any
      parameters:
        - name: workspace_id
          in: query
          description: Only entries about this workspace.
          schema:
            type: integer
            format: int64
            minimum: 1
        - name: action
          in: query
          description: Only entries of this action.
          schema:
            type: string
            maxLength: 100
        - {$ref: "#/components/parameters/From"}
        - {$ref: "#/components/parameters/To"}
        - {$ref: "#/components/parameters/Page"}
        - {$ref: "#/components/parameters/PerPage"}
      responses:
        "200": {$ref: "#/components/responses/AuditEntryListResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

components:
  securitySchemes:
    operatorToken:
      type: http
      scheme: bearer
      description: An operator token, `cs_op_…`.
  parameters:
    IdempotencyKey:
      name: X-Idempotency-Key
      in: header
      description: Makes the request safe to repeat for 24 hours. Use a fresh value, such as a UUID, for each action.
      schema:
        type: string
        maxLength: 200
    IdempotencyKeyAlias:
      name: Idempotency-Key
      in: header
      description: An alias of `X-Idempotency-Key`. If both are sent they must agree.
      x-go-name: IdempotencyKeyAlias
      schema:
        type: string
        maxLength: 200
    Page:
      name: page
      in: query
      description: The page to return. One past the end is empty.
      schema:
        type: integer
        minimum: 1
        maximum: 1000000000
        default: 1
    PerPage:
      name: per_page
      in: query
      description: Rows on a page.
      schema:
        type: integer
        minimum: 1
        maximum: 100
        default: 25
    From:
      name: from
      in: query
      description: |
        The earliest `created_at` to include: `2026-06-08T01:00:00+00:00`, with any offset, `Z` or none (UTC),
        or a date.
      schema:
        type: string
        format: time-filter
    To:
      name: to
      in: query
      description: |
        The latest `created_at` to include, in the same forms as `from`. All of the second or day given is
        included.
      schema:
        type: string
        format: time-filter
    WorkspaceID:
      name: id
      in: path
      required: true
      description: The workspace.
      x-not-found: workspace.not_found
      schema:
        type: integer
        format: int64
        minimum: 1
        example: 1
    TokenUUID:
      name: uuid
      in: path
      required: true
      description: The token.
      x-not-found: token.not_found
      schema:
        type: string
        format: uuid
        example: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
    CardProductID:
      name: id
      in: path
      required: true
      description: The product.
      x-not-found: card_product.not_found
      schema:
        type: integer
        format: int64
        minimum: 1
        example: 1
    OperatorUUID:
      name: uuid
      in: path
      required: true
      description: The operator.
      x-not-found: operator.not_found
      schema:
        type: string
        format: uuid
        example: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
  headers:
    RequestId:
      description: Names this request in the logs.
      required: true
      schema:
        type: string
        pattern: "^req_"
        example: req_5KX2M7QH4TZB6WNC3RDY7VJF2A
    RateLimitLimit:
      description: Requests allowed in a one-minute window.
      schema:
        type: integer
        example: 600
    RateLimitRemaining:
      description: Requests left in this window.
      schema:
        type: integer
        minimum: 0
        example: 599
    RateLimitReset:
      description: When this window ends, in Unix seconds.
      schema:
        type: integer
        format: int64
        example: 1780880460
    RetryAfter:
      description: Whole seconds to wait before trying again.
      required: true
      schema:
        type: integer
        minimum: 1
        example: 12
    IdempotentReplayed:
      description: Present, as `true`, when this is the stored answer to an earlier request.
      schema:
        type: boolean
        example: true
    WWWAuthenticate:
      description: The scheme to use.
      required: true
      schema:
        type: string
        example: Bearer
  responses:
    Malformed:
      description: '`api.malformed_request`: the request could not be read.'
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Error"}
          example:
            code: api.malformed_request
            message: The body is not valid JSON.
            data: null
            request_id: req_5KX2M7QH4TZB6WNC3RDY7VJF2A
    Unauthenticated:
      description: '`api.unauthenticated`: the token is missing, unknown, expired or disabled.'
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        WWW-Authenticate: {$ref: "#/components/headers/WWWAuthenticate"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Error"}
          example:
            code: api.unauthenticated
            message: The token has expired.
            data: null
            request_id: req_5KX2M7QH4TZB6WNC3RDY7VJF2A
    NotFound:
      description: |
        `<resource>.not_found`, such as `workspace.not_found`: no such object. `api.not_found`: no such route.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Error"}
          example:
            code: workspace.not_found
            message: No such workspace.
            data: null
            request_id: req_5KX2M7QH4TZB6WNC3RDY7VJF2A
    Conflict:
      description: |
        The state forbids it: `workspace.slug_taken`, `card_product.code_taken`, `operator.name_taken` or
        `deposit.reference_conflict`.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Error"}
          example:
            code: workspace.slug_taken
            message: Another workspace has this slug.
            data: null
            request_id: req_5KX2M7QH4TZB6WNC3RDY7VJF2A
    PayloadTooLarge:
      description: '`api.payload_too_large`: the body is over 64 KiB.'
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Error"}
          example:
            code: api.payload_too_large
            message: The body is larger than 64 KiB.
            data: null
            request_id: req_5KX2M7QH4TZB6WNC3RDY7VJF2A
    UnsupportedMediaType:
      description: '`api.unsupported_media_type`: the body is not `application/json` in UTF-8.'
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Error"}
          example:
            code: api.unsupported_media_type
            message: 'Send the body as Content-Type: application/json.'
            data: null
            request_id: req_5KX2M7QH4TZB6WNC3RDY7VJF2A
    Unprocessable:
      description: '`api.validation_failed`, `api.idempotency_key_invalid`, `api.idempotency_key_conflict`.'
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Error"}
          example:
            code: api.validation_failed
            message: amount must be greater than zero.
            data: null
            request_id: req_5KX2M7QH4TZB6WNC3RDY7VJF2A
            param: amount
            details:
              - field: amount
                reason: must be greater than zero
    RateLimited:
      description: '`api.rate_limited`: a ceiling was reached. The headers are those of that ceiling.'
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Retry-After: {$ref: "#/components/headers/RetryAfter"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Error"}
          example:
            code: api.rate_limited
            message: The rate limit of this token was reached.
            data: null
            request_id: req_5KX2M7QH4TZB6WNC3RDY7VJF2A
            retry_after: 12
    InternalError:
      description: '`api.internal_error`: a fault in the service. Safe to retry with the same idempotency key.'
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Error"}
          example:
            code: api.internal_error
            message: The service failed to handle the request.
            data: null
            request_id: req_5KX2M7QH4TZB6WNC3RDY7VJF2A
    Unavailable:
      description: |
        `api.unavailable`: the service is overloaded or cannot reach its database. Safe to retry with the same
        idempotency key.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Retry-After: {$ref: "#/components/headers/RetryAfter"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Error"}
          example:
            code: api.unavailable
            message: The service cannot take this request now.
            data: null
            request_id: req_5KX2M7QH4TZB6WNC3RDY7VJF2A
    NoContent:
      description: Done.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
    WorkspaceResult:
      description: The workspace.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/WorkspaceEnvelope"}
          example:
            data:
              id: 1
              slug: acme
              name: Acme
              base_currency: USD
              status: active
              plan: null
              created_at: "2026-06-08T01:00:00+00:00"
    WorkspaceListResult:
      description: A page of workspaces.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/WorkspaceList"}
          example:
            data:
              - id: 1
                slug: acme
                name: Acme
                base_currency: USD
                status: active
                plan: null
                created_at: "2026-06-08T01:00:00+00:00"
            meta:
              current_page: 1
              last_page: 1
              per_page: 25
              total: 1
    TokenResult:
      description: The token, with its secret.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/TokenEnvelope"}
          example:
            data:
              uuid: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
              workspace_id: 1
              name: backend
              abilities:
                - cards.write
              rate_limit_per_minute: 600
              allowed_ips: [203.0.113.0/24]
              expires_at: null
              disabled_at: null
              created_at: "2026-06-08T01:00:00+00:00"
              token: cs_sk_example
    TokenListResult:
      description: A page of tokens.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/TokenList"}
          example:
            data:
              - uuid: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
                workspace_id: 1
                name: backend
                abilities:
                  - cards.write
                rate_limit_per_minute: 600
                allowed_ips: [203.0.113.0/24]
                expires_at: null
                disabled_at: null
                created_at: "2026-06-08T01:00:00+00:00"
                token: null
            meta:
              current_page: 1
              last_page: 1
              per_page: 25
              total: 1
    WalletResult:
      description: The wallet.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/WalletEnvelope"}
          example:
            data:
              workspace_id: 1
              wallets:
                - currency: USD
                  balance: "880.00"
                  held_balance: "106.00"
                  available: "774.00"
                  frozen_at: null
                  frozen_reason: null
                  last_reconciled_at: null
    DepositRepeated:
      description: This deposit was credited before; nothing changed.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/DepositEnvelope"}
          example:
            data:
              uuid: 019ea4c1-7a80-7c40-a3c8-6f1b8e2d9c74
              workspace_id: 1
              amount: "1000.00"
              currency: USD
              reference: wire-1042
              created_at: "2026-06-08T01:00:00+00:00"
    DepositResult:
      description: The deposit was credited.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/DepositEnvelope"}
          example:
            data:
              uuid: 019ea4c1-7a80-7c40-a3c8-6f1b8e2d9c74
              workspace_id: 1
              amount: "1000.00"
              currency: USD
              reference: wire-1042
              created_at: "2026-06-08T01:00:00+00:00"
    CardProductResult:
      description: The product.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/CardProductEnvelope"}
          example:
            data:
              id: 1
              code: visa_usd
              display_name: Visa USD
              description: A virtual Visa card in US dollars.
              currency: USD
              bin: "411111"
              issuer_country: US
              supports_custom_holder_name: true
              supports_custom_billing_address: true
              default_billing_address:
                line1: 1 Market Street
                line2: null
                city: San Francisco
                state: CA
                postal_code: "94105"
                country: US
              fees:
                card_issue_fixed: "2.00"
                topup_fixed: "3.00"
                topup_percent: "0.0300"
                decline_penalty: "0.50"
              min_initial_topup_amount: "10.00"
              min_topup_amount: "5.00"
              required_subscription_product_code: null
              enabled: true
    CardProductListResult:
      description: The products.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/CardProductList"}
          example:
            data:
              - id: 1
                code: visa_usd
                display_name: Visa USD
                description: A virtual Visa card in US dollars.
                currency: USD
                bin: "411111"
                issuer_country: US
                supports_custom_holder_name: true
                supports_custom_billing_address: true
                default_billing_address:
                  line1: 1 Market Street
                  line2: null
                  city: San Francisco
                  state: CA
                  postal_code: "94105"
                  country: US
                fees:
                  card_issue_fixed: "2.00"
                  topup_fixed: "3.00"
                  topup_percent: "0.0300"
                  decline_penalty: "0.50"
                min_initial_topup_amount: "10.00"
                min_topup_amount: "5.00"
                required_subscription_product_code: null
                enabled: true
    OperatorResult:
      description: The operator, with their token.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/OperatorEnvelope"}
          example:
            data:
              uuid: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
              name: on-call
              disabled_at: null
              created_at: "2026-06-08T01:00:00+00:00"
              token: cs_op_example
    OperatorListResult:
      description: A page of operators.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/OperatorList"}
          example:
            data:
              - uuid: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
                name: on-call
                disabled_at: null
                created_at: "2026-06-08T01:00:00+00:00"
                token: null
            meta:
              current_page: 1
              last_page: 1
              per_page: 25
              total: 1
    AuditEntryListResult:
      description: A page of entries.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/AuditEntryList"}
          example:
            data:
              - id: 7
                operator: on-call
                operator_uuid: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
                action: deposit.create
                workspace_id: 1
                target: 019ea4c1-7a80-7c40-a3c8-6f1b8e2d9c74
                details:
                  amount: "1000.00"
                  currency: USD
                request_id: req_5KX2M7QH4TZB6WNC3RDY7VJF2A
                created_at: "2026-06-08T01:00:00+00:00"
            meta:
              current_page: 1
              last_page: 1
              per_page: 25
              total: 1
  schemas:
    Error:
      type: object
      description: Why a request failed.
      required: [code, message, data, request_id]
      properties:
        code:
          type: string
          description: A stable name for the cause. New codes may be added.
          example: api.validation_failed
        message:
          type: string
          description: The cause, for people. Its wording may change.
          example: amount must be greater than zero.
        data:
          type: object
          nullable: true
          description: Always null.
        request_id:
          type: string
          description: The same as the `X-Request-Id` header; in a replayed answer, that of the first request.
          example: req_5KX2M7QH4TZB6WNC3RDY7VJF2A
        param:
          type: string
          description: The first field at fault.
          example: amount
        details:
          type: array
          description: Every field at fault.
          items: {$ref: "#/components/schemas/ErrorDetail"}
        retry_after:
          type: integer
          description: On a 429, the same as the `Retry-After` header.
          example: 12
    ErrorDetail:
      type: object
      description: One field at fault.
      required: [field, reason]
      properties:
        field:
          type: string
          description: Its name; nested names are joined with dots.
          example: amount
        reason:
          type: string
          description: What is wrong with it.
          example: must be greater than zero
    PageMeta:
      type: object
      description: Where a page stands in its list.
      required: [current_page, last_page, per_page, total]
      properties:
        current_page:
          type: integer
          description: The page returned.
          minimum: 1
          example: 1
        last_page:
          type: integer
          format: int64
          description: The last page with rows; 1 if there are none.
          minimum: 1
          example: 1
        per_page:
          type: integer
          description: Rows on a full page.
          minimum: 1
          example: 25
        total:
          type: integer
          format: int64
          description: Rows on all pages.
          minimum: 0
          example: 1
    Plan:
      type: string
      description: |
        Requests a minute for the whole workspace: `free` 60 reads and 30 writes, `pro` 300 and 150, `business`
        1,000 in all, `none` no ceiling.
      enum: [none, free, pro, business]
      example: pro
    Workspace:
      type: object
      description: A partner's account.
      required: [id, slug, name, base_currency, status, plan, created_at]
      properties:
        id:
          type: integer
          format: int64
          description: The workspace.
          example: 1
        slug:
          type: string
          description: A unique short name.
          example: acme
        name:
          type: string
          description: A name for people.
          example: Acme
        base_currency:
          type: string
          description: ISO 4217 code.
          pattern: "^[A-Z]{3}$"
          example: USD
        status:
          type: string
          description: A suspended workspace's tokens are refused.
          enum: [active, suspended]
          example: active
        plan:
          type: string
          nullable: true
          description: One of `free`, `pro`, `business`, or null for none.
        created_at:
          type: string
          format: date-time
          description: When it was created.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
          example: "2026-06-08T01:00:00+00:00"
    CreateWorkspaceRequest:
      type: object
      description: A workspace to create.
      additionalProperties: false
      required: [slug, name, base_currency]
      properties:
        slug:
          type: string
          description: 'A unique short name: lower-case letters and digits, joined by `-` or `_`.'
          maxLength: 63
          pattern: "^[a-z0-9]+([_-][a-z0-9]+)*$"
          example: acme
        name:
          type: string
          description: A name for people.
          minLength: 1
          maxLength: 200
          example: Acme
        base_currency:
          type: string
          format: currency
          description: ISO 4217 code, in either case.
          pattern: "^[A-Za-z]{3}$"
          example: USD
    SetPlanRequest:
      type: object
      description: The plan to set.
      additionalProperties: false
      required: [plan]
      properties:
        plan: {$ref: "#/components/schemas/Plan"}
    EmptyRequest:
      type: object
      description: No fields. The body may be left out.
      additionalProperties: false
    Ability:
      type: string
      description: Something that a token may do; `*` is everything.
      enum:
        - "*"
        - cards.read
        - cards.write
        - cards.secrets
        - orders.read
        - wallet.read
        - transactions.read
        - invoices.read
        - invoices.write
        - payouts.read
        - payouts.write
        - webhooks.read
        - webhooks.write
        - sandbox.write
      example: cards.write
    Token:
      type: object
      description: A workspace's credential.
      required:
        - uuid
        - workspace_id
        - name
        - abilities
        - rate_limit_per_minute
        - allowed_ips
        - expires_at
        - disabled_at
        - created_at
        - token
      properties:
        uuid:
          type: string
          format: uuid
          description: Names the token; it is not the secret.
          example: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
        workspace_id:
          type: integer
          format: int64
          description: Its workspace.
          example: 1
        name:
          type: string
          description: What it is for.
          example: backend
        abilities:
          type: array
          description: What it may do.
          items: {$ref: "#/components/schemas/Ability"}
        rate_limit_per_minute:
          type: integer
          description: Its ceiling.
          example: 600
        allowed_ips:
          type: array
          description: The networks it works from; empty allows all.
          items: {type: string}
          example: [203.0.113.0/24]
        expires_at:
          type: string
          format: date-time
          nullable: true
          description: When it stops working.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
        disabled_at:
          type: string
          format: date-time
          nullable: true
          description: When it was disabled.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
        created_at:
          type: string
          format: date-time
          description: When it was created.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
          example: "2026-06-08T01:00:00+00:00"
        token:
          type: string
          nullable: true
          description: The secret. It is shown once, on creation, and is null afterwards.
    CreateTokenRequest:
      type: object
      description: A token to create.
      additionalProperties: false
      required: [name, abilities, rate_limit_per_minute]
      properties:
        name:
          type: string
          description: What it is for.
          minLength: 1
          maxLength: 200
          example: backend
        abilities:
          type: array
          description: What it may do.
          items: {$ref: "#/components/schemas/Ability"}
          minItems: 1
          maxItems: 50
        rate_limit_per_minute:
          type: integer
          description: Its ceiling.
          minimum: 1
          maximum: 1000000000
          example: 600
        allowed_ips:
          type: array
          description: Addresses or CIDR ranges, v4 or v6. Empty allows all.
          items: {type: string, format: ip-range}
          maxItems: 100
          example: [203.0.113.0/24]
        expires_at:
          type: string
          format: date-time
          description: When it stops working.
          example: "2099-01-01T00:00:00+00:00"
    Deposit:
      type: object
      description: Money received outside an invoice.
      required: [uuid, workspace_id, amount, currency, reference, created_at]
      properties:
        uuid:
          type: string
          format: uuid
          description: The deposit; also the `txn_group_id` of its ledger rows.
          example: 019ea4c1-7a80-7c40-a3c8-6f1b8e2d9c74
        workspace_id:
          type: integer
          format: int64
          description: The workspace credited.
          example: 1
        amount:
          type: string
          description: What was credited.
          pattern: '^-?\d+(\.\d+)?$'
          example: "1000.00"
        currency:
          type: string
          description: ISO 4217 code.
          pattern: "^[A-Z]{3}$"
          example: USD
        reference:
          type: string
          description: Names the payment.
          example: wire-1042
        created_at:
          type: string
          format: date-time
          description: When it was credited.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
          example: "2026-06-08T01:00:00+00:00"
    CreateDepositRequest:
      type: object
      description: A payment to credit.
      additionalProperties: false
      required: [amount, currency, reference]
      properties:
        amount:
          type: string
          format: amount
          description: Credited whole, with no fee.
          pattern: '^\d{1,12}(\.\d+)?$'
          example: "1000.00"
        currency:
          type: string
          format: currency
          description: ISO 4217 code, in either case.
          pattern: "^[A-Za-z]{3}$"
          example: USD
        reference:
          type: string
          description: |
            Names the payment, such as a bank reference. The partner sees it as the `description` of the ledger
            rows.
          minLength: 1
          maxLength: 200
          example: wire-1042
    CurrencyWallet:
      type: object
      description: The funds of a workspace in one currency.
      required: [currency, balance, held_balance, available, frozen_at, frozen_reason, last_reconciled_at]
      properties:
        currency:
          type: string
          description: ISO 4217 code.
          pattern: "^[A-Z]{3}$"
          example: USD
        balance:
          type: string
          description: '`available` and `held_balance` together.'
          pattern: '^-?\d+(\.\d+)?$'
          example: "880.00"
        held_balance:
          type: string
          description: Set aside for orders that have not ended.
          pattern: '^-?\d+(\.\d+)?$'
          example: "106.00"
        available:
          type: string
          description: What can be used now.
          pattern: '^-?\d+(\.\d+)?$'
          example: "774.00"
        frozen_at:
          type: string
          format: date-time
          nullable: true
          description: When the wallet was frozen. A frozen wallet takes no new holds.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
        frozen_reason:
          type: string
          nullable: true
          description: Why it was frozen.
        last_reconciled_at:
          type: string
          format: date-time
          nullable: true
          description: When reconciliation last found no difference.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
    Wallet:
      type: object
      description: The funds of a workspace.
      required: [workspace_id, wallets]
      properties:
        workspace_id:
          type: integer
          format: int64
          description: The workspace.
          example: 1
        wallets:
          type: array
          description: One for each currency, in the order of their codes.
          items: {$ref: "#/components/schemas/CurrencyWallet"}
    Address:
      type: object
      nullable: true
      description: A postal address, or null.
      required: [line1, line2, city, state, postal_code, country]
      properties:
        line1:
          type: string
          description: Street and number.
          example: 1 Market Street
        line2:
          type: string
          nullable: true
          description: Flat, floor or suite.
        city:
          type: string
          description: City or town.
          example: San Francisco
        state:
          type: string
          nullable: true
          description: State, province or region.
          example: CA
        postal_code:
          type: string
          nullable: true
          description: Postal code.
          example: "94105"
        country:
          type: string
          description: ISO 3166-1 alpha-2 code.
          example: US
    AddressInput:
      type: object
      description: A postal address.
      additionalProperties: false
      required: [line1, city, country]
      properties:
        line1:
          type: string
          description: Street and number.
          minLength: 1
          maxLength: 200
          example: 1 Market Street
        line2:
          type: string
          description: Flat, floor or suite.
          maxLength: 200
        city:
          type: string
          description: City or town.
          minLength: 1
          maxLength: 100
          example: San Francisco
        state:
          type: string
          description: State, province or region.
          maxLength: 100
          example: CA
        postal_code:
          type: string
          description: Postal code.
          maxLength: 20
          example: "94105"
        country:
          type: string
          description: ISO 3166-1 alpha-2 code, in either case.
          pattern: "^[A-Za-z]{2}$"
          example: US
    CardProductFees:
      type: object
      description: What a product costs, in its currency.
      required: [card_issue_fixed, topup_fixed, topup_percent, decline_penalty]
      properties:
        card_issue_fixed:
          type: string
          description: Taken out of the first top-up.
          pattern: '^-?\d+(\.\d+)?$'
          example: "2.00"
        topup_fixed:
          type: string
          description: Added to each later top-up.
          pattern: '^-?\d+(\.\d+)?$'
          example: "3.00"
        topup_percent:
          type: string
          description: Added to each later top-up, as a fraction of its amount. The fee is rounded once, half up.
          pattern: '^\d\.\d{4}$'
          example: "0.0300"
        decline_penalty:
          type: string
          description: Charged when an authorization is declined.
          pattern: '^-?\d+(\.\d+)?$'
          example: "0.50"
    CardProduct:
      type: object
      description: A kind of card, with its fees and minimums.
      required:
        - id
        - code
        - display_name
        - description
        - currency
        - bin
        - issuer_country
        - supports_custom_holder_name
        - supports_custom_billing_address
        - default_billing_address
        - fees
        - min_initial_topup_amount
        - min_topup_amount
        - required_subscription_product_code
        - enabled
      properties:
        id:
          type: integer
          format: int64
          description: What `card_product_id` refers to.
          example: 1
        code:
          type: string
          description: A unique short name.
          example: visa_usd
        display_name:
          type: string
          description: A name for people.
          example: Visa USD
        description:
          type: string
          description: What the product is for.
          example: A virtual Visa card in US dollars.
        currency:
          type: string
          description: ISO 4217 code.
          pattern: "^[A-Z]{3}$"
          example: USD
        bin:
          type: string
          description: The first digits of its card numbers.
          example: "411111"
        issuer_country:
          type: string
          description: ISO 3166-1 alpha-2 code.
          example: US
        supports_custom_holder_name:
          type: boolean
          description: Whether a card may be given a cardholder name.
          example: true
        supports_custom_billing_address:
          type: boolean
          description: Whether a card may be given a billing address.
          example: true
        default_billing_address: {$ref: "#/components/schemas/Address"}
        fees: {$ref: "#/components/schemas/CardProductFees"}
        min_initial_topup_amount:
          type: string
          description: The least `initial_topup_amount`.
          pattern: '^-?\d+(\.\d+)?$'
          example: "10.00"
        min_topup_amount:
          type: string
          description: The least later top-up.
          pattern: '^-?\d+(\.\d+)?$'
          example: "5.00"
        required_subscription_product_code:
          type: string
          nullable: true
          description: The subscription that a workspace needs to issue this product.
        enabled:
          type: boolean
          description: Whether new cards may be issued.
          example: true
    CardProductFeesInput:
      type: object
      description: Fees in the product's currency. One left out is zero on creation, and unchanged in an update.
      additionalProperties: false
      properties:
        card_issue_fixed:
          type: string
          format: amount-or-zero
          description: Taken out of the first top-up.
          pattern: '^\d{1,12}(\.\d+)?$'
          example: "2.00"
        topup_fixed:
          type: string
          format: amount-or-zero
          description: Added to each later top-up.
          pattern: '^\d{1,12}(\.\d+)?$'
          example: "3.00"
        topup_percent:
          type: string
          format: fraction
          description: 'Added to each later top-up: a fraction from 0 to 1, with up to four decimals.'
          pattern: '^\d{1,12}(\.\d+)?$'
          example: "0.0300"
        decline_penalty:
          type: string
          format: amount-or-zero
          description: Charged when an authorization is declined.
          pattern: '^\d{1,12}(\.\d+)?$'
          example: "0.50"
    CreateCardProductRequest:
      type: object
      description: A product to create. Its code, currency, BIN and country cannot change later.
      additionalProperties: false
      required: [code, currency, bin, issuer_country, display_name]
      properties:
        code:
          type: string
          description: 'A unique short name: lower-case letters and digits, joined by `-` or `_`.'
          maxLength: 63
          pattern: "^[a-z0-9]+([_-][a-z0-9]+)*$"
          example: visa_gbp
        currency:
          type: string
          format: currency
          description: ISO 4217 code, in either case.
          pattern: "^[A-Za-z]{3}$"
          example: GBP
        bin:
          type: string
          description: The first 6 to 8 digits of its card numbers.
          pattern: '^\d{6,8}$'
          example: "411111"
        issuer_country:
          type: string
          description: ISO 3166-1 alpha-2 code, in either case.
          pattern: "^[A-Za-z]{2}$"
          example: GB
        display_name:
          type: string
          description: A name for people.
          minLength: 1
          maxLength: 200
          example: Visa GBP
        description:
          type: string
          description: What the product is for.
          maxLength: 1000
        supports_custom_holder_name:
          type: boolean
          description: Whether a card may be given a cardholder name. True on creation if left out.
        supports_custom_billing_address:
          type: boolean
          description: Whether a card may be given a billing address. True on creation if left out.
        default_billing_address: {$ref: "#/components/schemas/AddressInput"}
        fees: {$ref: "#/components/schemas/CardProductFeesInput"}
        min_initial_topup_amount:
          type: string
          format: amount-or-zero
          description: The least `initial_topup_amount`, which must also exceed the issue fee.
          pattern: '^\d{1,12}(\.\d+)?$'
          example: "10.00"
        min_topup_amount:
          type: string
          format: amount-or-zero
          description: The least later top-up.
          pattern: '^\d{1,12}(\.\d+)?$'
          example: "5.00"
        required_subscription_product_code:
          type: string
          description: The subscription that a workspace needs to issue this product; empty for none.
          maxLength: 63
        enabled:
          type: boolean
          description: Whether new cards may be issued. True on creation if left out.
    UpdateCardProductRequest:
      type: object
      description: The terms to change. Orders already accepted keep their fees.
      additionalProperties: false
      properties:
        display_name:
          type: string
          description: A name for people.
          minLength: 1
          maxLength: 200
          example: Visa GBP
        description:
          type: string
          description: What the product is for.
          maxLength: 1000
        supports_custom_holder_name:
          type: boolean
          description: Whether a card may be given a cardholder name. True on creation if left out.
        supports_custom_billing_address:
          type: boolean
          description: Whether a card may be given a billing address. True on creation if left out.
        default_billing_address: {$ref: "#/components/schemas/AddressInput"}
        fees: {$ref: "#/components/schemas/CardProductFeesInput"}
        min_initial_topup_amount:
          type: string
          format: amount-or-zero
          description: The least `initial_topup_amount`, which must also exceed the issue fee.
          pattern: '^\d{1,12}(\.\d+)?$'
          example: "10.00"
        min_topup_amount:
          type: string
          format: amount-or-zero
          description: The least later top-up.
          pattern: '^\d{1,12}(\.\d+)?$'
          example: "5.00"
        required_subscription_product_code:
          type: string
          description: The subscription that a workspace needs to issue this product; empty for none.
          maxLength: 63
        enabled:
          type: boolean
          description: Whether new cards may be issued. True on creation if left out.
    Operator:
      type: object
      description: Someone who runs the platform, and their token.
      required: [uuid, name, disabled_at, created_at, token]
      properties:
        uuid:
          type: string
          format: uuid
          description: The operator.
          example: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
        name:
          type: string
          description: A unique name, shown in the audit log.
          example: on-call
        disabled_at:
          type: string
          format: date-time
          nullable: true
          description: When the token was disabled.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
        created_at:
          type: string
          format: date-time
          description: When it was created.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
          example: "2026-06-08T01:00:00+00:00"
        token:
          type: string
          nullable: true
          description: The secret. It is shown once, on creation, and is null afterwards.
    CreateOperatorRequest:
      type: object
      description: An operator to create.
      additionalProperties: false
      required: [name]
      properties:
        name:
          type: string
          description: A name that no enabled operator has.
          minLength: 1
          maxLength: 200
          example: on-call
    AuditEntry:
      type: object
      description: One thing that an operator did.
      required:
        - id
        - operator
        - operator_uuid
        - action
        - workspace_id
        - target
        - details
        - request_id
        - created_at
      properties:
        id:
          type: integer
          format: int64
          description: The entry.
          example: 7
        operator:
          type: string
          description: The operator's name, or `system` for a command run against the database.
          example: on-call
        operator_uuid:
          type: string
          format: uuid
          nullable: true
          description: The operator; null for `system`.
          example: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
        action:
          type: string
          description: What was done.
          example: deposit.create
        workspace_id:
          type: integer
          format: int64
          nullable: true
          description: The workspace concerned.
          example: 1
        target:
          type: string
          description: The id of the object concerned.
          example: 019ea4c1-7a80-7c40-a3c8-6f1b8e2d9c74
        details:
          type: object
          description: What was set. It never holds a secret.
          additionalProperties: {type: string}
          example:
            amount: "1000.00"
            currency: USD
        request_id:
          type: string
          nullable: true
          description: The request that did it.
          example: req_5KX2M7QH4TZB6WNC3RDY7VJF2A
        created_at:
          type: string
          format: date-time
          description: When.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
          example: "2026-06-08T01:00:00+00:00"
    WorkspaceEnvelope:
      type: object
      description: One `Workspace`.
      required: [data]
      properties:
        data: {$ref: "#/components/schemas/Workspace"}
    WorkspaceList:
      type: object
      description: A page of `Workspace`.
      required: [data, meta]
      properties:
        data:
          type: array
          items: {$ref: "#/components/schemas/Workspace"}
        meta: {$ref: "#/components/schemas/PageMeta"}
    TokenEnvelope:
      type: object
      description: One `Token`.
      required: [data]
      properties:
        data: {$ref: "#/components/schemas/Token"}
    TokenList:
      type: object
      description: A page of `Token`.
      required: [data, meta]
      properties:
        data:
          type: array
          items: {$ref: "#/components/schemas/Token"}
        meta: {$ref: "#/components/schemas/PageMeta"}
    WalletEnvelope:
      type: object
      description: One `Wallet`.
      required: [data]
      properties:
        data: {$ref: "#/components/schemas/Wallet"}
    DepositEnvelope:
      type: object
      description: One `Deposit`.
      required: [data]
      properties:
        data: {$ref: "#/components/schemas/Deposit"}
    CardProductEnvelope:
      type: object
      description: One `CardProduct`.
      required: [data]
      properties:
        data: {$ref: "#/components/schemas/CardProduct"}
    CardProductList:
      type: object
      description: Every `CardProduct`.
      required: [data]
      properties:
        data:
          type: array
          items: {$ref: "#/components/schemas/CardProduct"}
    OperatorEnvelope:
      type: object
      description: One `Operator`.
      required: [data]
      properties:
        data: {$ref: "#/components/schemas/Operator"}
    OperatorList:
      type: object
      description: A page of `Operator`.
      required: [data, meta]
      properties:
        data:
          type: array
          items: {$ref: "#/components/schemas/Operator"}
        meta: {$ref: "#/components/schemas/PageMeta"}
    AuditEntryList:
      type: object
      description: A page of `AuditEntry`.
      required: [data, meta]
      properties:
        data:
          type: array
          items: {$ref: "#/components/schemas/AuditEntry"}
        meta: {$ref: "#/components/schemas/PageMeta"}
