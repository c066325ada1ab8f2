# The store contract and the end-to-end suites on a real server. This workflow has not been run yet.
name: EventStoreDB

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  real-server:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: npm ci
      - run: docker compose up --detach --wait
      - run: >-
          npm test --
          test/platform/store test/platform/cycle test/platform/read-models
          test/contexts/catalog/transactions test/contexts/catalog/suspense
          test/contexts/catalog/surcharge test/contexts/catalog/items
          test/hosts/cli test/hosts/http/http.spec test/docs
          test/system/worked-example test/system/real-nsns
        env:
          FLIS_TEST_ESDB_URL: esdb://127.0.0.1:2113?tls=false
      - if: failure()
        run: docker compose logs eventstore
