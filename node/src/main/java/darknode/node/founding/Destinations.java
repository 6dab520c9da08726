package darknode.node.founding;

import darknode.bridge.schedule.Destination;
import darknode.bridge.schedule.HostGateway;
import darknode.chains.host.HostPreset;
import java.util.List;

/** Where a new network lets an asset move. */
final class Destinations {
    private Destinations() {}

    /** Every host that has a gateway, unless there is only one. */
    static List<Destination> among(List<HostGateway> gateways) {
        if (gateways.size() < 2) {
            return List.of();
        }
        return gateways.stream()
                .map(HostGateway::host)
                .map(host -> new Destination(host, HostPreset.find(host).flatMap(HostPreset::addressPrefix)))
                .toList();
    }
}
