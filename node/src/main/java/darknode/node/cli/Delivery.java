package darknode.node.cli;

import darknode.base.Bytes;
import darknode.chains.account.Account;
import darknode.contracts.BasicBridge;
import darknode.node.config.Manifest;
import java.util.Optional;

/** The account that an approval names, and its payload. */
record Delivery(Account to, Bytes payload) {
    /** Somebody else's tokens go through the host's BasicBridge, so that any account can pay the gas. */
    static Delivery of(String asset, Account recipient, Optional<Account> sender, Manifest.Host host) {
        return host.basicBridge()
                .filter(_ -> !sender.equals(Optional.of(recipient)))
                .map(relay -> new Delivery(relay, BasicBridge.payload(asset, recipient)))
                .orElse(new Delivery(recipient, Bytes.EMPTY));
    }
}
