openapi: "3.0.3"
info:
  title: Cardstock operator API
  version: "1.0.0"
  description: |
    Runs the platform: workspaces, products, stuck orders, tickets and corrections. It is served on a listener of its own,
    which partners should not be able to reach.

    It keeps the conventions of the partner API. An idempotency key belongs to the operator who sent it, and the only
    rate limit is that of the IP address. Every write lands in the audit log, in the same commit.

    Each operation names in `x-role` the least role that may call it. From least to most, the roles are `viewer`, `support`,
    `finance` and `admin`. If the service runs with `--approval-above`, an operation that has `x-approval` may answer 202
    with an approval. It has then done nothing, and waits for a second operator.
servers:
  - url: /admin/v1
    description: The operator listener.
security:
  - {operatorToken: []}

tags:
  - name: Workspaces
    description: Partners, their tokens and their funds.
  - name: Teams
    description: The people who use a workspace's dashboard.
  - name: Orders
    description: Orders that wait for an operator.
  - name: Money in and out
    description: Invoices, payout wallets, payouts, and the chains that are watched.
  - name: Tickets
    description: The queue of what needs an operator, and the corrections made under it.
  - name: Disputes
    description: Purchases that partners dispute.
  - name: Subscriptions
    description: Monthly charges.
  - name: Reports
    description: Reconciliation, checkpoints, revenue and the treasury.
  - name: Card products
    description: The kinds of card on offer.
  - name: Approvals
    description: Writes that wait for a second operator.
  - name: Operators
    description: Who runs the platform, and what they did.

paths:
  /workspaces:
    post:
      operationId: createWorkspace
      tags: [Workspaces]
      summary: Create a workspace
      description: Creates an active workspace with no plan, and an empty wallet in its base currency.
      x-role: admin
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
        "403": {$ref: "#/components/responses/Forbidden"}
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
      x-role: viewer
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
      x-role: viewer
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
      description: |
        Refuses its tokens on every replica within a second. Orders already accepted still finish, and cards can
        still be spent unless the wallet is frozen too.
      x-role: admin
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
        "200": {$ref: "#/components/responses/WorkspaceResult.suspended"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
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
      x-role: admin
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
        "403": {$ref: "#/components/responses/Forbidden"}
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
      x-role: admin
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
        "200": {$ref: "#/components/responses/WorkspaceResult.plan"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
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
      x-role: admin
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
        "403": {$ref: "#/components/responses/Forbidden"}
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
      x-role: viewer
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
      description: |
        Refuses the token for good, on every replica within a second. What it set up goes on working, unless it is
        `compromised`. With that parameter, true or false, the answer is a 200 that shows what it set up; without it, a 204.
        A token that is already disabled can be disabled again, to see that or to undo it.
      x-role: admin
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - {$ref: "#/components/parameters/TokenUUID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
        - name: compromised
          in: query
          description: If true, the endpoints that the token set up are disabled too, and its encryption key is removed.
          schema: {type: boolean}
      responses:
        "200": {$ref: "#/components/responses/TokenSetupResult"}
        "204": {$ref: "#/components/responses/NoContent"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /workspaces/{id}/invitations:
    post:
      operationId: createInvitation
      tags: [Teams]
      summary: Invite a member
      description: |
        Returns a link to the dashboard, once. Nothing sends mail, so pass the link on yourself. It is good once, for 7 days, to
        whoever holds it, and replaces an earlier invitation to the same email. It is refused with 409 `dashboard.disabled`
        unless the service runs with `--dashboard`, `member.exists` if the email is a member's, and `member.limit_reached` once
        the workspace has 200 members and open links.
      x-role: admin
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/CreateInvitationRequest"}
            example:
              email: owner@example.com
              role: owner
      responses:
        "201": {$ref: "#/components/responses/InvitationResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}
    get:
      operationId: listInvitations
      tags: [Teams]
      summary: List open links
      description: |
        Returns the invitations and resets that have not been used and have not expired, newest first, without their links.
      x-role: viewer
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
      responses:
        "200": {$ref: "#/components/responses/InvitationListResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "404": {$ref: "#/components/responses/NotFound"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /workspaces/{id}/invitations/{uuid}:
    delete:
      operationId: withdrawInvitation
      tags: [Teams]
      summary: Withdraw a link
      description: |
        Ends an invitation or a reset that has not been used.
      x-role: admin
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - {$ref: "#/components/parameters/InvitationUUID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      responses:
        "204": {$ref: "#/components/responses/NoContent"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /workspaces/{id}/members:
    get:
      operationId: listMembers
      tags: [Teams]
      summary: List members
      description: |
        Returns the people who can use a workspace's dashboard, oldest first.
      x-role: viewer
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
      responses:
        "200": {$ref: "#/components/responses/MemberListResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "404": {$ref: "#/components/responses/NotFound"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /workspaces/{id}/members/{uuid}:
    delete:
      operationId: removeMember
      tags: [Teams]
      summary: Remove a member
      description: |
        Signs the member out at once, and ends the links that they made. Unless `keep_setup` is true, it also disables the tokens
        that they made, and the endpoints, authorization hook and encryption key that they or those tokens set up.
      x-role: admin
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - {$ref: "#/components/parameters/MemberUUID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
        - name: keep_setup
          in: query
          description: If true, their tokens and all that they set up go on working.
          schema: {type: boolean}
      responses:
        "204": {$ref: "#/components/responses/NoContent"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /workspaces/{id}/members/{uuid}/reset:
    post:
      operationId: resetMember
      tags: [Teams]
      summary: Reset a member's sign-in
      description: |
        Returns a link, once, with which a new password and authenticator are set for the member's account, in every workspace
        that it is in. It is good once, for 24 hours. Until it is used, the old ones work.
      x-role: admin
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - {$ref: "#/components/parameters/MemberUUID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: "#/components/schemas/EmptyRequest"}
            example: {}
      responses:
        "201": {$ref: "#/components/responses/ResetResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /workspaces/{id}/webhook-endpoints:
    get:
      operationId: listWebhookEndpoints
      tags: [Workspaces]
      summary: List webhook endpoints
      description: Returns where a workspace's events are sent, newest first.
      x-role: viewer
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - {$ref: "#/components/parameters/Page"}
        - {$ref: "#/components/parameters/PerPage"}
      responses:
        "200": {$ref: "#/components/responses/WebhookEndpointListResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "404": {$ref: "#/components/responses/NotFound"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /workspaces/{id}/webhook-endpoints/{uuid}/disable:
    post:
      operationId: disableWebhookEndpoint
      tags: [Workspaces]
      summary: Disable a webhook endpoint
      description: Stops its deliveries, those that wait included. The partner can enable it again.
      x-role: admin
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - {$ref: "#/components/parameters/EndpointUUID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: "#/components/schemas/EmptyRequest"}
            example: {}
      responses:
        "200": {$ref: "#/components/responses/WebhookEndpointResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /workspaces/{id}/authorization-hook:
    get:
      operationId: getAuthorizationHook
      tags: [Workspaces]
      summary: Show the authorization hook
      description: |
        Returns the endpoint that is asked about a workspace's authorizations, or 404 `authorization_hook.not_found`.
        It is disabled as any endpoint is.
      x-role: viewer
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
      responses:
        "200": {$ref: "#/components/responses/WebhookEndpointResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "404": {$ref: "#/components/responses/NotFound"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /workspaces/{id}/encryption-key:
    get:
      operationId: getEncryptionKey
      tags: [Workspaces]
      summary: Show the encryption key
      description: Returns the key that a workspace's card secrets are encrypted to, or 404 `encryption_key.not_found`.
      x-role: viewer
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
      responses:
        "200": {$ref: "#/components/responses/EncryptionKeyResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "404": {$ref: "#/components/responses/NotFound"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}
    delete:
      operationId: removeEncryptionKey
      tags: [Workspaces]
      summary: Remove the encryption key
      description: No card's secrets are returned or sent until the partner registers another key.
      x-role: admin
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      responses:
        "204": {$ref: "#/components/responses/NoContent"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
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
      x-role: viewer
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
        amount or currency is 409 `deposit.reference_conflict`, and so is that of a deposit that was reversed. A deposit
        that looks like an earlier deposit or payment is credited, and reserved under a `possible_duplicate` ticket.
      x-role: finance
      x-approval: true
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
        "202": {$ref: "#/components/responses/ApprovalNeeded"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /workspaces/{id}/supplier-accounts:
    get:
      operationId: listSupplierAccounts
      tags: [Workspaces]
      summary: List a workspace's supplier accounts
      description: Returns an entry for each configured supplier at which a workspace can have an account of its own.
      x-role: viewer
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
      responses:
        "200": {$ref: "#/components/responses/SupplierAccountListResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "404": {$ref: "#/components/responses/NotFound"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /workspaces/{id}/supplier-accounts/{supplier}:
    put:
      operationId: setSupplierAccount
      tags: [Workspaces]
      summary: Give a workspace its own supplier account
      description: |
        The workspace's cards at this supplier are then issued in that account, such as a connected account at Stripe.
        Do it before the workspace's first card there, because only `funding_id` can change afterwards.
      x-role: admin
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - {$ref: "#/components/parameters/SupplierName"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SetSupplierAccountRequest"}
            example:
              account_id: acct_1Example
      responses:
        "200": {$ref: "#/components/responses/SupplierAccountResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}
    delete:
      operationId: removeSupplierAccount
      tags: [Workspaces]
      summary: Remove a workspace's supplier account
      description: The workspace uses the platform's account again. This is refused once it has had a card in its own.
      x-role: admin
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - {$ref: "#/components/parameters/SupplierName"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      responses:
        "204": {$ref: "#/components/responses/NoContent"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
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
      description: Offers a new kind of card to every workspace, unless it is `restricted`.
      x-role: admin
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
              description: A virtual Visa card in pounds.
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
        "201": {$ref: "#/components/responses/CardProductResult.created"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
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
      x-role: viewer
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
      x-role: viewer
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
      x-role: admin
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
        "200": {$ref: "#/components/responses/CardProductResult.updated"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /card-product-terms:
    get:
      operationId: listCardProductTerms
      tags: [Card products]
      summary: List workspaces' own terms
      description: |
        Returns an item for each product that a workspace has its own fees for, or is allowed. The items are in the order
        of their workspaces' ids, and then of their products'.
      x-role: viewer
      parameters:
        - {$ref: "#/components/parameters/WorkspaceFilter"}
        - name: card_product_id
          in: query
          description: Only this product.
          schema:
            type: integer
            format: int64
            minimum: 1
        - {$ref: "#/components/parameters/Page"}
        - {$ref: "#/components/parameters/PerPage"}
      responses:
        "200": {$ref: "#/components/responses/CardProductTermsListResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /workspaces/{id}/card-products/{card_product_id}/fees:
    put:
      operationId: setOwnFees
      tags: [Card products]
      summary: Give a workspace its own fees
      description: |
        Replaces all of the workspace's own fees for the product. A fee that is left out follows the product. The fees apply
        from now on, to cards already issued too. Orders already accepted keep their fees.
      x-role: admin
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - {$ref: "#/components/parameters/WorkspaceCardProductID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SetOwnFeesRequest"}
            example:
              fees:
                card_issue_fixed: "1.00"
                topup_percent: "0.0150"
      responses:
        "200": {$ref: "#/components/responses/CardProductTermsResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}
    delete:
      operationId: removeOwnFees
      tags: [Card products]
      summary: Remove a workspace's own fees
      description: |
        The workspace pays the product's fees from now on. If it has no fees of its own, nothing changes.
      x-role: admin
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - {$ref: "#/components/parameters/WorkspaceCardProductID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      responses:
        "200": {$ref: "#/components/responses/CardProductTermsResult.removed"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /workspaces/{id}/card-products/{card_product_id}/access:
    put:
      operationId: allowCardProduct
      tags: [Card products]
      summary: Allow a workspace a product
      description: |
        The workspace sees the product and can issue it even while it is `restricted`. A workspace can be allowed before
        the product is restricted, so that it is never without it.
      x-role: admin
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - {$ref: "#/components/parameters/WorkspaceCardProductID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: "#/components/schemas/EmptyRequest"}
            example: {}
      responses:
        "200": {$ref: "#/components/responses/CardProductTermsResult.allowed"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}
    delete:
      operationId: disallowCardProduct
      tags: [Card products]
      summary: Stop allowing a workspace a product
      description: |
        While the product is `restricted`, the workspace does not see it and cannot issue it. Its cards keep working and can
        be topped up, and it keeps its own fees.
      x-role: admin
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - {$ref: "#/components/parameters/WorkspaceCardProductID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      responses:
        "200": {$ref: "#/components/responses/CardProductTermsResult.disallowed"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /workspaces/{id}/tokens/{uuid}/rotate:
    post:
      operationId: rotateToken
      tags: [Workspaces]
      summary: Rotate a token
      description: |
        Creates a token with the same settings and a new secret, and makes the old one expire after an overlap.
        A token is rotated once.
      x-role: admin
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - {$ref: "#/components/parameters/TokenUUID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: "#/components/schemas/RotateTokenRequest"}
            example:
              overlap_minutes: 60
      responses:
        "201": {$ref: "#/components/responses/TokenResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /workspaces/{id}/wallets/{currency}/freeze:
    post:
      operationId: freezeWallet
      tags: [Workspaces]
      summary: Freeze a wallet
      description: |
        Refuses new holds and declines purchases. Issues and top-ups not yet sent fail as `preempted_by_risk`.
      x-role: support
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - {$ref: "#/components/parameters/Currency"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/FreezeWalletRequest"}
            example:
              reason: Under review
      responses:
        "200": {$ref: "#/components/responses/WalletResult.frozen"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /workspaces/{id}/wallets/{currency}/unfreeze:
    post:
      operationId: unfreezeWallet
      tags: [Workspaces]
      summary: Unfreeze a wallet
      description: Lifts a freeze, whether by an operator or for an overdraft, and resolves its ticket.
      x-role: support
      x-approval: true
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - {$ref: "#/components/parameters/Currency"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: "#/components/schemas/EmptyRequest"}
            example: {}
      responses:
        "200": {$ref: "#/components/responses/WalletResult"}
        "202": {$ref: "#/components/responses/ApprovalNeeded"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /workspaces/{id}/cards:
    get:
      operationId: listWorkspaceCards
      tags: [Workspaces]
      summary: List cards
      description: Returns the cards of a workspace, newest first, as its partner sees them.
      x-role: viewer
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - name: status
          in: query
          description: Only cards in this status.
          schema: {$ref: "#/components/schemas/CardStatus"}
        - {$ref: "#/components/parameters/Page"}
        - {$ref: "#/components/parameters/PerPage"}
      responses:
        "200": {$ref: "#/components/responses/CardListResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "404": {$ref: "#/components/responses/NotFound"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /workspaces/{id}/cards/{uuid}/freeze:
    post:
      operationId: freezeWorkspaceCard
      tags: [Workspaces]
      summary: Freeze a card
      description: |
        Purchases decline at once, and the card's orders that move money and have not been sent fail. A `freeze` order
        takes it to the supplier, after any other change that is under way. Until an operator lifts it, the partner
        cannot unfreeze, withdraw from, replace or close the card. If the supplier refused that order, freeze again to
        send another.
      x-role: support
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - {$ref: "#/components/parameters/CardUUID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: "#/components/schemas/ChangeCardRequest"}
            example: {reason: Suspected fraud}
      responses:
        "202": {$ref: "#/components/responses/CardResult.frozen"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /workspaces/{id}/cards/{uuid}/unfreeze:
    post:
      operationId: unfreezeWorkspaceCard
      tags: [Workspaces]
      summary: Unfreeze a card
      description: |
        Lifts an operator's freeze. An `unfreeze` order takes that to the supplier, unless the partner had frozen the card
        too: their freeze stays, and so does a risk freeze. On a card that no operator has frozen, it orders an unfreeze
        as the partner would, which lifts the partner's own freeze.
      x-role: support
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - {$ref: "#/components/parameters/CardUUID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: "#/components/schemas/ChangeCardRequest"}
            example: {reason: The review found nothing}
      responses:
        "202": {$ref: "#/components/responses/CardResult.frozen"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /workspaces/{id}/cards/{uuid}/close:
    post:
      operationId: closeWorkspaceCard
      tags: [Workspaces]
      summary: Close a card
      description: |
        Purchases decline at once, and a `close_card` order closes the card at the supplier. When that completes, what
        is not pending returns to the wallet, and `closed_reason` is `operator`. It works under any freeze.
      x-role: finance
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - {$ref: "#/components/parameters/CardUUID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: "#/components/schemas/ChangeCardRequest"}
            example: {reason: Confirmed fraud}
      responses:
        "202": {$ref: "#/components/responses/CardResult.frozen"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /workspaces/{id}/cards/{uuid}/lift-freeze:
    post:
      operationId: liftCardFreeze
      tags: [Workspaces]
      summary: Lift a card's risk freeze
      description: |
        Forgets the card's recent declines, and resolves the freeze's ticket. A freeze that the partner or an
        operator ordered stays.
      x-role: support
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - {$ref: "#/components/parameters/CardUUID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: "#/components/schemas/EmptyRequest"}
            example: {}
      responses:
        "200": {$ref: "#/components/responses/CardResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /workspaces/{id}/cards/{uuid}/force-close:
    post:
      operationId: forceCloseCard
      tags: [Workspaces]
      summary: Close a card without the supplier
      description: |
        For a card that the supplier has lost or closed by itself. Its balance returns to the wallet, and the
        supplier is not told.
      x-role: finance
      x-approval: true
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - {$ref: "#/components/parameters/CardUUID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: "#/components/schemas/EmptyRequest"}
            example: {}
      responses:
        "200": {$ref: "#/components/responses/CardResult.closed"}
        "202": {$ref: "#/components/responses/ApprovalNeeded"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /workspaces/{id}/transactions:
    get:
      operationId: listWorkspaceTransactions
      tags: [Workspaces]
      summary: List ledger rows
      description: Returns the ledger of a workspace, newest first, as its partner sees it.
      x-role: viewer
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - name: reason
          in: query
          description: Only rows with this `reason_code`.
          schema: {$ref: "#/components/schemas/ReasonCode"}
        - name: reference_uuid
          in: query
          description: Only rows about this object.
          schema:
            type: string
            format: uuid
        - name: card_uuid
          in: query
          description: 'Only rows of this card''s account: its statement.'
          schema:
            type: string
            format: uuid
        - {$ref: "#/components/parameters/From"}
        - {$ref: "#/components/parameters/To"}
        - {$ref: "#/components/parameters/Page"}
        - {$ref: "#/components/parameters/PerLongPage"}
      responses:
        "200": {$ref: "#/components/responses/TransactionListResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "404": {$ref: "#/components/responses/NotFound"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /orders:
    get:
      operationId: listOrders
      tags: [Orders]
      summary: List orders
      description: Returns the orders of every workspace, newest first.
      x-role: viewer
      parameters:
        - {$ref: "#/components/parameters/WorkspaceFilter"}
        - name: status
          in: query
          description: Only orders in this status.
          schema: {$ref: "#/components/schemas/OrderStatus"}
        - name: type
          in: query
          description: Only orders of this type.
          schema: {$ref: "#/components/schemas/OrderType"}
        - {$ref: "#/components/parameters/Page"}
        - {$ref: "#/components/parameters/PerLongPage"}
      responses:
        "200": {$ref: "#/components/responses/OrderListResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /orders/{uuid}:
    get:
      operationId: getOrder
      tags: [Orders]
      summary: Show an order
      description: Returns one order.
      x-role: viewer
      parameters:
        - {$ref: "#/components/parameters/OrderUUID"}
      responses:
        "200": {$ref: "#/components/responses/OrderResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "404": {$ref: "#/components/responses/NotFound"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /orders/{uuid}/retry:
    post:
      operationId: retryOrder
      tags: [Orders]
      summary: Retry an order
      description: Sends an order that is `awaiting_platform` again, under the same key, with a fresh set of tries.
      x-role: support
      parameters:
        - {$ref: "#/components/parameters/OrderUUID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: "#/components/schemas/EmptyRequest"}
            example: {}
      responses:
        "202": {$ref: "#/components/responses/OrderResult.retried"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /orders/{uuid}/refund-close:
    post:
      operationId: refundCloseOrder
      tags: [Orders]
      summary: Refund and close an order
      description: |
        Fails an order that is `awaiting_platform` as `admin_refund_close`, and releases its hold. The supplier
        is then asked to void its key; if it turns out to have applied the order, a `late_success` ticket opens.
      x-role: finance
      x-approval: true
      parameters:
        - {$ref: "#/components/parameters/OrderUUID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: "#/components/schemas/EmptyRequest"}
            example: {}
      responses:
        "200": {$ref: "#/components/responses/OrderResult.failed"}
        "202": {$ref: "#/components/responses/ApprovalNeeded"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /tickets:
    get:
      operationId: listTickets
      tags: [Tickets]
      summary: List tickets
      description: Returns the tickets of every workspace, newest first.
      x-role: viewer
      parameters:
        - {$ref: "#/components/parameters/WorkspaceFilter"}
        - name: status
          in: query
          description: Only tickets in this status.
          schema: {$ref: "#/components/schemas/TicketStatus"}
        - name: kind
          in: query
          description: Only tickets of this kind.
          schema:
            type: string
            enum:
              - outcome_unknown
              - answer_overdue
              - supplier_refused
              - late_success
              - unmatched_event
              - card_frozen
              - wallet_frozen
              - card_mismatch
              - books_wrong
              - unmatched_payment
              - payout_unknown
              - payout_late_success
              - card_overdrawn
              - card_blocked
              - refund_review
              - possible_duplicate
              - manual
        - {$ref: "#/components/parameters/Page"}
        - {$ref: "#/components/parameters/PerPage"}
      responses:
        "200": {$ref: "#/components/responses/TicketListResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /tickets/{uuid}:
    get:
      operationId: getTicket
      tags: [Tickets]
      summary: Show a ticket
      description: Returns one ticket with its notes.
      x-role: viewer
      parameters:
        - {$ref: "#/components/parameters/TicketUUID"}
      responses:
        "200": {$ref: "#/components/responses/TicketResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "404": {$ref: "#/components/responses/NotFound"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /workspaces/{id}/tickets:
    post:
      operationId: openTicket
      tags: [Tickets]
      summary: Open a ticket
      description: Opens a `manual` ticket, under which corrections can be made.
      x-role: support
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/OpenTicketRequest"}
            example:
              summary: A fee was charged in error.
      responses:
        "201": {$ref: "#/components/responses/TicketResult.opened"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /tickets/{uuid}/notes:
    post:
      operationId: addTicketNote
      tags: [Tickets]
      summary: Add a note
      description: Adds a note to a ticket, which holds up to 100.
      x-role: support
      parameters:
        - {$ref: "#/components/parameters/TicketUUID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TicketNoteRequest"}
            example:
              note: The supplier confirms a lost settlement.
      responses:
        "201": {$ref: "#/components/responses/TicketResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /tickets/{uuid}/resolve:
    post:
      operationId: resolveTicket
      tags: [Tickets]
      summary: Resolve a ticket
      description: |
        Resolves a ticket, with a note of why. One about an order that still waits, or a freeze, is resolved by
        ending that instead. Whatever the ticket reserves becomes usable, so correct the books first.
      x-role: support
      x-approval: true
      parameters:
        - {$ref: "#/components/parameters/TicketUUID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TicketNoteRequest"}
            example:
              note: The supplier confirms a lost settlement.
      responses:
        "200": {$ref: "#/components/responses/TicketResult.resolved"}
        "202": {$ref: "#/components/responses/ApprovalNeeded"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /tickets/{uuid}/adjustments:
    post:
      operationId: createAdjustment
      tags: [Tickets]
      summary: Adjust a card or a wallet
      description: |
        Moves money between the pool and a card or a wallet of the ticket's workspace. The ticket must be open. What is
        removed comes off what the ticket reserves. The supplier is not told.
      x-role: finance
      x-approval: true
      parameters:
        - {$ref: "#/components/parameters/TicketUUID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/AdjustmentRequest"}
            example:
              card_uuid: 019ea4c1-7a80-7c3e-9d41-5b2f0c6e8a17
              effect: remove
              amount: "18.00"
              description: Settlement missed on 8 June
      responses:
        "201": {$ref: "#/components/responses/CorrectionResult"}
        "202": {$ref: "#/components/responses/ApprovalNeeded"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /tickets/{uuid}/reversals:
    post:
      operationId: createReversal
      tags: [Tickets]
      summary: Reverse a pair
      description: |
        Posts the mirror of a pair in the ticket's workspace, once a pair. The ticket must be open. The purchase, refund,
        payment or deposit behind the pair is updated in the same commit; if it cannot be, the refusal says what to do
        instead. A pair that touches `wallet.held` is refused, except a fee, which returns to `wallet.available`. So
        is a reversal. The wallet stands in for a closed card.
      x-role: finance
      x-approval: true
      parameters:
        - {$ref: "#/components/parameters/TicketUUID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/ReversalRequest"}
            example:
              transaction_id: 7
              description: Settlement missed on 8 June
      responses:
        "201": {$ref: "#/components/responses/CorrectionResult.reversal"}
        "202": {$ref: "#/components/responses/ApprovalNeeded"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /disputes:
    get:
      operationId: listDisputes
      tags: [Disputes]
      summary: List disputes
      description: Returns the disputes of every workspace, newest first.
      x-role: viewer
      parameters:
        - {$ref: "#/components/parameters/WorkspaceFilter"}
        - name: status
          in: query
          description: Only disputes in this status.
          schema: {$ref: "#/components/schemas/DisputeStatus"}
        - {$ref: "#/components/parameters/Page"}
        - {$ref: "#/components/parameters/PerPage"}
      responses:
        "200": {$ref: "#/components/responses/DisputeListResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /disputes/{uuid}:
    get:
      operationId: getDispute
      tags: [Disputes]
      summary: Show a dispute
      description: Returns one dispute.
      x-role: viewer
      parameters:
        - {$ref: "#/components/parameters/DisputeUUID"}
      responses:
        "200": {$ref: "#/components/responses/DisputeResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "404": {$ref: "#/components/responses/NotFound"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /disputes/{uuid}/submit:
    post:
      operationId: submitDispute
      tags: [Disputes]
      summary: Mark a dispute submitted
      description: |
        Records that you have raised the dispute with the supplier yourself, and tells the partner. Cardstock sends
        the supplier nothing.
      x-role: support
      parameters:
        - {$ref: "#/components/parameters/DisputeUUID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: "#/components/schemas/EmptyRequest"}
            example: {}
      responses:
        "200": {$ref: "#/components/responses/DisputeResult.submitted"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /disputes/{uuid}/decide:
    post:
      operationId: decideDispute
      tags: [Disputes]
      summary: Record a dispute's outcome
      description: |
        Ends the dispute and resolves its ticket. A win moves its amount from the pool to the card, but never more
        than is left after refunds and reversals. A dispute that the partner canceled can still be won.
      x-role: finance
      x-approval: true
      parameters:
        - {$ref: "#/components/parameters/DisputeUUID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/DecideDisputeRequest"}
            example:
              outcome: won
      responses:
        "200": {$ref: "#/components/responses/DisputeResult.won"}
        "202": {$ref: "#/components/responses/ApprovalNeeded"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /subscription-products:
    post:
      operationId: createSubscriptionProduct
      tags: [Subscriptions]
      summary: Create a subscription product
      description: Creates something that card products can require.
      x-role: admin
      parameters:
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/CreateSubscriptionProductRequest"}
            example:
              code: gold
              name: Gold
              amount: "20.00"
              currency: USD
      responses:
        "201": {$ref: "#/components/responses/SubscriptionProductResult.created"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}
    get:
      operationId: listSubscriptionProducts
      tags: [Subscriptions]
      summary: List subscription products
      description: Returns them all, in the order of their codes. Not paged.
      x-role: viewer
      responses:
        "200": {$ref: "#/components/responses/SubscriptionProductListResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /subscription-products/{code}:
    patch:
      operationId: updateSubscriptionProduct
      tags: [Subscriptions]
      summary: Change a subscription product
      description: Changes the fields that are sent, for subscriptions started from now on.
      x-role: admin
      parameters:
        - {$ref: "#/components/parameters/SubscriptionProductCode"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/UpdateSubscriptionProductRequest"}
            example:
              amount: "25.00"
      responses:
        "200": {$ref: "#/components/responses/SubscriptionProductResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /workspaces/{id}/subscriptions:
    post:
      operationId: subscribe
      tags: [Subscriptions]
      summary: Start a subscription
      description: Starts a subscription and charges its first month. Without the funds it starts as `past_due`.
      x-role: admin
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SubscribeRequest"}
            example:
              product_code: premium
      responses:
        "201": {$ref: "#/components/responses/SubscriptionResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "402": {$ref: "#/components/responses/InsufficientBalance"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}
    get:
      operationId: listSubscriptions
      tags: [Subscriptions]
      summary: List subscriptions
      description: Returns the subscriptions of a workspace, newest first.
      x-role: viewer
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - {$ref: "#/components/parameters/Page"}
        - {$ref: "#/components/parameters/PerPage"}
      responses:
        "200": {$ref: "#/components/responses/SubscriptionListResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "404": {$ref: "#/components/responses/NotFound"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /workspaces/{id}/subscriptions/{uuid}/cancel:
    post:
      operationId: cancelSubscription
      tags: [Subscriptions]
      summary: Cancel a subscription
      description: Ends it at once, with no refund. Cards already issued keep working.
      x-role: admin
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - {$ref: "#/components/parameters/SubscriptionUUID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: "#/components/schemas/EmptyRequest"}
            example: {}
      responses:
        "200": {$ref: "#/components/responses/SubscriptionResult.canceled"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /reconciliations:
    post:
      operationId: startReconciliation
      tags: [Reports]
      summary: Reconcile now
      description: |
        Queues a run for a worker. A clean workspace gets its `last_reconciled_at`; a difference opens a ticket
        and moves no money.
      x-role: support
      parameters:
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: "#/components/schemas/ReconcileRequest"}
            example:
              workspace_id: 1
      responses:
        "202": {$ref: "#/components/responses/ReconciliationResult.queued"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}
    get:
      operationId: listReconciliations
      tags: [Reports]
      summary: List reconciliations
      description: Returns runs, newest first.
      x-role: viewer
      parameters:
        - {$ref: "#/components/parameters/Page"}
        - {$ref: "#/components/parameters/PerPage"}
      responses:
        "200": {$ref: "#/components/responses/ReconciliationListResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /reconciliations/{uuid}:
    get:
      operationId: getReconciliation
      tags: [Reports]
      summary: Show a reconciliation
      description: Returns a run with its progress so far.
      x-role: viewer
      parameters:
        - {$ref: "#/components/parameters/ReconciliationUUID"}
      responses:
        "200": {$ref: "#/components/responses/ReconciliationResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "404": {$ref: "#/components/responses/NotFound"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /checkpoint:
    get:
      operationId: getCheckpoint
      tags: [Reports]
      summary: Take a checkpoint
      description: |
        Returns where every workspace's ledger ends. Keep it away from the database: `cardstock verify --checkpoint` then
        shows whether the rows up to there have been rewritten.
      x-role: viewer
      responses:
        "200": {$ref: "#/components/responses/CheckpointResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /treasury:
    get:
      operationId: getTreasury
      tags: [Reports]
      summary: What the platform owes and has
      description: Returns every workspace's money together, for each currency, as of one moment. Not paged.
      x-role: viewer
      responses:
        "200": {$ref: "#/components/responses/TreasuryPositionListResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /chain/networks:
    get:
      operationId: listChainNetworks
      tags: [Money in and out]
      summary: List the watched networks
      description: Returns how far each network has been read, and what is wrong with it, if anything is. Not paged.
      x-role: viewer
      responses:
        "200": {$ref: "#/components/responses/ChainNetworkListResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /chain/networks/{network}/rescan:
    post:
      operationId: rescanChainNetwork
      tags: [Money in and out]
      summary: Read a network's blocks again
      description: |
        Is safe at any time: new blocks come first, and nothing is credited twice. It replaces a rescan that is under way,
        and starts a network that was stopped.
      x-role: finance
      parameters:
        - {$ref: "#/components/parameters/ChainNetworkName"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/RescanRequest"}
            example:
              from_block: 24990000
      responses:
        "202": {$ref: "#/components/responses/ChainNetworkResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /chain/addresses:
    get:
      operationId: listChainAddresses
      tags: [Money in and out]
      summary: List deposit addresses
      description: Returns the addresses of the chain rail, newest first, with what is needed to sweep them.
      x-role: viewer
      parameters:
        - {$ref: "#/components/parameters/WorkspaceFilter"}
        - name: funded
          in: query
          description: If it is true, only those that hold something.
          schema: {type: boolean}
        - {$ref: "#/components/parameters/Page"}
        - {$ref: "#/components/parameters/PerPage"}
      responses:
        "200": {$ref: "#/components/responses/ChainAddressListResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /revenue:
    get:
      operationId: listRevenue
      tags: [Reports]
      summary: Revenue by day
      description: |
        Returns the days that had revenue, newest first. Not paged. It covers 30 days up to `to` or today unless
        `from` is given, and at most 366.
      x-role: viewer
      parameters:
        - {$ref: "#/components/parameters/WorkspaceFilter"}
        - {$ref: "#/components/parameters/From"}
        - {$ref: "#/components/parameters/To"}
      responses:
        "200": {$ref: "#/components/responses/DailyRevenueListResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /invoices:
    get:
      operationId: listInvoices
      tags: [Money in and out]
      summary: List invoices
      description: Returns the invoices of every workspace, newest first.
      x-role: viewer
      parameters:
        - {$ref: "#/components/parameters/WorkspaceFilter"}
        - name: status
          in: query
          description: Only invoices in this status.
          schema: {$ref: "#/components/schemas/InvoiceStatus"}
        - {$ref: "#/components/parameters/From"}
        - {$ref: "#/components/parameters/To"}
        - {$ref: "#/components/parameters/Page"}
        - {$ref: "#/components/parameters/PerPage"}
      responses:
        "200": {$ref: "#/components/responses/InvoiceListResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /invoices/{uuid}:
    get:
      operationId: getInvoice
      tags: [Money in and out]
      summary: Show an invoice
      description: Returns one invoice.
      x-role: viewer
      parameters:
        - {$ref: "#/components/parameters/InvoiceUUID"}
      responses:
        "200": {$ref: "#/components/responses/InvoiceResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "404": {$ref: "#/components/responses/NotFound"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /invoices/{uuid}/payments:
    post:
      operationId: confirmPayment
      tags: [Money in and out]
      summary: Confirm a payment
      description: |
        Credits a payment, less the deposit fee. Repeating it changes nothing. The same transaction and index
        with another amount, or for another invoice of any workspace, is 409 `payment.conflict`. For an invoice of the
        chain rail, the payment must be on the chain, and final.
      x-role: finance
      x-approval: true
      parameters:
        - {$ref: "#/components/parameters/InvoiceUUID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/ConfirmPaymentRequest"}
            example:
              amount: "100.00"
              tx_hash: 7c2d9f4e1a6b8c3d5e0f7a9b2c4d6e8f1a3b5c7d9e0f2a4b6c8d0e1f3a5b7c9d
              index: 0
      responses:
        "200": {$ref: "#/components/responses/InvoiceResult.paid"}
        "202": {$ref: "#/components/responses/ApprovalNeeded"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "502": {$ref: "#/components/responses/UpstreamUnavailable"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /workspaces/{id}/payout-wallets:
    post:
      operationId: createPayoutWallet
      tags: [Money in and out]
      summary: Save a payout wallet
      description: Saves an address that the workspace may pay out to.
      x-role: admin
      x-approval: true
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/CreatePayoutWalletRequest"}
            example:
              asset: USDT
              network: tron
              address: TKsSV4cpJmcZgPaSfJ4AZVS5t4Z7LA15va
              label: Treasury
      responses:
        "201": {$ref: "#/components/responses/PayoutWalletResult"}
        "202": {$ref: "#/components/responses/ApprovalNeeded"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}
    get:
      operationId: listPayoutWallets
      tags: [Money in and out]
      summary: List payout wallets
      description: Returns the saved addresses of a workspace, newest first.
      x-role: viewer
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - {$ref: "#/components/parameters/Page"}
        - {$ref: "#/components/parameters/PerPage"}
      responses:
        "200": {$ref: "#/components/responses/PayoutWalletListResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "404": {$ref: "#/components/responses/NotFound"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /workspaces/{id}/payout-wallets/{uuid}:
    delete:
      operationId: removePayoutWallet
      tags: [Money in and out]
      summary: Remove a payout wallet
      description: Stops new payouts to an address, the approval of pending ones, and the sending of those that the rail has not yet sent.
      x-role: admin
      parameters:
        - {$ref: "#/components/parameters/WorkspaceID"}
        - {$ref: "#/components/parameters/PayoutWalletUUID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      responses:
        "204": {$ref: "#/components/responses/NoContent"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /payouts:
    get:
      operationId: listPayouts
      tags: [Money in and out]
      summary: List payouts
      description: Returns the payouts of every workspace, newest first.
      x-role: viewer
      parameters:
        - {$ref: "#/components/parameters/WorkspaceFilter"}
        - name: status
          in: query
          description: Only payouts in this status.
          schema: {$ref: "#/components/schemas/PayoutStatus"}
        - {$ref: "#/components/parameters/From"}
        - {$ref: "#/components/parameters/To"}
        - {$ref: "#/components/parameters/Page"}
        - {$ref: "#/components/parameters/PerPage"}
      responses:
        "200": {$ref: "#/components/responses/PayoutListResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /payouts/{uuid}:
    get:
      operationId: getPayout
      tags: [Money in and out]
      summary: Show a payout
      description: Returns one payout.
      x-role: viewer
      parameters:
        - {$ref: "#/components/parameters/PayoutUUID"}
      responses:
        "200": {$ref: "#/components/responses/PayoutResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "404": {$ref: "#/components/responses/NotFound"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /payouts/{uuid}/approve:
    post:
      operationId: approvePayout
      tags: [Money in and out]
      summary: Approve a payout
      description: |
        Makes a `pending` payout `processing`. The rail then sends it or, on the manual rail, an operator does.
        It is refused if the payout wallet was removed, the workspace is suspended, or any of its wallets is frozen or has
        a `usable` below zero. The same is checked before every attempt to send it.
      x-role: finance
      x-approval: true
      parameters:
        - {$ref: "#/components/parameters/PayoutUUID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: "#/components/schemas/EmptyRequest"}
            example: {}
      responses:
        "200": {$ref: "#/components/responses/PayoutResult.processing"}
        "202": {$ref: "#/components/responses/ApprovalNeeded"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /payouts/{uuid}/reject:
    post:
      operationId: rejectPayout
      tags: [Money in and out]
      summary: Reject a payout
      description: |
        Releases the funds of a payout that is `pending`, or that waits for an operator: on the manual rail, or
        with an unknown outcome. One that the rail is working on stays `processing` and shows `stopping`: it becomes
        `rejected` only once the rail confirms that it was not sent.
      x-role: finance
      x-approval: true
      parameters:
        - {$ref: "#/components/parameters/PayoutUUID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: "#/components/schemas/RejectPayoutRequest"}
            example:
              reason: Under review
      responses:
        "200": {$ref: "#/components/responses/PayoutResult.rejected"}
        "202": {$ref: "#/components/responses/ApprovalNeeded"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /payouts/{uuid}/complete:
    post:
      operationId: completePayout
      tags: [Money in and out]
      summary: Mark a payout paid
      description: |
        Completes an approved payout that waits for an operator. On the chain rail, the transaction must be final and
        have a transfer of the payout's amount to its address, from a listed sender, after the approval, that has paid no
        other payout.
      x-role: finance
      parameters:
        - {$ref: "#/components/parameters/PayoutUUID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/CompletePayoutRequest"}
            example:
              tx_hash: 7c2d9f4e1a6b8c3d5e0f7a9b2c4d6e8f1a3b5c7d9e0f2a4b6c8d0e1f3a5b7c9d
      responses:
        "200": {$ref: "#/components/responses/PayoutResult.completed"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "502": {$ref: "#/components/responses/UpstreamUnavailable"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /payouts/{uuid}/retry:
    post:
      operationId: retryPayout
      tags: [Money in and out]
      summary: Retry a payout
      description: |
        Sends a payout with an unknown outcome again, under the same key. If the wallet is frozen, the key is
        only voided.
      x-role: finance
      parameters:
        - {$ref: "#/components/parameters/PayoutUUID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: "#/components/schemas/EmptyRequest"}
            example: {}
      responses:
        "200": {$ref: "#/components/responses/PayoutResult.processing"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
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
      x-role: admin
      x-approval: true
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
        "202": {$ref: "#/components/responses/ApprovalNeeded"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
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
      x-role: viewer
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

  /me:
    get:
      operationId: getOwnOperator
      tags: [Operators]
      summary: Show yourself
      description: Returns the operator whose token this is.
      x-role: viewer
      responses:
        "200": {$ref: "#/components/responses/OperatorDetailsResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /me/rotate-token:
    post:
      operationId: rotateOwnToken
      tags: [Operators]
      summary: Rotate your token
      description: |
        Ends your token and your sessions at once, and returns a new token, which expires when the old one would have.
        Nobody can rotate another operator's.
      x-role: viewer
      parameters:
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: "#/components/schemas/EmptyRequest"}
            example: {}
      responses:
        "200": {$ref: "#/components/responses/OperatorResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /approvals:
    get:
      operationId: listApprovals
      tags: [Approvals]
      summary: List approvals
      description: Returns them newest first.
      x-role: viewer
      parameters:
        - name: status
          in: query
          description: Only approvals in this status.
          schema: {$ref: "#/components/schemas/ApprovalStatus"}
        - {$ref: "#/components/parameters/Page"}
        - {$ref: "#/components/parameters/PerPage"}
      responses:
        "200": {$ref: "#/components/responses/ApprovalListResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /approvals/{uuid}:
    get:
      operationId: getApproval
      tags: [Approvals]
      summary: Show an approval
      description: Returns what was asked, and what it would have posted then.
      x-role: viewer
      parameters:
        - {$ref: "#/components/parameters/ApprovalUUID"}
      responses:
        "200": {$ref: "#/components/responses/ApprovalResult"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "404": {$ref: "#/components/responses/NotFound"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /approvals/{uuid}/approve:
    post:
      operationId: approveApproval
      tags: [Approvals]
      summary: Approve a write
      description: |
        Runs it once, exactly as it was asked, with every check made again. You must have its `role`, and not have asked
        for it. If it is refused now, you get that refusal, and it stays pending.
      x-role: support
      parameters:
        - {$ref: "#/components/parameters/ApprovalUUID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: "#/components/schemas/EmptyRequest"}
            example: {}
      responses:
        "200": {$ref: "#/components/responses/ApprovalResult.approved"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "502": {$ref: "#/components/responses/UpstreamUnavailable"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /approvals/{uuid}/reject:
    post:
      operationId: rejectApproval
      tags: [Approvals]
      summary: Reject a write
      description: Ends it without running it. You must have its `role`, or have asked for it.
      x-role: support
      parameters:
        - {$ref: "#/components/parameters/ApprovalUUID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: "#/components/schemas/RejectApprovalRequest"}
            example: {note: The wire has not arrived.}
      responses:
        "200": {$ref: "#/components/responses/ApprovalResult.rejected"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /operators/{uuid}:
    patch:
      operationId: updateOperator
      tags: [Operators]
      summary: Change an operator
      description: Changes their role, their email or their token's expiry. The last admin keeps that role.
      x-role: admin
      x-approval: true
      parameters:
        - {$ref: "#/components/parameters/OperatorUUID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/UpdateOperatorRequest"}
            example: {role: support}
      responses:
        "200": {$ref: "#/components/responses/OperatorDetailsResult"}
        "202": {$ref: "#/components/responses/ApprovalNeeded"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/PayloadTooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "422": {$ref: "#/components/responses/Unprocessable"}
        "429": {$ref: "#/components/responses/RateLimited"}
        "500": {$ref: "#/components/responses/InternalError"}
        "503": {$ref: "#/components/responses/Unavailable"}
    delete:
      operationId: disableOperator
      tags: [Operators]
      summary: Disable an operator
      description: Refuses their token and their sign-ins for good. The last admin cannot be disabled.
      x-role: admin
      parameters:
        - {$ref: "#/components/parameters/OperatorUUID"}
        - {$ref: "#/components/parameters/IdempotencyKey"}
        - {$ref: "#/components/parameters/IdempotencyKeyAlias"}
      responses:
        "204": {$ref: "#/components/responses/NoContent"}
        "400": {$ref: "#/components/responses/Malformed"}
        "401": {$ref: "#/components/responses/Unauthenticated"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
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
      x-role: viewer
      parameters:
        - name: workspace_id
          in: query
          description: Only entries about this workspace. Its slug works in place of its id.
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
    PerLongPage:
      name: per_page
      in: query
      description: Rows on a page.
      schema:
        type: integer
        minimum: 1
        maximum: 100
        default: 50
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
      description: The workspace. Its slug works in place of its id.
      x-not-found: workspace.not_found
      schema:
        type: integer
        format: int64
        minimum: 1
        example: 1
    EndpointUUID:
      name: uuid
      in: path
      required: true
      description: The webhook endpoint.
      x-not-found: webhook_endpoint.not_found
      schema:
        type: string
        format: uuid
        example: 019ea4c1-7a80-7c43-8a15-3c7e9b2d4f60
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
    MemberUUID:
      name: uuid
      in: path
      required: true
      description: The member.
      x-not-found: member.not_found
      schema:
        type: string
        format: uuid
        example: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e92
    InvitationUUID:
      name: uuid
      in: path
      required: true
      description: The invitation or reset.
      x-not-found: invitation.not_found
      schema:
        type: string
        format: uuid
        example: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e92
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
    WorkspaceCardProductID:
      name: card_product_id
      in: path
      required: true
      description: The product.
      x-not-found: card_product.not_found
      schema:
        type: integer
        format: int64
        minimum: 1
        example: 1
    SupplierName:
      name: supplier
      in: path
      required: true
      description: The supplier, as `--supplier` would name it.
      schema:
        type: string
        maxLength: 63
        example: stripe
    ChainNetworkName:
      name: network
      in: path
      required: true
      description: The network.
      x-not-found: chain_network.not_found
      schema:
        type: string
        maxLength: 30
        example: ethereum
    ApprovalUUID:
      name: uuid
      in: path
      required: true
      description: The approval.
      x-not-found: approval.not_found
      schema:
        type: string
        format: uuid
        example: 019ea4c1-7a80-7c48-a1d4-3e7b9c2f5a60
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
    WorkspaceFilter:
      name: workspace_id
      in: query
      description: Only those of this workspace. Its slug works in place of its id.
      schema:
        type: integer
        format: int64
        minimum: 1
    Currency:
      name: currency
      in: path
      required: true
      description: The wallet's currency.
      x-not-found: wallet.not_found
      schema:
        type: string
        format: currency
        pattern: "^[A-Za-z]{3}$"
        example: USD
    CardUUID:
      name: uuid
      in: path
      required: true
      description: The card.
      x-not-found: card.not_found
      schema:
        type: string
        format: uuid
        example: 019ea4c1-7a80-7c3e-9d41-5b2f0c6e8a17
    OrderUUID:
      name: uuid
      in: path
      required: true
      description: The order.
      x-not-found: order.not_found
      schema:
        type: string
        format: uuid
        example: 019ea4c1-7a80-7c3f-8b6a-1e9d4f7c2b50
    TicketUUID:
      name: uuid
      in: path
      required: true
      description: The ticket.
      x-not-found: ticket.not_found
      schema:
        type: string
        format: uuid
        example: 019ea4c1-7a80-7c42-9f03-7d2e5a1b4c86
    SubscriptionProductCode:
      name: code
      in: path
      required: true
      description: The subscription product.
      x-not-found: subscription_product.not_found
      schema:
        type: string
        maxLength: 63
        pattern: "^[a-z0-9]+([_-][a-z0-9]+)*$"
        example: premium
    SubscriptionUUID:
      name: uuid
      in: path
      required: true
      description: The subscription.
      x-not-found: subscription.not_found
      schema:
        type: string
        format: uuid
        example: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
    ReconciliationUUID:
      name: uuid
      in: path
      required: true
      description: The run.
      x-not-found: reconciliation.not_found
      schema:
        type: string
        format: uuid
        example: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
    InvoiceUUID:
      name: uuid
      in: path
      required: true
      description: The invoice.
      x-not-found: invoice.not_found
      schema:
        type: string
        format: uuid
        example: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
    PayoutUUID:
      name: uuid
      in: path
      required: true
      description: The payout.
      x-not-found: payout.not_found
      schema:
        type: string
        format: uuid
        example: 019ea4c1-7a80-7c3f-8b6a-1e9d4f7c2b50
    PayoutWalletUUID:
      name: uuid
      in: path
      required: true
      description: The payout wallet.
      x-not-found: payout_wallet.not_found
      schema:
        type: string
        format: uuid
        example: 019ea4c1-7a80-7c40-a3c8-6f1b8e2d9c74
    DisputeUUID:
      name: uuid
      in: path
      required: true
      description: The dispute.
      x-not-found: dispute.not_found
      schema:
        type: string
        format: uuid
        example: 019ea4c1-7a80-7c47-8e15-2c9a6d3f0b84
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
    InsufficientBalance:
      description: '`wallet.insufficient_balance`: the wallet''s `usable` does not cover the amount and its fee.'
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
            code: wallet.insufficient_balance
            message: The available balance does not cover the amount and its fee.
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
        The state forbids it: `workspace.slug_taken`, `card_product.code_taken`, `operator.name_taken`,
        `operator.email_taken`, `operator.last_admin`, `approval.not_pending`, `approval.outdated`,
        `deposit.reference_conflict`, `token.not_active`, `order.not_awaiting_platform`, `ticket.resolved`,
        `ticket.cause_remains`, `ticket.too_many_notes`, `transaction.not_reversible`, `transaction.already_reversed`,
        `card.not_frozen`, `card.not_active`, `card.closed`, `card.already_frozen`, `card.frozen_by_risk`,
        `card.order_in_progress`, `wallet.frozen`, `wallet.not_frozen`, `dispute.ended`, `supplier_account.in_use`, `payment.conflict`,
        `payout.not_pending`, `payout.not_approvable`, `payout.not_awaiting_operator`, `payout.debt_outstanding`,
        `subscription_product.code_taken`, `subscription.exists` or `subscription.canceled`.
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
    UpstreamUnavailable:
      description: |
        `api.upstream_unavailable`: an upstream service did not answer. Safe to retry with the same idempotency
        key.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Error"}
          example:
            code: api.upstream_unavailable
            message: An upstream service did not answer.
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
    WorkspaceResult.suspended:
      description: The suspended workspace.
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
              status: suspended
              plan: null
              created_at: "2026-06-08T01:00:00+00:00"
    WorkspaceResult.plan:
      description: The workspace, with its new plan.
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
              plan: pro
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
    TokenSetupResult:
      description: What the token set up.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/TokenSetupEnvelope"}
          example:
            data:
              key_fingerprint: 3b7e0c5d9a1f4e6b8c2d7a9f0e1b3c5d6e8f9a0b1c2d3e4f5a6b7c8d9e0f1a2b
              key_removed: false
              endpoints:
                - uuid: 019ea4c1-7a80-7c43-8a15-3c7e9b2d4f60
                  origin: https://example.com
                  events: ["*"]
                  description: null
                  enabled: true
                  token_uuids: [019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91]
                  created_at: "2026-06-08T01:00:00+00:00"
    WebhookEndpointResult:
      description: The endpoint.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/WebhookEndpointEnvelope"}
          example:
            data:
              uuid: 019ea4c1-7a80-7c43-8a15-3c7e9b2d4f60
              origin: https://example.com
              events: ["*"]
              description: null
              enabled: false
              token_uuids: [019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91]
              created_at: "2026-06-08T01:00:00+00:00"
    WebhookEndpointListResult:
      description: A page of endpoints.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/WebhookEndpointList"}
          example:
            data:
              - uuid: 019ea4c1-7a80-7c43-8a15-3c7e9b2d4f60
                origin: https://example.com
                events: ["*"]
                description: null
                enabled: true
                token_uuids: [019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91]
                created_at: "2026-06-08T01:00:00+00:00"
            meta:
              current_page: 1
              last_page: 1
              per_page: 25
              total: 1
    EncryptionKeyResult:
      description: The key.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/EncryptionKeyEnvelope"}
          example:
            data:
              key_fingerprint: 3b7e0c5d9a1f4e6b8c2d7a9f0e1b3c5d6e8f9a0b1c2d3e4f5a6b7c8d9e0f1a2b
              token_uuid: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
              created_at: "2026-06-08T01:00:00+00:00"
    CheckpointResult:
      description: The end of each ledger.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Checkpoint"}
          example:
            data:
              - workspace_id: 1
                last_row_id: 16
                last_row_hash: 3b7e0c5d9a1f4e6b8c2d7a9f0e1b3c5d6e8f9a0b1c2d3e4f5a6b7c8d9e0f1a2b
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
              expires_at: "2099-01-01T00:00:00+00:00"
              disabled_at: null
              created_at: "2026-06-08T01:00:00+00:00"
              token: cs_sk_example
    InvitationResult:
      description: The invitation, with its link.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/InvitationEnvelope"}
          example:
            data:
              uuid: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e92
              workspace_id: 1
              email: owner@example.com
              role: owner
              member_uuid: null
              link: https://cards.example.com/dashboard/join/cs_link_4f2a
              expires_at: "2026-06-15T10:00:00+00:00"
              created_at: "2026-06-08T10:00:00+00:00"
    ResetResult:
      description: The reset, with its link.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/InvitationEnvelope"}
          example:
            data:
              uuid: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e92
              workspace_id: 1
              email: owner@example.com
              role: owner
              member_uuid: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e93
              link: https://cards.example.com/dashboard/join/cs_link_4f2a
              expires_at: "2026-06-09T10:00:00+00:00"
              created_at: "2026-06-08T10:00:00+00:00"
    InvitationListResult:
      description: The open links.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/InvitationList"}
          example:
            data:
              - uuid: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e92
                workspace_id: 1
                email: owner@example.com
                role: owner
                member_uuid: null
                link: null
                expires_at: "2026-06-15T10:00:00+00:00"
                created_at: "2026-06-08T10:00:00+00:00"
    MemberListResult:
      description: The members.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/MemberList"}
          example:
            data:
              - uuid: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e92
                workspace_id: 1
                name: Account owner
                email: owner@example.com
                role: owner
                created_at: "2026-06-08T10:00:00+00:00"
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
                  reserved: "0.00"
                  usable: "774.00"
                  frozen_at: null
                  frozen_reason: null
                  last_reconciled_at: null
    WalletResult.frozen:
      description: The workspace's wallets, with this one frozen.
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
                  reserved: "0.00"
                  usable: "774.00"
                  frozen_at: "2026-06-08T01:00:00+00:00"
                  frozen_reason: Under review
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
                replacement_fee: "0.00"
                foreign_percent: "0.0000"
              min_initial_topup_amount: "10.00"
              min_topup_amount: "5.00"
              required_subscription_product_code: null
              required_holder_fields: []
              restricted: false
              enabled: true
    CardProductResult.created:
      description: The new product.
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
              id: 3
              code: visa_gbp
              display_name: Visa GBP
              description: A virtual Visa card in pounds.
              currency: GBP
              bin: "411111"
              issuer_country: GB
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
                replacement_fee: "0.00"
                foreign_percent: "0.0000"
              min_initial_topup_amount: "10.00"
              min_topup_amount: "5.00"
              required_subscription_product_code: null
              required_holder_fields: []
              restricted: false
              enabled: true
    CardProductResult.updated:
      description: The changed product.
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
                topup_percent: "0.0250"
                decline_penalty: "0.50"
                replacement_fee: "0.00"
                foreign_percent: "0.0000"
              min_initial_topup_amount: "10.00"
              min_topup_amount: "5.00"
              required_subscription_product_code: null
              required_holder_fields: []
              restricted: false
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
                  replacement_fee: "0.00"
                  foreign_percent: "0.0000"
                min_initial_topup_amount: "10.00"
                min_topup_amount: "5.00"
                required_subscription_product_code: null
                required_holder_fields: []
                restricted: false
                enabled: true
    TreasuryPositionListResult:
      description: The position in each currency.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/TreasuryPositionList"}
          example:
            data:
              - currency: USD
                owed_to_partners: "980.00"
                in_wallets: "860.00"
                on_cards: "120.00"
                held: "0.00"
                pending: "20.00"
                reserved: "0.00"
                owed_by_partners: "0.00"
                revenue: "20.00"
                funds: "1000.00"
                on_chain: "1000.00"
    ChainNetworkListResult:
      description: The networks.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/ChainNetworkList"}
          example:
            data:
              - network: ethereum
                block: 25000000
                block_time: "2026-06-08T01:00:00+00:00"
                final_block: 25000000
                problem: null
                stopped: false
                rescan_block: null
                audited_at: "2026-06-08T00:00:00+00:00"
    ChainNetworkResult:
      description: The network, with its rescan.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/ChainNetworkEnvelope"}
          example:
            data:
              network: ethereum
              block: 25000000
              block_time: "2026-06-08T01:00:00+00:00"
              final_block: 25000000
              problem: null
              stopped: false
              rescan_block: 24990000
              audited_at: "2026-06-08T00:00:00+00:00"
    ChainAddressListResult:
      description: A page of addresses.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/ChainAddressList"}
          example:
            data:
              - address: "0x9858EfFD232B4033E47d90003D41EC34EcaEda94"
                path: m/44'/60'/0'/0/0
                workspace_id: 1
                balances: {ethereum: "100.000000"}
            meta: {current_page: 1, per_page: 20, total: 1, last_page: 1}
    Forbidden:
      description: '`api.insufficient_role` or `approval.own_request`: the operator may not do this.'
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
            code: api.insufficient_role
            message: This needs the role finance, and yours is support.
            data: null
            request_id: req_5KX2M7QH4TZB6WNC3RDY7VJF2A
    OperatorDetailsResult:
      description: The operator.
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
              role: support
              email: on-call@example.com
              token_expires_at: null
              disabled_at: null
              created_at: "2026-06-08T01:00:00+00:00"
              token: null
    ApprovalNeeded:
      description: Nothing was done, and the write waits for a second operator. Only a service with `--approval-above` answers this.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/ApprovalEnvelope"}
          example:
            data:
              uuid: 019ea4c1-7a80-7c48-a1d4-3e7b9c2f5a60
              status: pending
              action: deposit.create
              workspace_id: 1
              details: {amount: "50000.00", currency: USD, reference: Wire 1042}
              reason: Its amount is more than one operator may move alone.
              amounts: [50000.00 USD]
              postings:
                - {reason_code: usdt_deposit, from: platform.pool, to: wallet.available, amount: "50000.00", currency: USD}
              role: finance
              method: POST
              path: /workspaces/1/deposits
              body: '{"amount":"50000.00","currency":"USD","reference":"Wire 1042"}'
              requested_by: on-call
              requested_by_uuid: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
              decided_by: null
              note: null
              created_at: "2026-06-08T01:00:00+00:00"
              expires_at: "2026-06-11T01:00:00+00:00"
              decided_at: null
    ApprovalResult:
      description: The approval.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/ApprovalEnvelope"}
          example:
            data:
              uuid: 019ea4c1-7a80-7c48-a1d4-3e7b9c2f5a60
              status: pending
              action: deposit.create
              workspace_id: 1
              details: {amount: "50000.00", currency: USD, reference: Wire 1042}
              reason: Its amount is more than one operator may move alone.
              amounts: [50000.00 USD]
              postings:
                - {reason_code: usdt_deposit, from: platform.pool, to: wallet.available, amount: "50000.00", currency: USD}
              role: finance
              method: POST
              path: /workspaces/1/deposits
              body: '{"amount":"50000.00","currency":"USD","reference":"Wire 1042"}'
              requested_by: on-call
              requested_by_uuid: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
              decided_by: null
              note: null
              created_at: "2026-06-08T01:00:00+00:00"
              expires_at: "2026-06-11T01:00:00+00:00"
              decided_at: null
    ApprovalResult.approved:
      description: The approval, whose write has run.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/ApprovalEnvelope"}
          example:
            data:
              uuid: 019ea4c1-7a80-7c48-a1d4-3e7b9c2f5a60
              status: approved
              action: deposit.create
              workspace_id: 1
              details: {amount: "50000.00", currency: USD, reference: Wire 1042}
              reason: Its amount is more than one operator may move alone.
              amounts: [50000.00 USD]
              postings:
                - {reason_code: usdt_deposit, from: platform.pool, to: wallet.available, amount: "50000.00", currency: USD}
              role: finance
              method: POST
              path: /workspaces/1/deposits
              body: '{"amount":"50000.00","currency":"USD","reference":"Wire 1042"}'
              requested_by: on-call
              requested_by_uuid: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
              decided_by: treasurer
              note: null
              created_at: "2026-06-08T01:00:00+00:00"
              expires_at: "2026-06-11T01:00:00+00:00"
              decided_at: "2026-06-08T01:00:00+00:00"
    ApprovalResult.rejected:
      description: The approval, which is rejected.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/ApprovalEnvelope"}
          example:
            data:
              uuid: 019ea4c1-7a80-7c48-a1d4-3e7b9c2f5a60
              status: rejected
              action: deposit.create
              workspace_id: 1
              details: {amount: "50000.00", currency: USD, reference: Wire 1042}
              reason: Its amount is more than one operator may move alone.
              amounts: [50000.00 USD]
              postings:
                - {reason_code: usdt_deposit, from: platform.pool, to: wallet.available, amount: "50000.00", currency: USD}
              role: finance
              method: POST
              path: /workspaces/1/deposits
              body: '{"amount":"50000.00","currency":"USD","reference":"Wire 1042"}'
              requested_by: on-call
              requested_by_uuid: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
              decided_by: treasurer
              note: The wire has not arrived.
              created_at: "2026-06-08T01:00:00+00:00"
              expires_at: "2026-06-11T01:00:00+00:00"
              decided_at: "2026-06-08T01:00:00+00:00"
    ApprovalListResult:
      description: A page of approvals.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/ApprovalList"}
          example:
            data:
              - uuid: 019ea4c1-7a80-7c48-a1d4-3e7b9c2f5a60
                status: pending
                action: deposit.create
                workspace_id: 1
                details: {amount: "50000.00", currency: USD, reference: Wire 1042}
                reason: Its amount is more than one operator may move alone.
                amounts: [50000.00 USD]
                postings:
                  - {reason_code: usdt_deposit, from: platform.pool, to: wallet.available, amount: "50000.00", currency: USD}
                role: finance
                method: POST
                path: /workspaces/1/deposits
                body: '{"amount":"50000.00","currency":"USD","reference":"Wire 1042"}'
                requested_by: on-call
                requested_by_uuid: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
                decided_by: null
                note: null
                created_at: "2026-06-08T01:00:00+00:00"
                expires_at: "2026-06-11T01:00:00+00:00"
                decided_at: null
            meta: {current_page: 1, last_page: 1, per_page: 25, total: 1}
    SupplierAccountResult:
      description: The workspace's account.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/SupplierAccountEnvelope"}
          example:
            data: {workspace_id: 1, supplier: stripe, account_id: acct_1Example, funding_id: null}
    SupplierAccountListResult:
      description: The workspace's accounts.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/SupplierAccountList"}
          example:
            data:
              - {workspace_id: 1, supplier: stripe, account_id: acct_1Example, funding_id: null}
    CardProductTermsResult:
      description: The workspace's terms.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/CardProductTermsEnvelope"}
          example:
            data:
              workspace_id: 1
              card_product_id: 1
              card_product_code: visa_usd
              currency: USD
              allowed: false
              offered: true
              own_fees:
                card_issue_fixed: "1.00"
                topup_fixed: null
                topup_percent: "0.0150"
                decline_penalty: null
                replacement_fee: null
                foreign_percent: null
              fees:
                card_issue_fixed: "1.00"
                topup_fixed: "3.00"
                topup_percent: "0.0150"
                decline_penalty: "0.50"
                replacement_fee: "0.00"
                foreign_percent: "0.0000"
    CardProductTermsResult.removed:
      description: The workspace's terms, with the product's fees.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/CardProductTermsEnvelope"}
          example:
            data:
              workspace_id: 1
              card_product_id: 1
              card_product_code: visa_usd
              currency: USD
              allowed: false
              offered: true
              own_fees:
                card_issue_fixed: null
                topup_fixed: null
                topup_percent: null
                decline_penalty: null
                replacement_fee: null
                foreign_percent: null
              fees:
                card_issue_fixed: "2.00"
                topup_fixed: "3.00"
                topup_percent: "0.0300"
                decline_penalty: "0.50"
                replacement_fee: "0.00"
                foreign_percent: "0.0000"
    CardProductTermsResult.allowed:
      description: The terms of the workspace, which is allowed.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/CardProductTermsEnvelope"}
          example:
            data:
              workspace_id: 1
              card_product_id: 1
              card_product_code: visa_usd
              currency: USD
              allowed: true
              offered: true
              own_fees:
                card_issue_fixed: null
                topup_fixed: null
                topup_percent: null
                decline_penalty: null
                replacement_fee: null
                foreign_percent: null
              fees:
                card_issue_fixed: "2.00"
                topup_fixed: "3.00"
                topup_percent: "0.0300"
                decline_penalty: "0.50"
                replacement_fee: "0.00"
                foreign_percent: "0.0000"
    CardProductTermsResult.disallowed:
      description: The terms of the workspace, which is not allowed.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/CardProductTermsEnvelope"}
          example:
            data:
              workspace_id: 1
              card_product_id: 1
              card_product_code: visa_usd
              currency: USD
              allowed: false
              offered: false
              own_fees:
                card_issue_fixed: null
                topup_fixed: null
                topup_percent: null
                decline_penalty: null
                replacement_fee: null
                foreign_percent: null
              fees:
                card_issue_fixed: "2.00"
                topup_fixed: "3.00"
                topup_percent: "0.0300"
                decline_penalty: "0.50"
                replacement_fee: "0.00"
                foreign_percent: "0.0000"
    CardProductTermsListResult:
      description: A page of terms.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/CardProductTermsList"}
          example:
            data:
              - workspace_id: 1
                card_product_id: 1
                card_product_code: visa_usd
                currency: USD
                allowed: false
                offered: true
                own_fees:
                  card_issue_fixed: "1.00"
                  topup_fixed: null
                  topup_percent: "0.0150"
                  decline_penalty: null
                  replacement_fee: null
                  foreign_percent: null
                fees:
                  card_issue_fixed: "1.00"
                  topup_fixed: "3.00"
                  topup_percent: "0.0150"
                  decline_penalty: "0.50"
                  replacement_fee: "0.00"
                  foreign_percent: "0.0000"
            meta:
              current_page: 1
              last_page: 1
              per_page: 25
              total: 1
    CardListResult:
      description: A page of cards.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/CardList"}
          example:
            data:
              - uuid: 019ea4c1-7a80-7c3e-9d41-5b2f0c6e8a17
                card_product_id: 1
                status: active
                currency: USD
                balance: "118.00"
                pending_amount: "0.00"
                available: "118.00"
                under_review: "0.00"
                blocked: false
                bin: "411111"
                last4: "4821"
                expiry_month: 6
                expiry_year: 2029
                cardholder_uuid: null
                cardholder_first_name: null
                cardholder_last_name: null
                billing_address:
                  line1: 1 Market Street
                  line2: null
                  city: San Francisco
                  state: CA
                  postal_code: "94105"
                  country: US
                label: Advertising
                metadata:
                  cost_center: marketing
                controls:
                  per_transaction_limit: null
                  daily_limit: null
                  monthly_limit: null
                  allowed_mccs: []
                  blocked_mccs: []
                  allowed_countries: []
                  total_limit: null
                  max_purchases: null
                  lock_to_first_merchant: false
                  valid_until: null
                external_id: null
                auto_topup: null
                replaces_uuid: null
                replaced_by_uuid: null
                closed_reason: null
                created_at: "2026-06-08T01:00:00+00:00"
                closed_at: null
            meta:
              current_page: 1
              last_page: 1
              per_page: 25
              total: 1
    CardResult:
      description: The card.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/CardEnvelope"}
          example:
            data:
              uuid: 019ea4c1-7a80-7c3e-9d41-5b2f0c6e8a17
              card_product_id: 1
              status: active
              currency: USD
              balance: "118.00"
              pending_amount: "0.00"
              available: "118.00"
              under_review: "0.00"
              blocked: false
              bin: "411111"
              last4: "4821"
              expiry_month: 6
              expiry_year: 2029
              cardholder_uuid: null
              cardholder_first_name: null
              cardholder_last_name: null
              billing_address:
                line1: 1 Market Street
                line2: null
                city: San Francisco
                state: CA
                postal_code: "94105"
                country: US
              label: Advertising
              metadata:
                cost_center: marketing
              controls:
                per_transaction_limit: null
                daily_limit: null
                monthly_limit: null
                allowed_mccs: []
                blocked_mccs: []
                allowed_countries: []
                total_limit: null
                max_purchases: null
                lock_to_first_merchant: false
                valid_until: null
              external_id: null
              auto_topup: null
              replaces_uuid: null
              replaced_by_uuid: null
              closed_reason: null
              created_at: "2026-06-08T01:00:00+00:00"
              closed_at: null
    CardResult.frozen:
      description: The card as it is now. The order that takes the change to the supplier is under way.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/CardEnvelope"}
          example:
            data:
              uuid: 019ea4c1-7a80-7c3e-9d41-5b2f0c6e8a17
              card_product_id: 1
              status: frozen
              currency: USD
              balance: "118.00"
              pending_amount: "0.00"
              available: "118.00"
              under_review: "0.00"
              blocked: false
              bin: "411111"
              last4: "4821"
              expiry_month: 6
              expiry_year: 2029
              cardholder_uuid: null
              cardholder_first_name: null
              cardholder_last_name: null
              billing_address:
                line1: 1 Market Street
                line2: null
                city: San Francisco
                state: CA
                postal_code: "94105"
                country: US
              label: Advertising
              metadata:
                cost_center: marketing
              controls:
                per_transaction_limit: null
                daily_limit: null
                monthly_limit: null
                allowed_mccs: []
                blocked_mccs: []
                allowed_countries: []
                total_limit: null
                max_purchases: null
                lock_to_first_merchant: false
                valid_until: null
              external_id: null
              auto_topup: null
              replaces_uuid: null
              replaced_by_uuid: null
              closed_reason: null
              created_at: "2026-06-08T01:00:00+00:00"
              closed_at: null
    CardResult.closed:
      description: The closed card.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/CardEnvelope"}
          example:
            data:
              uuid: 019ea4c1-7a80-7c3e-9d41-5b2f0c6e8a17
              card_product_id: 1
              status: closed
              currency: USD
              balance: "0.00"
              pending_amount: "0.00"
              available: "0.00"
              under_review: "0.00"
              blocked: false
              bin: "411111"
              last4: "4821"
              expiry_month: 6
              expiry_year: 2029
              cardholder_uuid: null
              cardholder_first_name: null
              cardholder_last_name: null
              billing_address:
                line1: 1 Market Street
                line2: null
                city: San Francisco
                state: CA
                postal_code: "94105"
                country: US
              label: Advertising
              metadata:
                cost_center: marketing
              controls:
                per_transaction_limit: null
                daily_limit: null
                monthly_limit: null
                allowed_mccs: []
                blocked_mccs: []
                allowed_countries: []
                total_limit: null
                max_purchases: null
                lock_to_first_merchant: false
                valid_until: null
              external_id: null
              auto_topup: null
              replaces_uuid: null
              replaced_by_uuid: null
              closed_reason: operator
              created_at: "2026-06-08T01:00:00+00:00"
              closed_at: "2026-06-08T01:05:00+00:00"
    TransactionListResult:
      description: A page of ledger rows.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/TransactionList"}
          example:
            data:
              - id: 11
                txn_group_id: 019ea4c1-7a80-7c40-a3c8-6f1b8e2d9c74
                reason_code: card_topup_held
                direction: 2
                direction_label: Credit
                amount: "106.00"
                currency: USD
                balance_after: "774.00"
                account_code: wallet.available
                account_card_uuid: null
                reference_type: Card
                reference_uuid: 019ea4c1-7a80-7c3e-9d41-5b2f0c6e8a17
                description: null
                order_uuid: 019ea4c1-7a80-7c3f-8b6a-1e9d4f7c2b50
                created_at: "2026-06-08T01:00:00+00:00"
            meta:
              current_page: 1
              last_page: 1
              per_page: 25
              total: 1
    OrderResult:
      description: The order.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/OrderEnvelope"}
          example:
            data:
              uuid: 019ea4c1-7a80-7c3f-8b6a-1e9d4f7c2b50
              type: topup_card
              status: completed
              failure_reason: null
              failure_detail: null
              related_card_uuid: 019ea4c1-7a80-7c3e-9d41-5b2f0c6e8a17
              held_amount: "106.00"
              amount: "100.00"
              currency: USD
              created_at: "2026-06-08T01:00:00+00:00"
              workspace_id: 1
              attempts: 1
              last_fault: null
              ticket_uuid: null
    OrderResult.retried:
      description: The order, which will be sent again.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/OrderEnvelope"}
          example:
            data:
              uuid: 019ea4c1-7a80-7c3f-8b6a-1e9d4f7c2b50
              type: topup_card
              status: processing
              failure_reason: null
              failure_detail: null
              related_card_uuid: 019ea4c1-7a80-7c3e-9d41-5b2f0c6e8a17
              held_amount: "106.00"
              amount: "100.00"
              currency: USD
              created_at: "2026-06-08T01:00:00+00:00"
              workspace_id: 1
              attempts: 0
              last_fault: null
              ticket_uuid: null
    OrderResult.failed:
      description: The failed order.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/OrderEnvelope"}
          example:
            data:
              uuid: 019ea4c1-7a80-7c3f-8b6a-1e9d4f7c2b50
              type: topup_card
              status: failed
              failure_reason: admin_refund_close
              failure_detail: null
              related_card_uuid: 019ea4c1-7a80-7c3e-9d41-5b2f0c6e8a17
              held_amount: "106.00"
              amount: "100.00"
              currency: USD
              created_at: "2026-06-08T01:00:00+00:00"
              workspace_id: 1
              attempts: 1
              last_fault: null
              ticket_uuid: null
    OrderListResult:
      description: A page of orders.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/OrderList"}
          example:
            data:
              - uuid: 019ea4c1-7a80-7c3f-8b6a-1e9d4f7c2b50
                type: topup_card
                status: completed
                failure_reason: null
                failure_detail: null
                related_card_uuid: 019ea4c1-7a80-7c3e-9d41-5b2f0c6e8a17
                held_amount: "106.00"
                amount: "100.00"
                currency: USD
                created_at: "2026-06-08T01:00:00+00:00"
                workspace_id: 1
                attempts: 1
                last_fault: null
                ticket_uuid: null
            meta:
              current_page: 1
              last_page: 1
              per_page: 25
              total: 1
    TicketResult:
      description: The ticket.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/TicketEnvelope"}
          example:
            data:
              uuid: 019ea4c1-7a80-7c42-9f03-7d2e5a1b4c86
              kind: card_mismatch
              status: open
              summary: The card differs from the supplier's view of it.
              order_uuid: null
              card_uuid: 019ea4c1-7a80-7c3e-9d41-5b2f0c6e8a17
              payout_uuid: null
              created_at: "2026-06-08T01:00:00+00:00"
              resolved_at: null
              workspace_id: 1
              details:
                ours: active, 118.00 USD
                supplier: active, 100.00 USD
              notes:
                - operator: on-call
                  text: The supplier confirms a lost settlement.
                  created_at: "2026-06-08T01:00:00+00:00"
    TicketResult.opened:
      description: The new ticket.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/TicketEnvelope"}
          example:
            data:
              uuid: 019ea4c1-7a80-7c42-9f03-7d2e5a1b4c86
              kind: manual
              status: open
              summary: A fee was charged in error.
              order_uuid: null
              card_uuid: null
              payout_uuid: null
              created_at: "2026-06-08T01:00:00+00:00"
              resolved_at: null
              workspace_id: 1
              details: {}
              notes: []
    TicketResult.resolved:
      description: The resolved ticket.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/TicketEnvelope"}
          example:
            data:
              uuid: 019ea4c1-7a80-7c42-9f03-7d2e5a1b4c86
              kind: card_mismatch
              status: resolved
              summary: The card differs from the supplier's view of it.
              order_uuid: null
              card_uuid: 019ea4c1-7a80-7c3e-9d41-5b2f0c6e8a17
              payout_uuid: null
              created_at: "2026-06-08T01:00:00+00:00"
              resolved_at: "2026-06-08T01:05:00+00:00"
              workspace_id: 1
              details:
                ours: active, 118.00 USD
                supplier: active, 100.00 USD
              notes:
                - operator: on-call
                  text: The supplier confirms a lost settlement.
                  created_at: "2026-06-08T01:00:00+00:00"
    TicketListResult:
      description: A page of tickets.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/TicketList"}
          example:
            data:
              - uuid: 019ea4c1-7a80-7c42-9f03-7d2e5a1b4c86
                kind: card_mismatch
                status: open
                summary: The card differs from the supplier's view of it.
                order_uuid: null
                card_uuid: 019ea4c1-7a80-7c3e-9d41-5b2f0c6e8a17
                payout_uuid: null
                created_at: "2026-06-08T01:00:00+00:00"
                resolved_at: null
                workspace_id: 1
                details:
                  ours: active, 118.00 USD
                  supplier: active, 100.00 USD
                notes:
                  - operator: on-call
                    text: The supplier confirms a lost settlement.
                    created_at: "2026-06-08T01:00:00+00:00"
            meta:
              current_page: 1
              last_page: 1
              per_page: 25
              total: 1
    CorrectionResult:
      description: The correction was posted.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/CorrectionEnvelope"}
          example:
            data:
              txn_group_id: 019ea4c1-7a80-7c40-a3c8-6f1b8e2d9c74
              reason_code: card_reconcile_adjustment
              from_account: card.held
              to_account: platform.pool
              amount: "18.00"
              currency: USD
    CorrectionResult.reversal:
      description: The mirror that was posted.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/CorrectionEnvelope"}
          example:
            data:
              txn_group_id: 019ea4c1-7a80-7c40-a3c8-6f1b8e2d9c74
              reason_code: reversal
              from_account: platform.pool
              to_account: card.held
              amount: "18.00"
              currency: USD
    SubscriptionProductResult:
      description: The subscription product.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/SubscriptionProductEnvelope"}
          example:
            data:
              code: premium
              name: Premium
              amount: "25.00"
              currency: USD
    SubscriptionProductResult.created:
      description: The new product.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/SubscriptionProductEnvelope"}
          example:
            data:
              code: gold
              name: Gold
              amount: "20.00"
              currency: USD
    SubscriptionResult:
      description: The subscription.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/SubscriptionEnvelope"}
          example:
            data:
              uuid: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
              product_code: premium
              status: active
              amount: "20.00"
              currency: USD
              started_at: "2026-06-08T01:00:00+00:00"
              paid_until: "2026-07-08T01:00:00+00:00"
              next_charge_at: "2026-07-08T01:00:00+00:00"
              canceled_at: null
    SubscriptionResult.canceled:
      description: The canceled subscription.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/SubscriptionEnvelope"}
          example:
            data:
              uuid: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
              product_code: premium
              status: canceled
              amount: "20.00"
              currency: USD
              started_at: "2026-06-08T01:00:00+00:00"
              paid_until: "2026-07-08T01:00:00+00:00"
              next_charge_at: null
              canceled_at: "2026-06-08T01:05:00+00:00"
    SubscriptionProductListResult:
      description: The subscription products.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/SubscriptionProductList"}
          example:
            data:
              - code: premium
                name: Premium
                amount: "20.00"
                currency: USD
    SubscriptionListResult:
      description: A page of subscriptions.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/SubscriptionList"}
          example:
            data:
              - uuid: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
                product_code: premium
                status: active
                amount: "20.00"
                currency: USD
                started_at: "2026-06-08T01:00:00+00:00"
                paid_until: "2026-07-08T01:00:00+00:00"
                next_charge_at: "2026-07-08T01:00:00+00:00"
                canceled_at: null
            meta:
              current_page: 1
              last_page: 1
              per_page: 25
              total: 1
    ReconciliationResult:
      description: The run.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/ReconciliationEnvelope"}
          example:
            data:
              uuid: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
              workspace_id: null
              scheduled: false
              status: clean
              workspaces_total: 12
              workspaces_done: 12
              workspaces_failed: 0
              rows_checked: 5120
              cards_checked: 240
              cards_skipped: 0
              differences: 0
              created_at: "2026-06-08T01:00:00+00:00"
              finished_at: "2026-06-08T01:00:00+00:00"
    ReconciliationResult.queued:
      description: The run, which waits for a worker.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/ReconciliationEnvelope"}
          example:
            data:
              uuid: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
              workspace_id: 1
              scheduled: false
              status: queued
              workspaces_total: 0
              workspaces_done: 0
              workspaces_failed: 0
              rows_checked: 0
              cards_checked: 0
              cards_skipped: 0
              differences: 0
              created_at: "2026-06-08T01:00:00+00:00"
              finished_at: null
    ReconciliationListResult:
      description: A page of runs.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/ReconciliationList"}
          example:
            data:
              - uuid: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
                workspace_id: null
                scheduled: false
                status: clean
                workspaces_total: 12
                workspaces_done: 12
                workspaces_failed: 0
                rows_checked: 5120
                cards_checked: 240
                cards_skipped: 0
                differences: 0
                created_at: "2026-06-08T01:00:00+00:00"
                finished_at: "2026-06-08T01:00:00+00:00"
            meta:
              current_page: 1
              last_page: 1
              per_page: 25
              total: 1
    DailyRevenueListResult:
      description: The days.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/DailyRevenueList"}
          example:
            data:
              - date: "2026-06-08"
                currency: USD
                amount: "8.00"
                by_reason:
                  card_issue_fee: "2.00"
                  card_topup_fee: "6.00"
    InvoiceResult:
      description: The invoice.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/InvoiceEnvelope"}
          example:
            data:
              uuid: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
              workspace_id: 1
              status: pending
              amount: "100.00"
              amount_received: "0.00"
              amount_confirming: "0.00"
              currency: USD
              asset: USDT
              network: tron
              address: TKsSV4cpJmcZgPaSfJ4AZVS5t4Z7LA15va
              payment_url: https://cards.example.com/pay/5KX2M7QH4TZB6WNC3RDY7VJF2A
              payments: []
              description: June top-up
              metadata:
                cost_center: marketing
              webhook_url: null
              webhook_secret: null
              expires_at: "2026-06-08T02:00:00+00:00"
              created_at: "2026-06-08T01:00:00+00:00"
    InvoiceResult.paid:
      description: The invoice, with the payment.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/InvoiceEnvelope"}
          example:
            data:
              uuid: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
              workspace_id: 1
              status: paid
              amount: "100.00"
              amount_received: "100.00"
              amount_confirming: "0.00"
              currency: USD
              asset: USDT
              network: tron
              address: TKsSV4cpJmcZgPaSfJ4AZVS5t4Z7LA15va
              payment_url: https://cards.example.com/pay/5KX2M7QH4TZB6WNC3RDY7VJF2A
              payments:
                - tx_hash: 7c2d9f4e1a6b8c3d5e0f7a9b2c4d6e8f1a3b5c7d9e0f2a4b6c8d0e1f3a5b7c9d
                  network: tron
                  index: 0
                  amount: "100.00"
                  credited_amount: "100.00"
                  fee: "1.00"
                  created_at: "2026-06-08T01:00:00+00:00"
              description: June top-up
              metadata:
                cost_center: marketing
              webhook_url: null
              webhook_secret: null
              expires_at: "2026-06-08T02:00:00+00:00"
              created_at: "2026-06-08T01:00:00+00:00"
    PayoutResult:
      description: The payout.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/PayoutEnvelope"}
          example:
            data:
              uuid: 019ea4c1-7a80-7c3f-8b6a-1e9d4f7c2b50
              workspace_id: 1
              status: pending
              amount: "50.00"
              fee: "1.00"
              currency: USD
              payout_wallet_uuid: 019ea4c1-7a80-7c40-a3c8-6f1b8e2d9c74
              asset: USDT
              network: tron
              address: TKsSV4cpJmcZgPaSfJ4AZVS5t4Z7LA15va
              output_amount: "50.00"
              quote_uuid: null
              tx_hash: null
              reference: June earnings
              rejection_reason: null
              stopping: false
              created_at: "2026-06-08T01:00:00+00:00"
    PayoutResult.processing:
      description: The payout, which is to be sent.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/PayoutEnvelope"}
          example:
            data:
              uuid: 019ea4c1-7a80-7c3f-8b6a-1e9d4f7c2b50
              workspace_id: 1
              status: processing
              amount: "50.00"
              fee: "1.00"
              currency: USD
              payout_wallet_uuid: 019ea4c1-7a80-7c40-a3c8-6f1b8e2d9c74
              asset: USDT
              network: tron
              address: TKsSV4cpJmcZgPaSfJ4AZVS5t4Z7LA15va
              output_amount: "50.00"
              quote_uuid: null
              tx_hash: null
              reference: June earnings
              rejection_reason: null
              stopping: false
              created_at: "2026-06-08T01:00:00+00:00"
    PayoutResult.rejected:
      description: The payout, which is rejected or is being stopped.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/PayoutEnvelope"}
          example:
            data:
              uuid: 019ea4c1-7a80-7c3f-8b6a-1e9d4f7c2b50
              workspace_id: 1
              status: rejected
              amount: "50.00"
              fee: "1.00"
              currency: USD
              payout_wallet_uuid: 019ea4c1-7a80-7c40-a3c8-6f1b8e2d9c74
              asset: USDT
              network: tron
              address: TKsSV4cpJmcZgPaSfJ4AZVS5t4Z7LA15va
              output_amount: "50.00"
              quote_uuid: null
              tx_hash: null
              reference: June earnings
              rejection_reason: Under review
              stopping: false
              created_at: "2026-06-08T01:00:00+00:00"
    PayoutResult.completed:
      description: The completed payout.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/PayoutEnvelope"}
          example:
            data:
              uuid: 019ea4c1-7a80-7c3f-8b6a-1e9d4f7c2b50
              workspace_id: 1
              status: completed
              amount: "50.00"
              fee: "1.00"
              currency: USD
              payout_wallet_uuid: 019ea4c1-7a80-7c40-a3c8-6f1b8e2d9c74
              asset: USDT
              network: tron
              address: TKsSV4cpJmcZgPaSfJ4AZVS5t4Z7LA15va
              output_amount: "50.00"
              quote_uuid: null
              tx_hash: 7c2d9f4e1a6b8c3d5e0f7a9b2c4d6e8f1a3b5c7d9e0f2a4b6c8d0e1f3a5b7c9d
              reference: June earnings
              rejection_reason: null
              stopping: false
              created_at: "2026-06-08T01:00:00+00:00"
    InvoiceListResult:
      description: A page of invoices.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/InvoiceList"}
          example:
            data:
              - uuid: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
                workspace_id: 1
                status: pending
                amount: "100.00"
                amount_received: "0.00"
                amount_confirming: "0.00"
                currency: USD
                asset: USDT
                network: tron
                address: TKsSV4cpJmcZgPaSfJ4AZVS5t4Z7LA15va
                payment_url: https://cards.example.com/pay/5KX2M7QH4TZB6WNC3RDY7VJF2A
                payments: []
                description: June top-up
                metadata:
                  cost_center: marketing
                webhook_url: null
                webhook_secret: null
                expires_at: "2026-06-08T02:00:00+00:00"
                created_at: "2026-06-08T01:00:00+00:00"
            meta:
              current_page: 1
              last_page: 1
              per_page: 25
              total: 1
    PayoutWalletResult:
      description: The payout wallet.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/PayoutWalletEnvelope"}
          example:
            data:
              uuid: 019ea4c1-7a80-7c40-a3c8-6f1b8e2d9c74
              asset: USDT
              network: tron
              address: TKsSV4cpJmcZgPaSfJ4AZVS5t4Z7LA15va
              label: Treasury
              created_at: "2026-06-08T01:00:00+00:00"
    PayoutWalletListResult:
      description: A page of payout wallets.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/PayoutWalletList"}
          example:
            data:
              - uuid: 019ea4c1-7a80-7c40-a3c8-6f1b8e2d9c74
                asset: USDT
                network: tron
                address: TKsSV4cpJmcZgPaSfJ4AZVS5t4Z7LA15va
                label: Treasury
                created_at: "2026-06-08T01:00:00+00:00"
            meta:
              current_page: 1
              last_page: 1
              per_page: 25
              total: 1
    PayoutListResult:
      description: A page of payouts.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/PayoutList"}
          example:
            data:
              - uuid: 019ea4c1-7a80-7c3f-8b6a-1e9d4f7c2b50
                workspace_id: 1
                status: pending
                amount: "50.00"
                fee: "1.00"
                currency: USD
                payout_wallet_uuid: 019ea4c1-7a80-7c40-a3c8-6f1b8e2d9c74
                asset: USDT
                network: tron
                address: TKsSV4cpJmcZgPaSfJ4AZVS5t4Z7LA15va
                output_amount: "50.00"
                quote_uuid: null
                tx_hash: null
                reference: June earnings
                rejection_reason: null
                stopping: false
                created_at: "2026-06-08T01:00:00+00:00"
            meta:
              current_page: 1
              last_page: 1
              per_page: 25
              total: 1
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
              role: admin
              email: null
              token_expires_at: null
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
                role: admin
                email: null
                token_expires_at: null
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
    DisputeResult:
      description: The dispute.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/DisputeEnvelope"}
          example:
            data:
              uuid: 019ea4c1-7a80-7c47-8e15-2c9a6d3f0b84
              workspace_id: 1
              purchase_uuid: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
              card_uuid: 019ea4c1-7a80-7c3e-9d41-5b2f0c6e8a17
              status: open
              reason: not_received
              explanation: The parcel never came.
              amount: "20.00"
              returned_amount: "0.00"
              currency: USD
              ticket_uuid: null
              created_at: "2026-06-08T01:00:00+00:00"
              ended_at: null
    DisputeListResult:
      description: A page of disputes.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/DisputeList"}
          example:
            data:
              - uuid: 019ea4c1-7a80-7c47-8e15-2c9a6d3f0b84
                workspace_id: 1
                purchase_uuid: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
                card_uuid: 019ea4c1-7a80-7c3e-9d41-5b2f0c6e8a17
                status: open
                reason: not_received
                explanation: The parcel never came.
                amount: "20.00"
                returned_amount: "0.00"
                currency: USD
                ticket_uuid: null
                created_at: "2026-06-08T01:00:00+00:00"
                ended_at: null
            meta:
              current_page: 1
              last_page: 1
              per_page: 25
              total: 1
    DisputeResult.won:
      description: The decided dispute.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/DisputeEnvelope"}
          example:
            data:
              uuid: 019ea4c1-7a80-7c47-8e15-2c9a6d3f0b84
              workspace_id: 1
              purchase_uuid: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
              card_uuid: 019ea4c1-7a80-7c3e-9d41-5b2f0c6e8a17
              status: won
              reason: not_received
              explanation: The parcel never came.
              amount: "20.00"
              returned_amount: "20.00"
              currency: USD
              ticket_uuid: null
              created_at: "2026-06-08T01:00:00+00:00"
              ended_at: "2026-06-08T01:00:00+00:00"
    DisputeResult.submitted:
      description: The dispute.
      headers:
        X-Request-Id: {$ref: "#/components/headers/RequestId"}
        X-RateLimit-Limit: {$ref: "#/components/headers/RateLimitLimit"}
        X-RateLimit-Remaining: {$ref: "#/components/headers/RateLimitRemaining"}
        X-RateLimit-Reset: {$ref: "#/components/headers/RateLimitReset"}
        Idempotent-Replayed: {$ref: "#/components/headers/IdempotentReplayed"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/DisputeEnvelope"}
          example:
            data:
              uuid: 019ea4c1-7a80-7c47-8e15-2c9a6d3f0b84
              workspace_id: 1
              purchase_uuid: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
              card_uuid: 019ea4c1-7a80-7c3e-9d41-5b2f0c6e8a17
              status: submitted
              reason: not_received
              explanation: The parcel never came.
              amount: "20.00"
              returned_amount: "0.00"
              currency: USD
              ticket_uuid: null
              created_at: "2026-06-08T01:00:00+00:00"
              ended_at: null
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
          description: |
            A suspended workspace's tokens are refused. The values are `active` and `suspended`. More may be added.
          x-extensible-enum: [active, suspended]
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
      description: |
        Something that a token may do; `*` is everything. The values are `*`, `cards.read`, `cards.write`,
        `cards.secrets`, `orders.read`, `wallet.read`, `transactions.read`, `invoices.read`, `invoices.write`,
        `payouts.read`, `payouts.write`, `webhooks.read`, `webhooks.write` and `sandbox.write`. More may be added.
      x-extensible-enum:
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
    MemberRole:
      type: string
      description: |
        An `owner` can do everything. A `manager` looks after cards and adds funds. A `developer` looks after tokens and
        webhooks. A `viewer` reads. More may be added.
      x-extensible-enum: [owner, manager, developer, viewer]
      example: owner
    Member:
      type: object
      description: A person who can use a workspace's dashboard.
      required: [uuid, workspace_id, name, email, role, created_at]
      properties:
        uuid:
          type: string
          format: uuid
          description: Their place in this workspace.
          example: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e92
        workspace_id:
          type: integer
          format: int64
          description: The workspace.
          example: 1
        name:
          type: string
          description: The name that they chose.
          example: Account owner
        email:
          type: string
          description: What they sign in with. Nothing has checked that it is theirs.
          example: owner@example.com
        role: {$ref: "#/components/schemas/MemberRole"}
        created_at:
          type: string
          format: date-time
          description: When they joined.
          example: "2026-06-08T10:00:00+00:00"
    Invitation:
      type: object
      description: A link that adds a member to a workspace, or resets a member's sign-in.
      required: [uuid, workspace_id, email, role, member_uuid, link, expires_at, created_at]
      properties:
        uuid:
          type: string
          format: uuid
          description: Names the link; it is not the secret.
          example: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e92
        workspace_id:
          type: integer
          format: int64
          description: The workspace.
          example: 1
        email:
          type: string
          description: Whom it is meant for.
          example: owner@example.com
        role: {$ref: "#/components/schemas/MemberRole"}
        member_uuid:
          type: string
          format: uuid
          nullable: true
          description: The member whom it resets. Null in an invitation.
          example: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e92
        link:
          type: string
          nullable: true
          description: Its URL, which is a secret. Null except in the answer that made it.
          example: https://cards.example.com/dashboard/join/cs_link_4f2a
        expires_at:
          type: string
          format: date-time
          description: When it stops working.
          example: "2026-06-15T10:00:00+00:00"
        created_at:
          type: string
          format: date-time
          description: When it was made.
          example: "2026-06-08T10:00:00+00:00"
    CreateInvitationRequest:
      type: object
      description: Whom to invite.
      additionalProperties: false
      required: [email, role]
      properties:
        email:
          type: string
          pattern: "^([!-?A-~]+@[!-?A-~]+)?$"
          minLength: 1
          maxLength: 254
          description: Whom it is meant for. They sign in with it, unless it is taken and they choose another.
          example: owner@example.com
        role: {$ref: "#/components/schemas/MemberRole"}
    InvitationEnvelope:
      type: object
      description: One `Invitation`.
      required: [data]
      properties:
        data: {$ref: "#/components/schemas/Invitation"}
    InvitationList:
      type: object
      description: Every `Invitation` of a workspace.
      required: [data]
      properties:
        data:
          type: array
          items: {$ref: "#/components/schemas/Invitation"}
    MemberList:
      type: object
      description: Every `Member` of a workspace.
      required: [data]
      properties:
        data:
          type: array
          items: {$ref: "#/components/schemas/Member"}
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
        ticket_uuid:
          type: string
          format: uuid
          description: The `possible_duplicate` ticket that this request opened, if it opened one.
          example: 019ea4c1-7a80-7c42-9f03-7d2e5a1b4c86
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
            Names the payment, such as a bank reference. Space around it is dropped; case matters. The partner sees
            it as the `description` of the ledger rows.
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
          description: Set aside for orders and payouts that have not ended.
          pattern: '^-?\d+(\.\d+)?$'
          example: "106.00"
        available:
          type: string
          description: What the ledger has for the workspace, outside its cards and holds.
          pattern: '^-?\d+(\.\d+)?$'
          example: "774.00"
        reserved:
          type: string
          description: |
            What may not be used, though the ledger has it: what overdrawn cards owe, and what open tickets reserve.
            It is left out of a past balance, and of events and stored answers that are older than the field.
          pattern: '^-?\d+(\.\d+)?$'
          example: "0.00"
        usable:
          type: string
          description: '`available` less `reserved`: what a new order or payout can use. It is present whenever `reserved` is.'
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
          format: country
          description: An ISO 3166-1 alpha-2 code that exists, in either case.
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
        replacement_fee:
          type: string
          description: Charged when a card is replaced. Only stored answers that are older than the field lack it.
          pattern: '^-?\d+(\.\d+)?$'
          example: "0.00"
        foreign_percent:
          type: string
          description: |
            Charged on a purchase whose `merchant_currency` is not the card's, as a fraction of its amount, rounded
            half up. A purchase keeps the rate that it began with. Only stored answers that are older than the field
            lack it.
          pattern: '^\d\.\d{4}$'
          example: "0.0000"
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
        required_holder_fields:
          type: array
          description: |
            If there are any, a card needs a cardholder who has them all. Only stored answers that are older than the
            field lack it.
          items: {$ref: "#/components/schemas/HolderField"}
        supplier:
          type: string
          nullable: true
          description: Who issues its new cards. If it is null or missing, the default supplier does.
        restricted:
          type: boolean
          description: |
            Whether it is offered only to the workspaces that are allowed it. Only stored answers that are older than the
            field lack it.
          example: false
        enabled:
          type: boolean
          description: Whether new cards may be issued.
          example: true
    CardProductFeesInput:
      type: object
      description: |
        Fees in the product's currency. One that is left out is zero in a new product and unchanged in an update. Among a
        workspace's own fees, it follows the product.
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
          description: 'Added to each later top-up: a fraction from 0 to 1, with up to four decimals. A percentage, such as "3%", is accepted too.'
          pattern: '^\d{1,12}(\.\d+)?$'
          example: "0.0300"
        decline_penalty:
          type: string
          format: amount-or-zero
          description: Charged when an authorization is declined.
          pattern: '^\d{1,12}(\.\d+)?$'
          example: "0.50"
        replacement_fee:
          type: string
          format: amount-or-zero
          description: Charged when a card is replaced.
          pattern: '^\d{1,12}(\.\d+)?$'
          example: "0.00"
        foreign_percent:
          type: string
          format: fraction
          description: |
            Charged on a purchase in another currency than the card's: a fraction from 0 to 1, with up to four
            decimals. A percentage, such as "3%", is accepted too.
          pattern: '^\d{1,12}(\.\d+)?$'
          example: "0.0200"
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
          format: country
          description: An ISO 3166-1 alpha-2 code that exists, in either case.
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
          x-restricts: true
          maxLength: 63
        required_holder_fields:
          type: array
          description: If there are any, a card needs a cardholder who has them all. An empty list requires none.
          items: {$ref: "#/components/schemas/HolderField"}
          maxItems: 50
        supplier:
          type: string
          description: Who issues its new cards, as `--supplier` would name it; empty for the default. A card stays with the supplier that issued it.
          maxLength: 63
        restricted:
          type: boolean
          description: Whether it is offered only to the workspaces that are allowed it. False if left out.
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
          x-restricts: true
          maxLength: 63
        required_holder_fields:
          type: array
          description: If there are any, a card needs a cardholder who has them all. An empty list requires none.
          items: {$ref: "#/components/schemas/HolderField"}
          maxItems: 50
        supplier:
          type: string
          description: Who issues its new cards, as `--supplier` would name it; empty for the default. A card stays with the supplier that issued it.
          maxLength: 63
        restricted:
          type: boolean
          description: Whether it is offered only to the workspaces that are allowed it. Cards already issued keep working.
        enabled:
          type: boolean
          description: Whether new cards may be issued. True on creation if left out.
    HolderField:
      type: string
      description: |
        A field that a cardholder may lack. The values are `email`, `phone`, `date_of_birth`, `billing_address`,
        `terms_accepted_at` and `terms_accepted_ip`. More may be added.
      x-extensible-enum:
        - email
        - phone
        - date_of_birth
        - billing_address
        - terms_accepted_at
        - terms_accepted_ip
    CardProductTerms:
      type: object
      description: What one workspace pays for a product, and whether the product is offered to it.
      required: [workspace_id, card_product_id, card_product_code, currency, allowed, offered, own_fees, fees]
      properties:
        workspace_id:
          type: integer
          format: int64
          description: The workspace.
          example: 1
        card_product_id:
          type: integer
          format: int64
          description: The product.
          example: 1
        card_product_code:
          type: string
          description: The product's short name.
          example: visa_usd
        currency:
          type: string
          description: The product's currency, as an ISO 4217 code.
          pattern: "^[A-Z]{3}$"
          example: USD
        allowed:
          type: boolean
          description: Whether the workspace is one of those that keep the product while it is `restricted`.
          example: false
        offered:
          type: boolean
          description: Whether the workspace sees the product. It does if it is `allowed`, or if the product is not `restricted`.
          example: true
        own_fees: {$ref: "#/components/schemas/OwnFees"}
        fees: {$ref: "#/components/schemas/CardProductFees"}
    OwnFees:
      type: object
      description: The fees that one workspace pays in place of the product's. One that is null follows the product.
      required: [card_issue_fixed, topup_fixed, topup_percent, decline_penalty, replacement_fee, foreign_percent]
      properties:
        card_issue_fixed:
          type: string
          nullable: true
          description: Taken out of the first top-up.
          pattern: '^-?\d+(\.\d+)?$'
          example: "1.00"
        topup_fixed:
          type: string
          nullable: true
          description: Added to each later top-up.
          pattern: '^-?\d+(\.\d+)?$'
          example: "0.00"
        topup_percent:
          type: string
          nullable: true
          description: Added to each later top-up, as a fraction of its amount.
          pattern: '^\d\.\d{4}$'
          example: "0.0150"
        decline_penalty:
          type: string
          nullable: true
          description: Charged when an authorization is declined.
          pattern: '^-?\d+(\.\d+)?$'
          example: "0.25"
        replacement_fee:
          type: string
          nullable: true
          description: Charged when a card is replaced.
          pattern: '^-?\d+(\.\d+)?$'
          example: "1.00"
        foreign_percent:
          type: string
          nullable: true
          description: Charged on a purchase in another currency than the card's, as a fraction of its amount.
          pattern: '^\d\.\d{4}$'
          example: "0.0100"
    SetOwnFeesRequest:
      type: object
      description: All of the workspace's own fees for the product. There must be at least one.
      additionalProperties: false
      required: [fees]
      properties:
        fees: {$ref: "#/components/schemas/CardProductFeesInput"}
    TreasuryPosition:
      type: object
      description: Every workspace's money in one currency.
      required:
        - currency
        - owed_to_partners
        - in_wallets
        - on_cards
        - held
        - pending
        - reserved
        - owed_by_partners
        - revenue
        - funds
        - on_chain
      properties:
        currency:
          type: string
          description: ISO 4217 code.
          example: USD
        owed_to_partners:
          type: string
          description: The sum of `in_wallets` and `on_cards`.
          pattern: '^-?\d+(\.\d+)?$'
          example: "980.00"
        in_wallets:
          type: string
          description: Available and held funds. A balance below zero is left out.
          pattern: '^-?\d+(\.\d+)?$'
          example: "860.00"
        on_cards:
          type: string
          description: Cards' balances. One below zero is left out.
          pattern: '^-?\d+(\.\d+)?$'
          example: "120.00"
        held:
          type: string
          description: The part of `in_wallets` that is held for orders and payouts.
          pattern: '^-?\d+(\.\d+)?$'
          example: "0.00"
        pending:
          type: string
          description: What cards have authorized, and has not settled.
          pattern: '^-?\d+(\.\d+)?$'
          example: "20.00"
        reserved:
          type: string
          description: What wallets cannot use because of debts and open tickets.
          pattern: '^-?\d+(\.\d+)?$'
          example: "0.00"
        owed_by_partners:
          type: string
          description: The balances of wallets and cards that are below zero.
          pattern: '^-?\d+(\.\d+)?$'
          example: "0.00"
        revenue:
          type: string
          description: All that the platform has earned.
          pattern: '^-?\d+(\.\d+)?$'
          example: "20.00"
        funds:
          type: string
          description: All that came in, less all that was spent or paid out. It equals `owed_to_partners`, less `owed_by_partners`, plus `revenue`.
          pattern: '^-?\d+(\.\d+)?$'
          example: "1000.00"
        on_chain:
          type: string
          nullable: true
          description: What the deposit addresses hold. It is null unless this is USD and a chain has been watched.
          pattern: '^-?\d+(\.\d+)?$'
          example: "1000.00"
    TreasuryPositionList:
      type: object
      description: Every `TreasuryPosition`.
      required: [data]
      properties:
        data:
          type: array
          items: {$ref: "#/components/schemas/TreasuryPosition"}
    ChainNetwork:
      type: object
      description: A network that is watched for USDT.
      required:
        - network
        - block
        - block_time
        - final_block
        - problem
        - stopped
        - rescan_block
        - audited_at
      properties:
        network:
          type: string
          description: Its name.
          example: ethereum
        block:
          type: integer
          format: int64
          nullable: true
          description: The last block whose transfers are in the books. It is null until a node has answered.
          example: 25000000
        block_time:
          type: string
          format: date-time
          nullable: true
          description: When that block was made.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
          example: "2026-06-08T01:00:00+00:00"
        final_block:
          type: integer
          format: int64
          nullable: true
          description: The final block, when its nodes last said.
          example: 25000000
        problem:
          type: string
          nullable: true
          description: Why it could not be read the last time, if it could not.
        stopped:
          type: boolean
          description: Whether a final block has changed, so that nothing is read until a rescan.
          example: false
        rescan_block:
          type: integer
          format: int64
          nullable: true
          description: The next block of a rescan that is under way.
        audited_at:
          type: string
          format: date-time
          nullable: true
          description: When every address's balance had last been compared with its transfers.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
    ChainNetworkList:
      type: object
      description: Every `ChainNetwork`.
      required: [data]
      properties:
        data:
          type: array
          items: {$ref: "#/components/schemas/ChainNetwork"}
    ChainNetworkEnvelope:
      type: object
      description: One `ChainNetwork`.
      required: [data]
      properties:
        data: {$ref: "#/components/schemas/ChainNetwork"}
    RescanRequest:
      type: object
      description: Where to start reading again.
      additionalProperties: false
      required: [from_block]
      properties:
        from_block:
          type: integer
          format: int64
          description: The first block to read again.
          minimum: 1
          example: 24990000
    ChainAddress:
      type: object
      description: A deposit address. It belongs to one workspace for good.
      required:
        - address
        - path
        - workspace_id
        - balances
      properties:
        address:
          type: string
          description: The address. One in hex is watched on every EVM network.
          example: "0x9858EfFD232B4033E47d90003D41EC34EcaEda94"
        path:
          type: string
          description: Where your wallet finds its private key.
          example: m/44'/60'/0'/0/0
        workspace_id:
          type: integer
          format: int64
          description: Its workspace.
          example: 1
        balances:
          type: object
          description: Its USDT on each network where it has any, from the final transfers that were seen.
          additionalProperties: {type: string}
          example: {ethereum: "100.000000"}
    ChainAddressList:
      type: object
      description: A page of `ChainAddress`.
      required: [data, meta]
      properties:
        data:
          type: array
          items: {$ref: "#/components/schemas/ChainAddress"}
        meta: {$ref: "#/components/schemas/PageMeta"}
    SupplierAccount:
      type: object
      description: The account that a workspace's cards are issued in, at one supplier.
      required: [workspace_id, supplier, account_id, funding_id]
      properties:
        workspace_id:
          type: integer
          format: int64
          description: The workspace.
          example: 1
        supplier:
          type: string
          description: The supplier.
          example: stripe
        account_id:
          type: string
          nullable: true
          description: The supplier's id for the account. It is null if the workspace uses the platform's.
          example: acct_1Example
        funding_id:
          type: string
          nullable: true
          description: The supplier's id for the balance that pays for the cards, if that must be named.
    SetSupplierAccountRequest:
      type: object
      description: An account that exists at the supplier, and that no other workspace has.
      additionalProperties: false
      required: [account_id]
      properties:
        account_id:
          type: string
          description: The supplier's id for the account. At Stripe, it is a connected account.
          pattern: "^[A-Za-z0-9_-]+$"
          maxLength: 255
          example: acct_1Example
        funding_id:
          type: string
          description: The balance that pays for the cards. At Stripe, it is the connected account's financial account, if it has one.
          pattern: "^[A-Za-z0-9_-]+$"
          maxLength: 255
    SupplierAccountEnvelope:
      type: object
      description: One `SupplierAccount`.
      required: [data]
      properties:
        data: {$ref: "#/components/schemas/SupplierAccount"}
    SupplierAccountList:
      type: object
      description: Every `SupplierAccount` of a workspace.
      required: [data]
      properties:
        data:
          type: array
          items: {$ref: "#/components/schemas/SupplierAccount"}
    CardProductTermsEnvelope:
      type: object
      description: One `CardProductTerms`.
      required: [data]
      properties:
        data: {$ref: "#/components/schemas/CardProductTerms"}
    CardProductTermsList:
      type: object
      description: A page of `CardProductTerms`.
      required: [data, meta]
      properties:
        data:
          type: array
          items: {$ref: "#/components/schemas/CardProductTerms"}
        meta: {$ref: "#/components/schemas/PageMeta"}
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
        role: {$ref: "#/components/schemas/OperatorRole"}
        email:
          type: string
          nullable: true
          description: With single sign-on, whoever the provider verifies to have it signs in as this operator.
        token_expires_at:
          type: string
          format: date-time
          nullable: true
          description: When their token stops working.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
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
          description: The secret. It is shown once, on creation or rotation, and is null afterwards.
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
        role: {$ref: "#/components/schemas/OperatorRole"}
        email:
          type: string
          description: With single sign-on, whoever the provider verifies to have it signs in as this operator. Empty is none.
          pattern: "^([!-?A-~]+@[!-?A-~]+)?$"
          x-may-be-empty: true
          maxLength: 254
        token_expires_at:
          type: string
          format: date-time
          description: When their token stops working.
          x-restricts: true
        without_token:
          type: boolean
          description: If it is true, nobody is shown a token, and they sign in with their email.
    UpdateOperatorRequest:
      type: object
      description: What to change. A field that is left out stays as it is.
      additionalProperties: false
      properties:
        role: {$ref: "#/components/schemas/OperatorRole"}
        email:
          type: string
          description: With single sign-on, whoever the provider verifies to have it signs in as this operator. Empty is none.
          pattern: "^([!-?A-~]+@[!-?A-~]+)?$"
          x-may-be-empty: true
          maxLength: 254
        token_expires_at:
          type: string
          format: date-time
          description: When their token stops working.
          x-restricts: true
        token_never_expires:
          type: boolean
          description: If it is true, their token loses its expiry.
    OperatorRole:
      type: string
      description: |
        A `viewer` reads. `support` also works tickets, retries orders and freezes. `finance` also moves money. An `admin`
        does everything, and is what an operator is unless another role is given. More may be added.
      x-extensible-enum: [viewer, support, finance, admin]
      example: support
    ApprovalStatus:
      type: string
      description: Where an approval stands. The values are `pending`, `approved`, `rejected` and `expired`. More may be added.
      x-extensible-enum: [pending, approved, rejected, expired]
      example: pending
    ApprovalPosting:
      type: object
      description: A pair of ledger rows that a write would post.
      required:
        - reason_code
        - from
        - to
        - amount
        - currency
      properties:
        reason_code:
          type: string
          description: Why.
          example: usdt_deposit
        from:
          type: string
          description: The account that gives.
          example: platform.pool
        to:
          type: string
          description: The account that gains.
          example: wallet.available
        amount:
          type: string
          description: How much.
          pattern: '^-?\d+(\.\d+)?$'
          example: "50000.00"
        currency:
          type: string
          description: ISO 4217 code.
          example: USD
    Approval:
      type: object
      description: A write of one operator that waits for a second.
      required:
        - uuid
        - status
        - action
        - workspace_id
        - details
        - reason
        - amounts
        - postings
        - role
        - method
        - path
        - body
        - requested_by
        - requested_by_uuid
        - decided_by
        - note
        - created_at
        - expires_at
        - decided_at
      properties:
        uuid:
          type: string
          format: uuid
          description: The approval.
          example: 019ea4c1-7a80-7c48-a1d4-3e7b9c2f5a60
        status: {$ref: "#/components/schemas/ApprovalStatus"}
        action:
          type: string
          description: The write, as the audit log names it.
          example: deposit.create
        workspace_id:
          type: integer
          format: int64
          nullable: true
          description: The workspace that it concerns, if any.
          example: 1
        details:
          type: object
          description: What the audit log would say of it.
          additionalProperties: {type: string}
          example: {amount: "50000.00"}
        reason:
          type: string
          description: Why it waits.
          example: Its amount is more than one operator may move alone.
        amounts:
          type: array
          description: What it creates, frees or sends, each with its currency. It cannot run if it would by then move more.
          items: {type: string}
          example: [50000.00 USD]
        postings:
          type: array
          description: What it would have posted when it was asked for.
          items: {$ref: "#/components/schemas/ApprovalPosting"}
        role: {$ref: "#/components/schemas/OperatorRole"}
        method:
          type: string
          description: The request's method.
          example: POST
        path:
          type: string
          description: Its path.
          example: /workspaces/1/deposits
        body:
          type: string
          description: Its JSON.
          example: '{}'
        requested_by:
          type: string
          description: The name of the operator who asked.
          example: on-call
        requested_by_uuid:
          type: string
          format: uuid
          description: That operator.
          example: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
        decided_by:
          type: string
          nullable: true
          description: The name of the operator who approved or rejected it.
        note:
          type: string
          nullable: true
          description: Why it was rejected.
        created_at:
          type: string
          format: date-time
          description: When it was asked for.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
          example: "2026-06-08T01:00:00+00:00"
        expires_at:
          type: string
          format: date-time
          description: When it can no longer be approved.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
          example: "2026-06-11T01:00:00+00:00"
        decided_at:
          type: string
          format: date-time
          nullable: true
          description: When it was approved or rejected.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
        result:
          type: object
          description: The `data` of the write's own answer, such as a new operator with their token. Only the answer to the approval has it.
          additionalProperties: true
    ApprovalEnvelope:
      type: object
      description: One `Approval`.
      required: [data]
      properties:
        data: {$ref: "#/components/schemas/Approval"}
    ApprovalList:
      type: object
      description: A page of `Approval`.
      required: [data, meta]
      properties:
        data:
          type: array
          items: {$ref: "#/components/schemas/Approval"}
        meta: {$ref: "#/components/schemas/PageMeta"}
    RejectApprovalRequest:
      type: object
      description: Why a write is rejected.
      additionalProperties: false
      properties:
        note:
          type: string
          description: For the operator who asked.
          maxLength: 1000
          example: The wire has not arrived.
    AuditEntry:
      type: object
      description: One thing that an operator did, or that a token did with card secrets, the encryption key or an endpoint.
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
          description: |
            The operator's name, or `system` for the service itself and commands run against the database. For a
            partner's use of card secrets, keys and endpoints, `token:` and the token's name.
          example: on-call
        operator_uuid:
          type: string
          format: uuid
          nullable: true
          description: The operator or the token; null for `system`.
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
    TokenSetup:
      type: object
      description: What a token set up that goes on working without it.
      required: [key_fingerprint, key_removed, endpoints]
      properties:
        key_fingerprint:
          type: string
          nullable: true
          description: The workspace's encryption key, if this token registered it.
        key_removed:
          type: boolean
          description: Whether this request removed that key.
          example: false
        endpoints:
          type: array
          description: The endpoints whose `token_uuids` name the token, as they now are.
          items: {$ref: "#/components/schemas/WebhookEndpoint"}
    TokenSetupEnvelope:
      type: object
      description: One `TokenSetup`.
      required: [data]
      properties:
        data: {$ref: "#/components/schemas/TokenSetup"}
    WebhookEndpoint:
      type: object
      description: Where a workspace's events are sent.
      required: [uuid, origin, events, description, enabled, token_uuids, created_at]
      properties:
        uuid:
          type: string
          format: uuid
          description: The endpoint.
          example: 019ea4c1-7a80-7c43-8a15-3c7e9b2d4f60
        origin:
          type: string
          description: The scheme and host of its URL. The rest is not shown, since it may hold a credential.
          example: https://example.com
        events:
          type: array
          description: The types that it takes; `*` is all.
          items: {type: string}
          example: ["*"]
        description:
          type: string
          nullable: true
          description: The partner's own note.
        enabled:
          type: boolean
          description: While false, nothing is sent or queued.
          example: true
        token_uuids:
          type: array
          description: |
            The tokens that created it, changed its URL, enabled it or rotated its secret. What was done before Cardstock
            recorded this is not listed.
          items: {type: string, format: uuid}
        created_at:
          type: string
          format: date-time
          description: When it was created.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
          example: "2026-06-08T01:00:00+00:00"
    WebhookEndpointEnvelope:
      type: object
      description: One `WebhookEndpoint`.
      required: [data]
      properties:
        data: {$ref: "#/components/schemas/WebhookEndpoint"}
    WebhookEndpointList:
      type: object
      description: A page of `WebhookEndpoint`.
      required: [data, meta]
      properties:
        data:
          type: array
          items: {$ref: "#/components/schemas/WebhookEndpoint"}
        meta: {$ref: "#/components/schemas/PageMeta"}
    EncryptionKey:
      type: object
      description: The key that a workspace's card secrets are encrypted to.
      required: [key_fingerprint, token_uuid, created_at]
      properties:
        key_fingerprint:
          type: string
          description: The SHA-256 of the key in DER (SubjectPublicKeyInfo), in hex.
          example: 3b7e0c5d9a1f4e6b8c2d7a9f0e1b3c5d6e8f9a0b1c2d3e4f5a6b7c8d9e0f1a2b
        token_uuid:
          type: string
          format: uuid
          nullable: true
          description: The token that registered it.
        created_at:
          type: string
          format: date-time
          description: When it was registered.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
          example: "2026-06-08T01:00:00+00:00"
    EncryptionKeyEnvelope:
      type: object
      description: One `EncryptionKey`.
      required: [data]
      properties:
        data: {$ref: "#/components/schemas/EncryptionKey"}
    LedgerHead:
      type: object
      description: Where one workspace's ledger ends.
      required: [workspace_id, last_row_id, last_row_hash]
      properties:
        workspace_id:
          type: integer
          format: int64
          description: The workspace.
          example: 1
        last_row_id:
          type: integer
          format: int64
          description: Its latest row; 0 if it has none.
          example: 16
        last_row_hash:
          type: string
          description: That row's hash, in hex, which seals every earlier row too. It is all zeros if there is no row.
          pattern: '^[0-9a-f]{64}$'
          example: 3b7e0c5d9a1f4e6b8c2d7a9f0e1b3c5d6e8f9a0b1c2d3e4f5a6b7c8d9e0f1a2b
    Checkpoint:
      type: object
      description: Every workspace's `LedgerHead`, in the order of their ids.
      required: [data]
      properties:
        data:
          type: array
          items: {$ref: "#/components/schemas/LedgerHead"}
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
    Metadata:
      type: object
      description: Up to 20 pairs of your own text. A name has at most 500 characters too.
      maxProperties: 20
      additionalProperties: {type: string, maxLength: 500}
      example:
        cost_center: marketing
    CardStatus:
      type: string
      description: |
        A card is `issuing` until its first order ends, and `failed` if that order failed. The values are `issuing`,
        `active`, `frozen`, `closed` and `failed`. More may be added.
      x-extensible-enum: [issuing, active, frozen, closed, failed]
      example: active
    CardControls:
      type: object
      description: Limits on what a card may spend. Null or empty means no limit.
      required:
        - per_transaction_limit
        - daily_limit
        - monthly_limit
        - allowed_mccs
        - blocked_mccs
        - allowed_countries
      properties:
        per_transaction_limit:
          type: string
          nullable: true
          description: The most for one purchase.
          pattern: '^-?\d+(\.\d+)?$'
        daily_limit:
          type: string
          nullable: true
          description: The most for one UTC day.
          pattern: '^-?\d+(\.\d+)?$'
        monthly_limit:
          type: string
          nullable: true
          description: The most for one UTC month.
          pattern: '^-?\d+(\.\d+)?$'
        allowed_mccs:
          type: array
          description: The only merchant category codes allowed.
          items: {type: string}
          example: []
        blocked_mccs:
          type: array
          description: Merchant category codes that are declined.
          items: {type: string}
          example: []
        allowed_countries:
          type: array
          description: The only merchant countries allowed.
          items: {type: string}
          example: []
        total_limit:
          type: string
          nullable: true
          description: The most for the life of the card.
          pattern: '^-?\d+(\.\d+)?$'
        max_purchases:
          type: integer
          nullable: true
          description: How many purchases the card may make.
        lock_to_first_merchant:
          type: boolean
          description: Whether the card works at one merchant only.
          example: false
        valid_until:
          type: string
          format: date-time
          nullable: true
          description: When the card starts to decline every purchase.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
    AutoTopUp:
      type: object
      nullable: true
      description: The rule that tops a card up by itself, or null.
      required: [below, to, monthly_max, status]
      properties:
        below:
          type: string
          description: A top-up is ordered when `available` falls under this.
          pattern: '^-?\d+(\.\d+)?$'
          example: "20.00"
        to:
          type: string
          description: What the top-up brings `available` to.
          pattern: '^-?\d+(\.\d+)?$'
          example: "100.00"
        monthly_max:
          type: string
          description: The most that the rule adds in one UTC month, without fees.
          pattern: '^-?\d+(\.\d+)?$'
          example: "500.00"
        status:
          type: string
          description: |
            `ready`, or why the last top-up that was due was not made: `waiting_for_funds`, `monthly_max_reached` or
            `supplier_failed`.
          example: ready

    Card:
      type: object
      description: A virtual card. A field that is not required is missing only from events and stored answers that are older than it.
      required:
        - uuid
        - card_product_id
        - status
        - currency
        - balance
        - pending_amount
        - available
        - bin
        - last4
        - cardholder_first_name
        - cardholder_last_name
        - billing_address
        - label
        - metadata
        - controls
        - created_at
        - closed_at
      properties:
        uuid:
          type: string
          format: uuid
          description: The card.
          example: 019ea4c1-7a80-7c3e-9d41-5b2f0c6e8a17
        card_product_id:
          type: integer
          format: int64
          description: Its product.
          example: 1
        status: {$ref: "#/components/schemas/CardStatus"}
        currency:
          type: string
          description: ISO 4217 code.
          pattern: "^[A-Z]{3}$"
          example: USD
        balance:
          type: string
          description: What the card holds. A closed card keeps only what its pending purchases need.
          pattern: '^-?\d+(\.\d+)?$'
          example: "118.00"
        pending_amount:
          type: string
          description: Authorized and not yet settled.
          pattern: '^-?\d+(\.\d+)?$'
          example: "0.00"
        available:
          type: string
          description: '`balance` less `pending_amount`, and less any withdrawals that are under way.'
          pattern: '^-?\d+(\.\d+)?$'
          example: "118.00"
        under_review:
          type: string
          description: |
            Refunds that match no purchase, and wait for an operator. The card cannot spend them, and once it is closed
            the wallet reserves them. Only events and stored answers that are older than the field lack it.
          pattern: '^-?\d+(\.\d+)?$'
          example: "0.00"
        blocked:
          type: boolean
          description: |
            A freeze or close failed at the supplier, so Cardstock goes on declining purchases. The next freeze, unfreeze
            or close that completes clears it. Only events and stored answers that are older than the field lack it.
          example: false
        bin:
          type: string
          description: The first digits of its number.
          example: "411111"
        last4:
          type: string
          nullable: true
          description: The last digits of its number; null until it is issued.
          example: "4821"
        expiry_month:
          type: integer
          nullable: true
          description: The last month in which the card can pay, from 1 to 12. It is null until the supplier has said.
          example: 6
        expiry_year:
          type: integer
          nullable: true
          description: The year of that month, in four digits.
          example: 2029
        cardholder_uuid:
          type: string
          format: uuid
          nullable: true
          description: The holder that the card was issued to.
        cardholder_first_name:
          type: string
          nullable: true
          description: Its holder's, or as sent when it was issued.
        cardholder_last_name:
          type: string
          nullable: true
          description: Its holder's, or as sent when it was issued.
        billing_address: {$ref: "#/components/schemas/Address"}
        label:
          type: string
          nullable: true
          description: Your own name for the card.
          example: Advertising
        external_id:
          type: string
          nullable: true
          description: Your own id for the card.
        metadata: {$ref: "#/components/schemas/Metadata"}
        controls: {$ref: "#/components/schemas/CardControls"}
        auto_topup: {$ref: "#/components/schemas/AutoTopUp"}
        replaces_uuid:
          type: string
          format: uuid
          nullable: true
          description: The card that this one replaces.
        replaced_by_uuid:
          type: string
          format: uuid
          nullable: true
          description: The card that was ordered to replace this one.
        closed_reason:
          type: string
          nullable: true
          description: |
            Why it was closed. One of `requested`, `lost`, `stolen`, `replaced`, `expired`, `max_purchases` or
            `operator`. It is null while the card is open, and on a card that was closed before the field existed.
        created_at:
          type: string
          format: date-time
          description: When its issue order was accepted.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
          example: "2026-06-08T01:00:00+00:00"
        closed_at:
          type: string
          format: date-time
          nullable: true
          description: When it was closed.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
    ReasonCode:
      type: string
      description: |
        Why money moved. The values are `card_issue_held`, `card_topup_held`, `held_capture`, `card_issue_fee`,
        `card_topup_fee`, `held_release`, `held_release_admin`, `card_close_refund`, `usdt_deposit`,
        `usdt_deposit_fee`, `withdrawal_held`, `withdrawal_completed`, `withdrawal_canceled`, `withdrawal_rejected`,
        `card_spend`, `card_spend_refund`, `card_spend_reversal`, `card_post_close_clawback`,
        `card_post_close_refund`, `card_reconcile_adjustment`, `subscription_charge`, `risk_penalty`, `reversal`,
        `card_withdrawal` and `card_replacement_fee`. More may be added.
      x-extensible-enum:
        - card_issue_held
        - card_topup_held
        - held_capture
        - card_issue_fee
        - card_topup_fee
        - held_release
        - held_release_admin
        - card_close_refund
        - usdt_deposit
        - usdt_deposit_fee
        - withdrawal_held
        - withdrawal_completed
        - withdrawal_canceled
        - withdrawal_rejected
        - card_spend
        - card_spend_refund
        - card_spend_reversal
        - card_post_close_clawback
        - card_post_close_refund
        - card_reconcile_adjustment
        - subscription_charge
        - risk_penalty
        - reversal
        - card_withdrawal
        - card_replacement_fee
      example: card_topup_held
    Transaction:
      type: object
      description: |
        One row of the ledger. Moving money from A to B is a pair of rows under one `txn_group_id`: a credit of
        A, then a debit of B.
      required:
        - id
        - txn_group_id
        - reason_code
        - direction
        - direction_label
        - amount
        - currency
        - balance_after
        - account_code
        - account_card_uuid
        - reference_type
        - reference_uuid
        - description
        - order_uuid
        - created_at
      properties:
        id:
          type: integer
          format: int64
          description: Counts from 1 within the workspace, with no gaps, in commit order.
          example: 11
        txn_group_id:
          type: string
          format: uuid
          description: Shared by the two rows of a pair.
          example: 019ea4c1-7a80-7c40-a3c8-6f1b8e2d9c74
        reason_code: {$ref: "#/components/schemas/ReasonCode"}
        direction:
          type: integer
          description: 1 is a debit, which raises the account; 2 is a credit, which lowers it.
          minimum: 1
          maximum: 2
          example: 2
        direction_label:
          type: string
          description: '`direction` in words.'
          enum: [Debit, Credit]
          example: Credit
        amount:
          type: string
          description: Always positive.
          pattern: '^-?\d+(\.\d+)?$'
          example: "106.00"
        currency:
          type: string
          description: ISO 4217 code.
          pattern: "^[A-Z]{3}$"
          example: USD
        balance_after:
          type: string
          description: The account's debits less its credits, after this row.
          pattern: '^-?\d+(\.\d+)?$'
          example: "774.00"
        account_code:
          type: string
          nullable: true
          description: One of `wallet.available`, `wallet.held`, `card.held`, `platform.revenue`, `platform.pool`.
          example: wallet.available
        account_card_uuid:
          type: string
          format: uuid
          nullable: true
          description: The card, when the account is `card.held`.
        reference_type:
          type: string
          nullable: true
          description: One of `Card`, `Ticket`, `Subscription`, `Invoice`, `Payout`.
          example: Card
        reference_uuid:
          type: string
          format: uuid
          nullable: true
          description: The object that the row is about.
          example: 019ea4c1-7a80-7c3e-9d41-5b2f0c6e8a17
        description:
          type: string
          nullable: true
          description: Free text, such as a deposit's reference.
        order_uuid:
          type: string
          format: uuid
          nullable: true
          description: The order that caused the row.
          example: 019ea4c1-7a80-7c3f-8b6a-1e9d4f7c2b50
        created_at:
          type: string
          format: date-time
          description: When the row was written. It never goes back.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
          example: "2026-06-08T01:00:00+00:00"
    Subscription:
      type: object
      description: A monthly charge that makes some card products available.
      required:
        - uuid
        - product_code
        - status
        - amount
        - currency
        - started_at
        - paid_until
        - next_charge_at
        - canceled_at
      properties:
        uuid:
          type: string
          format: uuid
          description: The subscription.
          example: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
        product_code:
          type: string
          description: What `required_subscription_product_code` refers to.
          example: premium
        status:
          type: string
          description: |
            While it is `past_due` or `canceled`, its card products cannot be issued. The values are `active`,
            `past_due` and `canceled`. More may be added.
          x-extensible-enum: [active, past_due, canceled]
          example: active
        amount:
          type: string
          description: The monthly price, fixed when it started.
          pattern: '^-?\d+(\.\d+)?$'
          example: "20.00"
        currency:
          type: string
          description: ISO 4217 code.
          pattern: "^[A-Z]{3}$"
          example: USD
        started_at:
          type: string
          format: date-time
          description: Its periods start on this day of each month, or on the last day of a shorter one.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
          example: "2026-06-08T01:00:00+00:00"
        paid_until:
          type: string
          format: date-time
          description: The end of the last period paid for.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
          example: "2026-07-08T01:00:00+00:00"
        next_charge_at:
          type: string
          format: date-time
          nullable: true
          description: When it is next charged or tried; null once canceled.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
          example: "2026-07-08T01:00:00+00:00"
        canceled_at:
          type: string
          format: date-time
          nullable: true
          description: When it was canceled.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
    RotateTokenRequest:
      type: object
      description: How to rotate a token.
      additionalProperties: false
      properties:
        overlap_minutes:
          type: integer
          description: How long the old token keeps working, at most. 60 if left out.
          minimum: 0
          maximum: 43200
          example: 60
    FreezeWalletRequest:
      type: object
      description: Why to freeze a wallet.
      additionalProperties: false
      required: [reason]
      properties:
        reason:
          type: string
          description: The partner sees it as `frozen_reason`.
          minLength: 1
          maxLength: 200
          example: Under review
    ChangeCardRequest:
      type: object
      description: Why to freeze, unfreeze or close a card.
      additionalProperties: false
      properties:
        reason:
          type: string
          description: It goes in the audit log. The partner does not see it.
          maxLength: 200
          example: Suspected fraud
    CardList:
      type: object
      description: A page of `Card`.
      required: [data, meta]
      properties:
        data:
          type: array
          items: {$ref: "#/components/schemas/Card"}
        meta: {$ref: "#/components/schemas/PageMeta"}
    CardEnvelope:
      type: object
      description: One `Card`.
      required: [data]
      properties:
        data: {$ref: "#/components/schemas/Card"}
    TransactionList:
      type: object
      description: A page of `Transaction`.
      required: [data, meta]
      properties:
        data:
          type: array
          items: {$ref: "#/components/schemas/Transaction"}
        meta: {$ref: "#/components/schemas/PageMeta"}
    OrderType:
      type: string
      description: |
        What an order does. The values are `issue_card`, `topup_card`, `close_card`, `freeze`, `unfreeze`,
        `withdraw_card` and `replace_card`. More may be added.
      x-extensible-enum:
        - issue_card
        - topup_card
        - close_card
        - freeze
        - unfreeze
        - withdraw_card
        - replace_card
      example: topup_card
    OrderStatus:
      type: string
      description: |
        `completed` and `failed` are final. `awaiting_platform` waits, with its funds held, for the supplier or an
        operator. The values are `pending`, `processing`, `awaiting_platform`, `completed` and `failed`. More may be
        added.
      x-extensible-enum: [pending, processing, awaiting_platform, completed, failed]
      example: completed
    Order:
      type: object
      description: One piece of work at the card supplier.
      required:
        - uuid
        - type
        - status
        - failure_reason
        - related_card_uuid
        - held_amount
        - currency
        - created_at
        - workspace_id
        - attempts
        - last_fault
        - ticket_uuid
      properties:
        uuid:
          type: string
          format: uuid
          description: The order.
          example: 019ea4c1-7a80-7c3f-8b6a-1e9d4f7c2b50
        type: {$ref: "#/components/schemas/OrderType"}
        status: {$ref: "#/components/schemas/OrderStatus"}
        failure_reason:
          type: string
          nullable: true
          description: |
            Null unless `failed`. One of `supplier5xx`, `timeout`, `network`, `signature`, `business4xx`,
            `not_found`, `preempted_by_risk`, `admin_refund_close`, `async_issue_failed`.
        failure_detail:
          type: string
          nullable: true
          description: If the supplier refused the order, a sentence on what it objected to. The partner sees it too.
        related_card_uuid:
          type: string
          format: uuid
          description: The card, which exists from the moment the order is accepted.
          example: 019ea4c1-7a80-7c3e-9d41-5b2f0c6e8a17
        held_amount:
          type: string
          description: |
            What was held, with the fee and what a replacement carries over. It keeps its value after the order ends;
            zero if nothing was held.
          pattern: '^-?\d+(\.\d+)?$'
          example: "106.00"
        amount:
          type: string
          nullable: true
          description: |
            What the card receives, or in a withdrawal gives up. For a replacement it is zero until the old card has
            closed. It is null for a freeze, an unfreeze or a close.
          pattern: '^-?\d+(\.\d+)?$'
        currency:
          type: string
          description: ISO 4217 code.
          pattern: "^[A-Z]{3}$"
          example: USD
        created_at:
          type: string
          format: date-time
          description: When the order was accepted.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
          example: "2026-06-08T01:00:00+00:00"
        workspace_id:
          type: integer
          format: int64
          description: Its workspace.
          example: 1
        attempts:
          type: integer
          description: Calls made since it was accepted or last retried.
          example: 1
        last_fault:
          type: string
          nullable: true
          description: Why the latest failed call failed.
        ticket_uuid:
          type: string
          format: uuid
          nullable: true
          description: The latest ticket about it.
    OrderEnvelope:
      type: object
      description: One `Order`.
      required: [data]
      properties:
        data: {$ref: "#/components/schemas/Order"}
    OrderList:
      type: object
      description: A page of `Order`.
      required: [data, meta]
      properties:
        data:
          type: array
          items: {$ref: "#/components/schemas/Order"}
        meta: {$ref: "#/components/schemas/PageMeta"}
    TicketNote:
      type: object
      description: What an operator wrote. Partners never see it.
      required: [operator, text, created_at]
      properties:
        operator:
          type: string
          description: Who wrote it.
          example: on-call
        text:
          type: string
          description: The note.
          example: The supplier confirms a lost settlement.
        created_at:
          type: string
          format: date-time
          description: When.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
          example: "2026-06-08T01:00:00+00:00"
    TicketStatus:
      type: string
      description: Whether an operator still has to act. The values are `open` and `resolved`. More may be added.
      x-extensible-enum: [open, resolved]
      example: open
    Ticket:
      type: object
      description: A matter for an operator.
      required:
        - uuid
        - kind
        - status
        - summary
        - order_uuid
        - card_uuid
        - payout_uuid
        - created_at
        - resolved_at
        - workspace_id
        - details
        - notes
      properties:
        uuid:
          type: string
          format: uuid
          description: The ticket.
          example: 019ea4c1-7a80-7c42-9f03-7d2e5a1b4c86
        kind:
          type: string
          description: |
            What happened: `outcome_unknown`, `answer_overdue`, `supplier_refused`, `late_success`,
            `unmatched_event`, `card_frozen`, `wallet_frozen`, `card_mismatch`, `books_wrong`, `unmatched_payment`,
            `payout_unknown`, `payout_late_success`, `card_overdrawn`, `card_blocked`, `refund_review`,
            `possible_duplicate`, `dispute`, `chain_changed`, `chain_mismatch`, `manual`. More may be added.
          example: card_mismatch
        status: {$ref: "#/components/schemas/TicketStatus"}
        summary:
          type: string
          description: The matter, in a sentence or two.
          example: The card differs from the supplier's view of it.
        order_uuid:
          type: string
          format: uuid
          nullable: true
          description: The order concerned.
        card_uuid:
          type: string
          format: uuid
          nullable: true
          description: The card concerned.
          example: 019ea4c1-7a80-7c3e-9d41-5b2f0c6e8a17
        payout_uuid:
          type: string
          format: uuid
          nullable: true
          description: The payout concerned.
        created_at:
          type: string
          format: date-time
          description: When it was opened.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
          example: "2026-06-08T01:00:00+00:00"
        resolved_at:
          type: string
          format: date-time
          nullable: true
          description: When it was resolved.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
        workspace_id:
          type: integer
          format: int64
          description: Its workspace.
          example: 1
        reserved:
          type: string
          description: What the workspace cannot use while the ticket is open. It is left out if there is nothing.
          pattern: '^-?\d+(\.\d+)?$'
          example: "18.00"
        currency:
          type: string
          description: The currency of `reserved`.
          pattern: "^[A-Z]{3}$"
          example: USD
        details:
          type: object
          description: The facts behind it. Partners never see them.
          additionalProperties: {type: string}
          example:
            ours: active, 118.00 USD
            supplier: active, 100.00 USD
        notes:
          type: array
          description: Oldest first.
          items: {$ref: "#/components/schemas/TicketNote"}
    OpenTicketRequest:
      type: object
      description: A ticket to open by hand.
      additionalProperties: false
      required: [summary]
      properties:
        summary:
          type: string
          description: The matter. The partner can read it.
          minLength: 1
          maxLength: 500
          example: A fee was charged in error.
    TicketNoteRequest:
      type: object
      description: A note for other operators.
      additionalProperties: false
      required: [note]
      properties:
        note:
          type: string
          description: Partners never see it.
          minLength: 1
          maxLength: 2000
          example: The supplier confirms a lost settlement.
    TicketEnvelope:
      type: object
      description: One `Ticket`.
      required: [data]
      properties:
        data: {$ref: "#/components/schemas/Ticket"}
    TicketList:
      type: object
      description: A page of `Ticket`.
      required: [data, meta]
      properties:
        data:
          type: array
          items: {$ref: "#/components/schemas/Ticket"}
        meta: {$ref: "#/components/schemas/PageMeta"}
    AdjustmentRequest:
      type: object
      description: A difference to correct. It names either a card or a wallet.
      additionalProperties: false
      required: [effect, amount]
      properties:
        card_uuid:
          type: string
          format: uuid
          description: The card. If it is closed, the wallet is corrected instead.
          example: 019ea4c1-7a80-7c3e-9d41-5b2f0c6e8a17
        currency:
          type: string
          description: The currency of the wallet to correct, in place of a card.
          pattern: "^[A-Za-z]{3}$"
          example: USD
        effect:
          type: string
          description: Whether the card or wallet gains or loses the amount.
          enum: [add, remove]
          example: remove
        amount:
          type: string
          format: amount
          description: In the currency of the card or wallet.
          pattern: '^\d{1,12}(\.\d+)?$'
          example: "18.00"
        description:
          type: string
          description: The partner sees it on the ledger rows.
          maxLength: 200
          example: Settlement missed on 8 June
    ReversalRequest:
      type: object
      description: A pair to reverse.
      additionalProperties: false
      required: [transaction_id]
      properties:
        transaction_id:
          type: integer
          format: int64
          description: The `id` of either of its rows.
          minimum: 1
          example: 7
        description:
          type: string
          description: The partner sees it on the ledger rows.
          maxLength: 200
          example: Settlement missed on 8 June
    Correction:
      type: object
      description: A pair posted by an operator.
      required: [txn_group_id, reason_code, from_account, to_account, amount, currency]
      properties:
        txn_group_id:
          type: string
          format: uuid
          description: The new pair.
          example: 019ea4c1-7a80-7c40-a3c8-6f1b8e2d9c74
        reason_code:
          type: string
          description: '`card_reconcile_adjustment` or `reversal`.'
          example: card_reconcile_adjustment
        from_account:
          type: string
          description: The account credited.
          example: card.held
        to_account:
          type: string
          description: The account debited.
          example: platform.pool
        amount:
          type: string
          description: What moved.
          pattern: '^-?\d+(\.\d+)?$'
          example: "18.00"
        currency:
          type: string
          description: ISO 4217 code.
          pattern: "^[A-Z]{3}$"
          example: USD
    CorrectionEnvelope:
      type: object
      description: One `Correction`.
      required: [data]
      properties:
        data: {$ref: "#/components/schemas/Correction"}
    SubscriptionProduct:
      type: object
      description: Something that a workspace can subscribe to.
      required: [code, name, amount, currency]
      properties:
        code:
          type: string
          description: A unique short name.
          example: premium
        name:
          type: string
          description: A name for people.
          example: Premium
        amount:
          type: string
          description: The monthly price.
          pattern: '^-?\d+(\.\d+)?$'
          example: "20.00"
        currency:
          type: string
          description: ISO 4217 code.
          pattern: "^[A-Z]{3}$"
          example: USD
    CreateSubscriptionProductRequest:
      type: object
      description: A subscription product to create.
      additionalProperties: false
      required: [code, name, amount, currency]
      properties:
        code:
          type: string
          description: 'A unique short name: lower-case letters and digits, joined by `-` or `_`.'
          maxLength: 63
          pattern: "^[a-z0-9]+([_-][a-z0-9]+)*$"
          example: gold
        name:
          type: string
          description: A name for people.
          minLength: 1
          maxLength: 200
          example: Gold
        amount:
          type: string
          format: amount-or-zero
          description: The monthly price.
          pattern: '^\d{1,12}(\.\d+)?$'
          example: "20.00"
        currency:
          type: string
          format: currency
          description: ISO 4217 code, in either case.
          pattern: "^[A-Za-z]{3}$"
          example: USD
    UpdateSubscriptionProductRequest:
      type: object
      description: What to change. Running subscriptions keep their price.
      additionalProperties: false
      properties:
        name:
          type: string
          description: A name for people.
          minLength: 1
          maxLength: 200
        amount:
          type: string
          format: amount-or-zero
          description: The monthly price.
          pattern: '^\d{1,12}(\.\d+)?$'
          example: "25.00"
    SubscribeRequest:
      type: object
      description: A subscription to start.
      additionalProperties: false
      required: [product_code]
      properties:
        product_code:
          type: string
          description: The subscription product.
          minLength: 1
          maxLength: 63
          example: premium
        started_at:
          type: string
          format: date-time
          description: |
            Now if left out. It may be up to two years back, and every period since is then charged: if those are
            several, the wallet must cover them all.
    SubscriptionProductEnvelope:
      type: object
      description: One `SubscriptionProduct`.
      required: [data]
      properties:
        data: {$ref: "#/components/schemas/SubscriptionProduct"}
    SubscriptionEnvelope:
      type: object
      description: One `Subscription`.
      required: [data]
      properties:
        data: {$ref: "#/components/schemas/Subscription"}
    SubscriptionProductList:
      type: object
      description: Every `SubscriptionProduct`.
      required: [data]
      properties:
        data:
          type: array
          items: {$ref: "#/components/schemas/SubscriptionProduct"}
    SubscriptionList:
      type: object
      description: A page of `Subscription`.
      required: [data, meta]
      properties:
        data:
          type: array
          items: {$ref: "#/components/schemas/Subscription"}
        meta: {$ref: "#/components/schemas/PageMeta"}
    Reconciliation:
      type: object
      description: One check of the books, and of each card against the supplier's view. Its counts grow while it runs.
      required:
        - uuid
        - workspace_id
        - scheduled
        - status
        - workspaces_total
        - workspaces_done
        - workspaces_failed
        - rows_checked
        - cards_checked
        - cards_skipped
        - differences
        - created_at
        - finished_at
      properties:
        uuid:
          type: string
          format: uuid
          description: The run.
          example: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
        workspace_id:
          type: integer
          format: int64
          nullable: true
          description: The workspace checked; null for all.
        scheduled:
          type: boolean
          description: Whether this is the daily run.
          example: false
        status:
          type: string
          description: |
            `incomplete` means that a workspace could not be checked; the log says why. The values are `queued`,
            `running`, `clean`, `differences` and `incomplete`. More may be added.
          x-extensible-enum: [queued, running, clean, differences, incomplete]
          example: clean
        workspaces_total:
          type: integer
          format: int64
          description: Workspaces to check.
          example: 12
        workspaces_done:
          type: integer
          format: int64
          description: Workspaces finished.
          example: 12
        workspaces_failed:
          type: integer
          format: int64
          description: Those that could not be checked.
          example: 0
        rows_checked:
          type: integer
          format: int64
          description: Ledger rows recomputed.
          example: 5120
        cards_checked:
          type: integer
          format: int64
          description: Cards compared.
          example: 240
        cards_skipped:
          type: integer
          format: int64
          description: Those of them that had an order under way or kept changing, and so are left for the next run.
          example: 0
        differences:
          type: integer
          format: int64
          description: Differences found. Each has an open ticket.
          example: 0
        created_at:
          type: string
          format: date-time
          description: When it was asked for.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
          example: "2026-06-08T01:00:00+00:00"
        finished_at:
          type: string
          format: date-time
          nullable: true
          description: When it ended.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
          example: "2026-06-08T01:00:00+00:00"
    ReconcileRequest:
      type: object
      description: What to reconcile.
      additionalProperties: false
      properties:
        workspace_id:
          type: integer
          format: int64
          description: One workspace; all if left out. Its slug works in place of its id.
          minimum: 1
          example: 1
    ReconciliationEnvelope:
      type: object
      description: One `Reconciliation`.
      required: [data]
      properties:
        data: {$ref: "#/components/schemas/Reconciliation"}
    ReconciliationList:
      type: object
      description: A page of `Reconciliation`.
      required: [data, meta]
      properties:
        data:
          type: array
          items: {$ref: "#/components/schemas/Reconciliation"}
        meta: {$ref: "#/components/schemas/PageMeta"}
    DailyRevenue:
      type: object
      description: What the platform earned in one UTC day and currency.
      required: [date, currency, amount, by_reason]
      properties:
        date:
          type: string
          description: The day.
          pattern: '^\d{4}-\d{2}-\d{2}$'
          example: "2026-06-08"
        currency:
          type: string
          description: ISO 4217 code.
          pattern: "^[A-Z]{3}$"
          example: USD
        amount:
          type: string
          description: Fees, penalties and subscriptions, less reversals.
          pattern: '^-?\d+(\.\d+)?$'
          example: "8.00"
        by_reason:
          type: object
          description: The same, for each `reason_code`, such as `card_issue_fee`, `card_topup_fee` or `card_replacement_fee`.
          additionalProperties: {type: string}
          example:
            card_issue_fee: "2.00"
            card_topup_fee: "6.00"
    DailyRevenueList:
      type: object
      description: Every `DailyRevenue`.
      required: [data]
      properties:
        data:
          type: array
          items: {$ref: "#/components/schemas/DailyRevenue"}
    InvoiceStatus:
      type: string
      description: |
        An `expired` or `canceled` invoice still becomes `paid` if payments reach its amount. The values are
        `pending`, `paid`, `expired` and `canceled`. More may be added.
      x-extensible-enum: [pending, paid, expired, canceled]
      example: pending
    Payment:
      type: object
      description: One confirmed transfer to an invoice's address.
      required: [tx_hash, index, amount, credited_amount, fee, created_at]
      properties:
        tx_hash:
          type: string
          description: Its transaction.
          example: 7c2d9f4e1a6b8c3d5e0f7a9b2c4d6e8f1a3b5c7d9e0f2a4b6c8d0e1f3a5b7c9d
        network:
          type: string
          description: The network that it came on, which may be another that shares the invoice's address. Older events lack it.
          example: tron
        index:
          type: integer
          description: Its place within the transaction.
          example: 0
        amount:
          type: string
          description: The USDT received, exactly, to six decimals.
          pattern: '^-?\d+(\.\d+)?$'
          example: "100.004321"
        credited_amount:
          type: string
          description: That, rounded down to the cent.
          pattern: '^-?\d+(\.\d+)?$'
          example: "100.00"
        fee:
          type: string
          description: The deposit fee, taken from the wallet after the credit.
          pattern: '^-?\d+(\.\d+)?$'
          example: "1.00"
        created_at:
          type: string
          format: date-time
          description: When it was credited.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
          example: "2026-06-08T01:00:00+00:00"
    Invoice:
      type: object
      description: A request for USDT, which counts as USD one to one.
      required:
        - uuid
        - workspace_id
        - status
        - amount
        - amount_received
        - currency
        - asset
        - network
        - address
        - payment_url
        - payments
        - description
        - metadata
        - webhook_url
        - webhook_secret
        - expires_at
        - created_at
      properties:
        uuid:
          type: string
          format: uuid
          description: The invoice.
          example: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
        workspace_id:
          type: integer
          format: int64
          description: The workspace that it funds.
          example: 1
        status: {$ref: "#/components/schemas/InvoiceStatus"}
        amount:
          type: string
          description: What is asked for.
          pattern: '^-?\d+(\.\d+)?$'
          example: "100.00"
        amount_received:
          type: string
          description: Its payments together, rounded down to the cent.
          pattern: '^-?\d+(\.\d+)?$'
          example: "0.00"
        amount_confirming:
          type: string
          description: |
            Payments that have been seen on the chain and are not final, so they are not credited and may still vanish.
            It stays zero on a rail that shows only final payments. Older events lack it.
          pattern: '^-?\d+(\.\d+)?$'
          example: "0.00"
        currency:
          type: string
          description: ISO 4217 code.
          pattern: "^[A-Z]{3}$"
          example: USD
        asset:
          type: string
          description: What to send.
          example: USDT
        network:
          type: string
          description: The network to send it on.
          example: tron
        address:
          type: string
          description: Where to send it.
          example: TKsSV4cpJmcZgPaSfJ4AZVS5t4Z7LA15va
        payment_url:
          type: string
          description: A public page for whoever pays.
          example: https://cards.example.com/pay/5KX2M7QH4TZB6WNC3RDY7VJF2A
        payments:
          type: array
          description: The latest 100, oldest first.
          items: {$ref: "#/components/schemas/Payment"}
          example: []
        description:
          type: string
          nullable: true
          description: As sent. The payment page does not show it.
          example: June top-up
        metadata: {$ref: "#/components/schemas/Metadata"}
        webhook_url:
          type: string
          nullable: true
          description: As sent.
        webhook_secret:
          type: string
          nullable: true
          description: Signs deliveries to `webhook_url`. It is shown once, on creation, and is null afterwards.
        expires_at:
          type: string
          format: date-time
          description: When it expires.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
          example: "2026-06-08T02:00:00+00:00"
        created_at:
          type: string
          format: date-time
          description: When it was created.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
          example: "2026-06-08T01:00:00+00:00"
    PayoutWallet:
      type: object
      description: An address that payouts may go to. Operators save them, so a leaked token cannot redirect money.
      required: [uuid, asset, network, address, label, created_at]
      properties:
        uuid:
          type: string
          format: uuid
          description: The payout wallet.
          example: 019ea4c1-7a80-7c40-a3c8-6f1b8e2d9c74
        asset:
          type: string
          description: What it receives.
          example: USDT
        network:
          type: string
          description: Its network.
          example: tron
        address:
          type: string
          description: Its address.
          example: TKsSV4cpJmcZgPaSfJ4AZVS5t4Z7LA15va
        label:
          type: string
          description: A name for people.
          example: Treasury
        created_at:
          type: string
          format: date-time
          description: When it was saved.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
          example: "2026-06-08T01:00:00+00:00"
    PayoutStatus:
      type: string
      description: |
        `pending` waits for approval, and can be canceled. `processing` is being sent. The rest are final. The values
        are `pending`, `processing`, `completed`, `canceled` and `rejected`. More may be added.
      x-extensible-enum: [pending, processing, completed, canceled, rejected]
      example: pending
    Payout:
      type: object
      description: Money on its way out of the wallet.
      required:
        - uuid
        - workspace_id
        - status
        - amount
        - fee
        - currency
        - payout_wallet_uuid
        - asset
        - network
        - address
        - output_amount
        - quote_uuid
        - tx_hash
        - reference
        - rejection_reason
        - created_at
      properties:
        uuid:
          type: string
          format: uuid
          description: The payout.
          example: 019ea4c1-7a80-7c3f-8b6a-1e9d4f7c2b50
        workspace_id:
          type: integer
          format: int64
          description: The workspace that pays.
          example: 1
        status: {$ref: "#/components/schemas/PayoutStatus"}
        amount:
          type: string
          description: What is paid out.
          pattern: '^-?\d+(\.\d+)?$'
          example: "50.00"
        fee:
          type: string
          description: Held on top of the amount, and charged if it completes.
          pattern: '^-?\d+(\.\d+)?$'
          example: "1.00"
        currency:
          type: string
          description: ISO 4217 code.
          pattern: "^[A-Z]{3}$"
          example: USD
        payout_wallet_uuid:
          type: string
          format: uuid
          description: Where it goes.
          example: 019ea4c1-7a80-7c40-a3c8-6f1b8e2d9c74
        asset:
          type: string
          description: What arrives.
          example: USDT
        network:
          type: string
          description: On which network.
          example: tron
        address:
          type: string
          description: At which address.
          example: TKsSV4cpJmcZgPaSfJ4AZVS5t4Z7LA15va
        output_amount:
          type: string
          description: How much of the asset arrives.
          pattern: '^-?\d+(\.\d+)?$'
          example: "50.00"
        quote_uuid:
          type: string
          format: uuid
          nullable: true
          description: The quote that it used.
        tx_hash:
          type: string
          nullable: true
          description: Its transaction, once `completed`.
        reference:
          type: string
          nullable: true
          description: Your own note.
          example: June earnings
        rejection_reason:
          type: string
          nullable: true
          description: Why it was `rejected`.
        stopping:
          type: boolean
          description: |
            It is `processing`, and the rail is being asked to stop it. It becomes `rejected` if the rail confirms that, and
            `completed` if it was already sent. Only events and stored answers that are older than the field lack it.
          example: false
        created_at:
          type: string
          format: date-time
          description: When it was accepted.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
          example: "2026-06-08T01:00:00+00:00"
    ConfirmPaymentRequest:
      type: object
      description: A payment that an operator has seen confirmed on its chain.
      additionalProperties: false
      required: [amount, tx_hash]
      properties:
        amount:
          type: string
          format: amount
          description: The USDT received, with up to six decimals.
          pattern: '^\d{1,12}(\.\d+)?$'
          example: "100.00"
        tx_hash:
          type: string
          description: 'The transaction: 64 hex digits, with or without `0x`.'
          pattern: "^(0x)?[0-9A-Fa-f]{64}$"
          example: 7c2d9f4e1a6b8c3d5e0f7a9b2c4d6e8f1a3b5c7d9e0f2a4b6c8d0e1f3a5b7c9d
        index:
          type: integer
          description: |
            Its place within the transaction, from 0, as the processor counts. For an invoice of the manual rail it may
            be left out, for 0. For one of the chain rail it counts the transaction's transfers of USDT, and is needed
            only to tell two of the same amount apart.
          minimum: 0
          maximum: 1000000
          example: 0
    CreatePayoutWalletRequest:
      type: object
      description: An address to save.
      additionalProperties: false
      required: [asset, network, address, label]
      properties:
        asset:
          type: string
          description: What it receives, such as `USDT`. Either case.
          pattern: "^[A-Za-z0-9]{2,12}$"
          example: USDT
        network:
          type: string
          description: One of `tron`, `ethereum`, `arbitrum`, `base`, `bsc`, `optimism`, `polygon`.
          maxLength: 50
          example: tron
        address:
          type: string
          description: 'Checked for its network: Base58Check on Tron, and elsewhere EIP-55 if its case is mixed.'
          maxLength: 200
          example: TKsSV4cpJmcZgPaSfJ4AZVS5t4Z7LA15va
        label:
          type: string
          description: A name for people.
          minLength: 1
          maxLength: 200
          example: Treasury
    RejectPayoutRequest:
      type: object
      description: Why a payout is rejected.
      additionalProperties: false
      properties:
        reason:
          type: string
          description: The partner sees it as `rejection_reason`.
          maxLength: 200
          example: Under review
        not_sent:
          type: boolean
          description: Your word that no one has sent it, or is sending it. Required for an approved payout that waits for an operator.
    CompletePayoutRequest:
      type: object
      description: The transaction that paid a payout.
      additionalProperties: false
      required: [tx_hash]
      properties:
        tx_hash:
          type: string
          description: 'The transaction: 64 hex digits, with or without `0x`.'
          pattern: "^(0x)?[0-9A-Fa-f]{64}$"
          example: 7c2d9f4e1a6b8c3d5e0f7a9b2c4d6e8f1a3b5c7d9e0f2a4b6c8d0e1f3a5b7c9d
    InvoiceEnvelope:
      type: object
      description: One `Invoice`.
      required: [data]
      properties:
        data: {$ref: "#/components/schemas/Invoice"}
    PayoutEnvelope:
      type: object
      description: One `Payout`.
      required: [data]
      properties:
        data: {$ref: "#/components/schemas/Payout"}
    InvoiceList:
      type: object
      description: A page of `Invoice`.
      required: [data, meta]
      properties:
        data:
          type: array
          items: {$ref: "#/components/schemas/Invoice"}
        meta: {$ref: "#/components/schemas/PageMeta"}
    PayoutWalletEnvelope:
      type: object
      description: One `PayoutWallet`.
      required: [data]
      properties:
        data: {$ref: "#/components/schemas/PayoutWallet"}
    PayoutWalletList:
      type: object
      description: A page of `PayoutWallet`.
      required: [data, meta]
      properties:
        data:
          type: array
          items: {$ref: "#/components/schemas/PayoutWallet"}
        meta: {$ref: "#/components/schemas/PageMeta"}
    PayoutList:
      type: object
      description: A page of `Payout`.
      required: [data, meta]
      properties:
        data:
          type: array
          items: {$ref: "#/components/schemas/Payout"}
        meta: {$ref: "#/components/schemas/PageMeta"}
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
    DisputeEnvelope:
      type: object
      description: One `Dispute`.
      required: [data]
      properties:
        data: {$ref: "#/components/schemas/Dispute"}
    Dispute:
      type: object
      description: A request to the card network to return what a purchase took.
      required:
        - uuid
        - workspace_id
        - purchase_uuid
        - card_uuid
        - status
        - reason
        - explanation
        - amount
        - returned_amount
        - currency
        - ticket_uuid
        - created_at
        - ended_at
      properties:
        uuid:
          type: string
          format: uuid
          description: The dispute.
          example: 019ea4c1-7a80-7c47-8e15-2c9a6d3f0b84
        workspace_id:
          type: integer
          format: int64
          description: Its workspace.
          example: 1
        purchase_uuid:
          type: string
          format: uuid
          description: The purchase.
          example: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
        card_uuid:
          type: string
          format: uuid
          description: Its card.
          example: 019ea4c1-7a80-7c3e-9d41-5b2f0c6e8a17
        status: {$ref: "#/components/schemas/DisputeStatus"}
        reason: {$ref: "#/components/schemas/DisputeReason"}
        explanation:
          type: string
          description: The partner's own words.
          example: The parcel never came.
        amount:
          type: string
          description: How much is disputed.
          pattern: '^-?\d+(\.\d+)?$'
          example: "20.00"
        returned_amount:
          type: string
          description: |
            What winning it returned, apart from any foreign fee. That is less than `amount` if it was won in part, or
            if a refund or reversal had already returned the money.
          pattern: '^-?\d+(\.\d+)?$'
          example: "0.00"
        currency:
          type: string
          description: ISO 4217 code.
          pattern: "^[A-Z]{3}$"
          example: USD
        ticket_uuid:
          type: string
          format: uuid
          nullable: true
          description: Set if an operator deals with it, because the supplier did not take it.
        created_at:
          type: string
          format: date-time
          description: When it was opened.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
          example: "2026-06-08T01:00:00+00:00"
        ended_at:
          type: string
          format: date-time
          nullable: true
          description: When it was won, lost or canceled.
          pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}\+00:00$'
    DisputeStatus:
      type: string
      description: |
        A dispute is `open` until it has been passed to the card network, and then `submitted` until it ends. The
        values are `open`, `submitted`, `won`, `lost` and `canceled`. More may be added.
      x-extensible-enum: [open, submitted, won, lost, canceled]
      example: open
    DisputeReason:
      type: string
      description: |
        Why a purchase is disputed. The values are `fraudulent`, `duplicate`, `not_received`, `not_as_described`,
        `canceled`, `incorrect_amount`, `refund_not_received` and `other`. More may be added.
      x-extensible-enum: [fraudulent, duplicate, not_received, not_as_described, canceled, incorrect_amount, refund_not_received, other]
      example: fraudulent
    DisputeList:
      type: object
      description: A page of `Dispute`.
      required: [data, meta]
      properties:
        data:
          type: array
          items: {$ref: "#/components/schemas/Dispute"}
        meta: {$ref: "#/components/schemas/PageMeta"}
    DecideDisputeRequest:
      type: object
      description: What the card network decided.
      additionalProperties: false
      required: [outcome]
      properties:
        outcome:
          type: string
          description: Whether the partner has won or lost.
          enum: [won, lost]
          example: won
        amount:
          type: string
          format: amount
          description: What was won, in the card's currency. If left out, all that was disputed.
          pattern: '^\d{1,12}(\.\d+)?$'
