# This file has not been built yet. docs/guides/run-a-server.md describes the service that it runs.
#   docker build -t flis .
#   docker run -p 127.0.0.1:3000:3000 -v flis:/data --stop-timeout 30 flis

# The full image has the compiler that better-sqlite3 needs where it has no prebuilt binary.
# Compiled with the headers of Node 24.19 or later, better-sqlite3 12 aborts in garbage collection.
FROM node:24.18-bookworm AS build
WORKDIR /app
COPY . .
# "npm ci" also builds.
RUN npm ci --include=dev && npm prune --omit=dev --ignore-scripts

FROM node:24-bookworm-slim
WORKDIR /app
COPY --from=build /app/package.json /app/LICENSE ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY --from=build /app/example example
RUN ln -s /app/dist/src/main.js /usr/local/bin/flis && install -d -o node -g node /data
USER node
ENV NODE_ENV=production FLIS_DATA=/data
VOLUME /data
EXPOSE 3000
ENTRYPOINT ["flis"]
CMD ["serve", "--host", "0.0.0.0"]
