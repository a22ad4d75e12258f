apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: snapwire
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: snapwire }
  minReplicas: 3
  maxReplicas: 12
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: { type: Utilization, averageUtilization: 70 }
    # Idle sessions cost memory and no CPU.
    - type: Resource
      resource:
        name: memory
        target: { type: Utilization, averageUtilization: 60 }
  behavior:
    # Each replica that goes makes its clients reconnect and replay, so shrink slowly.
    scaleDown:
      stabilizationWindowSeconds: 300
      policies:
        - { type: Pods, value: 1, periodSeconds: 120 }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: snapwire
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app: snapwire }
