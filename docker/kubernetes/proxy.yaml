apiVersion: apps/v1
kind: Deployment
metadata:
  name: snapwire-proxy
spec:
  replicas: 2
  selector:
    matchLabels: { app: snapwire-proxy }
  template:
    metadata:
      labels: { app: snapwire-proxy }
    spec:
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 101
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: nginx
          image: nginx:1.28
          # nginx looks a name up when it loads its configuration, so reload it whenever the replicas change. Open
          # WebSockets stay with the old workers. Kubernetes halves each pair of dollar signs, so the shell sees `$$`: its
          # own process id, which becomes nginx's.
          command: [/bin/sh, -c]
          args:
            - |
              addresses() { getent ahosts snapwire | cut -d ' ' -f 1 | sort -u; }
              until known=$(addresses) && [ -n "$known" ]; do sleep 1; done
              while sleep 2; do
                now=$(addresses)
                if [ -n "$now" ] && [ "$now" != "$known" ] && kill -HUP $$$$; then known=$now; fi
              done &
              exec nginx -e stderr -c /etc/snapwire/nginx.conf -g 'daemon off;'
          ports:
            - { name: http, containerPort: 8080 }
          resources:
            requests: { cpu: 250m, memory: 128Mi }
            limits: { memory: 512Mi }
          readinessProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 5
            timeoutSeconds: 5
          livenessProbe:
            tcpSocket: { port: http }
            initialDelaySeconds: 120
          lifecycle:
            # The Service goes on sending connections for a moment after a pod is told to stop.
            preStop:
              exec: { command: [sleep, '5'] }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: configuration, mountPath: /etc/snapwire, readOnly: true }
            - { name: scratch, mountPath: /tmp }
      volumes:
        - name: configuration
          configMap: { name: snapwire-proxy }
        - name: scratch
          emptyDir: {}
---
# Point an Ingress or a load balancer at this.
apiVersion: v1
kind: Service
metadata:
  name: snapwire-proxy
spec:
  selector: { app: snapwire-proxy }
  ports:
    - { name: http, port: 80, targetPort: http }
