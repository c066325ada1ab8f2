# One EventStoreDB node for development and tests. This file has not been run yet.
# It has no TLS and no users, so it listens on loopback only. See docs/guides/use-eventstoredb.md.
# Give every flis instance on it the same FLIS_STORE and, for webhooks, the same FLIS_WEBHOOK_KEY.
services:
  eventstore:
    image: eventstore/eventstore:24.10
    environment:
      EVENTSTORE_INSECURE: 'true'
      EVENTSTORE_RUN_PROJECTIONS: None
      # The admin UI's stream browser needs this.
      EVENTSTORE_ENABLE_ATOM_PUB_OVER_HTTP: 'true'
    ports:
      - 127.0.0.1:2113:2113
    volumes:
      - eventstore:/var/lib/eventstore
    healthcheck:
      test: [CMD, curl, --fail, --silent, 'http://127.0.0.1:2113/health/live']
      interval: 2s
      retries: 60

volumes:
  eventstore:
