# A local network on the real chain daemons. Anvil keeps no state, so end it with: docker compose down --volumes
x-darknode: &darknode
  image: darknode:local
  build: {context: ../.., dockerfile: infra/Dockerfile}
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  volumes: ["homes:/var/lib/darknode", "./prepare.sh:/prepare.sh:ro"]
  environment:
    DARKNODE_PASSPHRASE: regtest
    DARKNODE__API__LISTEN: 0.0.0.0:18515
    # Anvil's first account, whose key is public.
    DARKNODE_EVM_KEY: "0xac0974bec39a17e36ba4a6b4d238ff944bacb478cbed5efcae784d7bf4f2ff80"
    FEE_RECIPIENT: "0xf39Fd6e51aad88F6F4ce6aB8827279cffFb92266"
    BTC_RPC: http://darknode:regtest@bitcoin:18443
    DOGE_RPC: http://darknode:regtest@dogecoin:18332
    EVM_RPC: http://ethereum:8545

x-node: &node
  <<: *darknode
  depends_on:
    prepare: {condition: service_completed_successfully}

services:
  bitcoin:
    build: bitcoin
    platform: linux/amd64
    ports: ["127.0.0.1:18443:18443"]
  dogecoin:
    build: dogecoin
    platform: linux/amd64
    ports: ["127.0.0.1:18332:18332"]
  ethereum:
    build: ethereum
    platform: linux/amd64
    ports: ["127.0.0.1:8545:8545"]

  prepare:
    <<: *darknode
    entrypoint: [sh, /prepare.sh]
    healthcheck: {disable: true}
    depends_on:
      bitcoin: {condition: service_healthy}
      dogecoin: {condition: service_healthy}
      ethereum: {condition: service_healthy}

  node0:
    <<: *node
    command: [run, --config, node0/darknode.toml]
    ports: ["127.0.0.1:18515:18515"]
  node1:
    <<: *node
    command: [run, --config, node1/darknode.toml]
    ports: ["127.0.0.1:18525:18515"]
  node2:
    <<: *node
    command: [run, --config, node2/darknode.toml]
    ports: ["127.0.0.1:18535:18515"]
  node3:
    <<: *node
    command: [run, --config, node3/darknode.toml]
    ports: ["127.0.0.1:18545:18515"]

  finish:
    <<: *darknode
    command: [network, finish, --config, node0/darknode.toml, --node, "http://node0:18515", --renounce, --mine-reserves]
    healthcheck: {disable: true}
    depends_on:
      node0: {condition: service_healthy}

volumes:
  homes:
