package darknode.bridge.vault;

import darknode.base.curve.PublicKey;
import darknode.chains.address.Address;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.ScriptSupport;
import darknode.chains.utxo.UtxoRules;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The committee's keys of each scheme: the current one, then the retired ones. A network that was founded without a
 * Schnorr key has none until it rotates.
 */
public record GroupKeys(List<PublicKey> ecdsa, List<PublicKey> schnorr) {
    public boolean isRetired(PublicKey key) {
        return ecdsa.indexOf(key) > 0 || schnorr.indexOf(key) > 0;
    }

    /** Whether a lock's key is the committee's, and of the scheme that the lock needs. */
    public boolean canSpend(Lock lock) {
        return (lock.isTaproot() ? schnorr : ecdsa).contains(lock.key());
    }

    /** Every address that the vault has had on a chain. The head belongs at the first. */
    public List<Lock> vaults(UtxoRules rules) {
        Stream<Lock> taproot =
                rules.scripts() == ScriptSupport.TAPROOT ? schnorr.stream().map(Lock.TaprootKey::new) : Stream.empty();
        return Stream.concat(taproot, ecdsa.stream().map(Lock.Key::new)).toList();
    }

    /**
     * Whether an OP_RETURN can make a deposit of a payment to this lock. A key without a Schnorr key of its own age was
     * made by a release that took every payment for a donation, and what has become surplus must never be minted.
     */
    public boolean takesDirectDeposits(Lock vault) {
        return canSpend(vault) && (vault.isTaproot() || ecdsa.indexOf(vault.key()) < schnorr.size());
    }

    /** Empty before the first key. */
    public Optional<Address> vaultAddress(UtxoRules rules) {
        return vaults(rules).stream()
                .findFirst()
                .flatMap(lock -> rules.addresses().ofScript(rules.script(lock)));
    }
}
