# A shared store for development and tests: start the one that you want, by its name. This file has not
# been run yet. Neither store has TLS or a secret password, so both listen on loopback only.
# Give every flis instance on it the same FLIS_STORE and, for webhooks, the same FLIS_WEBHOOK_KEY.
services:
  # FLIS_STORE=postgres://flis:flis@127.0.0.1/flis. See docs/guides/use-postgresql.md.
  postgres:
    image: postgres:15
    environment:
      POSTGRES_USER: flis
      POSTGRES_PASSWORD: flis
    ports:
      - 127.0.0.1:5432:5432
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # By address, since the server that sets the database up listens only on a socket.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, flis]
      interval: 2s
      retries: 60

  # FLIS_STORE=esdb://127.0.0.1:2113?tls=false. See docs/guides/use-eventstoredb.md.
  kurrentdb:
    image: kurrentplatform/kurrentdb:26.0
    environment:
      KURRENTDB_INSECURE: 'true'
      KURRENTDB_RUN_PROJECTIONS: None
      # The admin UI's stream browser needs this.
      KURRENTDB_ENABLE_ATOM_PUB_OVER_HTTP: 'true'
    ports:
      - 127.0.0.1:2113:2113
    volumes:
      - kurrentdb:/var/lib/kurrentdb
    healthcheck:
      test: [CMD, curl, --fail, --silent, 'http://127.0.0.1:2113/health/live']
      interval: 2s
      retries: 60

volumes:
  postgres:
  kurrentdb:
