package darknode.node.api.rest;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.bridge.renvm.Origin;
import darknode.bridge.vault.GroupKeys;
import darknode.chains.Network;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.UtxoAdapters;
import java.security.SecureRandom;
import java.util.List;
import org.junit.jupiter.api.Test;

class RecipientResourceTest {
    private static final Origin BITCOIN = Origin.of(UtxoAdapters.find("BTC"), Network.REGTEST);

    private final GroupKeys keys = new GroupKeys(List.of(newKey(), newKey()), List.of(newKey(), newKey()));

    @Test
    void theAddressOfEveryGroupKeyIsTheVaults() {
        assertThat(keys.ecdsa()).allMatch(key -> isVault(new Lock.Key(key)));
        assertThat(keys.schnorr()).allMatch(key -> isVault(new Lock.TaprootKey(key)));
        assertThat(isVault(new Lock.Key(newKey()))).isFalse();
    }

    private boolean isVault(Lock lock) {
        return RecipientResource.isVault(BITCOIN.addressOf(lock), BITCOIN.rules(), keys);
    }

    private static PublicKey newKey() {
        return PrivateKey.random(new SecureRandom()).publicKey();
    }
}
