package darknode.contracts;

import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.chains.account.Call;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Members who sign registry acts. */
final class Signers {
    private Signers() {}

    static Call signed(DarknodeRegistry registry, Act act, List<PrivateKey> signers) {
        return registry.submit(act, sign(act.digest(TestChain.ID, registry.address()), signers));
    }

    static Map<PublicKey, Signature> sign(Bytes32 digest, List<PrivateKey> signers) {
        return signers.stream()
                .collect(Collectors.toMap(PrivateKey::publicKey, key -> key.sign(digest), (one, _) -> one));
    }

    static List<PublicKey> publicKeys(List<PrivateKey> keys) {
        return keys.stream().map(PrivateKey::publicKey).toList();
    }

    static List<PrivateKey> both(List<PrivateKey> some, List<PrivateKey> others) {
        return Stream.concat(some.stream(), others.stream()).toList();
    }
}
