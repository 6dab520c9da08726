package darknode.contracts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.chains.BlockRef;
import darknode.chains.account.Account;
import darknode.chains.account.Receipt;
import darknode.chains.evm.GatewayLog;
import darknode.chains.evm.GatewayWatcher;
import darknode.chains.host.BurnEvent;
import darknode.chains.host.Finality;
import darknode.chains.host.FinalityViolation;
import darknode.chains.host.GatewayCursor;
import darknode.chains.host.GatewayState;
import darknode.chains.host.HostChain;
import darknode.chains.host.HostNode;
import darknode.chains.host.HostSettings;
import darknode.chains.host.MintEvent;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

@ExtendWith(TestChain.Shared.class)
class WatchingIT {
    private final TestChain evm;
    private final TestHost host;
    private final Follower follower;
    private final Proxy proxy;
    private final HostNode node;

    WatchingIT(TestChain evm) {
        this.evm = evm;
        this.host = TestHost.ready(evm);
        this.follower = new Follower(host);
        this.proxy = new Proxy(evm);
        this.node = TestChain.EVM.watch(proxy.settings(new Finality.Tag()));
    }

    @AfterEach
    void close() {
        node.close();
        proxy.close();
    }

    @Test
    void reportsEveryKindOfEventAndTheState() {
        Bytes32 nHash = evm.hash();
        Account user = host.user.address();
        Account refundTo = evm.account();
        Bytes notText = Bytes.fromHex("ff00fe");
        Receipt claim =
                host.user.transact(host.mintCall(100_000, nHash, host.authority.sign(host.sigHash(100_000, nHash))));
        Receipt plain =
                host.user.transact(host.contract.call("burn(bytes,uint256,address)", notText, 10_000, refundTo));
        Receipt hop = host.user.transact(host.gateway.burnWithPayload("one1", "Harmony", notText, Amount.of(20_000)));
        Receipt refund = host.user.transact(host.refund(0, refundTo, 9990));
        evm.finalizeAll();

        GatewayState state = follower.catchUp(node);

        assertThat(follower.burns)
                .containsExactly(
                        new BurnEvent(
                                0,
                                plain.transaction(),
                                block(plain),
                                notText,
                                Bytes.EMPTY,
                                Bytes.EMPTY,
                                Amount.of(9990),
                                Optional.of(refundTo)),
                        new BurnEvent(
                                1,
                                hop.transaction(),
                                block(hop),
                                Bytes.utf8("one1"),
                                Bytes.utf8("Harmony"),
                                notText,
                                Amount.of(19_980),
                                Optional.of(user)));
        assertThat(follower.mints)
                .containsExactly(
                        new MintEvent.Claim(claim.transaction(), nHash, user, Amount.of(99_800)),
                        new MintEvent.Refund(refund.transaction(), 0, Amount.of(9990)));
        assertThat(state)
                .isEqualTo(new GatewayState(
                        block(refund),
                        Amount.of(80_020),
                        Account.of(host.authority.publicKey()),
                        20,
                        10,
                        Optional.of(new GatewayState.Takings(host.feeRecipient, Amount.of(230)))));
        assertThat(host.balance(host.feeRecipient)).isEqualTo(230);
        assertThat(follower.cursor).isEqualTo(new GatewayCursor(refund.height().next(), refund.blockHash(), 2, 2));
        assertThat(follower.catchUp(node)).isEqualTo(state);
        assertThat(follower.errors).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"finalized,2", "1,1", "5,5"})
    void reportsABurnOnlyOnceFinal(String rule, int blocksOnTop) {
        HostNode watcher = new GatewayWatcher(evm.chain, Finality.parse(rule), 100);
        host.mint(100_000);
        evm.mine(5);
        host.burn("to", 10_000);

        evm.mine(blocksOnTop - 1);
        assertThat(follower.catchUp(watcher).supply()).isEqualTo(Amount.of(100_000));
        assertThat(follower.burns).isEmpty();

        evm.mine(1);
        follower.catchUp(watcher);
        assertThat(follower.burns).hasSize(1);
    }

    @Test
    void neverReportsABurnThatWasOrphanedBeforeItWasFinal() {
        host.mint(100_000);
        host.burn("orphaned", 10_000);
        evm.mine(1);
        follower.catchUp(node);

        evm.reorganise(2);
        Receipt kept = host.burn("kept", 20_000);
        evm.finalizeAll();
        follower.catchUp(node);

        assertThat(follower.burnTransactions()).containsExactly(kept.transaction());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3, 200})
    void stopsWhenAFinalBlockLeavesTheChain(int laterBlocks) {
        host.mint(100_000);
        evm.finalizeAll();
        follower.catchUp(node);

        evm.reorganise(3);
        evm.mine(laterBlocks);

        assertThatThrownBy(() -> follower.readOnce(node)).isInstanceOf(FinalityViolation.class);
    }

    @Test
    void aLaggingBackendsOrphanIsNoViolation() {
        evm.finalizeAll();
        follower.catchUp(node);
        long read = follower.cursor.next().value() - 1;
        evm.mine(5);
        Receipt later = host.mint(5000);
        evm.finalizeAll();
        proxy.tamper("eth_getBlockByNumber", block -> orphanAt(read, block));

        follower.catchUp(node);

        assertThat(follower.mints).extracting(MintEvent::transaction).containsExactly(later.transaction());
    }

    @Test
    void aLaggingBackendsOrphanNeverEntersTheCursor() {
        evm.mine(10);
        host.mint(5000);
        evm.finalizeAll();
        Height endOfRange = follower.cursor.next().plus(9);
        proxy.tamper("eth_getBlockByNumber", block -> orphanAt(endOfRange.value(), block));

        try (HostChain chain = TestChain.EVM.connect(proxy.settings(new Finality.Tag()))) {
            follower.readOnce(new GatewayWatcher(chain, new Finality.Tag(), 10));
        }

        assertThat(follower.cursor.previousHash())
                .isEqualTo(evm.chain.header(endOfRange).hash());
    }

    @Test
    void crossesQuietBlocksWithoutALogQuery() {
        evm.mine(50);

        assertThat(follower.readOnce(node)).isPresent();

        assertThat(proxy.count("eth_getLogs")).isZero();
    }

    @Test
    void splitsARangeThatHoldsTooManyEvents() {
        host.mint(1_000_000);
        for (int batch = 0; batch < 3; batch++) {
            host.user.transactAll(Collections.nCopies(70, host.gateway.burn("to", Amount.of(2000))));
        }
        evm.finalizeAll();

        assertThat(follower.readOnce(node)).isEmpty();
        assertThat(follower.burns).hasSizeLessThan(200);
        follower.catchUp(node);

        assertThat(follower.burns)
                .extracting(BurnEvent::counter)
                .isEqualTo(LongStream.range(0, 210).boxed().toList());
    }

    @Test
    void passesOverAnEndpointThatKeepsLeavingEventsOut() {
        host.mint(100_000);
        evm.finalizeAll();
        proxy.tamper("eth_getLogs", logs -> Proxy.keep(logs, _ -> false));
        HostSettings both =
                HostSettings.of(TestChain.ID, List.of(proxy.endpoint(), evm.endpoint()), new Finality.Tag());

        try (HostNode failingOver = TestChain.EVM.watch(both)) {
            follower.catchUp(failingOver);
        }

        assertThat(proxy.count("eth_getLogs")).isPositive();
        assertThat(follower.mints).hasSize(1);
    }

    @Test
    void takesNoBurnWithoutItsRefundAddress() {
        host.mint(100_000);
        host.burn("to", 10_000);
        evm.finalizeAll();
        proxy.tamper(
                "eth_getTransactionReceipt",
                receipt -> ((ObjectNode) receipt)
                        .set(
                                "logs",
                                Proxy.keep(
                                        receipt.path("logs"),
                                        log -> !log.toString().contains(GatewayLog.REFUND_ADDRESS.toHex()))));

        for (int i = 0; i < 5; i++) {
            follower.readOnce(node);
        }

        assertThat(follower.burns).isEmpty();
        assertThat(follower.errors).anyMatch(error -> error.contains("left out the refund address of burn 0"));
    }

    private JsonNode orphanAt(long height, JsonNode block) {
        return Proxy.number(block.path("number")) == height
                ? ((ObjectNode) block).put("hash", "0x" + "ab".repeat(Bytes32.SIZE))
                : block;
    }

    private BlockRef block(Receipt receipt) {
        return evm.chain.header(receipt.height()).block();
    }
}
