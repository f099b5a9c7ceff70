openapi: "3.0.3"
info:
  title: Cardstock payment rail protocol
  version: "1.0.0"
  description: |
    What Cardstock asks of a payment processor, and the callbacks that it takes in return. The simulator implements it.
    The processor watches the chain and holds the keys; Cardstock does neither.

    Signatures, and the rule that an `Operation-Key` is decided once and can be voided, are exactly as in
    `supplier.yaml`.
servers:
  - url: http://127.0.0.1:8082/rail
    description: '`cardstock simulator`.'
security:
  - {signature: []}

tags:
  - name: Rail
    description: Served by the payment processor.
  - name: Simulator
    description: Test controls, served by the simulator alone.
  - name: Callbacks
    description: Served by Cardstock, on its partner listener.

paths:
  /accounts/{account}/addresses:
    post:
      operationId: createAddress
      tags: [Rail]
      summary: Get a deposit address
      description: |
        Returns an address whose payments are reported under a reference, for good. One may be asked for and
        never used.
      parameters:
        - {$ref: "#/components/parameters/Account"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/AddressRequest"}
            example:
              reference: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
              asset: USDT
              network: tron
      responses:
        "200": {$ref: "#/components/responses/Address"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/BadSignature"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /accounts/{account}/quotes:
    post:
      operationId: createQuote
      tags: [Rail]
      summary: Quote a transfer
      description: Prices a payout in another asset. A 404 means that there is no route to it.
      parameters:
        - {$ref: "#/components/parameters/Account"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/QuoteRequest"}
            example:
              amount: "50.00"
              asset: ETH
              network: ethereum
      responses:
        "200": {$ref: "#/components/responses/Quoted"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/BadSignature"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /accounts/{account}/transfers:
    post:
      operationId: sendTransfer
      tags: [Rail]
      summary: Send a payout
      description: Pays at most once for each key.
      parameters:
        - {$ref: "#/components/parameters/Account"}
        - {$ref: "#/components/parameters/OperationKey"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TransferRequest"}
            example:
              amount: "50.00"
              asset: USDT
              network: tron
              address: TKsSV4cpJmcZgPaSfJ4AZVS5t4Z7LA15va
      responses:
        "200": {$ref: "#/components/responses/Outcome"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/BadSignature"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /accounts/{account}/transfers/{key}:
    get:
      operationId: getTransfer
      tags: [Rail]
      summary: Look up a transfer
      description: Returns the outcome so far, and changes nothing.
      parameters:
        - {$ref: "#/components/parameters/Account"}
        - {$ref: "#/components/parameters/Key"}
      responses:
        "200": {$ref: "#/components/responses/Outcome"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/BadSignature"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /accounts/{account}/transfers/{key}/void:
    post:
      operationId: voidTransfer
      tags: [Rail]
      summary: Look up a transfer for the last time
      description: Returns the outcome. A key that is neither decided nor pending becomes `voided`.
      parameters:
        - {$ref: "#/components/parameters/Account"}
        - {$ref: "#/components/parameters/Key"}
      responses:
        "200": {$ref: "#/components/responses/Outcome"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/BadSignature"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /accounts/{account}/behavior:
    put:
      operationId: setBehavior
      tags: [Simulator]
      summary: Set the behavior
      description: Makes the simulator slow or faulty for one account. A key seen in the last 24 hours has no effect.
      parameters:
        - {$ref: "#/components/parameters/Account"}
        - {$ref: "#/components/parameters/OperationKey"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Behavior"}
            example:
              mode: error5xx
              times: 2
              delay_ms: 0
      responses:
        "204": {$ref: "#/components/responses/Done"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/BadSignature"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /accounts/{account}/payments:
    post:
      operationId: simulatePayment
      tags: [Simulator]
      summary: Send a payment
      description: Sends the payment's callback, and answers once that is answered.
      parameters:
        - {$ref: "#/components/parameters/Account"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Payment"}
            example:
              reference: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
              asset: USDT
              network: tron
              address: TKsSV4cpJmcZgPaSfJ4AZVS5t4Z7LA15va
              tx_hash: 7c2d9f4e1a6b8c3d5e0f7a9b2c4d6e8f1a3b5c7d9e0f2a4b6c8d0e1f3a5b7c9d
              index: 0
              amount: "100.004321"
      responses:
        "204": {$ref: "#/components/responses/Done"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/BadSignature"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /accounts/{account}/totals:
    get:
      operationId: getTotals
      tags: [Simulator]
      summary: Show what was paid
      description: Returns how many transfers were sent, and for how much.
      parameters:
        - {$ref: "#/components/parameters/Account"}
      responses:
        "200": {$ref: "#/components/responses/Paid"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/BadSignature"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /callbacks/accounts/{account}/payments:
    servers:
      - url: http://127.0.0.1:8080/rail/v1
        description: Cardstock's partner listener.
    post:
      operationId: reportPayment
      tags: [Callbacks]
      summary: Report a payment
      description: |
        Reports a payment once it is confirmed, however short or late. Send it again until it is answered with a
        2xx; a repeat has no effect. One that matches no invoice is kept for an operator.
      parameters:
        - {$ref: "#/components/parameters/Account"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Payment"}
            example:
              reference: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
              asset: USDT
              network: tron
              address: TKsSV4cpJmcZgPaSfJ4AZVS5t4Z7LA15va
              tx_hash: 7c2d9f4e1a6b8c3d5e0f7a9b2c4d6e8f1a3b5c7d9e0f2a4b6c8d0e1f3a5b7c9d
              index: 0
              amount: "100.004321"
      responses:
        "204": {$ref: "#/components/responses/Done"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/BadSignature"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /callbacks/accounts/{account}/transfers:
    servers:
      - url: http://127.0.0.1:8080/rail/v1
        description: Cardstock's partner listener.
    post:
      operationId: reportTransfer
      tags: [Callbacks]
      summary: Report an outcome
      description: |
        Gives the outcome of a `pending` transfer. It may arrive before the reply to the call, and more than
        once. Send it again until it is answered with a 2xx or a 404.
      parameters:
        - {$ref: "#/components/parameters/Account"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Transfer"}
            example:
              key: payout_019ea4c1-7a80-7c3f-8b6a-1e9d4f7c2b50
              status: sent
              tx_hash: 7c2d9f4e1a6b8c3d5e0f7a9b2c4d6e8f1a3b5c7d9e0f2a4b6c8d0e1f3a5b7c9d
      responses:
        "204": {$ref: "#/components/responses/Done"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/BadSignature"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}

components:
  securitySchemes:
    signature:
      type: apiKey
      in: header
      name: Signature
      description: See `supplier.yaml`.
  parameters:
    Account:
      name: account
      in: path
      required: true
      description: The workspace's id.
      schema:
        type: integer
        format: int64
        minimum: 1
        example: 1
    OperationKey:
      name: Operation-Key
      in: header
      required: true
      description: Names the operation. Every attempt sends the same one.
      schema:
        type: string
        minLength: 1
        maxLength: 200
        example: payout_019ea4c1-7a80-7c3f-8b6a-1e9d4f7c2b50
    Key:
      name: key
      in: path
      required: true
      description: The `Operation-Key`.
      schema:
        type: string
        maxLength: 200
        example: payout_019ea4c1-7a80-7c3f-8b6a-1e9d4f7c2b50
  headers:
    Signature:
      description: See `supplier.yaml`.
      required: true
      schema:
        type: string
        example: v1=9f86d081
  responses:
    Outcome:
      description: The outcome of the key, so far.
      headers:
        Signature: {$ref: "#/components/headers/Signature"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Transfer"}
          example:
            key: payout_019ea4c1-7a80-7c3f-8b6a-1e9d4f7c2b50
            status: sent
            tx_hash: 7c2d9f4e1a6b8c3d5e0f7a9b2c4d6e8f1a3b5c7d9e0f2a4b6c8d0e1f3a5b7c9d
    Done:
      description: Handled.
      headers:
        Signature: {$ref: "#/components/headers/Signature"}
    BadRequest:
      description: The request does not match this document.
      headers:
        Signature: {$ref: "#/components/headers/Signature"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Problem"}
          example:
            message: amount is required.
    BadSignature:
      description: The signature is wrong or stale. Nothing changed.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Problem"}
          example:
            message: The signature does not match.
    Unavailable:
      description: Try again later, under the same key.
      headers:
        Signature: {$ref: "#/components/headers/Signature"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Problem"}
          example:
            message: Try again later.
    NotFound:
      description: No such object.
      headers:
        Signature: {$ref: "#/components/headers/Signature"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Problem"}
          example:
            message: Not found.
    Address:
      description: The address.
      headers:
        Signature: {$ref: "#/components/headers/Signature"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/DepositAddress"}
          example:
            address: TKsSV4cpJmcZgPaSfJ4AZVS5t4Z7LA15va
    Quoted:
      description: The price.
      headers:
        Signature: {$ref: "#/components/headers/Signature"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Quote"}
          example:
            id: quote_1042
            rate: "0.0004"
            routing_fee: "0.75"
            output_amount: "0.0197"
    Paid:
      description: The totals.
      headers:
        Signature: {$ref: "#/components/headers/Signature"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Totals"}
          example:
            transfers: 1
            amount: "50.00"
  schemas:
    AddressRequest:
      type: object
      description: An invoice that needs an address.
      additionalProperties: false
      required: [reference, asset, network]
      properties:
        reference:
          type: string
          format: uuid
          description: Cardstock's id for the invoice. Each payment's callback repeats it.
          example: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
        asset:
          type: string
          description: What will be sent.
          minLength: 1
          maxLength: 200
          example: USDT
        network:
          type: string
          description: On which network.
          minLength: 1
          maxLength: 200
          example: tron
    DepositAddress:
      type: object
      description: An address for one invoice alone.
      required: [address]
      properties:
        address:
          type: string
          description: Where to send.
          minLength: 1
          maxLength: 200
          example: TKsSV4cpJmcZgPaSfJ4AZVS5t4Z7LA15va
    QuoteRequest:
      type: object
      description: USDT to turn into another asset.
      additionalProperties: false
      required: [amount, asset, network]
      properties:
        amount:
          type: string
          format: amount
          description: The USDT.
          pattern: '^\d{1,12}(\.\d+)?$'
          example: "50.00"
        asset:
          type: string
          description: What should arrive.
          minLength: 1
          maxLength: 200
          example: ETH
        network:
          type: string
          description: On which network.
          minLength: 1
          maxLength: 200
          example: ethereum
    Quote:
      type: object
      description: |
        A price. Cardstock accepts it within 60 seconds, but may send the transfer later, once an operator
        approves: honor it then, or refuse.
      required: [id, rate, routing_fee, output_amount]
      properties:
        id:
          type: string
          description: Names the quote in a transfer.
          minLength: 1
          maxLength: 200
          example: quote_1042
        rate:
          type: string
          description: Units of the asset for one USDT.
          pattern: '^\d{1,18}(\.\d{1,18})?$'
          example: "0.0004"
        routing_fee:
          type: string
          description: In USDT, to the cent. It comes out of the amount.
          pattern: '^\d{1,12}(\.\d{1,2})?$'
          example: "0.75"
        output_amount:
          type: string
          description: What arrives.
          pattern: '^\d{1,18}(\.\d{1,18})?$'
          example: "0.0197"
    TransferRequest:
      type: object
      description: A payout to send.
      additionalProperties: false
      required: [amount, asset, network, address]
      properties:
        amount:
          type: string
          format: amount
          description: The USDT to spend.
          pattern: '^\d{1,12}(\.\d+)?$'
          example: "50.00"
        asset:
          type: string
          description: What should arrive.
          minLength: 1
          maxLength: 200
          example: USDT
        network:
          type: string
          description: On which network.
          minLength: 1
          maxLength: 200
          example: tron
        address:
          type: string
          description: At which address.
          minLength: 1
          maxLength: 200
          example: TKsSV4cpJmcZgPaSfJ4AZVS5t4Z7LA15va
        quote_id:
          type: string
          description: For an asset other than USDT.
          minLength: 1
          maxLength: 200
    TransferStatus:
      type: string
      description: |
        - `sent`: paid, and confirmed.
        - `pending`: accepted; a callback or a look-up will give the outcome.
        - `refused`: not paid, for good.
        - `voided`: never decided, and now it never will be.
        - `unknown`: the rail cannot say, or has not seen the key.
      enum: [sent, pending, refused, voided, unknown]
      example: sent
    Transfer:
      type: object
      description: The outcome of one key.
      required: [key, status]
      properties:
        key:
          type: string
          description: The `Operation-Key`.
          minLength: 1
          maxLength: 200
          example: payout_019ea4c1-7a80-7c3f-8b6a-1e9d4f7c2b50
        status: {$ref: "#/components/schemas/TransferStatus"}
        tx_hash:
          type: string
          description: Required when `sent`.
          minLength: 1
          maxLength: 200
          example: 7c2d9f4e1a6b8c3d5e0f7a9b2c4d6e8f1a3b5c7d9e0f2a4b6c8d0e1f3a5b7c9d
    Payment:
      type: object
      description: One confirmed transfer to a deposit address. Its network, transaction and index name it.
      additionalProperties: false
      required: [reference, asset, network, address, tx_hash, index, amount]
      properties:
        reference:
          type: string
          format: uuid
          description: As given when the address was asked for.
          example: 019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e91
        asset:
          type: string
          description: What was received.
          minLength: 1
          maxLength: 200
          example: USDT
        network:
          type: string
          description: On which network.
          minLength: 1
          maxLength: 200
          example: tron
        address:
          type: string
          description: At which address.
          minLength: 1
          maxLength: 200
          example: TKsSV4cpJmcZgPaSfJ4AZVS5t4Z7LA15va
        tx_hash:
          type: string
          description: Its transaction.
          minLength: 1
          maxLength: 200
          example: 7c2d9f4e1a6b8c3d5e0f7a9b2c4d6e8f1a3b5c7d9e0f2a4b6c8d0e1f3a5b7c9d
        index:
          type: integer
          description: Its place among the transaction's transfers, from 0. It must be the same in every report.
          minimum: 0
          maximum: 1000000
          example: 0
        amount:
          type: string
          format: amount
          description: With up to six decimals; drop any more.
          pattern: '^\d{1,12}(\.\d+)?$'
          example: "100.004321"
    Totals:
      type: object
      description: The simulator's own books for one account.
      required: [transfers, amount]
      properties:
        transfers:
          type: integer
          description: Payouts sent.
          example: 1
        amount:
          type: string
          description: The USDT that they spent.
          pattern: '^-?\d+(\.\d+)?$'
          example: "50.00"
    Behavior:
      type: object
      description: How the simulator treats the calls of one account.
      additionalProperties: false
      required: [mode, times, delay_ms]
      properties:
        mode:
          type: string
          description: See `SupplierMode` in the partner API.
          enum:
            - ok
            - error5xx
            - timeout
            - network
            - bad_signature
            - reject
            - not_found
            - lost_reply
            - unreachable
            - async_ok
            - async_fail
          example: error5xx
        times:
          type: integer
          description: How many calls this applies to; 0 for all.
          minimum: 0
          example: 2
        delay_ms:
          type: integer
          description: How long each transfer takes; in the `async_` modes, how long until the callback.
          minimum: 0
          example: 0
        mute_callbacks:
          type: boolean
          description: Send no callbacks, so that only a look-up gives the outcome.
    Problem:
      type: object
      description: Why a request was not handled. It says nothing of any operation.
      required: [message]
      properties:
        message:
          type: string
          description: The cause.
          example: The signature does not match.
