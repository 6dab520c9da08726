package darknode.node.api.rpc;

import darknode.bridge.renvm.Selector;
import darknode.bridge.schedule.Destination;
import darknode.bridge.schedule.HostGateway;
import darknode.bridge.schedule.Terms;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The selectors that RenVM's clients may use. They refuse any other before money moves. */
final class Whitelist {
    private Whitelist() {}

    /**
     * RenJS would pay a native coin to an address of the committee's key, and wait for the committee to pay it out.
     * Here it is locked in a contract and claimed from there, so those two ways are left out.
     */
    static Stream<Selector> of(Terms terms, boolean isNativeCoin) {
        List<String> minting = terms.gateways().stream()
                .map(HostGateway::host)
                .filter(host -> !host.equals(terms.chain()))
                .toList();
        return minting.stream()
                .flatMap(host ->
                        Stream.concat(isNativeCoin ? Stream.empty() : withOrigin(terms, host), hops(terms, host)));
    }

    private static Stream<Selector> withOrigin(Terms terms, String host) {
        Predicate<String> isOpen = destination ->
                !terms.isHosted() || terms.destination(destination).isPresent();
        return Stream.concat(
                Stream.of(Selector.mint(terms.asset(), host)).filter(_ -> isOpen.test(host)),
                Stream.of(Selector.release(terms.asset(), host)).filter(_ -> isOpen.test(terms.chain())));
    }

    private static Stream<Selector> hops(Terms terms, String from) {
        return terms.destinations().stream()
                .map(Destination::host)
                .filter(to -> !to.equals(from) && !to.equals(terms.chain()))
                .map(to -> new Selector(terms.asset(), Optional.of(from), Optional.of(to)));
    }
}
