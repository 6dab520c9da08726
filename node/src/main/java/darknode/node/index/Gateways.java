package darknode.node.index;

import darknode.bridge.mint.Gateway;
import darknode.node.member.Member;
import java.util.Optional;

/** Finds a registered gateway by its address. */
public final class Gateways {
    private Gateways() {}

    /** Test networks share address prefixes, but a script belongs to one asset's gateway only. Call it in a turn. */
    public static Optional<Gateway> at(String address, Member member, Catalogue catalogue) {
        return catalogue.assets().stream()
                .flatMap(asset -> catalogue
                        .origin(asset)
                        .address(address)
                        .flatMap(found -> member.gateways().paidBy(asset, found.script()))
                        .stream())
                .findFirst();
    }
}
