package darknode.bridge.renvm;

import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.curve.PublicKey;
import darknode.bridge.mint.Gateway;
import darknode.chains.account.Account;
import darknode.chains.utxo.Outpoint;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * What a client says happened, once its hashes have been recomputed. Nothing in it is believed before it is compared
 * with the event itself.
 *
 * @param recomputed what the submitted facts hash to. It differs from what was submitted only for a burn to something
 *     that is no address here: clients decode such text in their own ways, and are still owed the reason why it failed.
 */
public record Claim(EventId event, RenTransaction submitted, RenTransaction recomputed) {
    /** Claims are held in memory for free. No address comes near this length. */
    private static final int MAX_RECIPIENT = 256;

    private static final int MAX_COUNTER_BITS = 62;

    /** Throws a {@link DecodeException} that names the field if the transaction does not agree with itself. */
    public static Claim of(RenTransaction submitted, Origin origin) {
        return submitted.selector().from().isEmpty() && !origin.isHost()
                ? ofDeposit(submitted)
                : ofBurn(submitted, origin);
    }

    /** The gateway that a client wants registered under an address, checked likewise. */
    public static Gateway ofGateway(RenTransaction submitted, String address, Origin origin) {
        Gateway gateway = gateway(submitted);
        requireRecomputed(
                submitted, RenTransaction.of(gateway).spelled(submitted.input().to()));
        if (!origin.addressOf(gateway).text().equals(address)) {
            throw new DecodeException("gateway: it is not the address that these parameters give on this network");
        }
        return gateway;
    }

    /** The gateway that a mint names. */
    public static Gateway gateway(RenTransaction mint) {
        Selector selector = mint.selector();
        RenInput in = mint.input();
        if (selector.from().isPresent()) {
            throw new DecodeException("selector: only a mint has a gateway address");
        }
        return new Gateway(
                selector.asset(),
                selector.to().orElseThrow(),
                field("to", () -> Account.parse(in.to())),
                in.nonce(),
                in.payload(),
                field("gpubkey", () -> new PublicKey(in.key())));
    }

    /** How the event's canonical transaction contradicts this claim, if it does. */
    public Optional<String> contradiction(RenTransaction actual) {
        if (!actual.selector().equals(recomputed.selector())) {
            return Optional.of("selector: the chain shows " + actual.selector());
        }
        // Two spellings of one recipient share a gHash, and two recipients do not.
        return recomputed
                .input()
                .firstDifference(actual.input().withRecipient(recomputed.input().to()))
                .map(name -> (name.equals("ghash") ? "to" : name) + ": it is not what the chain shows");
    }

    /** Whether every submitted hash was recomputed. An event has only a few such claims, one for each spelling. */
    public boolean isExact() {
        return submitted.equals(recomputed);
    }

    private static Claim ofDeposit(RenTransaction submitted) {
        RenInput in = submitted.input();
        if (in.txindex() > Integer.MAX_VALUE) {
            throw new DecodeException("txindex: no transaction has that many outputs");
        }
        Gateway gateway = gateway(submitted);
        Outpoint outpoint = new Outpoint(txid(in).reversed(), (int) in.txindex());
        requireRecomputed(
                submitted, RenTransaction.of(gateway, outpoint, in.amount()).spelled(in.to()));
        return new Claim(new EventId.OfDeposit(gateway.asset(), outpoint), submitted, submitted);
    }

    private static Claim ofBurn(RenTransaction submitted, Origin origin) {
        Selector selector = submitted.selector();
        RenInput in = submitted.input();
        if (in.nonce().toNumber().bitLength() > MAX_COUNTER_BITS) {
            throw new DecodeException("nonce: no gateway has logged that many burns");
        }
        if (in.to().length() > MAX_RECIPIENT || in.payload().size() > Gateway.MAX_PAYLOAD) {
            throw new DecodeException("a recipient has at most %d characters, and a payload %d bytes"
                    .formatted(MAX_RECIPIENT, Gateway.MAX_PAYLOAD));
        }
        long counter = in.nonce().toNumber().longValueExact();
        RenTransaction recomputed =
                RenTransaction.burn(selector, origin, txid(in), counter, in.amount(), in.to(), in.payload());
        boolean isAddress = RenTransaction.recipient(selector, origin, in.to()).isPresent();
        in.firstDifference(recomputed.input())
                .filter(name -> isAddress || !name.equals("ghash"))
                .ifPresent(Claim::refuse);
        return new Claim(
                new EventId.OfBurn(selector.asset(), selector.from().orElse(origin.chain()), counter),
                submitted,
                recomputed);
    }

    private static void requireRecomputed(RenTransaction submitted, RenTransaction recomputed) {
        submitted.input().firstDifference(recomputed.input()).ifPresent(Claim::refuse);
    }

    private static void refuse(String field) {
        throw new DecodeException(field + ": "
                + switch (field) {
                    case "txindex" -> "it must be 0 for a burn";
                    case "gpubkey" -> "it must be empty for a burn";
                    default -> "it does not follow from the other fields";
                });
    }

    private static Bytes32 txid(RenInput in) {
        return field("txid", () -> new Bytes32(in.txid()));
    }

    private static <T> T field(String name, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (DecodeException e) {
            throw new DecodeException(name + ": " + e.getMessage(), e);
        }
    }
}
