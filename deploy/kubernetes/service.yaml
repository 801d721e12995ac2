apiVersion: v1
kind: Service
metadata:
  name: turnwise
spec:
  selector:
    app.kubernetes.io/name: turnwise
  ports:
    - name: http
      port: 80
      targetPort: http
