package darknode.node.simulation.check;

import darknode.base.Bytes;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.contracts.RegistryState;
import darknode.node.simulation.chain.SimulatedRegistry;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** An honest member that has seen an epoch become final keeps no share, dealing or used epoch key from before it. */
public final class ErasureChecker {
    private ErasureChecker() {}

    /** Key files are named {@code kind/network/epoch/...}. */
    public static Stream<String> remains(
            PublicKey member,
            Set<Bytes> keyFiles,
            Collection<PrivateKey> epochKeys,
            RegistryState seen,
            SimulatedRegistry registry) {
        long firstKept = seen.members().contains(member) ? seen.epoch() : seen.epoch() + 1;
        Stream<String> files = keyFiles.stream()
                .map(name -> new String(name.toArray(), StandardCharsets.ISO_8859_1).split("/", 4))
                .filter(parts -> Long.parseLong(parts[2]) < firstKept)
                .map(parts -> "its " + parts[0] + " of epoch " + parts[2]);
        List<PublicKey> used = registry.history().stream()
                .filter(past -> past.epoch() < seen.epoch())
                .flatMap(past -> past.epochKeys().stream())
                .filter(key -> !seen.epochKeys().contains(key))
                .toList();
        Stream<String> keys =
                epochKeys.stream().filter(key -> used.contains(key.publicKey())).map(_ -> "a used epoch key");
        return Stream.concat(files, keys).map(secret -> "has not erased " + secret + " in epoch " + seen.epoch());
    }
}
