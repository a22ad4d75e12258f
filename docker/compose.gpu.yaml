# Adds an Intel or AMD GPU to compose.yaml:
#   RENDER_GID=$(stat -c %g /dev/dri/renderD128) SNAPWIRE_TOKEN=… \
#     docker compose -f docker/compose.yaml -f docker/compose.gpu.yaml up --build
services:
  snapwire:
    image: snapwire:gpu
    build:
      target: gpu
    devices:
      - /dev/dri/renderD128
    group_add:
      - ${RENDER_GID:?Set RENDER_GID to the group that owns /dev/dri/renderD128}
