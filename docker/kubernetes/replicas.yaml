apiVersion: apps/v1
kind: Deployment
metadata:
  name: snapwire
spec:
  # The autoscaler in scaling.yaml sets the number of replicas.
  selector:
    matchLabels: { app: snapwire }
  strategy:
    rollingUpdate: { maxSurge: 1, maxUnavailable: 0 }
  # Long enough for the proxy to learn of a new replica before an old one goes.
  minReadySeconds: 10
  template:
    metadata:
      labels: { app: snapwire }
    spec:
      automountServiceAccountToken: false
      # Otherwise the Service below would put SNAPWIRE_PORT=tcp://… in the environment, where --port reads it.
      enableServiceLinks: false
      # Above SNAPWIRE_DRAIN_MS.
      terminationGracePeriodSeconds: 30
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        fsGroup: 10001
        seccompProfile: { type: RuntimeDefault }
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app: snapwire }
      containers:
        - name: snapwire
          image: snapwire
          env:
            - { name: SNAPWIRE_TOKEN_FILE, value: /run/secrets/snapwire/tokens }
            # Every name by which clients reach the proxy.
            - { name: SNAPWIRE_ALLOW_HOST, value: 'snapwire-proxy,*.svc,*.svc.cluster.local,render.example.com' }
            - { name: SNAPWIRE_DRAIN_MS, value: '20000' }
            - { name: SNAPWIRE_HTTP_HOSTS, value: '2' }
            - { name: SNAPWIRE_MAX_SESSIONS, value: '24' }
            - { name: SNAPWIRE_MAX_HOST_BYTES, value: 1GiB }
          ports:
            - { name: http, containerPort: 7420 }
          resources:
            requests: { cpu: '1', memory: 3Gi }
            limits: { cpu: '2', memory: 4Gi }
          startupProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 1
            failureThreshold: 60
          readinessProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 5
            timeoutSeconds: 3
          # Slow to act: a restart drops every session, and a pool that cannot start hosts often recovers by itself.
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 12
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: tokens, mountPath: /run/secrets/snapwire, readOnly: true }
            - { name: scratch, mountPath: /tmp }
      volumes:
        - name: tokens
          secret: { secretName: snapwire-tokens, defaultMode: 0440 }
        - name: scratch
          emptyDir: { sizeLimit: 2Gi }
---
# Headless: the name gives the address of each ready replica, which the proxy needs to find a viewer's link.
apiVersion: v1
kind: Service
metadata:
  name: snapwire
spec:
  clusterIP: None
  selector: { app: snapwire }
  ports:
    - { name: http, port: 7420, targetPort: http }
