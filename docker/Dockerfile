# From the checkout's root:
#   docker build -f docker/Dockerfile -t snapwire .
#   docker build -f docker/Dockerfile -t snapwire:gpu --target gpu .
# Debian 13, with a Node that is still supported, which Debian's own is not.
ARG BASE=docker.io/library/node:24-trixie-slim

FROM ${BASE} AS node
RUN apt-get update \
 && apt-get install -y --no-install-recommends ca-certificates tini \
 && rm -rf /var/lib/apt/lists/*

FROM node AS build
WORKDIR /src
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY . .
RUN node scripts/build.js \
 && node scripts/image-packages.js >packages.txt \
 && node scripts/image-packages.js gpu >gpu-packages.txt \
 && npm prune --omit=dev --ignore-scripts --no-audit --no-fund \
 && rm -rf dist/test dist/bench dist/examples dist/scripts

FROM node AS runtime
COPY --from=build /src/packages.txt /tmp/
# A layer keeps only whole seconds of a folder's time, and fontconfig distrusts a cache whose folder's time has changed.
RUN apt-get update \
 && xargs apt-get install -y --no-install-recommends </tmp/packages.txt \
 && rm -rf /var/lib/apt/lists/* /tmp/packages.txt \
 && find /usr/share/fonts /usr/local/share/fonts -type d -exec touch -d @1 {} + \
 && fc-cache --really-force --system-only \
 && useradd --uid 10001 --user-group --no-create-home --shell /usr/sbin/nologin snapwire
WORKDIR /opt/snapwire
COPY --from=build /src/node_modules node_modules
COPY --from=build /src/package.json /src/LICENSE ./
COPY --from=build /src/dist dist
RUN chmod +x dist/cli/main.js && ln -s /opt/snapwire/dist/cli/main.js /usr/local/bin/snapwire
ENV NODE_ENV=production SNAPWIRE_HOST=0.0.0.0 SNAPWIRE_PORT=7420
USER 10001:10001
EXPOSE 7420
HEALTHCHECK --interval=10s --timeout=5s --start-period=20s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.SNAPWIRE_PORT}/healthz`).then((reply) => process.exit(reply.ok ? 0 : 1))"]
# A dead host's Weston is left to the first process, and Node does not reap what it did not start.
ENTRYPOINT ["tini", "--", "snapwire"]
CMD ["serve"]

FROM runtime AS gpu
USER root
COPY --from=build /src/gpu-packages.txt /tmp/
RUN apt-get update \
 && xargs apt-get install -y --no-install-recommends </tmp/gpu-packages.txt \
 && rm -rf /var/lib/apt/lists/* /tmp/gpu-packages.txt
USER 10001:10001

# The last stage is what a build without --target gives.
FROM runtime
