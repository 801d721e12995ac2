# A request's only real cost is processor time, so that is what to scale on.
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: turnwise
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: turnwise
  minReplicas: 2
  maxReplicas: 10
  metrics:
    - type: Resource
      resource:
        name: cpu
        target:
          type: Utilization
          averageUtilization: 70
