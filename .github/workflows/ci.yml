name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  verify:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 25
          cache: maven
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: bash .ci/run

  containers:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 25
          cache: maven
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - name: The system tests, on Bitcoin Core and Dogecoin Core
        run: mvn -B -ntp verify -Dquick -Dtest=none -Dit.test='darknode.node.system.*IT' -Ddarknode.containers
      - name: The Compose network
        working-directory: infra/compose
        run: docker compose build && docker compose up -d node0 node1 node2 node3 && docker compose run --no-deps finish
