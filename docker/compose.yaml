# Three replicas behind nginx, on http://localhost:8080:
#   SNAPWIRE_TOKEN=… docker compose -f docker/compose.yaml up --build
services:
  snapwire:
    image: snapwire
    build:
      context: ..
      dockerfile: docker/Dockerfile
    environment:
      SNAPWIRE_TOKEN: ${SNAPWIRE_TOKEN:?Set SNAPWIRE_TOKEN to a long random string}
      # The name that clients use, where it is not localhost or an address.
      SNAPWIRE_ALLOW_HOST: ${SNAPWIRE_ALLOW_HOST:-localhost}
    deploy:
      replicas: 3
      resources:
        limits:
          memory: 4G
    read_only: true
    tmpfs:
      - /tmp:size=1g,mode=1777
    cap_drop:
      - ALL
    security_opt:
      - no-new-privileges:true
    # Draining takes up to 20 s.
    stop_grace_period: 30s
    restart: unless-stopped

  proxy:
    image: docker.io/library/nginx:stable
    volumes:
      - ./nginx.conf:/etc/nginx/nginx.conf:ro
    ports:
      - ${SNAPWIRE_PUBLISH:-127.0.0.1:8080}:8080
    depends_on:
      snapwire:
        condition: service_healthy
    restart: unless-stopped
