package darknode.contracts;

import static darknode.contracts.TestChain.assertRefused;
import static darknode.contracts.TestChain.event;
import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.Height;
import darknode.base.curve.Signature;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.account.Receipt;
import darknode.chains.evm.Abi;
import darknode.chains.evm.AbiReader;
import darknode.chains.evm.GatewayLog;
import darknode.chains.evm.Wallet;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(TestChain.Shared.class)
class BurnIT {
    private static final String LOG_BURN = "LogBurn(bytes,uint256,uint256,bytes)";
    private static final String LOG_BURN_TO_CHAIN = "LogBurnToChain(string,string,bytes,uint256,uint256,string,string)";
    private static final String LOG_REFUND_ADDRESS = "LogRefundAddress(uint256,address)";
    private static final String TO = "mipcBbFg9gMiCh81Kj8tqqdgoZub1ZJRfn";
    private static final Amount AMOUNT = Amount.of(10_000);
    private static final long LOGGED = 9990;

    private final TestChain evm;
    private final TestHost host;
    private final Wallet user;

    BurnIT(TestChain evm) {
        this.evm = evm;
        this.host = TestHost.ready(evm);
        this.user = host.user;
        host.mint(1_000_000);
    }

    @Test
    void lowersTheSupplyByTheLoggedAmount() {
        Receipt receipt = host.burn(TO, 10_000);

        assertThat(host.supply()).isEqualTo(1_000_000 - LOGGED);
        assertThat(host.balance(user.address())).isEqualTo(998_000 - 10_000);
        assertThat(host.balance(host.feeRecipient)).isEqualTo(2000 + 10);
        assertThat(event(receipt, LOG_BURN)).containsExactly(Abi.encode(0, Abi.topic(TO)), Abi.encode(TO, LOGGED));
        assertThat(event(receipt, LOG_REFUND_ADDRESS)).containsExactly(Abi.encode(0, user.address()), Bytes.EMPTY);
    }

    @Test
    void everyOverloadTakesTheNextNumberWhateverIsMintedBetween() {
        Account other = evm.account();
        List<Call> burns = List.of(
                host.gateway.burn(TO, AMOUNT),
                host.contract.call("burn(string,uint256)", TO, AMOUNT),
                host.gateway.burnWithPayload(TO, "", Bytes.EMPTY, AMOUNT),
                host.gateway.burn(TO, AMOUNT, other),
                host.contract.call("burnWithPayload(string,string,bytes,uint256,address)", TO, "", "", AMOUNT, other));

        for (int counter = 0; counter < burns.size(); counter++) {
            Receipt receipt = user.transact(burns.get(counter));
            host.mint(5000);

            assertThat(event(receipt, LOG_BURN))
                    .containsExactly(Abi.encode(counter, Abi.topic(TO)), Abi.encode(TO, LOGGED));
            assertThat(event(receipt, LOG_REFUND_ADDRESS).getFirst())
                    .isEqualTo(Abi.encode(counter, counter < 3 ? user.address() : other));
        }
        assertThat(host.contract.<Long>read(AbiReader::number, "nextN()")).isEqualTo(5);
    }

    @ParameterizedTest
    @CsvSource({"Harmony,cafe", "Harmony,''", "'',cafe"})
    void logsAndKeepsAChainOrAPayload(String chain, String payloadHex) {
        Bytes payload = Bytes.fromHex(payloadHex);

        Receipt receipt = user.transact(host.gateway.burnWithPayload(TO, chain, payload, AMOUNT));

        assertThat(event(receipt, LOG_BURN_TO_CHAIN))
                .containsExactly(
                        Abi.encode(0, Abi.topic(TO), Abi.topic(chain)), Abi.encode(TO, chain, payload, LOGGED));
        assertThat(host.gateway.burnsIn(receipt))
                .containsExactly(
                        new GatewayLog.Burned(0, Bytes.utf8(TO), Bytes.utf8(chain), payload, Amount.of(LOGGED)));
        assertThat(evm.chain.call(host.gateway.address(), Abi.call("getBurn(uint256)", 0), Optional.empty()))
                .isEqualTo(Abi.encode(receipt.height(), TO, LOGGED, chain, payload));
        assertRefused(user, host.contract.call("getBurn(uint256)", 1), "no burn with this counter");
        assertRefused(user, host.contract.call("getRefund(uint256)", 1), "no burn with this counter");
    }

    @Test
    void refusesWhatCouldNeverBePaid() {
        assertRefused(user, host.gateway.burn("", AMOUNT), "recipient is empty");
        assertRefused(user, host.gateway.burn(TO, AMOUNT, Account.ZERO), "refund address");
        assertRefused(user, host.gateway.burn(TO, Amount.of(998_001)), "holds 998000 base units but needs 998001");
        assertRefused(user, host.gateway.burn(TO, Amount.of(1001)), "must exceed the minimum burn");

        assertThat(host.gateway.burnsIn(host.burn(TO, 1002)).getFirst().amount())
                .isEqualTo(Amount.of(1001));
    }

    @Test
    void boundsTheRecipientTheChainAndThePayload() {
        String to = "t".repeat(GatewayLog.MAX_TO_BYTES);
        String chain = "c".repeat(GatewayLog.MAX_CHAIN_BYTES);
        String payload = "p".repeat(GatewayLog.MAX_PAYLOAD_BYTES);

        assertRefused(user, burn(to + "t", chain, payload), "recipient is longer");
        assertRefused(user, burn(to, chain + "c", payload), "name is longer");
        assertRefused(user, burn(to, chain, payload + "p"), "payload is longer");

        assertThat(host.gateway.burnsIn(user.transact(burn(to, chain, payload))))
                .hasSize(1);
    }

    @Test
    void anyoneRefundsABurnOnceAndWithoutAFee() {
        Account refundTo = evm.account();
        host.burn(TO, 20_000);
        user.transact(host.gateway.burn("garbage", AMOUNT, refundTo));
        long supply = host.supply();
        Bytes32 digest = Hashes.keccak256(Abi.encode(
                Hashes.keccak256(Bytes.utf8("darknode/refund/1")),
                TestChain.ID,
                host.gateway.address(),
                1,
                refundTo,
                LOGGED));
        Call refund = host.gateway.refund(1, host.authority.sign(digest));

        Receipt receipt = evm.wallet().transact(refund);

        assertThat(host.balance(refundTo)).isEqualTo(LOGGED);
        assertThat(host.supply()).isEqualTo(supply + LOGGED);
        assertThat(event(receipt, "LogRefund(address,uint256,uint256,uint256)"))
                .as("it follows claim 0, and refunds burn 1")
                .containsExactly(Abi.encode(refundTo, 1, 1), Abi.encode(LOGGED));
        assertThat(host.gateway.isRefunded(1)).isTrue();
        assertThat(host.gateway.isRefunded(0)).isFalse();
        assertRefused(user, refund, "already been refunded");
    }

    @Test
    void refusesARefundThatWasNotApproved() {
        host.burn(TO, 10_000);
        host.burn(TO, 10_000);
        MintGateway elsewhere = new MintGateway(evm.chain, evm.account());
        Amount logged = Amount.of(LOGGED);
        Bytes32 right = host.gateway.refundDigest(TestChain.ID, 0, user.address(), logged);
        List<Signature> wrong = List.of(
                evm.key().sign(right),
                TestChain.withHighS(host.authority.sign(right)),
                host.authority.sign(host.gateway.refundDigest(TestChain.ID + 1, 0, user.address(), logged)),
                host.authority.sign(host.gateway.refundDigest(TestChain.ID, 1, user.address(), logged)),
                host.authority.sign(host.gateway.refundDigest(TestChain.ID, 0, evm.account(), logged)),
                host.authority.sign(host.gateway.refundDigest(TestChain.ID, 0, user.address(), AMOUNT)),
                host.authority.sign(elsewhere.refundDigest(TestChain.ID, 0, user.address(), logged)));

        wrong.forEach(signature -> assertRefused(user, host.gateway.refund(0, signature), "does not approve"));
        assertRefused(user, host.refund(2, user.address(), LOGGED), "no burn with this counter");
    }

    @Test
    void countsTheEventsUpToAnyBlock() {
        Height first = host.burn(TO, 10_000).height();
        Height refunded = user.transact(host.refund(0, user.address(), LOGGED)).height();
        Height second = host.burn(TO, 10_000).height();

        assertThat(countsUpTo(Height.ZERO)).containsExactly(0L, 0L);
        assertThat(countsUpTo(first.plus(-1))).containsExactly(0L, 1L);
        assertThat(countsUpTo(first)).containsExactly(1L, 1L);
        assertThat(countsUpTo(refunded)).containsExactly(1L, 2L);
        assertThat(countsUpTo(second.plus(100))).containsExactly(2L, 2L);
    }

    private List<Long> countsUpTo(Height height) {
        return host.contract.read(in -> List.of(in.number(), in.number()), "countEvents(uint256)", height);
    }

    private Call burn(String to, String chain, String payload) {
        return host.gateway.burnWithPayload(to, chain, Bytes.utf8(payload), AMOUNT);
    }
}
