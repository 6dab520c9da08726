package darknode.node.founding;

import darknode.bridge.schedule.Destination;
import darknode.bridge.schedule.HostGateway;
import darknode.chains.host.HostPreset;
import java.util.List;

/** Where a new network lets an asset move. */
public final class Destinations {
    private Destinations() {}

    /** With the address prefix of the host's preset, if it has one. */
    public static Destination usual(String host) {
        return new Destination(host, HostPreset.find(host).flatMap(HostPreset::addressPrefix));
    }

    /** Every host that has a gateway, unless there is only one. */
    static List<Destination> among(List<HostGateway> gateways) {
        if (gateways.size() < 2) {
            return List.of();
        }
        return gateways.stream().map(HostGateway::host).map(Destinations::usual).toList();
    }
}
