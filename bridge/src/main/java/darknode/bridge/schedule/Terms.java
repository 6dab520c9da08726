package darknode.bridge.schedule;

import darknode.base.Amount;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.chains.address.AddressType;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One asset's part of a schedule.
 *
 * @param chain the name of the asset's own chain. If that is a host, its gateway there locks and releases
 * @param networkFee what a deposit or a payout contributes to miners' fees
 * @param minimum the least that a deposit must mint, and that may move between hosts
 * @param dust the least that a payout may be
 * @param gateways one for each host; a gateway's position is its number in vault transactions, so the list only grows
 * @param destinations the hosts to which the asset may move from another host
 */
public record Terms(
        String asset,
        String chain,
        Amount networkFee,
        Amount minimum,
        Amount dust,
        Set<AddressType> payable,
        VaultLimits limits,
        List<HostGateway> gateways,
        List<Destination> destinations) {
    public static final int MAX_GATEWAYS = 127;

    private static final int MAX_ADDRESS_TYPES = 32;
    // Sums of fees and minimums must not overflow an amount.
    private static final int MAX_FEE_BITS = 128;

    public Terms {
        Names.check(asset);
        Names.check(chain);
        if (Stream.of(networkFee, minimum, dust)
                .anyMatch(amount -> amount.units().bitLength() > MAX_FEE_BITS)) {
            throw new IllegalArgumentException(asset + " has a fee or minimum above 2^128");
        }
        if (gateways.stream().map(HostGateway::host).distinct().count() != gateways.size()) {
            throw new IllegalArgumentException(asset + " has two gateways on one host");
        }
        List<String> hosts = gateways.stream().map(HostGateway::host).toList();
        if (destinations.stream()
                        .map(Destination::host)
                        .filter(hosts::contains)
                        .distinct()
                        .count()
                != destinations.size()) {
            throw new IllegalArgumentException(asset + " has a destination twice, or one without a gateway");
        }
    }

    /** Terms under which nothing moves from one host to another. */
    public Terms(
            String asset,
            String chain,
            Amount networkFee,
            Amount minimum,
            Amount dust,
            Set<AddressType> payable,
            VaultLimits limits,
            List<HostGateway> gateways) {
        this(asset, chain, networkFee, minimum, dust, payable, limits, gateways, List.of());
    }

    /** The terms of an asset that starts on a host. It has no vault, so no miners to pay. */
    public static Terms hosted(
            String asset, String origin, Amount minimum, List<HostGateway> gateways, List<Destination> destinations) {
        Terms terms = new Terms(
                asset, origin, Amount.ZERO, minimum, Amount.ZERO, Set.of(), VaultLimits.NONE, gateways, destinations);
        if (!terms.isHosted()) {
            throw new IllegalArgumentException(asset + " has no gateway on " + origin + ", where it starts");
        }
        return terms;
    }

    /** Whether the asset starts on a host, and is held by a lock gateway rather than in a vault. */
    public boolean isHosted() {
        return gatewayNumber(chain).isPresent();
    }

    public Optional<Destination> destination(String host) {
        return destinations.stream()
                .filter(destination -> destination.host().equals(host))
                .findFirst();
    }

    public Terms withDestinations(List<Destination> next) {
        return new Terms(asset, chain, networkFee, minimum, dust, payable, limits, gateways, next);
    }

    public Amount minimumDeposit() {
        return networkFee.plus(minimum);
    }

    /** What is kept from a burn. The dust and the extra unit are RenVM's, so that its clients estimate correctly. */
    public Amount payoutFee() {
        return isHosted() ? Amount.ZERO : networkFee.plus(dust).plus(Amount.of(1));
    }

    public OptionalInt gatewayNumber(String host) {
        return IntStream.range(0, gateways.size())
                .filter(number -> gateways.get(number).host().equals(host))
                .findFirst();
    }

    /** Whether these terms keep the chain and every gateway number of earlier ones. */
    boolean continues(Terms earlier) {
        int kept = earlier.gateways.size();
        return chain.equals(earlier.chain)
                && isHosted() == earlier.isHosted()
                && gateways.size() >= kept
                && gateways.subList(0, kept).equals(earlier.gateways);
    }

    static Terms read(Decoder in) {
        return new Terms(
                Names.read(in),
                Names.read(in),
                in.amount(),
                in.amount(),
                in.amount(),
                Set.copyOf(in.list(MAX_ADDRESS_TYPES, type -> AddressType.valueOf(Names.read(type)))),
                VaultLimits.read(in),
                in.list(MAX_GATEWAYS, HostGateway::read));
    }

    void write(Encoder out) {
        out.text(asset)
                .text(chain)
                .amount(networkFee)
                .amount(minimum)
                .amount(dust)
                .list(payable.stream().map(AddressType::name).sorted().toList(), (name, list) -> list.text(name))
                .value(limits, VaultLimits::write)
                .list(gateways, HostGateway::write);
    }
}
