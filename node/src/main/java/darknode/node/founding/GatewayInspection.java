package darknode.node.founding;

import darknode.base.Amount;
import darknode.chains.account.Account;
import darknode.contracts.GatewayRegistry;
import darknode.contracts.HostPlan;
import darknode.contracts.MintGateway;
import darknode.contracts.RegistryState;
import darknode.contracts.Token;
import darknode.node.config.Manifest;
import darknode.node.doctor.Check;
import java.util.List;
import java.util.Optional;

/**
 * Whatever a mint gateway's owner could have changed since it was created.
 *
 * @param hasVault whether anything could back its tokens yet
 */
record GatewayInspection(
        Manifest.Host host,
        HostPlan.Asset expected,
        MintGateway gateway,
        GatewayRegistry gatewayRegistry,
        RegistryState registry,
        boolean hasVault) {
    List<Check> all() {
        PowerInspection power = new PowerInspection(subject(), gateway, registry, "mints", "mint without limit");
        return List.of(wiring(), power.authority(), fees(), supply(), power.owner());
    }

    private Check wiring() {
        Token token = gateway.token();
        boolean intact = gateway.selector().equals(MintGateway.selectorHash(expected.name(), host.name()))
                && token.owner().equals(gateway.address())
                && gatewayRegistry
                        .gateway(expected.name())
                        .map(MintGateway::address)
                        .equals(Optional.of(gateway.address()))
                && gatewayRegistry.token(expected.name()).map(Token::address).equals(Optional.of(token.address()));
        return intact
                ? ok("the gateway is " + gateway.address() + ", and its token " + token.address())
                : failed("the gateway's selector, its token or their listing has been changed");
    }

    private Check fees() {
        String detail = "%d basis points to mint and %d to burn, for %s; a burn must exceed %s"
                .formatted(
                        gateway.mintFee(),
                        gateway.burnFee(),
                        gateway.feeRecipient(),
                        gateway.minimumBurn().toCoins(expected.decimals()));
        if (gateway.mintFee() == expected.mintFee()
                && gateway.burnFee() == expected.burnFee()
                && gateway.minimumBurn().equals(expected.minimumBurn())) {
            return ok(detail);
        }
        if (hasRun() && gateway.owner().equals(Account.ZERO)) {
            return Check.warning(subject(), detail, "A former owner changed these, for good.");
        }
        return gateway.owner().equals(Account.ZERO)
                ? failed(detail + ". That is not as it was deployed, and cannot be undone")
                : Check.warning(subject(), detail, "Its owner has changed these; go on only if that was agreed.");
    }

    private Check supply() {
        Amount supply = gateway.token().totalSupply();
        if (supply.isZero()) {
            return ok("there are no tokens");
        }
        String detail = "there are " + supply.toCoins(expected.decimals()) + " tokens";

        if (hasVault && hasRun()) {
            return ok(detail + "; 'darknode audit' shows whether coins back them");
        }
        return hasVault
                ? Check.warning(
                        subject(),
                        detail,
                        "Until the network is announced there should be none. Afterwards, 'darknode audit' shows whether coins back them.")
                : failed(detail + ", before there is a vault");
    }

    /** A second epoch takes the operators' approval, so they have gone on with whatever the deployer left. */
    private boolean hasRun() {
        return registry.epoch() > 1;
    }

    private Check ok(String detail) {
        return Check.ok(subject(), detail);
    }

    private Check failed(String detail) {
        return Check.failed(subject(), detail, Inspection.REFUSE);
    }

    private String subject() {
        return expected.name() + " on " + host.name();
    }
}
