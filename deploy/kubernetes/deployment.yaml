apiVersion: apps/v1
kind: Deployment
metadata:
  name: turnwise
spec:
  # The autoscaler owns the number of replicas.
  selector:
    matchLabels:
      app.kubernetes.io/name: turnwise
  strategy:
    rollingUpdate:
      maxUnavailable: 0 # a pod whose map is bad never turns ready, and the old pods stay
      maxSurge: 1
  template:
    metadata:
      labels:
        app.kubernetes.io/name: turnwise
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "5000"
    spec:
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 75 # --drain plus --timeout, and a little
      securityContext:
        runAsNonRoot: true
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: turnwise
          image: turnwise
          args: [/maps/map.tw, --drain=10s, --log-format=json]
          ports:
            - name: http
              containerPort: 5000
          startupProbe: # allows five minutes to read and check a large map
            httpGet: {path: /readyz, port: http}
            periodSeconds: 2
            failureThreshold: 150
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 2
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 10
            timeoutSeconds: 5
          resources: # for a map of up to about 300 MB; docs/deployment.md has the rule
            requests: {cpu: "1", memory: 1Gi}
            limits: {memory: 2Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: maps, mountPath: /maps, readOnly: true}
      volumes:
        - name: maps
          persistentVolumeClaim: {claimName: turnwise-maps, readOnly: true}
