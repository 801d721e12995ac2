apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - maps.yaml
  - deployment.yaml
  - service.yaml
  - autoscaler.yaml
  - disruption-budget.yaml
images:
  - name: turnwise
    newName: turnwise # where you pushed the image that the Dockerfile builds
    newTag: latest
