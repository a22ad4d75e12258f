# The proxy's configuration lies one folder up, so build with:
#   kubectl kustomize --load-restrictor LoadRestrictionsNone docker/kubernetes | kubectl apply -f -
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - replicas.yaml
  - scaling.yaml
  - proxy.yaml
configMapGenerator:
  - name: snapwire-proxy
    files:
      - ../nginx.conf
images:
  # Where you pushed the image that docker/Dockerfile builds.
  - name: snapwire
    newName: registry.example.com/snapwire
    newTag: 0.1.0
