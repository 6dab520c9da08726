package darknode.bridge.schedule;

import darknode.base.Bytes;
import darknode.base.Decoder;
import darknode.base.Encoder;
import java.util.List;
import java.util.Optional;

/** The terms of every asset, as the registry stores them. */
public record Schedule(List<Terms> assets) {
    private static final int VERSION = 1;
    private static final int MAX_ASSETS = 256;

    public Schedule {
        if (assets.stream().map(Terms::asset).distinct().count() != assets.size()) {
            throw new IllegalArgumentException("a schedule lists an asset twice");
        }
    }

    public static Schedule decode(Bytes encoded) {
        return Decoder.decode(encoded, VERSION, in -> new Schedule(in.list(MAX_ASSETS, Terms::read)));
    }

    public Bytes encode() {
        return Encoder.version(VERSION).list(assets, Terms::write).toBytes();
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
