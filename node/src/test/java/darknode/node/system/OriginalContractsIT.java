package darknode.node.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.curve.PrivateKey;
import darknode.bridge.mint.Gateway;
import darknode.bridge.renvm.RenOutput;
import darknode.bridge.schedule.HostGateway;
import darknode.bridge.schedule.Schedule;
import darknode.chains.account.Account;
import darknode.chains.account.ContractChain;
import darknode.chains.account.Log;
import darknode.chains.address.Address;
import darknode.chains.evm.GatewayLog;
import darknode.chains.evm.GatewayWatcher;
import darknode.chains.host.Finality;
import darknode.chains.host.GatewayCursor;
import darknode.chains.host.GatewayEvents;
import darknode.chains.host.HostChain;
import darknode.chains.utxo.Output;
import darknode.node.asset.Handover;
import darknode.node.localnet.Blueprint;
import darknode.node.localnet.LocalNetwork;
import darknode.node.localnet.RenClient;
import darknode.node.localnet.Traveller;
import darknode.node.submit.Backlog;
import darknode.node.submit.Submitter;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OriginalContractsIT {
    private static final Amount DEPOSIT = Amount.of(50_000_000);
    private static final Amount BURN = Amount.of(10_000_000);

    @Test
    void theCommitteeMintsAndPaysThroughRensOwnContractsAndHoldsWhatItCannotPay(@TempDir Path dir) throws Exception {
        LocalNetwork network = LocalNetwork.up(
                dir,
                new Blueprint(4, List.of("BTC"), List.of("Ethereum"), Map.of(), false),
                new RenContracts(),
                _ -> {});
        try (Traveller user = new Traveller(network, "BTC")) {
            RenClient node = new RenClient(network.client(0));
            Gateway gateway = user.newGateway();
            node.submitGateway(gateway, user.origin());
            Traveller.Paid deposit = user.pay(gateway, DEPOSIT);
            user.faucet().mine(user.confirmations());
            RenOutput approval = user.await(node, deposit.transaction());
            user.mint(deposit, approval);
            assertThat(user.tokens()).isEqualTo(approval.amount());

            user.wallet().transact(user.contract().burn("x".repeat(1000), BURN));
            Address to = user.newAddress();
            RenOutput paid = user.mineUntilDone(node, user.burn(to.text(), BURN));

            assertThat(user.confirmed(paid.payout().orElseThrow())).contains(new Output(paid.amount(), to.script()));
            assertThat(node.node().get("/v1/transfers").findValuesAsString("state"))
                    .containsExactly("paid", "held", "minted");
            assertThat(node.node().problem()).isEmpty();
            assertNoLogCanBeLeftOut(network, user);
            assertOnlyTheOwnerCanRotate(network, user);
        } finally {
            network.down();
        }
    }

    private static void assertOnlyTheOwnerCanRotate(LocalNetwork network, Traveller user) {
        PrivateKey key = PrivateKey.random(new SecureRandom());
        Account next = Account.of(key.publicKey());
        Handover handover =
                new Handover("BTC", "Ethereum", user.contract().address(), 2, next, key.sign(Hashes.sha256()));

        Submitter.Outcome outcome = new Submitter(
                        network.manifest(), _ -> user.wallet().chain(), key)
                .submit(new Backlog(List.of(), List.of(handover), List.of()));

        assertThat(outcome.failures())
                .singleElement()
                .asString()
                .contains("has no rotateAuthority", "must call updateMintAuthority(" + next);
    }

    private static void assertNoLogCanBeLeftOut(LocalNetwork network, Traveller user) {
        HostGateway gateway = Schedule.decode(network.manifest().schedule())
                .terms("BTC")
                .orElseThrow()
                .gateways()
                .getFirst();
        HostChain chain = user.wallet().chain();
        assertThat(readToTheEnd(gateway, chain).cursor().mints()).isEqualTo(1);
        assertThatThrownBy(() -> readToTheEnd(gateway, without(GatewayLog.MINT, chain)))
                .hasMessageContaining("do not add up");
        assertThatThrownBy(() -> readToTheEnd(gateway, without(GatewayLog.BURN, chain)))
                .hasMessageContaining("left out burn 0");
    }

    private static GatewayEvents readToTheEnd(HostGateway gateway, ContractChain chain) {
        GatewayWatcher watcher = new GatewayWatcher(chain, new Finality.Tag(), 2000);
        return Stream.iterate(
                        watcher.events(gateway.contract(), GatewayCursor.startingAt(gateway.deployed())),
                        last -> watcher.events(gateway.contract(), last.cursor()))
                .filter(events -> events.state().isPresent())
                .findFirst()
                .orElseThrow();
    }

    private static ContractChain without(Bytes32 event, ContractChain chain) {
        return (ContractChain) Proxy.newProxyInstance(
                ContractChain.class.getClassLoader(), new Class<?>[] {ContractChain.class}, (_, method, arguments) -> {
                    try {
                        Object answer = method.invoke(chain, arguments);
                        return answer instanceof List<?> logs
                                ? logs.stream()
                                        .filter(log -> !((Log) log).topics().contains(event))
                                        .toList()
                                : answer;
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                });
    }
}
