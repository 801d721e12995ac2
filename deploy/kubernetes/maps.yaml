# Holds map.tw. Every replica mounts it read-only, so its storage class must allow many nodes at once.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: turnwise-maps
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests:
      storage: 5Gi
