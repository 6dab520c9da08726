package darknode.bridge.schedule;

import darknode.base.Bytes;
import darknode.base.Decoder;
import darknode.base.Encoder;
import java.util.List;
import java.util.Optional;

/** The terms of every asset, as the registry stores them. */
public record Schedule(List<Terms> assets) {
    // The second version adds each asset's destinations. A member that reads only the first abstains.
    private static final int PLAIN = 1;
    private static final int WITH_DESTINATIONS = 2;
    private static final int MAX_ASSETS = 256;

    public Schedule {
        if (assets.stream().map(Terms::asset).distinct().count() != assets.size()) {
            throw new IllegalArgumentException("a schedule lists an asset twice");
        }
    }

    public static Schedule decode(Bytes encoded) {
        if (encoded.startsWith(Encoder.version(PLAIN).toBytes())) {
            return Decoder.decode(encoded, PLAIN, in -> new Schedule(in.list(MAX_ASSETS, Terms::read)));
        }
        return Decoder.decode(
                encoded,
                WITH_DESTINATIONS,
                in -> new Schedule(in.list(
                        MAX_ASSETS,
                        item -> Terms.read(item).withDestinations(item.list(Terms.MAX_GATEWAYS, Destination::read)))));
    }

    public Bytes encode() {
        if (assets.stream().allMatch(terms -> terms.destinations().isEmpty())) {
            return Encoder.version(PLAIN).list(assets, Terms::write).toBytes();
        }
        return Encoder.version(WITH_DESTINATIONS)
                .list(
                        assets,
                        (terms, out) -> out.value(terms, Terms::write).list(terms.destinations(), Destination::write))
                .toBytes();
    }

    public Optional<Terms> terms(String asset) {
        return assets.stream().filter(terms -> terms.asset().equals(asset)).findFirst();
    }

    /** Whether this keeps every asset, chain and gateway of an earlier schedule. */
    public boolean continues(Schedule earlier) {
        return earlier.assets.stream()
                .allMatch(old ->
                        terms(old.asset()).filter(terms -> terms.continues(old)).isPresent());
    }
}
