package darknode.chains.utxo;

import java.util.Optional;

/** What a chain's consensus really enforces, beyond the scripts of RenVM's gateways. */
public enum ScriptSupport {
    /** Nothing is known, so there are no refunds. */
    BASIC,
    /** CHECKLOCKTIMEVERIFY, in P2SH. */
    ABSOLUTE_LOCKS,
    /** CHECKSEQUENCEVERIFY too. */
    RELATIVE_LOCKS,
    /** Segwit and Taproot too. */
    TAPROOT;

    public boolean hasRelativeLocks() {
        return compareTo(RELATIVE_LOCKS) >= 0;
    }

    /** Why a chain like this cannot have a gate. */
    public Optional<String> objection(Lock.Gate gate) {
        if (gate.form() != Lock.Form.LEGACY && this != TAPROOT) {
            return Optional.of("it has only legacy gateways");
        }
        if (gate.refund().isPresent() && this == BASIC) {
            return Optional.of("it is not known to enforce lock times, so it has no refunds");
        }
        return gate.refund()
                .filter(refund -> refund.relative() != hasRelativeLocks())
                .map(_ -> "its refunds open " + (hasRelativeLocks() ? "after a number of blocks" : "at a height"));
    }
}
