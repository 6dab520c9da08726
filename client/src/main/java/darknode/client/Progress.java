package darknode.client;

import darknode.base.Bytes32;
import darknode.base.Text;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * How far a transfer has come, by its node's word.
 *
 * @param txid the deposit's or the burn's transaction, once there is one
 * @param reason why it waits, or why it failed
 */
public record Progress(
        Stage stage, Optional<Bytes32> txid, long confirmations, int confirmationsNeeded, Optional<String> reason) {
    /** Later versions may add stages. */
    public enum Stage {
        /** The node has not seen the transfer, cannot be reached, or names a stage that this version lacks. */
        WAITING,
        UNCONFIRMED,
        CONFIRMING,
        SIGNING,
        APPROVED,
        MINTED,
        REJECTED,
        /** The payout is signed, and waits to be mined. */
        PENDING,
        PAID,
        REFUNDABLE,
        REFUNDED,
        HELD,
        /** A move between hosts has been minted or released, and that is final. */
        CLAIMED,
        /** A refundable deposit was not swept in time, and is left to its refund key. */
        EXPIRED,
        RECLAIMED
    }

    static Progress waiting(String reason) {
        return new Progress(Stage.WAITING, Optional.empty(), 0, 0, Optional.of(reason));
    }

    static Progress of(JsonNode transfer) {
        return new Progress(
                Stream.of(Stage.values())
                        .filter(stage -> stage.name()
                                .equalsIgnoreCase(transfer.path("state").asString("")))
                        .findFirst()
                        .orElse(Stage.WAITING),
                Optional.of(Bytes32.fromHex(transfer.path("txid").asString(""))),
                transfer.path("confirmations").asLong(0),
                transfer.path("confirmationsNeeded").asInt(0),
                transfer.optional("reason").map(reason -> Text.printable(reason.asString(""))));
    }

    /** For a transfer whose signature the gateway would refuse. */
    Progress signingAgain() {
        return new Progress(
                Stage.SIGNING,
                txid,
                confirmations,
                confirmationsNeeded,
                Optional.of("the gateway's authority has changed, so it must be signed again"));
    }

    /** One line for people. */
    @Override
    public String toString() {
        return txid.map(id -> id.toHex().substring(0, 8) + " ").orElse("")
                + stage.name().toLowerCase(Locale.ROOT)
                + reason.map(": "::concat).orElse("");
    }
}
