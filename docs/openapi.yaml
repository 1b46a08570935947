openapi: 3.0.3
info:
  title: Nightpulse
  version: '1'
  description: |-
    Blood pressure during sleep. The estimates are not clinically validated.

    `/api/v1/` takes a clinic's API key, and `/mobile/v1/` a phone's token. Pressures are in mmHg, an estimate has a 90% interval, and what could not be measured is null. Responses may gain fields, and enums values. The examples are made up. FHIR R4 is described at `/fhir/metadata`.
paths:
  /api/v1/agreement/:
    get:
      operationId: get_agreement
      description: |-
        The paired nights' errors, coverage and classes, for each kind of sensor that has any.

        Needs the scope `read`.
      summary: Sum up how the sensors agree with the cuff
      tags:
      - Agreement
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Agreement'
              example:
                devices:
                - device: ecg-ppg
                  nights: 40
                  patients: 14
                  nights_scored: 40
                  patients_scored: 14
                  too_few: false
                  systolic:
                    sensor:
                      bias: 0
                      rmse: 10
                      limits_of_agreement:
                        low: -20
                        high: 20
                      mean_interval_width: 28
                      coverage_percent: 84
                      widened_coverage_percent: 90
                    baseline:
                      bias: 0
                      rmse: 10
                      limits_of_agreement:
                        low: -20
                        high: 20
                      mean_interval_width: 28
                      coverage_percent: 84
                      widened_coverage_percent: 90
                    against_baseline: undetermined
                  diastolic:
                    sensor:
                      bias: 0
                      rmse: 10
                      limits_of_agreement:
                        low: -20
                        high: 20
                      mean_interval_width: 28
                      coverage_percent: 84
                      widened_coverage_percent: 90
                    baseline:
                      bias: 0
                      rmse: 10
                      limits_of_agreement:
                        low: -20
                        high: 20
                      mean_interval_width: 28
                      coverage_percent: 84
                      widened_coverage_percent: 90
                    against_baseline: undetermined
                  dip_percent:
                    sensor:
                      bias: 0
                      rmse: 10
                      limits_of_agreement:
                        low: -20
                        high: 20
                      mean_interval_width: 28
                      coverage_percent: 84
                      widened_coverage_percent: 90
                    baseline:
                      bias: 0
                      rmse: 10
                      limits_of_agreement:
                        low: -20
                        high: 20
                      mean_interval_width: 28
                      coverage_percent: 84
                      widened_coverage_percent: 90
                    against_baseline: undetermined
                  reduced_dip:
                    present:
                      nights: 20
                      agreed: 8
                      disagreed: 1
                      undetermined: 11
                      value_agreed: 14
                      baseline_agreed: 14
                    absent:
                      nights: 20
                      agreed: 8
                      disagreed: 1
                      undetermined: 11
                      value_agreed: 14
                      baseline_agreed: 14
                  nocturnal_hypertension:
                    present:
                      nights: 20
                      agreed: 8
                      disagreed: 1
                      undetermined: 11
                      value_agreed: 14
                      baseline_agreed: 14
                    absent:
                      nights: 20
                      agreed: 8
                      disagreed: 1
                      undetermined: 11
                      value_agreed: 14
                      baseline_agreed: 14
                patients_pending: 1
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
      parameters:
      - $ref: '#/components/parameters/If-None-Match'
  /api/v1/alert-events/{event_id}/:
    get:
      operationId: get_alert_event
      summary: Get an alert event
      parameters:
      - in: path
        name: event_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Worklist and alerts
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AlertEvent'
              example:
                id: 00000000-0000-4000-8000-000000000002
                patient: 00000000-0000-4000-8000-000000000001
                alert: 00000000-0000-4000-8000-000000000002
                alert_kind: very-high-pressure
                time: '2026-03-04T07:15:00+01:00'
                action: opened
                author: Simulated
                text: SIM-0001
                until: '2026-03-03'
                closed_as: ''
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
      description: Needs the scope `read`.
  /api/v1/alerts/:
    get:
      operationId: list_alerts
      summary: List the alerts
      parameters:
      - in: query
        name: acknowledged
        schema:
          type: boolean
      - name: cursor
        in: query
        description: From the previous page's `next`.
        schema:
          type: string
      - in: query
        name: kind
        schema:
          enum:
          - very-high-pressure
          - low-pressure
          - slow-pulse
          - fast-pulse
          - nocturnal-hypertension
          - home-hypertension
          - daytime-hypertension
          - riser
          - non-dipper
          type: string
          x-spec-enum-id: 540a6298137a7598
          minLength: 1
        description: |-
          Those of this kind.

          * `very-high-pressure` - very-high-pressure
          * `low-pressure` - low-pressure
          * `slow-pulse` - slow-pulse
          * `fast-pulse` - fast-pulse
          * `nocturnal-hypertension` - nocturnal-hypertension
          * `home-hypertension` - home-hypertension
          * `daytime-hypertension` - daytime-hypertension
          * `riser` - riser
          * `non-dipper` - non-dipper
      - name: limit
        in: query
        description: Rows in a page. More than 1000 counts as 1000.
        schema:
          type: integer
          minimum: 1
          default: 200
      - in: query
        name: open
        schema:
          type: boolean
      - in: query
        name: patient
        schema:
          type: string
          format: uuid
        description: Those of the patient with this `id`.
      - in: query
        name: severity
        schema:
          enum:
          - urgent
          - high
          - moderate
          type: string
          x-spec-enum-id: 309c98015756275c
          minLength: 1
        description: |-
          Those of this severity.

          * `urgent` - urgent
          * `high` - high
          * `moderate` - moderate
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Worklist and alerts
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedAlertList'
              example:
                results:
                - id: 00000000-0000-4000-8000-000000000002
                  patient: 00000000-0000-4000-8000-000000000001
                  kind: very-high-pressure
                  severity: urgent
                  finding: 208/125 mmHg, pulse 64 (3 Mar 2026, 22:40)
                  found_on: '2026-03-03'
                  excess: 28
                  reading_ids:
                  - 00000000-0000-4000-8000-000000000002
                  revision: 1
                  opened_at: '2026-03-04T07:15:00+01:00'
                  closed_at: null
                  closed_as: ''
                  closed_by: ''
                  closing_note: ''
                  acknowledged_at: '2026-03-04T07:15:00+01:00'
                  acknowledged_by: Clinician
                  note: Simulated note
                  earlier_acknowledgements: []
                  put_off_until: '2026-03-03'
                next: null
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
      description: Needs the scope `read`.
  /api/v1/alerts/{alert_id}/:
    get:
      operationId: get_alert
      summary: Get an alert
      parameters:
      - in: path
        name: alert_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Worklist and alerts
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Alert'
              example:
                id: 00000000-0000-4000-8000-000000000002
                patient: 00000000-0000-4000-8000-000000000001
                kind: very-high-pressure
                severity: urgent
                finding: 208/125 mmHg, pulse 64 (3 Mar 2026, 22:40)
                found_on: '2026-03-03'
                excess: 28
                reading_ids:
                - 00000000-0000-4000-8000-000000000002
                revision: 1
                opened_at: '2026-03-04T07:15:00+01:00'
                closed_at: null
                closed_as: ''
                closed_by: ''
                closing_note: ''
                acknowledged_at: '2026-03-04T07:15:00+01:00'
                acknowledged_by: Clinician
                note: Simulated note
                earlier_acknowledgements: []
                put_off_until: '2026-03-03'
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
      description: Needs the scope `read`.
  /api/v1/alerts/{alert_id}/acknowledgement/:
    post:
      operationId: create_alert_acknowledgement
      description: |-
        Records that someone has seen the alert. That does not close it.

        Needs the scope `write`.
      summary: Acknowledge an alert
      parameters:
      - in: path
        name: alert_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - Worklist and alerts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AcknowledgementRequest'
            example:
              note: Simulated note
              revision: 1
        required: true
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Alert'
              example:
                id: 00000000-0000-4000-8000-000000000002
                patient: 00000000-0000-4000-8000-000000000001
                kind: very-high-pressure
                severity: urgent
                finding: 208/125 mmHg, pulse 64 (3 Mar 2026, 22:40)
                found_on: '2026-03-03'
                excess: 28
                reading_ids:
                - 00000000-0000-4000-8000-000000000002
                revision: 1
                opened_at: '2026-03-04T07:15:00+01:00'
                closed_at: null
                closed_as: ''
                closed_by: ''
                closing_note: ''
                acknowledged_at: '2026-03-04T07:15:00+01:00'
                acknowledged_by: Clinician
                note: Simulated note
                earlier_acknowledgements: []
                put_off_until: '2026-03-03'
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/UnprocessableContent'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: write
  /api/v1/alerts/{alert_id}/closure/:
    post:
      operationId: create_alert_closure
      description: |-
        Closes the alert on a clinician's word. Answers 409 if it is closed already.

        Needs the scope `write`.
      summary: Close an alert
      parameters:
      - in: path
        name: alert_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - Worklist and alerts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AcknowledgementRequest'
            example:
              note: Simulated note
              revision: 1
        required: true
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Alert'
              example:
                id: 00000000-0000-4000-8000-000000000002
                patient: 00000000-0000-4000-8000-000000000001
                kind: very-high-pressure
                severity: urgent
                finding: 208/125 mmHg, pulse 64 (3 Mar 2026, 22:40)
                found_on: '2026-03-03'
                excess: 28
                reading_ids:
                - 00000000-0000-4000-8000-000000000002
                revision: 1
                opened_at: '2026-03-04T07:15:00+01:00'
                closed_at: null
                closed_as: ''
                closed_by: ''
                closing_note: ''
                acknowledged_at: '2026-03-04T07:15:00+01:00'
                acknowledged_by: Clinician
                note: Simulated note
                earlier_acknowledgements: []
                put_off_until: '2026-03-03'
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/UnprocessableContent'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: write
  /api/v1/alerts/{alert_id}/notes/:
    get:
      operationId: list_alert_notes
      summary: List an alert's notes
      parameters:
      - in: path
        name: alert_id
        schema:
          type: string
          format: uuid
        required: true
      - name: cursor
        in: query
        description: From the previous page's `next`.
        schema:
          type: string
      - name: limit
        in: query
        description: Rows in a page. More than 1000 counts as 1000.
        schema:
          type: integer
          minimum: 1
          default: 200
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Notes and timeline
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedNoteList'
              example:
                results:
                - kind: note
                  time: '2026-03-04T07:15:00+01:00'
                  text: SIM-0001
                  id: 00000000-0000-4000-8000-000000000002
                  patient: 00000000-0000-4000-8000-000000000001
                  alert: 00000000-0000-4000-8000-000000000002
                  author: Simulated
                  created_at: '2026-03-04T07:15:00+01:00'
                  retracted_at: '2026-03-04T07:15:00+01:00'
                  retracted_by: Simulated
                  retraction_reason: Simulated
                next: null
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
      description: Needs the scope `read`.
    post:
      operationId: create_alert_note
      description: |-
        An alert takes any number, open or closed. A note does not acknowledge it.

        Needs the scope `write`.
      summary: Add a note to an alert
      parameters:
      - in: path
        name: alert_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - Notes and timeline
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NoteRequest'
            example:
              kind: note
              time: '2026-03-04T07:15:00+01:00'
              text: SIM-0001
        required: true
      security:
      - ApiKey: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Note'
              example:
                kind: note
                time: '2026-03-04T07:15:00+01:00'
                text: SIM-0001
                id: 00000000-0000-4000-8000-000000000002
                patient: 00000000-0000-4000-8000-000000000001
                alert: 00000000-0000-4000-8000-000000000002
                author: Simulated
                created_at: '2026-03-04T07:15:00+01:00'
                retracted_at: '2026-03-04T07:15:00+01:00'
                retracted_by: Simulated
                retraction_reason: Simulated
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/UnprocessableContent'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: write
  /api/v1/alerts/{alert_id}/put-off/:
    post:
      operationId: create_alert_put_off
      description: |-
        It asks for no attention before `until`, unless it clearly worsens. 409 if urgent or closed.

        Needs the scope `write`.
      summary: Put an alert off until a date
      parameters:
      - in: path
        name: alert_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - Worklist and alerts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PutOffRequest'
            example:
              until: '2026-03-03'
              reason: Simulated reason
              revision: 1
        required: true
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Alert'
              example:
                id: 00000000-0000-4000-8000-000000000002
                patient: 00000000-0000-4000-8000-000000000001
                kind: very-high-pressure
                severity: urgent
                finding: 208/125 mmHg, pulse 64 (3 Mar 2026, 22:40)
                found_on: '2026-03-03'
                excess: 28
                reading_ids:
                - 00000000-0000-4000-8000-000000000002
                revision: 1
                opened_at: '2026-03-04T07:15:00+01:00'
                closed_at: null
                closed_as: ''
                closed_by: ''
                closing_note: ''
                acknowledged_at: '2026-03-04T07:15:00+01:00'
                acknowledged_by: Clinician
                note: Simulated note
                earlier_acknowledgements: []
                put_off_until: '2026-03-03'
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/UnprocessableContent'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: write
  /api/v1/alerts/{alert_id}/resumption/:
    post:
      operationId: create_alert_resumption
      description: |-
        An alert that is not put off stays as it is.

        Needs the scope `write`.
      summary: Take up an alert that was put off
      parameters:
      - in: path
        name: alert_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - Worklist and alerts
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Alert'
              example:
                id: 00000000-0000-4000-8000-000000000002
                patient: 00000000-0000-4000-8000-000000000001
                kind: very-high-pressure
                severity: urgent
                finding: 208/125 mmHg, pulse 64 (3 Mar 2026, 22:40)
                found_on: '2026-03-03'
                excess: 28
                reading_ids:
                - 00000000-0000-4000-8000-000000000002
                revision: 1
                opened_at: '2026-03-04T07:15:00+01:00'
                closed_at: null
                closed_as: ''
                closed_by: ''
                closing_note: ''
                acknowledged_at: '2026-03-04T07:15:00+01:00'
                acknowledged_by: Clinician
                note: Simulated note
                earlier_acknowledgements: []
                put_off_until: '2026-03-03'
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/UnprocessableContent'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: write
  /api/v1/api-keys/:
    get:
      operationId: list_api_keys
      summary: List the API keys
      parameters:
      - name: cursor
        in: query
        description: From the previous page's `next`.
        schema:
          type: string
      - name: limit
        in: query
        description: Rows in a page. More than 1000 counts as 1000.
        schema:
          type: integer
          minimum: 1
          default: 200
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Administration
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedApiKeyList'
              example:
                results:
                - id: 00000000-0000-4000-8000-000000000002
                  name: Records system
                  hint: SIMUL
                  scopes:
                  - read
                  expires_at: null
                  requests_per_minute: 600
                  created_at: '2026-03-04T07:15:00+01:00'
                  revoked_at: null
                next: null
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: admin
      description: Needs the scope `admin`.
    post:
      operationId: create_api_key
      description: |-
        Wider scopes, a longer life or a higher limit than the calling key's is a 403.

        Needs the scope `admin`.
      summary: Create an API key
      tags:
      - Administration
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ApiKeyRequest'
            example:
              name: Records system
              scopes:
              - read
              expires_at: null
              requests_per_minute: 600
        required: true
      security:
      - ApiKey: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/IssuedApiKey'
              example:
                id: 00000000-0000-4000-8000-000000000002
                name: Records system
                hint: SIMUL
                scopes:
                - read
                expires_at: null
                requests_per_minute: 600
                created_at: '2026-03-04T07:15:00+01:00'
                revoked_at: null
                key: SIMULATED
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/UnprocessableContent'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
      x-scope: admin
  /api/v1/api-keys/{id}/:
    delete:
      operationId: delete_api_key
      description: |-
        Revokes it at once. It stays listed.

        Needs the scope `admin`.
      summary: Revoke an API key
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - Administration
      security:
      - ApiKey: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: admin
  /api/v1/assessments/:
    get:
      operationId: list_assessments
      description: |-
        The current assessment of every patient who has one.

        Needs the scope `read`.
      summary: List the assessments
      parameters:
      - name: cursor
        in: query
        description: From the previous page's `next`.
        schema:
          type: string
      - in: query
        name: dipping
        schema:
          enum:
          - riser
          - non-dipper
          - dipper
          - extreme-dipper
          - undetermined
          type: string
          x-spec-enum-id: d6cef64a7cb45c35
          minLength: 1
        description: |-
          Those with this dipping status.

          * `riser` - riser
          * `non-dipper` - non-dipper
          * `dipper` - dipper
          * `extreme-dipper` - extreme-dipper
          * `undetermined` - undetermined
      - in: query
        name: from
        schema:
          type: string
          format: date
        description: The first date of the patient's newest night, included.
      - name: limit
        in: query
        description: Rows in a page. More than 1000 counts as 1000.
        schema:
          type: integer
          minimum: 1
          default: 200
      - in: query
        name: nocturnal_hypertension
        schema:
          enum:
          - 'yes'
          - 'no'
          - undetermined
          type: string
          x-spec-enum-id: b3cd11622a13c398
          minLength: 1
        description: |-
          Those with this status of the flag.

          * `yes` - yes
          * `no` - no
          * `undetermined` - undetermined
      - in: query
        name: patient
        schema:
          type: string
          format: uuid
        description: Those of the patient with this `id`.
      - in: query
        name: to
        schema:
          type: string
          format: date
        description: The last date of the patient's newest night, included.
      - in: query
        name: tracking
        schema:
          enum:
          - shown
          - unproven
          - poor
          type: string
          x-spec-enum-id: 7d0be0aa40064f84
          minLength: 1
        description: |-
          Those with this tracking.

          * `shown` - shown
          * `unproven` - unproven
          * `poor` - poor
      - in: query
        name: updated_since
        schema:
          type: string
          format: date-time
        description: Those whose `updated_at` is this time or later.
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Results
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedCurrentAssessmentList'
              example:
                results:
                - from: '2026-02-18'
                  to: '2026-03-03'
                  awake:
                    systolic:
                      value: 131
                      low: 126
                      high: 136
                    diastolic:
                      value: 83
                      low: 79
                      high: 87
                    mean:
                      value: 99
                      low: 95
                      high: 103
                  asleep:
                    systolic:
                      value: 113
                      low: 105
                      high: 121
                    diastolic:
                      value: 68
                      low: 62
                      high: 74
                    mean:
                      value: 83
                      low: 77
                      high: 89
                  dip_percent:
                    value: 13.5
                    low: 7.5
                    high: 19.5
                  dipping:
                    status: undetermined
                    probabilities:
                      riser: 0.0
                      non-dipper: 0.27
                      dipper: 0.69
                      extreme-dipper: 0.04
                  nocturnal_hypertension:
                    status: undetermined
                    probability: 0.3
                  isolated_nocturnal_hypertension:
                    status: undetermined
                    probability: 0.15
                  ambulatory_day:
                    status: undetermined
                    systolic: 132
                    diastolic: 84
                    readings: 1
                    first_at: '2026-03-04T07:15:00+01:00'
                    last_at: '2026-03-04T07:15:00+01:00'
                  night_cuff_readings: 1
                  notes: []
                  morning_surge_basis: cuff
                  oximetry:
                    odi3_per_hour: 3.2
                    t90_percent: 0.4
                    lowest_percent: 89
                  trough:
                    value: 106
                    low: 97
                    high: 115
                  morning_surge:
                    value: 22
                    low: 12
                    high: 32
                  above_threshold_percent:
                    value: 20
                    low: 5
                    high: 35
                  sd:
                    value: 7
                    low: 4
                    high: 10
                  arv:
                    value: 7
                    low: 4
                    high: 10
                  timing_change_percent: 6.1
                  heart_rate_dip_percent: 12.5
                  daytime_systolic:
                    value: 138
                    low: 132
                    high: 144
                  daytime_diastolic:
                    value: 87
                    low: 82
                    high: 92
                  daytime_dip_percent:
                    value: 18.1
                    low: 12.100000000000001
                    high: 24.1
                  irregular_rhythm_percent: 0
                  nights_used: 3
                  tracking: unproven
                  advice: []
                  guideline: esc-2024
                  targets:
                    night_systolic: 1
                    night_diastolic: 1
                    day_systolic: 1
                    day_diastolic: 1
                  recalibration_due: false
                  recalibration_date: '2026-03-31'
                  nights_by_class:
                    riser: 0
                    non-dipper: 1
                    dipper: 2
                    extreme-dipper: 0
                  nights_by_status:
                    riser: 0
                    non-dipper: 1
                    dipper: 1
                    extreme-dipper: 0
                    undetermined: 1
                  nights_by_source:
                    wearable: 1
                    ambulatory: 1
                    night-cuff: 1
                  trend:
                    instrument: ecg-ppg
                    nights_used: 3
                    per_week:
                      awake:
                        systolic:
                          value: -1
                          low: -5
                          high: 3
                        diastolic:
                          value: -1
                          low: -5
                          high: 3
                      asleep:
                        systolic:
                          value: -1
                          low: -5
                          high: 3
                        diastolic:
                          value: -1
                          low: -5
                          high: 3
                      dip_percent:
                        value: -1
                        low: -5
                        high: 3
                  change:
                    date: '2026-03-03'
                    basis: medication
                    settling_days: 1
                  last_night: '2026-03-03'
                  last_known:
                    date: '2026-03-03'
                    nights_used: 3
                    dipping: undetermined
                    nocturnal_hypertension: undetermined
                    asleep:
                      systolic:
                        value: 113
                        low: 105
                        high: 121
                      diastolic:
                        value: 68
                        low: 62
                        high: 74
                      mean:
                        value: 83
                        low: 77
                        high: 89
                    dip_percent:
                      value: 13.5
                      low: 7.5
                      high: 19.5
                  home:
                    status: undetermined
                    systolic: 132
                    diastolic: 84
                    readings: 1
                    first_at: '2026-03-04T07:15:00+01:00'
                    last_at: '2026-03-04T07:15:00+01:00'
                  unusable_nights:
                    count: 1
                    among: 1
                    cause: ''
                  signs:
                  - sign: low-oxygen
                    nights: 1
                    among: 1
                  patient: 00000000-0000-4000-8000-000000000001
                  stale: false
                  open_alerts:
                  - very-high-pressure
                  pending: false
                  error: null
                  algorithm_version: '1'
                  version: 1
                  updated_at: '2026-03-04T07:15:00+01:00'
                next: null
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
  /api/v1/audit/:
    get:
      operationId: get_audit
      description: |-
        Who read or changed what, newest first.

        Needs the scope `admin`.
      summary: Search the audit log
      parameters:
      - in: query
        name: access
        schema:
          enum:
          - read
          - change
          type: string
          x-spec-enum-id: 95bc4aa91302676f
          minLength: 1
        description: |-
          * `read` - Read
          * `change` - Change
      - in: query
        name: actor
        schema:
          type: string
          format: uuid
        description: An entry's `actor.id`.
      - in: query
        name: cursor
        schema:
          type: string
          default: ''
        description: From the previous page's `next`.
      - in: query
        name: from
        schema:
          type: string
          format: date
        description: The first date in UTC, included.
      - in: query
        name: interface
        schema:
          enum:
          - portal
          - rest
          - fhir
          - mobile
          - command
          - worker
          type: string
          x-spec-enum-id: e1329d81da6052be
          minLength: 1
        description: |-
          * `portal` - Portal
          * `rest` - REST
          * `fhir` - FHIR
          * `mobile` - Mobile
          * `command` - Command
          * `worker` - Worker
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
          default: 200
        description: Rows in a page. More than 1000 counts as 1000.
      - in: query
        name: listed
        schema:
          type: boolean
        description: '`false` leaves out lists, and so shows who opened a patient''s
          record.'
      - in: query
        name: patient
        schema:
          type: string
          format: uuid
        description: Also finds what covered all patients.
      - in: query
        name: to
        schema:
          type: string
          format: date
        description: The last date in UTC, included.
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Administration
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AuditPage'
              example:
                results:
                - id: 00000000-0000-4000-8000-000000000002
                  time: '2026-03-04T07:15:00+01:00'
                  actor:
                    kind: member
                    id: 00000000-0000-4000-8000-000000000002
                    label: Clinician (clinician@clinic.example)
                  interface: portal
                  access: read
                  action: GET /clinics/{clinic_id}/patients/{patient_id}/
                  object_id: 00000000-0000-4000-8000-000000000001
                  patients:
                  - 00000000-0000-4000-8000-000000000001
                  all_patients: false
                  status: 200
                  address: 192.0.2.1
                  request_id: Simulated
                  summary: Simulated
                  changes:
                  - name: Simulated
                    old: {}
                    new: {}
                  listed: false
                next: null
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: admin
  /api/v1/calibration-requests/{request_id}/:
    get:
      operationId: get_calibration_request
      summary: Get a calibration request
      parameters:
      - in: path
        name: request_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Recordings
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CalibrationRequest'
              example:
                id: 00000000-0000-4000-8000-000000000002
                kind: exercise
                note: Simulated note
                state: asked
                problem: Simulated
                held: false
                created_at: '2026-03-04T07:15:00+01:00'
                patient: 00000000-0000-4000-8000-000000000001
                recording: 00000000-0000-4000-8000-000000000002
                requested_by: Simulated
                cancelled_by: Simulated
                closed_at: null
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
      description: Needs the scope `read`.
    delete:
      operationId: delete_calibration_request
      description: |-
        It stays in the list, as `cancelled`. 409 once it is fulfilled.

        Needs the scope `write`.
      summary: Cancel a calibration request
      parameters:
      - in: path
        name: request_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - Recordings
      security:
      - ApiKey: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: write
  /api/v1/census/:
    get:
      operationId: get_census
      description: |-
        How many patients are controlled, undetermined, stale or silent now.

        Needs the scope `read`.
      summary: Count the clinic's patients by group
      tags:
      - Worklist and alerts
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CensusCounts'
              example:
                all: 1
                controlled: 1
                night-controlled: 1
                night-uncontrolled: 1
                night-undetermined: 1
                home-controlled: 1
                home-uncontrolled: 1
                home-undetermined: 1
                stale: 1
                silent: 1
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
      parameters:
      - $ref: '#/components/parameters/If-None-Match'
  /api/v1/census/days/:
    get:
      operationId: list_census_days
      description: |-
        One count a day, oldest first. A day on which the scheduler did not run has none.

        Needs the scope `read`.
      summary: List the clinic's daily counts
      parameters:
      - name: cursor
        in: query
        description: From the previous page's `next`.
        schema:
          type: string
      - in: query
        name: from
        schema:
          type: string
          format: date
        description: The first date in UTC, included.
      - name: limit
        in: query
        description: Rows in a page. More than 1000 counts as 1000.
        schema:
          type: integer
          minimum: 1
          default: 200
      - in: query
        name: to
        schema:
          type: string
          format: date
        description: The last date in UTC, included.
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Worklist and alerts
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedDailyCountList'
              example:
                results:
                - date: '2026-03-03'
                  counted_at: '2026-03-04T07:15:00+01:00'
                  counts:
                    all: 1
                    controlled: 1
                    night-controlled: 1
                    night-uncontrolled: 1
                    night-undetermined: 1
                    home-controlled: 1
                    home-uncontrolled: 1
                    home-undetermined: 1
                    stale: 1
                    silent: 1
                next: null
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
  /api/v1/census/patients/:
    get:
      operationId: list_census_patients
      description: |-
        The patients behind one count.

        Needs the scope `read`.
      summary: List the patients behind a count
      parameters:
      - name: cursor
        in: query
        description: From the previous page's `next`.
        schema:
          type: string
      - in: query
        name: group
        schema:
          enum:
          - all
          - controlled
          - night-controlled
          - night-uncontrolled
          - night-undetermined
          - home-controlled
          - home-uncontrolled
          - home-undetermined
          - stale
          - silent
          type: string
          x-spec-enum-id: da1fde30f8b29db4
          default: all
          minLength: 1
        description: |-
          * `all` - All patients
          * `controlled` - Controlled by night and at home
          * `night-controlled` - Controlled by night
          * `night-uncontrolled` - Not controlled by night
          * `night-undetermined` - Undetermined by night
          * `home-controlled` - Controlled at home
          * `home-uncontrolled` - Not controlled at home
          * `home-undetermined` - Undetermined at home
          * `stale` - Stale
          * `silent` - Silent
      - name: limit
        in: query
        description: Rows in a page. More than 1000 counts as 1000.
        schema:
          type: integer
          minimum: 1
          default: 200
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Patients
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedCensusEntryList'
              example:
                results:
                - patient:
                    id: 00000000-0000-4000-8000-000000000001
                    external_id: SIM-0001
                    name: Simulated patient
                    timezone: Europe/Berlin
                    status: active
                    birth_date: '1958-04-03'
                    sex: female
                    phone: Simulated
                    email: patient@home.example
                    address: Simulated
                    conditions: Simulated
                    medication: Simulated
                    targets:
                      night_systolic: 100
                      night_diastolic: 50
                      day_systolic: 110
                      day_diastolic: 60
                    responsible: null
                    created_at: '2026-03-04T07:15:00+01:00'
                    updated_at: '2026-03-04T07:15:00+01:00'
                  by_night: controlled
                  at_home: controlled
                  stale: false
                  silent: false
                  status_date: '2026-03-03'
                  open_alerts:
                  - very-high-pressure
                  nights_used: 3
                  measured: false
                  asleep:
                    systolic:
                      value: 113
                      low: 105
                      high: 121
                    diastolic:
                      value: 68
                      low: 62
                      high: 74
                  home:
                    status: undetermined
                    systolic: 132
                    diastolic: 84
                    readings: 1
                    first_at: '2026-03-04T07:15:00+01:00'
                    last_at: '2026-03-04T07:15:00+01:00'
                next: null
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
  /api/v1/census/patients.csv:
    get:
      operationId: get_census_patients_csv
      description: |-
        One row for each patient behind a count.

        Needs the scope `read`.
      summary: Download the patients behind a count
      parameters:
      - in: query
        name: group
        schema:
          enum:
          - all
          - controlled
          - night-controlled
          - night-uncontrolled
          - night-undetermined
          - home-controlled
          - home-uncontrolled
          - home-undetermined
          - stale
          - silent
          type: string
          x-spec-enum-id: da1fde30f8b29db4
          default: all
          minLength: 1
        description: |-
          * `all` - All patients
          * `controlled` - Controlled by night and at home
          * `night-controlled` - Controlled by night
          * `night-uncontrolled` - Not controlled by night
          * `night-undetermined` - Undetermined by night
          * `home-controlled` - Controlled at home
          * `home-uncontrolled` - Not controlled at home
          * `home-undetermined` - Undetermined at home
          * `stale` - Stale
          * `silent` - Silent
      tags:
      - Downloads
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
              example: "patient_id,external_id,patient_name,status,by_night,at_home,stale,silent,open_alerts,status_date,nights_used,basis,asleep_systolic,asleep_systolic_low,asleep_systolic_high,asleep_diastolic,asleep_diastolic_low,asleep_diastolic_high,home_systolic,home_diastolic,home_readings,home_last_at,own_targets\r\n00000000-0000-4000-8000-000000000001,SIM-0001,Simulated
                patient,,controlled,controlled,false,false,['very-high-pressure'],2026-03-03,3,estimated,113,105,121,68,62,74,132,84,1,2026-03-04T07:15:00+01:00,\r\n"
          description: UTF-8 with a byte order mark, and a header row.
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
  /api/v1/changes/:
    get:
      operationId: list_changes
      description: |-
        What was created, recalculated or deleted since the cursor. 410 means: start again without one.

        Needs the scope `read`.
      summary: Read the change feed
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: Without it, the feed lists every object.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 200
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Change feed
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Feed'
              example:
                results:
                - type: night
                  id: 00000000-0000-4000-8000-000000000002
                  patient: 00000000-0000-4000-8000-000000000001
                  action: created
                  changed_at: '2026-03-04T07:15:00+01:00'
                  url: https://nightpulse.clinic.example/api/v1/nights/00000000-0000-4000-8000-000000000002/
                next: null
                cursor: SIMULATED
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '410':
          $ref: '#/components/responses/Gone'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
  /api/v1/clinic/:
    get:
      operationId: get_clinic
      summary: Get the clinic
      tags:
      - Administration
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Clinic'
              example:
                id: 00000000-0000-4000-8000-000000000002
                name: Simulated clinic
                guideline: esc-2024
                requires_totp: false
                retention_days: 365
                stale_after_days: 30
                urgent_limits:
                  high_systolic: 180
                  high_diastolic: 110
                  low_systolic: 90
                  low_pulse: 40
                  high_pulse: 130
                urgent_message: 'Simulated: rest, repeat the reading, and call the
                  clinic.'
                escalate_after_minutes: 1
                assessments_due: 1
                created_at: '2026-03-04T07:15:00+01:00'
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
      description: Needs the scope `read`.
      parameters:
      - $ref: '#/components/parameters/If-None-Match'
    patch:
      operationId: update_clinic
      summary: Update the clinic
      tags:
      - Administration
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedClinicRequest'
            example:
              name: Simulated clinic
              guideline: esc-2024
              requires_totp: false
              retention_days: 365
              stale_after_days: 30
              urgent_limits:
                high_systolic: 180
                high_diastolic: 110
                low_systolic: 90
                low_pulse: 40
                high_pulse: 130
              urgent_message: 'Simulated: rest, repeat the reading, and call the clinic.'
              escalate_after_minutes: 1
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Clinic'
              example:
                id: 00000000-0000-4000-8000-000000000002
                name: Simulated clinic
                guideline: esc-2024
                requires_totp: false
                retention_days: 365
                stale_after_days: 30
                urgent_limits:
                  high_systolic: 180
                  high_diastolic: 110
                  low_systolic: 90
                  low_pulse: 40
                  high_pulse: 130
                urgent_message: 'Simulated: rest, repeat the reading, and call the
                  clinic.'
                escalate_after_minutes: 1
                assessments_due: 1
                created_at: '2026-03-04T07:15:00+01:00'
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: admin
      description: Needs the scope `admin`.
      parameters:
      - $ref: '#/components/parameters/If-Match'
  /api/v1/clinic/mail/:
    get:
      operationId: get_clinic_mail
      description: |-
        Whether mail about alerts is reaching the clinic's members.

        Needs the scope `read`.
      summary: Ask whether mail works
      tags:
      - Administration
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MailState'
              example:
                state: working
                detail: Simulated
                recipients: 1
                site: https://nightpulse.clinic.example/
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
      parameters:
      - $ref: '#/components/parameters/If-None-Match'
  /api/v1/clinic/retention/:
    get:
      operationId: get_clinic_retention
      description: |-
        Counts the originals that a period would delete. It changes nothing.

        Needs the scope `read`.
      summary: Count what a retention period would delete
      parameters:
      - in: query
        name: days
        schema:
          type: integer
          maximum: 36500
          minimum: 7
        description: 'A period to try out. Default: the clinic''s.'
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Administration
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Retention'
              example:
                clinic_id: 00000000-0000-4000-8000-000000000002
                days: 365
                originals_due: 1
                failed_due: 1
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
  /api/v1/cuff-readings/:
    get:
      operationId: list_cuff_readings
      description: |-
        Every patient's readings, oldest first.

        Needs the scope `read`.
      summary: List the cuff readings
      parameters:
      - name: cursor
        in: query
        description: From the previous page's `next`.
        schema:
          type: string
      - in: query
        name: from
        schema:
          type: string
          format: date
        description: The first local date, included.
      - in: query
        name: kind
        schema:
          enum:
          - home
          - ambulatory
          type: string
          x-spec-enum-id: 62206a920b1554dc
          minLength: 1
        description: |-
          * `home` - Home
          * `ambulatory` - Ambulatory
      - name: limit
        in: query
        description: Rows in a page. More than 1000 counts as 1000.
        schema:
          type: integer
          minimum: 1
          default: 200
      - in: query
        name: patient
        schema:
          type: string
          format: uuid
        description: Those of the patient with this `id`.
      - in: query
        name: to
        schema:
          type: string
          format: date
        description: The last local date, included.
      - in: query
        name: updated_since
        schema:
          type: string
          format: date-time
        description: Those whose `updated_at` is this time or later.
      - in: query
        name: withdrawn
        schema:
          type: boolean
          default: false
        description: List the withdrawn readings instead.
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Cuff readings
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedCuffReadingList'
              example:
                results:
                - id: 00000000-0000-4000-8000-000000000002
                  patient: 00000000-0000-4000-8000-000000000001
                  time: '2026-03-04T07:15:00+01:00'
                  timezone: Europe/Berlin
                  systolic: 132
                  diastolic: 84
                  pulse: 64
                  irregular_heartbeat: false
                  asleep: null
                  withdrawn: false
                  kind: home
                  study: null
                  calibration: false
                  version: 1
                  updated_at: '2026-03-04T07:15:00+01:00'
                next: null
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
  /api/v1/cuff-readings.csv:
    get:
      operationId: get_cuff_readings_csv
      description: |-
        The whole clinic's cuff readings. A missing date leaves that end open.

        Needs the scope `read`.
      summary: Get the cuff readings as CSV
      parameters:
      - in: query
        name: from
        schema:
          type: string
          format: date
        description: The first local date, included.
      - in: query
        name: kind
        schema:
          enum:
          - home
          - ambulatory
          type: string
          x-spec-enum-id: 62206a920b1554dc
          minLength: 1
        description: |-
          * `home` - Home
          * `ambulatory` - Ambulatory
      - in: query
        name: patient
        schema:
          type: string
          format: uuid
        description: Only this patient's.
      - in: query
        name: to
        schema:
          type: string
          format: date
        description: The last local date, included.
      - in: query
        name: updated_since
        schema:
          type: string
          format: date-time
        description: Those whose `updated_at` is this time or later.
      - in: query
        name: withdrawn
        schema:
          type: boolean
          default: false
        description: List the withdrawn readings instead.
      tags:
      - Downloads
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
              example: "patient_id,external_id,patient_name,time,timezone,systolic,diastolic,pulse,kind,asleep,withdrawn,study,id,version,updated_at,irregular_heartbeat,calibration\r\n00000000-0000-4000-8000-000000000001,SIM-0001,Simulated
                patient,2026-03-04T07:15:00+01:00,Europe/Berlin,132,84,64,home,,false,,00000000-0000-4000-8000-000000000002,1,2026-03-04T07:15:00+01:00,false,false\r\n"
          description: UTF-8 with a byte order mark, and a header row.
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
  /api/v1/cuff-readings/{reading_id}/:
    get:
      operationId: get_cuff_reading
      summary: Get a cuff reading
      parameters:
      - in: path
        name: reading_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Cuff readings
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CuffReadingWithHistory'
              example:
                id: 00000000-0000-4000-8000-000000000002
                patient: 00000000-0000-4000-8000-000000000001
                time: '2026-03-04T07:15:00+01:00'
                timezone: Europe/Berlin
                systolic: 132
                diastolic: 84
                pulse: 64
                irregular_heartbeat: false
                asleep: false
                withdrawn: false
                kind: home
                study: null
                calibration: false
                version: 1
                updated_at: '2026-03-04T07:15:00+01:00'
                history:
                - time: '2026-03-04T07:15:00+01:00'
                  timezone: Europe/Berlin
                  systolic: 132
                  diastolic: 84
                  pulse: 64
                  irregular_heartbeat: false
                  asleep: false
                  withdrawn: false
                  version: 1
                  changed_at: '2026-03-04T07:15:00+01:00'
                  changed_by: patient
                  reason: Simulated reason
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
      description: Needs the scope `read`.
    patch:
      operationId: update_cuff_reading
      description: |-
        Corrects the values that are given.

        Needs the scope `write`.
      summary: Update a cuff reading
      parameters:
      - in: path
        name: reading_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - Cuff readings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedCorrectionRequest'
            example:
              time: '2026-03-04T07:15:00+01:00'
              timezone: Europe/Berlin
              systolic: 134
              diastolic: 84
              pulse: 64
              irregular_heartbeat: false
              asleep: false
              reason: Simulated reason
              withdrawn: false
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CuffReadingWithHistory'
              example:
                id: 00000000-0000-4000-8000-000000000002
                patient: 00000000-0000-4000-8000-000000000001
                time: '2026-03-04T07:15:00+01:00'
                timezone: Europe/Berlin
                systolic: 132
                diastolic: 84
                pulse: 64
                irregular_heartbeat: false
                asleep: false
                withdrawn: false
                kind: home
                study: null
                calibration: false
                version: 1
                updated_at: '2026-03-04T07:15:00+01:00'
                history:
                - time: '2026-03-04T07:15:00+01:00'
                  timezone: Europe/Berlin
                  systolic: 132
                  diastolic: 84
                  pulse: 64
                  irregular_heartbeat: false
                  asleep: false
                  withdrawn: false
                  version: 1
                  changed_at: '2026-03-04T07:15:00+01:00'
                  changed_by: patient
                  reason: Simulated reason
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: write
    delete:
      operationId: delete_cuff_reading
      description: |-
        Withdraws it from all results, and keeps it on record. The body may give a `reason`.

        Needs the scope `write`.
      summary: Withdraw a cuff reading
      parameters:
      - in: path
        name: reading_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - Cuff readings
      security:
      - ApiKey: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: write
  /api/v1/deliveries/{delivery_id}/:
    get:
      operationId: get_delivery
      description: |-
        One delivery, with its attempts. Its id is the `webhook-id` that the receiver sees.

        Needs the scope `admin`.
      summary: Get a delivery
      parameters:
      - in: path
        name: delivery_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Webhooks
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Delivery'
              example:
                id: 00000000-0000-4000-8000-000000000002
                webhook: 00000000-0000-4000-8000-000000000002
                type: recording.processed
                payload:
                  type: recording.processed
                  timestamp: '2026-03-04T07:15:00+01:00'
                  data:
                    clinic_id: 00000000-0000-4000-8000-000000000002
                    patient_id: 00000000-0000-4000-8000-000000000001
                    recording_id: 00000000-0000-4000-8000-000000000002
                status: delivered
                error: ''
                attempts:
                - time: '2026-03-04T07:15:00+01:00'
                  status: 204
                  cause: ''
                  duration_ms: 85
                created_at: '2026-03-04T07:15:00+01:00'
                next_attempt_at: null
                finished_at: '2026-03-04T07:15:00+01:00'
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: admin
  /api/v1/deliveries/{delivery_id}/replay/:
    post:
      operationId: create_delivery_replay
      description: |-
        Sends it again now, with the same `webhook-id` and body, and three more days of retries.

        Needs the scope `admin`.
      summary: Send a delivery again
      parameters:
      - in: path
        name: delivery_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - Webhooks
      security:
      - ApiKey: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Delivery'
              example:
                id: 00000000-0000-4000-8000-000000000002
                webhook: 00000000-0000-4000-8000-000000000002
                type: recording.processed
                payload:
                  type: recording.processed
                  timestamp: '2026-03-04T07:15:00+01:00'
                  data:
                    clinic_id: 00000000-0000-4000-8000-000000000002
                    patient_id: 00000000-0000-4000-8000-000000000001
                    recording_id: 00000000-0000-4000-8000-000000000002
                status: delivered
                error: ''
                attempts:
                - time: '2026-03-04T07:15:00+01:00'
                  status: 204
                  cause: ''
                  duration_ms: 85
                created_at: '2026-03-04T07:15:00+01:00'
                next_attempt_at: null
                finished_at: '2026-03-04T07:15:00+01:00'
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/UnprocessableContent'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: admin
  /api/v1/devices/{id}/:
    delete:
      operationId: delete_device
      description: |-
        Revokes it at once. It stays listed.

        Needs the scope `write`.
      summary: Revoke a device
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - Devices
      security:
      - ApiKey: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: write
  /api/v1/enrolment-codes/{id}/:
    delete:
      operationId: delete_enrolment_code
      description: |-
        Revokes it at once. It stays listed.

        Needs the scope `write`.
      summary: Revoke an enrolment code
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - Devices
      security:
      - ApiKey: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: write
  /api/v1/invitations/:
    get:
      operationId: list_invitations
      summary: List the invitations
      parameters:
      - name: cursor
        in: query
        description: From the previous page's `next`.
        schema:
          type: string
      - name: limit
        in: query
        description: Rows in a page. More than 1000 counts as 1000.
        schema:
          type: integer
          minimum: 1
          default: 200
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Administration
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedInvitationList'
              example:
                results:
                - id: 00000000-0000-4000-8000-000000000002
                  email: clinician@clinic.example
                  role: clinician
                  invited_by: Clinician
                  created_at: '2026-03-04T07:15:00+01:00'
                  expires_at: '2026-03-11T07:15:00+01:00'
                  used_at: null
                  revoked_at: null
                next: null
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: admin
      description: Needs the scope `admin`.
    post:
      operationId: create_invitation
      description: |-
        Replaces any earlier invitation to the same address.

        Needs the scope `admin`.
      summary: Create an invitation
      tags:
      - Administration
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/InvitationRequest'
            example:
              email: clinician@clinic.example
              role: clinician
        required: true
      security:
      - ApiKey: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/IssuedInvitation'
              example:
                id: 00000000-0000-4000-8000-000000000002
                email: clinician@clinic.example
                role: clinician
                invited_by: Clinician
                created_at: '2026-03-04T07:15:00+01:00'
                expires_at: '2026-03-11T07:15:00+01:00'
                used_at: null
                revoked_at: null
                link: https://nightpulse.clinic.example/#SIMULATED
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/UnprocessableContent'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
      x-scope: admin
  /api/v1/invitations/{id}/:
    delete:
      operationId: delete_invitation
      description: |-
        Revokes it at once. It stays listed. One that has been accepted is a 409.

        Needs the scope `admin`.
      summary: Revoke an invitation
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - Administration
      security:
      - ApiKey: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: admin
  /api/v1/medication-changes/{change_id}/:
    get:
      operationId: get_medication_change
      summary: Get a medication change
      parameters:
      - in: path
        name: change_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Medication
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MedicationChange'
              example:
                id: 00000000-0000-4000-8000-000000000002
                patient: 00000000-0000-4000-8000-000000000001
                date: '2026-03-03'
                description: 'Simulated change: the dose moves to the evening'
                settling_days: 1
                recorded_by: Clinician
                created_at: '2026-03-04T07:15:00+01:00'
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
      description: Needs the scope `read`.
    delete:
      operationId: delete_medication_change
      summary: Delete a medication change
      parameters:
      - in: path
        name: change_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - Medication
      security:
      - ApiKey: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: write
      description: Needs the scope `write`.
  /api/v1/medication-changes/{change_id}/comparison/:
    get:
      operationId: get_medication_change_comparison
      description: |-
        The nearest nights before the change against those after it, as far as the neighbouring changes.

        Needs the scope `read`.
      summary: Get a medication change's comparison
      parameters:
      - in: path
        name: change_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Results
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Comparison'
              example:
                comparable: true
                reasons: []
                notes: []
                instrument: ecg-ppg
                nights_compared:
                  before: 3
                  after: 3
                difference:
                  awake:
                    systolic:
                      value: -1
                      low: -5
                      high: 3
                    diastolic:
                      value: -1
                      low: -5
                      high: 3
                  asleep:
                    systolic:
                      value: -1
                      low: -5
                      high: 3
                    diastolic:
                      value: -1
                      low: -5
                      high: 3
                  dip_percent:
                    value: -1
                    low: -5
                    high: 3
                before:
                  awake:
                    systolic:
                      value: 131
                      low: 126
                      high: 136
                    diastolic:
                      value: 83
                      low: 79
                      high: 87
                    mean:
                      value: 99
                      low: 95
                      high: 103
                  asleep:
                    systolic:
                      value: 113
                      low: 105
                      high: 121
                    diastolic:
                      value: 68
                      low: 62
                      high: 74
                    mean:
                      value: 83
                      low: 77
                      high: 89
                  dip_percent:
                    value: 13.5
                    low: 7.5
                    high: 19.5
                  dipping:
                    status: undetermined
                    probabilities:
                      riser: 0.0
                      non-dipper: 0.27
                      dipper: 0.69
                      extreme-dipper: 0.04
                  nocturnal_hypertension:
                    status: undetermined
                    probability: 0.3
                  isolated_nocturnal_hypertension:
                    status: undetermined
                    probability: 0.15
                  ambulatory_day:
                    status: undetermined
                    systolic: 132
                    diastolic: 84
                    readings: 1
                    first_at: '2026-03-04T07:15:00+01:00'
                    last_at: '2026-03-04T07:15:00+01:00'
                  night_cuff_readings: 1
                  notes: []
                  morning_surge_basis: cuff
                  oximetry:
                    odi3_per_hour: 3.2
                    t90_percent: 0.4
                    lowest_percent: 89
                  trough:
                    value: 106
                    low: 97
                    high: 115
                  morning_surge:
                    value: 22
                    low: 12
                    high: 32
                  above_threshold_percent:
                    value: 20
                    low: 5
                    high: 35
                  sd:
                    value: 7
                    low: 4
                    high: 10
                  arv:
                    value: 7
                    low: 4
                    high: 10
                  timing_change_percent: 6.1
                  heart_rate_dip_percent: 12.5
                  daytime_systolic:
                    value: 138
                    low: 132
                    high: 144
                  daytime_diastolic:
                    value: 87
                    low: 82
                    high: 92
                  daytime_dip_percent:
                    value: 18.1
                    low: 12.100000000000001
                    high: 24.1
                  irregular_rhythm_percent: 0
                  nights_used: 3
                  tracking: unproven
                  advice: []
                  guideline: esc-2024
                  targets:
                    night_systolic: 1
                    night_diastolic: 1
                    day_systolic: 1
                    day_diastolic: 1
                  recalibration_due: false
                  recalibration_date: '2026-03-31'
                  nights_by_class:
                    riser: 0
                    non-dipper: 1
                    dipper: 2
                    extreme-dipper: 0
                  nights_by_status:
                    riser: 0
                    non-dipper: 1
                    dipper: 1
                    extreme-dipper: 0
                    undetermined: 1
                  nights_by_source:
                    wearable: 1
                    ambulatory: 1
                    night-cuff: 1
                  trend:
                    instrument: ecg-ppg
                    nights_used: 3
                    per_week:
                      awake:
                        systolic:
                          value: -1
                          low: -5
                          high: 3
                        diastolic:
                          value: -1
                          low: -5
                          high: 3
                      asleep:
                        systolic:
                          value: -1
                          low: -5
                          high: 3
                        diastolic:
                          value: -1
                          low: -5
                          high: 3
                      dip_percent:
                        value: -1
                        low: -5
                        high: 3
                  change:
                    date: '2026-03-03'
                    basis: medication
                    settling_days: 1
                  last_night: '2026-03-03'
                  last_known:
                    date: '2026-03-03'
                    nights_used: 3
                    dipping: undetermined
                    nocturnal_hypertension: undetermined
                    asleep:
                      systolic:
                        value: 113
                        low: 105
                        high: 121
                      diastolic:
                        value: 68
                        low: 62
                        high: 74
                      mean:
                        value: 83
                        low: 77
                        high: 89
                    dip_percent:
                      value: 13.5
                      low: 7.5
                      high: 19.5
                  home:
                    status: undetermined
                    systolic: 132
                    diastolic: 84
                    readings: 1
                    first_at: '2026-03-04T07:15:00+01:00'
                    last_at: '2026-03-04T07:15:00+01:00'
                  unusable_nights:
                    count: 1
                    among: 1
                    cause: ''
                  signs:
                  - sign: low-oxygen
                    nights: 1
                    among: 1
                after:
                  awake:
                    systolic:
                      value: 131
                      low: 126
                      high: 136
                    diastolic:
                      value: 83
                      low: 79
                      high: 87
                    mean:
                      value: 99
                      low: 95
                      high: 103
                  asleep:
                    systolic:
                      value: 113
                      low: 105
                      high: 121
                    diastolic:
                      value: 68
                      low: 62
                      high: 74
                    mean:
                      value: 83
                      low: 77
                      high: 89
                  dip_percent:
                    value: 13.5
                    low: 7.5
                    high: 19.5
                  dipping:
                    status: undetermined
                    probabilities:
                      riser: 0.0
                      non-dipper: 0.27
                      dipper: 0.69
                      extreme-dipper: 0.04
                  nocturnal_hypertension:
                    status: undetermined
                    probability: 0.3
                  isolated_nocturnal_hypertension:
                    status: undetermined
                    probability: 0.15
                  ambulatory_day:
                    status: undetermined
                    systolic: 132
                    diastolic: 84
                    readings: 1
                    first_at: '2026-03-04T07:15:00+01:00'
                    last_at: '2026-03-04T07:15:00+01:00'
                  night_cuff_readings: 1
                  notes: []
                  morning_surge_basis: cuff
                  oximetry:
                    odi3_per_hour: 3.2
                    t90_percent: 0.4
                    lowest_percent: 89
                  trough:
                    value: 106
                    low: 97
                    high: 115
                  morning_surge:
                    value: 22
                    low: 12
                    high: 32
                  above_threshold_percent:
                    value: 20
                    low: 5
                    high: 35
                  sd:
                    value: 7
                    low: 4
                    high: 10
                  arv:
                    value: 7
                    low: 4
                    high: 10
                  timing_change_percent: 6.1
                  heart_rate_dip_percent: 12.5
                  daytime_systolic:
                    value: 138
                    low: 132
                    high: 144
                  daytime_diastolic:
                    value: 87
                    low: 82
                    high: 92
                  daytime_dip_percent:
                    value: 18.1
                    low: 12.100000000000001
                    high: 24.1
                  irregular_rhythm_percent: 0
                  nights_used: 3
                  tracking: unproven
                  advice: []
                  guideline: esc-2024
                  targets:
                    night_systolic: 1
                    night_diastolic: 1
                    day_systolic: 1
                    day_diastolic: 1
                  recalibration_due: false
                  recalibration_date: '2026-03-31'
                  nights_by_class:
                    riser: 0
                    non-dipper: 1
                    dipper: 2
                    extreme-dipper: 0
                  nights_by_status:
                    riser: 0
                    non-dipper: 1
                    dipper: 1
                    extreme-dipper: 0
                    undetermined: 1
                  nights_by_source:
                    wearable: 1
                    ambulatory: 1
                    night-cuff: 1
                  trend:
                    instrument: ecg-ppg
                    nights_used: 3
                    per_week:
                      awake:
                        systolic:
                          value: -1
                          low: -5
                          high: 3
                        diastolic:
                          value: -1
                          low: -5
                          high: 3
                      asleep:
                        systolic:
                          value: -1
                          low: -5
                          high: 3
                        diastolic:
                          value: -1
                          low: -5
                          high: 3
                      dip_percent:
                        value: -1
                        low: -5
                        high: 3
                  change:
                    date: '2026-03-03'
                    basis: medication
                    settling_days: 1
                  last_night: '2026-03-03'
                  last_known:
                    date: '2026-03-03'
                    nights_used: 3
                    dipping: undetermined
                    nocturnal_hypertension: undetermined
                    asleep:
                      systolic:
                        value: 113
                        low: 105
                        high: 121
                      diastolic:
                        value: 68
                        low: 62
                        high: 74
                      mean:
                        value: 83
                        low: 77
                        high: 89
                    dip_percent:
                      value: 13.5
                      low: 7.5
                      high: 19.5
                  home:
                    status: undetermined
                    systolic: 132
                    diastolic: 84
                    readings: 1
                    first_at: '2026-03-04T07:15:00+01:00'
                    last_at: '2026-03-04T07:15:00+01:00'
                  unusable_nights:
                    count: 1
                    among: 1
                    cause: ''
                  signs:
                  - sign: low-oxygen
                    nights: 1
                    among: 1
                periods:
                  before:
                    from: '2026-02-18'
                    to: '2026-03-03'
                  after:
                    from: '2026-02-18'
                    to: '2026-03-03'
                algorithm_version: '1'
                inputs:
                  evidence: Simulated
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
  /api/v1/members/:
    get:
      operationId: list_members
      summary: List the members
      parameters:
      - name: cursor
        in: query
        description: From the previous page's `next`.
        schema:
          type: string
      - name: limit
        in: query
        description: Rows in a page. More than 1000 counts as 1000.
        schema:
          type: integer
          minimum: 1
          default: 200
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Administration
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedMemberList'
              example:
                results:
                - id: 00000000-0000-4000-8000-000000000002
                  name: Clinician
                  email: clinician@clinic.example
                  role: clinician
                  has_totp: false
                  last_sign_in: '2026-03-04T07:15:00+01:00'
                  created_at: '2026-03-04T07:15:00+01:00'
                next: null
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: admin
      description: Needs the scope `admin`.
  /api/v1/members/{member_id}/:
    get:
      operationId: get_member
      summary: Get a member
      parameters:
      - in: path
        name: member_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Administration
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Member'
              example:
                id: 00000000-0000-4000-8000-000000000002
                name: Clinician
                email: clinician@clinic.example
                role: clinician
                has_totp: false
                last_sign_in: '2026-03-04T07:15:00+01:00'
                created_at: '2026-03-04T07:15:00+01:00'
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: admin
      description: Needs the scope `admin`.
    patch:
      operationId: update_member
      description: |-
        Changes the role. Demoting the last administrator is a 409.

        Needs the scope `admin`.
      summary: Update a member
      parameters:
      - in: path
        name: member_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - Administration
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedMemberRequest'
            example:
              role: clinician
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Member'
              example:
                id: 00000000-0000-4000-8000-000000000002
                name: Clinician
                email: clinician@clinic.example
                role: clinician
                has_totp: false
                last_sign_in: '2026-03-04T07:15:00+01:00'
                created_at: '2026-03-04T07:15:00+01:00'
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: admin
    delete:
      operationId: delete_member
      description: |-
        Removing the last administrator is a 409.

        Needs the scope `admin`.
      summary: Delete a member
      parameters:
      - in: path
        name: member_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - Administration
      security:
      - ApiKey: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: admin
  /api/v1/members/{member_id}/mail/:
    get:
      operationId: get_member_mail
      description: |-
        The member's choice of digest, and how mail to them has gone.

        Needs the scope `admin`.
      summary: Get a member's mail
      parameters:
      - in: path
        name: member_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Administration
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Mailbox'
              example:
                digest: false
                digest_hour: 1
                timezone: Europe/Berlin
                digest_due_at: '2026-03-04T07:15:00+01:00'
                last_sent_at: '2026-03-04T07:15:00+01:00'
                failures: 1
                failing_since: '2026-03-04T07:15:00+01:00'
                fault: unreachable
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: admin
    patch:
      operationId: update_member_mail
      summary: Update a member's mail
      parameters:
      - in: path
        name: member_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - Administration
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedMailboxRequest'
            example:
              digest: false
              digest_hour: 1
              timezone: Europe/Berlin
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Mailbox'
              example:
                digest: false
                digest_hour: 1
                timezone: Europe/Berlin
                digest_due_at: '2026-03-04T07:15:00+01:00'
                last_sent_at: '2026-03-04T07:15:00+01:00'
                failures: 1
                failing_since: '2026-03-04T07:15:00+01:00'
                fault: unreachable
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: admin
      description: Needs the scope `admin`.
  /api/v1/members/{member_id}/mail/test/:
    post:
      operationId: create_member_mail_test
      description: |-
        Mails the member at once; `fault` tells how it went. Where mail is not set up, it is a 409.

        Needs the scope `admin`.
      summary: Send a member a test mail
      parameters:
      - in: path
        name: member_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - Administration
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Mailbox'
              example:
                digest: false
                digest_hour: 1
                timezone: Europe/Berlin
                digest_due_at: '2026-03-04T07:15:00+01:00'
                last_sent_at: '2026-03-04T07:15:00+01:00'
                failures: 1
                failing_since: '2026-03-04T07:15:00+01:00'
                fault: unreachable
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/UnprocessableContent'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: admin
  /api/v1/nights/:
    get:
      operationId: list_nights
      description: |-
        Every patient's nights, by date.

        Needs the scope `read`.
      summary: List the nights
      parameters:
      - name: cursor
        in: query
        description: From the previous page's `next`.
        schema:
          type: string
      - in: query
        name: dipping
        schema:
          enum:
          - riser
          - non-dipper
          - dipper
          - extreme-dipper
          - undetermined
          type: string
          x-spec-enum-id: d6cef64a7cb45c35
          minLength: 1
        description: |-
          Those with this dipping status.

          * `riser` - riser
          * `non-dipper` - non-dipper
          * `dipper` - dipper
          * `extreme-dipper` - extreme-dipper
          * `undetermined` - undetermined
      - in: query
        name: from
        schema:
          type: string
          format: date
        description: The first local date, included.
      - name: limit
        in: query
        description: Rows in a page. More than 1000 counts as 1000.
        schema:
          type: integer
          minimum: 1
          default: 200
      - in: query
        name: nocturnal_hypertension
        schema:
          enum:
          - 'yes'
          - 'no'
          - undetermined
          type: string
          x-spec-enum-id: b3cd11622a13c398
          minLength: 1
        description: |-
          Those with this status of the flag.

          * `yes` - yes
          * `no` - no
          * `undetermined` - undetermined
      - in: query
        name: patient
        schema:
          type: string
          format: uuid
        description: Those of the patient with this `id`.
      - in: query
        name: source
        schema:
          enum:
          - wearable
          - ambulatory
          - night-cuff
          type: string
          x-spec-enum-id: 4a976b1df23484d9
          minLength: 1
        description: |-
          Those from this source.

          * `wearable` - wearable
          * `ambulatory` - ambulatory
          * `night-cuff` - night-cuff
      - in: query
        name: to
        schema:
          type: string
          format: date
        description: The last local date, included.
      - in: query
        name: updated_since
        schema:
          type: string
          format: date-time
        description: Those whose `updated_at` is this time or later.
      - in: query
        name: usable
        schema:
          type: boolean
        description: An excluded night is not usable.
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Results
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedNightList'
              example:
                results:
                - awake:
                    systolic:
                      value: 131
                      low: 126
                      high: 136
                    diastolic:
                      value: 83
                      low: 79
                      high: 87
                    mean:
                      value: 99
                      low: 95
                      high: 103
                  asleep:
                    systolic:
                      value: 113
                      low: 105
                      high: 121
                    diastolic:
                      value: 68
                      low: 62
                      high: 74
                    mean:
                      value: 83
                      low: 77
                      high: 89
                  dip_percent:
                    value: 13.5
                    low: 7.5
                    high: 19.5
                  dipping:
                    status: undetermined
                    probabilities:
                      riser: 0.0
                      non-dipper: 0.27
                      dipper: 0.69
                      extreme-dipper: 0.04
                  nocturnal_hypertension:
                    status: undetermined
                    probability: 0.3
                  isolated_nocturnal_hypertension:
                    status: undetermined
                    probability: 0.15
                  ambulatory_day:
                    status: undetermined
                    systolic: 132
                    diastolic: 84
                    readings: 1
                    first_at: '2026-03-04T07:15:00+01:00'
                    last_at: '2026-03-04T07:15:00+01:00'
                  night_cuff_readings: 1
                  notes: []
                  morning_surge_basis: cuff
                  oximetry:
                    odi3_per_hour: 3.2
                    t90_percent: 0.4
                    lowest_percent: 89
                  trough:
                    value: 106
                    low: 97
                    high: 115
                  morning_surge:
                    value: 22
                    low: 12
                    high: 32
                  above_threshold_percent:
                    value: 20
                    low: 5
                    high: 35
                  sd:
                    value: 7
                    low: 4
                    high: 10
                  arv:
                    value: 7
                    low: 4
                    high: 10
                  timing_change_percent: 6.1
                  heart_rate_dip_percent: 12.5
                  daytime_systolic:
                    value: 138
                    low: 132
                    high: 144
                  daytime_diastolic:
                    value: 87
                    low: 82
                    high: 92
                  daytime_dip_percent:
                    value: 18.1
                    low: 12.100000000000001
                    high: 24.1
                  irregular_rhythm_percent: 0
                  id: 00000000-0000-4000-8000-000000000002
                  patient: 00000000-0000-4000-8000-000000000001
                  date: '2026-03-03'
                  source: wearable
                  usable: true
                  reasons: []
                  exclusion: null
                  awake_reference: home readings
                  tracking: unproven
                  start: '2026-03-03T23:00:00+01:00'
                  end: '2026-03-04T06:45:00+01:00'
                  asleep_at: '2026-03-03T23:00:00+01:00'
                  awake_at: '2026-03-04T06:45:00+01:00'
                  stages:
                  - systolic:
                      value: 113
                      low: 105
                      high: 121
                    diastolic:
                      value: 68
                      low: 62
                      high: 74
                    stage: W
                    minutes: 1.0
                    timed_minutes: 1.0
                  algorithm_version: '1'
                  inputs:
                    recordings:
                    - id: 00000000-0000-4000-8000-000000000002
                      sha256: '0000000000000000000000000000000000000000000000000000000000000000'
                      algorithm_version: '1'
                    ambulatory_studies: []
                    guideline: esc-2024
                    targets:
                      night_systolic: 1
                      night_diastolic: 1
                      day_systolic: 1
                      day_diastolic: 1
                    evidence: Simulated
                  version: 1
                  updated_at: '2026-03-04T07:15:00+01:00'
                next: null
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
  /api/v1/nights.csv:
    get:
      operationId: get_nights_csv
      description: |-
        The whole clinic's nights. A missing date leaves that end open.

        Needs the scope `read`.
      summary: Get the nights as CSV
      parameters:
      - in: query
        name: from
        schema:
          type: string
          format: date
        description: The first local date, included.
      - in: query
        name: patient
        schema:
          type: string
          format: uuid
        description: Only this patient's.
      - in: query
        name: to
        schema:
          type: string
          format: date
        description: The last local date, included.
      tags:
      - Downloads
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
              example: "patient_id,external_id,patient_name,date,source,basis,usable,excluded,exclusion_reason,start,end,asleep_at,awake_at,asleep_systolic,asleep_systolic_low,asleep_systolic_high,asleep_diastolic,asleep_diastolic_low,asleep_diastolic_high,asleep_mean,asleep_mean_low,asleep_mean_high,awake_systolic,awake_systolic_low,awake_systolic_high,awake_diastolic,awake_diastolic_low,awake_diastolic_high,awake_mean,awake_mean_low,awake_mean_high,awake_reference,dip_percent,dip_percent_low,dip_percent_high,dipping,riser_probability,non_dipper_probability,dipper_probability,extreme_dipper_probability,nocturnal_hypertension,nocturnal_hypertension_probability,isolated_nocturnal_hypertension,isolated_nocturnal_hypertension_probability,trough,trough_low,trough_high,morning_surge,morning_surge_low,morning_surge_high,sd,sd_low,sd_high,arv,arv_low,arv_high,above_threshold_percent,above_threshold_percent_low,above_threshold_percent_high,morning_surge_basis,heart_rate_dip_percent,timing_change_percent,reasons,notes,id,version,updated_at,algorithm_version,daytime_systolic,daytime_systolic_low,daytime_systolic_high,daytime_diastolic,daytime_diastolic_low,daytime_diastolic_high,daytime_dip_percent,daytime_dip_percent_low,daytime_dip_percent_high,oximetry_odi3_per_hour,oximetry_t90_percent,oximetry_lowest_percent,irregular_rhythm_percent,night_cuff_readings,ambulatory_day_status,ambulatory_day_systolic,ambulatory_day_diastolic,tracking,own_targets\r\n00000000-0000-4000-8000-000000000001,SIM-0001,Simulated
                patient,2026-03-03,wearable,estimated,true,false,,2026-03-03T23:00:00+01:00,2026-03-04T06:45:00+01:00,2026-03-03T23:00:00+01:00,2026-03-04T06:45:00+01:00,113,105,121,68,62,74,83,77,89,131,126,136,83,79,87,99,95,103,home
                readings,13.5,7.5,19.5,undetermined,0.0,0.27,0.69,0.04,undetermined,0.3,undetermined,0.15,106,97,115,22,12,32,7,4,10,7,4,10,20,5,35,cuff,12.5,6.1,,,00000000-0000-4000-8000-000000000002,1,2026-03-04T07:15:00+01:00,1,138,132,144,87,82,92,18.1,12.100000000000001,24.1,3.2,0.4,89,0,1,undetermined,132,84,unproven,\r\n"
          description: UTF-8 with a byte order mark, and a header row.
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
  /api/v1/nights/{night_id}/:
    get:
      operationId: get_night
      summary: Get a night
      parameters:
      - in: path
        name: night_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Results
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Night'
              example:
                awake:
                  systolic:
                    value: 131
                    low: 126
                    high: 136
                  diastolic:
                    value: 83
                    low: 79
                    high: 87
                  mean:
                    value: 99
                    low: 95
                    high: 103
                asleep:
                  systolic:
                    value: 113
                    low: 105
                    high: 121
                  diastolic:
                    value: 68
                    low: 62
                    high: 74
                  mean:
                    value: 83
                    low: 77
                    high: 89
                dip_percent:
                  value: 13.5
                  low: 7.5
                  high: 19.5
                dipping:
                  status: undetermined
                  probabilities:
                    riser: 0.0
                    non-dipper: 0.27
                    dipper: 0.69
                    extreme-dipper: 0.04
                nocturnal_hypertension:
                  status: undetermined
                  probability: 0.3
                isolated_nocturnal_hypertension:
                  status: undetermined
                  probability: 0.15
                ambulatory_day:
                  status: undetermined
                  systolic: 132
                  diastolic: 84
                  readings: 1
                  first_at: '2026-03-04T07:15:00+01:00'
                  last_at: '2026-03-04T07:15:00+01:00'
                night_cuff_readings: 1
                notes: []
                morning_surge_basis: cuff
                oximetry:
                  odi3_per_hour: 3.2
                  t90_percent: 0.4
                  lowest_percent: 89
                trough:
                  value: 106
                  low: 97
                  high: 115
                morning_surge:
                  value: 22
                  low: 12
                  high: 32
                above_threshold_percent:
                  value: 20
                  low: 5
                  high: 35
                sd:
                  value: 7
                  low: 4
                  high: 10
                arv:
                  value: 7
                  low: 4
                  high: 10
                timing_change_percent: 6.1
                heart_rate_dip_percent: 12.5
                daytime_systolic:
                  value: 138
                  low: 132
                  high: 144
                daytime_diastolic:
                  value: 87
                  low: 82
                  high: 92
                daytime_dip_percent:
                  value: 18.1
                  low: 12.100000000000001
                  high: 24.1
                irregular_rhythm_percent: 0
                id: 00000000-0000-4000-8000-000000000002
                patient: 00000000-0000-4000-8000-000000000001
                date: '2026-03-03'
                source: wearable
                usable: true
                reasons: []
                exclusion: null
                awake_reference: home readings
                tracking: unproven
                start: '2026-03-03T23:00:00+01:00'
                end: '2026-03-04T06:45:00+01:00'
                asleep_at: '2026-03-03T23:00:00+01:00'
                awake_at: '2026-03-04T06:45:00+01:00'
                stages:
                - systolic:
                    value: 113
                    low: 105
                    high: 121
                  diastolic:
                    value: 68
                    low: 62
                    high: 74
                  stage: W
                  minutes: 1.0
                  timed_minutes: 1.0
                algorithm_version: '1'
                inputs:
                  recordings:
                  - id: 00000000-0000-4000-8000-000000000002
                    sha256: '0000000000000000000000000000000000000000000000000000000000000000'
                    algorithm_version: '1'
                  ambulatory_studies: []
                  guideline: esc-2024
                  targets:
                    night_systolic: 1
                    night_diastolic: 1
                    day_systolic: 1
                    day_diastolic: 1
                  evidence: Simulated
                version: 1
                updated_at: '2026-03-04T07:15:00+01:00'
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
      description: Needs the scope `read`.
  /api/v1/nights/{night_id}/exclusion/:
    post:
      operationId: create_night_exclusion
      description: |-
        Leaves the night out of every result, once the assessment is no longer `pending`.

        Needs the scope `write`.
      summary: Exclude a night
      parameters:
      - in: path
        name: night_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - Results
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ExclusionRequest'
            example:
              reason: Simulated reason
        required: true
      security:
      - ApiKey: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Exclusion'
              example:
                reason: Simulated reason
                excluded_by: Clinician
                excluded_at: '2026-03-04T07:15:00+01:00'
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/UnprocessableContent'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: write
    delete:
      operationId: delete_night_exclusion
      description: |-
        Lets the night count again.

        Needs the scope `write`.
      summary: Let a night count again
      parameters:
      - in: path
        name: night_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - Results
      security:
      - ApiKey: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: write
  /api/v1/nights/{night_id}/versions/:
    get:
      operationId: list_night_versions
      description: |-
        The earlier versions that were kept, newest first. It still answers once the night is deleted.

        Needs the scope `read`.
      summary: List a night's versions
      parameters:
      - name: cursor
        in: query
        description: From the previous page's `next`.
        schema:
          type: string
      - name: limit
        in: query
        description: Rows in a page. More than 1000 counts as 1000.
        schema:
          type: integer
          minimum: 1
          default: 200
      - in: path
        name: night_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Results
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedEarlierNightList'
              example:
                results:
                - patient: 00000000-0000-4000-8000-000000000001
                  version: 1
                  algorithm_version: '1'
                  evidence: Simulated
                  shown_from: '2026-03-04T07:15:00+01:00'
                  shown_until: '2026-03-04T07:15:00+01:00'
                  cause: recalculated
                  awake:
                    systolic:
                      value: 131
                      low: 126
                      high: 136
                    diastolic:
                      value: 83
                      low: 79
                      high: 87
                    mean:
                      value: 99
                      low: 95
                      high: 103
                  asleep:
                    systolic:
                      value: 113
                      low: 105
                      high: 121
                    diastolic:
                      value: 68
                      low: 62
                      high: 74
                    mean:
                      value: 83
                      low: 77
                      high: 89
                  dip_percent:
                    value: 13.5
                    low: 7.5
                    high: 19.5
                  dipping:
                    status: undetermined
                    probabilities:
                      riser: 0.0
                      non-dipper: 0.27
                      dipper: 0.69
                      extreme-dipper: 0.04
                  nocturnal_hypertension:
                    status: undetermined
                    probability: 0.3
                  isolated_nocturnal_hypertension:
                    status: undetermined
                    probability: 0.15
                  ambulatory_day:
                    status: undetermined
                    systolic: 132
                    diastolic: 84
                    readings: 1
                    first_at: '2026-03-04T07:15:00+01:00'
                    last_at: '2026-03-04T07:15:00+01:00'
                  night_cuff_readings: 1
                  notes: []
                  morning_surge_basis: cuff
                  oximetry:
                    odi3_per_hour: 3.2
                    t90_percent: 0.4
                    lowest_percent: 89
                  trough:
                    value: 106
                    low: 97
                    high: 115
                  morning_surge:
                    value: 22
                    low: 12
                    high: 32
                  above_threshold_percent:
                    value: 20
                    low: 5
                    high: 35
                  sd:
                    value: 7
                    low: 4
                    high: 10
                  arv:
                    value: 7
                    low: 4
                    high: 10
                  timing_change_percent: 6.1
                  heart_rate_dip_percent: 12.5
                  daytime_systolic:
                    value: 138
                    low: 132
                    high: 144
                  daytime_diastolic:
                    value: 87
                    low: 82
                    high: 92
                  daytime_dip_percent:
                    value: 18.1
                    low: 12.100000000000001
                    high: 24.1
                  irregular_rhythm_percent: 0
                  date: '2026-03-03'
                  source: wearable
                  usable: true
                  reasons: []
                  awake_reference: home readings
                  tracking: unproven
                  start: '2026-03-03T23:00:00+01:00'
                  end: '2026-03-04T06:45:00+01:00'
                  asleep_at: '2026-03-03T23:00:00+01:00'
                  awake_at: '2026-03-04T06:45:00+01:00'
                  stages:
                  - systolic:
                      value: 113
                      low: 105
                      high: 121
                    diastolic:
                      value: 68
                      low: 62
                      high: 74
                    stage: W
                    minutes: 1.0
                    timed_minutes: 1.0
                next: null
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
  /api/v1/notes/{note_id}/:
    get:
      operationId: get_note
      summary: Get a note
      parameters:
      - in: path
        name: note_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Notes and timeline
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Note'
              example:
                kind: note
                time: '2026-03-04T07:15:00+01:00'
                text: SIM-0001
                id: 00000000-0000-4000-8000-000000000002
                patient: 00000000-0000-4000-8000-000000000001
                alert: 00000000-0000-4000-8000-000000000002
                author: Simulated
                created_at: '2026-03-04T07:15:00+01:00'
                retracted_at: '2026-03-04T07:15:00+01:00'
                retracted_by: Simulated
                retraction_reason: Simulated
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
      description: Needs the scope `read`.
  /api/v1/notes/{note_id}/retraction/:
    post:
      operationId: create_note_retraction
      description: |-
        The note stays readable. Answers 409 if it is retracted already.

        Needs the scope `write`.
      summary: Mark a note as entered in error
      parameters:
      - in: path
        name: note_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - Notes and timeline
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RetractionRequest'
            example:
              reason: Simulated reason
        required: true
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Note'
              example:
                kind: note
                time: '2026-03-04T07:15:00+01:00'
                text: SIM-0001
                id: 00000000-0000-4000-8000-000000000002
                patient: 00000000-0000-4000-8000-000000000001
                alert: 00000000-0000-4000-8000-000000000002
                author: Simulated
                created_at: '2026-03-04T07:15:00+01:00'
                retracted_at: '2026-03-04T07:15:00+01:00'
                retracted_by: Simulated
                retraction_reason: Simulated
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/UnprocessableContent'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: write
  /api/v1/notices/:
    get:
      operationId: list_notices
      description: |-
        One for each time that an urgent alert opened, with who was mailed.

        Needs the scope `read`.
      summary: List the notices
      parameters:
      - in: query
        name: alert
        schema:
          type: string
          format: uuid
      - name: cursor
        in: query
        description: From the previous page's `next`.
        schema:
          type: string
      - name: limit
        in: query
        description: Rows in a page. More than 1000 counts as 1000.
        schema:
          type: integer
          minimum: 1
          default: 200
      - in: query
        name: patient
        schema:
          type: string
          format: uuid
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Worklist and alerts
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedNoticeList'
              example:
                results:
                - id: 00000000-0000-4000-8000-000000000002
                  patient: 00000000-0000-4000-8000-000000000001
                  alert: 00000000-0000-4000-8000-000000000002
                  sent_to:
                  - member: 00000000-0000-4000-8000-000000000002
                    sent_at: '2026-03-04T07:15:00+01:00'
                  escalated_at: '2026-03-04T07:15:00+01:00'
                  finished_at: '2026-03-04T07:15:00+01:00'
                  created_at: '2026-03-04T07:15:00+01:00'
                next: null
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
  /api/v1/notices/{notice_id}/:
    get:
      operationId: get_notice
      summary: Get a notice
      parameters:
      - in: path
        name: notice_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Worklist and alerts
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Notice'
              example:
                id: 00000000-0000-4000-8000-000000000002
                patient: 00000000-0000-4000-8000-000000000001
                alert: 00000000-0000-4000-8000-000000000002
                sent_to:
                - member: 00000000-0000-4000-8000-000000000002
                  sent_at: '2026-03-04T07:15:00+01:00'
                escalated_at: '2026-03-04T07:15:00+01:00'
                finished_at: '2026-03-04T07:15:00+01:00'
                created_at: '2026-03-04T07:15:00+01:00'
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
      description: Needs the scope `read`.
  /api/v1/paired-nights/:
    get:
      operationId: list_paired_nights
      description: |-
        Every night with both the sensor and a cuff in sleep, estimated without the asleep readings.

        Needs the scope `read`.
      summary: List the paired nights
      parameters:
      - name: cursor
        in: query
        description: From the previous page's `next`.
        schema:
          type: string
      - in: query
        name: device
        schema:
          enum:
          - shorts
          - glasses
          - bed
          - chest
          - ecg-ppg
          type: string
          x-spec-enum-id: b6bf94a19aeedaa0
          minLength: 1
        description: |-
          Those with this sensor.

          * `shorts` - shorts
          * `glasses` - glasses
          * `bed` - bed
          * `chest` - chest
          * `ecg-ppg` - ecg-ppg
      - in: query
        name: from
        schema:
          type: string
          format: date
        description: The first local date, included.
      - name: limit
        in: query
        description: Rows in a page. More than 1000 counts as 1000.
        schema:
          type: integer
          minimum: 1
          default: 200
      - in: query
        name: patient
        schema:
          type: string
          format: uuid
        description: Those of the patient with this `id`.
      - in: query
        name: source
        schema:
          enum:
          - ambulatory
          - night-cuff
          type: string
          x-spec-enum-id: 7362fe316b78cb75
          minLength: 1
        description: |-
          Those with this cuff.

          * `ambulatory` - ambulatory
          * `night-cuff` - night-cuff
      - in: query
        name: to
        schema:
          type: string
          format: date
        description: The last local date, included.
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Agreement
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedPairedNightList'
              example:
                results:
                - patient: 00000000-0000-4000-8000-000000000001
                  date: '2026-03-03'
                  device: ecg-ppg
                  source: ambulatory
                  reasons: []
                  scores:
                    awake:
                      reference: home readings
                      readings: 4
                      systolic: 132
                      diastolic: 84
                    cuff:
                      dipping: dipper
                      nocturnal_hypertension: 'no'
                      systolic:
                        value: 113
                        low: 105
                        high: 121
                      diastolic:
                        value: 68
                        low: 62
                        high: 74
                      dip_percent:
                        value: 13.5
                        low: 7.5
                        high: 19.5
                    sensor:
                      dipping: dipper
                      nocturnal_hypertension: 'no'
                      systolic:
                        value: 113
                        low: 105
                        high: 121
                      diastolic:
                        value: 68
                        low: 62
                        high: 74
                      dip_percent:
                        value: 13.5
                        low: 7.5
                        high: 19.5
                    baseline:
                      dipping: dipper
                      nocturnal_hypertension: 'no'
                      systolic:
                        value: 113
                        low: 105
                        high: 121
                      diastolic:
                        value: 68
                        low: 62
                        high: 74
                      dip_percent:
                        value: 13.5
                        low: 7.5
                        high: 19.5
                    status:
                      dipping: undetermined
                      nocturnal_hypertension: undetermined
                    tracking: unproven
                  algorithm_version: '1'
                next: null
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
  /api/v1/patient-imports/:
    post:
      operationId: create_patient_import
      description: |-
        Adds the patients whose ID is new. A bad row is refused, and the others are still added.

        Needs the scope `write`.
      summary: Add patients from a spreadsheet
      tags:
      - Patients
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatientImportRequest'
            example:
              file: |
                id,name
                SIM-0002,Simulated patient
              timezone: Europe/Berlin
              date_order: day-first
        required: true
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PatientImportReport'
              example:
                new: 1
                exists: 1
                refused: 1
                headings:
                - Simulated
                warnings: []
                rows:
                - line: 1
                  outcome: refused
                  reason: Simulated reason
                  patient: 00000000-0000-4000-8000-000000000001
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/UnprocessableContent'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
      x-scope: write
  /api/v1/patient-imports/preview/:
    post:
      operationId: create_patient_import_preview
      description: |-
        Answers for each row, and adds nobody.

        Needs the scope `read`.
      summary: Preview a spreadsheet of patients
      tags:
      - Patients
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatientImportRequest'
            example:
              file: |
                id,name
                SIM-0002,Simulated patient
              timezone: Europe/Berlin
              date_order: day-first
        required: true
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PatientImportPreview'
              example:
                new: 1
                exists: 1
                refused: 1
                headings:
                - Simulated
                warnings: []
                rows:
                - line: 1
                  outcome: refused
                  reason: Simulated reason
                  patient: 00000000-0000-4000-8000-000000000001
                  details: {}
          description: ''
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
  /api/v1/patients/:
    get:
      operationId: list_patients
      description: |-
        The clinic's patients, oldest first.

        Needs the scope `read`.
      summary: List the patients
      parameters:
      - name: cursor
        in: query
        description: From the previous page's `next`.
        schema:
          type: string
      - in: query
        name: external_id
        schema:
          type: string
        description: An exact match.
      - name: limit
        in: query
        description: Rows in a page. More than 1000 counts as 1000.
        schema:
          type: integer
          minimum: 1
          default: 200
      - in: query
        name: responsible
        schema:
          type: string
          format: uuid
        description: Those of the member with this `id`.
      - in: query
        name: status
        schema:
          enum:
          - active
          - paused
          - discharged
          type: string
          x-spec-enum-id: 64fb6fbb0cb1397a
          minLength: 1
        description: |-
          * `active` - Active
          * `paused` - Paused
          * `discharged` - Discharged
      - in: query
        name: updated_since
        schema:
          type: string
          format: date-time
        description: Those whose `updated_at` is this time or later.
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Patients
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedPatientList'
              example:
                results:
                - id: 00000000-0000-4000-8000-000000000001
                  external_id: SIM-0001
                  name: Simulated patient
                  timezone: Europe/Berlin
                  status: active
                  birth_date: '1958-04-03'
                  sex: female
                  phone: Simulated
                  email: patient@home.example
                  address: Simulated
                  conditions: Simulated
                  medication: Simulated
                  targets:
                    night_systolic: 100
                    night_diastolic: 50
                    day_systolic: 110
                    day_diastolic: 60
                  responsible: null
                  created_at: '2026-03-04T07:15:00+01:00'
                  updated_at: '2026-03-04T07:15:00+01:00'
                next: null
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
    post:
      operationId: create_patient
      summary: Create a patient
      tags:
      - Patients
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatientRequest'
            example:
              external_id: SIM-0001
              name: Simulated patient
              timezone: Europe/Berlin
              status: active
              birth_date: '1958-04-03'
              sex: female
              phone: Simulated
              email: patient@home.example
              address: Simulated
              conditions: Simulated
              medication: Simulated
              targets:
                night_systolic: 100
                night_diastolic: 50
                day_systolic: 110
                day_diastolic: 60
              responsible: null
        required: true
      security:
      - ApiKey: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Patient'
              example:
                id: 00000000-0000-4000-8000-000000000001
                external_id: SIM-0001
                name: Simulated patient
                timezone: Europe/Berlin
                status: active
                birth_date: '1958-04-03'
                sex: female
                phone: Simulated
                email: patient@home.example
                address: Simulated
                conditions: Simulated
                medication: Simulated
                targets:
                  night_systolic: 100
                  night_diastolic: 50
                  day_systolic: 110
                  day_diastolic: 60
                responsible: null
                created_at: '2026-03-04T07:15:00+01:00'
                updated_at: '2026-03-04T07:15:00+01:00'
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/UnprocessableContent'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
      x-scope: write
      description: Needs the scope `write`.
  /api/v1/patients/{patient_id}/:
    get:
      operationId: get_patient
      summary: Get a patient
      parameters:
      - in: path
        name: patient_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Patients
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Patient'
              example:
                id: 00000000-0000-4000-8000-000000000001
                external_id: SIM-0001
                name: Simulated patient
                timezone: Europe/Berlin
                status: active
                birth_date: '1958-04-03'
                sex: female
                phone: Simulated
                email: patient@home.example
                address: Simulated
                conditions: Simulated
                medication: Simulated
                targets:
                  night_systolic: 100
                  night_diastolic: 50
                  day_systolic: 110
                  day_diastolic: 60
                responsible: null
                created_at: '2026-03-04T07:15:00+01:00'
                updated_at: '2026-03-04T07:15:00+01:00'
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
      description: Needs the scope `read`.
    patch:
      operationId: update_patient
      description: |-
        Changes what is given. With a new time zone or new targets the patient is assessed again.

        Needs the scope `write`.
      summary: Update a patient
      parameters:
      - in: path
        name: patient_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - Patients
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedPatientRequest'
            example:
              external_id: SIM-0001
              name: Simulated patient
              timezone: Europe/Berlin
              status: active
              birth_date: '1958-04-03'
              sex: female
              phone: Simulated
              email: patient@home.example
              address: Simulated
              conditions: Simulated
              medication: Simulated
              targets:
                night_systolic: 100
                night_diastolic: 50
                day_systolic: 110
                day_diastolic: 60
              responsible: null
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Patient'
              example:
                id: 00000000-0000-4000-8000-000000000001
                external_id: SIM-0001
                name: Simulated patient
                timezone: Europe/Berlin
                status: active
                birth_date: '1958-04-03'
                sex: female
                phone: Simulated
                email: patient@home.example
                address: Simulated
                conditions: Simulated
                medication: Simulated
                targets:
                  night_systolic: 100
                  night_diastolic: 50
                  day_systolic: 110
                  day_diastolic: 60
                responsible: null
                created_at: '2026-03-04T07:15:00+01:00'
                updated_at: '2026-03-04T07:15:00+01:00'
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: write
    delete:
      operationId: delete_patient
      description: |-
        Erases the patient with all of their data, for good. `Location` tells when that is complete.

        Needs the scope `admin`.
      summary: Erase a patient
      parameters:
      - in: query
        name: confirm
        schema:
          type: string
          format: uuid
        description: The patient's `id` once more.
        required: true
      - in: path
        name: patient_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - Patients
      security:
      - ApiKey: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Erasure'
              example:
                patient: 00000000-0000-4000-8000-000000000001
                status: deleting
                erased_at: '2026-03-04T07:15:00+01:00'
          description: ''
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: admin
  /api/v1/patients/{patient_id}/assessment/:
    get:
      operationId: get_patient_assessment
      description: |-
        The dipping status and the nocturnal hypertension flag over a period's nights.

        Needs the scope `read`.
      summary: Get a patient's assessment
      parameters:
      - in: query
        name: from
        schema:
          type: string
          format: date
        description: The first local date, included.
      - in: path
        name: patient_id
        schema:
          type: string
          format: uuid
        required: true
      - in: query
        name: to
        schema:
          type: string
          format: date
        description: The last local date, included.
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Results
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Assessment'
              example:
                from: '2026-02-18'
                to: '2026-03-03'
                awake:
                  systolic:
                    value: 131
                    low: 126
                    high: 136
                  diastolic:
                    value: 83
                    low: 79
                    high: 87
                  mean:
                    value: 99
                    low: 95
                    high: 103
                asleep:
                  systolic:
                    value: 113
                    low: 105
                    high: 121
                  diastolic:
                    value: 68
                    low: 62
                    high: 74
                  mean:
                    value: 83
                    low: 77
                    high: 89
                dip_percent:
                  value: 13.5
                  low: 7.5
                  high: 19.5
                dipping:
                  status: undetermined
                  probabilities:
                    riser: 0.0
                    non-dipper: 0.27
                    dipper: 0.69
                    extreme-dipper: 0.04
                nocturnal_hypertension:
                  status: undetermined
                  probability: 0.3
                isolated_nocturnal_hypertension:
                  status: undetermined
                  probability: 0.15
                ambulatory_day:
                  status: undetermined
                  systolic: 132
                  diastolic: 84
                  readings: 1
                  first_at: '2026-03-04T07:15:00+01:00'
                  last_at: '2026-03-04T07:15:00+01:00'
                night_cuff_readings: 1
                notes: []
                morning_surge_basis: cuff
                oximetry:
                  odi3_per_hour: 3.2
                  t90_percent: 0.4
                  lowest_percent: 89
                trough:
                  value: 106
                  low: 97
                  high: 115
                morning_surge:
                  value: 22
                  low: 12
                  high: 32
                above_threshold_percent:
                  value: 20
                  low: 5
                  high: 35
                sd:
                  value: 7
                  low: 4
                  high: 10
                arv:
                  value: 7
                  low: 4
                  high: 10
                timing_change_percent: 6.1
                heart_rate_dip_percent: 12.5
                daytime_systolic:
                  value: 138
                  low: 132
                  high: 144
                daytime_diastolic:
                  value: 87
                  low: 82
                  high: 92
                daytime_dip_percent:
                  value: 18.1
                  low: 12.100000000000001
                  high: 24.1
                irregular_rhythm_percent: 0
                nights_used: 3
                tracking: unproven
                advice: []
                guideline: esc-2024
                targets:
                  night_systolic: 1
                  night_diastolic: 1
                  day_systolic: 1
                  day_diastolic: 1
                recalibration_due: false
                recalibration_date: '2026-03-31'
                nights_by_class:
                  riser: 0
                  non-dipper: 1
                  dipper: 2
                  extreme-dipper: 0
                nights_by_status:
                  riser: 0
                  non-dipper: 1
                  dipper: 1
                  extreme-dipper: 0
                  undetermined: 1
                nights_by_source:
                  wearable: 1
                  ambulatory: 1
                  night-cuff: 1
                trend:
                  instrument: ecg-ppg
                  nights_used: 3
                  per_week:
                    awake:
                      systolic:
                        value: -1
                        low: -5
                        high: 3
                      diastolic:
                        value: -1
                        low: -5
                        high: 3
                    asleep:
                      systolic:
                        value: -1
                        low: -5
                        high: 3
                      diastolic:
                        value: -1
                        low: -5
                        high: 3
                    dip_percent:
                      value: -1
                      low: -5
                      high: 3
                change:
                  date: '2026-03-03'
                  basis: medication
                  settling_days: 1
                last_night: '2026-03-03'
                last_known:
                  date: '2026-03-03'
                  nights_used: 3
                  dipping: undetermined
                  nocturnal_hypertension: undetermined
                  asleep:
                    systolic:
                      value: 113
                      low: 105
                      high: 121
                    diastolic:
                      value: 68
                      low: 62
                      high: 74
                    mean:
                      value: 83
                      low: 77
                      high: 89
                  dip_percent:
                    value: 13.5
                    low: 7.5
                    high: 19.5
                home:
                  status: undetermined
                  systolic: 132
                  diastolic: 84
                  readings: 1
                  first_at: '2026-03-04T07:15:00+01:00'
                  last_at: '2026-03-04T07:15:00+01:00'
                unusable_nights:
                  count: 1
                  among: 1
                  cause: ''
                signs:
                - sign: low-oxygen
                  nights: 1
                  among: 1
                patient: 00000000-0000-4000-8000-000000000001
                stale: false
                open_alerts:
                - very-high-pressure
                pending: false
                error: null
                algorithm_version: '1'
                version: 1
                updated_at: '2026-03-04T07:15:00+01:00'
                inputs:
                  nights:
                  - 00000000-0000-4000-8000-000000000002
                  recordings:
                  - id: 00000000-0000-4000-8000-000000000002
                    sha256: '0000000000000000000000000000000000000000000000000000000000000000'
                    algorithm_version: '1'
                  hypnograms:
                  - 00000000-0000-4000-8000-000000000002
                  cuff_readings:
                  - 00000000-0000-4000-8000-000000000002
                  corrected_readings: null
                  ambulatory_studies: null
                  diary:
                  - - '2026-03-03T23:00:00+01:00'
                    - '2026-03-04T06:45:00+01:00'
                  excluded_nights: null
                  medication_changes:
                  - Simulated
                  guideline: esc-2024
                  targets:
                    night_systolic: 1
                    night_diastolic: 1
                    day_systolic: 1
                    day_diastolic: 1
                  evidence: Simulated
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
  /api/v1/patients/{patient_id}/assessment/versions/:
    get:
      operationId: list_patient_assessment_versions
      description: |-
        Every earlier version of the patient's current assessment, newest first.

        Needs the scope `read`.
      summary: List an assessment's versions
      parameters:
      - name: cursor
        in: query
        description: From the previous page's `next`.
        schema:
          type: string
      - name: limit
        in: query
        description: Rows in a page. More than 1000 counts as 1000.
        schema:
          type: integer
          minimum: 1
          default: 200
      - in: path
        name: patient_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Results
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedEarlierAssessmentList'
              example:
                results:
                - from: '2026-02-18'
                  patient: 00000000-0000-4000-8000-000000000001
                  version: 1
                  algorithm_version: '1'
                  evidence: Simulated
                  shown_from: '2026-03-04T07:15:00+01:00'
                  shown_until: '2026-03-04T07:15:00+01:00'
                  cause: recalculated
                  awake:
                    systolic:
                      value: 131
                      low: 126
                      high: 136
                    diastolic:
                      value: 83
                      low: 79
                      high: 87
                    mean:
                      value: 99
                      low: 95
                      high: 103
                  asleep:
                    systolic:
                      value: 113
                      low: 105
                      high: 121
                    diastolic:
                      value: 68
                      low: 62
                      high: 74
                    mean:
                      value: 83
                      low: 77
                      high: 89
                  dip_percent:
                    value: 13.5
                    low: 7.5
                    high: 19.5
                  dipping:
                    status: undetermined
                    probabilities:
                      riser: 0.0
                      non-dipper: 0.27
                      dipper: 0.69
                      extreme-dipper: 0.04
                  nocturnal_hypertension:
                    status: undetermined
                    probability: 0.3
                  isolated_nocturnal_hypertension:
                    status: undetermined
                    probability: 0.15
                  ambulatory_day:
                    status: undetermined
                    systolic: 132
                    diastolic: 84
                    readings: 1
                    first_at: '2026-03-04T07:15:00+01:00'
                    last_at: '2026-03-04T07:15:00+01:00'
                  night_cuff_readings: 1
                  notes: []
                  morning_surge_basis: cuff
                  oximetry:
                    odi3_per_hour: 3.2
                    t90_percent: 0.4
                    lowest_percent: 89
                  trough:
                    value: 106
                    low: 97
                    high: 115
                  morning_surge:
                    value: 22
                    low: 12
                    high: 32
                  above_threshold_percent:
                    value: 20
                    low: 5
                    high: 35
                  sd:
                    value: 7
                    low: 4
                    high: 10
                  arv:
                    value: 7
                    low: 4
                    high: 10
                  timing_change_percent: 6.1
                  heart_rate_dip_percent: 12.5
                  daytime_systolic:
                    value: 138
                    low: 132
                    high: 144
                  daytime_diastolic:
                    value: 87
                    low: 82
                    high: 92
                  daytime_dip_percent:
                    value: 18.1
                    low: 12.100000000000001
                    high: 24.1
                  irregular_rhythm_percent: 0
                  nights_used: 3
                  tracking: unproven
                  advice: []
                  guideline: esc-2024
                  targets:
                    night_systolic: 1
                    night_diastolic: 1
                    day_systolic: 1
                    day_diastolic: 1
                  recalibration_due: false
                  recalibration_date: '2026-03-31'
                  nights_by_class:
                    riser: 0
                    non-dipper: 1
                    dipper: 2
                    extreme-dipper: 0
                  nights_by_status:
                    riser: 0
                    non-dipper: 1
                    dipper: 1
                    extreme-dipper: 0
                    undetermined: 1
                  nights_by_source:
                    wearable: 1
                    ambulatory: 1
                    night-cuff: 1
                  trend:
                    instrument: ecg-ppg
                    nights_used: 3
                    per_week:
                      awake:
                        systolic:
                          value: -1
                          low: -5
                          high: 3
                        diastolic:
                          value: -1
                          low: -5
                          high: 3
                      asleep:
                        systolic:
                          value: -1
                          low: -5
                          high: 3
                        diastolic:
                          value: -1
                          low: -5
                          high: 3
                      dip_percent:
                        value: -1
                        low: -5
                        high: 3
                  change:
                    date: '2026-03-03'
                    basis: medication
                    settling_days: 1
                  last_night: '2026-03-03'
                  last_known:
                    date: '2026-03-03'
                    nights_used: 3
                    dipping: undetermined
                    nocturnal_hypertension: undetermined
                    asleep:
                      systolic:
                        value: 113
                        low: 105
                        high: 121
                      diastolic:
                        value: 68
                        low: 62
                        high: 74
                      mean:
                        value: 83
                        low: 77
                        high: 89
                    dip_percent:
                      value: 13.5
                      low: 7.5
                      high: 19.5
                  home:
                    status: undetermined
                    systolic: 132
                    diastolic: 84
                    readings: 1
                    first_at: '2026-03-04T07:15:00+01:00'
                    last_at: '2026-03-04T07:15:00+01:00'
                  unusable_nights:
                    count: 1
                    among: 1
                    cause: ''
                  signs:
                  - sign: low-oxygen
                    nights: 1
                    among: 1
                  error: null
                next: null
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
  /api/v1/patients/{patient_id}/calibration/:
    get:
      operationId: get_patient_calibration
      description: |-
        The evidence on whether the sensor's timing follows this patient's pressure.

        Needs the scope `read`.
      summary: Get a patient's calibration
      parameters:
      - in: path
        name: patient_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Results
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CalibrationEvidence'
              example:
                device: ecg-ppg
                date: '2026-03-03'
                tracking: unproven
                slope:
                  value: -1.5
                  low: -2.0
                  high: -1.0
                population_slope:
                  value: -1.5
                  low: -2.0
                  high: -1.0
                counts:
                  calibration: 1
                  ambulatory: 1
                  home: 1
                  doubted: 1
                  direct_recordings: 1
                  recordings_shown: 1
                  recordings_left_out: 1
                points:
                - time: '2026-03-04T07:15:00+01:00'
                  origin: calibration
                  systolic_change: 1.0
                  timing_change_percent: 6.1
                  doubted: false
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
  /api/v1/patients/{patient_id}/calibration-requests/:
    get:
      operationId: list_patient_calibration_requests
      description: |-
        Oldest first.

        Needs the scope `read`.
      summary: List a patient's calibration requests
      parameters:
      - name: cursor
        in: query
        description: From the previous page's `next`.
        schema:
          type: string
      - name: limit
        in: query
        description: Rows in a page. More than 1000 counts as 1000.
        schema:
          type: integer
          minimum: 1
          default: 200
      - in: path
        name: patient_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Recordings
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedCalibrationRequestList'
              example:
                results:
                - id: 00000000-0000-4000-8000-000000000002
                  kind: exercise
                  note: Simulated note
                  state: asked
                  problem: Simulated
                  held: false
                  created_at: '2026-03-04T07:15:00+01:00'
                  patient: 00000000-0000-4000-8000-000000000001
                  recording: 00000000-0000-4000-8000-000000000002
                  requested_by: Simulated
                  cancelled_by: Simulated
                  closed_at: null
                next: null
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
    post:
      operationId: create_patient_calibration_request
      description: |-
        409 while a different one is open, or if the patient is discharged.

        Needs the scope `write`.
      summary: Create a patient's calibration request
      parameters:
      - in: path
        name: patient_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - Recordings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CalibrationRequestRequest'
            example:
              kind: exercise
              note: Simulated note
        required: true
      security:
      - ApiKey: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CalibrationRequest'
              example:
                id: 00000000-0000-4000-8000-000000000002
                kind: exercise
                note: Simulated note
                state: asked
                problem: Simulated
                held: false
                created_at: '2026-03-04T07:15:00+01:00'
                patient: 00000000-0000-4000-8000-000000000001
                recording: 00000000-0000-4000-8000-000000000002
                requested_by: Simulated
                cancelled_by: Simulated
                closed_at: null
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/UnprocessableContent'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: write
  /api/v1/patients/{patient_id}/comparison/:
    get:
      operationId: get_patient_comparison
      description: |-
        The difference between the nights before and after a change, such as one of medication.

        Needs the scope `read`.
      summary: Get a patient's comparison
      parameters:
      - in: query
        name: at
        schema:
          type: string
          format: date
        description: The first night after the change.
        required: true
      - in: query
        name: from
        schema:
          type: string
          format: date
        description: The first local date, included.
      - in: path
        name: patient_id
        schema:
          type: string
          format: uuid
        required: true
      - in: query
        name: settling_days
        schema:
          type: integer
          maximum: 365
          minimum: 0
          default: 0
        description: Nights from `at` on that belong to neither period.
      - in: query
        name: to
        schema:
          type: string
          format: date
        description: The last local date, included.
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Results
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Comparison'
              example:
                comparable: true
                reasons: []
                notes: []
                instrument: ecg-ppg
                nights_compared:
                  before: 3
                  after: 3
                difference:
                  awake:
                    systolic:
                      value: -1
                      low: -5
                      high: 3
                    diastolic:
                      value: -1
                      low: -5
                      high: 3
                  asleep:
                    systolic:
                      value: -1
                      low: -5
                      high: 3
                    diastolic:
                      value: -1
                      low: -5
                      high: 3
                  dip_percent:
                    value: -1
                    low: -5
                    high: 3
                before:
                  awake:
                    systolic:
                      value: 131
                      low: 126
                      high: 136
                    diastolic:
                      value: 83
                      low: 79
                      high: 87
                    mean:
                      value: 99
                      low: 95
                      high: 103
                  asleep:
                    systolic:
                      value: 113
                      low: 105
                      high: 121
                    diastolic:
                      value: 68
                      low: 62
                      high: 74
                    mean:
                      value: 83
                      low: 77
                      high: 89
                  dip_percent:
                    value: 13.5
                    low: 7.5
                    high: 19.5
                  dipping:
                    status: undetermined
                    probabilities:
                      riser: 0.0
                      non-dipper: 0.27
                      dipper: 0.69
                      extreme-dipper: 0.04
                  nocturnal_hypertension:
                    status: undetermined
                    probability: 0.3
                  isolated_nocturnal_hypertension:
                    status: undetermined
                    probability: 0.15
                  ambulatory_day:
                    status: undetermined
                    systolic: 132
                    diastolic: 84
                    readings: 1
                    first_at: '2026-03-04T07:15:00+01:00'
                    last_at: '2026-03-04T07:15:00+01:00'
                  night_cuff_readings: 1
                  notes: []
                  morning_surge_basis: cuff
                  oximetry:
                    odi3_per_hour: 3.2
                    t90_percent: 0.4
                    lowest_percent: 89
                  trough:
                    value: 106
                    low: 97
                    high: 115
                  morning_surge:
                    value: 22
                    low: 12
                    high: 32
                  above_threshold_percent:
                    value: 20
                    low: 5
                    high: 35
                  sd:
                    value: 7
                    low: 4
                    high: 10
                  arv:
                    value: 7
                    low: 4
                    high: 10
                  timing_change_percent: 6.1
                  heart_rate_dip_percent: 12.5
                  daytime_systolic:
                    value: 138
                    low: 132
                    high: 144
                  daytime_diastolic:
                    value: 87
                    low: 82
                    high: 92
                  daytime_dip_percent:
                    value: 18.1
                    low: 12.100000000000001
                    high: 24.1
                  irregular_rhythm_percent: 0
                  nights_used: 3
                  tracking: unproven
                  advice: []
                  guideline: esc-2024
                  targets:
                    night_systolic: 1
                    night_diastolic: 1
                    day_systolic: 1
                    day_diastolic: 1
                  recalibration_due: false
                  recalibration_date: '2026-03-31'
                  nights_by_class:
                    riser: 0
                    non-dipper: 1
                    dipper: 2
                    extreme-dipper: 0
                  nights_by_status:
                    riser: 0
                    non-dipper: 1
                    dipper: 1
                    extreme-dipper: 0
                    undetermined: 1
                  nights_by_source:
                    wearable: 1
                    ambulatory: 1
                    night-cuff: 1
                  trend:
                    instrument: ecg-ppg
                    nights_used: 3
                    per_week:
                      awake:
                        systolic:
                          value: -1
                          low: -5
                          high: 3
                        diastolic:
                          value: -1
                          low: -5
                          high: 3
                      asleep:
                        systolic:
                          value: -1
                          low: -5
                          high: 3
                        diastolic:
                          value: -1
                          low: -5
                          high: 3
                      dip_percent:
                        value: -1
                        low: -5
                        high: 3
                  change:
                    date: '2026-03-03'
                    basis: medication
                    settling_days: 1
                  last_night: '2026-03-03'
                  last_known:
                    date: '2026-03-03'
                    nights_used: 3
                    dipping: undetermined
                    nocturnal_hypertension: undetermined
                    asleep:
                      systolic:
                        value: 113
                        low: 105
                        high: 121
                      diastolic:
                        value: 68
                        low: 62
                        high: 74
                      mean:
                        value: 83
                        low: 77
                        high: 89
                    dip_percent:
                      value: 13.5
                      low: 7.5
                      high: 19.5
                  home:
                    status: undetermined
                    systolic: 132
                    diastolic: 84
                    readings: 1
                    first_at: '2026-03-04T07:15:00+01:00'
                    last_at: '2026-03-04T07:15:00+01:00'
                  unusable_nights:
                    count: 1
                    among: 1
                    cause: ''
                  signs:
                  - sign: low-oxygen
                    nights: 1
                    among: 1
                after:
                  awake:
                    systolic:
                      value: 131
                      low: 126
                      high: 136
                    diastolic:
                      value: 83
                      low: 79
                      high: 87
                    mean:
                      value: 99
                      low: 95
                      high: 103
                  asleep:
                    systolic:
                      value: 113
                      low: 105
                      high: 121
                    diastolic:
                      value: 68
                      low: 62
                      high: 74
                    mean:
                      value: 83
                      low: 77
                      high: 89
                  dip_percent:
                    value: 13.5
                    low: 7.5
                    high: 19.5
                  dipping:
                    status: undetermined
                    probabilities:
                      riser: 0.0
                      non-dipper: 0.27
                      dipper: 0.69
                      extreme-dipper: 0.04
                  nocturnal_hypertension:
                    status: undetermined
                    probability: 0.3
                  isolated_nocturnal_hypertension:
                    status: undetermined
                    probability: 0.15
                  ambulatory_day:
                    status: undetermined
                    systolic: 132
                    diastolic: 84
                    readings: 1
                    first_at: '2026-03-04T07:15:00+01:00'
                    last_at: '2026-03-04T07:15:00+01:00'
                  night_cuff_readings: 1
                  notes: []
                  morning_surge_basis: cuff
                  oximetry:
                    odi3_per_hour: 3.2
                    t90_percent: 0.4
                    lowest_percent: 89
                  trough:
                    value: 106
                    low: 97
                    high: 115
                  morning_surge:
                    value: 22
                    low: 12
                    high: 32
                  above_threshold_percent:
                    value: 20
                    low: 5
                    high: 35
                  sd:
                    value: 7
                    low: 4
                    high: 10
                  arv:
                    value: 7
                    low: 4
                    high: 10
                  timing_change_percent: 6.1
                  heart_rate_dip_percent: 12.5
                  daytime_systolic:
                    value: 138
                    low: 132
                    high: 144
                  daytime_diastolic:
                    value: 87
                    low: 82
                    high: 92
                  daytime_dip_percent:
                    value: 18.1
                    low: 12.100000000000001
                    high: 24.1
                  irregular_rhythm_percent: 0
                  nights_used: 3
                  tracking: unproven
                  advice: []
                  guideline: esc-2024
                  targets:
                    night_systolic: 1
                    night_diastolic: 1
                    day_systolic: 1
                    day_diastolic: 1
                  recalibration_due: false
                  recalibration_date: '2026-03-31'
                  nights_by_class:
                    riser: 0
                    non-dipper: 1
                    dipper: 2
                    extreme-dipper: 0
                  nights_by_status:
                    riser: 0
                    non-dipper: 1
                    dipper: 1
                    extreme-dipper: 0
                    undetermined: 1
                  nights_by_source:
                    wearable: 1
                    ambulatory: 1
                    night-cuff: 1
                  trend:
                    instrument: ecg-ppg
                    nights_used: 3
                    per_week:
                      awake:
                        systolic:
                          value: -1
                          low: -5
                          high: 3
                        diastolic:
                          value: -1
                          low: -5
                          high: 3
                      asleep:
                        systolic:
                          value: -1
                          low: -5
                          high: 3
                        diastolic:
                          value: -1
                          low: -5
                          high: 3
                      dip_percent:
                        value: -1
                        low: -5
                        high: 3
                  change:
                    date: '2026-03-03'
                    basis: medication
                    settling_days: 1
                  last_night: '2026-03-03'
                  last_known:
                    date: '2026-03-03'
                    nights_used: 3
                    dipping: undetermined
                    nocturnal_hypertension: undetermined
                    asleep:
                      systolic:
                        value: 113
                        low: 105
                        high: 121
                      diastolic:
                        value: 68
                        low: 62
                        high: 74
                      mean:
                        value: 83
                        low: 77
                        high: 89
                    dip_percent:
                      value: 13.5
                      low: 7.5
                      high: 19.5
                  home:
                    status: undetermined
                    systolic: 132
                    diastolic: 84
                    readings: 1
                    first_at: '2026-03-04T07:15:00+01:00'
                    last_at: '2026-03-04T07:15:00+01:00'
                  unusable_nights:
                    count: 1
                    among: 1
                    cause: ''
                  signs:
                  - sign: low-oxygen
                    nights: 1
                    among: 1
                periods:
                  before:
                    from: '2026-02-18'
                    to: '2026-03-03'
                  after:
                    from: '2026-02-18'
                    to: '2026-03-03'
                algorithm_version: '1'
                inputs:
                  evidence: Simulated
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
  /api/v1/patients/{patient_id}/consent/:
    get:
      operationId: get_patient_consent
      summary: Get a patient's consent
      parameters:
      - in: path
        name: patient_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Patients
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Consent'
              example:
                status: given
                since: '2026-03-04T07:15:00+01:00'
                history:
                - id: 00000000-0000-4000-8000-000000000002
                  status: given
                  source: clinic
                  recorded_by: Clinician
                  note: Simulated note
                  created_at: '2026-03-04T07:15:00+01:00'
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
      description: Needs the scope `read`.
    post:
      operationId: create_patient_consent
      description: |-
        Adds to the history. Answers 200 if the same is in force already.

        Needs the scope `write`.
      summary: Record a consent or its withdrawal
      parameters:
      - in: path
        name: patient_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - Patients
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ConsentDecisionRequest'
            example:
              status: given
              note: Simulated note
        required: true
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Consent'
              example:
                status: given
                since: '2026-03-04T07:15:00+01:00'
                history:
                - id: 00000000-0000-4000-8000-000000000002
                  status: given
                  source: clinic
                  recorded_by: Clinician
                  note: Simulated note
                  created_at: '2026-03-04T07:15:00+01:00'
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Consent'
              example:
                status: given
                since: '2026-03-04T07:15:00+01:00'
                history:
                - id: 00000000-0000-4000-8000-000000000002
                  status: given
                  source: clinic
                  recorded_by: Clinician
                  note: Simulated note
                  created_at: '2026-03-04T07:15:00+01:00'
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/UnprocessableContent'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: write
  /api/v1/patients/{patient_id}/cuff-imports/:
    post:
      operationId: create_patient_cuff_import
      description: |-
        Imports a cuff file. Answers 200 if it held nothing new.

        Needs the scope `write`.
      summary: Import a cuff file
      parameters:
      - in: path
        name: patient_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - Cuff readings
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/CuffImportRequest'
            example:
              file: |
                time,systolic,diastolic,pulse
                2026-03-04T07:15:00+01:00,132,84,64
              kind: home
              timezone: Europe/Berlin
              date_order: day-first
        required: true
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ImportReport'
              example:
                added: 1
                duplicates: 1
                skipped: []
                warnings: []
                message: null
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ImportReport'
              example:
                added: 1
                duplicates: 1
                skipped: []
                warnings: []
                message: null
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/UnprocessableContent'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: write
  /api/v1/patients/{patient_id}/cuff-readings/:
    get:
      operationId: list_patient_cuff_readings
      description: |-
        A patient's readings, oldest first. By default, from 14 days before the newest night.

        Needs the scope `read`.
      summary: List a patient's cuff readings
      parameters:
      - name: cursor
        in: query
        description: From the previous page's `next`.
        schema:
          type: string
      - in: query
        name: from
        schema:
          type: string
          format: date
        description: The first local date, included.
      - in: query
        name: kind
        schema:
          enum:
          - home
          - ambulatory
          type: string
          x-spec-enum-id: 62206a920b1554dc
          minLength: 1
        description: |-
          * `home` - Home
          * `ambulatory` - Ambulatory
      - name: limit
        in: query
        description: Rows in a page. More than 1000 counts as 1000.
        schema:
          type: integer
          minimum: 1
          default: 200
      - in: path
        name: patient_id
        schema:
          type: string
          format: uuid
        required: true
      - in: query
        name: to
        schema:
          type: string
          format: date
        description: The last local date, included.
      - in: query
        name: updated_since
        schema:
          type: string
          format: date-time
        description: Those whose `updated_at` is this time or later.
      - in: query
        name: withdrawn
        schema:
          type: boolean
          default: false
        description: List the withdrawn readings instead.
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Cuff readings
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedCuffReadingList'
              example:
                results:
                - id: 00000000-0000-4000-8000-000000000002
                  patient: 00000000-0000-4000-8000-000000000001
                  time: '2026-03-04T07:15:00+01:00'
                  timezone: Europe/Berlin
                  systolic: 132
                  diastolic: 84
                  pulse: 64
                  irregular_heartbeat: false
                  asleep: null
                  withdrawn: false
                  kind: home
                  study: null
                  calibration: false
                  version: 1
                  updated_at: '2026-03-04T07:15:00+01:00'
                next: null
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
    post:
      operationId: create_patient_cuff_reading
      description: |-
        Adds home readings as a phone does, and answers row by row.

        Needs the scope `write`.
      summary: Add cuff readings
      parameters:
      - in: path
        name: patient_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - Cuff readings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/BatchRequest'
            example:
              readings:
              - time: '2026-03-04T07:15:00+01:00'
                timezone: Europe/Berlin
                systolic: 132
                diastolic: 84
                pulse: 64
                irregular_heartbeat: false
                asleep: false
                purpose: night
        required: true
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ReadingOutcomes'
              example:
                results:
                - status: added
                  error: null
                message: null
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ReadingOutcomes'
              example:
                results:
                - status: added
                  error: null
                message: null
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/UnprocessableContent'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: write
  /api/v1/patients/{patient_id}/cuff-readings.csv:
    get:
      operationId: get_patient_cuff_readings_csv
      description: |-
        The readings that the JSON list gives, in a form that the cuff import reads.

        Needs the scope `read`.
      summary: Get a patient's cuff readings as CSV
      parameters:
      - in: query
        name: from
        schema:
          type: string
          format: date
        description: The first local date, included.
      - in: query
        name: kind
        schema:
          enum:
          - home
          - ambulatory
          type: string
          x-spec-enum-id: 62206a920b1554dc
          minLength: 1
        description: |-
          * `home` - Home
          * `ambulatory` - Ambulatory
      - in: path
        name: patient_id
        schema:
          type: string
          format: uuid
        required: true
      - in: query
        name: to
        schema:
          type: string
          format: date
        description: The last local date, included.
      - in: query
        name: updated_since
        schema:
          type: string
          format: date-time
        description: Those whose `updated_at` is this time or later.
      - in: query
        name: withdrawn
        schema:
          type: boolean
          default: false
        description: List the withdrawn readings instead.
      tags:
      - Downloads
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
              example: "patient_id,external_id,patient_name,time,timezone,systolic,diastolic,pulse,kind,asleep,withdrawn,study,id,version,updated_at,irregular_heartbeat,calibration\r\n00000000-0000-4000-8000-000000000001,SIM-0001,Simulated
                patient,2026-03-04T07:15:00+01:00,Europe/Berlin,132,84,64,home,,false,,00000000-0000-4000-8000-000000000002,1,2026-03-04T07:15:00+01:00,false,false\r\n"
          description: UTF-8 with a byte order mark, and a header row.
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
  /api/v1/patients/{patient_id}/devices/:
    get:
      operationId: list_patient_devices
      summary: List a patient's devices
      parameters:
      - name: cursor
        in: query
        description: From the previous page's `next`.
        schema:
          type: string
      - name: limit
        in: query
        description: Rows in a page. More than 1000 counts as 1000.
        schema:
          type: integer
          minimum: 1
          default: 200
      - in: path
        name: patient_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Devices
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedDeviceList'
              example:
                results:
                - id: 00000000-0000-4000-8000-000000000002
                  kind: ecg-ppg
                  created_at: '2026-03-04T07:15:00+01:00'
                  last_sync_at: '2026-03-04T07:15:00+01:00'
                  revoked_at: null
                next: null
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
      description: Needs the scope `read`.
  /api/v1/patients/{patient_id}/diary/:
    get:
      operationId: list_patient_diary
      summary: List a patient's diary
      parameters:
      - name: cursor
        in: query
        description: From the previous page's `next`.
        schema:
          type: string
      - in: query
        name: from
        schema:
          type: string
          format: date
        description: The first local date, included.
      - name: limit
        in: query
        description: Rows in a page. More than 1000 counts as 1000.
        schema:
          type: integer
          minimum: 1
          default: 200
      - in: path
        name: patient_id
        schema:
          type: string
          format: uuid
        required: true
      - in: query
        name: to
        schema:
          type: string
          format: date
        description: The last local date, included.
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Patients
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedDiaryEntryList'
              example:
                results:
                - date: '2026-03-03'
                  timezone: Europe/Berlin
                  asleep_at: '2026-03-03T23:00:00+01:00'
                  awake_at: '2026-03-04T06:45:00+01:00'
                  awakenings: 1
                  quality: 7
                  mood: 7
                  alertness: 7
                  nap_minutes: 0
                  food_and_drink: 'Simulated: tea at 20:00'
                  notes: ''
                next: null
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
      description: Needs the scope `read`.
  /api/v1/patients/{patient_id}/enrolment-codes/:
    get:
      operationId: list_patient_enrolment_codes
      summary: List a patient's enrolment codes
      parameters:
      - name: cursor
        in: query
        description: From the previous page's `next`.
        schema:
          type: string
      - name: limit
        in: query
        description: Rows in a page. More than 1000 counts as 1000.
        schema:
          type: integer
          minimum: 1
          default: 200
      - in: path
        name: patient_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Devices
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedEnrolmentCodeList'
              example:
                results:
                - id: 00000000-0000-4000-8000-000000000002
                  created_at: '2026-03-04T07:15:00+01:00'
                  expires_at: '2026-03-11T07:15:00+01:00'
                  used_at: null
                  revoked_at: null
                next: null
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
      description: Needs the scope `read`.
    post:
      operationId: create_patient_enrolment_code
      summary: Create a patient's enrolment code
      parameters:
      - in: path
        name: patient_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - Devices
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CodeRequestRequest'
            example:
              device: ecg-ppg
      security:
      - ApiKey: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/IssuedCode'
              example:
                id: 00000000-0000-4000-8000-000000000002
                code: SIMULATED
                expires_at: '2026-03-11T07:15:00+01:00'
                link: https://nightpulse.clinic.example/#SIMULATED
                qr_svg: <svg xmlns="http://www.w3.org/2000/svg"/>
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/UnprocessableContent'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: write
      description: Needs the scope `write`.
  /api/v1/patients/{patient_id}/erasure/:
    get:
      operationId: get_patient_erasure
      description: |-
        How far the patient's erasure has come. It is the one address of theirs that still answers.

        Needs the scope `admin`.
      summary: Get a patient's erasure
      parameters:
      - in: path
        name: patient_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Patients
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Erasure'
              example:
                patient: 00000000-0000-4000-8000-000000000001
                status: deleting
                erased_at: '2026-03-04T07:15:00+01:00'
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: admin
  /api/v1/patients/{patient_id}/export.zip:
    get:
      operationId: get_patient_export_zip
      description: |-
        Every row, table, report and original recording of the patient, streamed as one ZIP file.

        Needs the scope `admin`.
      summary: Export all of a patient's data
      parameters:
      - in: path
        name: patient_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Patients
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/zip:
              schema:
                type: string
                format: binary
              example: PK (all data of Simulated patient)
          description: Its README lists the files.
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: admin
  /api/v1/patients/{patient_id}/medication-changes/:
    get:
      operationId: list_patient_medication_changes
      summary: List a patient's medication changes
      parameters:
      - name: cursor
        in: query
        description: From the previous page's `next`.
        schema:
          type: string
      - in: query
        name: from
        schema:
          type: string
          format: date
        description: The first local date, included.
      - name: limit
        in: query
        description: Rows in a page. More than 1000 counts as 1000.
        schema:
          type: integer
          minimum: 1
          default: 200
      - in: path
        name: patient_id
        schema:
          type: string
          format: uuid
        required: true
      - in: query
        name: to
        schema:
          type: string
          format: date
        description: The last local date, included.
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Medication
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedMedicationChangeList'
              example:
                results:
                - id: 00000000-0000-4000-8000-000000000002
                  patient: 00000000-0000-4000-8000-000000000001
                  date: '2026-03-03'
                  description: 'Simulated change: the dose moves to the evening'
                  settling_days: 1
                  recorded_by: Clinician
                  created_at: '2026-03-04T07:15:00+01:00'
                next: null
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
      description: Needs the scope `read`.
    post:
      operationId: create_patient_medication_change
      summary: Create a patient's medication change
      parameters:
      - in: path
        name: patient_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - Medication
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/MedicationChangeRequest'
            example:
              date: '2026-03-03'
              description: 'Simulated change: the dose moves to the evening'
              settling_days: 1
        required: true
      security:
      - ApiKey: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MedicationChange'
              example:
                id: 00000000-0000-4000-8000-000000000002
                patient: 00000000-0000-4000-8000-000000000001
                date: '2026-03-03'
                description: 'Simulated change: the dose moves to the evening'
                settling_days: 1
                recorded_by: Clinician
                created_at: '2026-03-04T07:15:00+01:00'
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/UnprocessableContent'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: write
      description: Needs the scope `write`.
  /api/v1/patients/{patient_id}/nights/:
    get:
      operationId: list_patient_nights
      description: |-
        A patient's nights by date. By default, the 14 days up to the newest.

        Needs the scope `read`.
      summary: List a patient's nights
      parameters:
      - name: cursor
        in: query
        description: From the previous page's `next`.
        schema:
          type: string
      - in: query
        name: dipping
        schema:
          enum:
          - riser
          - non-dipper
          - dipper
          - extreme-dipper
          - undetermined
          type: string
          x-spec-enum-id: d6cef64a7cb45c35
          minLength: 1
        description: |-
          Those with this dipping status.

          * `riser` - riser
          * `non-dipper` - non-dipper
          * `dipper` - dipper
          * `extreme-dipper` - extreme-dipper
          * `undetermined` - undetermined
      - in: query
        name: from
        schema:
          type: string
          format: date
        description: The first local date, included.
      - name: limit
        in: query
        description: Rows in a page. More than 1000 counts as 1000.
        schema:
          type: integer
          minimum: 1
          default: 200
      - in: query
        name: nocturnal_hypertension
        schema:
          enum:
          - 'yes'
          - 'no'
          - undetermined
          type: string
          x-spec-enum-id: b3cd11622a13c398
          minLength: 1
        description: |-
          Those with this status of the flag.

          * `yes` - yes
          * `no` - no
          * `undetermined` - undetermined
      - in: path
        name: patient_id
        schema:
          type: string
          format: uuid
        required: true
      - in: query
        name: source
        schema:
          enum:
          - wearable
          - ambulatory
          - night-cuff
          type: string
          x-spec-enum-id: 4a976b1df23484d9
          minLength: 1
        description: |-
          Those from this source.

          * `wearable` - wearable
          * `ambulatory` - ambulatory
          * `night-cuff` - night-cuff
      - in: query
        name: to
        schema:
          type: string
          format: date
        description: The last local date, included.
      - in: query
        name: updated_since
        schema:
          type: string
          format: date-time
        description: Those whose `updated_at` is this time or later.
      - in: query
        name: usable
        schema:
          type: boolean
        description: An excluded night is not usable.
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Results
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedNightList'
              example:
                results:
                - awake:
                    systolic:
                      value: 131
                      low: 126
                      high: 136
                    diastolic:
                      value: 83
                      low: 79
                      high: 87
                    mean:
                      value: 99
                      low: 95
                      high: 103
                  asleep:
                    systolic:
                      value: 113
                      low: 105
                      high: 121
                    diastolic:
                      value: 68
                      low: 62
                      high: 74
                    mean:
                      value: 83
                      low: 77
                      high: 89
                  dip_percent:
                    value: 13.5
                    low: 7.5
                    high: 19.5
                  dipping:
                    status: undetermined
                    probabilities:
                      riser: 0.0
                      non-dipper: 0.27
                      dipper: 0.69
                      extreme-dipper: 0.04
                  nocturnal_hypertension:
                    status: undetermined
                    probability: 0.3
                  isolated_nocturnal_hypertension:
                    status: undetermined
                    probability: 0.15
                  ambulatory_day:
                    status: undetermined
                    systolic: 132
                    diastolic: 84
                    readings: 1
                    first_at: '2026-03-04T07:15:00+01:00'
                    last_at: '2026-03-04T07:15:00+01:00'
                  night_cuff_readings: 1
                  notes: []
                  morning_surge_basis: cuff
                  oximetry:
                    odi3_per_hour: 3.2
                    t90_percent: 0.4
                    lowest_percent: 89
                  trough:
                    value: 106
                    low: 97
                    high: 115
                  morning_surge:
                    value: 22
                    low: 12
                    high: 32
                  above_threshold_percent:
                    value: 20
                    low: 5
                    high: 35
                  sd:
                    value: 7
                    low: 4
                    high: 10
                  arv:
                    value: 7
                    low: 4
                    high: 10
                  timing_change_percent: 6.1
                  heart_rate_dip_percent: 12.5
                  daytime_systolic:
                    value: 138
                    low: 132
                    high: 144
                  daytime_diastolic:
                    value: 87
                    low: 82
                    high: 92
                  daytime_dip_percent:
                    value: 18.1
                    low: 12.100000000000001
                    high: 24.1
                  irregular_rhythm_percent: 0
                  id: 00000000-0000-4000-8000-000000000002
                  patient: 00000000-0000-4000-8000-000000000001
                  date: '2026-03-03'
                  source: wearable
                  usable: true
                  reasons: []
                  exclusion: null
                  awake_reference: home readings
                  tracking: unproven
                  start: '2026-03-03T23:00:00+01:00'
                  end: '2026-03-04T06:45:00+01:00'
                  asleep_at: '2026-03-03T23:00:00+01:00'
                  awake_at: '2026-03-04T06:45:00+01:00'
                  stages:
                  - systolic:
                      value: 113
                      low: 105
                      high: 121
                    diastolic:
                      value: 68
                      low: 62
                      high: 74
                    stage: W
                    minutes: 1.0
                    timed_minutes: 1.0
                  algorithm_version: '1'
                  inputs:
                    recordings:
                    - id: 00000000-0000-4000-8000-000000000002
                      sha256: '0000000000000000000000000000000000000000000000000000000000000000'
                      algorithm_version: '1'
                    ambulatory_studies: []
                    guideline: esc-2024
                    targets:
                      night_systolic: 1
                      night_diastolic: 1
                      day_systolic: 1
                      day_diastolic: 1
                    evidence: Simulated
                  version: 1
                  updated_at: '2026-03-04T07:15:00+01:00'
                next: null
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
  /api/v1/patients/{patient_id}/nights.csv:
    get:
      operationId: get_patient_nights_csv
      description: |-
        The nights that the JSON list gives.

        Needs the scope `read`.
      summary: Get a patient's nights as CSV
      parameters:
      - in: query
        name: from
        schema:
          type: string
          format: date
        description: The first local date, included.
      - in: path
        name: patient_id
        schema:
          type: string
          format: uuid
        required: true
      - in: query
        name: to
        schema:
          type: string
          format: date
        description: The last local date, included.
      tags:
      - Downloads
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
              example: "patient_id,external_id,patient_name,date,source,basis,usable,excluded,exclusion_reason,start,end,asleep_at,awake_at,asleep_systolic,asleep_systolic_low,asleep_systolic_high,asleep_diastolic,asleep_diastolic_low,asleep_diastolic_high,asleep_mean,asleep_mean_low,asleep_mean_high,awake_systolic,awake_systolic_low,awake_systolic_high,awake_diastolic,awake_diastolic_low,awake_diastolic_high,awake_mean,awake_mean_low,awake_mean_high,awake_reference,dip_percent,dip_percent_low,dip_percent_high,dipping,riser_probability,non_dipper_probability,dipper_probability,extreme_dipper_probability,nocturnal_hypertension,nocturnal_hypertension_probability,isolated_nocturnal_hypertension,isolated_nocturnal_hypertension_probability,trough,trough_low,trough_high,morning_surge,morning_surge_low,morning_surge_high,sd,sd_low,sd_high,arv,arv_low,arv_high,above_threshold_percent,above_threshold_percent_low,above_threshold_percent_high,morning_surge_basis,heart_rate_dip_percent,timing_change_percent,reasons,notes,id,version,updated_at,algorithm_version,daytime_systolic,daytime_systolic_low,daytime_systolic_high,daytime_diastolic,daytime_diastolic_low,daytime_diastolic_high,daytime_dip_percent,daytime_dip_percent_low,daytime_dip_percent_high,oximetry_odi3_per_hour,oximetry_t90_percent,oximetry_lowest_percent,irregular_rhythm_percent,night_cuff_readings,ambulatory_day_status,ambulatory_day_systolic,ambulatory_day_diastolic,tracking,own_targets\r\n00000000-0000-4000-8000-000000000001,SIM-0001,Simulated
                patient,2026-03-03,wearable,estimated,true,false,,2026-03-03T23:00:00+01:00,2026-03-04T06:45:00+01:00,2026-03-03T23:00:00+01:00,2026-03-04T06:45:00+01:00,113,105,121,68,62,74,83,77,89,131,126,136,83,79,87,99,95,103,home
                readings,13.5,7.5,19.5,undetermined,0.0,0.27,0.69,0.04,undetermined,0.3,undetermined,0.15,106,97,115,22,12,32,7,4,10,7,4,10,20,5,35,cuff,12.5,6.1,,,00000000-0000-4000-8000-000000000002,1,2026-03-04T07:15:00+01:00,1,138,132,144,87,82,92,18.1,12.100000000000001,24.1,3.2,0.4,89,0,1,undetermined,132,84,unproven,\r\n"
          description: UTF-8 with a byte order mark, and a header row.
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
  /api/v1/patients/{patient_id}/notes/:
    get:
      operationId: list_patient_notes
      description: |-
        With those on the patient's alerts.

        Needs the scope `read`.
      summary: List a patient's notes
      parameters:
      - name: cursor
        in: query
        description: From the previous page's `next`.
        schema:
          type: string
      - name: limit
        in: query
        description: Rows in a page. More than 1000 counts as 1000.
        schema:
          type: integer
          minimum: 1
          default: 200
      - in: path
        name: patient_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Notes and timeline
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedNoteList'
              example:
                results:
                - kind: note
                  time: '2026-03-04T07:15:00+01:00'
                  text: SIM-0001
                  id: 00000000-0000-4000-8000-000000000002
                  patient: 00000000-0000-4000-8000-000000000001
                  alert: 00000000-0000-4000-8000-000000000002
                  author: Simulated
                  created_at: '2026-03-04T07:15:00+01:00'
                  retracted_at: '2026-03-04T07:15:00+01:00'
                  retracted_by: Simulated
                  retraction_reason: Simulated
                next: null
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
    post:
      operationId: create_patient_note
      summary: Add a note or a contact
      parameters:
      - in: path
        name: patient_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - Notes and timeline
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NoteRequest'
            example:
              kind: note
              time: '2026-03-04T07:15:00+01:00'
              text: SIM-0001
        required: true
      security:
      - ApiKey: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Note'
              example:
                kind: note
                time: '2026-03-04T07:15:00+01:00'
                text: SIM-0001
                id: 00000000-0000-4000-8000-000000000002
                patient: 00000000-0000-4000-8000-000000000001
                alert: 00000000-0000-4000-8000-000000000002
                author: Simulated
                created_at: '2026-03-04T07:15:00+01:00'
                retracted_at: '2026-03-04T07:15:00+01:00'
                retracted_by: Simulated
                retraction_reason: Simulated
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/UnprocessableContent'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: write
      description: Needs the scope `write`.
  /api/v1/patients/{patient_id}/recordings/:
    get:
      operationId: list_patient_recordings
      description: |-
        A patient's recordings, oldest upload first.

        Needs the scope `read`.
      summary: List a patient's recordings
      parameters:
      - name: cursor
        in: query
        description: From the previous page's `next`.
        schema:
          type: string
      - in: query
        name: from
        schema:
          type: string
          format: date
        description: The first date in UTC on which the upload began, included.
      - name: limit
        in: query
        description: Rows in a page. More than 1000 counts as 1000.
        schema:
          type: integer
          minimum: 1
          default: 200
      - in: path
        name: patient_id
        schema:
          type: string
          format: uuid
        required: true
      - in: query
        name: purpose
        schema:
          enum:
          - night
          - calibration
          type: string
          x-spec-enum-id: 75b65896743d4268
          minLength: 1
        description: |-
          Those with this purpose.

          * `night` - night
          * `calibration` - calibration
      - in: query
        name: status
        schema:
          enum:
          - uploading
          - queued
          - processing
          - done
          - failed
          type: string
          x-spec-enum-id: 3a18a605b96d80af
          minLength: 1
        description: |-
          Those with this status.

          * `uploading` - uploading
          * `queued` - queued
          * `processing` - processing
          * `done` - done
          * `failed` - failed
      - in: query
        name: to
        schema:
          type: string
          format: date
        description: The last date in UTC on which the upload began, included.
      - in: query
        name: updated_since
        schema:
          type: string
          format: date-time
        description: Those whose `updated_at` is this time or later.
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Recordings
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedRecordingList'
              example:
                results:
                - id: 00000000-0000-4000-8000-000000000002
                  patient: 00000000-0000-4000-8000-000000000001
                  status: done
                  error: null
                  filename: simulated-night.edf
                  size: 28800000
                  received: 28800000
                  sha256: '0000000000000000000000000000000000000000000000000000000000000000'
                  duplicate_of: null
                  device: ecg-ppg
                  device_id: 00000000-0000-4000-8000-000000000002
                  purpose: night
                  timezone: Europe/Berlin
                  channels:
                    PPG: Pleth
                  clock_error: 0
                  created_at: '2026-03-04T07:15:00+01:00'
                  start: '2026-03-03T23:00:00+01:00'
                  seconds: 27900
                  warnings: []
                  algorithm_version: '1'
                  original_deleted_at: null
                  updated_at: '2026-03-04T07:15:00+01:00'
                  sent_as: night
                  labelled_by: Simulated
                next: null
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
  /api/v1/patients/{patient_id}/report.pdf:
    get:
      operationId: get_patient_report_pdf
      description: |-
        One or two pages for the patient's record.

        Needs the scope `read`.
      summary: Get a patient's report as PDF
      parameters:
      - in: query
        name: from
        schema:
          type: string
          format: date
        description: The first local date, included.
      - in: path
        name: patient_id
        schema:
          type: string
          format: uuid
        required: true
      - in: query
        name: to
        schema:
          type: string
          format: date
        description: The last local date, included.
      tags:
      - Results
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/pdf:
              schema:
                type: string
                format: binary
              example: '%PDF-1.7 (the report of Simulated patient)'
          description: ''
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
  /api/v1/patients/{patient_id}/timeline/:
    get:
      operationId: get_patient_timeline
      description: |-
        Notes, contacts, what happened to alerts, medication changes and diary entries, newest first.

        Needs the scope `read`.
      summary: Get a patient's timeline
      parameters:
      - in: query
        name: alert
        schema:
          type: string
          format: uuid
        description: The events and notes of the alert with this `id`.
      - in: query
        name: cursor
        schema:
          type: string
          default: ''
        description: From the previous page's `next`.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
          default: 200
        description: Rows in a page. More than 1000 counts as 1000.
      - in: path
        name: patient_id
        schema:
          type: string
          format: uuid
        required: true
      - in: query
        name: type
        schema:
          enum:
          - note
          - alert-event
          - medication-change
          - diary-entry
          type: string
          x-spec-enum-id: 2e7b44bbfdc4678b
          minLength: 1
        description: |-
          Those of this type.

          * `note` - note
          * `alert-event` - alert-event
          * `medication-change` - medication-change
          * `diary-entry` - diary-entry
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Notes and timeline
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedTimelineEntryList'
              example:
                results:
                - id: 00000000-0000-4000-8000-000000000002
                  type: note
                  time: '2026-03-04T07:15:00+01:00'
                  note:
                    kind: note
                    time: '2026-03-04T07:15:00+01:00'
                    text: SIM-0001
                    id: 00000000-0000-4000-8000-000000000002
                    patient: 00000000-0000-4000-8000-000000000001
                    alert: 00000000-0000-4000-8000-000000000002
                    author: Simulated
                    created_at: '2026-03-04T07:15:00+01:00'
                    retracted_at: '2026-03-04T07:15:00+01:00'
                    retracted_by: Simulated
                    retraction_reason: Simulated
                  alert_event:
                    id: 00000000-0000-4000-8000-000000000002
                    patient: 00000000-0000-4000-8000-000000000001
                    alert: 00000000-0000-4000-8000-000000000002
                    alert_kind: very-high-pressure
                    time: '2026-03-04T07:15:00+01:00'
                    action: opened
                    author: Simulated
                    text: SIM-0001
                    until: '2026-03-03'
                    closed_as: ''
                  medication_change:
                    id: 00000000-0000-4000-8000-000000000002
                    patient: 00000000-0000-4000-8000-000000000001
                    date: '2026-03-03'
                    description: 'Simulated change: the dose moves to the evening'
                    settling_days: 1
                    recorded_by: Clinician
                    created_at: '2026-03-04T07:15:00+01:00'
                  diary_entry:
                    date: '2026-03-03'
                    timezone: Europe/Berlin
                    asleep_at: '2026-03-03T23:00:00+01:00'
                    awake_at: '2026-03-04T06:45:00+01:00'
                    awakenings: 1
                    quality: 7
                    mood: 7
                    alertness: 7
                    nap_minutes: 0
                    food_and_drink: 'Simulated: tea at 20:00'
                    notes: ''
                next: null
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
  /api/v1/patients/{patient_id}/urgent-limits/:
    get:
      operationId: get_patient_urgent_limits
      summary: Get a patient's urgent limits
      parameters:
      - in: path
        name: patient_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Worklist and alerts
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PatientLimits'
              example:
                high_systolic: 180
                high_diastolic: 110
                low_systolic: 90
                low_pulse: 40
                high_pulse: 130
                overridden:
                - high_systolic
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
      description: Needs the scope `read`.
    patch:
      operationId: update_patient_urgent_limits
      description: |-
        Overrides the limits that are given, and checks the last week's readings against them.

        Needs the scope `write`.
      summary: Update a patient's urgent limits
      parameters:
      - in: path
        name: patient_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - Worklist and alerts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedPatientLimitsRequest'
            example:
              high_systolic: 180
              high_diastolic: 110
              low_systolic: 90
              low_pulse: 40
              high_pulse: 130
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PatientLimits'
              example:
                high_systolic: 180
                high_diastolic: 110
                low_systolic: 90
                low_pulse: 40
                high_pulse: 130
                overridden:
                - high_systolic
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: write
  /api/v1/recordings/:
    get:
      operationId: list_recordings
      description: |-
        Every patient's recordings, oldest upload first.

        Needs the scope `read`.
      summary: List the recordings
      parameters:
      - name: cursor
        in: query
        description: From the previous page's `next`.
        schema:
          type: string
      - in: query
        name: from
        schema:
          type: string
          format: date
        description: The first date in UTC on which the upload began, included.
      - name: limit
        in: query
        description: Rows in a page. More than 1000 counts as 1000.
        schema:
          type: integer
          minimum: 1
          default: 200
      - in: query
        name: patient
        schema:
          type: string
          format: uuid
        description: Those of the patient with this `id`.
      - in: query
        name: purpose
        schema:
          enum:
          - night
          - calibration
          type: string
          x-spec-enum-id: 75b65896743d4268
          minLength: 1
        description: |-
          Those with this purpose.

          * `night` - night
          * `calibration` - calibration
      - in: query
        name: status
        schema:
          enum:
          - uploading
          - queued
          - processing
          - done
          - failed
          type: string
          x-spec-enum-id: 3a18a605b96d80af
          minLength: 1
        description: |-
          Those with this status.

          * `uploading` - uploading
          * `queued` - queued
          * `processing` - processing
          * `done` - done
          * `failed` - failed
      - in: query
        name: to
        schema:
          type: string
          format: date
        description: The last date in UTC on which the upload began, included.
      - in: query
        name: updated_since
        schema:
          type: string
          format: date-time
        description: Those whose `updated_at` is this time or later.
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Recordings
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedRecordingList'
              example:
                results:
                - id: 00000000-0000-4000-8000-000000000002
                  patient: 00000000-0000-4000-8000-000000000001
                  status: done
                  error: null
                  filename: simulated-night.edf
                  size: 28800000
                  received: 28800000
                  sha256: '0000000000000000000000000000000000000000000000000000000000000000'
                  duplicate_of: null
                  device: ecg-ppg
                  device_id: 00000000-0000-4000-8000-000000000002
                  purpose: night
                  timezone: Europe/Berlin
                  channels:
                    PPG: Pleth
                  clock_error: 0
                  created_at: '2026-03-04T07:15:00+01:00'
                  start: '2026-03-03T23:00:00+01:00'
                  seconds: 27900
                  warnings: []
                  algorithm_version: '1'
                  original_deleted_at: null
                  updated_at: '2026-03-04T07:15:00+01:00'
                  sent_as: night
                  labelled_by: Simulated
                next: null
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
  /api/v1/recordings/{recording_id}/:
    get:
      operationId: get_recording
      summary: Get a recording
      parameters:
      - in: path
        name: recording_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Recordings
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Recording'
              example:
                id: 00000000-0000-4000-8000-000000000002
                patient: 00000000-0000-4000-8000-000000000001
                status: done
                error: null
                filename: simulated-night.edf
                size: 28800000
                received: 28800000
                sha256: '0000000000000000000000000000000000000000000000000000000000000000'
                duplicate_of: null
                device: ecg-ppg
                device_id: 00000000-0000-4000-8000-000000000002
                purpose: night
                timezone: Europe/Berlin
                channels:
                  PPG: Pleth
                clock_error: 0
                created_at: '2026-03-04T07:15:00+01:00'
                start: '2026-03-03T23:00:00+01:00'
                seconds: 27900
                warnings: []
                algorithm_version: '1'
                original_deleted_at: null
                updated_at: '2026-03-04T07:15:00+01:00'
                sent_as: night
                labelled_by: Simulated
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
      description: Needs the scope `read`.
    patch:
      operationId: update_recording
      description: |-
        Relabels it and every copy, present or future. 409 unless it has been read.

        Needs the scope `write`.
      summary: Relabel a recording
      parameters:
      - in: path
        name: recording_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - Recordings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedRecordingLabelRequest'
            example:
              purpose: night
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Recording'
              example:
                id: 00000000-0000-4000-8000-000000000002
                patient: 00000000-0000-4000-8000-000000000001
                status: done
                error: null
                filename: simulated-night.edf
                size: 28800000
                received: 28800000
                sha256: '0000000000000000000000000000000000000000000000000000000000000000'
                duplicate_of: null
                device: ecg-ppg
                device_id: 00000000-0000-4000-8000-000000000002
                purpose: night
                timezone: Europe/Berlin
                channels:
                  PPG: Pleth
                clock_error: 0
                created_at: '2026-03-04T07:15:00+01:00'
                start: '2026-03-03T23:00:00+01:00'
                seconds: 27900
                warnings: []
                algorithm_version: '1'
                original_deleted_at: null
                updated_at: '2026-03-04T07:15:00+01:00'
                sent_as: night
                labelled_by: Simulated
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: write
  /api/v1/recordings/{recording_id}/hypnogram/:
    get:
      operationId: get_recording_hypnogram
      description: |-
        Stages that came in the recording itself show only in its windows.

        Needs the scope `read`.
      summary: Get a recording's hypnogram
      parameters:
      - in: path
        name: recording_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Recordings
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AttachedHypnogram'
              example:
                hypnogram:
                  id: 00000000-0000-4000-8000-000000000002
                  patient: 00000000-0000-4000-8000-000000000001
                  recording: 00000000-0000-4000-8000-000000000002
                  filename: simulated-stages.csv
                  sha256: '0000000000000000000000000000000000000000000000000000000000000000'
                  start: '2026-03-03T23:00:00+01:00'
                  end: '2026-03-04T06:45:00+01:00'
                  warnings: []
                  attached_by: Clinician
                  created_at: '2026-03-04T07:15:00+01:00'
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
    post:
      operationId: create_recording_hypnogram
      description: |-
        Reassesses the patient. Answers 200 if it replaces another, and 409 until the recording is read.

        Needs the scope `write`.
      summary: Attach or replace a recording's hypnogram
      parameters:
      - in: path
        name: recording_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - Recordings
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/HypnogramFileRequest'
            example:
              file: |
                seconds,stage
                0,W
                900,N2
                7200,5
              stage_codes: 5=R
              timezone: Europe/Berlin
              date_order: day-first
        required: true
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Hypnogram'
              example:
                id: 00000000-0000-4000-8000-000000000002
                patient: 00000000-0000-4000-8000-000000000001
                recording: 00000000-0000-4000-8000-000000000002
                filename: simulated-stages.csv
                sha256: '0000000000000000000000000000000000000000000000000000000000000000'
                start: '2026-03-03T23:00:00+01:00'
                end: '2026-03-04T06:45:00+01:00'
                warnings: []
                attached_by: Clinician
                created_at: '2026-03-04T07:15:00+01:00'
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Hypnogram'
              example:
                id: 00000000-0000-4000-8000-000000000002
                patient: 00000000-0000-4000-8000-000000000001
                recording: 00000000-0000-4000-8000-000000000002
                filename: simulated-stages.csv
                sha256: '0000000000000000000000000000000000000000000000000000000000000000'
                start: '2026-03-03T23:00:00+01:00'
                end: '2026-03-04T06:45:00+01:00'
                warnings: []
                attached_by: Clinician
                created_at: '2026-03-04T07:15:00+01:00'
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/UnprocessableContent'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: write
    delete:
      operationId: delete_recording_hypnogram
      description: |-
        Reassesses the patient. Any stages in the recording itself count again.

        Needs the scope `write`.
      summary: Delete a recording's hypnogram
      parameters:
      - in: path
        name: recording_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - Recordings
      security:
      - ApiKey: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: write
  /api/v1/recordings/{recording_id}/original/:
    get:
      operationId: get_recording_original
      description: |-
        The file as it was uploaded. 409 while it is uploading, and 410 if abandoned or expired.

        Needs the scope `read`.
      summary: Download a recording as it was uploaded
      parameters:
      - in: header
        name: Range
        schema:
          type: string
        description: One span, as `bytes=1024-`.
      - in: path
        name: recording_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Downloads
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
              example: |
                time,timing_ms
                2026-03-03T23:00:00+01:00,212.4
          description: The whole file.
        '206':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
              example: |
                time,timing_ms
                2026-03-03T23:00:00+01:00,212.4
          description: The span that `Range` names.
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '410':
          $ref: '#/components/responses/Gone'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '416':
          $ref: '#/components/responses/RangeNotSatisfiable'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
  /api/v1/recordings/{recording_id}/windows/:
    get:
      operationId: list_recording_windows
      description: |-
        All of a recording's windows, in one page.

        Needs the scope `read`.
      summary: List a recording's windows
      parameters:
      - in: path
        name: recording_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Results
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Windows'
              example:
                results:
                - time: '2026-03-04T02:30:15+01:00'
                  timing_ms: 212.4
                  rejected: null
                  heart_rate_bpm: 58.0
                  rmssd_ms: 41.0
                  breathing_per_min: 13.5
                  spo2_percent: 96.0
                  r_to_ejection_ms: null
                  pose: supine
                  asleep: true
                  skin_temperature_c: null
                  movement_s: 1.0
                  zero_crossings: 1.0
                  turned: false
                  bridged: false
                  stage: W
                  systolic:
                    value: 113
                    low: 105
                    high: 121
                  diastolic:
                    value: 68
                    low: 62
                    high: 74
                  mean:
                    value: 83
                    low: 77
                    high: 89
                next: null
                algorithm_version: '1'
                calibration:
                  algorithm_version: '1'
                  inputs:
                    recordings:
                    - id: 00000000-0000-4000-8000-000000000002
                      sha256: '0000000000000000000000000000000000000000000000000000000000000000'
                      algorithm_version: '1'
                    ambulatory_studies: []
                    guideline: esc-2024
                    targets:
                      night_systolic: 1
                      night_diastolic: 1
                      day_systolic: 1
                      day_diastolic: 1
                    evidence: Simulated
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
  /api/v1/recordings/{recording_id}/windows.csv:
    get:
      operationId: get_recording_windows_csv
      description: |-
        All of a recording's windows.

        Needs the scope `read`.
      summary: Get a recording's windows as CSV
      parameters:
      - in: path
        name: recording_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Downloads
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
              example: "time,timing_ms,rejected,pose,asleep,estimated_systolic,estimated_systolic_low,estimated_systolic_high,estimated_diastolic,estimated_diastolic_low,estimated_diastolic_high,estimated_mean,estimated_mean_low,estimated_mean_high,heart_rate_bpm,rmssd_ms,breathing_per_min,spo2_percent,r_to_ejection_ms,skin_temperature_c,movement_s,zero_crossings,turned,bridged,stage\r\n2026-03-04T02:30:15+01:00,212.4,,supine,true,113,105,121,68,62,74,83,77,89,58.0,41.0,13.5,96.0,,,1.0,1.0,false,false,W\r\n"
          description: UTF-8 with a byte order mark, and a header row.
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
  /api/v1/webhooks/:
    get:
      operationId: list_webhooks
      description: |-
        The clinic's webhooks, without their secrets.

        Needs the scope `admin`.
      summary: List the webhooks
      parameters:
      - name: cursor
        in: query
        description: From the previous page's `next`.
        schema:
          type: string
      - name: limit
        in: query
        description: Rows in a page. More than 1000 counts as 1000.
        schema:
          type: integer
          minimum: 1
          default: 200
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Webhooks
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedWebhookList'
              example:
                results:
                - id: 00000000-0000-4000-8000-000000000002
                  url: https://records.clinic.example/nightpulse
                  event_types:
                  - recording.processed
                  enabled: true
                  disabled_reason: ''
                  paused_until: null
                  previous_secret_expires_at: null
                  created_at: '2026-03-04T07:15:00+01:00'
                next: null
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: admin
    post:
      operationId: create_webhook
      description: |-
        Events from now on are sent to the URL, signed with the secret in the answer.

        Needs the scope `admin`.
      summary: Create a webhook
      tags:
      - Webhooks
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WebhookRequest'
            example:
              url: https://records.clinic.example/nightpulse
              event_types:
              - recording.processed
              enabled: true
        required: true
      security:
      - ApiKey: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WebhookWithSecret'
              example:
                id: 00000000-0000-4000-8000-000000000002
                url: https://records.clinic.example/nightpulse
                event_types:
                - recording.processed
                enabled: true
                disabled_reason: ''
                paused_until: null
                previous_secret_expires_at: null
                created_at: '2026-03-04T07:15:00+01:00'
                secret: SIMULATED
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/UnprocessableContent'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
      x-scope: admin
      callbacks:
        event:
          '{$request.body#/url}':
            post:
              summary: Receive an event
              description: Signed as Standard Webhooks specifies. It carries ids,
                and no health values.
              parameters:
              - name: webhook-id
                in: header
                description: The same on every attempt, so that a repeat can be dropped.
                required: true
                schema:
                  type: string
              - name: webhook-timestamp
                in: header
                description: When this attempt was made, in Unix seconds.
                required: true
                schema:
                  type: string
              - name: webhook-signature
                in: header
                description: '`v1,` and an HMAC-SHA256 in base64, once for each secret
                  in use.'
                required: true
                schema:
                  type: string
              requestBody:
                required: true
                content:
                  application/json:
                    schema:
                      $ref: '#/components/schemas/WebhookPayload'
                    examples:
                      recording.processed:
                        summary: A recording was processed
                        value:
                          type: recording.processed
                          timestamp: '2026-03-04T07:15:00+01:00'
                          data:
                            clinic_id: 00000000-0000-4000-8000-000000000002
                            patient_id: 00000000-0000-4000-8000-000000000001
                            recording_id: 00000000-0000-4000-8000-000000000002
                      recording.failed:
                        summary: A recording failed
                        value:
                          type: recording.failed
                          timestamp: '2026-03-04T07:15:00+01:00'
                          data:
                            clinic_id: 00000000-0000-4000-8000-000000000002
                            patient_id: 00000000-0000-4000-8000-000000000001
                            recording_id: 00000000-0000-4000-8000-000000000002
                      assessment.changed:
                        summary: An assessment changed
                        value:
                          type: assessment.changed
                          timestamp: '2026-03-04T07:15:00+01:00'
                          data:
                            clinic_id: 00000000-0000-4000-8000-000000000002
                            patient_id: 00000000-0000-4000-8000-000000000001
                            assessment_id: 00000000-0000-4000-8000-000000000002
                      alert.opened:
                        summary: An alert opened
                        value:
                          type: alert.opened
                          timestamp: '2026-03-04T07:15:00+01:00'
                          data:
                            clinic_id: 00000000-0000-4000-8000-000000000002
                            patient_id: 00000000-0000-4000-8000-000000000001
                            alert_id: 00000000-0000-4000-8000-000000000002
                      alert.closed:
                        summary: An alert closed
                        value:
                          type: alert.closed
                          timestamp: '2026-03-04T07:15:00+01:00'
                          data:
                            clinic_id: 00000000-0000-4000-8000-000000000002
                            patient_id: 00000000-0000-4000-8000-000000000001
                            alert_id: 00000000-0000-4000-8000-000000000002
                      ping:
                        summary: A test
                        value:
                          type: ping
                          timestamp: '2026-03-04T07:15:00+01:00'
                          data:
                            clinic_id: 00000000-0000-4000-8000-000000000002
                            webhook_id: 00000000-0000-4000-8000-000000000002
              responses:
                2XX:
                  description: Delivered.
  /api/v1/webhooks/{webhook_id}/:
    get:
      operationId: get_webhook
      description: |-
        One webhook, without its secret.

        Needs the scope `admin`.
      summary: Get a webhook
      parameters:
      - in: path
        name: webhook_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Webhooks
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Webhook'
              example:
                id: 00000000-0000-4000-8000-000000000002
                url: https://records.clinic.example/nightpulse
                event_types:
                - recording.processed
                enabled: true
                disabled_reason: ''
                paused_until: null
                previous_secret_expires_at: null
                created_at: '2026-03-04T07:15:00+01:00'
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: admin
    patch:
      operationId: update_webhook
      description: |-
        Pending deliveries follow a new URL. Turning the webhook off fails them.

        Needs the scope `admin`.
      summary: Update a webhook
      parameters:
      - in: path
        name: webhook_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - Webhooks
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedWebhookRequest'
            example:
              url: https://records.clinic.example/nightpulse
              event_types:
              - recording.processed
              enabled: true
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Webhook'
              example:
                id: 00000000-0000-4000-8000-000000000002
                url: https://records.clinic.example/nightpulse
                event_types:
                - recording.processed
                enabled: true
                disabled_reason: ''
                paused_until: null
                previous_secret_expires_at: null
                created_at: '2026-03-04T07:15:00+01:00'
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: admin
    delete:
      operationId: delete_webhook
      description: |-
        Deletes it with its log and its pending deliveries.

        Needs the scope `admin`.
      summary: Delete a webhook
      parameters:
      - in: path
        name: webhook_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - Webhooks
      security:
      - ApiKey: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: admin
  /api/v1/webhooks/{webhook_id}/deliveries/:
    get:
      operationId: list_webhook_deliveries
      description: |-
        The log, newest first. A delivery stays in it for 30 days after it ended.

        Needs the scope `admin`.
      summary: List a webhook's deliveries
      parameters:
      - name: cursor
        in: query
        description: From the previous page's `next`.
        schema:
          type: string
      - name: limit
        in: query
        description: Rows in a page. More than 1000 counts as 1000.
        schema:
          type: integer
          minimum: 1
          default: 200
      - in: query
        name: status
        schema:
          enum:
          - pending
          - delivered
          - failed
          type: string
          x-spec-enum-id: 99733768b07b9048
          minLength: 1
        description: |-
          * `pending` - Pending
          * `delivered` - Delivered
          * `failed` - Failed
      - in: query
        name: type
        schema:
          enum:
          - recording.processed
          - recording.failed
          - assessment.changed
          - alert.opened
          - alert.closed
          - ping
          type: string
          x-spec-enum-id: 100bdeee3f87e352
          minLength: 1
        description: |-
          * `recording.processed` - A recording was processed
          * `recording.failed` - A recording failed
          * `assessment.changed` - An assessment changed
          * `alert.opened` - An alert opened
          * `alert.closed` - An alert closed
          * `ping` - A test
      - in: path
        name: webhook_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Webhooks
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedDeliveryList'
              example:
                results:
                - id: 00000000-0000-4000-8000-000000000002
                  webhook: 00000000-0000-4000-8000-000000000002
                  type: recording.processed
                  payload:
                    type: recording.processed
                    timestamp: '2026-03-04T07:15:00+01:00'
                    data:
                      clinic_id: 00000000-0000-4000-8000-000000000002
                      patient_id: 00000000-0000-4000-8000-000000000001
                      recording_id: 00000000-0000-4000-8000-000000000002
                  status: delivered
                  error: ''
                  attempts:
                  - time: '2026-03-04T07:15:00+01:00'
                    status: 204
                    cause: ''
                    duration_ms: 85
                  created_at: '2026-03-04T07:15:00+01:00'
                  next_attempt_at: null
                  finished_at: '2026-03-04T07:15:00+01:00'
                next: null
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: admin
  /api/v1/webhooks/{webhook_id}/ping/:
    post:
      operationId: create_webhook_ping
      description: |-
        Sends an event of the type `ping`, once. Read the delivery again for the outcome.

        Needs the scope `admin`.
      summary: Send a test event
      parameters:
      - in: path
        name: webhook_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - Webhooks
      security:
      - ApiKey: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Delivery'
              example:
                id: 00000000-0000-4000-8000-000000000002
                webhook: 00000000-0000-4000-8000-000000000002
                type: recording.processed
                payload:
                  type: recording.processed
                  timestamp: '2026-03-04T07:15:00+01:00'
                  data:
                    clinic_id: 00000000-0000-4000-8000-000000000002
                    patient_id: 00000000-0000-4000-8000-000000000001
                    recording_id: 00000000-0000-4000-8000-000000000002
                status: delivered
                error: ''
                attempts:
                - time: '2026-03-04T07:15:00+01:00'
                  status: 204
                  cause: ''
                  duration_ms: 85
                created_at: '2026-03-04T07:15:00+01:00'
                next_attempt_at: null
                finished_at: '2026-03-04T07:15:00+01:00'
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/UnprocessableContent'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: admin
  /api/v1/webhooks/{webhook_id}/replay/:
    post:
      operationId: create_webhook_replay
      description: |-
        Sends all failed deliveries since a time again, except pings.

        Needs the scope `admin`.
      summary: Send a webhook's failed deliveries again
      parameters:
      - in: path
        name: webhook_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - Webhooks
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReplayRequest'
            example:
              since: '2026-03-04T07:15:00+01:00'
        required: true
      security:
      - ApiKey: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Replayed'
              example:
                replayed: 1
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/UnprocessableContent'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: admin
  /api/v1/webhooks/{webhook_id}/secret/:
    post:
      operationId: create_webhook_secret
      description: |-
        Gives a new secret. For 24 hours each delivery is signed with the previous one too.

        Needs the scope `admin`.
      summary: Rotate a webhook's secret
      parameters:
      - in: path
        name: webhook_id
        schema:
          type: string
          format: uuid
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - Webhooks
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WebhookWithSecret'
              example:
                id: 00000000-0000-4000-8000-000000000002
                url: https://records.clinic.example/nightpulse
                event_types:
                - recording.processed
                enabled: true
                disabled_reason: ''
                paused_until: null
                previous_secret_expires_at: null
                created_at: '2026-03-04T07:15:00+01:00'
                secret: SIMULATED
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/UnprocessableContent'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: admin
  /api/v1/worklist/:
    get:
      operationId: get_worklist
      description: |-
        The clinic's patients, those who need attention first.

        Needs the scope `read`.
      summary: Get the worklist
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          default: ''
        description: From the previous page's `next`.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
          default: 200
        description: Rows in a page. More than 1000 counts as 1000.
      - in: query
        name: reason
        schema:
          enum:
          - attention
          - undetermined
          - put-off
          - fine
          - new-alert
          - stale
          - urgent-reading
          - nocturnal-hypertension
          - high-at-home
          - high-by-day
          - riser-or-non-dipper
          - study-finding
          - irregular-rhythm
          - low-oxygen
          - low-at-home
          - extreme-dipper
          - worsened
          - unusable-nights
          - poor-tracking
          - recalibration-due
          - no-sync
          - failed-recording
          - failed-assessment
          - ''
          type: string
          x-spec-enum-id: f20196fb3ddd6a58
          default: ''
        description: |-
          * `attention` - Needs attention
          * `undetermined` - Undetermined
          * `put-off` - Put off
          * `fine` - Nothing flagged
          * `new-alert` - New alert
          * `stale` - Stale
          * `urgent-reading` - Urgent reading
          * `nocturnal-hypertension` - Nocturnal hypertension
          * `high-at-home` - High at home
          * `high-by-day` - High by day
          * `riser-or-non-dipper` - Riser or non-dipper
          * `study-finding` - Finding in ambulatory study
          * `irregular-rhythm` - Irregular rhythm: consider an ECG
          * `low-oxygen` - Low oxygen: consider a sleep study
          * `low-at-home` - Low at home
          * `extreme-dipper` - Extreme dipper
          * `worsened` - Higher since a change
          * `unusable-nights` - Unusable nights
          * `poor-tracking` - Poor tracking
          * `recalibration-due` - Recalibration due
          * `no-sync` - No sync for 3 days
          * `failed-recording` - Failed recording
          * `failed-assessment` - Failed assessment
      - in: query
        name: responsible
        schema:
          type: string
          format: uuid
        description: Those of the member with this `id`.
      - in: query
        name: status
        schema:
          enum:
          - active
          - paused
          - discharged
          type: string
          x-spec-enum-id: 64fb6fbb0cb1397a
          minLength: 1
        description: |-
          Without it, discharged patients are left out unless they have an open urgent alert.

          * `active` - Active
          * `paused` - Paused
          * `discharged` - Discharged
      - $ref: '#/components/parameters/If-None-Match'
      tags:
      - Worklist and alerts
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WorklistPage'
              example:
                results:
                - patient:
                    id: 00000000-0000-4000-8000-000000000001
                    external_id: SIM-0001
                    name: Simulated patient
                    timezone: Europe/Berlin
                    status: active
                    birth_date: '1958-04-03'
                    sex: female
                    phone: Simulated
                    email: patient@home.example
                    address: Simulated
                    conditions: Simulated
                    medication: Simulated
                    targets:
                      night_systolic: 100
                      night_diastolic: 50
                      day_systolic: 110
                      day_diastolic: 60
                    responsible: null
                    created_at: '2026-03-04T07:15:00+01:00'
                    updated_at: '2026-03-04T07:15:00+01:00'
                  standing: attention
                  reasons: []
                  new_alert: false
                  severity: urgent
                  put_off_until: '2026-03-03'
                  stale: false
                  change:
                    date: '2026-03-03'
                    basis: medication
                    settling_days: 1
                  last_known:
                    date: '2026-03-03'
                    nights_used: 3
                    dipping: undetermined
                    nocturnal_hypertension: undetermined
                    asleep:
                      systolic:
                        value: 113
                        low: 105
                        high: 121
                      diastolic:
                        value: 68
                        low: 62
                        high: 74
                      mean:
                        value: 83
                        low: 77
                        high: 89
                    dip_percent:
                      value: 13.5
                      low: 7.5
                      high: 19.5
                  home:
                    status: undetermined
                    systolic: 132
                    diastolic: 84
                    readings: 1
                    first_at: '2026-03-04T07:15:00+01:00'
                    last_at: '2026-03-04T07:15:00+01:00'
                  ambulatory_day:
                    status: undetermined
                    systolic: 132
                    diastolic: 84
                    readings: 1
                    first_at: '2026-03-04T07:15:00+01:00'
                    last_at: '2026-03-04T07:15:00+01:00'
                  unusable_nights:
                    count: 1
                    among: 1
                    cause: ''
                  dipping: undetermined
                  nocturnal_hypertension: undetermined
                  asleep:
                    systolic:
                      value: 113
                      low: 105
                      high: 121
                    diastolic:
                      value: 68
                      low: 62
                      high: 74
                  dip_percent:
                    value: 13.5
                    low: 7.5
                    high: 19.5
                  nights_used: 3
                  measured: false
                  newest_night: '2026-03-03'
                  enrolled: true
                  consent_withdrawn: false
                  last_sync_at: '2026-03-04T07:15:00+01:00'
                next: null
                counts:
                  attention: 1
                  undetermined: 1
                  put-off: 1
                  fine: 1
                  new-alert: 1
                  stale: 1
                  urgent-reading: 1
                  nocturnal-hypertension: 1
                  high-at-home: 1
                  high-by-day: 1
                  riser-or-non-dipper: 1
                  study-finding: 1
                  irregular-rhythm: 1
                  low-oxygen: 1
                  low-at-home: 1
                  extreme-dipper: 1
                  worsened: 1
                  unusable-nights: 1
                  poor-tracking: 1
                  recalibration-due: 1
                  no-sync: 1
                  failed-recording: 1
                  failed-assessment: 1
          description: ''
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
  /api/v1/worklist/search/:
    post:
      operationId: create_worklist_search
      description: |-
        The worklist, searched. Names stay out of addresses, so post the same body to `next`.

        Needs the scope `read`.
      summary: Search the worklist
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          default: ''
        description: From the previous page's `next`.
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
          default: 200
        description: Rows in a page. More than 1000 counts as 1000.
      - in: query
        name: reason
        schema:
          enum:
          - attention
          - undetermined
          - put-off
          - fine
          - new-alert
          - stale
          - urgent-reading
          - nocturnal-hypertension
          - high-at-home
          - high-by-day
          - riser-or-non-dipper
          - study-finding
          - irregular-rhythm
          - low-oxygen
          - low-at-home
          - extreme-dipper
          - worsened
          - unusable-nights
          - poor-tracking
          - recalibration-due
          - no-sync
          - failed-recording
          - failed-assessment
          - ''
          type: string
          x-spec-enum-id: f20196fb3ddd6a58
          default: ''
        description: |-
          * `attention` - Needs attention
          * `undetermined` - Undetermined
          * `put-off` - Put off
          * `fine` - Nothing flagged
          * `new-alert` - New alert
          * `stale` - Stale
          * `urgent-reading` - Urgent reading
          * `nocturnal-hypertension` - Nocturnal hypertension
          * `high-at-home` - High at home
          * `high-by-day` - High by day
          * `riser-or-non-dipper` - Riser or non-dipper
          * `study-finding` - Finding in ambulatory study
          * `irregular-rhythm` - Irregular rhythm: consider an ECG
          * `low-oxygen` - Low oxygen: consider a sleep study
          * `low-at-home` - Low at home
          * `extreme-dipper` - Extreme dipper
          * `worsened` - Higher since a change
          * `unusable-nights` - Unusable nights
          * `poor-tracking` - Poor tracking
          * `recalibration-due` - Recalibration due
          * `no-sync` - No sync for 3 days
          * `failed-recording` - Failed recording
          * `failed-assessment` - Failed assessment
      - in: query
        name: responsible
        schema:
          type: string
          format: uuid
        description: Those of the member with this `id`.
      - in: query
        name: status
        schema:
          enum:
          - active
          - paused
          - discharged
          type: string
          x-spec-enum-id: 64fb6fbb0cb1397a
          minLength: 1
        description: |-
          Without it, discharged patients are left out unless they have an open urgent alert.

          * `active` - Active
          * `paused` - Paused
          * `discharged` - Discharged
      tags:
      - Worklist and alerts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WorklistSearchRequest'
            example:
              text: SIM-0001
        required: true
      security:
      - ApiKey: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WorklistPage'
              example:
                results:
                - patient:
                    id: 00000000-0000-4000-8000-000000000001
                    external_id: SIM-0001
                    name: Simulated patient
                    timezone: Europe/Berlin
                    status: active
                    birth_date: '1958-04-03'
                    sex: female
                    phone: Simulated
                    email: patient@home.example
                    address: Simulated
                    conditions: Simulated
                    medication: Simulated
                    targets:
                      night_systolic: 100
                      night_diastolic: 50
                      day_systolic: 110
                      day_diastolic: 60
                    responsible: null
                    created_at: '2026-03-04T07:15:00+01:00'
                    updated_at: '2026-03-04T07:15:00+01:00'
                  standing: attention
                  reasons: []
                  new_alert: false
                  severity: urgent
                  put_off_until: '2026-03-03'
                  stale: false
                  change:
                    date: '2026-03-03'
                    basis: medication
                    settling_days: 1
                  last_known:
                    date: '2026-03-03'
                    nights_used: 3
                    dipping: undetermined
                    nocturnal_hypertension: undetermined
                    asleep:
                      systolic:
                        value: 113
                        low: 105
                        high: 121
                      diastolic:
                        value: 68
                        low: 62
                        high: 74
                      mean:
                        value: 83
                        low: 77
                        high: 89
                    dip_percent:
                      value: 13.5
                      low: 7.5
                      high: 19.5
                  home:
                    status: undetermined
                    systolic: 132
                    diastolic: 84
                    readings: 1
                    first_at: '2026-03-04T07:15:00+01:00'
                    last_at: '2026-03-04T07:15:00+01:00'
                  ambulatory_day:
                    status: undetermined
                    systolic: 132
                    diastolic: 84
                    readings: 1
                    first_at: '2026-03-04T07:15:00+01:00'
                    last_at: '2026-03-04T07:15:00+01:00'
                  unusable_nights:
                    count: 1
                    among: 1
                    cause: ''
                  dipping: undetermined
                  nocturnal_hypertension: undetermined
                  asleep:
                    systolic:
                      value: 113
                      low: 105
                      high: 121
                    diastolic:
                      value: 68
                      low: 62
                      high: 74
                  dip_percent:
                    value: 13.5
                    low: 7.5
                    high: 19.5
                  nights_used: 3
                  measured: false
                  newest_night: '2026-03-03'
                  enrolled: true
                  consent_withdrawn: false
                  last_sync_at: '2026-03-04T07:15:00+01:00'
                next: null
                counts:
                  attention: 1
                  undetermined: 1
                  put-off: 1
                  fine: 1
                  new-alert: 1
                  stale: 1
                  urgent-reading: 1
                  nocturnal-hypertension: 1
                  high-at-home: 1
                  high-by-day: 1
                  riser-or-non-dipper: 1
                  study-finding: 1
                  irregular-rhythm: 1
                  low-oxygen: 1
                  low-at-home: 1
                  extreme-dipper: 1
                  worsened: 1
                  unusable-nights: 1
                  poor-tracking: 1
                  recalibration-due: 1
                  no-sync: 1
                  failed-recording: 1
                  failed-assessment: 1
          description: ''
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      x-scope: read
  /mobile/v1/consent/:
    get:
      operationId: phone_get_consent
      summary: Get the consent
      tags:
      - Phone
      security:
      - Device: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OwnConsent'
              example:
                status: given
                since: '2026-03-04T07:15:00+01:00'
                may_give: false
          description: ''
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
    post:
      operationId: phone_create_consent
      description: Answers 200 if nothing changed, and 409 if it would undo a withdrawal
        that the clinic recorded.
      summary: Give or withdraw consent
      tags:
      - Phone
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ConsentDecisionRequest'
            example:
              status: given
              note: Simulated note
        required: true
      security:
      - Device: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OwnConsent'
              example:
                status: given
                since: '2026-03-04T07:15:00+01:00'
                may_give: false
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OwnConsent'
              example:
                status: given
                since: '2026-03-04T07:15:00+01:00'
                may_give: false
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/UnprocessableContent'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /mobile/v1/cuff-imports/:
    post:
      operationId: phone_create_cuff_import
      description: Imports a cuff file. Answers 200 if it held nothing new.
      summary: Import a cuff file
      tags:
      - Phone
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/CuffImportRequest'
            example:
              file: |
                time,systolic,diastolic,pulse
                2026-03-04T07:15:00+01:00,132,84,64
              kind: home
              timezone: Europe/Berlin
              date_order: day-first
        required: true
      security:
      - Device: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ImportReport'
              example:
                added: 1
                duplicates: 1
                skipped: []
                warnings: []
                message: null
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ImportReport'
              example:
                added: 1
                duplicates: 1
                skipped: []
                warnings: []
                message: null
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/UnprocessableContent'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /mobile/v1/cuff-readings/:
    get:
      operationId: phone_list_cuff_readings
      summary: List the cuff readings
      parameters:
      - name: cursor
        in: query
        description: From the previous page's `next`.
        schema:
          type: string
      - in: query
        name: from
        schema:
          type: string
          format: date
        description: The first local date, included.
      - name: limit
        in: query
        description: Rows in a page. More than 1000 counts as 1000.
        schema:
          type: integer
          minimum: 1
          default: 200
      - in: query
        name: to
        schema:
          type: string
          format: date
        description: The last local date, included.
      - in: query
        name: with_excluded
        schema:
          type: boolean
          default: false
        description: Also list those that the clinic excluded, as `withdrawn`.
      tags:
      - Phone
      security:
      - Device: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedCuffReadingList'
              example:
                results:
                - id: 00000000-0000-4000-8000-000000000002
                  patient: 00000000-0000-4000-8000-000000000001
                  time: '2026-03-04T07:15:00+01:00'
                  timezone: Europe/Berlin
                  systolic: 132
                  diastolic: 84
                  pulse: 64
                  irregular_heartbeat: false
                  asleep: null
                  withdrawn: false
                  kind: home
                  study: null
                  calibration: false
                  version: 1
                  updated_at: '2026-03-04T07:15:00+01:00'
                next: null
          description: ''
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
    post:
      operationId: phone_create_cuff_reading
      description: Adds home readings, and answers row by row.
      summary: Add cuff readings
      tags:
      - Phone
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/BatchRequest'
            example:
              readings:
              - time: '2026-03-04T07:15:00+01:00'
                timezone: Europe/Berlin
                systolic: 132
                diastolic: 84
                pulse: 64
                irregular_heartbeat: false
                asleep: false
                purpose: night
        required: true
      security:
      - Device: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ReadingOutcomes'
              example:
                results:
                - status: added
                  error: null
                message: null
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ReadingOutcomes'
              example:
                results:
                - status: added
                  error: null
                message: null
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/UnprocessableContent'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /mobile/v1/cuff-readings/{reading_id}/:
    get:
      operationId: phone_get_cuff_reading
      summary: Get a cuff reading
      parameters:
      - in: path
        name: reading_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Phone
      security:
      - Device: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CuffReadingWithHistory'
              example:
                id: 00000000-0000-4000-8000-000000000002
                patient: 00000000-0000-4000-8000-000000000001
                time: '2026-03-04T07:15:00+01:00'
                timezone: Europe/Berlin
                systolic: 132
                diastolic: 84
                pulse: 64
                irregular_heartbeat: false
                asleep: false
                withdrawn: false
                kind: home
                study: null
                calibration: false
                version: 1
                updated_at: '2026-03-04T07:15:00+01:00'
                history:
                - time: '2026-03-04T07:15:00+01:00'
                  timezone: Europe/Berlin
                  systolic: 132
                  diastolic: 84
                  pulse: 64
                  irregular_heartbeat: false
                  asleep: false
                  withdrawn: false
                  version: 1
                  changed_at: '2026-03-04T07:15:00+01:00'
                  changed_by: patient
                  reason: Simulated reason
          description: ''
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
    patch:
      operationId: phone_update_cuff_reading
      description: Corrects the values that are given.
      summary: Update a cuff reading
      parameters:
      - in: path
        name: reading_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Phone
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedCorrectionRequest'
            example:
              time: '2026-03-04T07:15:00+01:00'
              timezone: Europe/Berlin
              systolic: 134
              diastolic: 84
              pulse: 64
              irregular_heartbeat: false
              asleep: false
              reason: Simulated reason
              withdrawn: false
      security:
      - Device: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CorrectedReading'
              example:
                id: 00000000-0000-4000-8000-000000000002
                patient: 00000000-0000-4000-8000-000000000001
                time: '2026-03-04T07:15:00+01:00'
                timezone: Europe/Berlin
                systolic: 132
                diastolic: 84
                pulse: 64
                irregular_heartbeat: false
                asleep: false
                withdrawn: false
                kind: home
                study: null
                calibration: false
                version: 1
                updated_at: '2026-03-04T07:15:00+01:00'
                history:
                - time: '2026-03-04T07:15:00+01:00'
                  timezone: Europe/Berlin
                  systolic: 132
                  diastolic: 84
                  pulse: 64
                  irregular_heartbeat: false
                  asleep: false
                  withdrawn: false
                  version: 1
                  changed_at: '2026-03-04T07:15:00+01:00'
                  changed_by: patient
                  reason: Simulated reason
                message: null
          description: ''
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
    delete:
      operationId: phone_delete_cuff_reading
      description: Withdraws it from all results, and keeps it on record. The body
        may give a `reason`.
      summary: Withdraw a cuff reading
      parameters:
      - in: path
        name: reading_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Phone
      security:
      - Device: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
  /mobile/v1/diary/:
    get:
      operationId: phone_list_diary
      summary: List the diary
      parameters:
      - name: cursor
        in: query
        description: From the previous page's `next`.
        schema:
          type: string
      - in: query
        name: from
        schema:
          type: string
          format: date
        description: The first local date, included.
      - name: limit
        in: query
        description: Rows in a page. More than 1000 counts as 1000.
        schema:
          type: integer
          minimum: 1
          default: 200
      - in: query
        name: to
        schema:
          type: string
          format: date
        description: The last local date, included.
      tags:
      - Phone
      security:
      - Device: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedDiaryEntryList'
              example:
                results:
                - date: '2026-03-03'
                  timezone: Europe/Berlin
                  asleep_at: '2026-03-03T23:00:00+01:00'
                  awake_at: '2026-03-04T06:45:00+01:00'
                  awakenings: 1
                  quality: 7
                  mood: 7
                  alertness: 7
                  nap_minutes: 0
                  food_and_drink: 'Simulated: tea at 20:00'
                  notes: ''
                next: null
          description: ''
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
    post:
      operationId: phone_create_diary_entry
      description: Writes several nights' entries, and answers row by row.
      summary: Write diary entries
      tags:
      - Phone
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DiaryBatchRequest'
            example:
              entries:
              - date: '2026-03-03'
                timezone: Europe/Berlin
                asleep_at: '2026-03-03T23:00:00+01:00'
                awake_at: '2026-03-04T06:45:00+01:00'
                awakenings: 1
                quality: 7
                mood: 7
                alertness: 7
                nap_minutes: 0
                food_and_drink: 'Simulated: tea at 20:00'
                notes: ''
        required: true
      security:
      - Device: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Outcomes'
              example:
                results:
                - status: added
                  error: null
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Outcomes'
              example:
                results:
                - status: added
                  error: null
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/UnprocessableContent'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /mobile/v1/diary/{date}/:
    get:
      operationId: phone_get_diary_entry
      summary: Get a diary entry
      parameters:
      - in: path
        name: date
        schema:
          type: string
          format: date
        required: true
      tags:
      - Phone
      security:
      - Device: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DiaryEntry'
              example:
                date: '2026-03-03'
                timezone: Europe/Berlin
                asleep_at: '2026-03-03T23:00:00+01:00'
                awake_at: '2026-03-04T06:45:00+01:00'
                awakenings: 1
                quality: 7
                mood: 7
                alertness: 7
                nap_minutes: 0
                food_and_drink: 'Simulated: tea at 20:00'
                notes: ''
          description: ''
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
    put:
      operationId: phone_replace_diary_entry
      description: Replaces the whole entry of the night that began on this evening.
      summary: Replace a diary entry
      parameters:
      - in: path
        name: date
        schema:
          type: string
          format: date
        required: true
      tags:
      - Phone
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DiaryAnswersRequest'
            example:
              timezone: Europe/Berlin
              asleep_at: '2026-03-03T23:00:00+01:00'
              awake_at: '2026-03-04T06:45:00+01:00'
              awakenings: 1
              quality: 7
              mood: 7
              alertness: 7
              nap_minutes: 0
              food_and_drink: 'Simulated: tea at 20:00'
              notes: ''
      security:
      - Device: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DiaryEntry'
              example:
                date: '2026-03-03'
                timezone: Europe/Berlin
                asleep_at: '2026-03-03T23:00:00+01:00'
                awake_at: '2026-03-04T06:45:00+01:00'
                awakenings: 1
                quality: 7
                mood: 7
                alertness: 7
                nap_minutes: 0
                food_and_drink: 'Simulated: tea at 20:00'
                notes: ''
          description: ''
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DiaryEntry'
              example:
                date: '2026-03-03'
                timezone: Europe/Berlin
                asleep_at: '2026-03-03T23:00:00+01:00'
                awake_at: '2026-03-04T06:45:00+01:00'
                awakenings: 1
                quality: 7
                mood: 7
                alertness: 7
                nap_minutes: 0
                food_and_drink: 'Simulated: tea at 20:00'
                notes: ''
          description: ''
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
    patch:
      operationId: phone_update_diary_entry
      description: Changes the answers that are given, and begins the entry if there
        is none.
      summary: Update a diary entry
      parameters:
      - in: path
        name: date
        schema:
          type: string
          format: date
        required: true
      tags:
      - Phone
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedDiaryAnswersRequest'
            example:
              timezone: Europe/Berlin
              asleep_at: '2026-03-03T23:00:00+01:00'
              awake_at: '2026-03-04T06:45:00+01:00'
              awakenings: 1
              quality: 7
              mood: 7
              alertness: 7
              nap_minutes: 0
              food_and_drink: 'Simulated: tea at 20:00'
              notes: ''
      security:
      - Device: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DiaryEntry'
              example:
                date: '2026-03-03'
                timezone: Europe/Berlin
                asleep_at: '2026-03-03T23:00:00+01:00'
                awake_at: '2026-03-04T06:45:00+01:00'
                awakenings: 1
                quality: 7
                mood: 7
                alertness: 7
                nap_minutes: 0
                food_and_drink: 'Simulated: tea at 20:00'
                notes: ''
          description: ''
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DiaryEntry'
              example:
                date: '2026-03-03'
                timezone: Europe/Berlin
                asleep_at: '2026-03-03T23:00:00+01:00'
                awake_at: '2026-03-04T06:45:00+01:00'
                awakenings: 1
                quality: 7
                mood: 7
                alertness: 7
                nap_minutes: 0
                food_and_drink: 'Simulated: tea at 20:00'
                notes: ''
          description: ''
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
    delete:
      operationId: phone_delete_diary_entry
      description: Removes the entry, if there is one.
      summary: Delete a diary entry
      parameters:
      - in: path
        name: date
        schema:
          type: string
          format: date
        required: true
      tags:
      - Phone
      security:
      - Device: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
  /mobile/v1/enrol/:
    post:
      operationId: phone_create_enrol
      description: Trades an enrolment code for a device token.
      summary: Enrol a phone
      tags:
      - Phone
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/EnrolmentRequest'
            example:
              code: SIMULATED
              device: ecg-ppg
              retry_key: SIMULATED-00000000000000000000000000
              consent: false
        required: true
      security:
      - {}
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Enrolled'
              example:
                id: 00000000-0000-4000-8000-000000000002
                token: SIMULATED
          description: ''
        '400':
          $ref: '#/components/responses/BadRequest'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
  /mobile/v1/nights/:
    get:
      operationId: phone_list_nights
      summary: List the nights
      parameters:
      - name: cursor
        in: query
        description: From the previous page's `next`.
        schema:
          type: string
      - in: query
        name: from
        schema:
          type: string
          format: date
        description: The first local date, included.
      - name: limit
        in: query
        description: Rows in a page. More than 1000 counts as 1000.
        schema:
          type: integer
          minimum: 1
          default: 200
      - in: query
        name: to
        schema:
          type: string
          format: date
        description: The last local date, included.
      tags:
      - Phone
      security:
      - Device: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedOwnNightList'
              example:
                results:
                - date: '2026-03-03'
                  source: wearable
                  usable: true
                  reasons: []
                  advice: []
                next: null
          description: ''
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
  /mobile/v1/recordings/:
    get:
      operationId: phone_list_recordings
      summary: List the recordings
      parameters:
      - name: cursor
        in: query
        description: From the previous page's `next`.
        schema:
          type: string
      - name: limit
        in: query
        description: Rows in a page. More than 1000 counts as 1000.
        schema:
          type: integer
          minimum: 1
          default: 200
      - in: query
        name: sha256
        schema:
          type: string
          minLength: 1
          pattern: ^[0-9a-fA-F]{64}$
        description: Stated or measured.
      tags:
      - Phone
      security:
      - Device: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedOwnRecordingList'
              example:
                results:
                - id: 00000000-0000-4000-8000-000000000002
                  patient: 00000000-0000-4000-8000-000000000001
                  status: done
                  error: null
                  filename: simulated-night.edf
                  size: 28800000
                  received: 28800000
                  sha256: '0000000000000000000000000000000000000000000000000000000000000000'
                  duplicate_of: null
                  device: ecg-ppg
                  device_id: 00000000-0000-4000-8000-000000000002
                  purpose: night
                  timezone: Europe/Berlin
                  channels:
                    PPG: Pleth
                  clock_error: 0
                  created_at: '2026-03-04T07:15:00+01:00'
                  start: '2026-03-03T23:00:00+01:00'
                  seconds: 27900
                  warnings: []
                  algorithm_version: '1'
                  original_deleted_at: null
                  updated_at: '2026-03-04T07:15:00+01:00'
                  sent_as: night
                  labelled_by: Simulated
                  upload_url: ''
                  failure:
                    cause: ''
                    advice: ''
                    needs_start: false
                next: null
          description: ''
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
  /mobile/v1/requests/:
    get:
      operationId: phone_list_requests
      description: The open ones. None unless the patient is active, and no exertion
        during a new urgent alert.
      summary: List the requests
      parameters:
      - name: cursor
        in: query
        description: From the previous page's `next`.
        schema:
          type: string
      - name: limit
        in: query
        description: Rows in a page. More than 1000 counts as 1000.
        schema:
          type: integer
          minimum: 1
          default: 200
      tags:
      - Phone
      security:
      - Device: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedOwnRequestList'
              example:
                results:
                - id: 00000000-0000-4000-8000-000000000002
                  kind: exercise
                  title: Simulated
                  note: Simulated note
                  created_at: '2026-03-04T07:15:00+01:00'
                  state: asked
                  problem: Simulated
                  seconds: 27900
                  instructions: Simulated
                  caution: Simulated
                  steps:
                  - at_s: 1
                    text: SIM-0001
                    reading: false
                next: null
          description: ''
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
  /mobile/v1/status/:
    get:
      operationId: phone_get_status
      description: Whose record this is, what to do today, and whether last night
        arrived and was usable.
      summary: Get the status
      tags:
      - Phone
      security:
      - Device: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Status'
              example:
                clinic: Simulated clinic
                patient:
                  id: 00000000-0000-4000-8000-000000000002
                  name: Simulated
                  status: active
                device: ecg-ppg
                timezone: Europe/Berlin
                last_night:
                  date: '2026-03-03'
                  state: missing
                  message: Simulated
                  advice: []
                today:
                - kind: morning-readings
                  text: SIM-0001
                  done: false
                urgent:
                  message: Simulated
                  pressure_from:
                  - 1
                  pressure_below: 1
                  pulse_below: 1
                  pulse_above: 1
                consent:
                  status: given
                  since: '2026-03-04T07:15:00+01:00'
                  may_give: false
          description: ''
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
  /mobile/v1/typed-readings/:
    post:
      operationId: phone_create_typed_reading
      description: Adds a reading, or corrects the one with this `key`. Answers 409
        if the clinic excluded it.
      summary: Create a typed reading
      tags:
      - Phone
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TypedReadingRequest'
            example:
              time: '2026-03-04T07:15:00+01:00'
              timezone: Europe/Berlin
              systolic: 132
              diastolic: 84
              pulse: 64
              irregular_heartbeat: false
              purpose: night
              key: SIMULATED
              withdrawn: false
        required: true
      security:
      - Device: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TypedOutcome'
              example:
                status: added
                message: Simulated
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TypedOutcome'
              example:
                status: added
                message: Simulated
          description: ''
          headers:
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/UnprocessableContent'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
  /mobile/v1/uploads/:
    post:
      operationId: phone_create_upload
      description: Begins a tus upload. The id in `Location` is the recording's.
      summary: Begin an upload
      parameters:
      - in: header
        name: Tus-Resumable
        schema:
          type: string
          enum:
          - 1.0.0
        description: Otherwise 412.
        required: true
      - in: header
        name: Upload-Length
        schema:
          type: integer
          minimum: 0
        description: The whole file's size in bytes.
        required: true
        examples:
          Simulated:
            value: 47
      - in: header
        name: Upload-Metadata
        schema:
          type: string
        description: 'Pairs of a name and a value in base64: `filename`, and optionally
          `sha256`, `start`, `clock_error`, `timezone`, `purpose` and `channels`.'
        required: true
        examples:
          Simulated:
            value: filename c2ltdWxhdGVkLW5pZ2h0LmNzdg==
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - Phone
      security:
      - Device: []
      responses:
        '201':
          headers:
            Tus-Resumable:
              schema:
                type: string
              description: 1.0.0
              required: true
            Location:
              schema:
                type: string
              description: Where the chunks go.
              required: true
            Upload-Expires:
              schema:
                type: string
              description: When an unfinished upload is given up.
            Idempotent-Replayed:
              $ref: '#/components/headers/Idempotent-Replayed'
          description: No response body
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/UnprocessableContent'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
  /mobile/v1/uploads/{recording_id}/:
    patch:
      operationId: phone_update_upload
      description: Appends bytes at `Upload-Offset`.
      summary: Send a chunk
      parameters:
      - in: header
        name: Tus-Resumable
        schema:
          type: string
          enum:
          - 1.0.0
        description: Otherwise 412.
        required: true
      - in: header
        name: Upload-Checksum
        schema:
          type: string
        description: An algorithm, and a digest in base64.
      - in: header
        name: Upload-Offset
        schema:
          type: integer
          minimum: 0
        description: Where the chunk begins. 409 unless that many bytes have arrived.
        required: true
        examples:
          Simulated:
            value: 0
      - in: path
        name: recording_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Phone
      requestBody:
        content:
          application/offset+octet-stream:
            schema:
              type: string
              format: binary
            example: |
              time,timing_ms
              2026-03-03T23:00:00+01:00,212.4
      security:
      - Device: []
      responses:
        '204':
          headers:
            Tus-Resumable:
              schema:
                type: string
              description: 1.0.0
              required: true
            Upload-Offset:
              schema:
                type: integer
                minimum: 0
              description: How many bytes are safely stored.
              required: true
            Upload-Expires:
              schema:
                type: string
              description: When an unfinished upload is given up.
          description: No response body
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '410':
          $ref: '#/components/responses/Gone'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '460':
          $ref: '#/components/responses/ChecksumMismatch'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
    delete:
      operationId: phone_delete_upload
      description: Ends the upload. An unfinished one is deleted, and a finished recording
        is kept.
      summary: End an upload
      parameters:
      - in: header
        name: Tus-Resumable
        schema:
          type: string
          enum:
          - 1.0.0
        description: Otherwise 412.
        required: true
      - in: path
        name: recording_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Phone
      security:
      - Device: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '409':
          $ref: '#/components/responses/Conflict'
        '410':
          $ref: '#/components/responses/Gone'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
    head:
      operationId: phone_check_upload
      summary: Ask how much of an upload has arrived
      parameters:
      - in: header
        name: Tus-Resumable
        schema:
          type: string
          enum:
          - 1.0.0
        description: Otherwise 412.
        required: true
      - in: path
        name: recording_id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - Phone
      security:
      - Device: []
      responses:
        '200':
          headers:
            Tus-Resumable:
              schema:
                type: string
              description: 1.0.0
              required: true
            Upload-Offset:
              schema:
                type: integer
                minimum: 0
              description: How many bytes are safely stored.
              required: true
            Upload-Length:
              schema:
                type: integer
                minimum: 0
              description: The whole file's size in bytes.
              required: true
            Upload-Metadata:
              schema:
                type: string
              description: As it was sent.
              required: true
            Upload-Expires:
              schema:
                type: string
              description: When an unfinished upload is given up.
          description: No response body
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '406':
          $ref: '#/components/responses/NotAcceptable'
        '408':
          $ref: '#/components/responses/RequestTimeout'
        '410':
          $ref: '#/components/responses/Gone'
        '411':
          $ref: '#/components/responses/LengthRequired'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/ContentTooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '503':
          $ref: '#/components/responses/ServiceUnavailable'
components:
  schemas:
    AcknowledgementRequest:
      type: object
      properties:
        note:
          type: string
          minLength: 1
          maxLength: 2000
        revision:
          type: integer
          description: The alert's, as you saw it. If it has worsened since, the answer
            is 409.
      required:
      - note
    Agreement:
      type: object
      description: What the clinic's paired nights add up to. It is no clinical validation.
      properties:
        devices:
          type: array
          items:
            $ref: '#/components/schemas/DeviceAgreement'
        patients_pending:
          type: integer
          description: Those whose nights wait to be scored again.
      required:
      - devices
      - patients_pending
    AgreementErrors:
      type: object
      description: Estimate less cuff, in mmHg or points of dip. Each patient has
        the same weight.
      properties:
        bias:
          type: number
          format: double
        rmse:
          type: number
          format: double
          description: It includes the cuff's own error.
        limits_of_agreement:
          allOf:
          - $ref: '#/components/schemas/AgreementLimits'
          nullable: true
          description: Null with too few.
        mean_interval_width:
          type: number
          format: double
        coverage_percent:
          type: number
          format: double
          description: 90% intervals that hold the cuff's figure. As that is noisy,
            sound ones stay under 90.
        widened_coverage_percent:
          type: number
          format: double
          description: The same once they also allow for the cuff's error. Sound ones
            reach 90.
      required:
      - bias
      - coverage_percent
      - limits_of_agreement
      - mean_interval_width
      - rmse
      - widened_coverage_percent
    AgreementLimits:
      type: object
      description: Where 95% of errors are expected, allowing for several nights of
        one patient.
      properties:
        low:
          type: number
          format: double
        high:
          type: number
          format: double
      required:
      - high
      - low
    Alert:
      type: object
      description: A flag of a patient's assessment, or extreme readings. It is open
        until `closed_at`.
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        patient:
          type: string
          format: uuid
        kind:
          enum:
          - very-high-pressure
          - low-pressure
          - slow-pulse
          - fast-pulse
          - nocturnal-hypertension
          - home-hypertension
          - daytime-hypertension
          - riser
          - non-dipper
          type: string
          description: |-
            * `very-high-pressure` - Very high pressure
            * `low-pressure` - Low pressure
            * `slow-pulse` - Slow pulse
            * `fast-pulse` - Fast pulse
            * `nocturnal-hypertension` - Nocturnal hypertension
            * `home-hypertension` - High at home
            * `daytime-hypertension` - High by day
            * `riser` - Riser
            * `non-dipper` - Non-dipper
          x-spec-enum-id: 96139101e52d41a9
        severity:
          enum:
          - urgent
          - high
          - moderate
          type: string
          x-spec-enum-id: 309c98015756275c
          description: |-
            Follows from the kind.

            * `urgent` - urgent
            * `high` - high
            * `moderate` - moderate
        finding:
          type: string
          description: The last known figures, in words.
          maxLength: 300
        found_on:
          type: string
          format: date
          nullable: true
          description: The local date of the newest evidence for them.
        excess:
          type: number
          format: double
          description: 'How far beyond the limit: in mmHg, beats a minute, or points
            of the dip.'
        reading_ids:
          type: array
          items:
            type: string
            format: uuid
          description: The cuff readings behind an urgent alert.
        revision:
          type: integer
          maximum: 2147483647
          minimum: 0
          description: Rises whenever it worsens.
        opened_at:
          type: string
          format: date-time
        closed_at:
          type: string
          format: date-time
          nullable: true
        closed_as:
          enum:
          - riser
          - non-dipper
          - dipper
          - extreme-dipper
          - undetermined
          - 'yes'
          - 'no'
          - clinician
          - normal
          - corrected
          - ''
          type: string
          x-spec-enum-id: 0e1008778ff212fc
          description: |-
            The status that followed, `clinician`, `corrected` or `normal`; empty while open. `undetermined` is no all-clear.

            * `riser` - riser
            * `non-dipper` - non-dipper
            * `dipper` - dipper
            * `extreme-dipper` - extreme-dipper
            * `undetermined` - undetermined
            * `yes` - yes
            * `no` - no
            * `clinician` - clinician
            * `normal` - normal
            * `corrected` - corrected
        closed_by:
          type: string
          maxLength: 500
        closing_note:
          type: string
          maxLength: 2000
        acknowledged_at:
          type: string
          format: date-time
          nullable: true
        acknowledged_by:
          type: string
          maxLength: 500
        note:
          type: string
          maxLength: 2000
        earlier_acknowledgements:
          type: array
          items:
            $ref: '#/components/schemas/EarlierAcknowledgement'
        put_off_until:
          type: string
          format: date
          nullable: true
          description: It asks for no attention before this day.
      required:
      - acknowledged_at
      - acknowledged_by
      - closed_as
      - closed_at
      - closed_by
      - closing_note
      - earlier_acknowledgements
      - excess
      - finding
      - found_on
      - id
      - kind
      - note
      - opened_at
      - patient
      - put_off_until
      - reading_ids
      - revision
      - severity
    AlertEvent:
      type: object
      description: Something that happened to an alert. It never changes.
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        patient:
          type: string
          format: uuid
        alert:
          type: string
          format: uuid
        alert_kind:
          enum:
          - very-high-pressure
          - low-pressure
          - slow-pulse
          - fast-pulse
          - nocturnal-hypertension
          - home-hypertension
          - daytime-hypertension
          - riser
          - non-dipper
          type: string
          x-spec-enum-id: 540a6298137a7598
          description: |-
            The alert's `kind`.

            * `very-high-pressure` - very-high-pressure
            * `low-pressure` - low-pressure
            * `slow-pulse` - slow-pulse
            * `fast-pulse` - fast-pulse
            * `nocturnal-hypertension` - nocturnal-hypertension
            * `home-hypertension` - home-hypertension
            * `daytime-hypertension` - daytime-hypertension
            * `riser` - riser
            * `non-dipper` - non-dipper
        time:
          type: string
          format: date-time
        action:
          enum:
          - opened
          - reopened
          - acknowledged
          - put-off
          - resumed
          - closed
          type: string
          description: |-
            * `opened` - opened
            * `reopened` - opened again
            * `acknowledged` - acknowledged
            * `put-off` - put off
            * `resumed` - taken up again
            * `closed` - closed
          x-spec-enum-id: c8d48e4c79c9174f
        author:
          type: string
          description: Empty where the evidence did it.
          maxLength: 500
        text:
          type: string
          description: The author's note or reason, or the finding that opened it.
          maxLength: 2000
        until:
          type: string
          format: date
          nullable: true
          description: The day until which it was put off.
        closed_as:
          enum:
          - riser
          - non-dipper
          - dipper
          - extreme-dipper
          - undetermined
          - 'yes'
          - 'no'
          - clinician
          - normal
          - corrected
          - ''
          type: string
          x-spec-enum-id: 0e1008778ff212fc
          description: |-
            As the alert's was then; empty unless it closed.

            * `riser` - riser
            * `non-dipper` - non-dipper
            * `dipper` - dipper
            * `extreme-dipper` - extreme-dipper
            * `undetermined` - undetermined
            * `yes` - yes
            * `no` - no
            * `clinician` - clinician
            * `normal` - normal
            * `corrected` - corrected
      required:
      - action
      - alert
      - alert_kind
      - author
      - closed_as
      - id
      - patient
      - text
      - time
      - until
    ApiKey:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        name:
          type: string
          description: What uses it.
          maxLength: 100
        hint:
          type: string
          readOnly: true
          description: How the key begins.
        scopes:
          type: array
          items:
            enum:
            - read
            - write
            - admin
            type: string
            description: |-
              * `read` - read
              * `write` - write
              * `admin` - admin
            x-spec-enum-id: 1d5817b392218d88
          description: 'Default: those of the calling key.'
          minItems: 1
        expires_at:
          type: string
          format: date-time
          nullable: true
          description: 'Null is never. Default: that of the calling key.'
        requests_per_minute:
          type: integer
          maximum: 1000000
          minimum: 1
          description: 'Default: that of the calling key.'
        created_at:
          type: string
          format: date-time
          readOnly: true
        revoked_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
      required:
      - created_at
      - hint
      - id
      - name
      - revoked_at
    ApiKeyRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          description: What uses it.
          maxLength: 100
        scopes:
          type: array
          items:
            enum:
            - read
            - write
            - admin
            type: string
            description: |-
              * `read` - read
              * `write` - write
              * `admin` - admin
            x-spec-enum-id: 1d5817b392218d88
          description: 'Default: those of the calling key.'
          minItems: 1
        expires_at:
          type: string
          format: date-time
          nullable: true
          description: 'Null is never. Default: that of the calling key.'
        requests_per_minute:
          type: integer
          maximum: 1000000
          minimum: 1
          description: 'Default: that of the calling key.'
      required:
      - name
    AppliedTargets:
      type: object
      description: The patient's own thresholds by which a result was judged. Null
        stands for the guideline's.
      properties:
        night_systolic:
          type: integer
          nullable: true
        night_diastolic:
          type: integer
          nullable: true
        day_systolic:
          type: integer
          nullable: true
        day_diastolic:
          type: integer
          nullable: true
      required:
      - day_diastolic
      - day_systolic
      - night_diastolic
      - night_systolic
    Assessment:
      type: object
      description: A patient's dipping status and nocturnal hypertension flag over
        a period.
      properties:
        from:
          type: string
          format: date
          nullable: true
        to:
          type: string
          format: date
          nullable: true
        awake:
          $ref: '#/components/schemas/Pressures'
        asleep:
          $ref: '#/components/schemas/Pressures'
        dip_percent:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The systolic fall in sleep, as a share of the awake pressure.
        dipping:
          $ref: '#/components/schemas/DippingFinding'
        nocturnal_hypertension:
          $ref: '#/components/schemas/FlagFinding'
        isolated_nocturnal_hypertension:
          allOf:
          - $ref: '#/components/schemas/FlagFinding'
          nullable: true
          description: High in sleep, but not by day. Null only in a result older
            than this field.
        ambulatory_day:
          allOf:
          - $ref: '#/components/schemas/CuffMean'
          nullable: true
          description: 'Of an ambulatory study''s awake readings: the newest, in a
            period.'
        night_cuff_readings:
          type: integer
          nullable: true
          description: Those that a home cuff took in sleep, and that count. Null
            without any.
        notes:
          type: array
          items:
            type: string
          description: What weakens the result.
        morning_surge_basis:
          type: string
          nullable: true
          description: How much of the morning was observed, in words.
        oximetry:
          $ref: '#/components/schemas/Oximetry'
        trough:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The lowest systolic level in sleep. In mmHg.
        morning_surge:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The systolic mean of the 2 h after waking, less the trough.
            In mmHg.
        above_threshold_percent:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The share of sleep at or above the night threshold. In %.
        sd:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The standard deviation of systolic pressure in sleep. In mmHg.
        arv:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The mean absolute successive difference of systolic pressure
            in sleep. In mmHg.
        timing_change_percent:
          type: number
          format: double
          nullable: true
          description: The timing's rise from waking rest to sleep. In %.
        heart_rate_dip_percent:
          type: number
          format: double
          nullable: true
          description: The heart rate's fall from waking rest to sleep. In %.
        daytime_systolic:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The mean while up by day, where enough of the day was measured.
            In mmHg.
        daytime_diastolic:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The mean while up by day, where enough of the day was measured.
            In mmHg.
        daytime_dip_percent:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The systolic fall from daytime to sleep, as a percentage of
            the daytime pressure. In %.
        irregular_rhythm_percent:
          type: number
          format: double
          nullable: true
          description: The share of the wear with clear heartbeats in which they followed
            no pattern. It is no diagnosis. In %.
        nights_used:
          type: integer
          description: The number of dates with a usable night.
        tracking:
          enum:
          - shown
          - unproven
          - poor
          type: string
          x-spec-enum-id: 7d0be0aa40064f84
          description: |-
            Whether the sensor's timing follows this patient's pressure.

            * `shown` - shown
            * `unproven` - unproven
            * `poor` - poor
        advice:
          type: array
          items:
            type: string
          description: The next useful steps.
        guideline:
          enum:
          - esc-2024
          - aha-acc-2025
          type: string
          x-spec-enum-id: 9b1c59c034507d9c
          description: |-
            Whose thresholds were applied.

            * `esc-2024` - esc-2024
            * `aha-acc-2025` - aha-acc-2025
        targets:
          allOf:
          - $ref: '#/components/schemas/AppliedTargets'
          nullable: true
        recalibration_due:
          type: boolean
          nullable: true
          description: Null only in a result older than this field.
        recalibration_date:
          type: string
          format: date
          nullable: true
          description: Null without a calibration.
        nights_by_class:
          allOf:
          - $ref: '#/components/schemas/NightsByClass'
          nullable: true
        nights_by_status:
          allOf:
          - $ref: '#/components/schemas/NightsByStatus'
          nullable: true
        nights_by_source:
          allOf:
          - $ref: '#/components/schemas/NightsBySource'
          nullable: true
        trend:
          allOf:
          - $ref: '#/components/schemas/Trend'
          nullable: true
          description: Null below 3 nights.
        change:
          allOf:
          - $ref: '#/components/schemas/ChangePoint'
          nullable: true
          description: Null without one, and with `from` or `to`.
        last_night:
          type: string
          format: date
          nullable: true
          description: The newest that counts.
        last_known:
          allOf:
          - $ref: '#/components/schemas/LastKnown'
          nullable: true
          description: Given after a change or a pause, while a status is open.
        home:
          allOf:
          - $ref: '#/components/schemas/CuffMean'
          nullable: true
          description: Null in a comparison, and in a result older than this field.
        unusable_nights:
          allOf:
          - $ref: '#/components/schemas/UnusableNights'
          nullable: true
        signs:
          type: array
          items:
            $ref: '#/components/schemas/SignSeen'
          nullable: true
          description: Null only in a result older than this field.
        patient:
          type: string
          format: uuid
        stale:
          type: boolean
          description: Older than the clinic allows, and so no all-clear.
        open_alerts:
          type: array
          items:
            enum:
            - very-high-pressure
            - low-pressure
            - slow-pulse
            - fast-pulse
            - nocturnal-hypertension
            - home-hypertension
            - daytime-hypertension
            - riser
            - non-dipper
            type: string
            x-spec-enum-id: 540a6298137a7598
            description: |-
              An alert's kind.

              * `very-high-pressure` - very-high-pressure
              * `low-pressure` - low-pressure
              * `slow-pulse` - slow-pulse
              * `fast-pulse` - fast-pulse
              * `nocturnal-hypertension` - nocturnal-hypertension
              * `home-hypertension` - home-hypertension
              * `daytime-hypertension` - daytime-hypertension
              * `riser` - riser
              * `non-dipper` - non-dipper
          description: The most pressing first.
        pending:
          type: boolean
          description: Newer input is being worked on.
        error:
          type: string
          nullable: true
          description: Why the newest evidence is missing from it.
        algorithm_version:
          type: string
        version:
          type: integer
          nullable: true
          description: Rises when the current one changes.
        updated_at:
          type: string
          format: date-time
          nullable: true
          description: Null until it is first assessed.
        inputs:
          $ref: '#/components/schemas/AssessmentInputs'
      required:
      - above_threshold_percent
      - advice
      - algorithm_version
      - ambulatory_day
      - arv
      - asleep
      - awake
      - change
      - daytime_diastolic
      - daytime_dip_percent
      - daytime_systolic
      - dip_percent
      - dipping
      - error
      - from
      - guideline
      - heart_rate_dip_percent
      - home
      - inputs
      - irregular_rhythm_percent
      - isolated_nocturnal_hypertension
      - last_known
      - last_night
      - morning_surge
      - morning_surge_basis
      - night_cuff_readings
      - nights_by_class
      - nights_by_source
      - nights_by_status
      - nights_used
      - nocturnal_hypertension
      - notes
      - open_alerts
      - oximetry
      - patient
      - pending
      - recalibration_date
      - recalibration_due
      - sd
      - signs
      - stale
      - targets
      - timing_change_percent
      - to
      - tracking
      - trend
      - trough
      - unusable_nights
      - updated_at
      - version
    AssessmentInputs:
      type: object
      description: The nights that are pooled, and the evidence behind them, which
        is null until it is first assessed.
      properties:
        nights:
          type: array
          items:
            type: string
            format: uuid
        recordings:
          type: array
          items:
            $ref: '#/components/schemas/RecordingInput'
          nullable: true
        hypnograms:
          type: array
          items:
            type: string
            format: uuid
          nullable: true
        cuff_readings:
          type: array
          items:
            type: string
            format: uuid
          nullable: true
        corrected_readings:
          type: object
          additionalProperties:
            type: integer
          nullable: true
          description: The version of each, by its id.
        ambulatory_studies:
          type: array
          items:
            type: string
            format: uuid
          nullable: true
        diary:
          type: array
          items:
            type: array
            items:
              type: string
              format: date-time
            maxItems: 2
            minItems: 2
          nullable: true
          description: Pairs of falling asleep and waking.
        excluded_nights:
          type: array
          items:
            type: array
            items:
              type: string
            maxItems: 2
            minItems: 2
          nullable: true
          description: Pairs of a date and a source.
        medication_changes:
          type: array
          items:
            type: string
          nullable: true
          description: Each as its date, a plus and its settling days.
        guideline:
          enum:
          - esc-2024
          - aha-acc-2025
          - null
          type: string
          x-spec-enum-id: 9b1c59c034507d9c
          nullable: true
          description: |-
            Whose thresholds were applied.

            * `esc-2024` - esc-2024
            * `aha-acc-2025` - aha-acc-2025
        targets:
          allOf:
          - $ref: '#/components/schemas/AppliedTargets'
          nullable: true
        evidence:
          type: string
          nullable: true
          description: A digest of all the evidence behind the patient's calibration.
      required:
      - ambulatory_studies
      - corrected_readings
      - cuff_readings
      - diary
      - evidence
      - excluded_nights
      - guideline
      - hypnograms
      - medication_changes
      - nights
      - recordings
      - targets
    AttachedHypnogram:
      type: object
      description: What scores a recording from outside it.
      properties:
        hypnogram:
          allOf:
          - $ref: '#/components/schemas/Hypnogram'
          nullable: true
          description: Null if none is attached.
      required:
      - hypnogram
    AuditActor:
      type: object
      description: Who did it.
      properties:
        kind:
          enum:
          - member
          - api-key
          - device
          - operator
          - system
          type: string
          description: |-
            * `member` - Member
            * `api-key` - API key
            * `device` - Device
            * `operator` - Operator
            * `system` - System
          x-spec-enum-id: 1b9dbfc8854e0b0a
        id:
          type: string
          format: uuid
          nullable: true
          description: Of the person, key or device.
        label:
          type: string
          description: As it was at the time.
      required:
      - id
      - kind
      - label
    AuditChange:
      type: object
      description: A setting or a role, before and after. Null is the default, or
        none.
      properties:
        name:
          type: string
        old:
          nullable: true
        new:
          nullable: true
      required:
      - name
      - new
      - old
    AuditEntry:
      type: object
      description: One read or change.
      properties:
        id:
          type: string
          format: uuid
        time:
          type: string
          format: date-time
        actor:
          $ref: '#/components/schemas/AuditActor'
        interface:
          enum:
          - portal
          - rest
          - fhir
          - mobile
          - command
          - worker
          type: string
          description: |-
            * `portal` - Portal
            * `rest` - REST
            * `fhir` - FHIR
            * `mobile` - Mobile
            * `command` - Command
            * `worker` - Worker
          x-spec-enum-id: e1329d81da6052be
        access:
          enum:
          - read
          - change
          type: string
          description: |-
            * `read` - Read
            * `change` - Change
          x-spec-enum-id: 95bc4aa91302676f
        action:
          type: string
          description: A method and a route, or what a command or a worker did.
        object_id:
          type: string
          description: What the route named or made.
        patients:
          type: array
          items:
            type: string
            format: uuid
        all_patients:
          type: boolean
          description: It may have covered anyone in the clinic.
        status:
          type: integer
          nullable: true
          description: The HTTP status of the answer.
        address:
          type: string
          nullable: true
          description: The caller's. Of a phone, only its network.
        request_id:
          type: string
        summary:
          type: string
          description: Who did what to whom, for people. Its wording may change.
        changes:
          type: array
          items:
            $ref: '#/components/schemas/AuditChange'
        listed:
          type: boolean
          description: Its patients were only in a list.
      required:
      - access
      - action
      - actor
      - address
      - all_patients
      - changes
      - id
      - interface
      - listed
      - object_id
      - patients
      - request_id
      - status
      - summary
      - time
    AuditPage:
      type: object
      description: A page of the audit log.
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/AuditEntry'
        next:
          type: string
          format: uri
          nullable: true
      required:
      - next
      - results
    BatchRequest:
      type: object
      properties:
        readings:
          type: array
          items:
            $ref: '#/components/schemas/HomeReadingRequest'
      required:
      - readings
    CalibrationCounts:
      type: object
      description: The points of each origin, and the recordings behind them.
      properties:
        calibration:
          type: integer
        ambulatory:
          type: integer
        home:
          type: integer
        doubted:
          type: integer
        direct_recordings:
          type: integer
          description: Those in which a cuff watched pressure change.
        recordings_shown:
          type: integer
        recordings_left_out:
          type: integer
      required:
      - ambulatory
      - calibration
      - direct_recordings
      - doubted
      - home
      - recordings_left_out
      - recordings_shown
    CalibrationEvidence:
      type: object
      description: Why `tracking` is what it is. Empty until a cuff reading anchors
        a recording.
      properties:
        device:
          enum:
          - shorts
          - glasses
          - bed
          - chest
          - ecg-ppg
          - null
          type: string
          x-spec-enum-id: b6bf94a19aeedaa0
          nullable: true
          description: |-
            The sensor that it is about.

            * `shorts` - shorts
            * `glasses` - glasses
            * `bed` - bed
            * `chest` - chest
            * `ecg-ppg` - ecg-ppg
        date:
          type: string
          format: date
          nullable: true
        tracking:
          enum:
          - shown
          - unproven
          - poor
          type: string
          x-spec-enum-id: 7d0be0aa40064f84
          description: |-
            Whether the sensor's timing follows this patient's pressure.

            * `shown` - shown
            * `unproven` - unproven
            * `poor` - poor
        slope:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The timing's change in per cent for 10 mmHg more systolic.
            Negative when it tracks.
        population_slope:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The same before any of this patient's data.
        counts:
          allOf:
          - $ref: '#/components/schemas/CalibrationCounts'
          nullable: true
        points:
          type: array
          items:
            $ref: '#/components/schemas/CalibrationPoint'
      required:
      - counts
      - date
      - device
      - points
      - population_slope
      - slope
      - tracking
    CalibrationPoint:
      type: object
      description: A cuff reading with a timing beside it. Its changes are from the
        mean of its own recording.
      properties:
        time:
          type: string
          format: date-time
        origin:
          enum:
          - calibration
          - ambulatory
          - home
          type: string
          x-spec-enum-id: 0744ad4d0dcfb1ff
          description: |-
            Where the reading came from.

            * `calibration` - calibration
            * `ambulatory` - ambulatory
            * `home` - home
        systolic_change:
          type: number
          format: double
          description: In mmHg.
        timing_change_percent:
          type: number
          format: double
        doubted:
          type: boolean
          description: It fits neither the other readings nor the timing.
      required:
      - doubted
      - origin
      - systolic_change
      - time
      - timing_change_percent
    CalibrationRequest:
      type: object
      description: A calibration that the patient's page asks for until it is done
        or cancelled.
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        kind:
          enum:
          - exercise
          - handgrip
          - cold-water
          - night-cuff
          type: string
          x-spec-enum-id: 03e89a1ee9b788d2
          description: |-
            How the pressure is made to move.

            * `exercise` - exercise
            * `handgrip` - handgrip
            * `cold-water` - cold-water
            * `night-cuff` - night-cuff
        note:
          type: string
          description: The patient reads it.
          maxLength: 500
        state:
          enum:
          - asked
          - sent
          - fulfilled
          - cancelled
          type: string
          x-spec-enum-id: b013ac87537ebcdb
          readOnly: true
          description: |-
            `sent` while a recording is analysed.

            * `asked` - asked
            * `sent` - sent
            * `fulfilled` - fulfilled
            * `cancelled` - cancelled
        problem:
          type: string
          readOnly: true
          nullable: true
          description: Why what was sent is not yet enough.
        held:
          type: boolean
          readOnly: true
          description: 'Open, but kept from the patient: they are not active, or have
            an urgent alert.'
        created_at:
          type: string
          format: date-time
          readOnly: true
        patient:
          type: string
          format: uuid
          readOnly: true
        recording:
          type: string
          format: uuid
          readOnly: true
          nullable: true
          description: The one that fulfilled it, or else the last that fell short.
        requested_by:
          type: string
          readOnly: true
        cancelled_by:
          type: string
          readOnly: true
        closed_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          description: When it was fulfilled or cancelled.
      required:
      - cancelled_by
      - closed_at
      - created_at
      - held
      - id
      - kind
      - note
      - patient
      - problem
      - recording
      - requested_by
      - state
    CalibrationRequestRequest:
      type: object
      description: A calibration that the patient's page asks for until it is done
        or cancelled.
      properties:
        kind:
          enum:
          - exercise
          - handgrip
          - cold-water
          - night-cuff
          type: string
          x-spec-enum-id: 03e89a1ee9b788d2
          description: |-
            How the pressure is made to move.

            * `exercise` - exercise
            * `handgrip` - handgrip
            * `cold-water` - cold-water
            * `night-cuff` - night-cuff
        note:
          type: string
          description: The patient reads it.
          maxLength: 500
      required:
      - kind
    CalibrationStep:
      type: object
      description: What to do from this second of the timer on.
      properties:
        at_s:
          type: integer
          description: Seconds from the timer's start.
        text:
          type: string
        reading:
          type: boolean
          description: Whether it asks for a cuff reading.
      required:
      - at_s
      - reading
      - text
    CensusCounts:
      type: object
      description: How many patients are in each group. Discharged ones are in none.
      properties:
        all:
          type: integer
          description: All patients
        controlled:
          type: integer
          description: Controlled by night and at home
        night-controlled:
          type: integer
          description: Controlled by night
        night-uncontrolled:
          type: integer
          description: Not controlled by night
        night-undetermined:
          type: integer
          description: Undetermined by night
        home-controlled:
          type: integer
          description: Controlled at home
        home-uncontrolled:
          type: integer
          description: Not controlled at home
        home-undetermined:
          type: integer
          description: Undetermined at home
        stale:
          type: integer
          description: Stale
        silent:
          type: integer
          description: Silent
      required:
      - all
      - controlled
      - home-controlled
      - home-uncontrolled
      - home-undetermined
      - night-controlled
      - night-uncontrolled
      - night-undetermined
      - silent
      - stale
    CensusEntry:
      type: object
      description: A patient, and how they are counted.
      properties:
        patient:
          $ref: '#/components/schemas/Patient'
        by_night:
          enum:
          - controlled
          - uncontrolled
          - undetermined
          type: string
          x-spec-enum-id: 1796fac50c9bd426
          description: |-
            By nocturnal hypertension.

            * `controlled` - controlled
            * `uncontrolled` - uncontrolled
            * `undetermined` - undetermined
        at_home:
          enum:
          - controlled
          - uncontrolled
          - undetermined
          type: string
          x-spec-enum-id: 1796fac50c9bd426
          description: |-
            By the home mean and urgent readings.

            * `controlled` - controlled
            * `uncontrolled` - uncontrolled
            * `undetermined` - undetermined
        stale:
          type: boolean
          description: If so, neither is `controlled`.
        silent:
          type: boolean
          description: The worklist's `no-sync`.
        status_date:
          type: string
          format: date
          nullable: true
          description: Of the newest evidence for a status.
        open_alerts:
          type: array
          items:
            enum:
            - very-high-pressure
            - low-pressure
            - slow-pulse
            - fast-pulse
            - nocturnal-hypertension
            - home-hypertension
            - daytime-hypertension
            - riser
            - non-dipper
            type: string
            description: |-
              * `very-high-pressure` - Very high pressure
              * `low-pressure` - Low pressure
              * `slow-pulse` - Slow pulse
              * `fast-pulse` - Fast pulse
              * `nocturnal-hypertension` - Nocturnal hypertension
              * `home-hypertension` - High at home
              * `daytime-hypertension` - High by day
              * `riser` - Riser
              * `non-dipper` - Non-dipper
            x-spec-enum-id: 96139101e52d41a9
        nights_used:
          type: integer
        measured:
          type: boolean
          description: The figures come from cuffs alone.
        asleep:
          allOf:
          - $ref: '#/components/schemas/PressurePair'
          nullable: true
        home:
          allOf:
          - $ref: '#/components/schemas/CuffMean'
          nullable: true
      required:
      - asleep
      - at_home
      - by_night
      - home
      - measured
      - nights_used
      - open_alerts
      - patient
      - silent
      - stale
      - status_date
    Change:
      type: object
      properties:
        type:
          enum:
          - patient
          - recording
          - windows
          - cuff-reading
          - night
          - assessment
          - calibration-request
          - alert
          - notice
          - alert-event
          - note
          - medication-change
          type: string
          description: |-
            * `patient` - Patient
            * `recording` - Recording
            * `windows` - Windows
            * `cuff-reading` - Cuff Reading
            * `night` - Night
            * `assessment` - Assessment
            * `calibration-request` - Calibration Request
            * `alert` - Alert
            * `notice` - Notice
            * `alert-event` - Alert Event
            * `note` - Note
            * `medication-change` - Medication Change
          x-spec-enum-id: 894f4fd697174487
        id:
          type: string
          format: uuid
          description: Of the object that changed.
        patient:
          type: string
          format: uuid
        action:
          enum:
          - created
          - updated
          - deleted
          type: string
          description: |-
            * `created` - Created
            * `updated` - Updated
            * `deleted` - Deleted
          x-spec-enum-id: 5b483dfea27bfb05
        changed_at:
          type: string
          format: date-time
        url:
          type: string
          readOnly: true
          description: Where to read the object as it is now.
      required:
      - action
      - changed_at
      - id
      - patient
      - type
      - url
    ChangePoint:
      type: object
      description: The latest change in the patient. The figures count from it on.
      properties:
        date:
          type: string
          format: date
          description: The first night that counts, after any settling days.
        basis:
          enum:
          - medication
          - detected
          type: string
          x-spec-enum-id: 3d9b9b4ebf5bb186
          description: |-
            Whether it was recorded, or found in the nights.

            * `medication` - medication
            * `detected` - detected
        settling_days:
          type: integer
      required:
      - basis
      - date
      - settling_days
    ClassCounts:
      type: object
      description: The nights that the cuff put on one side of a limit.
      properties:
        nights:
          type: integer
        agreed:
          type: integer
          description: The sensor's status was on the same side.
        disagreed:
          type: integer
          description: It was on the other side.
        undetermined:
          type: integer
          description: The sensor gave no status.
        value_agreed:
          type: integer
          description: The sensor's value was on the same side.
        baseline_agreed:
          type: integer
          description: The baseline's value was on the same side.
      required:
      - agreed
      - baseline_agreed
      - disagreed
      - nights
      - undetermined
      - value_agreed
    ClassProbabilities:
      type: object
      description: The probability of each dipping class.
      properties:
        riser:
          type: number
          format: double
          maximum: 1
          minimum: 0
          nullable: true
          description: Null without pressures, and under poor tracking.
        non-dipper:
          type: number
          format: double
          maximum: 1
          minimum: 0
          nullable: true
          description: Null without pressures, and under poor tracking.
        dipper:
          type: number
          format: double
          maximum: 1
          minimum: 0
          nullable: true
          description: Null without pressures, and under poor tracking.
        extreme-dipper:
          type: number
          format: double
          maximum: 1
          minimum: 0
          nullable: true
          description: Null without pressures, and under poor tracking.
      required:
      - dipper
      - extreme-dipper
      - non-dipper
      - riser
    Clinic:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        name:
          type: string
          maxLength: 200
        guideline:
          enum:
          - esc-2024
          - aha-acc-2025
          type: string
          x-spec-enum-id: 9b1c59c034507d9c
          description: |-
            Changing it reassesses every patient, in the background.

            * `esc-2024` - esc-2024
            * `aha-acc-2025` - aha-acc-2025
        requires_totp:
          type: boolean
        retention_days:
          type: integer
          maximum: 36500
          minimum: 7
          nullable: true
          description: Original recordings are deleted for good this long after they
            arrive, also those that failed and gave no results. Null keeps them.
        stale_after_days:
          type: integer
          maximum: 365
          minimum: 1
          description: After this long without new data, a reassuring status is no
            all-clear.
        urgent_limits:
          allOf:
          - $ref: '#/components/schemas/Limits'
          description: A change holds for readings that arrive afterwards.
        urgent_message:
          type: string
          description: What a phone is told after an extreme reading. Empty sets it
            back to the default. A sentence always follows, which says that nobody
            watches in real time.
          maxLength: 1000
        escalate_after_minutes:
          type: integer
          maximum: 1440
          minimum: 1
          description: An urgent alert that nobody has acknowledged by then is mailed
            to every clinician.
        assessments_due:
          type: integer
          readOnly: true
          description: How many patients wait to be assessed.
        created_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - assessments_due
      - created_at
      - escalate_after_minutes
      - guideline
      - id
      - name
      - retention_days
      - stale_after_days
      - urgent_limits
      - urgent_message
    CodeRequestRequest:
      type: object
      properties:
        device:
          enum:
          - shorts
          - glasses
          - bed
          - chest
          - ecg-ppg
          type: string
          x-spec-enum-id: b6bf94a19aeedaa0
          description: |-
            Goes into the link, so that the patient need not choose it.

            * `shorts` - shorts
            * `glasses` - glasses
            * `bed` - bed
            * `chest` - chest
            * `ecg-ppg` - ecg-ppg
    ComparedPeriods:
      type: object
      description: The dates on each side of a change.
      properties:
        before:
          $ref: '#/components/schemas/Dates'
        after:
          $ref: '#/components/schemas/Dates'
      required:
      - after
      - before
    Comparison:
      type: object
      description: The nights after a change against those before it. A difference
        does not show its cause.
      properties:
        comparable:
          type: boolean
        reasons:
          type: array
          items:
            type: string
          description: Why there is no difference to report.
        notes:
          type: array
          items:
            type: string
          description: What weakens the difference.
        instrument:
          enum:
          - shorts
          - glasses
          - bed
          - chest
          - ecg-ppg
          - ambulatory
          - night-cuff
          - null
          type: string
          x-spec-enum-id: 25745f0c663b97b2
          nullable: true
          description: |-
            The one that both periods share.

            * `shorts` - shorts
            * `glasses` - glasses
            * `bed` - bed
            * `chest` - chest
            * `ecg-ppg` - ecg-ppg
            * `ambulatory` - ambulatory
            * `night-cuff` - night-cuff
        nights_compared:
          $ref: '#/components/schemas/NightsCompared'
        difference:
          allOf:
          - $ref: '#/components/schemas/FigureChanges'
          description: After less before.
        before:
          $ref: '#/components/schemas/PooledNights'
        after:
          $ref: '#/components/schemas/PooledNights'
        periods:
          $ref: '#/components/schemas/ComparedPeriods'
        algorithm_version:
          type: string
        inputs:
          $ref: '#/components/schemas/ComparisonInputs'
      required:
      - after
      - algorithm_version
      - before
      - comparable
      - difference
      - inputs
      - instrument
      - nights_compared
      - notes
      - periods
      - reasons
    ComparisonInputs:
      type: object
      description: What a comparison was calculated from.
      properties:
        evidence:
          type: string
          nullable: true
          description: A digest of all the evidence behind the patient's calibration.
      required:
      - evidence
    Consent:
      type: object
      description: A patient's consent as it stands, and how it came to be.
      properties:
        status:
          enum:
          - not-recorded
          - given
          - withdrawn
          type: string
          x-spec-enum-id: 6166a6f0e3791c6a
          description: |-
            New data is refused only while it is `withdrawn`.

            * `not-recorded` - not-recorded
            * `given` - given
            * `withdrawn` - withdrawn
        since:
          type: string
          format: date-time
          nullable: true
        history:
          type: array
          items:
            $ref: '#/components/schemas/ConsentRecord'
          description: Newest first.
      required:
      - history
      - since
      - status
    ConsentDecisionRequest:
      type: object
      description: A giving or a withdrawal of consent.
      properties:
        status:
          enum:
          - given
          - withdrawn
          type: string
          description: |-
            * `given` - given
            * `withdrawn` - withdrawn
          x-spec-enum-id: fc790190452c66b4
        note:
          type: string
          description: Such as the form's version.
          maxLength: 500
      required:
      - status
    ConsentRecord:
      type: object
      description: One entry of a patient's history of consent.
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        status:
          enum:
          - given
          - withdrawn
          type: string
          description: |-
            * `given` - Given
            * `withdrawn` - Withdrawn
          x-spec-enum-id: e687f7715d19e206
        source:
          enum:
          - clinic
          - patient
          type: string
          description: |-
            * `clinic` - Clinic
            * `patient` - Patient
          x-spec-enum-id: 12fe481be77557bf
        recorded_by:
          type: string
          maxLength: 500
        note:
          type: string
          maxLength: 500
        created_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - created_at
      - id
      - note
      - recorded_by
      - source
      - status
    CorrectedReading:
      type: object
      description: A reading as it was corrected, and what the patient is told.
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        patient:
          type: string
          format: uuid
        time:
          type: string
          format: date-time
        timezone:
          type: string
          description: Empty if only the offset is known.
          maxLength: 64
        systolic:
          type: number
          format: double
        diastolic:
          type: number
          format: double
        pulse:
          type: number
          format: double
          nullable: true
        irregular_heartbeat:
          type: boolean
          nullable: true
          description: The cuff's own flag, if it is known.
        asleep:
          type: boolean
          nullable: true
        withdrawn:
          type: boolean
        kind:
          enum:
          - home
          - ambulatory
          type: string
          description: |-
            * `home` - Home
            * `ambulatory` - Ambulatory
          x-spec-enum-id: 62206a920b1554dc
        study:
          type: string
          format: uuid
          nullable: true
        calibration:
          type: boolean
          description: It was sent as part of a calibration.
        version:
          type: integer
          maximum: 2147483647
          minimum: 0
        updated_at:
          type: string
          format: date-time
          readOnly: true
        history:
          type: array
          items:
            $ref: '#/components/schemas/Version'
          description: What it was before each change, oldest first.
        message:
          type: string
          nullable: true
          description: 'Show it to the patient: a reading of the last week is extreme.'
      required:
      - asleep
      - calibration
      - diastolic
      - history
      - id
      - irregular_heartbeat
      - kind
      - message
      - patient
      - pulse
      - study
      - systolic
      - time
      - timezone
      - updated_at
      - version
      - withdrawn
    CuffImportRequest:
      type: object
      properties:
        file:
          type: string
          format: binary
        kind:
          enum:
          - home
          - ambulatory
          type: string
          description: |-
            * `home` - Home
            * `ambulatory` - Ambulatory
          x-spec-enum-id: 62206a920b1554dc
          default: home
        timezone:
          type: string
          minLength: 1
          description: 'For times with no offset. Default: the patient''s.'
        date_order:
          enum:
          - day-first
          - month-first
          type: string
          x-spec-enum-id: 710c25680edc2afc
          description: |-
            Settles dates such as 03/04/2026.

            * `day-first` - day-first
            * `month-first` - month-first
      required:
      - file
    CuffMean:
      type: object
      description: The mean of cuff readings, classed by the guideline's daytime limit.
      properties:
        status:
          enum:
          - high
          - normal
          - undetermined
          type: string
          x-spec-enum-id: 4faa7753893187b2
          description: |-
            `undetermined` is no all-clear.

            * `high` - high
            * `normal` - normal
            * `undetermined` - undetermined
        systolic:
          type: number
          format: double
          nullable: true
          description: In mmHg. Null without readings.
        diastolic:
          type: number
          format: double
          nullable: true
          description: In mmHg. Null without readings.
        readings:
          type: integer
        first_at:
          type: string
          format: date-time
          nullable: true
        last_at:
          type: string
          format: date-time
          nullable: true
      required:
      - diastolic
      - first_at
      - last_at
      - readings
      - status
      - systolic
    CuffReading:
      type: object
      description: A measurement by a cuff, in mmHg.
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        patient:
          type: string
          format: uuid
        time:
          type: string
          format: date-time
        timezone:
          type: string
          description: Empty if only the offset is known.
          maxLength: 64
        systolic:
          type: number
          format: double
        diastolic:
          type: number
          format: double
        pulse:
          type: number
          format: double
          nullable: true
        irregular_heartbeat:
          type: boolean
          nullable: true
          description: The cuff's own flag, if it is known.
        asleep:
          type: boolean
          nullable: true
        withdrawn:
          type: boolean
        kind:
          enum:
          - home
          - ambulatory
          type: string
          description: |-
            * `home` - Home
            * `ambulatory` - Ambulatory
          x-spec-enum-id: 62206a920b1554dc
        study:
          type: string
          format: uuid
          nullable: true
        calibration:
          type: boolean
          description: It was sent as part of a calibration.
        version:
          type: integer
          maximum: 2147483647
          minimum: 0
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - asleep
      - calibration
      - diastolic
      - id
      - irregular_heartbeat
      - kind
      - patient
      - pulse
      - study
      - systolic
      - time
      - timezone
      - updated_at
      - version
      - withdrawn
    CuffReadingWithHistory:
      type: object
      description: A measurement by a cuff, in mmHg, with its earlier versions.
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        patient:
          type: string
          format: uuid
        time:
          type: string
          format: date-time
        timezone:
          type: string
          description: Empty if only the offset is known.
          maxLength: 64
        systolic:
          type: number
          format: double
        diastolic:
          type: number
          format: double
        pulse:
          type: number
          format: double
          nullable: true
        irregular_heartbeat:
          type: boolean
          nullable: true
          description: The cuff's own flag, if it is known.
        asleep:
          type: boolean
          nullable: true
        withdrawn:
          type: boolean
        kind:
          enum:
          - home
          - ambulatory
          type: string
          description: |-
            * `home` - Home
            * `ambulatory` - Ambulatory
          x-spec-enum-id: 62206a920b1554dc
        study:
          type: string
          format: uuid
          nullable: true
        calibration:
          type: boolean
          description: It was sent as part of a calibration.
        version:
          type: integer
          maximum: 2147483647
          minimum: 0
        updated_at:
          type: string
          format: date-time
          readOnly: true
        history:
          type: array
          items:
            $ref: '#/components/schemas/Version'
          description: What it was before each change, oldest first.
      required:
      - asleep
      - calibration
      - diastolic
      - history
      - id
      - irregular_heartbeat
      - kind
      - patient
      - pulse
      - study
      - systolic
      - time
      - timezone
      - updated_at
      - version
      - withdrawn
    CurrentAssessment:
      type: object
      description: A patient's status over the default period. Their own assessment
        route adds its `inputs`.
      properties:
        from:
          type: string
          format: date
          nullable: true
        to:
          type: string
          format: date
          nullable: true
        awake:
          $ref: '#/components/schemas/Pressures'
        asleep:
          $ref: '#/components/schemas/Pressures'
        dip_percent:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The systolic fall in sleep, as a share of the awake pressure.
        dipping:
          $ref: '#/components/schemas/DippingFinding'
        nocturnal_hypertension:
          $ref: '#/components/schemas/FlagFinding'
        isolated_nocturnal_hypertension:
          allOf:
          - $ref: '#/components/schemas/FlagFinding'
          nullable: true
          description: High in sleep, but not by day. Null only in a result older
            than this field.
        ambulatory_day:
          allOf:
          - $ref: '#/components/schemas/CuffMean'
          nullable: true
          description: 'Of an ambulatory study''s awake readings: the newest, in a
            period.'
        night_cuff_readings:
          type: integer
          nullable: true
          description: Those that a home cuff took in sleep, and that count. Null
            without any.
        notes:
          type: array
          items:
            type: string
          description: What weakens the result.
        morning_surge_basis:
          type: string
          nullable: true
          description: How much of the morning was observed, in words.
        oximetry:
          $ref: '#/components/schemas/Oximetry'
        trough:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The lowest systolic level in sleep. In mmHg.
        morning_surge:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The systolic mean of the 2 h after waking, less the trough.
            In mmHg.
        above_threshold_percent:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The share of sleep at or above the night threshold. In %.
        sd:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The standard deviation of systolic pressure in sleep. In mmHg.
        arv:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The mean absolute successive difference of systolic pressure
            in sleep. In mmHg.
        timing_change_percent:
          type: number
          format: double
          nullable: true
          description: The timing's rise from waking rest to sleep. In %.
        heart_rate_dip_percent:
          type: number
          format: double
          nullable: true
          description: The heart rate's fall from waking rest to sleep. In %.
        daytime_systolic:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The mean while up by day, where enough of the day was measured.
            In mmHg.
        daytime_diastolic:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The mean while up by day, where enough of the day was measured.
            In mmHg.
        daytime_dip_percent:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The systolic fall from daytime to sleep, as a percentage of
            the daytime pressure. In %.
        irregular_rhythm_percent:
          type: number
          format: double
          nullable: true
          description: The share of the wear with clear heartbeats in which they followed
            no pattern. It is no diagnosis. In %.
        nights_used:
          type: integer
          description: The number of dates with a usable night.
        tracking:
          enum:
          - shown
          - unproven
          - poor
          type: string
          x-spec-enum-id: 7d0be0aa40064f84
          description: |-
            Whether the sensor's timing follows this patient's pressure.

            * `shown` - shown
            * `unproven` - unproven
            * `poor` - poor
        advice:
          type: array
          items:
            type: string
          description: The next useful steps.
        guideline:
          enum:
          - esc-2024
          - aha-acc-2025
          type: string
          x-spec-enum-id: 9b1c59c034507d9c
          description: |-
            Whose thresholds were applied.

            * `esc-2024` - esc-2024
            * `aha-acc-2025` - aha-acc-2025
        targets:
          allOf:
          - $ref: '#/components/schemas/AppliedTargets'
          nullable: true
        recalibration_due:
          type: boolean
          nullable: true
          description: Null only in a result older than this field.
        recalibration_date:
          type: string
          format: date
          nullable: true
          description: Null without a calibration.
        nights_by_class:
          allOf:
          - $ref: '#/components/schemas/NightsByClass'
          nullable: true
        nights_by_status:
          allOf:
          - $ref: '#/components/schemas/NightsByStatus'
          nullable: true
        nights_by_source:
          allOf:
          - $ref: '#/components/schemas/NightsBySource'
          nullable: true
        trend:
          allOf:
          - $ref: '#/components/schemas/Trend'
          nullable: true
          description: Null below 3 nights.
        change:
          allOf:
          - $ref: '#/components/schemas/ChangePoint'
          nullable: true
          description: Null without one, and with `from` or `to`.
        last_night:
          type: string
          format: date
          nullable: true
          description: The newest that counts.
        last_known:
          allOf:
          - $ref: '#/components/schemas/LastKnown'
          nullable: true
          description: Given after a change or a pause, while a status is open.
        home:
          allOf:
          - $ref: '#/components/schemas/CuffMean'
          nullable: true
          description: Null in a comparison, and in a result older than this field.
        unusable_nights:
          allOf:
          - $ref: '#/components/schemas/UnusableNights'
          nullable: true
        signs:
          type: array
          items:
            $ref: '#/components/schemas/SignSeen'
          nullable: true
          description: Null only in a result older than this field.
        patient:
          type: string
          format: uuid
        stale:
          type: boolean
          description: Older than the clinic allows, and so no all-clear.
        open_alerts:
          type: array
          items:
            enum:
            - very-high-pressure
            - low-pressure
            - slow-pulse
            - fast-pulse
            - nocturnal-hypertension
            - home-hypertension
            - daytime-hypertension
            - riser
            - non-dipper
            type: string
            x-spec-enum-id: 540a6298137a7598
            description: |-
              An alert's kind.

              * `very-high-pressure` - very-high-pressure
              * `low-pressure` - low-pressure
              * `slow-pulse` - slow-pulse
              * `fast-pulse` - fast-pulse
              * `nocturnal-hypertension` - nocturnal-hypertension
              * `home-hypertension` - home-hypertension
              * `daytime-hypertension` - daytime-hypertension
              * `riser` - riser
              * `non-dipper` - non-dipper
          description: The most pressing first.
        pending:
          type: boolean
          description: Newer input is being worked on.
        error:
          type: string
          nullable: true
          description: Why the newest evidence is missing from it.
        algorithm_version:
          type: string
        version:
          type: integer
          nullable: true
          description: Rises when the current one changes.
        updated_at:
          type: string
          format: date-time
          nullable: true
          description: Null until it is first assessed.
      required:
      - above_threshold_percent
      - advice
      - algorithm_version
      - ambulatory_day
      - arv
      - asleep
      - awake
      - change
      - daytime_diastolic
      - daytime_dip_percent
      - daytime_systolic
      - dip_percent
      - dipping
      - error
      - from
      - guideline
      - heart_rate_dip_percent
      - home
      - irregular_rhythm_percent
      - isolated_nocturnal_hypertension
      - last_known
      - last_night
      - morning_surge
      - morning_surge_basis
      - night_cuff_readings
      - nights_by_class
      - nights_by_source
      - nights_by_status
      - nights_used
      - nocturnal_hypertension
      - notes
      - open_alerts
      - oximetry
      - patient
      - pending
      - recalibration_date
      - recalibration_due
      - sd
      - signs
      - stale
      - targets
      - timing_change_percent
      - to
      - tracking
      - trend
      - trough
      - unusable_nights
      - updated_at
      - version
    DailyCount:
      type: object
      description: The clinic as it was counted on one day.
      properties:
        date:
          type: string
          format: date
          description: In UTC.
        counted_at:
          type: string
          format: date-time
        counts:
          $ref: '#/components/schemas/CensusCounts'
      required:
      - counted_at
      - counts
      - date
    Dates:
      type: object
      description: Local dates, both included.
      properties:
        from:
          type: string
          format: date
          nullable: true
        to:
          type: string
          format: date
          nullable: true
      required:
      - from
      - to
    Delivery:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        webhook:
          type: string
          format: uuid
        type:
          enum:
          - recording.processed
          - recording.failed
          - assessment.changed
          - alert.opened
          - alert.closed
          - ping
          type: string
          description: |-
            * `recording.processed` - A recording was processed
            * `recording.failed` - A recording failed
            * `assessment.changed` - An assessment changed
            * `alert.opened` - An alert opened
            * `alert.closed` - An alert closed
            * `ping` - A test
          x-spec-enum-id: 100bdeee3f87e352
        payload:
          $ref: '#/components/schemas/WebhookPayload'
        status:
          enum:
          - pending
          - delivered
          - failed
          type: string
          description: |-
            * `pending` - Pending
            * `delivered` - Delivered
            * `failed` - Failed
          x-spec-enum-id: 99733768b07b9048
          readOnly: true
        error:
          type: string
          readOnly: true
          description: Why it was given up.
        attempts:
          type: array
          items:
            $ref: '#/components/schemas/DeliveryAttempt'
        created_at:
          type: string
          format: date-time
          readOnly: true
        next_attempt_at:
          type: string
          format: date-time
          nullable: true
        finished_at:
          type: string
          format: date-time
          nullable: true
      required:
      - attempts
      - created_at
      - error
      - id
      - next_attempt_at
      - payload
      - status
      - type
      - webhook
    DeliveryAttempt:
      type: object
      properties:
        time:
          type: string
          format: date-time
        status:
          type: integer
          nullable: true
          description: The receiver's HTTP status.
        cause:
          type: string
          description: Why there is no status.
        duration_ms:
          type: integer
      required:
      - cause
      - duration_ms
      - status
      - time
    Device:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        kind:
          type: string
          maxLength: 16
        created_at:
          type: string
          format: date-time
          readOnly: true
        last_sync_at:
          type: string
          format: date-time
          nullable: true
          description: When it last delivered something.
        revoked_at:
          type: string
          format: date-time
          nullable: true
      required:
      - created_at
      - id
      - kind
    DeviceAgreement:
      type: object
      description: One kind of sensor against the cuff. The figures are null without
        a scored night.
      properties:
        device:
          enum:
          - shorts
          - glasses
          - bed
          - chest
          - ecg-ppg
          type: string
          x-spec-enum-id: b6bf94a19aeedaa0
          description: |-
            The sensor.

            * `shorts` - shorts
            * `glasses` - glasses
            * `bed` - bed
            * `chest` - chest
            * `ecg-ppg` - ecg-ppg
        nights:
          type: integer
          description: Paired, whether or not they could be scored.
        patients:
          type: integer
        nights_scored:
          type: integer
        patients_scored:
          type: integer
        too_few:
          type: boolean
          description: 'Under 20 scored nights or 10 patients: conclude nothing.'
        systolic:
          allOf:
          - $ref: '#/components/schemas/FigureAgreement'
          nullable: true
          description: Asleep.
        diastolic:
          allOf:
          - $ref: '#/components/schemas/FigureAgreement'
          nullable: true
          description: Asleep.
        dip_percent:
          allOf:
          - $ref: '#/components/schemas/FigureAgreement'
          nullable: true
        reduced_dip:
          allOf:
          - $ref: '#/components/schemas/FindingAgreement'
          description: A dip under 10%.
        nocturnal_hypertension:
          $ref: '#/components/schemas/FindingAgreement'
      required:
      - device
      - diastolic
      - dip_percent
      - nights
      - nights_scored
      - nocturnal_hypertension
      - patients
      - patients_scored
      - reduced_dip
      - systolic
      - too_few
    DiaryAnswersRequest:
      type: object
      description: What the patient says of one night. Ratings run from 1 to 10, where
        10 is best.
      properties:
        timezone:
          type: string
          minLength: 1
          description: 'Where the night was spent. Default: the patient''s.'
        asleep_at:
          type: string
          format: date-time
          nullable: true
        awake_at:
          type: string
          format: date-time
          nullable: true
        awakenings:
          type: integer
          maximum: 100
          minimum: 0
          nullable: true
        quality:
          type: integer
          maximum: 10
          minimum: 1
          nullable: true
        mood:
          type: integer
          maximum: 10
          minimum: 1
          nullable: true
        alertness:
          type: integer
          maximum: 10
          minimum: 1
          nullable: true
        nap_minutes:
          type: integer
          maximum: 1440
          minimum: 0
          nullable: true
        food_and_drink:
          type: string
          maxLength: 2000
        notes:
          type: string
          maxLength: 2000
    DiaryBatchRequest:
      type: object
      properties:
        entries:
          type: array
          items:
            $ref: '#/components/schemas/DiaryEntryRequest'
      required:
      - entries
    DiaryEntry:
      type: object
      description: What the patient says of one night. Ratings run from 1 to 10, where
        10 is best.
      properties:
        date:
          type: string
          format: date
        timezone:
          type: string
          description: 'Where the night was spent. Default: the patient''s.'
        asleep_at:
          type: string
          format: date-time
          nullable: true
        awake_at:
          type: string
          format: date-time
          nullable: true
        awakenings:
          type: integer
          maximum: 100
          minimum: 0
          nullable: true
        quality:
          type: integer
          maximum: 10
          minimum: 1
          nullable: true
        mood:
          type: integer
          maximum: 10
          minimum: 1
          nullable: true
        alertness:
          type: integer
          maximum: 10
          minimum: 1
          nullable: true
        nap_minutes:
          type: integer
          maximum: 1440
          minimum: 0
          nullable: true
        food_and_drink:
          type: string
          maxLength: 2000
        notes:
          type: string
          maxLength: 2000
      required:
      - alertness
      - asleep_at
      - awake_at
      - awakenings
      - date
      - food_and_drink
      - mood
      - nap_minutes
      - notes
      - quality
      - timezone
    DiaryEntryRequest:
      type: object
      description: What the patient says of one night. Ratings run from 1 to 10, where
        10 is best.
      properties:
        date:
          type: string
          format: date
        timezone:
          type: string
          minLength: 1
          description: 'Where the night was spent. Default: the patient''s.'
        asleep_at:
          type: string
          format: date-time
          nullable: true
        awake_at:
          type: string
          format: date-time
          nullable: true
        awakenings:
          type: integer
          maximum: 100
          minimum: 0
          nullable: true
        quality:
          type: integer
          maximum: 10
          minimum: 1
          nullable: true
        mood:
          type: integer
          maximum: 10
          minimum: 1
          nullable: true
        alertness:
          type: integer
          maximum: 10
          minimum: 1
          nullable: true
        nap_minutes:
          type: integer
          maximum: 1440
          minimum: 0
          nullable: true
        food_and_drink:
          type: string
          maxLength: 2000
        notes:
          type: string
          maxLength: 2000
      required:
      - date
    DippingFinding:
      type: object
      description: How systolic pressure changes in sleep.
      properties:
        status:
          enum:
          - riser
          - non-dipper
          - dipper
          - extreme-dipper
          - undetermined
          type: string
          x-spec-enum-id: d6cef64a7cb45c35
          description: |-
            `undetermined` is no all-clear.

            * `riser` - riser
            * `non-dipper` - non-dipper
            * `dipper` - dipper
            * `extreme-dipper` - extreme-dipper
            * `undetermined` - undetermined
        probabilities:
          $ref: '#/components/schemas/ClassProbabilities'
      required:
      - probabilities
      - status
    EarlierAcknowledgement:
      type: object
      description: An acknowledgement that a worsening undid.
      properties:
        at:
          type: string
          format: date-time
        by:
          type: string
        note:
          type: string
        reopened_at:
          type: string
          format: date-time
      required:
      - at
      - by
      - note
      - reopened_at
    EarlierAssessment:
      type: object
      description: A patient's status over the default period, as it was shown until
        it was replaced.
      properties:
        from:
          type: string
          format: date
          nullable: true
        patient:
          type: string
          format: uuid
        version:
          type: integer
        algorithm_version:
          type: string
        evidence:
          type: string
          nullable: true
          description: A digest of all the evidence behind the patient's calibration.
        shown_from:
          type: string
          format: date-time
        shown_until:
          type: string
          format: date-time
        cause:
          enum:
          - recalculated
          - reprocessed
          - deleted
          type: string
          x-spec-enum-id: eaa168a0533e1005
          description: |-
            Why it ceased to be shown.

            * `recalculated` - recalculated
            * `reprocessed` - reprocessed
            * `deleted` - deleted
        awake:
          $ref: '#/components/schemas/Pressures'
        asleep:
          $ref: '#/components/schemas/Pressures'
        dip_percent:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The systolic fall in sleep, as a share of the awake pressure.
        dipping:
          $ref: '#/components/schemas/DippingFinding'
        nocturnal_hypertension:
          $ref: '#/components/schemas/FlagFinding'
        isolated_nocturnal_hypertension:
          allOf:
          - $ref: '#/components/schemas/FlagFinding'
          nullable: true
          description: High in sleep, but not by day. Null only in a result older
            than this field.
        ambulatory_day:
          allOf:
          - $ref: '#/components/schemas/CuffMean'
          nullable: true
          description: 'Of an ambulatory study''s awake readings: the newest, in a
            period.'
        night_cuff_readings:
          type: integer
          nullable: true
          description: Those that a home cuff took in sleep, and that count. Null
            without any.
        notes:
          type: array
          items:
            type: string
          description: What weakens the result.
        morning_surge_basis:
          type: string
          nullable: true
          description: How much of the morning was observed, in words.
        oximetry:
          $ref: '#/components/schemas/Oximetry'
        trough:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The lowest systolic level in sleep. In mmHg.
        morning_surge:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The systolic mean of the 2 h after waking, less the trough.
            In mmHg.
        above_threshold_percent:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The share of sleep at or above the night threshold. In %.
        sd:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The standard deviation of systolic pressure in sleep. In mmHg.
        arv:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The mean absolute successive difference of systolic pressure
            in sleep. In mmHg.
        timing_change_percent:
          type: number
          format: double
          nullable: true
          description: The timing's rise from waking rest to sleep. In %.
        heart_rate_dip_percent:
          type: number
          format: double
          nullable: true
          description: The heart rate's fall from waking rest to sleep. In %.
        daytime_systolic:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The mean while up by day, where enough of the day was measured.
            In mmHg.
        daytime_diastolic:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The mean while up by day, where enough of the day was measured.
            In mmHg.
        daytime_dip_percent:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The systolic fall from daytime to sleep, as a percentage of
            the daytime pressure. In %.
        irregular_rhythm_percent:
          type: number
          format: double
          nullable: true
          description: The share of the wear with clear heartbeats in which they followed
            no pattern. It is no diagnosis. In %.
        nights_used:
          type: integer
          description: The number of dates with a usable night.
        tracking:
          enum:
          - shown
          - unproven
          - poor
          type: string
          x-spec-enum-id: 7d0be0aa40064f84
          description: |-
            Whether the sensor's timing follows this patient's pressure.

            * `shown` - shown
            * `unproven` - unproven
            * `poor` - poor
        advice:
          type: array
          items:
            type: string
          description: The next useful steps.
        guideline:
          enum:
          - esc-2024
          - aha-acc-2025
          type: string
          x-spec-enum-id: 9b1c59c034507d9c
          description: |-
            Whose thresholds were applied.

            * `esc-2024` - esc-2024
            * `aha-acc-2025` - aha-acc-2025
        targets:
          allOf:
          - $ref: '#/components/schemas/AppliedTargets'
          nullable: true
        recalibration_due:
          type: boolean
          nullable: true
          description: Null only in a result older than this field.
        recalibration_date:
          type: string
          format: date
          nullable: true
          description: Null without a calibration.
        nights_by_class:
          allOf:
          - $ref: '#/components/schemas/NightsByClass'
          nullable: true
        nights_by_status:
          allOf:
          - $ref: '#/components/schemas/NightsByStatus'
          nullable: true
        nights_by_source:
          allOf:
          - $ref: '#/components/schemas/NightsBySource'
          nullable: true
        trend:
          allOf:
          - $ref: '#/components/schemas/Trend'
          nullable: true
          description: Null below 3 nights.
        change:
          allOf:
          - $ref: '#/components/schemas/ChangePoint'
          nullable: true
          description: Null without one, and with `from` or `to`.
        last_night:
          type: string
          format: date
          nullable: true
          description: The newest that counts.
        last_known:
          allOf:
          - $ref: '#/components/schemas/LastKnown'
          nullable: true
          description: Given after a change or a pause, while a status is open.
        home:
          allOf:
          - $ref: '#/components/schemas/CuffMean'
          nullable: true
          description: Null in a comparison, and in a result older than this field.
        unusable_nights:
          allOf:
          - $ref: '#/components/schemas/UnusableNights'
          nullable: true
        signs:
          type: array
          items:
            $ref: '#/components/schemas/SignSeen'
          nullable: true
          description: Null only in a result older than this field.
        error:
          type: string
          nullable: true
          description: Why the newest evidence was missing from it.
      required:
      - above_threshold_percent
      - advice
      - algorithm_version
      - ambulatory_day
      - arv
      - asleep
      - awake
      - cause
      - change
      - daytime_diastolic
      - daytime_dip_percent
      - daytime_systolic
      - dip_percent
      - dipping
      - error
      - evidence
      - from
      - guideline
      - heart_rate_dip_percent
      - home
      - irregular_rhythm_percent
      - isolated_nocturnal_hypertension
      - last_known
      - last_night
      - morning_surge
      - morning_surge_basis
      - night_cuff_readings
      - nights_by_class
      - nights_by_source
      - nights_by_status
      - nights_used
      - nocturnal_hypertension
      - notes
      - oximetry
      - patient
      - recalibration_date
      - recalibration_due
      - sd
      - shown_from
      - shown_until
      - signs
      - targets
      - timing_change_percent
      - tracking
      - trend
      - trough
      - unusable_nights
      - version
    EarlierNight:
      type: object
      description: A night as it was shown until it was replaced or deleted.
      properties:
        patient:
          type: string
          format: uuid
        version:
          type: integer
        algorithm_version:
          type: string
        evidence:
          type: string
          nullable: true
          description: A digest of all the evidence behind the patient's calibration.
        shown_from:
          type: string
          format: date-time
        shown_until:
          type: string
          format: date-time
        cause:
          enum:
          - recalculated
          - reprocessed
          - deleted
          type: string
          x-spec-enum-id: eaa168a0533e1005
          description: |-
            Why it ceased to be shown.

            * `recalculated` - recalculated
            * `reprocessed` - reprocessed
            * `deleted` - deleted
        awake:
          $ref: '#/components/schemas/Pressures'
        asleep:
          $ref: '#/components/schemas/Pressures'
        dip_percent:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The systolic fall in sleep, as a share of the awake pressure.
        dipping:
          $ref: '#/components/schemas/DippingFinding'
        nocturnal_hypertension:
          $ref: '#/components/schemas/FlagFinding'
        isolated_nocturnal_hypertension:
          allOf:
          - $ref: '#/components/schemas/FlagFinding'
          nullable: true
          description: High in sleep, but not by day. Null only in a result older
            than this field.
        ambulatory_day:
          allOf:
          - $ref: '#/components/schemas/CuffMean'
          nullable: true
          description: 'Of an ambulatory study''s awake readings: the newest, in a
            period.'
        night_cuff_readings:
          type: integer
          nullable: true
          description: Those that a home cuff took in sleep, and that count. Null
            without any.
        notes:
          type: array
          items:
            type: string
          description: What weakens the result.
        morning_surge_basis:
          type: string
          nullable: true
          description: How much of the morning was observed, in words.
        oximetry:
          $ref: '#/components/schemas/Oximetry'
        trough:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The lowest systolic level in sleep. In mmHg.
        morning_surge:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The systolic mean of the 2 h after waking, less the trough.
            In mmHg.
        above_threshold_percent:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The share of sleep at or above the night threshold. In %.
        sd:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The standard deviation of systolic pressure in sleep. In mmHg.
        arv:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The mean absolute successive difference of systolic pressure
            in sleep. In mmHg.
        timing_change_percent:
          type: number
          format: double
          nullable: true
          description: The timing's rise from waking rest to sleep. In %.
        heart_rate_dip_percent:
          type: number
          format: double
          nullable: true
          description: The heart rate's fall from waking rest to sleep. In %.
        daytime_systolic:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The mean while up by day, where enough of the day was measured.
            In mmHg.
        daytime_diastolic:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The mean while up by day, where enough of the day was measured.
            In mmHg.
        daytime_dip_percent:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The systolic fall from daytime to sleep, as a percentage of
            the daytime pressure. In %.
        irregular_rhythm_percent:
          type: number
          format: double
          nullable: true
          description: The share of the wear with clear heartbeats in which they followed
            no pattern. It is no diagnosis. In %.
        date:
          type: string
          format: date
        source:
          enum:
          - wearable
          - ambulatory
          - night-cuff
          type: string
          x-spec-enum-id: 4a976b1df23484d9
          description: |-
            `wearable` pressures are estimated from timing.

            * `wearable` - wearable
            * `ambulatory` - ambulatory
            * `night-cuff` - night-cuff
        usable:
          type: boolean
        reasons:
          type: array
          items:
            type: string
          description: Why it is not usable.
        awake_reference:
          enum:
          - home readings
          - ambulatory readings
          - null
          type: string
          x-spec-enum-id: bf02fa79fe617df9
          nullable: true
          description: |-
            What `awake` rests on.

            * `home readings` - home readings
            * `ambulatory readings` - ambulatory readings
        tracking:
          enum:
          - shown
          - unproven
          - poor
          - null
          type: string
          x-spec-enum-id: 7d0be0aa40064f84
          nullable: true
          description: |-
            Whether the sensor's timing follows this patient's pressure. Null where none was calibrated.

            * `shown` - shown
            * `unproven` - unproven
            * `poor` - poor
        start:
          type: string
          format: date-time
          nullable: true
        end:
          type: string
          format: date-time
          nullable: true
        asleep_at:
          type: string
          format: date-time
          nullable: true
        awake_at:
          type: string
          format: date-time
          nullable: true
        stages:
          type: array
          items:
            $ref: '#/components/schemas/StagePressure'
          nullable: true
          description: Null without a laboratory's scoring.
      required:
      - above_threshold_percent
      - algorithm_version
      - ambulatory_day
      - arv
      - asleep
      - asleep_at
      - awake
      - awake_at
      - awake_reference
      - cause
      - date
      - daytime_diastolic
      - daytime_dip_percent
      - daytime_systolic
      - dip_percent
      - dipping
      - end
      - evidence
      - heart_rate_dip_percent
      - irregular_rhythm_percent
      - isolated_nocturnal_hypertension
      - morning_surge
      - morning_surge_basis
      - night_cuff_readings
      - nocturnal_hypertension
      - notes
      - oximetry
      - patient
      - reasons
      - sd
      - shown_from
      - shown_until
      - source
      - stages
      - start
      - timing_change_percent
      - tracking
      - trough
      - usable
      - version
    Enrolled:
      type: object
      properties:
        id:
          type: string
          format: uuid
        token:
          type: string
          description: Shown only here.
      required:
      - id
      - token
    EnrolmentCode:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        expires_at:
          type: string
          format: date-time
        used_at:
          type: string
          format: date-time
          nullable: true
        revoked_at:
          type: string
          format: date-time
          nullable: true
      required:
      - created_at
      - expires_at
      - id
    EnrolmentRequest:
      type: object
      properties:
        code:
          type: string
          minLength: 1
          maxLength: 100
        device:
          enum:
          - shorts
          - glasses
          - bed
          - chest
          - ecg-ppg
          type: string
          description: |-
            * `shorts` - shorts
            * `glasses` - glasses
            * `bed` - bed
            * `chest` - chest
            * `ecg-ppg` - ecg-ppg
          x-spec-enum-id: b6bf94a19aeedaa0
        retry_key:
          type: string
          minLength: 32
          description: A random secret. If the answer is lost, the same code and key
            give the same token.
          maxLength: 100
        consent:
          type: boolean
          default: false
          description: True records the patient's consent.
      required:
      - code
      - device
    Erasure:
      type: object
      properties:
        patient:
          type: string
          format: uuid
        status:
          enum:
          - not-requested
          - deleting
          - rechecking
          - complete
          type: string
          x-spec-enum-id: 12d3a12f10eec645
          description: |-
            `deleting`: the rows are gone. `rechecking`: so are the stored objects. `complete`: a later pass found nothing more.

            * `not-requested` - not-requested
            * `deleting` - deleting
            * `rechecking` - rechecking
            * `complete` - complete
        erased_at:
          type: string
          format: date-time
          nullable: true
          description: When the rows were deleted.
      required:
      - erased_at
      - patient
      - status
    Estimate:
      type: object
      description: A value with its 90% interval.
      properties:
        value:
          type: number
          format: double
        low:
          type: number
          format: double
        high:
          type: number
          format: double
      required:
      - high
      - low
      - value
    Exclusion:
      type: object
      description: Why a night is left out of every result.
      properties:
        reason:
          type: string
          maxLength: 500
        excluded_by:
          type: string
          readOnly: true
        excluded_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - excluded_at
      - excluded_by
      - reason
    ExclusionRequest:
      type: object
      description: Why a night is left out of every result.
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 500
      required:
      - reason
    Failure:
      type: object
      description: Why a recording failed, in a patient's words.
      properties:
        cause:
          type: string
        advice:
          type: string
        needs_start:
          type: boolean
          description: Whether sending it again with `start` would mend it.
      required:
      - advice
      - cause
      - needs_start
    Feed:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Change'
        next:
          type: string
          format: uri
          nullable: true
          description: Null once the reader has caught up.
        cursor:
          type: string
          description: Store it with the results, and send it next time.
      required:
      - cursor
      - next
      - results
    FigureAgreement:
      type: object
      description: One figure's errors, with and without the sensor.
      properties:
        sensor:
          $ref: '#/components/schemas/AgreementErrors'
        baseline:
          $ref: '#/components/schemas/AgreementErrors'
        against_baseline:
          enum:
          - better
          - worse
          - undetermined
          type: string
          x-spec-enum-id: 04e45ade3520722d
          description: |-
            By a 90% interval over patients; `undetermined` with too few.

            * `better` - better
            * `worse` - worse
            * `undetermined` - undetermined
      required:
      - against_baseline
      - baseline
      - sensor
    FigureChanges:
      type: object
      description: A change in the patient's usual figures.
      properties:
        awake:
          $ref: '#/components/schemas/PressurePair'
        asleep:
          $ref: '#/components/schemas/PressurePair'
        dip_percent:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: In percentage points.
      required:
      - asleep
      - awake
      - dip_percent
    FindingAgreement:
      type: object
      description: By whether the cuff showed the finding.
      properties:
        present:
          $ref: '#/components/schemas/ClassCounts'
        absent:
          $ref: '#/components/schemas/ClassCounts'
      required:
      - absent
      - present
    FlagFinding:
      type: object
      description: Whether a guideline's threshold is reached.
      properties:
        status:
          enum:
          - 'yes'
          - 'no'
          - undetermined
          type: string
          x-spec-enum-id: b3cd11622a13c398
          description: |-
            `undetermined` is no all-clear.

            * `yes` - yes
            * `no` - no
            * `undetermined` - undetermined
        probability:
          type: number
          format: double
          maximum: 1
          minimum: 0
          nullable: true
          description: Of `yes`. Null without pressures, and under poor tracking.
      required:
      - probability
      - status
    HomeReadingRequest:
      type: object
      properties:
        time:
          type: string
          format: date-time
        timezone:
          type: string
          nullable: true
          minLength: 1
          description: Where it was taken.
        systolic:
          type: number
          format: double
        diastolic:
          type: number
          format: double
        pulse:
          type: number
          format: double
          nullable: true
        irregular_heartbeat:
          type: boolean
          nullable: true
          description: Whether the cuff flagged one.
        asleep:
          type: boolean
          nullable: true
          description: Whether the cuff took it in sleep. Without it, the diary or
            the sensor decides.
        purpose:
          enum:
          - night
          - calibration
          - null
          type: string
          x-spec-enum-id: 75b65896743d4268
          nullable: true
          description: |-
            With `calibration`, a high pressure or a fast pulse opens no urgent alert.

            * `night` - night
            * `calibration` - calibration
      required:
      - diastolic
      - systolic
      - time
    Hypnogram:
      type: object
      description: The scoring that is attached to a recording. Its stages are in
        the recording's windows.
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        patient:
          type: string
          format: uuid
        recording:
          type: string
          format: uuid
        filename:
          type: string
          maxLength: 255
        sha256:
          type: string
          maxLength: 64
        start:
          type: string
          format: date-time
          description: Of the first scored epoch.
        end:
          type: string
          format: date-time
          description: Of the last scored epoch.
        warnings:
          type: array
          items:
            type: string
          description: What was assumed, or does not fit the recording.
        attached_by:
          type: string
        created_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - attached_by
      - created_at
      - end
      - filename
      - id
      - patient
      - recording
      - sha256
      - start
      - warnings
    HypnogramFileRequest:
      type: object
      description: A sleep laboratory's scoring.
      properties:
        file:
          type: string
          format: binary
          description: EDF+ annotations, or a table of stages.
        stage_codes:
          type: string
          description: What numbered stages mean, like `0=W,1=N1,2=N2,3=N3,5=R`.
          maxLength: 500
        timezone:
          type: string
          minLength: 1
          description: 'For times with no offset. Default: the recording''s.'
        date_order:
          enum:
          - day-first
          - month-first
          type: string
          x-spec-enum-id: 710c25680edc2afc
          description: |-
            Settles dates such as 03/04/2026.

            * `day-first` - day-first
            * `month-first` - month-first
      required:
      - file
    ImportReport:
      type: object
      description: What became of a cuff file's rows.
      properties:
        added:
          type: integer
        duplicates:
          type: integer
        skipped:
          type: array
          items:
            $ref: '#/components/schemas/SkippedRow'
        warnings:
          type: array
          items:
            type: string
        message:
          type: string
          nullable: true
          description: 'Show it to the patient: a reading of the last week is extreme.'
      required:
      - added
      - duplicates
      - message
      - skipped
      - warnings
    ImportedRow:
      type: object
      description: What became of a row.
      properties:
        line:
          type: integer
        outcome:
          enum:
          - refused
          - exists
          - new
          type: string
          x-spec-enum-id: 8e8b695a460472bc
          description: |-
            Only a `new` row adds a patient, and none changes one.

            * `refused` - refused
            * `exists` - exists
            * `new` - new
        reason:
          type: string
        patient:
          type: string
          format: uuid
          nullable: true
          description: Who has the row's ID.
      required:
      - line
      - outcome
      - patient
      - reason
    Inputs:
      type: object
      description: What a night, or a recording's pressures, were calculated from.
      properties:
        recordings:
          type: array
          items:
            $ref: '#/components/schemas/RecordingInput'
        ambulatory_studies:
          type: array
          items:
            type: string
            format: uuid
        guideline:
          enum:
          - esc-2024
          - aha-acc-2025
          type: string
          x-spec-enum-id: 9b1c59c034507d9c
          description: |-
            Whose thresholds were applied.

            * `esc-2024` - esc-2024
            * `aha-acc-2025` - aha-acc-2025
        targets:
          allOf:
          - $ref: '#/components/schemas/AppliedTargets'
          nullable: true
        evidence:
          type: string
          description: A digest of all the evidence behind the patient's calibration.
      required:
      - ambulatory_studies
      - evidence
      - guideline
      - recordings
      - targets
    Invitation:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        email:
          type: string
          format: email
          description: Stored in lower case.
          maxLength: 254
        role:
          enum:
          - read-only
          - clinician
          - administrator
          type: string
          description: |-
            * `read-only` - Read-only
            * `clinician` - Clinician
            * `administrator` - Administrator
          x-spec-enum-id: 14bde19346313b4c
        invited_by:
          type: string
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        expires_at:
          type: string
          format: date-time
          readOnly: true
        used_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        revoked_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
      required:
      - created_at
      - email
      - expires_at
      - id
      - invited_by
      - revoked_at
      - role
      - used_at
    InvitationRequest:
      type: object
      properties:
        email:
          type: string
          format: email
          minLength: 1
          description: Stored in lower case.
          maxLength: 254
        role:
          enum:
          - read-only
          - clinician
          - administrator
          type: string
          description: |-
            * `read-only` - Read-only
            * `clinician` - Clinician
            * `administrator` - Administrator
          x-spec-enum-id: 14bde19346313b4c
      required:
      - email
      - role
    IssuedApiKey:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        name:
          type: string
          description: What uses it.
          maxLength: 100
        hint:
          type: string
          readOnly: true
          description: How the key begins.
        scopes:
          type: array
          items:
            enum:
            - read
            - write
            - admin
            type: string
            description: |-
              * `read` - read
              * `write` - write
              * `admin` - admin
            x-spec-enum-id: 1d5817b392218d88
          description: 'Default: those of the calling key.'
          minItems: 1
        expires_at:
          type: string
          format: date-time
          nullable: true
          description: 'Null is never. Default: that of the calling key.'
        requests_per_minute:
          type: integer
          maximum: 1000000
          minimum: 1
          description: 'Default: that of the calling key.'
        created_at:
          type: string
          format: date-time
          readOnly: true
        revoked_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        key:
          type: string
          description: Shown only here.
      required:
      - created_at
      - hint
      - id
      - key
      - name
      - revoked_at
    IssuedCode:
      type: object
      properties:
        id:
          type: string
          format: uuid
        code:
          type: string
          description: Shown only here. Works once.
        expires_at:
          type: string
          format: date-time
        link:
          type: string
          format: uri
          description: Opens the patient's page with the code filled in.
        qr_svg:
          type: string
          description: The link as a QR code.
      required:
      - code
      - expires_at
      - id
      - link
      - qr_svg
    IssuedInvitation:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        email:
          type: string
          format: email
          description: Stored in lower case.
          maxLength: 254
        role:
          enum:
          - read-only
          - clinician
          - administrator
          type: string
          description: |-
            * `read-only` - Read-only
            * `clinician` - Clinician
            * `administrator` - Administrator
          x-spec-enum-id: 14bde19346313b4c
        invited_by:
          type: string
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        expires_at:
          type: string
          format: date-time
          readOnly: true
        used_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        revoked_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        link:
          type: string
          format: uri
          nullable: true
          description: Null if it was mailed. Otherwise pass it on.
      required:
      - created_at
      - email
      - expires_at
      - id
      - invited_by
      - link
      - revoked_at
      - role
      - used_at
    LastKnown:
      type: object
      description: The status when there were last enough nights for one.
      properties:
        date:
          type: string
          format: date
          description: Of its newest night.
        nights_used:
          type: integer
        dipping:
          enum:
          - riser
          - non-dipper
          - dipper
          - extreme-dipper
          - undetermined
          type: string
          x-spec-enum-id: d6cef64a7cb45c35
          description: |-
            As it was then.

            * `riser` - riser
            * `non-dipper` - non-dipper
            * `dipper` - dipper
            * `extreme-dipper` - extreme-dipper
            * `undetermined` - undetermined
        nocturnal_hypertension:
          enum:
          - 'yes'
          - 'no'
          - undetermined
          type: string
          x-spec-enum-id: b3cd11622a13c398
          description: |-
            As it was then.

            * `yes` - yes
            * `no` - no
            * `undetermined` - undetermined
        asleep:
          $ref: '#/components/schemas/Pressures'
        dip_percent:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The systolic fall in sleep.
      required:
      - asleep
      - date
      - dip_percent
      - dipping
      - nights_used
      - nocturnal_hypertension
    LastNight:
      type: object
      description: What became of last night, in a patient's words.
      properties:
        date:
          type: string
          format: date
        state:
          enum:
          - missing
          - uploading
          - processing
          - failed
          - unusable
          - usable
          type: string
          description: |-
            * `missing` - missing
            * `uploading` - uploading
            * `processing` - processing
            * `failed` - failed
            * `unusable` - unusable
            * `usable` - usable
          x-spec-enum-id: 10ceb2e3a114f315
        message:
          type: string
        advice:
          type: array
          items:
            type: string
      required:
      - advice
      - date
      - message
      - state
    Limits:
      type: object
      description: One reading beyond these opens an urgent alert. Send null to set
        one back.
      properties:
        high_systolic:
          type: integer
          maximum: 260
          minimum: 135
          nullable: true
          description: Systolic at or above (mmHg). By default 180.
        high_diastolic:
          type: integer
          maximum: 130
          minimum: 80
          nullable: true
          description: Diastolic at or above (mmHg). By default 110.
        low_systolic:
          type: integer
          maximum: 120
          minimum: 50
          nullable: true
          description: Systolic under (mmHg). By default 90.
        low_pulse:
          type: integer
          maximum: 70
          minimum: 25
          nullable: true
          description: Pulse under (a minute). By default 40.
        high_pulse:
          type: integer
          maximum: 220
          minimum: 80
          nullable: true
          description: Pulse over (a minute). By default 130.
      required:
      - high_diastolic
      - high_pulse
      - high_systolic
      - low_pulse
      - low_systolic
    LimitsRequest:
      type: object
      description: One reading beyond these opens an urgent alert. Send null to set
        one back.
      properties:
        high_systolic:
          type: integer
          maximum: 260
          minimum: 135
          nullable: true
          description: Systolic at or above (mmHg). By default 180.
        high_diastolic:
          type: integer
          maximum: 130
          minimum: 80
          nullable: true
          description: Diastolic at or above (mmHg). By default 110.
        low_systolic:
          type: integer
          maximum: 120
          minimum: 50
          nullable: true
          description: Systolic under (mmHg). By default 90.
        low_pulse:
          type: integer
          maximum: 70
          minimum: 25
          nullable: true
          description: Pulse under (a minute). By default 40.
        high_pulse:
          type: integer
          maximum: 220
          minimum: 80
          nullable: true
          description: Pulse over (a minute). By default 130.
    MailState:
      type: object
      properties:
        state:
          enum:
          - working
          - not-set-up
          - failing
          - delayed
          - refused
          type: string
          description: |-
            * `working` - working
            * `not-set-up` - not-set-up
            * `failing` - failing
            * `delayed` - delayed
            * `refused` - refused
          x-spec-enum-id: 2877e877f86d61fc
        detail:
          type: string
          description: The state in words.
        recipients:
          type: integer
          description: How many members can be mailed an urgent alert.
        site:
          type: string
          format: uri
          description: Where the links lead.
      required:
      - detail
      - recipients
      - site
      - state
    Mailbox:
      type: object
      properties:
        digest:
          type: boolean
          description: Whether the member gets the daily digest.
        digest_hour:
          type: integer
          maximum: 23
          minimum: 0
          description: In `timezone`.
        timezone:
          type: string
        digest_due_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        last_sent_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        failures:
          type: integer
          readOnly: true
          description: In a row.
        failing_since:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        fault:
          enum:
          - unreachable
          - tls
          - sign-in
          - sender
          - deferred
          - refused
          - null
          type: string
          x-spec-enum-id: 5f0d02add88493a1
          readOnly: true
          nullable: true
          description: |-
            Null unless the latest mail failed.

            * `unreachable` - The mail server cannot be reached, or broke off.
            * `tls` - No secure connection to the mail server could be made.
            * `sign-in` - The mail server refuses the user name or password in EMAIL_URL.
            * `sender` - The mail server refuses the sender, DEFAULT_FROM_EMAIL.
            * `deferred` - The mail server will not take mail for this address just now.
            * `refused` - The mail server refuses mail for this address.
      required:
      - digest
      - digest_due_at
      - digest_hour
      - failing_since
      - failures
      - fault
      - last_sent_at
      - timezone
    MedicationChange:
      type: object
      description: A change of medication, around which nights can be compared.
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        patient:
          type: string
          format: uuid
          readOnly: true
        date:
          type: string
          format: date
          description: The first night after the change.
        description:
          type: string
          maxLength: 500
        settling_days:
          type: integer
          maximum: 365
          minimum: 0
          description: Nights from `date` on that count neither as before nor as after.
        recorded_by:
          type: string
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - created_at
      - date
      - description
      - id
      - patient
      - recorded_by
      - settling_days
    MedicationChangeRequest:
      type: object
      description: A change of medication, around which nights can be compared.
      properties:
        date:
          type: string
          format: date
          description: The first night after the change.
        description:
          type: string
          minLength: 1
          maxLength: 500
        settling_days:
          type: integer
          maximum: 365
          minimum: 0
          description: Nights from `date` on that count neither as before nor as after.
      required:
      - date
      - description
    Member:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        name:
          type: string
          readOnly: true
        email:
          type: string
          format: email
          readOnly: true
        role:
          enum:
          - read-only
          - clinician
          - administrator
          type: string
          description: |-
            * `read-only` - Read-only
            * `clinician` - Clinician
            * `administrator` - Administrator
          x-spec-enum-id: 14bde19346313b4c
        has_totp:
          type: boolean
          readOnly: true
        last_sign_in:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        created_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - created_at
      - email
      - has_totp
      - id
      - last_sign_in
      - name
      - role
    Night:
      type: object
      description: One night, from a wearable, an ambulatory study or a night cuff.
        An unusable one has no pressures.
      properties:
        awake:
          $ref: '#/components/schemas/Pressures'
        asleep:
          $ref: '#/components/schemas/Pressures'
        dip_percent:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The systolic fall in sleep, as a share of the awake pressure.
        dipping:
          $ref: '#/components/schemas/DippingFinding'
        nocturnal_hypertension:
          $ref: '#/components/schemas/FlagFinding'
        isolated_nocturnal_hypertension:
          allOf:
          - $ref: '#/components/schemas/FlagFinding'
          nullable: true
          description: High in sleep, but not by day. Null only in a result older
            than this field.
        ambulatory_day:
          allOf:
          - $ref: '#/components/schemas/CuffMean'
          nullable: true
          description: 'Of an ambulatory study''s awake readings: the newest, in a
            period.'
        night_cuff_readings:
          type: integer
          nullable: true
          description: Those that a home cuff took in sleep, and that count. Null
            without any.
        notes:
          type: array
          items:
            type: string
          description: What weakens the result.
        morning_surge_basis:
          type: string
          nullable: true
          description: How much of the morning was observed, in words.
        oximetry:
          $ref: '#/components/schemas/Oximetry'
        trough:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The lowest systolic level in sleep. In mmHg.
        morning_surge:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The systolic mean of the 2 h after waking, less the trough.
            In mmHg.
        above_threshold_percent:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The share of sleep at or above the night threshold. In %.
        sd:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The standard deviation of systolic pressure in sleep. In mmHg.
        arv:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The mean absolute successive difference of systolic pressure
            in sleep. In mmHg.
        timing_change_percent:
          type: number
          format: double
          nullable: true
          description: The timing's rise from waking rest to sleep. In %.
        heart_rate_dip_percent:
          type: number
          format: double
          nullable: true
          description: The heart rate's fall from waking rest to sleep. In %.
        daytime_systolic:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The mean while up by day, where enough of the day was measured.
            In mmHg.
        daytime_diastolic:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The mean while up by day, where enough of the day was measured.
            In mmHg.
        daytime_dip_percent:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The systolic fall from daytime to sleep, as a percentage of
            the daytime pressure. In %.
        irregular_rhythm_percent:
          type: number
          format: double
          nullable: true
          description: The share of the wear with clear heartbeats in which they followed
            no pattern. It is no diagnosis. In %.
        id:
          type: string
          format: uuid
        patient:
          type: string
          format: uuid
        date:
          type: string
          format: date
          description: The local date of the evening on which it began.
        source:
          enum:
          - wearable
          - ambulatory
          - night-cuff
          type: string
          x-spec-enum-id: 4a976b1df23484d9
          description: |-
            `wearable` pressures are estimated from timing.

            * `wearable` - wearable
            * `ambulatory` - ambulatory
            * `night-cuff` - night-cuff
        usable:
          type: boolean
        reasons:
          type: array
          items:
            type: string
          description: Why it is not usable.
        exclusion:
          allOf:
          - $ref: '#/components/schemas/Exclusion'
          nullable: true
        awake_reference:
          enum:
          - home readings
          - ambulatory readings
          - null
          type: string
          x-spec-enum-id: bf02fa79fe617df9
          nullable: true
          description: |-
            What `awake` rests on.

            * `home readings` - home readings
            * `ambulatory readings` - ambulatory readings
        tracking:
          enum:
          - shown
          - unproven
          - poor
          - null
          type: string
          x-spec-enum-id: 7d0be0aa40064f84
          nullable: true
          description: |-
            Whether the sensor's timing follows this patient's pressure. Null where none was calibrated.

            * `shown` - shown
            * `unproven` - unproven
            * `poor` - poor
        start:
          type: string
          format: date-time
          nullable: true
          description: Of the wear, or a cuff's first reading.
        end:
          type: string
          format: date-time
          nullable: true
          description: Of the wear, or a cuff's last reading.
        asleep_at:
          type: string
          format: date-time
          nullable: true
          description: Null where it was not observed.
        awake_at:
          type: string
          format: date-time
          nullable: true
          description: Null where it was not observed.
        stages:
          type: array
          items:
            $ref: '#/components/schemas/StagePressure'
          nullable: true
          description: Null without a laboratory's scoring.
        algorithm_version:
          type: string
        inputs:
          $ref: '#/components/schemas/Inputs'
        version:
          type: integer
          description: Rises when a recalculation changes it.
        updated_at:
          type: string
          format: date-time
          description: When this version was made.
      required:
      - above_threshold_percent
      - algorithm_version
      - ambulatory_day
      - arv
      - asleep
      - asleep_at
      - awake
      - awake_at
      - awake_reference
      - date
      - daytime_diastolic
      - daytime_dip_percent
      - daytime_systolic
      - dip_percent
      - dipping
      - end
      - exclusion
      - heart_rate_dip_percent
      - id
      - inputs
      - irregular_rhythm_percent
      - isolated_nocturnal_hypertension
      - morning_surge
      - morning_surge_basis
      - night_cuff_readings
      - nocturnal_hypertension
      - notes
      - oximetry
      - patient
      - reasons
      - sd
      - source
      - stages
      - start
      - timing_change_percent
      - tracking
      - trough
      - updated_at
      - usable
      - version
    NightsByClass:
      type: object
      description: Usable nights in each class, by their best estimate of the dip.
      properties:
        riser:
          type: integer
        non-dipper:
          type: integer
        dipper:
          type: integer
        extreme-dipper:
          type: integer
      required:
      - dipper
      - extreme-dipper
      - non-dipper
      - riser
    NightsBySource:
      type: object
      description: The nights that count, one for each date, by what measured them.
      properties:
        wearable:
          type: integer
        ambulatory:
          type: integer
        night-cuff:
          type: integer
      required:
      - ambulatory
      - night-cuff
      - wearable
    NightsByStatus:
      type: object
      description: Usable nights with each dipping status.
      properties:
        riser:
          type: integer
        non-dipper:
          type: integer
        dipper:
          type: integer
        extreme-dipper:
          type: integer
        undetermined:
          type: integer
      required:
      - dipper
      - extreme-dipper
      - non-dipper
      - riser
      - undetermined
    NightsCompared:
      type: object
      description: How many of the instrument's nights lie in each period.
      properties:
        before:
          type: integer
        after:
          type: integer
      required:
      - after
      - before
    Note:
      type: object
      description: A note, or a contact with the patient. It cannot be edited or deleted,
        only retracted.
      properties:
        kind:
          enum:
          - note
          - call
          - visit
          - message
          type: string
          description: |-
            * `note` - Note
            * `call` - Call
            * `visit` - Visit
            * `message` - Message
          x-spec-enum-id: 506fb6b6fd189ca6
        time:
          type: string
          format: date-time
          description: 'When it happened. Default: now.'
        text:
          type: string
          maxLength: 10000
        id:
          type: string
          format: uuid
          readOnly: true
        patient:
          type: string
          format: uuid
          readOnly: true
        alert:
          type: string
          format: uuid
          readOnly: true
          nullable: true
        author:
          type: string
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        retracted_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          description: When it was marked as entered in error.
        retracted_by:
          type: string
          readOnly: true
        retraction_reason:
          type: string
          readOnly: true
      required:
      - alert
      - author
      - created_at
      - id
      - kind
      - patient
      - retracted_at
      - retracted_by
      - retraction_reason
      - text
      - time
    NoteRequest:
      type: object
      description: A note, or a contact with the patient. It cannot be edited or deleted,
        only retracted.
      properties:
        kind:
          enum:
          - note
          - call
          - visit
          - message
          type: string
          description: |-
            * `note` - Note
            * `call` - Call
            * `visit` - Visit
            * `message` - Message
          x-spec-enum-id: 506fb6b6fd189ca6
        time:
          type: string
          format: date-time
          description: 'When it happened. Default: now.'
        text:
          type: string
          minLength: 1
          maxLength: 10000
      required:
      - text
    Notice:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        patient:
          type: string
          format: uuid
        alert:
          type: string
          format: uuid
        sent_to:
          type: array
          items:
            $ref: '#/components/schemas/Recipient'
          readOnly: true
        escalated_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          description: Since when it is for every clinician.
        finished_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          description: All were told, or the alert was seen to.
        created_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - alert
      - created_at
      - escalated_at
      - finished_at
      - id
      - patient
      - sent_to
    Outcome:
      type: object
      description: What became of one row of a batch.
      properties:
        status:
          enum:
          - added
          - updated
          - duplicate
          - rejected
          type: string
          description: |-
            * `added` - added
            * `updated` - updated
            * `duplicate` - duplicate
            * `rejected` - rejected
          x-spec-enum-id: b5b887647069512e
        error:
          type: string
          nullable: true
      required:
      - error
      - status
    Outcomes:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Outcome'
      required:
      - results
    OwnConsent:
      type: object
      description: The patient's consent as it stands.
      properties:
        status:
          enum:
          - not-recorded
          - given
          - withdrawn
          type: string
          x-spec-enum-id: 6166a6f0e3791c6a
          description: |-
            New data is refused only while it is `withdrawn`.

            * `not-recorded` - not-recorded
            * `given` - given
            * `withdrawn` - withdrawn
        since:
          type: string
          format: date-time
          nullable: true
        may_give:
          type: boolean
          description: False after a withdrawal that the clinic recorded.
      required:
      - may_give
      - since
      - status
    OwnNight:
      type: object
      description: Whether the night arrived and could be used. What it means is for
        the clinician to say.
      properties:
        date:
          type: string
          format: date
        source:
          enum:
          - wearable
          - ambulatory
          - night-cuff
          type: string
          x-spec-enum-id: 4a976b1df23484d9
          description: |-
            What measured it.

            * `wearable` - wearable
            * `ambulatory` - ambulatory
            * `night-cuff` - night-cuff
        usable:
          type: boolean
        reasons:
          type: array
          items:
            type: string
        advice:
          type: array
          items:
            type: string
          readOnly: true
      required:
      - advice
      - date
      - reasons
      - source
      - usable
    OwnRecording:
      type: object
      description: A file that the patient uploaded, with the address at which tus
        resumes it.
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        patient:
          type: string
          format: uuid
        status:
          enum:
          - uploading
          - queued
          - processing
          - done
          - failed
          type: string
          description: |-
            * `uploading` - Uploading
            * `queued` - Queued
            * `processing` - Processing
            * `done` - Done
            * `failed` - Failed
          x-spec-enum-id: 4f2cd47c81cf7cb7
        error:
          type: string
          nullable: true
          description: Why it failed.
        filename:
          type: string
          maxLength: 255
        size:
          type: integer
          maximum: 9223372036854775807
          minimum: -9223372036854775808
          format: int64
        received:
          type: integer
          maximum: 9223372036854775807
          minimum: -9223372036854775808
          format: int64
        sha256:
          type: string
          nullable: true
        duplicate_of:
          type: string
          format: uuid
          nullable: true
        device:
          enum:
          - shorts
          - glasses
          - bed
          - chest
          - ecg-ppg
          type: string
          x-spec-enum-id: b6bf94a19aeedaa0
          description: |-
            The kind of sensor.

            * `shorts` - shorts
            * `glasses` - glasses
            * `bed` - bed
            * `chest` - chest
            * `ecg-ppg` - ecg-ppg
        device_id:
          type: string
          format: uuid
        purpose:
          enum:
          - night
          - calibration
          type: string
          x-spec-enum-id: 75b65896743d4268
          description: |-
            What it counts as: the clinic's label, or else what it was recognised as.

            * `night` - night
            * `calibration` - calibration
        timezone:
          type: string
          maxLength: 64
        channels:
          type: object
          additionalProperties:
            type: string
          description: The label given for each role.
        clock_error:
          type: number
          format: double
          nullable: true
          description: Seconds by which the device's clock is ahead.
        created_at:
          type: string
          format: date-time
          readOnly: true
        start:
          type: string
          format: date-time
          nullable: true
        seconds:
          type: number
          format: double
          nullable: true
        warnings:
          type: array
          items:
            type: string
        algorithm_version:
          type: string
          nullable: true
        original_deleted_at:
          type: string
          format: date-time
          nullable: true
          description: When its bytes expired. Results stay.
        updated_at:
          type: string
          format: date-time
          readOnly: true
        sent_as:
          enum:
          - night
          - calibration
          type: string
          x-spec-enum-id: 75b65896743d4268
          description: |-
            The purpose that its upload gave.

            * `night` - night
            * `calibration` - calibration
        labelled_by:
          type: string
          nullable: true
          description: Who at the clinic set its purpose.
        upload_url:
          type: string
          readOnly: true
        failure:
          allOf:
          - $ref: '#/components/schemas/Failure'
          nullable: true
          readOnly: true
      required:
      - algorithm_version
      - channels
      - clock_error
      - created_at
      - device
      - device_id
      - duplicate_of
      - error
      - failure
      - filename
      - id
      - labelled_by
      - original_deleted_at
      - patient
      - purpose
      - received
      - seconds
      - sent_as
      - sha256
      - size
      - start
      - status
      - timezone
      - updated_at
      - upload_url
      - warnings
    OwnRequest:
      type: object
      description: A calibration that the clinic has asked for, in words for the patient.
      properties:
        id:
          type: string
          format: uuid
        kind:
          enum:
          - exercise
          - handgrip
          - cold-water
          - night-cuff
          type: string
          x-spec-enum-id: 03e89a1ee9b788d2
          description: |-
            How the pressure is made to move.

            * `exercise` - exercise
            * `handgrip` - handgrip
            * `cold-water` - cold-water
            * `night-cuff` - night-cuff
        title:
          type: string
        note:
          type: string
          description: From the clinician.
        created_at:
          type: string
          format: date-time
        state:
          enum:
          - asked
          - sent
          type: string
          x-spec-enum-id: 3ff2fb6fc693ad65
          description: |-
            `sent` while a recording is being analysed.

            * `asked` - asked
            * `sent` - sent
        problem:
          type: string
          nullable: true
          description: Why what was sent is not yet enough.
        seconds:
          type: integer
          nullable: true
          description: The timer's length, if it has one.
        instructions:
          type: string
          description: To read before beginning.
        caution:
          type: string
        steps:
          type: array
          items:
            $ref: '#/components/schemas/CalibrationStep'
          description: Empty for a kind with no timer.
      required:
      - caution
      - created_at
      - id
      - instructions
      - kind
      - note
      - problem
      - seconds
      - state
      - steps
      - title
    Owner:
      type: object
      description: Whose record the token opens.
      properties:
        id:
          type: string
          format: uuid
        name:
          type: string
        status:
          enum:
          - active
          - paused
          - discharged
          type: string
          x-spec-enum-id: 2df1cc105de05b45
          description: |-
            Only an active patient is reminded of anything.

            * `active` - active
            * `paused` - paused
            * `discharged` - discharged
      required:
      - id
      - name
      - status
    Oximetry:
      type: object
      description: Oxygen in sleep, also on an unusable night. Each figure is null
        without 30 minutes of SpO2.
      properties:
        odi3_per_hour:
          type: number
          format: double
          nullable: true
          description: Falls in SpO2 of 3 points or more, for each hour of sleep with
            a reading. In /h.
        t90_percent:
          type: number
          format: double
          nullable: true
          description: The share of sleep with a reading in which SpO2 was under 90%.
            In %.
        lowest_percent:
          type: number
          format: double
          nullable: true
          description: The lowest SpO2 in sleep, without spikes and dropouts. In %.
      required:
      - lowest_percent
      - odi3_per_hour
      - t90_percent
    PaginatedAlertList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Alert'
        next:
          type: string
          format: uri
          nullable: true
          description: Null on the last page.
    PaginatedApiKeyList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/ApiKey'
        next:
          type: string
          format: uri
          nullable: true
          description: Null on the last page.
    PaginatedCalibrationRequestList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/CalibrationRequest'
        next:
          type: string
          format: uri
          nullable: true
          description: Null on the last page.
    PaginatedCensusEntryList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/CensusEntry'
        next:
          type: string
          format: uri
          nullable: true
          description: Null on the last page.
    PaginatedCuffReadingList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/CuffReading'
        next:
          type: string
          format: uri
          nullable: true
          description: Null on the last page.
    PaginatedCurrentAssessmentList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/CurrentAssessment'
        next:
          type: string
          format: uri
          nullable: true
          description: Null on the last page.
    PaginatedDailyCountList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/DailyCount'
        next:
          type: string
          format: uri
          nullable: true
          description: Null on the last page.
    PaginatedDeliveryList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Delivery'
        next:
          type: string
          format: uri
          nullable: true
          description: Null on the last page.
    PaginatedDeviceList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Device'
        next:
          type: string
          format: uri
          nullable: true
          description: Null on the last page.
    PaginatedDiaryEntryList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/DiaryEntry'
        next:
          type: string
          format: uri
          nullable: true
          description: Null on the last page.
    PaginatedEarlierAssessmentList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/EarlierAssessment'
        next:
          type: string
          format: uri
          nullable: true
          description: Null on the last page.
    PaginatedEarlierNightList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/EarlierNight'
        next:
          type: string
          format: uri
          nullable: true
          description: Null on the last page.
    PaginatedEnrolmentCodeList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/EnrolmentCode'
        next:
          type: string
          format: uri
          nullable: true
          description: Null on the last page.
    PaginatedInvitationList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Invitation'
        next:
          type: string
          format: uri
          nullable: true
          description: Null on the last page.
    PaginatedMedicationChangeList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/MedicationChange'
        next:
          type: string
          format: uri
          nullable: true
          description: Null on the last page.
    PaginatedMemberList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Member'
        next:
          type: string
          format: uri
          nullable: true
          description: Null on the last page.
    PaginatedNightList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Night'
        next:
          type: string
          format: uri
          nullable: true
          description: Null on the last page.
    PaginatedNoteList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Note'
        next:
          type: string
          format: uri
          nullable: true
          description: Null on the last page.
    PaginatedNoticeList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Notice'
        next:
          type: string
          format: uri
          nullable: true
          description: Null on the last page.
    PaginatedOwnNightList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/OwnNight'
        next:
          type: string
          format: uri
          nullable: true
          description: Null on the last page.
    PaginatedOwnRecordingList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/OwnRecording'
        next:
          type: string
          format: uri
          nullable: true
          description: Null on the last page.
    PaginatedOwnRequestList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/OwnRequest'
        next:
          type: string
          format: uri
          nullable: true
          description: Null on the last page.
    PaginatedPairedNightList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/PairedNight'
        next:
          type: string
          format: uri
          nullable: true
          description: Null on the last page.
    PaginatedPatientList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Patient'
        next:
          type: string
          format: uri
          nullable: true
          description: Null on the last page.
    PaginatedRecordingList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Recording'
        next:
          type: string
          format: uri
          nullable: true
          description: Null on the last page.
    PaginatedTimelineEntryList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/TimelineEntry'
        next:
          type: string
          format: uri
          nullable: true
          description: Null on the last page.
    PaginatedWebhookList:
      type: object
      required:
      - results
      - next
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Webhook'
        next:
          type: string
          format: uri
          nullable: true
          description: Null on the last page.
    PairedAwake:
      type: object
      description: The readings from which all three dips are taken. A study's own
        night uses its whole daytime.
      properties:
        reference:
          enum:
          - home readings
          - ambulatory readings
          type: string
          x-spec-enum-id: bf02fa79fe617df9
          description: |-
            Those of the evening and morning, or else the study's near the wear.

            * `home readings` - home readings
            * `ambulatory readings` - ambulatory readings
        readings:
          type: integer
        systolic:
          type: number
          format: double
          description: Their mean, in mmHg.
        diastolic:
          type: number
          format: double
          description: Their mean, in mmHg.
      required:
      - diastolic
      - readings
      - reference
      - systolic
    PairedClasses:
      type: object
      description: A night's two findings.
      properties:
        dipping:
          enum:
          - riser
          - non-dipper
          - dipper
          - extreme-dipper
          - undetermined
          type: string
          x-spec-enum-id: d6cef64a7cb45c35
          description: |-
            How systolic pressure changed in sleep.

            * `riser` - riser
            * `non-dipper` - non-dipper
            * `dipper` - dipper
            * `extreme-dipper` - extreme-dipper
            * `undetermined` - undetermined
        nocturnal_hypertension:
          enum:
          - 'yes'
          - 'no'
          - undetermined
          type: string
          x-spec-enum-id: b3cd11622a13c398
          description: |-
            By the clinic's guideline.

            * `yes` - yes
            * `no` - no
            * `undetermined` - undetermined
      required:
      - dipping
      - nocturnal_hypertension
    PairedFigures:
      type: object
      description: Asleep means and the dip. They are classed on their values, so
        never as `undetermined`.
      properties:
        dipping:
          enum:
          - riser
          - non-dipper
          - dipper
          - extreme-dipper
          - undetermined
          type: string
          x-spec-enum-id: d6cef64a7cb45c35
          description: |-
            How systolic pressure changed in sleep.

            * `riser` - riser
            * `non-dipper` - non-dipper
            * `dipper` - dipper
            * `extreme-dipper` - extreme-dipper
            * `undetermined` - undetermined
        nocturnal_hypertension:
          enum:
          - 'yes'
          - 'no'
          - undetermined
          type: string
          x-spec-enum-id: b3cd11622a13c398
          description: |-
            By the clinic's guideline.

            * `yes` - yes
            * `no` - no
            * `undetermined` - undetermined
        systolic:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          description: In mmHg.
        diastolic:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          description: In mmHg.
        dip_percent:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          description: From `awake`.
      required:
      - diastolic
      - dip_percent
      - dipping
      - nocturnal_hypertension
      - systolic
    PairedNight:
      type: object
      description: A night with both the sensor and a cuff in sleep, neither of them
        excluded.
      properties:
        patient:
          type: string
          format: uuid
        date:
          type: string
          format: date
          description: The local date of the evening on which it began.
        device:
          enum:
          - shorts
          - glasses
          - bed
          - chest
          - ecg-ppg
          type: string
          x-spec-enum-id: b6bf94a19aeedaa0
          description: |-
            The sensor.

            * `shorts` - shorts
            * `glasses` - glasses
            * `bed` - bed
            * `chest` - chest
            * `ecg-ppg` - ecg-ppg
        source:
          enum:
          - ambulatory
          - night-cuff
          type: string
          x-spec-enum-id: 7362fe316b78cb75
          description: |-
            The cuff.

            * `ambulatory` - ambulatory
            * `night-cuff` - night-cuff
        reasons:
          type: array
          items:
            type: string
          description: Why it has no scores.
        scores:
          allOf:
          - $ref: '#/components/schemas/PairedScores'
          nullable: true
        algorithm_version:
          type: string
      required:
      - algorithm_version
      - date
      - device
      - patient
      - reasons
      - scores
      - source
    PairedScores:
      type: object
      description: Three accounts of one night.
      properties:
        awake:
          $ref: '#/components/schemas/PairedAwake'
        cuff:
          allOf:
          - $ref: '#/components/schemas/PairedFigures'
          description: Measured. The intervals are its sampling error.
        sensor:
          allOf:
          - $ref: '#/components/schemas/PairedFigures'
          description: Estimated without any of the patient's asleep readings, of
            any night.
        baseline:
          allOf:
          - $ref: '#/components/schemas/PairedFigures'
          description: The awake readings and the usual dip, without the sensor.
        status:
          allOf:
          - $ref: '#/components/schemas/PairedClasses'
          description: What that estimate would have told a clinician.
        tracking:
          enum:
          - shown
          - unproven
          - poor
          type: string
          x-spec-enum-id: 7d0be0aa40064f84
          description: |-
            As judged without the asleep readings.

            * `shown` - shown
            * `unproven` - unproven
            * `poor` - poor
      required:
      - awake
      - baseline
      - cuff
      - sensor
      - status
      - tracking
    PatchedClinicRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 200
        guideline:
          enum:
          - esc-2024
          - aha-acc-2025
          type: string
          x-spec-enum-id: 9b1c59c034507d9c
          description: |-
            Changing it reassesses every patient, in the background.

            * `esc-2024` - esc-2024
            * `aha-acc-2025` - aha-acc-2025
        requires_totp:
          type: boolean
        retention_days:
          type: integer
          maximum: 36500
          minimum: 7
          nullable: true
          description: Original recordings are deleted for good this long after they
            arrive, also those that failed and gave no results. Null keeps them.
        stale_after_days:
          type: integer
          maximum: 365
          minimum: 1
          description: After this long without new data, a reassuring status is no
            all-clear.
        urgent_limits:
          allOf:
          - $ref: '#/components/schemas/LimitsRequest'
          description: A change holds for readings that arrive afterwards.
        urgent_message:
          type: string
          description: What a phone is told after an extreme reading. Empty sets it
            back to the default. A sentence always follows, which says that nobody
            watches in real time.
          maxLength: 1000
        escalate_after_minutes:
          type: integer
          maximum: 1440
          minimum: 1
          description: An urgent alert that nobody has acknowledged by then is mailed
            to every clinician.
    PatchedCorrectionRequest:
      type: object
      properties:
        time:
          type: string
          format: date-time
        timezone:
          type: string
          nullable: true
          minLength: 1
          description: Where it was taken.
        systolic:
          type: number
          format: double
        diastolic:
          type: number
          format: double
        pulse:
          type: number
          format: double
          nullable: true
        irregular_heartbeat:
          type: boolean
          nullable: true
          description: Whether the cuff flagged one.
        asleep:
          type: boolean
          nullable: true
          description: Whether the cuff took it in sleep. Without it, the diary or
            the sensor decides.
        reason:
          type: string
          maxLength: 500
        withdrawn:
          type: boolean
          description: False restores a withdrawn reading.
    PatchedDiaryAnswersRequest:
      type: object
      description: What the patient says of one night. Ratings run from 1 to 10, where
        10 is best.
      properties:
        timezone:
          type: string
          minLength: 1
          description: 'Where the night was spent. Default: the patient''s.'
        asleep_at:
          type: string
          format: date-time
          nullable: true
        awake_at:
          type: string
          format: date-time
          nullable: true
        awakenings:
          type: integer
          maximum: 100
          minimum: 0
          nullable: true
        quality:
          type: integer
          maximum: 10
          minimum: 1
          nullable: true
        mood:
          type: integer
          maximum: 10
          minimum: 1
          nullable: true
        alertness:
          type: integer
          maximum: 10
          minimum: 1
          nullable: true
        nap_minutes:
          type: integer
          maximum: 1440
          minimum: 0
          nullable: true
        food_and_drink:
          type: string
          maxLength: 2000
        notes:
          type: string
          maxLength: 2000
    PatchedMailboxRequest:
      type: object
      properties:
        digest:
          type: boolean
          description: Whether the member gets the daily digest.
        digest_hour:
          type: integer
          maximum: 23
          minimum: 0
          description: In `timezone`.
        timezone:
          type: string
          minLength: 1
    PatchedMemberRequest:
      type: object
      properties:
        role:
          enum:
          - read-only
          - clinician
          - administrator
          type: string
          description: |-
            * `read-only` - Read-only
            * `clinician` - Clinician
            * `administrator` - Administrator
          x-spec-enum-id: 14bde19346313b4c
    PatchedPatientLimitsRequest:
      type: object
      description: The limits in force for a patient. Send null to set one back to
        the clinic's.
      properties:
        high_systolic:
          type: integer
          maximum: 260
          minimum: 135
          nullable: true
          description: Systolic at or above (mmHg). By default 180.
        high_diastolic:
          type: integer
          maximum: 130
          minimum: 80
          nullable: true
          description: Diastolic at or above (mmHg). By default 110.
        low_systolic:
          type: integer
          maximum: 120
          minimum: 50
          nullable: true
          description: Systolic under (mmHg). By default 90.
        low_pulse:
          type: integer
          maximum: 70
          minimum: 25
          nullable: true
          description: Pulse under (a minute). By default 40.
        high_pulse:
          type: integer
          maximum: 220
          minimum: 80
          nullable: true
          description: Pulse over (a minute). By default 130.
    PatchedPatientRequest:
      type: object
      description: A patient. `external_id` is the clinic's own, and unique within
        it, whatever its case.
      properties:
        external_id:
          type: string
          minLength: 1
          maxLength: 200
        name:
          type: string
          maxLength: 200
        timezone:
          type: string
          minLength: 1
        status:
          enum:
          - active
          - paused
          - discharged
          type: string
          description: |-
            * `active` - Active
            * `paused` - Paused
            * `discharged` - Discharged
          x-spec-enum-id: 64fb6fbb0cb1397a
        birth_date:
          type: string
          format: date
          nullable: true
        sex:
          enum:
          - female
          - male
          - other
          - unknown
          type: string
          description: |-
            * `female` - Female
            * `male` - Male
            * `other` - Other
            * `unknown` - Unknown
          x-spec-enum-id: b4d5b9c97e74aef2
        phone:
          type: string
          maxLength: 50
        email:
          type: string
          maxLength: 254
        address:
          type: string
          maxLength: 500
        conditions:
          type: string
          maxLength: 2000
        medication:
          type: string
          description: What they take now.
          maxLength: 2000
        targets:
          $ref: '#/components/schemas/TargetsRequest'
        responsible:
          type: string
          format: uuid
          nullable: true
          description: The `id` of a member who is a clinician or an administrator.
    PatchedRecordingLabelRequest:
      type: object
      properties:
        purpose:
          enum:
          - night
          - calibration
          type: string
          x-spec-enum-id: 75b65896743d4268
          description: |-
            What it is to count as.

            * `night` - night
            * `calibration` - calibration
    PatchedWebhookRequest:
      type: object
      properties:
        url:
          type: string
          minLength: 1
          description: A public https:// address.
          maxLength: 2000
        event_types:
          type: array
          items:
            enum:
            - recording.processed
            - recording.failed
            - assessment.changed
            - alert.opened
            - alert.closed
            type: string
            description: |-
              * `recording.processed` - A recording was processed
              * `recording.failed` - A recording failed
              * `assessment.changed` - An assessment changed
              * `alert.opened` - An alert opened
              * `alert.closed` - An alert closed
            x-spec-enum-id: 6b1fa9d6c8fd85c1
          minItems: 1
        enabled:
          type: boolean
          default: true
    Patient:
      type: object
      description: A patient. `external_id` is the clinic's own, and unique within
        it, whatever its case.
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        external_id:
          type: string
          maxLength: 200
        name:
          type: string
          maxLength: 200
        timezone:
          type: string
        status:
          enum:
          - active
          - paused
          - discharged
          type: string
          description: |-
            * `active` - Active
            * `paused` - Paused
            * `discharged` - Discharged
          x-spec-enum-id: 64fb6fbb0cb1397a
        birth_date:
          type: string
          format: date
          nullable: true
        sex:
          enum:
          - female
          - male
          - other
          - unknown
          type: string
          description: |-
            * `female` - Female
            * `male` - Male
            * `other` - Other
            * `unknown` - Unknown
          x-spec-enum-id: b4d5b9c97e74aef2
        phone:
          type: string
          maxLength: 50
        email:
          type: string
          maxLength: 254
        address:
          type: string
          maxLength: 500
        conditions:
          type: string
          maxLength: 2000
        medication:
          type: string
          description: What they take now.
          maxLength: 2000
        targets:
          $ref: '#/components/schemas/Targets'
        responsible:
          type: string
          format: uuid
          nullable: true
          description: The `id` of a member who is a clinician or an administrator.
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - address
      - birth_date
      - conditions
      - created_at
      - email
      - external_id
      - id
      - medication
      - name
      - phone
      - responsible
      - sex
      - status
      - targets
      - timezone
      - updated_at
    PatientImportPreview:
      type: object
      description: What an import of this file would answer now.
      properties:
        new:
          type: integer
        exists:
          type: integer
        refused:
          type: integer
        headings:
          type: array
          items:
            type: string
          description: Of the columns that were read. Any others are ignored.
        warnings:
          type: array
          items:
            type: string
          description: About the file as a whole.
        rows:
          type: array
          items:
            $ref: '#/components/schemas/PreviewedRow'
      required:
      - exists
      - headings
      - new
      - refused
      - rows
      - warnings
    PatientImportReport:
      type: object
      description: How many rows had each outcome, and the answer for each.
      properties:
        new:
          type: integer
        exists:
          type: integer
        refused:
          type: integer
        headings:
          type: array
          items:
            type: string
          description: Of the columns that were read. Any others are ignored.
        warnings:
          type: array
          items:
            type: string
          description: About the file as a whole.
        rows:
          type: array
          items:
            $ref: '#/components/schemas/ImportedRow'
      required:
      - exists
      - headings
      - new
      - refused
      - rows
      - warnings
    PatientImportRequest:
      type: object
      properties:
        file:
          type: string
          format: binary
          description: CSV or .xlsx, with a row for each patient.
        timezone:
          type: string
          minLength: 1
          description: For the rows that name none.
        date_order:
          enum:
          - day-first
          - month-first
          type: string
          x-spec-enum-id: 710c25680edc2afc
          description: |-
            Settles dates such as 03/04/1958.

            * `day-first` - day-first
            * `month-first` - month-first
      required:
      - file
      - timezone
    PatientLimits:
      type: object
      description: The limits in force for a patient. Send null to set one back to
        the clinic's.
      properties:
        high_systolic:
          type: integer
          maximum: 260
          minimum: 135
          nullable: true
          description: Systolic at or above (mmHg). By default 180.
        high_diastolic:
          type: integer
          maximum: 130
          minimum: 80
          nullable: true
          description: Diastolic at or above (mmHg). By default 110.
        low_systolic:
          type: integer
          maximum: 120
          minimum: 50
          nullable: true
          description: Systolic under (mmHg). By default 90.
        low_pulse:
          type: integer
          maximum: 70
          minimum: 25
          nullable: true
          description: Pulse under (a minute). By default 40.
        high_pulse:
          type: integer
          maximum: 220
          minimum: 80
          nullable: true
          description: Pulse over (a minute). By default 130.
        overridden:
          type: array
          items:
            enum:
            - high_systolic
            - high_diastolic
            - low_systolic
            - low_pulse
            - high_pulse
            type: string
            x-spec-enum-id: d9ea4af6d15656e9
            description: |-
              One of the patient's own.

              * `high_systolic` - high_systolic
              * `high_diastolic` - high_diastolic
              * `low_systolic` - low_systolic
              * `low_pulse` - low_pulse
              * `high_pulse` - high_pulse
          readOnly: true
      required:
      - high_diastolic
      - high_pulse
      - high_systolic
      - low_pulse
      - low_systolic
      - overridden
    PatientRequest:
      type: object
      description: A patient. `external_id` is the clinic's own, and unique within
        it, whatever its case.
      properties:
        external_id:
          type: string
          minLength: 1
          maxLength: 200
        name:
          type: string
          maxLength: 200
        timezone:
          type: string
          minLength: 1
        status:
          enum:
          - active
          - paused
          - discharged
          type: string
          description: |-
            * `active` - Active
            * `paused` - Paused
            * `discharged` - Discharged
          x-spec-enum-id: 64fb6fbb0cb1397a
        birth_date:
          type: string
          format: date
          nullable: true
        sex:
          enum:
          - female
          - male
          - other
          - unknown
          type: string
          description: |-
            * `female` - Female
            * `male` - Male
            * `other` - Other
            * `unknown` - Unknown
          x-spec-enum-id: b4d5b9c97e74aef2
        phone:
          type: string
          maxLength: 50
        email:
          type: string
          maxLength: 254
        address:
          type: string
          maxLength: 500
        conditions:
          type: string
          maxLength: 2000
        medication:
          type: string
          description: What they take now.
          maxLength: 2000
        targets:
          $ref: '#/components/schemas/TargetsRequest'
        responsible:
          type: string
          format: uuid
          nullable: true
          description: The `id` of a member who is a clinician or an administrator.
      required:
      - external_id
      - timezone
    PooledNights:
      type: object
      description: The means over a period's usable nights, and the status that they
        support.
      properties:
        awake:
          $ref: '#/components/schemas/Pressures'
        asleep:
          $ref: '#/components/schemas/Pressures'
        dip_percent:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The systolic fall in sleep, as a share of the awake pressure.
        dipping:
          $ref: '#/components/schemas/DippingFinding'
        nocturnal_hypertension:
          $ref: '#/components/schemas/FlagFinding'
        isolated_nocturnal_hypertension:
          allOf:
          - $ref: '#/components/schemas/FlagFinding'
          nullable: true
          description: High in sleep, but not by day. Null only in a result older
            than this field.
        ambulatory_day:
          allOf:
          - $ref: '#/components/schemas/CuffMean'
          nullable: true
          description: 'Of an ambulatory study''s awake readings: the newest, in a
            period.'
        night_cuff_readings:
          type: integer
          nullable: true
          description: Those that a home cuff took in sleep, and that count. Null
            without any.
        notes:
          type: array
          items:
            type: string
          description: What weakens the result.
        morning_surge_basis:
          type: string
          nullable: true
          description: How much of the morning was observed, in words.
        oximetry:
          $ref: '#/components/schemas/Oximetry'
        trough:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The lowest systolic level in sleep. In mmHg.
        morning_surge:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The systolic mean of the 2 h after waking, less the trough.
            In mmHg.
        above_threshold_percent:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The share of sleep at or above the night threshold. In %.
        sd:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The standard deviation of systolic pressure in sleep. In mmHg.
        arv:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The mean absolute successive difference of systolic pressure
            in sleep. In mmHg.
        timing_change_percent:
          type: number
          format: double
          nullable: true
          description: The timing's rise from waking rest to sleep. In %.
        heart_rate_dip_percent:
          type: number
          format: double
          nullable: true
          description: The heart rate's fall from waking rest to sleep. In %.
        daytime_systolic:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The mean while up by day, where enough of the day was measured.
            In mmHg.
        daytime_diastolic:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The mean while up by day, where enough of the day was measured.
            In mmHg.
        daytime_dip_percent:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: The systolic fall from daytime to sleep, as a percentage of
            the daytime pressure. In %.
        irregular_rhythm_percent:
          type: number
          format: double
          nullable: true
          description: The share of the wear with clear heartbeats in which they followed
            no pattern. It is no diagnosis. In %.
        nights_used:
          type: integer
          description: The number of dates with a usable night.
        tracking:
          enum:
          - shown
          - unproven
          - poor
          type: string
          x-spec-enum-id: 7d0be0aa40064f84
          description: |-
            Whether the sensor's timing follows this patient's pressure.

            * `shown` - shown
            * `unproven` - unproven
            * `poor` - poor
        advice:
          type: array
          items:
            type: string
          description: The next useful steps.
        guideline:
          enum:
          - esc-2024
          - aha-acc-2025
          type: string
          x-spec-enum-id: 9b1c59c034507d9c
          description: |-
            Whose thresholds were applied.

            * `esc-2024` - esc-2024
            * `aha-acc-2025` - aha-acc-2025
        targets:
          allOf:
          - $ref: '#/components/schemas/AppliedTargets'
          nullable: true
        recalibration_due:
          type: boolean
          nullable: true
          description: Null only in a result older than this field.
        recalibration_date:
          type: string
          format: date
          nullable: true
          description: Null without a calibration.
        nights_by_class:
          allOf:
          - $ref: '#/components/schemas/NightsByClass'
          nullable: true
        nights_by_status:
          allOf:
          - $ref: '#/components/schemas/NightsByStatus'
          nullable: true
        nights_by_source:
          allOf:
          - $ref: '#/components/schemas/NightsBySource'
          nullable: true
        trend:
          allOf:
          - $ref: '#/components/schemas/Trend'
          nullable: true
          description: Null below 3 nights.
        change:
          allOf:
          - $ref: '#/components/schemas/ChangePoint'
          nullable: true
          description: Null without one, and with `from` or `to`.
        last_night:
          type: string
          format: date
          nullable: true
          description: The newest that counts.
        last_known:
          allOf:
          - $ref: '#/components/schemas/LastKnown'
          nullable: true
          description: Given after a change or a pause, while a status is open.
        home:
          allOf:
          - $ref: '#/components/schemas/CuffMean'
          nullable: true
          description: Null in a comparison, and in a result older than this field.
        unusable_nights:
          allOf:
          - $ref: '#/components/schemas/UnusableNights'
          nullable: true
        signs:
          type: array
          items:
            $ref: '#/components/schemas/SignSeen'
          nullable: true
          description: Null only in a result older than this field.
      required:
      - above_threshold_percent
      - advice
      - ambulatory_day
      - arv
      - asleep
      - awake
      - change
      - daytime_diastolic
      - daytime_dip_percent
      - daytime_systolic
      - dip_percent
      - dipping
      - guideline
      - heart_rate_dip_percent
      - home
      - irregular_rhythm_percent
      - isolated_nocturnal_hypertension
      - last_known
      - last_night
      - morning_surge
      - morning_surge_basis
      - night_cuff_readings
      - nights_by_class
      - nights_by_source
      - nights_by_status
      - nights_used
      - nocturnal_hypertension
      - notes
      - oximetry
      - recalibration_date
      - recalibration_due
      - sd
      - signs
      - targets
      - timing_change_percent
      - tracking
      - trend
      - trough
      - unusable_nights
    PressurePair:
      type: object
      description: Systolic and diastolic pressure, or a change in them.
      properties:
        systolic:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: In mmHg.
        diastolic:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: In mmHg.
      required:
      - diastolic
      - systolic
    Pressures:
      type: object
      description: Systolic, diastolic and mean pressure.
      properties:
        systolic:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: In mmHg.
        diastolic:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: In mmHg.
        mean:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: Diastolic plus a third of the pulse pressure, in mmHg.
      required:
      - diastolic
      - mean
      - systolic
    PreviewedRow:
      type: object
      description: What would become of a row.
      properties:
        line:
          type: integer
        outcome:
          enum:
          - refused
          - exists
          - new
          type: string
          x-spec-enum-id: 8e8b695a460472bc
          description: |-
            Only a `new` row adds a patient, and none changes one.

            * `refused` - refused
            * `exists` - exists
            * `new` - new
        reason:
          type: string
        patient:
          type: string
          format: uuid
          nullable: true
          description: Who has the row's ID.
        details:
          type: object
          additionalProperties:
            type: string
          description: Its cells, as they were understood.
      required:
      - details
      - line
      - outcome
      - patient
      - reason
    PutOffRequest:
      type: object
      properties:
        until:
          type: string
          format: date
          description: From tomorrow to a year from now, on the patient's calendar.
        reason:
          type: string
          minLength: 1
          maxLength: 2000
        revision:
          type: integer
          description: The alert's, as you saw it. If it has worsened since, the answer
            is 409.
      required:
      - reason
      - until
    ReadingOutcomes:
      type: object
      description: What became of a batch of readings.
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Outcome'
        message:
          type: string
          nullable: true
          description: 'Show it to the patient: a reading of the last week is extreme.'
      required:
      - message
      - results
    Recipient:
      type: object
      properties:
        member:
          type: string
          format: uuid
        sent_at:
          type: string
          format: date-time
          description: When the mail server took it.
      required:
      - member
      - sent_at
    Recording:
      type: object
      description: An uploaded file. `start`, `seconds` and `algorithm_version` are
        null until it has been read.
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        patient:
          type: string
          format: uuid
        status:
          enum:
          - uploading
          - queued
          - processing
          - done
          - failed
          type: string
          description: |-
            * `uploading` - Uploading
            * `queued` - Queued
            * `processing` - Processing
            * `done` - Done
            * `failed` - Failed
          x-spec-enum-id: 4f2cd47c81cf7cb7
        error:
          type: string
          nullable: true
          description: Why it failed.
        filename:
          type: string
          maxLength: 255
        size:
          type: integer
          maximum: 9223372036854775807
          minimum: -9223372036854775808
          format: int64
        received:
          type: integer
          maximum: 9223372036854775807
          minimum: -9223372036854775808
          format: int64
        sha256:
          type: string
          nullable: true
        duplicate_of:
          type: string
          format: uuid
          nullable: true
        device:
          enum:
          - shorts
          - glasses
          - bed
          - chest
          - ecg-ppg
          type: string
          x-spec-enum-id: b6bf94a19aeedaa0
          description: |-
            The kind of sensor.

            * `shorts` - shorts
            * `glasses` - glasses
            * `bed` - bed
            * `chest` - chest
            * `ecg-ppg` - ecg-ppg
        device_id:
          type: string
          format: uuid
        purpose:
          enum:
          - night
          - calibration
          type: string
          x-spec-enum-id: 75b65896743d4268
          description: |-
            What it counts as: the clinic's label, or else what it was recognised as.

            * `night` - night
            * `calibration` - calibration
        timezone:
          type: string
          maxLength: 64
        channels:
          type: object
          additionalProperties:
            type: string
          description: The label given for each role.
        clock_error:
          type: number
          format: double
          nullable: true
          description: Seconds by which the device's clock is ahead.
        created_at:
          type: string
          format: date-time
          readOnly: true
        start:
          type: string
          format: date-time
          nullable: true
        seconds:
          type: number
          format: double
          nullable: true
        warnings:
          type: array
          items:
            type: string
        algorithm_version:
          type: string
          nullable: true
        original_deleted_at:
          type: string
          format: date-time
          nullable: true
          description: When its bytes expired. Results stay.
        updated_at:
          type: string
          format: date-time
          readOnly: true
        sent_as:
          enum:
          - night
          - calibration
          type: string
          x-spec-enum-id: 75b65896743d4268
          description: |-
            The purpose that its upload gave.

            * `night` - night
            * `calibration` - calibration
        labelled_by:
          type: string
          nullable: true
          description: Who at the clinic set its purpose.
      required:
      - algorithm_version
      - channels
      - clock_error
      - created_at
      - device
      - device_id
      - duplicate_of
      - error
      - filename
      - id
      - labelled_by
      - original_deleted_at
      - patient
      - purpose
      - received
      - seconds
      - sent_as
      - sha256
      - size
      - start
      - status
      - timezone
      - updated_at
      - warnings
    RecordingInput:
      type: object
      description: A recording that went into a result.
      properties:
        id:
          type: string
          format: uuid
        sha256:
          type: string
        algorithm_version:
          type: string
          description: Of its extraction.
      required:
      - algorithm_version
      - id
      - sha256
    ReplayRequest:
      type: object
      properties:
        since:
          type: string
          format: date-time
          description: Failed deliveries of events from this time on are sent again.
      required:
      - since
    Replayed:
      type: object
      properties:
        replayed:
          type: integer
      required:
      - replayed
    Retention:
      type: object
      description: What a retention period would delete now.
      properties:
        clinic_id:
          type: string
          format: uuid
        days:
          type: integer
          nullable: true
        originals_due:
          type: integer
          description: How many originals are older, and still kept.
        failed_due:
          type: integer
          description: How many of those failed, and so leave no results.
      required:
      - clinic_id
      - days
      - failed_due
      - originals_due
    RetractionRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - reason
    SignSeen:
      type: object
      description: What may keep pressure high, and suggests a test. It is no diagnosis.
      properties:
        sign:
          enum:
          - low-oxygen
          - irregular-rhythm
          type: string
          x-spec-enum-id: 72eb2ddd226dec35
          description: |-
            `low-oxygen` suggests a sleep study, and `irregular-rhythm` an ECG.

            * `low-oxygen` - low-oxygen
            * `irregular-rhythm` - irregular-rhythm
        nights:
          type: integer
          description: Those that showed it, usable or not.
        among:
          type: integer
          description: Those on which it could be measured.
      required:
      - among
      - nights
      - sign
    SkippedRow:
      type: object
      description: A row that could not be used.
      properties:
        line:
          type: integer
        reason:
          type: string
      required:
      - line
      - reason
    StagePressure:
      type: object
      description: One stage of a sleep laboratory's scoring. Its pressures need a
        usable night and 5 timed minutes.
      properties:
        systolic:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: In mmHg.
        diastolic:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: In mmHg.
        stage:
          enum:
          - W
          - N1
          - N2
          - N3
          - N
          - R
          type: string
          x-spec-enum-id: e05be3a887fe6058
          description: |-
            `N` is non-REM sleep that was not divided further.

            * `W` - W
            * `N1` - N1
            * `N2` - N2
            * `N3` - N3
            * `N` - N
            * `R` - R
        minutes:
          type: number
          format: double
          description: As scored, within the recording.
        timed_minutes:
          type: number
          format: double
          description: Those on which the pressures rest.
      required:
      - diastolic
      - minutes
      - stage
      - systolic
      - timed_minutes
    Status:
      type: object
      description: What a phone shows first.
      properties:
        clinic:
          type: string
        patient:
          $ref: '#/components/schemas/Owner'
        device:
          enum:
          - shorts
          - glasses
          - bed
          - chest
          - ecg-ppg
          type: string
          x-spec-enum-id: b6bf94a19aeedaa0
          description: |-
            The kind of sensor that this token is for.

            * `shorts` - shorts
            * `glasses` - glasses
            * `bed` - bed
            * `chest` - chest
            * `ecg-ppg` - ecg-ppg
        timezone:
          type: string
        last_night:
          $ref: '#/components/schemas/LastNight'
        today:
          type: array
          items:
            $ref: '#/components/schemas/Task'
        urgent:
          $ref: '#/components/schemas/UrgentAdvice'
        consent:
          $ref: '#/components/schemas/OwnConsent'
      required:
      - clinic
      - consent
      - device
      - last_night
      - patient
      - timezone
      - today
      - urgent
    Targets:
      type: object
      description: The patient's own thresholds in mmHg. Null stands for the guideline's.
        The day's hold at home.
      properties:
        night_systolic:
          type: integer
          maximum: 160
          minimum: 100
          nullable: true
        night_diastolic:
          type: integer
          maximum: 95
          minimum: 50
          nullable: true
        day_systolic:
          type: integer
          maximum: 175
          minimum: 110
          nullable: true
        day_diastolic:
          type: integer
          maximum: 105
          minimum: 60
          nullable: true
      required:
      - day_diastolic
      - day_systolic
      - night_diastolic
      - night_systolic
    TargetsRequest:
      type: object
      description: The patient's own thresholds in mmHg. Null stands for the guideline's.
        The day's hold at home.
      properties:
        night_systolic:
          type: integer
          maximum: 160
          minimum: 100
          nullable: true
        night_diastolic:
          type: integer
          maximum: 95
          minimum: 50
          nullable: true
        day_systolic:
          type: integer
          maximum: 175
          minimum: 110
          nullable: true
        day_diastolic:
          type: integer
          maximum: 105
          minimum: 60
          nullable: true
    Task:
      type: object
      description: Something to do today, in a patient's words.
      properties:
        kind:
          enum:
          - morning-readings
          - recording
          - request
          - evening-readings
          type: string
          x-spec-enum-id: 6ad527149617c48f
          description: |-
            What it asks for.

            * `morning-readings` - morning-readings
            * `recording` - recording
            * `request` - request
            * `evening-readings` - evening-readings
        text:
          type: string
        done:
          type: boolean
      required:
      - done
      - kind
      - text
    TimelineEntry:
      type: object
      description: Of the four objects, the one that `type` names is given, and the
        others are null.
      properties:
        id:
          type: string
          format: uuid
          description: Of that object.
        type:
          enum:
          - note
          - alert-event
          - medication-change
          - diary-entry
          type: string
          x-spec-enum-id: 2e7b44bbfdc4678b
          description: |-
            What it is.

            * `note` - note
            * `alert-event` - alert-event
            * `medication-change` - medication-change
            * `diary-entry` - diary-entry
        time:
          type: string
          format: date-time
          description: For a medication change or a diary entry, within its `date`.
        note:
          allOf:
          - $ref: '#/components/schemas/Note'
          nullable: true
        alert_event:
          allOf:
          - $ref: '#/components/schemas/AlertEvent'
          nullable: true
        medication_change:
          allOf:
          - $ref: '#/components/schemas/MedicationChange'
          nullable: true
        diary_entry:
          allOf:
          - $ref: '#/components/schemas/DiaryEntry'
          nullable: true
      required:
      - alert_event
      - diary_entry
      - id
      - medication_change
      - note
      - time
      - type
    Trend:
      type: object
      description: The weekly change over a period.
      properties:
        instrument:
          enum:
          - shorts
          - glasses
          - bed
          - chest
          - ecg-ppg
          - ambulatory
          - night-cuff
          type: string
          x-spec-enum-id: 25745f0c663b97b2
          description: |-
            The one with the most nights, to which it is fitted.

            * `shorts` - shorts
            * `glasses` - glasses
            * `bed` - bed
            * `chest` - chest
            * `ecg-ppg` - ecg-ppg
            * `ambulatory` - ambulatory
            * `night-cuff` - night-cuff
        nights_used:
          type: integer
        per_week:
          $ref: '#/components/schemas/FigureChanges'
      required:
      - instrument
      - nights_used
      - per_week
    TypedOutcome:
      type: object
      description: What became of a typed reading.
      properties:
        status:
          enum:
          - added
          - updated
          - duplicate
          type: string
          description: |-
            * `added` - added
            * `updated` - updated
            * `duplicate` - duplicate
          x-spec-enum-id: d741dd0b791bdf4d
        message:
          type: string
          nullable: true
          description: 'Show it to the patient: a reading of the last week is extreme.'
      required:
      - message
      - status
    TypedReadingRequest:
      type: object
      properties:
        time:
          type: string
          format: date-time
        timezone:
          type: string
          nullable: true
          minLength: 1
          description: Where it was taken.
        systolic:
          type: number
          format: double
        diastolic:
          type: number
          format: double
        pulse:
          type: number
          format: double
          nullable: true
        irregular_heartbeat:
          type: boolean
          nullable: true
          description: Whether the cuff flagged one.
        purpose:
          enum:
          - night
          - calibration
          - null
          type: string
          x-spec-enum-id: 75b65896743d4268
          nullable: true
          description: |-
            With `calibration`, a high pressure or a fast pulse opens no urgent alert.

            * `night` - night
            * `calibration` - calibration
        key:
          type: string
          minLength: 1
          description: Chosen by the phone, anew for each typed reading.
          maxLength: 100
        withdrawn:
          type: boolean
          default: false
          description: True takes it back, if it ever arrived.
      required:
      - diastolic
      - key
      - systolic
      - time
    UnusableNights:
      type: object
      description: Most of the newest nights could not be used.
      properties:
        count:
          type: integer
        among:
          type: integer
        cause:
          type: string
          description: The commonest, in words.
      required:
      - among
      - cause
      - count
    UrgentAdvice:
      type: object
      description: Lets a phone with no connection warn of an extreme reading.
      properties:
        message:
          type: string
        pressure_from:
          type: array
          items:
            type: integer
          description: Upper, then lower.
        pressure_below:
          type: integer
          description: Of the upper number.
        pulse_below:
          type: integer
        pulse_above:
          type: integer
      required:
      - message
      - pressure_below
      - pressure_from
      - pulse_above
      - pulse_below
    Version:
      type: object
      description: What a cuff reading was before a change.
      properties:
        time:
          type: string
          format: date-time
        timezone:
          type: string
          description: Empty if only the offset is known.
          maxLength: 64
        systolic:
          type: number
          format: double
        diastolic:
          type: number
          format: double
        pulse:
          type: number
          format: double
          nullable: true
        irregular_heartbeat:
          type: boolean
          nullable: true
          description: The cuff's own flag, if it is known.
        asleep:
          type: boolean
          nullable: true
        withdrawn:
          type: boolean
        version:
          type: integer
          maximum: 2147483647
          minimum: 0
        changed_at:
          type: string
          format: date-time
        changed_by:
          enum:
          - patient
          - clinic
          type: string
          description: |-
            * `patient` - Patient
            * `clinic` - Clinic
          x-spec-enum-id: 12fe481be77557bf
        reason:
          type: string
          maxLength: 500
      required:
      - asleep
      - changed_at
      - changed_by
      - diastolic
      - irregular_heartbeat
      - pulse
      - reason
      - systolic
      - time
      - timezone
      - version
      - withdrawn
    Webhook:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        url:
          type: string
          description: A public https:// address.
          maxLength: 2000
        event_types:
          type: array
          items:
            enum:
            - recording.processed
            - recording.failed
            - assessment.changed
            - alert.opened
            - alert.closed
            type: string
            description: |-
              * `recording.processed` - A recording was processed
              * `recording.failed` - A recording failed
              * `assessment.changed` - An assessment changed
              * `alert.opened` - An alert opened
              * `alert.closed` - An alert closed
            x-spec-enum-id: 6b1fa9d6c8fd85c1
          minItems: 1
        enabled:
          type: boolean
          default: true
        disabled_reason:
          type: string
          readOnly: true
        paused_until:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          description: The receiver is left alone until then.
        previous_secret_expires_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        created_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - created_at
      - disabled_reason
      - event_types
      - id
      - paused_until
      - previous_secret_expires_at
      - url
    WebhookPayload:
      type: object
      properties:
        type:
          enum:
          - recording.processed
          - recording.failed
          - assessment.changed
          - alert.opened
          - alert.closed
          - ping
          type: string
          description: |-
            * `recording.processed` - A recording was processed
            * `recording.failed` - A recording failed
            * `assessment.changed` - An assessment changed
            * `alert.opened` - An alert opened
            * `alert.closed` - An alert closed
            * `ping` - A test
          x-spec-enum-id: 100bdeee3f87e352
        timestamp:
          type: string
          format: date-time
        data:
          type: object
          additionalProperties:
            type: string
            format: uuid
      required:
      - data
      - timestamp
      - type
    WebhookRequest:
      type: object
      properties:
        url:
          type: string
          minLength: 1
          description: A public https:// address.
          maxLength: 2000
        event_types:
          type: array
          items:
            enum:
            - recording.processed
            - recording.failed
            - assessment.changed
            - alert.opened
            - alert.closed
            type: string
            description: |-
              * `recording.processed` - A recording was processed
              * `recording.failed` - A recording failed
              * `assessment.changed` - An assessment changed
              * `alert.opened` - An alert opened
              * `alert.closed` - An alert closed
            x-spec-enum-id: 6b1fa9d6c8fd85c1
          minItems: 1
        enabled:
          type: boolean
          default: true
      required:
      - event_types
      - url
    WebhookWithSecret:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        url:
          type: string
          description: A public https:// address.
          maxLength: 2000
        event_types:
          type: array
          items:
            enum:
            - recording.processed
            - recording.failed
            - assessment.changed
            - alert.opened
            - alert.closed
            type: string
            description: |-
              * `recording.processed` - A recording was processed
              * `recording.failed` - A recording failed
              * `assessment.changed` - An assessment changed
              * `alert.opened` - An alert opened
              * `alert.closed` - An alert closed
            x-spec-enum-id: 6b1fa9d6c8fd85c1
          minItems: 1
        enabled:
          type: boolean
          default: true
        disabled_reason:
          type: string
          readOnly: true
        paused_until:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          description: The receiver is left alone until then.
        previous_secret_expires_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        secret:
          type: string
          description: Shown only here.
      required:
      - created_at
      - disabled_reason
      - event_types
      - id
      - paused_until
      - previous_secret_expires_at
      - secret
      - url
    Window:
      type: object
      description: 30 s of a recording; one starts every 15 s. What could not be measured
        is null.
      properties:
        time:
          type: string
          format: date-time
          description: Its centre.
        timing_ms:
          type: number
          format: double
          nullable: true
          description: Corrected for pose. Null where `rejected` names a reason.
        rejected:
          enum:
          - gap
          - motion
          - poor signal
          - irregular rhythm
          - missing channel
          - implausible timing
          - null
          type: string
          x-spec-enum-id: 7f2e28ab601c8e36
          nullable: true
          description: |-
            Why it has no timing.

            * `gap` - gap
            * `motion` - motion
            * `poor signal` - poor signal
            * `irregular rhythm` - irregular rhythm
            * `missing channel` - missing channel
            * `implausible timing` - implausible timing
        heart_rate_bpm:
          type: number
          format: double
          nullable: true
          description: Beats a minute.
        rmssd_ms:
          type: number
          format: double
          nullable: true
          description: The root mean square of successive differences between beat
            intervals.
        breathing_per_min:
          type: number
          format: double
          nullable: true
          description: Breaths a minute.
        spo2_percent:
          type: number
          format: double
          nullable: true
          description: Oxygen saturation.
        r_to_ejection_ms:
          type: number
          format: double
          nullable: true
          description: From the ECG's R peak to the heart's ejection.
        pose:
          type: string
          nullable: true
          description: A label. A timing series may bring its own.
        asleep:
          type: boolean
          nullable: true
          description: By `stage`, else the diary, else the sensor.
        skin_temperature_c:
          type: number
          format: double
          nullable: true
          description: In degrees Celsius.
        movement_s:
          type: number
          format: double
          nullable: true
          description: Seconds with movement.
        zero_crossings:
          type: number
          format: double
          nullable: true
          description: Of the pulse's second derivative in diastole. Only the bed
            has it.
        turned:
          type: boolean
          nullable: true
          description: The first window of a new pose.
        bridged:
          type: boolean
          nullable: true
          description: Its timing comes from fallback sensors.
        stage:
          enum:
          - W
          - N1
          - N2
          - N3
          - N
          - R
          - null
          type: string
          x-spec-enum-id: e05be3a887fe6058
          nullable: true
          description: |-
            As a sleep laboratory scored it. Null where none did.

            * `W` - W
            * `N1` - N1
            * `N2` - N2
            * `N3` - N3
            * `N` - N
            * `R` - R
        systolic:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: In mmHg.
        diastolic:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: In mmHg.
        mean:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
          description: In mmHg.
      required:
      - asleep
      - breathing_per_min
      - bridged
      - diastolic
      - heart_rate_bpm
      - mean
      - movement_s
      - pose
      - r_to_ejection_ms
      - rejected
      - rmssd_ms
      - skin_temperature_c
      - spo2_percent
      - stage
      - systolic
      - time
      - timing_ms
      - turned
      - zero_crossings
    WindowCalibration:
      type: object
      description: What turned a recording's timing into pressures.
      properties:
        algorithm_version:
          type: string
        inputs:
          $ref: '#/components/schemas/Inputs'
      required:
      - algorithm_version
      - inputs
    Windows:
      type: object
      description: All of a recording's windows. Empty until it is extracted.
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Window'
        next:
          type: string
          format: uri
          nullable: true
          description: Always null.
        algorithm_version:
          type: string
          nullable: true
          description: Of the extraction.
        calibration:
          allOf:
          - $ref: '#/components/schemas/WindowCalibration'
          nullable: true
          description: Null until a cuff reading anchors it.
      required:
      - algorithm_version
      - calibration
      - next
      - results
    WorklistCounts:
      type: object
      description: How many patients each value of `reason` would find.
      properties:
        attention:
          type: integer
          description: Needs attention
        undetermined:
          type: integer
          description: Undetermined
        put-off:
          type: integer
          description: Put off
        fine:
          type: integer
          description: Nothing flagged
        new-alert:
          type: integer
          description: New alert
        stale:
          type: integer
          description: Stale
        urgent-reading:
          type: integer
          description: Urgent reading
        nocturnal-hypertension:
          type: integer
          description: Nocturnal hypertension
        high-at-home:
          type: integer
          description: High at home
        high-by-day:
          type: integer
          description: High by day
        riser-or-non-dipper:
          type: integer
          description: Riser or non-dipper
        study-finding:
          type: integer
          description: Finding in ambulatory study
        irregular-rhythm:
          type: integer
          description: 'Irregular rhythm: consider an ECG'
        low-oxygen:
          type: integer
          description: 'Low oxygen: consider a sleep study'
        low-at-home:
          type: integer
          description: Low at home
        extreme-dipper:
          type: integer
          description: Extreme dipper
        worsened:
          type: integer
          description: Higher since a change
        unusable-nights:
          type: integer
          description: Unusable nights
        poor-tracking:
          type: integer
          description: Poor tracking
        recalibration-due:
          type: integer
          description: Recalibration due
        no-sync:
          type: integer
          description: No sync for 3 days
        failed-recording:
          type: integer
          description: Failed recording
        failed-assessment:
          type: integer
          description: Failed assessment
      required:
      - attention
      - extreme-dipper
      - failed-assessment
      - failed-recording
      - fine
      - high-at-home
      - high-by-day
      - irregular-rhythm
      - low-at-home
      - low-oxygen
      - new-alert
      - no-sync
      - nocturnal-hypertension
      - poor-tracking
      - put-off
      - recalibration-due
      - riser-or-non-dipper
      - stale
      - study-finding
      - undetermined
      - unusable-nights
      - urgent-reading
      - worsened
    WorklistEntry:
      type: object
      description: A patient, and why they need attention.
      properties:
        patient:
          $ref: '#/components/schemas/Patient'
        standing:
          enum:
          - attention
          - undetermined
          - put-off
          - fine
          type: string
          description: |-
            * `attention` - Needs attention
            * `undetermined` - Undetermined
            * `put-off` - Put off
            * `fine` - Nothing flagged
          x-spec-enum-id: a24530c609de4207
        reasons:
          type: array
          items:
            enum:
            - urgent-reading
            - nocturnal-hypertension
            - high-at-home
            - high-by-day
            - riser-or-non-dipper
            - study-finding
            - irregular-rhythm
            - low-oxygen
            - low-at-home
            - extreme-dipper
            - worsened
            - unusable-nights
            - poor-tracking
            - recalibration-due
            - no-sync
            - failed-recording
            - failed-assessment
            type: string
            description: |-
              * `urgent-reading` - Urgent reading
              * `nocturnal-hypertension` - Nocturnal hypertension
              * `high-at-home` - High at home
              * `high-by-day` - High by day
              * `riser-or-non-dipper` - Riser or non-dipper
              * `study-finding` - Finding in ambulatory study
              * `irregular-rhythm` - Irregular rhythm: consider an ECG
              * `low-oxygen` - Low oxygen: consider a sleep study
              * `low-at-home` - Low at home
              * `extreme-dipper` - Extreme dipper
              * `worsened` - Higher since a change
              * `unusable-nights` - Unusable nights
              * `poor-tracking` - Poor tracking
              * `recalibration-due` - Recalibration due
              * `no-sync` - No sync for 3 days
              * `failed-recording` - Failed recording
              * `failed-assessment` - Failed assessment
            x-spec-enum-id: 3c9f8ced9c13ad5e
        new_alert:
          type: boolean
          description: An open alert that nobody has acknowledged.
        severity:
          enum:
          - urgent
          - high
          - moderate
          - null
          type: string
          x-spec-enum-id: 309c98015756275c
          nullable: true
          description: |-
            That of the most pressing open alert that is not put off.

            * `urgent` - urgent
            * `high` - high
            * `moderate` - moderate
        put_off_until:
          type: string
          format: date
          nullable: true
          description: When the next put-off alert returns.
        stale:
          type: boolean
          description: The statuses are too old to be an all-clear.
        change:
          allOf:
          - $ref: '#/components/schemas/ChangePoint'
          nullable: true
        last_known:
          allOf:
          - $ref: '#/components/schemas/LastKnown'
          nullable: true
        home:
          allOf:
          - $ref: '#/components/schemas/CuffMean'
          nullable: true
        ambulatory_day:
          allOf:
          - $ref: '#/components/schemas/CuffMean'
          nullable: true
        unusable_nights:
          allOf:
          - $ref: '#/components/schemas/UnusableNights'
          nullable: true
        dipping:
          enum:
          - riser
          - non-dipper
          - dipper
          - extreme-dipper
          - undetermined
          type: string
          description: |-
            * `riser` - riser
            * `non-dipper` - non-dipper
            * `dipper` - dipper
            * `extreme-dipper` - extreme-dipper
            * `undetermined` - undetermined
          x-spec-enum-id: d6cef64a7cb45c35
        nocturnal_hypertension:
          enum:
          - 'yes'
          - 'no'
          - undetermined
          type: string
          description: |-
            * `yes` - yes
            * `no` - no
            * `undetermined` - undetermined
          x-spec-enum-id: b3cd11622a13c398
        asleep:
          allOf:
          - $ref: '#/components/schemas/PressurePair'
          nullable: true
        dip_percent:
          allOf:
          - $ref: '#/components/schemas/Estimate'
          nullable: true
        nights_used:
          type: integer
        measured:
          type: boolean
          description: The figures come from cuffs alone.
        newest_night:
          type: string
          format: date
          nullable: true
        enrolled:
          type: boolean
          description: Has a device that is not revoked.
        consent_withdrawn:
          type: boolean
          description: If so, no sync is expected.
        last_sync_at:
          type: string
          format: date-time
          nullable: true
      required:
      - ambulatory_day
      - asleep
      - change
      - consent_withdrawn
      - dip_percent
      - dipping
      - enrolled
      - home
      - last_known
      - last_sync_at
      - measured
      - new_alert
      - newest_night
      - nights_used
      - nocturnal_hypertension
      - patient
      - put_off_until
      - reasons
      - severity
      - stale
      - standing
      - unusable_nights
    WorklistPage:
      type: object
      description: A page of the worklist.
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/WorklistEntry'
        next:
          type: string
          format: uri
          nullable: true
        counts:
          $ref: '#/components/schemas/WorklistCounts'
      required:
      - counts
      - next
      - results
    WorklistSearchRequest:
      type: object
      properties:
        text:
          type: string
          description: Each word must be part of the name or the ID.
          maxLength: 400
      required:
      - text
    Problem:
      type: object
      description: An RFC 9457 problem document. Some errors add further members.
      required:
      - type
      - title
      - status
      - detail
      properties:
        type:
          type: string
          format: uri
        title:
          type: string
        status:
          type: integer
        detail:
          type: string
          description: The cause, for a person to read.
        code:
          type: string
          description: 'For a program to act on: `consent-withdrawn`.'
        errors:
          description: The complaints about the input, nested as its fields are.
        required_scope:
          type: string
          description: The scope that the API key lacks.
  securitySchemes:
    ApiKey:
      type: http
      scheme: bearer
      description: API key
    Device:
      type: http
      scheme: bearer
      description: device token
  responses:
    NotModified:
      description: '`If-None-Match` names the current ETag.'
      headers:
        ETag:
          $ref: '#/components/headers/ETag'
    BadRequest:
      description: The request cannot be used. `detail` names the cause.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          example:
            type: about:blank
            title: Bad Request
            status: 400
            detail: The request cannot be used. detail names the cause.
    Unauthorized:
      description: The credential is missing, unknown, revoked or expired.
      headers:
        WWW-Authenticate:
          description: '`Bearer`'
          required: true
          schema:
            type: string
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          example:
            type: about:blank
            title: Unauthorized
            status: 401
            detail: The credential is missing, unknown, revoked or expired.
    Forbidden:
      description: The credential does not allow this, or the patient has withdrawn
        consent.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          example:
            type: about:blank
            title: Forbidden
            status: 403
            detail: The credential does not allow this, or the patient has withdrawn
              consent.
    NotFound:
      description: There is no such object or page, or it is another clinic's.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          example:
            type: about:blank
            title: Not Found
            status: 404
            detail: There is no such object or page, or it is another clinic's.
    NotAcceptable:
      description: '`Accept` rules out what this route answers with.'
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          example:
            type: about:blank
            title: Not Acceptable
            status: 406
            detail: Accept rules out what this route answers with.
    RequestTimeout:
      description: The body stopped arriving.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          example:
            type: about:blank
            title: Request Timeout
            status: 408
            detail: The body stopped arriving.
    Conflict:
      description: The object's state does not allow this, or the same request is
        still running.
      headers:
        Retry-After:
          description: Seconds to wait.
          required: false
          schema:
            type: integer
            minimum: 0
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          example:
            type: about:blank
            title: Conflict
            status: 409
            detail: The object's state does not allow this, or the same request is
              still running.
    Gone:
      description: It existed, but has expired or was ended.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          example:
            type: about:blank
            title: Gone
            status: 410
            detail: It existed, but has expired or was ended.
    LengthRequired:
      description: The body came without `Content-Length`.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          example:
            type: about:blank
            title: Length Required
            status: 411
            detail: The body came without Content-Length.
    PreconditionFailed:
      description: A condition in the request's headers does not hold. Nothing was
        changed.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          example:
            type: about:blank
            title: Precondition Failed
            status: 412
            detail: A condition in the request's headers does not hold. Nothing was
              changed.
    ContentTooLarge:
      description: The body is too large.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          example:
            type: about:blank
            title: Content Too Large
            status: 413
            detail: The body is too large.
    UnsupportedMediaType:
      description: The body is not of a type that this route reads.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          example:
            type: about:blank
            title: Unsupported Media Type
            status: 415
            detail: The body is not of a type that this route reads.
    RangeNotSatisfiable:
      description: '`Range` lies beyond the end of the file.'
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          example:
            type: about:blank
            title: Range Not Satisfiable
            status: 416
            detail: Range lies beyond the end of the file.
    UnprocessableContent:
      description: This `Idempotency-Key` was used for a different request.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          example:
            type: about:blank
            title: Unprocessable Content
            status: 422
            detail: This Idempotency-Key was used for a different request.
    TooManyRequests:
      description: The caller is over its limit.
      headers:
        Retry-After:
          description: Seconds to wait.
          required: true
          schema:
            type: integer
            minimum: 0
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          example:
            type: about:blank
            title: Too Many Requests
            status: 429
            detail: The caller is over its limit.
    ChecksumMismatch:
      description: The chunk does not match `Upload-Checksum`. None of it was kept.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          example:
            type: about:blank
            title: Checksum Mismatch
            status: 460
            detail: The chunk does not match Upload-Checksum. None of it was kept.
    ServiceUnavailable:
      description: Storage is unavailable just now.
      headers:
        Retry-After:
          description: Seconds to wait.
          required: true
          schema:
            type: integer
            minimum: 0
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          example:
            type: about:blank
            title: Service Unavailable
            status: 503
            detail: Storage is unavailable just now.
  parameters:
    Idempotency-Key:
      name: Idempotency-Key
      in: header
      description: A fresh value, such as a UUID. A repeat within 24 hours only gets
        the first answer again.
      required: false
      schema:
        type: string
        minLength: 1
        maxLength: 255
        pattern: ^[ -~]+$
    If-None-Match:
      name: If-None-Match
      in: header
      description: An ETag that the caller has. 304 if it is still current.
      required: false
      schema:
        type: string
    If-Match:
      name: If-Match
      in: header
      description: The ETag that the object must still have, or `*`. Otherwise 412.
      required: false
      schema:
        type: string
  headers:
    ETag:
      description: For `If-None-Match` and `If-Match`.
      required: true
      schema:
        type: string
    Idempotent-Replayed:
      description: This is the answer to an earlier request.
      required: false
      schema:
        type: string
        enum:
        - 'true'
tags:
- name: Patients
- name: Results
- name: Agreement
- name: Recordings
- name: Cuff readings
- name: Medication
- name: Worklist and alerts
- name: Notes and timeline
- name: Change feed
- name: Webhooks
- name: Downloads
- name: Devices
- name: Administration
- name: Phone
