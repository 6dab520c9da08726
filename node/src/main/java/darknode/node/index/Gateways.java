package darknode.node.index;

import darknode.bridge.mint.Gateway;
import darknode.chains.address.Address;
import darknode.node.member.Member;
import java.util.Map;
import java.util.Optional;

/** Finds a registered gateway by its address. */
public final class Gateways {
    private Gateways() {}

    /** Test networks share address prefixes, but a script belongs to one asset's gateway only. Call it in a turn. */
    public static Optional<Gateway> at(Map<String, Address> readings, Member member) {
        return readings.entrySet().stream()
                .flatMap(reading -> member
                        .gateways()
                        .paidBy(reading.getKey(), reading.getValue().script())
                        .stream())
                .findFirst();
    }
}
