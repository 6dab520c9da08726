package darknode.bridge.schedule;

import darknode.base.Amount;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.chains.address.AddressType;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One asset's part of a schedule.
 *
 * @param chain the name of the coin's own chain
 * @param networkFee what a deposit or a payout contributes to miners' fees
 * @param minimum the least that a deposit must mint
 * @param dust the least that a payout may be
 * @param gateways one for each host; a gateway's position is its number in vault transactions, so the list only grows
 */
public record Terms(
        String asset,
        String chain,
        Amount networkFee,
        Amount minimum,
        Amount dust,
        Set<AddressType> payable,
        VaultLimits limits,
        List<HostGateway> gateways) {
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
    }

    public Amount minimumDeposit() {
        return networkFee.plus(minimum);
    }

    /** What is kept from a burn. The dust and the extra unit are RenVM's, so that its clients estimate correctly. */
    public Amount payoutFee() {
        return networkFee.plus(dust).plus(Amount.of(1));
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
