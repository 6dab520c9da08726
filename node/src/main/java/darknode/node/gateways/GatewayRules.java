package darknode.node.gateways;

import darknode.base.curve.PublicKey;
import darknode.bridge.mint.Gateway;
import darknode.bridge.schedule.Terms;
import darknode.chains.account.Account;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.ScriptSupport;
import darknode.node.network.CoinChain;
import darknode.node.network.Registry;
import darknode.node.runtime.Refusal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Which gateways a network can serve, going by its chains and the registry. */
record GatewayRules(Map<String, CoinChain> chains, Registry registry) {
    Optional<Refusal> objection(Gateway gateway) {
        if (!chains.containsKey(gateway.asset())) {
            return Optional.of(Refusal.invalid("this network has no deposit addresses for " + gateway.asset()));
        }
        Optional<Terms> terms = registry.currentTerms(gateway.asset());
        List<PublicKey> keys = registry.groupKeys();
        if (terms.isEmpty() || keys.isEmpty()) {
            return Optional.of(Refusal.unavailable("this node has not yet seen the committee's key and fee schedule"));
        }
        if (terms.get().gatewayNumber(gateway.host()).isEmpty()) {
            return Optional.of(Refusal.invalid(gateway.asset() + " is not minted on " + gateway.host()));
        }
        if (gateway.to().equals(Account.ZERO)) {
            return Optional.of(Refusal.invalid("nobody can claim a mint to the zero address"));
        }
        return scriptObjection(gateway).or(() -> keyObjection(gateway.lock())).map(Refusal::invalid);
    }

    private Optional<String> scriptObjection(Gateway gateway) {
        if (gateway.type().isDirect()) {
            return Optional.of("a payment to the vault's own address needs no registration");
        }
        ScriptSupport scripts =
                Objects.requireNonNull(chains.get(gateway.asset())).rules().scripts();
        return gateway.lock() instanceof Lock.Gate gate
                ? scripts.objection(gate).map(reason -> gateway.asset() + " cannot have this gateway: " + reason)
                : Optional.empty();
    }

    // Clients keep a key for days, and addresses for years, so a retired key is as good as the current one.
    private Optional<String> keyObjection(Lock lock) {
        if (registry.keys().canSpend(lock)) {
            return Optional.empty();
        }
        return Optional.of((lock.isTaproot() ? registry.schnorrKeys() : registry.groupKeys())
                .stream()
                        .findFirst()
                        .map(current -> "the gateway's key is not the committee's key, " + current)
                        .orElse("this network gets its Taproot key at its next rotation"));
    }
}
