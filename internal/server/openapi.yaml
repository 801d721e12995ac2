openapi: 3.0.3
info:
  title: Turnwise
  version: "1"
  description: |
    Routes that trade time against the number of turns. `/api/v1` is Turnwise's own API. The other
    services are version 1 of OSRM's, with the goals added.

    A request states at most one of `goal`, `extra_time`, `extra_turns` and `max_turns`. A parameter that is
    not listed here is refused, and an empty one counts as absent. Later releases may add fields to replies.
  license:
    name: MIT
security: []
tags:
  - name: Turnwise
  - name: OSRM
  - name: Operations

paths:
  /api/v1/route:
    get:
      tags: [Turnwise]
      operationId: route
      summary: Find a route, or the whole front
      description: The default goal is the simplest route at most 10% slower than the fastest, unless the server was given another.
      parameters:
        - {name: from, in: query, required: true, schema: {$ref: "#/components/schemas/PlaceText"}}
        - {name: to, in: query, required: true, schema: {$ref: "#/components/schemas/PlaceText"}}
        - name: via
          in: query
          description: A stop on the way. Repeat the parameter for more.
          schema: {type: array, items: {$ref: "#/components/schemas/PlaceText"}}
        - $ref: "#/components/parameters/map"
        - $ref: "#/components/parameters/goal"
        - $ref: "#/components/parameters/extra_time"
        - $ref: "#/components/parameters/extra_turns"
        - $ref: "#/components/parameters/max_turns"
        - $ref: "#/components/parameters/lang"
        - {name: format, in: query, schema: {type: string, default: json, enum: [json, text, geojson, gpx, html, svg]}}
        - name: units
          in: query
          description: Of distances that are written for people. JSON is always in metres.
          schema: {type: string, default: metric, enum: [metric, imperial]}
        - name: algorithm
          in: query
          description: The index, or one of the paper's algorithms, which are far slower and each solve some goals only.
          schema: {type: string, default: index, enum: [index, dijkstra, bsl, astar, astar-wb, dfs]}
      responses:
        "200":
          description: One route, or for `goal=all` the front with the fastest first.
          content:
            application/json: {schema: {$ref: "#/components/schemas/Answer"}}
            application/geo+json: {schema: {$ref: "#/components/schemas/FeatureCollection"}}
            application/gpx+xml: {schema: {type: string}}
            image/svg+xml: {schema: {type: string}}
            text/html: {schema: {type: string}}
            text/plain: {schema: {type: string}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "404": {$ref: "#/components/responses/NotFound"}
        "414": {$ref: "#/components/responses/TooLong"}
        "422": {$ref: "#/components/responses/NoPlace"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /api/v1/places:
    get:
      tags: [Turnwise]
      operationId: places
      summary: Search streets and corners by name, or find the road nearest to a place
      description: Give either `q` or `near`.
      parameters:
        - {name: q, in: query, description: "A name, which may be unfinished or misspelt.", schema: {type: string}, example: high str}
        - {name: near, in: query, schema: {$ref: "#/components/schemas/PlaceText"}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 100, default: 10}}
        - $ref: "#/components/parameters/map"
      responses:
        "200":
          description: The matches, best first. There may be none.
          content:
            application/json:
              schema:
                type: object
                required: [places]
                properties:
                  places: {type: array, items: {$ref: "#/components/schemas/Place"}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "404": {$ref: "#/components/responses/NotFound"}
        "422": {$ref: "#/components/responses/NoPlace"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /api/v1/maps:
    get:
      tags: [Turnwise]
      operationId: maps
      summary: List the maps and the server's defaults
      responses:
        "200":
          description: The first map is the default.
          content:
            application/json:
              schema:
                type: object
                required: [maps, languages, goal]
                properties:
                  maps: {type: array, minItems: 1, items: {$ref: "#/components/schemas/Map"}}
                  languages: {type: array, items: {type: string}}
                  goal: {type: string, description: "The default goal of `/api/v1/route`, as a parameter.", example: extra_time=10%}
                  trip:
                    type: object
                    description: A trip worth trying, on the demo town.
                    required: [from, to]
                    properties:
                      from: {$ref: "#/components/schemas/PlaceText"}
                      to: {$ref: "#/components/schemas/PlaceText"}

  /route/v1/{profile}/{coordinates}:
    parameters: &everyService
      - $ref: "#/components/parameters/profile"
      - $ref: "#/components/parameters/coordinates"
      - $ref: "#/components/parameters/radiuses"
      - $ref: "#/components/parameters/bearings"
      - $ref: "#/components/parameters/approaches"
      - $ref: "#/components/parameters/snapping"
      - $ref: "#/components/parameters/skip_waypoints"
      - $ref: "#/components/parameters/generate_hints"
      - $ref: "#/components/parameters/hints"
      - $ref: "#/components/parameters/exclude"
    get:
      tags: [OSRM]
      operationId: osrmRoute
      summary: Find a route through the coordinates, in order
      description: The default goal is the fastest route, unless the server was given another.
      parameters:
        - name: alternatives
          in: query
          description: "`true` adds the other routes of the front, fastest first. A number adds at most so many."
          schema: {type: string, default: "false", pattern: '^(true|false|\d+)$'}
        - {name: steps, in: query, schema: {type: boolean, default: false}}
        - {name: geometries, in: query, schema: {type: string, default: polyline, enum: [polyline, polyline6, geojson]}}
        - {name: overview, in: query, schema: {type: string, default: simplified, enum: [simplified, full, "false", by_legs]}}
        - name: annotations
          in: query
          explode: false
          schema: {type: array, items: {type: string, enum: ["true", "false", duration, distance, weight, speed, nodes, datasources]}}
        - name: continue_straight
          in: query
          description: Forbids turning back at a stop on the way. The default is true for motor vehicles.
          schema: {type: string, default: default, enum: [default, "true", "false"]}
        - name: waypoints
          in: query
          description: The coordinates at which legs end, the first and last among them. The others only shape the route.
          schema: {$ref: "#/components/schemas/Indexes"}
        - $ref: "#/components/parameters/goal"
        - $ref: "#/components/parameters/extra_time"
        - $ref: "#/components/parameters/extra_turns"
        - $ref: "#/components/parameters/max_turns"
        - $ref: "#/components/parameters/lang"
      responses:
        "200":
          description: The route that meets the goal, then any alternatives.
          content:
            application/json:
              schema:
                type: object
                required: [code, routes]
                properties:
                  code: {$ref: "#/components/schemas/Ok"}
                  waypoints: {$ref: "#/components/schemas/Waypoints"}
                  routes: {type: array, minItems: 1, items: {$ref: "#/components/schemas/OSRMRoute"}}
        "400": {$ref: "#/components/responses/OSRMError"}
        "414": {$ref: "#/components/responses/TooLong"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /table/v1/{profile}/{coordinates}:
    parameters: *everyService
    get:
      tags: [OSRM]
      operationId: osrmTable
      summary: Measure the routes between many pairs of coordinates
      description: Each cell describes the route that the route service gives for the same goal, which cannot be `all`.
      parameters:
        - {name: sources, in: query, schema: {$ref: "#/components/schemas/Indexes"}}
        - {name: destinations, in: query, schema: {$ref: "#/components/schemas/Indexes"}}
        - name: annotations
          in: query
          explode: false
          schema: {type: array, default: [duration], items: {type: string, enum: [duration, distance, turns]}}
        - name: fallback_speed
          in: query
          description: Metres a second along a straight line, to estimate the cells that have no route.
          schema: {$ref: "#/components/schemas/Factor"}
        - {name: fallback_coordinate, in: query, schema: {type: string, default: input, enum: [input, snapped]}}
        - {name: scale_factor, in: query, description: Multiplies the durations., schema: {$ref: "#/components/schemas/Factor"}}
        - $ref: "#/components/parameters/goal"
        - $ref: "#/components/parameters/extra_time"
        - $ref: "#/components/parameters/extra_turns"
        - $ref: "#/components/parameters/max_turns"
      responses:
        "200":
          description: A matrix for each annotation, in seconds, metres and turns.
          content:
            application/json:
              schema:
                type: object
                required: [code]
                properties:
                  code: {$ref: "#/components/schemas/Ok"}
                  durations: {$ref: "#/components/schemas/Matrix"}
                  distances: {$ref: "#/components/schemas/Matrix"}
                  turns: {$ref: "#/components/schemas/Matrix"}
                  sources: {$ref: "#/components/schemas/Waypoints"}
                  destinations: {$ref: "#/components/schemas/Waypoints"}
                  fallback_speed_cells:
                    type: array
                    description: The row and column of each estimate.
                    items: {type: array, minItems: 2, maxItems: 2, items: {type: integer}}
        "400": {$ref: "#/components/responses/OSRMError"}
        "414": {$ref: "#/components/responses/TooLong"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /nearest/v1/{profile}/{coordinates}:
    parameters: *everyService
    get:
      tags: [OSRM]
      operationId: osrmNearest
      summary: Find the roads nearest to one coordinate
      parameters:
        - {name: number, in: query, schema: {type: integer, minimum: 1, maximum: 100, default: 1}}
      responses:
        "200":
          description: A point on each of the nearest segments, nearest first.
          content:
            application/json:
              schema:
                type: object
                required: [code]
                properties:
                  code: {$ref: "#/components/schemas/Ok"}
                  waypoints: {$ref: "#/components/schemas/Waypoints"}
        "400": {$ref: "#/components/responses/OSRMError"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /healthz:
    get:
      tags: [Operations]
      operationId: health
      summary: Liveness
      responses:
        "200": {description: The process answers., content: &text {text/plain: {schema: {type: string}}}}
  /readyz:
    get:
      tags: [Operations]
      operationId: readiness
      summary: Readiness
      responses:
        "200": {description: The maps are loaded., content: *text}
        "503": {description: The server is about to stop., content: *text}
  /metrics:
    get:
      tags: [Operations]
      operationId: metrics
      summary: Metrics
      responses:
        "200": {description: Prometheus's text format., content: *text}
  /openapi.yaml:
    get:
      tags: [Operations]
      operationId: openAPI
      summary: This file
      responses:
        "200": {description: OpenAPI 3.0., content: {application/yaml: {schema: {type: object}}}}

components:
  parameters:
    map:
      {name: map, in: query, description: A map's name or profile. The default is the first map., schema: {type: string}}
    goal:
      {name: goal, in: query, schema: {type: string, enum: [fastest, simplest, all]}}
    extra_time:
      name: extra_time
      in: query
      description: The simplest route at most this much slower than the fastest, as `10%`, `5min` or a number in the map's unit.
      schema: {type: string}
    extra_turns:
      name: extra_turns
      in: query
      description: The fastest route with at most this much more complexity than the simplest, as `50%` or `2`.
      schema: {type: string}
    max_turns:
      {name: max_turns, in: query, description: The fastest route of at most this complexity., schema: {type: integer, minimum: 0}}
    lang:
      name: lang
      in: query
      description: The language of the instructions; `/api/v1/maps` lists them.
      schema: {type: string, default: en}
    profile:
      name: profile
      in: path
      required: true
      description: A map's name or profile. `driving`, `cycling` and `walking` mean `car`, `bike` and `foot`.
      schema: {type: string}
      example: driving
    coordinates:
      name: coordinates
      in: path
      required: true
      description: "`LON,LAT;LON,LAT…`, `polyline(…)` or `polyline6(…)`, optionally followed by `.json`."
      schema: {type: string}
    radiuses:
      name: radiuses
      in: query
      description: For each coordinate, the metres within which it must find a road, or `unlimited`, or nothing for the server's default.
      schema: {type: string}
      example: 100;;unlimited
    bearings:
      name: bearings
      in: query
      description: For each coordinate, the heading there and how far the road's may differ, in degrees, or nothing.
      schema: {type: string}
      example: 90,20;
    approaches:
      name: approaches
      in: query
      description: For each coordinate, `curb`, `opposite`, `unrestricted` or nothing.
      schema: {type: string}
    snapping:
      {name: snapping, in: query, schema: {type: string, default: default, enum: [default, any]}}
    skip_waypoints:
      {name: skip_waypoints, in: query, schema: {type: boolean, default: false}}
    generate_hints:
      {name: generate_hints, in: query, description: "Whether waypoints have a `hint`, which is always empty.", schema: {type: boolean, default: true}}
    hints:
      {name: hints, in: query, description: Accepted and ignored., schema: {type: string}}
    exclude:
      {name: exclude, in: query, description: Roads are avoided when a map is built and not by request., schema: {type: string, enum: [none]}}

  responses:
    BadRequest:
      description: "`InvalidQuery`, `InvalidOptions`, `InvalidValue` or `TooBig`."
      content: &error {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    NotFound: {description: "`NoRoute` or `NoMap`.", content: *error}
    NoPlace: {description: "`NoSegment` for a point far from any road, `NoPlace` or `AmbiguousPlace`.", content: *error}
    TooLong: {description: "`TooBig`: the URL is over 512 KiB.", content: *error}
    Unavailable: {description: "`Busy` or `Timeout`.", content: *error}
    OSRMError: {description: "Any refusal, `NoSegment` and `NoRoute` included, with OSRM's code.", content: *error}

  schemas:
    Error:
      type: object
      required: [code, message]
      properties:
        code:
          type: string
          enum: [InvalidUrl, InvalidService, InvalidVersion, InvalidQuery, InvalidOptions, InvalidValue, TooBig, NoSegment, NoRoute,
                 NoMap, NoPlace, AmbiguousPlace, NotFound, MethodNotAllowed, Busy, Timeout, InternalError]
        message: {type: string, minLength: 1, description: "Plain text, which may repeat parts of the request."}
        parameter: {type: string, description: The parameter at fault.}
        stop: {type: integer, minimum: 0, description: "The stop at fault, from 0."}
        detail: {type: string, description: More about a message whose wording is OSRM's.}
        places:
          type: array
          description: The places that a name may mean.
          items: {$ref: "#/components/schemas/Place"}
    PlaceText:
      type: string
      description: "`LAT,LON`, `node:ID`, a street, or a corner as `High Street & Mill Lane`."
    Location: {type: array, description: Longitude and latitude., minItems: 2, maxItems: 2, items: {type: number, minimum: -180, maximum: 180}}
    Line: {type: array, minItems: 2, items: {$ref: "#/components/schemas/Location"}}
    Seconds: {type: number, minimum: 0, description: Seconds.}
    Metres: {type: number, minimum: 0, description: Metres.}
    Weight: {type: number, minimum: 0, description: "What was minimised: seconds, metres, or a CSV network's own unit."}
    Turns: {type: integer, minimum: 0, description: "Steps, not counting depart and arrive."}
    Complexity: {type: integer, minimum: 0, description: The sum of turn costs; equals turns unless the map was built with other costs.}
    Bearing: {type: integer, minimum: 0, maximum: 359, description: Degrees clockwise from north.}
    Exit: {type: integer, minimum: 1, description: Which exit of a roundabout.}
    StepType:
      type: string
      enum: [depart, arrive, turn, continue, new name, end of road, fork, on ramp, off ramp, roundabout, notification]
    Modifier:
      type: string
      enum: [uturn, sharp left, left, slight left, straight, slight right, right, sharp right]

    Answer:
      type: object
      required: [routes, goal, stops]
      properties:
        routes: {type: array, minItems: 1, items: {$ref: "#/components/schemas/Route"}}
        goal:
          type: object
          description: The goal as it was read.
          required: [kind, text]
          properties:
            kind: {type: string, enum: [extra-time, extra-turns, max-turns, fastest, simplest, all]}
            budget: {type: string}
            text: {type: string}
        fastest:
          type: object
          description: The totals of the trip's fastest route, for comparison.
          required: [weight, turns, complexity]
          properties:
            weight: {$ref: "#/components/schemas/Weight"}
            duration: {$ref: "#/components/schemas/Seconds"}
            distance: {$ref: "#/components/schemas/Metres"}
            turns: {$ref: "#/components/schemas/Turns"}
            complexity: {$ref: "#/components/schemas/Complexity"}
        stops:
          type: array
          description: Where each place lies on the road, and how far it was moved.
          items:
            type: object
            required: [name]
            properties:
              name: {type: string}
              location: {$ref: "#/components/schemas/Location"}
              distance: {$ref: "#/components/schemas/Metres"}
        examined: {type: integer, description: The routes that one of the paper's algorithms looked at.}
        attribution: {type: string, description: The credit that the map's data asks for.}
    Route:
      type: object
      description: A CSV network has no durations or distances, and no locations unless it gave positions.
      required: [weight, turns, complexity, nodes, steps]
      properties:
        weight: {$ref: "#/components/schemas/Weight"}
        duration: {$ref: "#/components/schemas/Seconds"}
        distance: {$ref: "#/components/schemas/Metres"}
        turns: {$ref: "#/components/schemas/Turns"}
        complexity: {$ref: "#/components/schemas/Complexity"}
        nodes: {type: array, description: The source file's ids of the nodes passed., items: {type: string}}
        geometry: {type: array, items: {$ref: "#/components/schemas/Location"}}
        steps: {type: array, minItems: 2, items: {$ref: "#/components/schemas/Step"}}
    Step:
      type: object
      required: [type, name, instruction]
      properties:
        type: {$ref: "#/components/schemas/StepType"}
        modifier: {$ref: "#/components/schemas/Modifier"}
        name: {type: string}
        ref: {type: string}
        destinations: {type: string, description: What the sign says.}
        exits: {type: string, description: The number of a motorway exit.}
        exit: {$ref: "#/components/schemas/Exit"}
        stop: {type: integer, minimum: 1, description: "On depart and arrive, which stop on the way this is."}
        instruction: {type: string, minLength: 1}
        weight: {$ref: "#/components/schemas/Weight"}
        location: {$ref: "#/components/schemas/Location"}
        distance: {$ref: "#/components/schemas/Metres"}
        duration: {$ref: "#/components/schemas/Seconds"}
    FeatureCollection:
      type: object
      required: [type, features]
      additionalProperties: true
      properties:
        type: {type: string, enum: [FeatureCollection]}
        features: {type: array, items: {type: object}}
    Place:
      type: object
      required: [name, place]
      properties:
        name: {type: string}
        near: {type: string, description: "A street close by, to tell namesakes apart."}
        place: {$ref: "#/components/schemas/PlaceText"}
        location: {$ref: "#/components/schemas/Location"}
        distance: {$ref: "#/components/schemas/Metres"}
    Map:
      type: object
      required: [name, version, profile, mode, weight, plain, located, from_osm, left_hand, junctions, segments]
      properties:
        name: {type: string}
        version: {type: string, description: "Changes with the map's content, and is the same on every replica."}
        profile: {type: string, description: Empty for a CSV network.}
        mode: {type: string, enum: [driving, cycling, walking, ""]}
        weight: {type: string, description: What routes minimise.}
        plain: {type: boolean, description: "Whether it is a CSV network, which has lengths and no times."}
        located: {type: boolean, description: Whether its junctions have positions.}
        from_osm: {type: boolean, description: Whether OpenStreetMap must be credited.}
        left_hand: {type: boolean}
        bounds: {type: array, description: "West, south, east and north.", minItems: 4, maxItems: 4, items: {type: number}}
        junctions: {type: integer}
        segments: {type: integer}

    Ok: {type: string, enum: [Ok]}
    Indexes: {type: string, description: "Positions among the coordinates, as `0;2;5`, or `all`.", pattern: '^(all|\d+(;\d+)*)$'}
    Factor: {type: number, minimum: 0.000001, maximum: 1000000}
    Numbers: {type: array, items: {type: number, minimum: 0}}
    Matrix:
      type: array
      description: A row for each source. A cell is null if no route meets the goal.
      items: {type: array, items: {type: number, minimum: 0, nullable: true}}
    Waypoints:
      type: array
      items:
        type: object
        required: [name, location, distance]
        properties:
          name: {type: string}
          location: {$ref: "#/components/schemas/Location"}
          distance: {$ref: "#/components/schemas/Metres"}
          hint: {type: string}
          nodes:
            type: array
            description: From the nearest service, the nodes on either side.
            minItems: 2
            maxItems: 2
            items: {type: integer, format: int64}
    Geometry:
      oneOf:
        - {type: string, description: A polyline.}
        - type: object
          required: [type, coordinates]
          properties:
            type: {type: string, enum: [LineString]}
            coordinates: {$ref: "#/components/schemas/Line"}
    OSRMRoute:
      type: object
      required: [weight, duration, distance, weight_name, turns, complexity, legs]
      properties:
        weight: {$ref: "#/components/schemas/Weight"}
        duration: {$ref: "#/components/schemas/Seconds"}
        distance: {$ref: "#/components/schemas/Metres"}
        weight_name: {type: string, enum: [duration, distance]}
        turns: {$ref: "#/components/schemas/Turns"}
        complexity: {$ref: "#/components/schemas/Complexity"}
        geometry: {$ref: "#/components/schemas/Geometry"}
        legs: {type: array, minItems: 1, items: {$ref: "#/components/schemas/OSRMLeg"}}
    OSRMLeg:
      type: object
      required: [weight, duration, distance, summary, steps]
      properties:
        weight: {$ref: "#/components/schemas/Weight"}
        duration: {$ref: "#/components/schemas/Seconds"}
        distance: {$ref: "#/components/schemas/Metres"}
        summary: {type: string, description: "With steps, the two main roads."}
        geometry: {$ref: "#/components/schemas/Geometry"}
        steps: {type: array, items: {$ref: "#/components/schemas/OSRMStep"}}
        annotation:
          type: object
          description: A value for each piece of the leg's full line, without the time lost in turning, and a node for each point.
          properties:
            duration: {$ref: "#/components/schemas/Numbers"}
            distance: {$ref: "#/components/schemas/Numbers"}
            weight: {$ref: "#/components/schemas/Numbers"}
            speed: {$ref: "#/components/schemas/Numbers"}
            datasources: {$ref: "#/components/schemas/Numbers"}
            nodes: {type: array, items: {type: integer, format: int64}}
            metadata:
              type: object
              properties:
                datasource_names: {type: array, items: {type: string}}
    OSRMStep:
      type: object
      required: [weight, duration, distance, name, mode, driving_side, geometry, maneuver, intersections]
      properties:
        weight: {$ref: "#/components/schemas/Weight"}
        duration: {$ref: "#/components/schemas/Seconds"}
        distance: {$ref: "#/components/schemas/Metres"}
        name: {type: string}
        ref: {type: string}
        destinations: {type: string}
        exits: {type: string}
        mode: {type: string, enum: [driving, cycling, walking, ferry]}
        driving_side: {type: string, enum: [left, right]}
        geometry: {$ref: "#/components/schemas/Geometry"}
        maneuver:
          type: object
          description: Every type but depart and arrive has a modifier. On those it says where the coordinate lies.
          required: [type, location, bearing_before, bearing_after, instruction]
          properties:
            type: {$ref: "#/components/schemas/StepType"}
            modifier: {$ref: "#/components/schemas/Modifier"}
            exit: {$ref: "#/components/schemas/Exit"}
            location: {$ref: "#/components/schemas/Location"}
            bearing_before: {$ref: "#/components/schemas/Bearing"}
            bearing_after: {$ref: "#/components/schemas/Bearing"}
            instruction: {type: string, minLength: 1}
        intersections:
          type: array
          minItems: 1
          items:
            type: object
            required: [location, bearings, entry]
            properties:
              location: {$ref: "#/components/schemas/Location"}
              bearings: {type: array, minItems: 1, items: {$ref: "#/components/schemas/Bearing"}}
              entry: {type: array, minItems: 1, items: {type: boolean}}
              in: {type: integer, minimum: 0}
              out: {type: integer, minimum: 0}
