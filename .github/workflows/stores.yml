# The store contract and the end-to-end suites on real servers. This workflow has not been run yet.
name: Shared stores

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

env:
  # Compiled with the headers of Node 24.19 or later, better-sqlite3 12 aborts in garbage collection.
  npm_config_target: 24.18.1

jobs:
  kurrentdb:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - run: docker compose up --detach --wait kurrentdb
      - run: >-
          npm test --
          test/platform/store/esdb test/platform/cycle test/platform/read-models
          test/contexts/catalog/transactions test/contexts/catalog/suspense
          test/contexts/catalog/surcharge test/contexts/catalog/items
          test/hosts/cli test/hosts/http/http.spec test/docs
          test/system/worked-example test/system/real-nsns
        env:
          FLIS_TEST_ESDB_URL: esdb://127.0.0.1:2113?tls=false
      - if: failure()
        run: docker compose logs kurrentdb

  postgres:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    env:
      FLIS_TEST_POSTGRES: required
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - run: docker compose up --detach --wait postgres
      # The tests that crash a server start their own, from these programs.
      - run: sudo apt-get update && sudo apt-get install -y postgresql pgbouncer
      - run: npm test -- test/platform/store/postgres
      - run: npm run test:postgres
        env:
          FLIS_TEST_POSTGRES_URL: postgres://flis:flis@127.0.0.1/flis
      - if: failure()
        run: docker compose logs postgres
