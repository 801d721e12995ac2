apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: turnwise
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: turnwise
