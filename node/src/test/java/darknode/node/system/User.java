package darknode.node.system;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.bridge.mint.Gateway;
import darknode.bridge.renvm.RenOutput;
import darknode.bridge.renvm.RenTransaction;
import darknode.chains.rpc.JsonRpcClient;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.node.localnet.RenClient;
import darknode.node.localnet.Traveller;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import tools.jackson.databind.JsonNode;

/** A traveller on the shared network, who talks to node 0 unless told otherwise. */
record User(Bridge bridge, String asset, Traveller traveller) {
    /** Large enough for dozens of payable burns. */
    Amount plenty() {
        return bridge.network()
                .manifest()
                .asset(asset)
                .orElseThrow()
                .minimumReserve()
                .times(10);
    }

    /** Pays and mines nothing. */
    Traveller.Paid pay() {
        return traveller.pay(register(), plenty());
    }

    Gateway register() {
        Gateway gateway = traveller.newGateway();
        bridge.node(0).submitGateway(gateway, traveller.origin());
        return gateway;
    }

    List<Bytes32> mine(int blocks) {
        return traveller.faucet().mine(blocks);
    }

    RenOutput mint(Traveller.Paid deposit) {
        RenOutput approval = traveller.await(bridge.node(0), deposit.transaction());
        traveller.mint(deposit, approval);
        return approval;
    }

    /** Holds tokens afterwards, and has left nothing pending. */
    User funded() {
        Traveller.Paid deposit = pay();
        mine(traveller.confirmations());
        mint(deposit);
        settle();
        return this;
    }

    /** Burns a fiftieth of {@link #plenty}, for a new address. */
    RenTransaction burn() {
        return traveller.burn(
                traveller.newAddress().text(), new Amount(plenty().units().divide(BigInteger.valueOf(50))));
    }

    /** Mines until the burn is paid, and checks the coin's own chain for it. */
    Outpoint paid(RenTransaction burn) {
        RenOutput output = traveller.mineUntilDone(bridge.node(0), burn);
        Outpoint payout = output.payout().orElseThrow();
        assertThat(traveller.confirmed(payout)).contains(new Output(output.amount(), scriptOf(burn)));
        return payout;
    }

    void roundTrip() {
        paid(funded().burn());
    }

    Optional<String> status(RenTransaction transfer) {
        return bridge.node(0).query(transfer).map(RenClient.Report::status);
    }

    /** Mines until the vault has nothing pending, and has swept whatever is final. */
    void settle() {
        JsonRpcClient rpc = bridge.rpc(asset);
        Bridge.patiently().until(() -> {
            JsonNode status = bridge.status(0, asset);
            if (!status.path("pending").isEmpty()) {
                mine(1);
                bridge.sync(asset, 0);
                return false;
            }
            String head = status.path("head").asString().substring(0, 64);
            JsonNode output = rpc.call(
                    "gettxout",
                    head,
                    Integer.parseInt(status.path("head").asString().substring(65)),
                    true);
            return !output.isNull()
                    && output.path("value").decimalValue().movePointRight(8).longValueExact()
                            == status.path("reserves").path("holdings").asLong(-1);
        });
    }

    /** Every mined output that pays a burn's recipient, from a height on, read from the raw blocks. */
    List<Output> received(RenTransaction burn, long from) {
        JsonRpcClient rpc = bridge.rpc(asset);
        return LongStream.rangeClosed(from, rpc.call("getblockcount").asLong())
                .mapToObj(height -> rpc.call(
                                "getblock", rpc.call("getblockhash", height).asString(), false)
                        .asString())
                .flatMap(raw -> traveller.origin().rules().decodeBlock(Bytes.fromHex(raw)).transactions().stream())
                .flatMap(transaction -> transaction.outputs().stream())
                .filter(output -> output.script().equals(scriptOf(burn)))
                .toList();
    }

    long height() {
        return bridge.rpc(asset).call("getblockcount").asLong();
    }

    private Bytes scriptOf(RenTransaction burn) {
        return traveller.origin().address(burn.input().to()).orElseThrow().script();
    }
}
