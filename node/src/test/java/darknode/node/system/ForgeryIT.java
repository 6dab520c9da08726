package darknode.node.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.curve.Point;
import darknode.bridge.mint.Gateway;
import darknode.bridge.renvm.RenInput;
import darknode.bridge.renvm.RenTransaction;
import darknode.chains.account.Account;
import darknode.chains.utxo.Outpoint;
import darknode.client.http.RequestRefused;
import darknode.node.api.wire.Base64Url;
import darknode.node.api.wire.TransactionJson;
import darknode.node.localnet.RenClient;
import darknode.node.localnet.Traveller;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.node.ObjectNode;

/** A request that the chains do not bear out gets an error or waits, and never a signature. */
@Tag(Bridge.TAG)
class ForgeryIT {
    @RegisterExtension
    static final Bridge BRIDGE = new Bridge();

    private final User user = BRIDGE.user("BTC");
    private final RenClient node = BRIDGE.node(1);

    @Test
    void anAlteredDepositIsNeverSigned() {
        Traveller.Paid real = user.pay();
        Gateway gateway = real.gateway();
        user.mine(2);
        Gateway thieving = new Gateway(
                "BTC",
                "Ethereum",
                Account.of(Point.G.toPublicKey()),
                gateway.nonce(),
                gateway.payload(),
                gateway.key());
        RenTransaction invented = RenTransaction.of(gateway, new Outpoint(Hashes.sha256(), 0), real.amount());
        node.submit(invented);

        assertRefused(RenTransaction.of(gateway, real.outpoint(), real.amount().times(2)), "amount");
        assertRefused(RenTransaction.of(thieving, real.outpoint(), real.amount()), "does not pay this gateway");
        assertRefused(
                RenTransaction.of(gateway, new Outpoint(real.outpoint().txid(), 1), real.amount()),
                "does not pay this gateway");
        assertRefused(real.transaction().spelled(thieving.to().toString()), "ghash");
        ObjectNode wrongHash = TransactionJson.write(real.transaction()).put("hash", Base64Url.encode(Bytes32.ZERO));
        assertThatThrownBy(() -> node.node().call("ren_submitTx", Map.of("tx", wrongHash)))
                .hasMessageContaining("invalid params: tx.hash");

        user.mint(real);
        assertThat(node.query(invented)).contains(new RenClient.Report("confirming", Optional.empty()));
    }

    @Test
    void aDepositThatIsNotFinalWaits() {
        Traveller.Paid earlier = user.pay();
        user.mine(1);
        Traveller.Paid shallow = user.pay();
        user.mine(1);
        node.submit(shallow.transaction());

        user.mint(earlier);
        assertThat(node.query(shallow.transaction())).contains(new RenClient.Report("confirming", Optional.empty()));

        user.mine(1);
        user.mint(shallow);
    }

    @Test
    void anAlteredBurnIsRefused() {
        RenTransaction real = user.funded().burn();
        RenInput in = real.input();
        user.traveller().mineUntilDone(node, real);
        BiFunction<Amount, String, RenTransaction> altered = (amount, to) -> RenTransaction.burn(
                real.selector(),
                user.traveller().origin(),
                new Bytes32(in.txid()),
                in.nonce().toNumber().longValueExact(),
                amount,
                to,
                Bytes.EMPTY);

        assertRefused(altered.apply(in.amount().times(2), in.to()), "amount");
        assertRefused(
                altered.apply(in.amount(), user.traveller().newAddress().text()), "to: it is not what the chain shows");
    }

    @Test
    void aGatewayUnderAnotherKeyOrAddressIsRefused() {
        Gateway mine = user.traveller().newGateway();
        Gateway foreign =
                new Gateway("BTC", "Ethereum", mine.to(), mine.nonce(), mine.payload(), Point.G.toPublicKey());
        Map<String, Object> mislabelled = Map.of(
                "gateway",
                user.traveller().newAddress().text(),
                "tx",
                TransactionJson.writeGateway(RenTransaction.of(mine)));

        assertThatThrownBy(() -> node.submitGateway(foreign, user.traveller().origin()))
                .hasMessageContaining("not the committee's key");
        assertThatThrownBy(() -> node.node().call("ren_submitGateway", mislabelled))
                .hasMessageContaining("not the address");
    }

    private void assertRefused(RenTransaction forged, String reason) {
        assertThatThrownBy(() -> node.submit(forged))
                .isInstanceOf(RequestRefused.class)
                .hasMessageContainingAll("invalid params: ", reason);
        assertThat(node.query(forged)).isEmpty();
    }
}
