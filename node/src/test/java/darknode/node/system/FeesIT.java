package darknode.node.system;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.bridge.schedule.Schedule;
import darknode.bridge.schedule.Terms;
import darknode.chains.utxo.Outpoint;
import darknode.contracts.MintGateway;
import darknode.node.cli.Invocation;
import darknode.node.localnet.NetworkFolder;
import java.io.IOException;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;

@Timeout(300)
@Tag(Bridge.TAG)
class FeesIT {
    @RegisterExtension
    static final Bridge BRIDGE = new Bridge();

    private final User user = BRIDGE.user("BTC");
    private final CheckedApi api = new CheckedApi(BRIDGE.network().client(0));

    @Test
    void theTotalsMatchTheChainsAndAreTheSameAfterARebuild() throws IOException {
        Terms terms = Schedule.decode(BRIDGE.network().manifest().schedule())
                .terms("BTC")
                .orElseThrow();
        MintGateway gateway = user.traveller().contract();
        Amount gift = terms.minimumDeposit().times(3);
        JsonNode before = finalFees();
        Amount headBefore = headValue();
        Amount tokensBefore = gateway.token().balanceOf(gateway.feeRecipient());

        user.traveller().faucet().pay(BRIDGE.status(0, "BTC").get("vault").asString(), gift);
        Outpoint payout = user.paid(user.funded().burn());
        Amount paidOut = user.traveller().confirmed(payout).orElseThrow().value();
        JsonNode after = finalFees();

        Function<String, Amount> growth = pointer -> amount(after, pointer).minus(amount(before, pointer));
        assertThat(amount(after, "/vault/reserve"))
                .isEqualTo(
                        BRIDGE.network().manifest().asset("BTC").orElseThrow().minimumReserve());
        assertThat(growth.apply("/vault/donations")).isEqualTo(gift);
        assertThat(growth.apply("/vault/depositFees")).isEqualTo(terms.networkFee());
        assertThat(growth.apply("/vault/payoutFees")).isEqualTo(terms.payoutFee());
        assertThat(growth.apply("/vault/minerFees"))
                .isGreaterThan(Amount.ZERO)
                .isEqualTo(
                        headBefore.plus(gift).plus(user.plenty()).minus(paidOut).minus(headValue()));
        assertThat(growth.apply("/gateways/Ethereum/taken"))
                .isGreaterThan(Amount.ZERO)
                .isEqualTo(gateway.token().balanceOf(gateway.feeRecipient()).minus(tokensBefore));
        assertThat(Invocation.of("fees", "--config", BRIDGE.network().node(0).config())
                        .out())
                .contains("In force", "Surplus");
        assertThat(Invocation.of("fees", "--dir", BRIDGE.dir()).out())
                .contains(
                        "DOGE",
                        gateway.feeRecipient().toString(),
                        amount(after, "/vault/surplus").toCoins(8));

        BRIDGE.network().stop(3);
        NetworkFolder.deleteTree(BRIDGE.network().folder().node(3).data());
        BRIDGE.start(3);
        Bridge.patiently()
                .untilAsserted(() -> assertThat(Invocation.of(
                                        "fees",
                                        "--node",
                                        BRIDGE.network().client(3).url(),
                                        "--json")
                                .json()
                                .at("/assets/BTC"))
                        .isEqualTo(after));
    }

    /** Once everything that the vault and the gateway have done is final. */
    private JsonNode finalFees() {
        Bridge.patiently().until(() -> {
            user.settle();
            user.mine(user.traveller().confirmations());
            BRIDGE.sync("BTC", 0);
            JsonNode status = BRIDGE.status(0, "BTC");
            return status.path("pending").isEmpty()
                    && status.at("/reserves/holdings")
                            .asString("")
                            .equals(headValue().toString())
                    && status.at("/reserves/supply")
                            .asString("")
                            .equals(user.traveller()
                                    .contract()
                                    .token()
                                    .totalSupply()
                                    .toString());
        });
        return api.get("/v1/fees").at("/assets/BTC");
    }

    private Amount headValue() {
        String head = BRIDGE.status(0, "BTC").get("head").asString();
        Outpoint outpoint = new Outpoint(Bytes32.fromHex(head.substring(0, 64)), Integer.parseInt(head.substring(65)));
        return user.traveller().confirmed(outpoint).orElseThrow().value();
    }

    private static Amount amount(JsonNode fees, String pointer) {
        return Amount.parse(fees.at(pointer).asString());
    }
}
