package darknode.node.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.bridge.mint.Gateway;
import darknode.bridge.mint.Purpose;
import darknode.chains.account.Account;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.client.DepositStatus;
import darknode.client.DirectMint;
import darknode.contracts.Token;
import darknode.node.cli.Invocation;
import darknode.node.config.EvmKey;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Payments to the vault's own address, which no node is told of. */
@Timeout(600)
@Tag(Bridge.TAG)
class DirectDepositsIT {
    @RegisterExtension
    static final Bridge BRIDGE = new Bridge();

    private static final int OPERATION_AT = 4;

    @AfterAll
    static void theAuditBalances(@TempDir Path home) throws IOException {
        BRIDGE.assertThatAnAuditAgrees(home);
    }

    @ParameterizedTest
    @ValueSource(strings = {"BTC", "DOGE"})
    void theCommandsPayAndMintOneWithNoRegistration(String asset) {
        Depositor payer = new Depositor(BRIDGE, asset);
        JsonNode registrations = payer.api.get("/v1/registrations");
        JsonNode shown = Invocation.of("mint", asset, "--direct", "--no-wait", "--json", "--dir", BRIDGE.dir())
                .json();
        assertThat(shown.get("address")).isEqualTo(payer.offer().get("vault"));
        assertThat(shown.get("data").asString())
                .startsWith(payer.api.get("/v1/network").get("magic").asString());
        Token token = payer.user.traveller().contract().token();
        Account own = Account.of(EvmKey.parse(BRIDGE.host().fundedKey()).publicKey());
        Amount before = token.balanceOf(own);

        Invocation paid = Invocation.of(
                "localnet",
                "fund",
                "--dir",
                BRIDGE.dir(),
                asset,
                shown.get("address").asString(),
                payer.user.plenty(),
                "--data",
                shown.get("data").asString());
        Outpoint deposit = new Outpoint(Bytes32.fromHex(paid.out().strip()), 0);
        assertThat(payer.awaitState(deposit, "unconfirmed").get("to").asString())
                .isEqualTo(own.toString());
        payer.mine(2);

        assertThat(Invocation.of("mint", asset, "--direct", "--dir", BRIDGE.dir())
                        .out())
                .contains("Minted in 0x");
        assertThat(token.balanceOf(own)).isEqualTo(before.plus(payer.worth(1)));
        payer.settle();
        assertThat(payer.isSpent(deposit)).isTrue();
        assertThat(payer.api.get("/v1/registrations")).isEqualTo(registrations);
    }

    @ParameterizedTest
    @ValueSource(strings = {"BTC", "DOGE"})
    void eachOutputToTheVaultIsADepositOfItsOwn(String asset) {
        Depositor payer = new Depositor(BRIDGE, asset);
        DirectMint direct = payer.direct();
        Output toVault = toVault(payer, direct);
        List<Outpoint> paid =
                payer.user.traveller().faucet().pay(List.of(toVault, note(payer, direct.data()), toVault));
        // The same recipient's deposit at a gateway is not among them.
        payer.pay(payer.open(Gateway.Type.LEGACY));
        payer.mine(2);

        payer.mintNext(direct);
        payer.mintNext(direct);

        assertThat(direct.deposits()).map(DepositStatus::outpoint).containsExactly(paid.get(2), paid.get(0));
        assertThat(payer.user.traveller().tokens()).isEqualTo(payer.worth(2));
        payer.settle();
    }

    @Test
    void malformedOnesAreRejectedWithTheirReasonAndCountForNothing() {
        Depositor payer = new Depositor(BRIDGE, "BTC");
        DirectMint direct = payer.direct();
        Bytes good = direct.data();
        Bytes32 network = BRIDGE.network().manifest().id();
        Bytes unaddressed = good.slice(0, good.size() - Account.ZERO.bytes().size());
        payer.settle();
        JsonNode before = Bridge.patiently().until(DirectDepositsIT::reserves, JsonNode::isObject);

        Map<Outpoint, String> reasons = new HashMap<>();
        Map.of(
                        flipped(good, 0),
                        "this network's magic",
                        flipped(good, OPERATION_AT),
                        "is unknown",
                        unaddressed,
                        "OP_RETURN is malformed",
                        Bytes.concat(good, Bytes.fromHex("00")),
                        "OP_RETURN is malformed",
                        Bytes.concat(unaddressed, Account.ZERO.bytes()),
                        "zero address",
                        new Purpose.Mint("Mars", payer.wallet.address()).encode(network),
                        "not minted on Mars")
                .forEach((data, reason) -> reasons.put(
                        payer.user.traveller().faucet().pay(direct.address(), payer.user.plenty(), List.of(data)),
                        reason));
        reasons.put(mineWithTwoNotes(payer, direct), "2 OP_RETURNs");
        payer.mine(2);

        reasons.forEach((deposit, reason) -> {
            JsonNode transfer = payer.awaitState(deposit, "rejected");
            assertThat(transfer.get("reason").asString()).contains(reason);
            assertThat(payer.api.get("/v1/transfers/" + transfer.get("id").asString()))
                    .isEqualTo(transfer);
            assertThat(Invocation.of("transfer", "show", deposit.txid(), "--dir", BRIDGE.dir())
                            .out())
                    .contains("rejected", reason);
        });
        assertThat(direct.deposits()).isEmpty();
        JsonNode after = Bridge.patiently().until(DirectDepositsIT::reserves, JsonNode::isObject);
        assertThat(List.of("holdings", "surplus"))
                .allSatisfy(name -> assertThat(after.required(name)).isEqualTo(before.get(name)));
        payer.user.funded();
        assertThat(reasons.keySet()).noneMatch(payer::isSpent);
    }

    @Test
    void theClientShowsNothingThatWouldLoseTheCoins() {
        Depositor payer = new Depositor(BRIDGE, "BTC");

        assertThatThrownBy(() -> payer.client.directMint("BTC", payer.wallet.address(), Bytes32.ZERO))
                .hasMessageContaining("the node serves the network");
        assertThatThrownBy(() -> payer.client.directMint(
                        "BTC", Account.ZERO, BRIDGE.network().manifest().id()))
                .hasMessageContaining("zero address");
        assertThat(Invocation.of("mint", "BTC", "--direct", "--type", "segwit", "--dir", BRIDGE.dir())
                        .exitCode())
                .isEqualTo(2);
        Invocation tooLong = Invocation.of(
                "localnet",
                "fund",
                "--dir",
                BRIDGE.dir(),
                "BTC",
                payer.direct().address(),
                5000,
                "--data",
                "00".repeat(81));
        assertThat(tooLong.exitCode()).isEqualTo(2);
        assertThat(tooLong.err()).contains("at most 80 bytes");
    }

    /** Most daemons would not relay it. */
    private static Outpoint mineWithTwoNotes(Depositor payer, DirectMint direct) {
        Lock own = new Lock.Key(payer.refundKey.publicKey());
        Amount value = payer.user.plenty().plus(Amount.of(20_000));
        Outpoint coin = payer.user
                .traveller()
                .faucet()
                .pay(List.of(new Output(value, payer.rules.script(own))))
                .getFirst();
        payer.mine(1);
        Output note = note(payer, direct.data());
        String raw = payer.sign(new Coin(coin, value, own), List.of(toVault(payer, direct), note, note));
        Miner.mineOnly(payer.user, List.of(raw));
        return payer.rules.decodeTransaction(Bytes.fromHex(raw)).outpoint(0);
    }

    private static JsonNode reserves() {
        return BRIDGE.status(0, "BTC").path("reserves");
    }

    private static Output toVault(Depositor payer, DirectMint direct) {
        return new Output(
                payer.user.plenty(),
                payer.rules.addresses().parse(direct.address()).script());
    }

    private static Output note(Depositor payer, Bytes data) {
        return new Output(Amount.ZERO, payer.rules.dataScript(data));
    }

    private static Bytes flipped(Bytes data, int position) {
        byte[] bytes = data.toArray();
        bytes[position] = (byte) ~bytes[position];
        return Bytes.of(bytes);
    }
}
