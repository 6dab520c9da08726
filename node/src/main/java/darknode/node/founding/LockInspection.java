package darknode.node.founding;

import darknode.chains.account.Reverted;
import darknode.contracts.GatewayRegistry;
import darknode.contracts.LockGateway;
import darknode.contracts.RegistryState;
import darknode.contracts.Token;
import darknode.node.config.Manifest;
import darknode.node.doctor.Check;
import java.util.List;
import java.util.Optional;

/** A lock gateway's listing, token and history. Its settings are fixed by its creation, which is checked elsewhere. */
record LockInspection(
        Manifest.Token expected, LockGateway gateway, GatewayRegistry gatewayRegistry, RegistryState registry) {
    List<Check> all() {
        PowerInspection power =
                new PowerInspection(subject(), gateway.common(), registry, "releases", "take all that it holds");
        return List.of(listing(), decimals(), power.authority(), locks(), power.owner());
    }

    private Check listing() {
        boolean intact = gatewayRegistry
                        .lockGateway(expected.symbol())
                        .map(LockGateway::address)
                        .equals(Optional.of(gateway.address()))
                && gatewayRegistry
                        .lockedToken(expected.symbol())
                        .map(Token::address)
                        .equals(expected.contract());
        return intact
                ? Check.ok(
                        subject(),
                        "the gateway is " + gateway.address() + ", and locks "
                                + expected.contract()
                                        .map(token -> "the token " + token + "; be sure that it is the real one")
                                        .orElse("the native coin"))
                : Check.failed(subject(), "the gateway registry lists another gateway or token", Inspection.REFUSE);
    }

    private Check decimals() {
        int actual;
        try {
            actual = gateway.token().map(Token::decimals).orElse(TokenPricing.NATIVE_DECIMALS);
        } catch (Reverted optionalInTheStandard) {
            return Check.warning(
                    subject(),
                    "the token does not report its decimals",
                    "Be sure that it has " + expected.decimals() + ".");
        }
        return actual == expected.decimals()
                ? Check.ok(subject(), "it has " + actual + " decimals")
                : Check.failed(
                        subject(),
                        "it has " + actual + " decimals, but the manifest says " + expected.decimals(),
                        Inspection.REFUSE);
    }

    // A deployer that was its own authority for a while could have locked, and taken the asset back.
    private Check locks() {
        long locks = gateway.lockCount();
        if (locks == 0) {
            return Check.ok(subject(), "nothing has been locked");
        }
        String detail = "it has taken " + locks + (locks == 1 ? " lock" : " locks");
        if (registry.schedules().isEmpty()) {
            return Check.failed(subject(), detail + ", before the network is founded", Inspection.REFUSE);
        }
        return registry.epoch() > 1
                ? Check.ok(subject(), detail + "; 'darknode audit' shows whether it holds enough")
                : Check.warning(
                        subject(),
                        detail,
                        "Until the network is announced there should be none. Afterwards, 'darknode audit' shows whether it holds enough.");
    }

    private String subject() {
        return expected.symbol() + " on " + expected.host();
    }
}
