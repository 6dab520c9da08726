package darknode.node.cli;

import darknode.base.DecodeException;
import darknode.base.curve.PublicKey;
import darknode.bridge.mint.Gateway;
import darknode.chains.utxo.RefundPath;
import darknode.client.GatewayJson;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The options that choose a deposit address's script. */
final class GatewayOptions {
    @Option(
            names = "--type",
            paramLabel = "TYPE",
            description = "taproot, segwit or legacy (default: legacy, which every coin has).")
    Optional<String> type = Optional.empty();

    @Option(
            names = "--refund-key",
            paramLabel = "HEX",
            description = "A compressed public key that can take back what the committee does not sweep.")
    Optional<PublicKey> refundKey = Optional.empty();

    @Option(names = "--refund-after", paramLabel = "BLOCKS", description = "How long the refund waits.")
    Optional<Integer> delay = Optional.empty();

    @Option(
            names = "--refund-height",
            paramLabel = "HEIGHT",
            description = "Instead, on a chain with no relative locks: the last block without a refund.")
    Optional<Integer> height = Optional.empty();

    boolean isUsed() {
        return Stream.of(type, refundKey, delay, height).anyMatch(Optional::isPresent);
    }

    /** A mistake is an {@link IllegalArgumentException}. */
    Gateway.Type type() {
        try {
            return type.map(GatewayJson::type).orElse(Gateway.Type.LEGACY);
        } catch (DecodeException e) {
            throw new DecodeException("--type: " + e.getMessage(), e);
        }
    }

    /** Likewise. The function turns a key and a delay into the chain's kind of refund. */
    Optional<RefundPath> refund(BiFunction<PublicKey, Integer, RefundPath> after) {
        if (Stream.of(delay, height).filter(Optional::isPresent).count() != (refundKey.isPresent() ? 1 : 0)) {
            throw new IllegalArgumentException(
                    "a refund takes --refund-key, and either --refund-after or --refund-height");
        }
        return refundKey.map(key -> delay.map(blocks -> after.apply(key, blocks))
                .orElseGet(() -> new RefundPath(key, false, height.orElseThrow())));
    }
}
